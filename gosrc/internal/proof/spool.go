package proof

import (
	"io"
	"os"

	"resdom/gosrc/internal/budget"
)

// WriteError reports that a file could not be written.
type WriteError struct{ Err error }

func (e *WriteError) Error() string { return "cannot write the proof: " + e.Err.Error() }
func (e *WriteError) Unwrap() error { return e.Err }

func must(err error) {
	if err != nil {
		budget.Abort(&WriteError{Err: err})
	}
}

// spoolBytes is the text that waits in memory.
const spoolBytes = 1 << 17

// spool is text on its way to a file of its own, or else to the scratch file.
type spool struct {
	text    []byte // after the file's
	file    *os.File
	spill   *spill
	flushed int64
}

func (s *spool) size() int64 { return s.flushed + int64(len(s.text)) }

func (s *spool) flushIfFull() {
	if len(s.text) >= spoolBytes {
		s.flush()
	}
}

func (s *spool) flush() {
	s.writeAt(s.text, s.flushed)
	s.flushed, s.text = s.size(), s.text[:0]
}

func (s *spool) writeAt(text []byte, offset int64) {
	if s.spill != nil {
		s.spill.writeAt(text, offset)
		return
	}
	_, err := s.file.WriteAt(text, offset)
	must(err)
}

// blank leaves room for a number, and returns its offset.
func (s *spool) blank() int64 {
	const width = "                    " // of any int64
	s.text = append(s.text, width...)
	return s.size() - int64(len(width))
}

// fill writes into a blank, which is never split between the file and memory.
func (s *spool) fill(offset int64, number []byte) {
	if offset >= s.flushed {
		copy(s.text[offset-s.flushed:], number)
		return
	}
	s.writeAt(number, offset)
}

func (s *spool) truncate(size int64) {
	if size < s.flushed && s.spill != nil {
		s.spill.truncate(size)
	} else if size < s.flushed {
		must(s.file.Truncate(size))
	}
	s.flushed = min(s.flushed, size)
	s.text = s.text[:size-s.flushed]
}

// appendTo adds all of an engine's text to a spool that has a file.
func (s *spool) appendTo(other *spool) {
	if s.flushed > 0 {
		other.flush()
		_, err := other.file.Seek(other.flushed, io.SeekStart)
		must(err)
		s.spill.copyTo(other.file, s.flushed)
		other.flushed += s.flushed
	}
	other.text = append(other.text, s.text...)
	other.flushIfFull()
}

// discard drops the text, and removes its file.
func (s *spool) discard() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
	if s.spill != nil {
		s.spill.truncate(0)
	}
	*s = spool{spill: s.spill}
}

package scan

import (
	"bytes"
	"fmt"
	"io"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
)

// MaxLineBytes is the length of the longest line that can be read.
const MaxLineBytes = 64 << 20

const firstBufferBytes = 32 << 10

var errLongLine = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLineBytes>>20)

// Scanner splits a source into lines and words without allocating for either.
// It keeps the first error, after which it finds no more lines or words and
// its numbers are meaningless, so a parser checks Err only before it acts on one.
type Scanner struct {
	Source  graphfile.Source
	Format  graphfile.Format // that is being read
	Literal bool             // the format is certain, so its definition holds whatever an author meant

	Text    io.Reader // nil once it has ended
	Binary  bool      // the text is the unpacked bytes as they are
	decoded bool      // a byte-order mark, the user or the file has named the encoding

	buffer   []byte
	Unread   []byte // the part of buffer after the current line
	Whole    []byte // the current line
	Rest     []byte // the part of the current line after the last word
	Line     int    // the number of the current line
	reserved int64  // bytes counted against the memory limit
	polls    uint   // calls of Poll

	Err     error
	Advice  string // added to a syntax error, if the format is in doubt
	Doubted bool   // Err is about something that naming the format would settle
}

// New opens a source. If that fails, the scanner has the error.
func New(source graphfile.Source) *Scanner {
	s := &Scanner{Source: source, buffer: make([]byte, firstBufferBytes), Literal: source.Format != ""}
	unzipped, err := archive.Unzip(source) // here, so that the name inside the archive counts
	if err == nil {
		s.Source = unzipped
		err = s.open()
	}
	if err != nil {
		s.failToRead(err)
	}
	return s
}

// NextLine moves to the next line that is not blank, and reports whether there is one.
func (s *Scanner) NextLine() bool {
	for s.Advance() {
		if s.More() {
			return true
		}
	}
	return false
}

// Advance moves to the next line, blank or not, and reports whether there is one.
func (s *Scanner) Advance() bool {
	for searched := 0; ; {
		end := bytes.IndexByte(s.Unread[searched:], '\n')
		switch {
		case end >= 0:
			s.Rest, s.Unread = s.Unread[:searched+end], s.Unread[searched+end+1:]
		case s.Text != nil:
			searched = len(s.Unread)
			s.Fill()
			if s.Err != nil {
				return false
			}
			continue
		case len(s.Unread) > 0:
			s.Rest, s.Unread = s.Unread, nil
		default:
			return false
		}
		s.Line++
		s.Whole = s.Rest
		return true
	}
}

// Fill reads more text after Unread.
func (s *Scanner) Fill() {
	if len(s.Unread) > MaxLineBytes {
		s.Refuse(s.Line+1, errLongLine)
		return
	}
	s.extend(min(2*len(s.Unread), MaxLineBytes+1))
}

// extend is Fill for any number of lines. A buffer that is full grows to size.
func (s *Scanner) extend(size int) {
	kept := len(s.Unread)
	if kept == len(s.buffer) {
		if !s.Reserve(int64(size - kept/2)) { // the outgrown buffer is soon collected
			return
		}
		s.buffer = make([]byte, size)
	}
	if kept > 0 && &s.Unread[0] != &s.buffer[0] {
		copy(s.buffer, s.Unread)
	}
	n, err := s.Text.Read(s.buffer[kept:])
	s.Unread = s.buffer[:kept+n]
	if err == io.EOF {
		s.Text = nil
	} else if err != nil {
		s.failToRead(err)
	}
}

// TakeBytes returns the next count bytes, valid until the next call, or nil if the file ends first.
func (s *Scanner) TakeBytes(count int) []byte {
	for len(s.Unread) < count && s.Text != nil {
		s.Fill()
	}
	if len(s.Unread) < count {
		return nil
	}
	taken := s.Unread[:count:count]
	s.Unread = s.Unread[count:]
	return taken
}

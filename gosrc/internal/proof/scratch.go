package proof

import (
	"io"
	"os"
	"path/filepath"
	"sync"
)

// blockBytes is the unit in which the scratch file is shared out.
const blockBytes = 1 << 20

// scratch is the one file that holds the texts of all engines on all parts, of which there may be more than a
// process can have files. It is made on first use, and is safe for concurrent use.
type scratch struct {
	beside string // the path that it is named after

	mutex sync.Mutex
	file  *os.File
	end   int64
	free  []int64 // the offsets of blocks that no text has
}

// take returns the offset of a block.
func (s *scratch) take() (offset int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.file == nil {
		file, err := os.CreateTemp(filepath.Dir(s.beside), filepath.Base(s.beside)+".*.part")
		must(err)
		s.file = file
		_ = os.Remove(file.Name()) // where an open file can lose its name, not even a kill leaves it behind
	}
	if last := len(s.free) - 1; last >= 0 {
		offset, s.free = s.free[last], s.free[:last]
		return offset
	}
	s.end += blockBytes
	return s.end - blockBytes
}

// Waiting returns the bytes of the engines' texts that are on disk. It may be called at any time.
func (p *Proof) Waiting() int64 {
	s := &p.scratch
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.end - blockBytes*int64(len(s.free))
}

func (s *scratch) giveBack(blocks []int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.free = append(s.free, blocks...)
}

// remove deletes the file.
func (s *scratch) remove() {
	if file := s.file; file != nil {
		s.file = nil
		_ = file.Close()
		_ = os.Remove(file.Name())
	}
}

// spill is one text in the scratch file.
type spill struct {
	*scratch
	blocks []int64
}

func (s *spill) writeAt(text []byte, offset int64) {
	for len(text) > 0 {
		block, within := int(offset/blockBytes), offset%blockBytes
		if block == len(s.blocks) {
			s.blocks = append(s.blocks, s.take())
		}
		n, err := s.file.WriteAt(text[:min(int64(len(text)), blockBytes-within)], s.blocks[block]+within)
		must(err)
		text, offset = text[n:], offset+int64(n)
	}
}

func (s *spill) truncate(size int64) {
	kept := (size + blockBytes - 1) / blockBytes
	s.giveBack(s.blocks[kept:])
	s.blocks = s.blocks[:kept]
}

// copyTo writes the first so many bytes to a file, at its position.
func (s *spill) copyTo(to *os.File, size int64) {
	s.mutex.Lock() // for the position, which lets the system copy without reading
	defer s.mutex.Unlock()
	for i, block := range s.blocks {
		_, err := s.file.Seek(block, io.SeekStart)
		must(err)
		_, err = io.CopyN(to, s.file, min(blockBytes, size-int64(i)*blockBytes))
		must(err)
	}
}

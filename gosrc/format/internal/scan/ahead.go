package scan

import (
	"bytes"

	"resdom/gosrc/format/internal/lex"
)

// Ahead yields the next lines that are not blank, with their numbers, and consumes none.
// Each is valid until the next. All that it passes stays in memory.
func (s *Scanner) Ahead(yield func(number int, line []byte) bool) {
	for start, end, number := 0, 0, s.Line; s.Err == nil; {
		length := bytes.IndexByte(s.Unread[end:], '\n')
		end += length
		if length < 0 {
			end = len(s.Unread)
		}
		switch {
		case end-start > MaxLineBytes:
			s.Refuse(number+1, errLongLine)
		case length < 0 && s.Text != nil:
			s.extend(2 * len(s.Unread))
		default:
			number++
			line := s.Unread[start:end]
			if len(lex.Trim(line)) > 0 && !yield(number, line) || length < 0 {
				return
			}
			end++
			start = end
		}
	}
}

// HeadBytes is how much of a file is searched for the mark of its format.
const HeadBytes = 256 << 10

// Head returns up to HeadBytes of the text that has not been consumed.
func (s *Scanner) Head() []byte {
	for len(s.Unread) < HeadBytes && s.Text != nil {
		s.Fill()
	}
	return s.Unread[:min(len(s.Unread), HeadBytes)]
}

// HoldAll brings the rest of the text into memory.
func (s *Scanner) HoldAll() {
	for s.Text != nil {
		s.extend(2 * len(s.Unread))
	}
}

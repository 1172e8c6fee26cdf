package scan

import (
	"bytes"
	"math"

	"resdom/gosrc/format/internal/lex"
)

// More skips spaces, and reports whether the line has another word.
func (s *Scanner) More() bool {
	for len(s.Rest) > 0 {
		width := lex.SpaceAt(s.Rest)
		if width == 0 {
			return true
		}
		s.Rest = s.Rest[width:]
	}
	return false
}

// Word returns the next word, valid until the next line, or nothing at the line's end.
func (s *Scanner) Word() []byte {
	s.More()
	end := 0
	for end < len(s.Rest) && lex.SpaceAt(s.Rest[end:]) == 0 {
		end++
	}
	word := s.Rest[:end]
	s.Rest = s.Rest[end:]
	return word
}

// AtComment reports whether a line of which no word has been taken is a comment of PACE or DIMACS.
func (s *Scanner) AtComment() bool { return s.Rest[0] == 'c' || s.Rest[0] == 'C' }

// AtNumber reports whether the next word, which More has found, starts as an integer does.
func (s *Scanner) AtNumber() bool { return s.Rest[0]-'0' <= 9 || s.Rest[0] == '-' || s.Rest[0] == '+' }

// Remainder returns the rest of the line with single spaces between its words.
func (s *Scanner) Remainder() string {
	text := bytes.Clone(s.Word())
	for s.More() {
		text = append(append(text, ' '), s.Word()...)
	}
	return string(text)
}

// Integer takes the next word, which is what, and lies in low..high.
func (s *Scanner) Integer(what string, low, high int64) int64 {
	word := s.Word()
	if len(word) == 0 {
		s.Fail("the line ends where %s should be", what)
		return 0
	}
	digits := word
	if len(word) > 1 && (word[0] == '-' || word[0] == '+') {
		digits = word[1:]
	}
	var value int64
	overflow := false
	for _, b := range digits {
		digit := int64(b - '0')
		if digit > 9 {
			s.Fail("%s must be an integer, not %.40q", what, word)
			return 0
		}
		overflow = overflow || value > (math.MaxInt64-digit)/10
		value = value*10 + digit
	}
	if word[0] == '-' {
		value = -value
	}
	switch {
	case !overflow && low <= value && value <= high:
		return value
	case high < low:
		s.Fail("%s is given as %.40s, but the header declares none", what, word)
	case high == math.MaxInt64 && word[0] == '-':
		s.Fail("%s must be at least %d, not %.40s", what, low, word)
	case high == math.MaxInt64:
		s.Fail("%s is absurdly large: %.40s", what, word)
	default:
		s.Fail("%s must be in %d..%d, not %.40s", what, low, high, word)
	}
	return 0
}

// Count takes a number that is not negative.
func (s *Scanner) Count(what string) int64 { return s.Integer(what, 0, math.MaxInt64) }

// Index takes a number in 1..n, and returns it counted from 0.
func (s *Scanner) Index(what string, n int) int32 { return int32(s.Integer(what, 1, int64(n)) - 1) }

// EndLine fails if the line goes on after what it should hold.
func (s *Scanner) EndLine(after string) {
	if s.More() {
		s.Fail("unexpected %.40q after %s", s.Word(), after)
	}
}

// PlainPairs is the fast path for edges. While ends has room, it consumes the
// buffered lines that are exactly "u v", both in 1..n and different, and appends
// them counted from 0. It leaves every other line to NextLine.
func (s *Scanner) PlainPairs(ends []int32, n int) []int32 {
	text, before := s.Unread, len(ends)
	for len(ends)+2 <= cap(ends) {
		u, space := leadingNumber(text, 0)
		if space >= len(text) || text[space] != ' ' {
			break
		}
		v, newline := leadingNumber(text, space+1)
		if newline >= len(text) || text[newline] != '\n' {
			break
		}
		if u-1 >= uint32(n) || v-1 >= uint32(n) || u == v { // 0 wraps around, and so is out of range too
			break
		}
		ends = append(ends, int32(u-1), int32(v-1))
		text = text[newline+1:]
	}
	s.Unread = text
	s.Line += (len(ends) - before) / 2
	return ends
}

// leadingNumber reads up to nine digits, which cannot overflow, from text[at:].
func leadingNumber(text []byte, at int) (value uint32, end int) {
	for stop := min(at+9, len(text)); at < stop && text[at]-'0' <= 9; at++ {
		value = value*10 + uint32(text[at]-'0')
	}
	return value, at
}

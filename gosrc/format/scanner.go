package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"regexp"
	"sync"
)

// MaxLineBytes is the length of the longest line that can be read.
const MaxLineBytes = 64 << 20

const firstBufferBytes = 32 << 10

var errLongLine = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLineBytes>>20)

// scanner splits a source into lines and words without allocating for either.
// It keeps the first error, after which it finds no more lines or words and
// its numbers are meaningless, so a parser checks err only before it acts on one.
type scanner struct {
	source   Source
	text     io.Reader // nil once it has ended
	buffer   []byte
	unread   []byte // the part of buffer after the current line
	rest     []byte // the part of the current line after the last word
	whole    []byte // the current line
	line     int
	reserved int64 // bytes counted against the memory limit
	err      error
	advice   string // added to a syntax error, if the format is in doubt
	sample   *sample
	format   Format // that is being read
	literal  bool   // the format is certain, so its definition holds wherever an author may have meant otherwise
	doubted  bool   // err is about something that naming the format would settle
	binary   bool   // the text is the unpacked bytes as they are
	decoded  bool   // a byte-order mark, the user or the file has named the encoding
}

func newScanner(source Source) *scanner {
	s := &scanner{source: source, buffer: make([]byte, firstBufferBytes), literal: source.Format != ""}
	unzipped, err := unzip(source) // here, so that the name inside the archive counts
	if err == nil {
		s.source = unzipped
		err = s.open()
	}
	if err != nil {
		s.failToRead(err)
	}
	return s
}

func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
	s.text, s.unread, s.rest = nil, nil, nil
}

func (s *scanner) failToRead(err error) {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if _, named := errors.AsType[*MemoryError](err); !named {
		err = fmt.Errorf("%s: %w", s.source.Name, err)
	}
	s.stop(err)
}

func (s *scanner) warn(line int, format string, args ...any) {
	if s.err == nil && s.source.Warn != nil {
		s.source.Warn(place(s.source.Name, line) + ": " + fmt.Sprintf(format, args...))
	}
}

// fail reports that the current line is malformed.
func (s *scanner) fail(format string, args ...any) { s.failAt(s.line, format, args...) }

func (s *scanner) failAt(line int, format string, args ...any) {
	s.stop(&SyntaxError{s.source.Name, line, fmt.Sprintf(format, args...)})
}

// refuse reports a line that may be well formed, but that resdom cannot take.
func (s *scanner) refuse(line int, err error) {
	s.stop(fmt.Errorf("%s: %w", place(s.source.Name, line), err))
}

// reserve counts bytes against the memory limit, and reports whether to go on.
func (s *scanner) reserve(bytes int64) bool {
	s.reserved += bytes
	if limit := s.source.MemoryLimit; limit > 0 && s.reserved > limit {
		s.stop(&MemoryError{s.source.Name, s.reserved, limit})
	}
	return s.err == nil
}

// appendWithin appends an item that takes itemBytes, if the memory limit allows.
func appendWithin[T any](s *scanner, items []T, item T, itemBytes int64) []T {
	if len(items) == cap(items) {
		capacity := max(2*cap(items), 64)
		if !s.reserve(int64(capacity) * itemBytes) {
			return items
		}
		items = append(make([]T, 0, capacity), items...)
	}
	return append(items, item)
}

// nextLine moves to the next line that is not blank, and reports whether there is one.
func (s *scanner) nextLine() bool {
	for s.advance() {
		if s.more() {
			return true
		}
	}
	return false
}

// advance moves to the next line, blank or not, and reports whether there is one.
func (s *scanner) advance() bool {
	for searched := 0; ; {
		end := bytes.IndexByte(s.unread[searched:], '\n')
		switch {
		case end >= 0:
			s.rest, s.unread = s.unread[:searched+end], s.unread[searched+end+1:]
		case s.text != nil:
			searched = len(s.unread)
			s.fill()
			if s.err != nil {
				return false
			}
			continue
		case len(s.unread) > 0:
			s.rest, s.unread = s.unread, nil
		default:
			return false
		}
		s.line++
		s.whole = s.rest
		return true
	}
}

// trim cuts spaces from both ends, and the byte-order mark that joining files leaves behind.
func trim(text []byte) []byte {
	if len(text) > 0 && plainBytes[text[0]] && plainBytes[text[len(text)-1]] {
		return text
	}
	return bytes.TrimSpace(bytes.TrimPrefix(text, []byte(byteOrderMark)))
}

// fill reads more text after unread.
func (s *scanner) fill() {
	if len(s.unread) > MaxLineBytes {
		s.refuse(s.line+1, errLongLine)
		return
	}
	s.extend(min(2*len(s.unread), MaxLineBytes+1))
}

// extend is fill for any number of lines. A buffer that is full grows to size.
func (s *scanner) extend(size int) {
	kept := len(s.unread)
	if kept == len(s.buffer) {
		if !s.reserve(int64(size - kept/2)) { // the outgrown buffer is soon collected
			return
		}
		s.buffer = make([]byte, size)
	}
	if kept > 0 && &s.unread[0] != &s.buffer[0] {
		copy(s.buffer, s.unread)
	}
	n, err := s.text.Read(s.buffer[kept:])
	s.unread = s.buffer[:kept+n]
	if err == io.EOF {
		s.text = nil
	} else if err != nil {
		s.failToRead(err)
	}
}

// spaceAt returns the length of the space that text starts with, or 0.
func spaceAt(text []byte) int {
	switch text[0] {
	case ' ', '\t', '\v', '\f':
		return 1
	case 0xc2: // a no-break space, as pasted from a web page
		if len(text) > 1 && text[1] == 0xa0 {
			return 2
		}
	}
	return 0
}

// more skips spaces, and reports whether the line has another word.
func (s *scanner) more() bool {
	for len(s.rest) > 0 {
		width := spaceAt(s.rest)
		if width == 0 {
			return true
		}
		s.rest = s.rest[width:]
	}
	return false
}

// word returns the next word, valid until the next line, or nothing at the line's end.
func (s *scanner) word() []byte {
	s.more()
	end := 0
	for end < len(s.rest) && spaceAt(s.rest[end:]) == 0 {
		end++
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

// atComment and atNumber classify a line of which no word has been taken.
func (s *scanner) atComment() bool { return s.rest[0] == 'c' || s.rest[0] == 'C' }
func (s *scanner) atNumber() bool  { return s.rest[0]-'0' <= 9 || s.rest[0] == '-' || s.rest[0] == '+' }

// remainder returns the rest of the line with single spaces between its words.
func (s *scanner) remainder() string {
	text := bytes.Clone(s.word())
	for s.more() {
		text = append(append(text, ' '), s.word()...)
	}
	return string(text)
}

// integer takes the next word, which is what, and lies in low..high.
func (s *scanner) integer(what string, low, high int64) int64 {
	word := s.word()
	if len(word) == 0 {
		s.fail("the line ends where %s should be", what)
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
			s.fail("%s must be an integer, not %.40q", what, word)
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
		s.fail("%s is given as %.40s, but the header declares none", what, word)
	case high == math.MaxInt64 && word[0] == '-':
		s.fail("%s must be at least %d, not %.40s", what, low, word)
	case high == math.MaxInt64:
		s.fail("%s is absurdly large: %.40s", what, word)
	default:
		s.fail("%s must be in %d..%d, not %.40s", what, low, high, word)
	}
	return 0
}

// count takes a number that is not negative.
func (s *scanner) count(what string) int64 { return s.integer(what, 0, math.MaxInt64) }

// index takes a number in 1..n, and returns it counted from 0.
func (s *scanner) index(what string, n int) int32 { return int32(s.integer(what, 1, int64(n)) - 1) }

// endLine fails if the line goes on after what it should hold.
func (s *scanner) endLine(after string) {
	if s.more() {
		s.fail("unexpected %.40q after %s", s.word(), after)
	}
}

// plainPairs is the fast path for edges. While ends has room, it consumes the
// buffered lines that are exactly "u v", both in 1..n and different, and appends
// them counted from 0. It leaves every other line to nextLine.
func (s *scanner) plainPairs(ends []int32, n int) []int32 {
	text, before := s.unread, len(ends)
	for len(ends)+2 <= cap(ends) {
		u, space := leadingNumber(text, 0)
		if space >= len(text) || text[space] != ' ' {
			break
		}
		v, newline := leadingNumber(text, space+1)
		if newline >= len(text) || text[newline] != '\n' || u-1 >= uint32(n) || v-1 >= uint32(n) || u == v {
			break
		}
		ends = append(ends, int32(u-1), int32(v-1))
		text = text[newline+1:]
	}
	s.unread = text
	s.line += (len(ends) - before) / 2
	return ends
}

// leadingNumber reads up to nine digits, which cannot overflow, from text[at:].
func leadingNumber(text []byte, at int) (value uint32, end int) {
	for stop := min(at+9, len(text)); at < stop && text[at]-'0' <= 9; at++ {
		value = value*10 + uint32(text[at]-'0')
	}
	return value, at
}

// pattern compiles a regular expression on first use, so that a run which needs none starts sooner.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

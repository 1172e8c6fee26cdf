package nested

import (
	"fmt"

	"resdom/gosrc/format/internal/scan"
)

// Limits on GML, XML, DOT and JSON, whose lines may have any length.
const (
	maxNesting    = 100
	MaxTokenBytes = 16 << 20
)

const endOfText = -1

// cursor takes a scanner's text a byte at a time. The scanner's line is that of the next byte.
// After an error the text seems to end.
type cursor struct {
	*scan.Scanner
	token []byte
}

func newCursor(s *scan.Scanner) cursor {
	s.Line++
	return cursor{Scanner: s}
}

// peek returns the byte that lies this far ahead, or endOfText.
func (c *cursor) peek(ahead int) int {
	for len(c.Unread) <= ahead {
		if c.Text == nil {
			return endOfText
		}
		c.Fill()
	}
	return int(c.Unread[ahead])
}

// take consumes the next byte and returns it, or endOfText.
func (c *cursor) take() int {
	b := c.peek(0)
	if b != endOfText {
		c.Unread = c.Unread[1:]
	}
	if b == '\n' {
		c.Line++
	}
	return b
}

// keep adds a byte to the token.
func (c *cursor) keep(b int) {
	if len(c.token) == MaxTokenBytes {
		c.refuseLongToken()
		return
	}
	c.token = scan.Append(c.Scanner, c.token, byte(b), 1)
}

// keepWhile moves bytes to the token, up to the first that does not belong.
func (c *cursor) keepWhile(belongs func(b int) bool) {
	for b := c.peek(0); b != endOfText && belongs(b); b = c.peek(0) {
		c.keep(c.take())
	}
}

func isBlank(b int) bool { return b == ' ' || '\t' <= b && b <= '\r' }

func isNameLetter(b int) bool   { return 'a' <= b|0x20 && b|0x20 <= 'z' || b == '_' || b >= 0x80 }
func isDecimalDigit(b int) bool { return '0' <= b && b <= '9' }

// isWordByte reports whether a byte may be part of a name or of a numeral.
func isWordByte(b int) bool { return isNameLetter(b) || isDecimalDigit(b) || b == '.' }

// skipBlanks returns the next byte that is not a space or a line's end, and does not consume it.
func (c *cursor) skipBlanks() int {
	for isBlank(c.peek(0)) {
		c.take()
	}
	return c.peek(0)
}

func (c *cursor) skipLine() {
	for b := c.take(); b != '\n' && b != endOfText; {
		b = c.take()
	}
}

func (c *cursor) refuseLongToken() {
	c.Refuse(c.Line, fmt.Errorf("a word, a string or a tag is longer than the limit of %d MiB", MaxTokenBytes>>20))
}

// checkNesting refuses a depth past the limit.
func (c *cursor) checkNesting(depth int) {
	if depth > maxNesting {
		c.Refuse(c.Line, fmt.Errorf("the nesting is deeper than the limit of %d levels", maxNesting))
	}
}

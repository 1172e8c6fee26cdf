package format

import "fmt"

// Limits on GML, XML, DOT and JSON, whose lines may have any length.
const (
	maxNesting    = 100
	maxTokenBytes = 16 << 20
)

const endOfText = -1

// cursor takes a scanner's text a byte at a time. The scanner's line is that of the next byte.
// After an error the text seems to end.
type cursor struct {
	*scanner
	token []byte
}

func newCursor(s *scanner) cursor {
	s.line++
	return cursor{scanner: s}
}

// peek returns the byte that lies this far ahead, or endOfText.
func (c *cursor) peek(ahead int) int {
	for len(c.unread) <= ahead {
		if c.text == nil {
			return endOfText
		}
		c.fill()
	}
	return int(c.unread[ahead])
}

// take consumes the next byte and returns it, or endOfText.
func (c *cursor) take() int {
	b := c.peek(0)
	if b != endOfText {
		c.unread = c.unread[1:]
	}
	if b == '\n' {
		c.line++
	}
	return b
}

// keep adds a byte to the token.
func (c *cursor) keep(b int) {
	if len(c.token) == maxTokenBytes {
		c.refuseLongToken()
		return
	}
	c.token = appendWithin(c.scanner, c.token, byte(b), 1)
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

func (s *scanner) refuseLongToken() {
	s.refuse(s.line, fmt.Errorf("a word, a string or a tag is longer than the limit of %d MiB", maxTokenBytes>>20))
}

// checkNesting refuses a depth past the limit.
func (s *scanner) checkNesting(depth int) {
	if depth > maxNesting {
		s.refuse(s.line, fmt.Errorf("the nesting is deeper than the limit of %d levels", maxNesting))
	}
}

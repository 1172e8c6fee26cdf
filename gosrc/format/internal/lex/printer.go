package lex

import (
	"bufio"
	"io"
	"strconv"
)

// Printer writes lines. Flush returns the first error.
type Printer struct{ *bufio.Writer }

// NewPrinter returns a printer that buffers what it writes to w.
func NewPrinter(w io.Writer) Printer { return Printer{bufio.NewWriterSize(w, 32<<10)} }

// Line writes prefix, then the numbers with spaces between them.
func (p Printer) Line(prefix string, numbers ...int64) {
	text := append(p.AvailableBuffer(), prefix...)
	for i, number := range numbers {
		if i > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, number, 10)
	}
	p.Write(append(text, '\n'))
}

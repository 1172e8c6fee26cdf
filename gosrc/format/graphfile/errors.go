package graphfile

import (
	"fmt"

	"resdom/gosrc/internal/budget"
)

// SyntaxError reports a file that breaks its format.
type SyntaxError struct {
	File  string
	Line  int // 0 if no one line is at fault
	Cause string
}

func (e *SyntaxError) Error() string { return Place(e.File, e.Line) + ": " + e.Cause }

// MemoryError reports a file whose contents do not fit in its memory limit.
type MemoryError struct {
	File        string
	Need, Limit int64 // bytes; Need is a lower bound
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s: reading it needs at least %s, past the memory limit of %s",
		e.File, budget.FormatBytes(float64(e.Need)), budget.FormatBytes(float64(e.Limit)))
}

// Place returns "FILE:LINE", or the file alone for line 0.
func Place(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, line)
}

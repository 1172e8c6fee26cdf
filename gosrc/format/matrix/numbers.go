package matrix

import (
	"bytes"
	"math"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/instance"
)

// Estimates of the memory that a matrix takes.
const (
	bytesPerRow   = 56 // the vector, and where it starts
	bytesPerPlace = 4
	bytesPerField = 24
)

// errorCell matches a line that starts with what a spreadsheet writes for a failed formula, such as #DIV/0!.
var errorCell = lex.Pattern(`^"?#(N/A|[A-Z/0]+[!?])`)

// nextRow is NextLine for a text that a spreadsheet may have saved. A failed formula must not pass for a comment.
func nextRow(s *scan.Scanner) bool {
	for s.NextLine() {
		line := lex.Trim(s.Whole)
		switch {
		case bytes.IndexByte(line, '#') >= 0 && errorCell().Match(line):
			s.Fail("the line starts with a spreadsheet's error in place of a number: %.40q", line)
		case !bytes.HasPrefix(line, []byte("sep=")):
			return true
		}
	}
	return false
}

// numberLines reads a text whose lines hold only numbers and comments.
type numberLines struct {
	*scan.Scanner
	fields [][]byte // of the current line
}

// next moves to the next line that has a field, and reports whether there is one.
func (r *numberLines) next(most int) bool {
	for nextRow(r.Scanner) {
		r.split(r.Whole, most)
		if len(r.fields) > 0 {
			return r.Err == nil
		}
	}
	r.fields = r.fields[:0]
	return false
}

// split finds the fields of a text, and stops after one more than most.
func (r *numberLines) split(text []byte, most int) {
	r.fields = r.fields[:0]
	if room := min(most, len(text)/2) + 1; room > cap(r.fields) {
		if !r.Reserve(int64(2*room-cap(r.fields)) * bytesPerField) {
			return
		}
		r.fields = make([][]byte, 0, 2*room)
	}
	r.fields = lex.SplitNumbers(r.fields, lex.Trim(text), most)
}

// integer returns a field, which is what, and lies from low, which is not negative, to high.
func (r *numberLines) integer(field []byte, what string, low, high int) int {
	if value := lex.Natural(field); value >= int64(low) && value <= int64(high) {
		return int(value)
	}
	r.Rest = field
	return int(r.Integer(what, int64(low), int64(high)))
}

// count returns a field that is not negative.
func (r *numberLines) count(field []byte, what string) int {
	return r.integer(field, what, 0, math.MaxInt)
}

// residue returns a field that is a whole number below the modulus, in any spelling such as 1.0e+00.
func (r *numberLines) residue(field []byte, modulus int) uint8 {
	value, isNumber := lex.ParseNumber(field)
	switch {
	case !isNumber || value != math.Trunc(value):
		r.Fail("an entry must be a whole number, not %.40q", field)
	case value < 0 || value >= float64(modulus):
		r.Fail("with the modulus %d an entry must be in 0..%d, not %.40s", modulus, modulus-1, field)
	default:
		return uint8(value)
	}
	return 0
}

// checkSize refuses, at a line, a matrix that is past a limit, and reports whether to go on.
func checkSize(s *scan.Scanner, line, rows, columns, entries int) bool {
	if err := instance.CheckMatrixSize(rows, columns, entries); err != nil {
		s.Refuse(line, err)
	}
	return s.Err == nil
}

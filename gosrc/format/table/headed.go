package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/lex"
)

// headedReader reads a table that has a header. It skips no line that may be a row.
type headedReader struct {
	*Sampler
	layout
	headerLine int
	cells      []cell
}

// newHeadedReader reads up to the header. What stands alone above that is a title.
func newHeadedReader(s *Sampler) *headedReader {
	t := s.Sampled()
	r := &headedReader{Sampler: s, layout: layout{separator: t.separator}}
	extension, _ := archive.Extensions(s.Source.Name)
	isList := len(t.rows) > 0 && (len(t.rows[0]) == 1 || extension == ".csv")
	if r.separator == ' ' && s.Source.Separator == 0 && isList { // of names that hold spaces
		r.separator = ','
	}
	var wide [][]cell
	for _, line := range t.Lines {
		if row, _ := r.split(nil, line); filledWidth(row) > 1 {
			wide = append(wide, row)
		}
	}
	for r.header == nil && r.nextLine() {
		if !lex.IsRemark(lex.Trim(r.Whole)) && r.splitLine() && (filledWidth(r.cells) > 1 || wide == nil) {
			r.header, r.headerLine = cellTexts(r.cells), r.Line
			r.names = r.header[:filledWidth(r.cells)]
		}
	}
	if r.header == nil {
		r.FailAt(0, "the file is empty, or has only comments")
	}
	if len(wide) > 1 && (&table{rows: wide}).hasUnnamedIndex() {
		r.names = slices.Concat([]string{""}, r.names)
	}
	return r
}

func (r *headedReader) nextLine() bool {
	for r.NextLine() {
		if statedSeparator(r.Whole) == 0 {
			return true
		}
	}
	return false
}

// splitLine splits the current line, and the next ones while a quote is open. It reports whether a cell is filled.
func (r *headedReader) splitLine() bool {
	const mostLines = 100
	var closed bool
	r.cells, closed = r.split(r.cells[:0], r.Whole)
	if !closed {
		text, start := bytes.Clone(r.Whole), r.Line
		for !closed && r.Line-start < mostLines && len(text) < sampleBytes && r.NextLine() {
			text = append(append(text, '\n'), r.Whole...)
			r.cells, closed = r.split(r.cells[:0], text)
		}
		if !closed {
			r.FailAt(start, `a quote is not closed; within quotes a quote is written ""`)
		}
	}
	if len(r.cells) > MaxColumns {
		r.Fail("the row has more than the limit of %d columns", MaxColumns)
	}
	return r.Err == nil && countFilled(r.cells) > 0
}

// next splits the next row into cells, and reports whether there is one.
func (r *headedReader) next() bool {
	for r.nextLine() {
		if line := lex.Trim(r.Whole); lex.IsRemark(line) {
			r.checkRemark(line)
		} else if r.splitLine() && !r.isHeader(r.cells) {
			r.checkWidth()
			return r.Err == nil
		}
	}
	return false
}

func (r *headedReader) checkRemark(line []byte) {
	row, _ := r.split(nil, line)
	attached := len(line) > 1 && lex.SpaceAt(line[1:]) == 0
	if attached && len(row) >= len(r.names) {
		r.Fail("this may be a comment, or a row that starts with # or %%; put a space after that if it is a " +
			"comment, and quotes around the cell if it is not")
	}
}

// checkWidth refuses a row whose cells may not be under their names.
func (r *headedReader) checkWidth() {
	switch {
	case filledWidth(r.cells) > max(len(r.names), len(r.header)):
		r.Fail("the row has %d cells, but the header on line %d has %d; put a cell that holds %q in quotes",
			filledWidth(r.cells), r.headerLine, len(r.names), string(r.separator))
	case len(r.cells) < len(r.names) && (r.separator == ' ' || len(r.cells) == 1):
		r.Fail("the row has only %d of the %d cells that the header on line %d names; "+
			"fill them in, or put \"# \" before a note", len(r.cells), len(r.names), r.headerLine)
	}
}

// ReadTable reads a table that has a header. The result is meaningless if reading fails.
func ReadTable(s *Sampler) *graphfile.Table {
	const bytesPerCell, bytesPerRow = 64, 64
	r := newHeadedReader(s)
	t := &graphfile.Table{Name: s.Source.Name, Separator: r.separator, Header: r.names, HeaderLine: r.headerLine}
	for r.next() && r.Reserve(int64(len(r.Whole)+bytesPerCell*len(r.names)+bytesPerRow)) {
		row := graphfile.Row{Line: r.Line, Cells: make([]graphfile.Cell, len(r.names))}
		for i := range row.Cells {
			c := cellAt(r.cells, i)
			row.Cells[i] = graphfile.Cell{Text: string(r.CheckText(c.label())), Quoted: c.quoted}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

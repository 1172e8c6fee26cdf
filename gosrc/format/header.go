package format

import (
	"bytes"
	"slices"
	"strconv"
)

// firstRow is an edge list's first row of two labels, with the evidence on whether it is a header.
type firstRow struct {
	line     int
	cells    []cell
	numbered bool   // both of its labels are numbers
	before   int32  // how many vertices came before it
	recurs   bool   // a later row has one of its labels
	text     []bool // for each column, whether a later row has something other than a number there
	number   []bool // and whether one has a number
	ragged   bool   // a later row has another number of columns
}

// takeFirst notes the current row as the first, and reports whether it is known to be a header.
func (r *edgeReader) takeFirst() bool {
	width := len(r.cells)
	r.first = firstRow{line: r.line, numbered: r.numberedEnds(), before: int32(len(r.file.Labels)), text: make([]bool, width), number: make([]bool, width)}
	for _, c := range r.cells {
		r.first.cells = append(r.first.cells, cell{text: bytes.Clone(c.text)})
	}
	if r.unnamedIndex {
		r.first.cells = slices.Insert(r.first.cells, 0, cell{})
		r.first.text, r.first.number = append(r.first.text, false), append(r.first.number, false)
	}
	r.skipped = r.named || r.header != nil && *r.header
	return r.skipped
}

func (f *firstRow) matches(cells []cell) bool {
	return !f.numbered && slices.EqualFunc(f.cells, cells, func(a, b cell) bool { return bytes.Equal(a.text, b.text) })
}

// observe takes in a later row, with its vertices.
func (f *firstRow) observe(cells []cell, u, v int32) {
	f.recurs = f.recurs || uint32(u-f.before) < 2 || uint32(v-f.before) < 2
	for i, c := range cells[:min(len(cells), len(f.cells))] {
		if c.filled() && !f.text[i] {
			f.number[i], f.text[i] = true, !isNumber(c.text)
		}
	}
}

// namesNumbers reports whether a column has a word in the first row and only numbers below it.
func (f *firstRow) namesNumbers(column int) bool {
	c := f.cells[column]
	return c.filled() && !isNumber(c.text) && f.number[column] && !f.text[column]
}

// settleHeader decides, from the whole file, whether the first row is a header.
func (r *edgeReader) settleHeader() {
	f := &r.first
	if r.err != nil || r.header != nil || f.line == 0 || len(f.cells) <= max(r.ends[0], r.ends[1]) {
		return
	}
	u, v := f.cells[r.ends[0]].text, f.cells[r.ends[1]].text
	ask := func(doubt string) {
		r.failAt(f.line, "%.40q and %.40q may be an edge, or %s; give %s to skip this row, or %s to keep it",
			u, v, doubt, r.source.headerOption(true), r.source.headerOption(false))
	}
	namedExtra := false
	for column := range f.cells {
		namedExtra = namedExtra || column != r.ends[0] && column != r.ends[1] && f.namesNumbers(column)
	}
	switch {
	case r.skipped:
		if (r.find(u) >= 0 || r.find(v) >= 0) && r.ends == [2]int{0, 1} {
			ask("the names of the columns")
		}
	case f.numbered && r.rows > 0 && !f.recurs && !slices.ContainsFunc(r.file.Labels[min(int(f.before)+2, len(r.file.Labels)):], isNumeral) &&
		(string(v) == strconv.Itoa(r.rows) || string(u) == "0" && string(v) == "1" && r.separator != ' '):
		ask("a header, since no other label is a number")
	case string(u) == "e" && len(f.cells) > 2 && r.source.Format == "" && f.number[1] && !f.text[1] && !slices.ContainsFunc(r.file.Labels[1:], isWord):
		r.failAt(f.line, "an edge comes before the header, %s", graphHeader)
	case f.recurs || r.rows == 0 || isNumber(u) || isNumber(v) || len(r.file.Labels) < int(f.before)+2 || r.pairs[0] != f.before || r.pairs[1] != f.before+1:
	case namedExtra || f.namesNumbers(r.ends[0]) && f.namesNumbers(r.ends[1]):
		r.dropFirstEdge()
		r.skipped = true
	case r.separator == ' ': // such lists seldom have a header
		r.warn(f.line, "%.40q and %.40q are in no other row, and are read as an edge; give %s if they name the columns, or else %s",
			u, v, r.source.headerOption(true), r.source.headerOption(false))
	default:
		ask("the names of the columns, since no other row has them")
	}
}

func isWord(label string) bool { return !isNumber([]byte(label)) }

func isNumeral(label string) bool { return isNumber([]byte(label)) }

// dropFirstEdge removes the first edge and its two vertices, which are in no other.
func (r *edgeReader) dropFirstEdge() {
	before := r.first.before
	r.pairs, r.file.Labels = r.pairs[2:], slices.Delete(r.file.Labels, int(before), int(before)+2)
	for i, v := range r.pairs {
		if v > before {
			r.pairs[i] -= 2
		}
	}
	r.index.forget(before, 2)
}

package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/column"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
)

// edgeReader reads a table with an edge or an isolated vertex in each row.
type edgeReader struct {
	builder
	layout
	batch      rowBatch
	mixed      mixedEdges
	rows       *filter
	headerLine int
	firstLine  int // of the first edge
	firstWidth int // of that row, to its last filled cell
	width      int // of the header, or else of that row
	widest     int

	// Only the whole file shows what these mean.
	firstRow  []int64 // the first edge's row, if it is all natural numbers
	lone      []loneLabel
	hashedEnd string // the second cell of a line above the rows that starts as #label
}

const unclosedQuote = `a quote is not closed; a label ends on its line, and within quotes a quote is written ""`

// ReadEdgeList reads a table with an edge or an isolated vertex in each row, or rows such as "a -> b".
func ReadEdgeList(s *Sampler) *graphfile.File {
	t := s.Sampled()
	if !s.Source.HasColumns() && !s.Source.ReadsValues() && t.hasArrows() {
		return readArrows(s)
	}
	r := readEdgeRows(s)
	if r.firstLine == 0 && r.header == nil && !r.Literal && r.Source.Header == nil {
		r.Fail("no line has two labels with a space, a tab, a comma or a semicolon between them; "+
			"if this is an edge list, give %s", r.FormatOption(graphfile.EdgeList))
	}
	r.checkFirstRow()
	if t.remarked(directedRemark) {
		return r.finish(scan.Arcs)
	}
	return r.finish(r.mixed.settle(&r.builder))
}

// readEdgeRows reads every row, and leaves it to the caller to finish the graph.
func readEdgeRows(s *Sampler) *edgeReader {
	s.Literal = s.Literal || s.Sampled().remarked(noHeaderRemark)
	r := &edgeReader{builder: newBuilder(s), layout: s.findLayout()}
	r.locateValues()
	for r.NextLine() {
		switch line := lex.Trim(r.Rest); {
		case lex.IsRemark(line):
			r.checkRemark(line)
		case r.firstLine == 0 && statedSeparator(r.Whole) != 0:
		case !r.Literal && signature.MarksPACE(line):
			r.Fail("other text comes before this line, but a PACE or DIMACS file starts with its header, %s",
				signature.PACEHeader)
		default:
			r.readRow()
		}
	}
	r.checkSuspects()
	used := r.rows.columns
	if r.lengths != nil {
		report(r.Scanner, r.lengths.numbers.Check())
		used = append(slices.Clip(used), r.lengths.column)
	}
	r.describe(&r.file, r.widest, used)
	r.rows.finish(&r.file, "rows")
	return r
}

// locateValues finds the columns that the conditions test, and that of the lengths.
func (r *edgeReader) locateValues() {
	width := 0
	for _, row := range r.Sampled().rows {
		width = max(width, len(row))
	}
	locate := func(name string) int { return r.locate(r.names, width, name) }
	r.rows = newFilter(r.Sampler, locate)
	name := r.Source.Length
	if name == "" {
		return
	}
	r.lengths = &lengths{column: locate(name), numbers: column.Numbers{Name: name, Separator: r.separator}}
	if slices.Contains(r.ends[:], r.lengths.column) {
		r.FailAt(r.Sampled().Line, "the column %.40q holds an end of each edge, and so not its length", name)
	}
}

// describe tells a file which columns hold the edges, and which of the others, up to a width, were not used.
func (l *layout) describe(file *graphfile.File, width int, used []int) {
	file.Columns = [2]string{l.columnName(l.ends[0]), l.columnName(l.ends[1])}
	var others []string
	for i := l.margin; i < width; i++ {
		if i != l.ends[0] && i != l.ends[1] && !slices.Contains(used, i) {
			others = append(others, l.columnName(i))
		}
	}
	if len(others) == 1 {
		file.Drop("column " + others[0])
	} else if len(others) > 1 {
		file.Drop("columns " + strings.Join(others, ", "))
	}
}

// splitLine splits the current line, and the next ones while a quote is open.
func (r *edgeReader) splitLine() {
	var closed bool
	r.cells, closed = r.batch.row(r.Line)
	if closed {
		return
	}
	r.cells, closed = r.layout.split(nil, r.Whole)
	if closed {
		r.fillBatch()
		return
	}
	const mostLines = 100
	text, start := bytes.Clone(r.Whole), r.Line
	pastEnds := len(r.cells) > r.lastEnd()+1
	hasRoom := func() bool { return r.Line-start < mostLines && len(text) < sampleBytes }
	for !closed && pastEnds && hasRoom() && r.NextLine() {
		text = append(append(text, '\n'), r.Whole...)
		r.cells, closed = r.layout.split(r.cells[:0], text)
	}
	if !closed {
		r.FailAt(start, unclosedQuote)
	}
}

// isHeader reports whether a row is the header, which files that were joined repeat.
func (l *layout) isHeader(row []cell) bool {
	return l.header != nil &&
		slices.EqualFunc(row, l.header, func(c cell, name string) bool { return string(c.text) == name })
}

func (r *edgeReader) readRow() {
	r.splitLine()
	filled, u, v := countFilled(r.cells), cellAt(r.cells, r.ends[0]), cellAt(r.cells, r.ends[1])
	switch {
	case r.Err != nil || filled == 0:
		return
	case len(r.cells) > MaxColumns:
		r.Fail("the row has more than the limit of %d columns", MaxColumns)
	case r.header != nil && r.headerLine == 0:
		if filled > 1 { // what stands alone above a header is a title
			r.headerLine, r.width = r.Line, len(r.names)
		}
	case r.isHeader(r.cells) && lex.IsWord(r.header[len(r.header)-1]):
	case len(r.cells) == 1:
		r.readLoneLabel(r.cells[0])
	case u.missing() && !r.isLabel(u) || v.missing() && !r.isLabel(v):
		r.readGap(u, v)
	case u.filled() && v.filled():
		r.readEdge(u, v)
	case u.filled() && (filled == 1 || r.names != nil):
		r.readLoneLabel(u)
	case v.filled() && (filled == 1 || r.names != nil):
		if r.ends[0] < r.ends[1] {
			r.Doubt(r.Line, "read the second as an isolated vertex",
				"the edge's first cell is empty, which may mean the same as above; fill it in")
		}
		r.readLoneLabel(v)
	default:
		r.Fail("columns %d and %d should hold an edge's labels, but one is empty; "+
			"an isolated vertex stands alone on its line", r.ends[0]+1, r.ends[1]+1)
	}
}

func (r *edgeReader) readEdge(u, v cell) {
	width := filledWidth(r.cells)
	if r.firstLine == 0 {
		r.firstLine, r.firstWidth, r.firstRow = r.Line, width, naturals(r.cells)
		if r.header == nil {
			r.width = max(width, len(r.names))
		}
	}
	if width != r.width {
		r.checkWidth(width)
	}
	r.widest = max(r.widest, width)
	r.checkTotals()
	from, to := r.vertex(u), r.vertex(v)
	if r.rows.active() && !r.rows.keeps(r.cells) {
		return
	}
	r.join(from, to)
	if r.lengths != nil {
		r.lengths.read(r.Scanner, r.cells)
	}
	if r.kindColumn > 0 {
		r.mixed.note(&r.builder, bytes.EqualFold(cellAt(r.cells, r.kindColumn).text, []byte("directed")))
	}
}

// checkWidth judges a row that is not as wide as the first.
func (r *edgeReader) checkWidth(width int) {
	// Between spaces a missing cell cannot be seen, and moves those after it.
	inPlace := r.separator != ' ' || r.lastEnd() == 1
	// A title can pass for a header, so short rows must be alike unless the names are sure.
	accounted := len(r.cells) >= r.width || width == r.firstWidth || r.namedPair || r.Source.HasColumns()
	if width < r.width && r.names != nil && inPlace && accounted {
		return
	}
	// A word after the ends may be half of a label.
	isWords := func(c cell) bool { return kindOfValue(c) == words }
	whole := r.separator != ' ' || !slices.ContainsFunc(r.cells[r.lastEnd()+1:], isWords)
	if (r.Literal || r.Source.HasColumns()) && r.names == nil && whole {
		return
	}
	remedy := fmt.Sprintf("put a label that holds %q in quotes, and # before a title", string(r.separator))
	if r.firstRow != nil {
		remedy = "correct the counts if the first row has any, or give " + r.FormatOption(graphfile.EdgeList) +
			" to read two cells of each row"
	}
	r.Fail("the row has %d cells, but line %d has %d, so this is no table of edges; %s; "+
		"lists of neighbours need %s or %s", width, cmp.Or(r.headerLine, r.firstLine), r.width, remedy,
		r.FormatOption(graphfile.AdjacencyList), r.FormatOption(graphfile.METIS))
}

// isLabel reports whether a cell that may stand for a missing value is a label all the same.
func (r *edgeReader) isLabel(c cell) bool { return r.Literal && !r.skips(c) }

// skips reports whether a cell is a database's dash for a missing name, in a column that the user has chosen.
func (r *edgeReader) skips(c cell) bool { return string(c.text) == "-" && r.Source.HasColumns() }

// readGap reads a row in which an end may be a missing value.
func (r *edgeReader) readGap(u, v cell) {
	for _, c := range []cell{u, v} {
		switch {
		case c.missing() && r.skips(c):
			r.file.Drop(`edges that have "-" for an end`)
		case string(c.text) == "-" && len(r.names) > 2:
			r.Fail(`an end of the edge is given as "-"; name other columns, or give %s to skip such edges`,
				r.columnsOption(r.Source, r.ends))
		case c.missing():
			r.Doubt(r.Line, "read it as a label", "%q may be a missing value; leave its cell empty if it is one",
				c.text)
		case c.filled():
			r.vertex(c)
		}
	}
}

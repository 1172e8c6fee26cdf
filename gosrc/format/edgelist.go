package format

import (
	"bytes"
	"slices"
	"strings"
)

// edgeReader reads an edge list. Until the end, a first row that may be a header counts as an edge.
type edgeReader struct {
	builder
	layout

	first      firstRow
	skipped    bool // first is a header, and was not taken for an edge
	rows       int  // of two labels, after first
	lone       []loneLabel
	remarkLine int // the first comment that could be a row instead
	batch      rowBatch
	widest     int
	mixed      mixedEdges
	gaps       bool // a row has a dash in place of an end
}

const unclosedQuote = `a quote is not closed; a label ends on its line, and within quotes a quote is written ""`

// loneLabel is a label without quotes on a line of its own, which may be something else.
type loneLabel struct {
	line  int
	label string
}

func readEdgeList(s *scanner) *GraphFile {
	if s.source.Columns == [2]string{} && s.sampled().hasArrows() {
		return readArrows(s)
	}
	r := readEdgeRows(s, EdgeList)
	if r.first.line == 0 && r.source.Format == "" && r.header == nil {
		r.fail("no line has two labels with a space, a tab, a comma or a semicolon between them; if this is an edge list, give %s",
			r.formatOption(EdgeList))
	}
	if s.sampled().remarked(directedRemark) {
		return r.finish(directedEdges)
	}
	return r.finish(r.mixed.settle(&r.builder))
}

// readEdgeRows reads every row, and leaves it to the caller to finish the graph.
func readEdgeRows(s *scanner, format Format) *edgeReader {
	r := &edgeReader{builder: newBuilder(s, format), layout: s.detectLayout()}
	for r.nextLine() {
		switch line := trim(r.rest); {
		case isRemark(line):
			if r.remarkLine == 0 && len(line) > 1 && spaceAt(line[1:]) == 0 {
				r.remarkLine = r.line
			}
		case r.first.line == 0 && statedSeparator(r.whole) != 0:
		case r.source.Format == "" && marksPACE(line):
			r.fail("edges come before this line, which belongs in a PACE or DIMACS file; those start with the header, %s", graphHeader)
		default:
			r.readRow()
		}
	}
	r.checkLoneLabels()
	r.settleHeader()
	r.checkPlaceholders()
	r.describeColumns()
	return r
}

// describeColumns says which columns were read, and which were not.
func (r *edgeReader) describeColumns() {
	if r.skipped && r.names == nil {
		r.names = cellTexts(r.first.cells)
	}
	r.file.Columns = [2]string{r.columnName(r.ends[0]), r.columnName(r.ends[1])}
	var others []string
	for i := range r.widest {
		if i != r.ends[0] && i != r.ends[1] && (i >= r.margin || r.names != nil) {
			others = append(others, r.columnName(i))
		}
	}
	if len(others) == 1 {
		r.file.drop("column " + others[0])
	} else if len(others) > 1 {
		r.file.drop("columns " + strings.Join(others, ", "))
	}
}

// splitLine splits the current line, and the next ones while a quote is open.
func (r *edgeReader) splitLine() {
	var closed bool
	r.cells, closed = r.batch.row(r.line)
	if closed {
		return
	}
	r.cells, closed = r.layout.split(nil, r.whole)
	if closed {
		r.fillBatch()
		return
	}
	const mostLines = 100
	text, start := bytes.Clone(r.whole), r.line
	for !closed && len(r.cells) > max(r.ends[0], r.ends[1])+1 && r.line-start < mostLines && len(text) < sampleBytes && r.nextLine() {
		text = append(append(text, '\n'), r.whole...)
		r.cells, closed = r.layout.split(r.cells[:0], text)
	}
	if !closed {
		r.failAt(start, unclosedQuote)
	}
}

func (r *edgeReader) column(i int) cell { return cellAt(r.cells, i) }

func (r *edgeReader) readRow() {
	r.splitLine()
	filled, u, v := countFilled(r.cells), r.column(r.ends[0]), r.column(r.ends[1])
	switch {
	case r.err != nil || filled == 0:
	case len(r.cells) > maxColumns:
		r.fail("the row has more than %d columns", maxColumns)
	case filled == 1 && r.first.line == 0 && r.named && r.header == nil:
		r.warn(r.line, "skipping this line, as a title above the header")
	case filled == 1 && (u.filled() || v.filled() || len(r.cells) == 1):
		r.readLoneLabel(r.cells[slices.IndexFunc(r.cells, cell.filled)])
	case r.first.line == 0 && r.takeFirst():
	case r.skipped && r.first.matches(r.cells): // joined files repeat their header
	case r.names != nil && min(r.ends[0], r.ends[1]) > 0 && u.filled() && isTotal(r.cells[0]):
		r.fail("this may be a row of totals, and no edge; put # before it, or its first cell in quotes if it is one")
	case len(r.names) > 2 && (u.missing() || v.missing()):
		r.readGap(u, v)
	case u.filled() && v.filled():
		r.checkWidth()
		a, b := r.vertex(u), r.vertex(v)
		if r.line != r.first.line {
			r.rows++
			r.first.observe(r.cells, a, b)
		}
		r.join(a, b)
		for r.widest < len(r.cells) && countFilled(r.cells[r.widest:]) > 0 {
			r.widest++
		}
		if r.kindColumn > 0 {
			r.mixed.note(&r.builder, !bytes.EqualFold(r.column(r.kindColumn).text, []byte("undirected")))
		}
	case r.skipped && u.filled():
		r.readLoneLabel(u)
	case r.skipped && v.filled():
		r.readLoneLabel(v)
	default:
		r.fail("columns %d and %d should hold an edge's labels, but one is empty; an isolated vertex stands alone on its line",
			r.ends[0]+1, r.ends[1]+1)
	}
}

func isTotal(c cell) bool {
	return !c.quoted && (bytes.EqualFold(c.text, []byte("total")) || bytes.EqualFold(c.text, []byte("grand total")))
}

// checkPlaceholders warns of a label that more likely stands for a missing value, or is a word among numbers.
func (r *edgeReader) checkPlaceholders() {
	const manyNumbers = 8
	words, word := 0, ""
	for _, label := range r.file.Labels {
		if r.names != nil && slices.Contains([]string{"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", `\N`}, label) {
			r.warn(0, "%q is read as a vertex; remove its rows if it stands for a missing value", label)
			return
		}
		if isWord(label) {
			words, word = words+1, label
		}
	}
	if words == 1 && len(r.file.Labels) > manyNumbers && len(r.lone) == 0 {
		r.warn(0, "%.40q is read as a vertex, though every other label is a number", word)
	}
}

// readGap reads a row that has a dash for an end, as databases write a missing name.
func (r *edgeReader) readGap(u, v cell) {
	if r.source.Columns == [2]string{} {
		r.fail(`an end of the edge is given as "-"; name other columns, or give %s to skip such edges`, r.columnsOption(r.source, r.ends))
	} else if !r.gaps {
		r.gaps = true
		r.warn(r.line, `skipping each edge that has "-" for an end`)
	}
	for _, c := range []cell{u, v} {
		if c.filled() && !c.missing() {
			r.vertex(c)
		}
	}
}

func (r *edgeReader) readLoneLabel(c cell) {
	known := len(r.file.Labels)
	v := r.vertex(c)
	if r.first.line != 0 {
		r.first.observe(nil, v, v)
	}
	suspect := r.first.line == 0 && r.header == nil || isTotal(c) ||
		len(r.cells) == 1 && r.separator != ' ' && bytes.ContainsAny(c.text, " \t,;")
	if suspect && !c.quoted && len(r.file.Labels) > known {
		r.lone = appendWithin(r.scanner, r.lone, loneLabel{r.line, r.file.Labels[v]}, 24)
	}
}

// checkWidth refuses a row whose labels seem to hold the separator.
func (r *edgeReader) checkWidth() {
	width, usual := len(r.cells), len(r.first.cells)
	if width == usual || r.separator != ' ' && countFilled(r.cells[min(width, usual):]) == 0 {
		return
	}
	surplus := r.cells[min(width, usual):]
	if width < usual {
		surplus = r.first.cells[width:]
	}
	// An edge's weight may be missing from some rows, but not from a row of names.
	optional := func(c cell) bool { return !c.filled() || isNumber(c.text) || c.text[0] == '{' }
	if width < usual && r.skipped || !slices.ContainsFunc(surplus, func(c cell) bool { return !optional(c) }) && r.first.numbered == r.numberedEnds() {
		if !r.skipped && r.names == nil && r.source.Columns == [2]string{} && !r.first.ragged {
			r.first.ragged = true
			r.warn(r.line, "the row has %d columns, but line %d has %d; only the first two are read", width, r.first.line, usual)
		}
		return
	}
	r.fail("the row has %d columns, but line %d has %d; put a label that holds %q in quotes, and # before a title, or give %s if a row lists neighbours",
		width, r.first.line, usual, string(r.separator), r.formatOption(AdjacencyList))
}

func (r *edgeReader) numberedEnds() bool {
	return isNumber(r.column(r.ends[0]).text) && isNumber(r.column(r.ends[1]).text)
}

func (r *edgeReader) vertex(c cell) int32 {
	if r.remarkLine != 0 && !c.quoted && isRemark(c.text) {
		r.fail("the label %.40q starts as the comment on line %d does, which may be an edge; put such labels in quotes", c.text, r.remarkLine)
	}
	return r.builder.vertex(c)
}

// checkLoneLabels speaks up about a line that may be a title, or an edge with another separator.
func (r *edgeReader) checkLoneLabels() {
	if len(r.lone) == 0 || r.err != nil {
		return
	}
	joined := make([]bool, len(r.file.Labels))
	for _, v := range r.pairs {
		joined[v] = true
	}
	warned := r.first.line == 0
	for _, l := range r.lone {
		if joined[r.find([]byte(l.label))] {
			continue
		}
		words := strings.FieldsFunc(l.label, func(b rune) bool { return strings.ContainsRune(" \t,;", b) })
		if len(words) > 1 && r.source.Separator == 0 && slices.ContainsFunc(words[:2], r.has) {
			r.failAt(l.line, "%.40q may be one label, or an edge without the %q of the other rows; use one separator, or put the label in quotes",
				l.label, string(r.separator))
		} else if !warned {
			warned = true
			r.warn(l.line, "%.40q is read as an isolated vertex; put it in quotes if it is one, or # before it if it is not", l.label)
		}
	}
}

package table

import (
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// loneLabel is a label without quotes in a row of its own.
type loneLabel struct {
	line  int
	label string
}

// checkRemark refuses a comment among the rows that may be part of the graph: a row whose first
// label starts with # or %, or a line that starts a section, as in LGL and the Trivial Graph Format.
func (r *edgeReader) checkRemark(line []byte) {
	row, _ := r.layout.split(nil, line)
	attached := len(line) > 1 && lex.SpaceAt(line[1:]) == 0 && !lex.IsRemark(line[1:])
	first := string(cellAt(row, 0).text)
	switch {
	case r.headerLine == 0 && r.firstLine == 0:
		if attached && r.names == nil && lex.IsWord(string(line[1:2])) {
			r.hashedEnd = string(cellAt(row, r.ends[1]).text)
		}
	case attached && len(row) == r.width && r.mayBeHashedLabel(first):
		r.doubtHashed(r.Line)
	case len(line) == 1 && r.header == nil || lglVertex(line) != nil && r.Sampled().isLGL():
		r.Doubt(r.Line, "skip it as a comment", "this line may start a section, as in LGL or TGF; remove it")
	}
}

// mayBeHashedLabel reports whether a comment's first cell may be a label, and not a row that was commented out.
func (r *edgeReader) mayBeHashedLabel(first string) bool {
	return r.header != nil || lex.IsWord(first[1:]) && !r.has(first[1:])
}

func (r *edgeReader) doubtHashed(line int) {
	r.Doubt(line, "skip it as a comment", "this may be a row whose first label starts with # or %%; put that in quotes")
}

// readLoneLabel reads an isolated vertex, unless its row may be a title or a note.
func (r *edgeReader) readLoneLabel(c cell) {
	r.checkTotals()
	v := r.vertex(c)
	if r.Err != nil || c.quoted {
		return
	}
	bare, label := len(r.cells) == 1, r.file.Labels[v]
	if lex.IsSentence(label) || bare && r.separator != ' ' && strings.ContainsAny(label, " \t,;") {
		r.Doubt(r.Line, "read it as a vertex", "%.40q may be a note, or an edge without the %q of the other rows; "+
			"put # before it or mend it", label, string(r.separator))
	}
	if bare || r.firstLine == 0 {
		r.lone = scan.Append(r.Scanner, r.lone, loneLabel{line: r.Line, label: label}, 24)
	}
}

// checkTotals refuses the last row of a spreadsheet.
func (r *edgeReader) checkTotals() {
	first := cellAt(r.cells, r.margin)
	if len(r.names) > 2 && !first.quoted && lex.IsTotal(string(first.text)) {
		r.Doubt(r.Line, "read it like the others", "this may be a row of totals; put # before it")
	}
}

// checkSuspects refuses the file if a line that was read one way may have been meant in another.
func (r *edgeReader) checkSuspects() {
	if r.Err != nil {
		return
	}
	if r.header != nil && r.Source.Header == nil && !r.Source.HasColumns() {
		u, v := r.columnName(r.ends[0]), r.columnName(r.ends[1])
		if r.ends == [2]int{0, 1} && (r.has(u) || r.has(v)) {
			r.failHeader(r.headerLine, []byte(u), []byte(v))
		}
	}
	if r.hashedEnd != "" && r.has(r.hashedEnd) && r.Source.Header == nil {
		r.doubtHashed(0)
	}
	r.checkLoneLabels()
	if r.names == nil && !r.Source.HasColumns() {
		r.checkLabelKinds()
	}
}

// checkLoneLabels looks for rows of one cell that may be no isolated vertices.
func (r *edgeReader) checkLoneLabels() {
	if len(r.lone) == 0 || r.firstLine == 0 {
		return
	}
	joined := make([]bool, len(r.file.Labels))
	for _, v := range r.pairs {
		joined[v] = true
	}
	const effect = "read it as a vertex"
	for i, lone := range r.lone {
		inEdge, leading := joined[r.find([]byte(lone.label))], lone.line < r.firstLine
		headerless := r.header == nil && r.Source.Header == nil
		if leading && !inEdge && i < 2 && headerless {
			r.Doubt(lone.line, effect, "%.40q may be a title or a count; put # before it if it is a title, "+
				"give %s if it is a count", lone.label, r.FormatOption(graphfile.CountedEdges))
		} else if !leading && inEdge {
			r.Doubt(lone.line, effect, "%.40q is in an edge too, so this row may be cut short; remove it", lone.label)
		}
	}
}

// checkLabelKinds looks for labels that are unlike the rest, or unlike labels, in a table without a header.
func (r *edgeReader) checkLabelKinds() {
	const effect, manyNumbers = "read it as a label", 8
	var kinds [edgeData + 1]int
	var examples [edgeData + 1]string
	for _, label := range r.file.Labels {
		kind := kindOfValue(cell{text: []byte(label), quoted: true})
		kinds[kind]++
		examples[kind] = label
		if label != "" && strings.ContainsRune("([{", rune(label[0])) && !strings.ContainsAny(label, ")]}") {
			r.Doubt(0, effect, "%.40q opens a bracket that may belong to its row; take the brackets off", label)
		}
	}
	switch {
	case kinds[words] > 0 && kinds[words] <= 2 && kinds[wholeNumbers] >= manyNumbers:
		r.Doubt(0, effect, "%.40q is a word among numbers; put # before its row if that is no edge", examples[words])
	case 3*kinds[fractions] > len(r.file.Labels):
		r.Doubt(0, effect, "%.40q and many others look like measurements; choose the columns that hold the edges",
			examples[fractions])
	}
}

// checkFirstRow refuses a first edge that may count the others, or number the columns.
func (r *edgeReader) checkFirstRow() {
	settled := r.Literal || r.names != nil || r.Source.Header != nil || r.ends != [2]int{r.margin, r.margin + 1}
	if r.Err != nil || settled || r.Source.ReadsValues() || r.firstRow == nil || len(r.pairs) < 4 {
		return
	}
	others := r.otherRows()
	if others.matchesCounts(r.firstRow) || others.fallsShortOf(r.firstRow[0], r.firstRow[1]) {
		r.Doubt(r.firstLine, "read it as an edge",
			"this row may count the vertices and the edges; give %s or %s if it does",
			r.FormatOption(graphfile.CountedEdges), r.FormatOption(graphfile.METIS))
	} else if others.greatest < 0 && r.firstRow[0] == 0 && r.firstRow[1] == 1 {
		// So pandas names columns that have no names.
		r.failHeader(r.firstLine, []byte("0"), []byte("1"))
	}
}

// otherRows describes the edges below the first row, u v.
type otherRows struct {
	vertices, edges  int64
	greatest         int64 // of the labels that are natural numbers, or -1
	hasU, hasV       bool
	nextIsU, nextIsV bool // the second row starts with that
}

func (r *edgeReader) otherRows() otherRows {
	o := otherRows{edges: int64(len(r.pairs)/2 - 1), greatest: -1}
	seen := make([]bool, len(r.file.Labels))
	for _, v := range r.pairs[2:] {
		if !seen[v] {
			seen[v] = true
			o.vertices++
			o.greatest = max(o.greatest, lex.Natural([]byte(r.file.Labels[v])))
		}
	}
	u, v, next := r.pairs[0], r.pairs[1], r.pairs[2]
	o.hasU, o.hasV = seen[u], seen[v]
	o.nextIsU, o.nextIsV = next == u, next == v
	return o
}

// fit reports whether the rows may be a graph of n vertices and m edges, each listed once or from both ends.
func (o otherRows) fit(n, m int64) bool { return n >= o.vertices && (m == o.edges || 2*m == o.edges) }

// matchesCounts reports whether the first row may be "n m", "m n" or "n n m".
func (o otherRows) matchesCounts(first []int64) bool {
	u, v := first[0], first[1]
	swapped := o.fit(v, u) && !o.hasU && !o.hasV
	countsEdges := v == o.edges || v == 2*o.edges
	nearly := countsEdges && !o.hasV && o.edges > 3 && 2*u >= o.vertices
	asMatrix := len(first) == 3 && u == v && o.fit(u, first[2])
	return o.fit(u, v) || swapped || nearly || asMatrix
}

// fallsShortOf reports whether the rows may be the start of a connected graph with u vertices and v edges.
func (o otherRows) fallsShortOf(u, v int64) bool {
	boundsLabels := u >= o.greatest && u <= 8*o.vertices
	nearVertices := o.vertices <= u && 4*u <= 5*o.vertices && !o.hasV
	edgesMissing := v >= u-1 && v > o.edges && o.edges > 1
	descends := o.nextIsV || o.nextIsU && v < u // as edges do that are listed from the greatest vertex down
	return (boundsLabels || nearVertices) && edgesMissing && !descends
}

package format

import (
	"bytes"
	"slices"
)

// readAdjacencyList reads rows of a vertex and its neighbours, in any of four styles.
func readAdjacencyList(s *scanner) *GraphFile {
	r := adjacencyReader{builder: newBuilder(s, AdjacencyList)}
	switch t := s.sampled(); {
	case t.hasColons():
		r.readColonRows()
	case s.recogniseLGL() != unlike:
		r.readLGL()
	case s.recogniseMultiline() != unlike:
		r.readMultiline()
	default:
		r.readRows()
	}
	return r.finish(unstatedEdges)
}

type adjacencyReader struct {
	builder
	rowLines []int // of each vertex's row, or 0
}

func (r *adjacencyReader) rowLine(v int32) int {
	if int(v) < len(r.rowLines) {
		return r.rowLines[v]
	}
	return 0
}

// startRow returns the vertex that the current row is about.
func (r *adjacencyReader) startRow(c cell, once bool) int32 {
	u := r.vertex(c)
	if before := r.rowLine(u); before != 0 && once {
		r.fail("%.40q has a row on line %d too; a file holds one graph, and a label with a space goes in quotes", c.text, before)
	}
	for len(r.rowLines) <= int(u) {
		r.rowLines = append(r.rowLines, 0)
	}
	r.rowLines[u] = r.line
	return u
}

// checkClosed fails if a neighbour has no row, in a file that gives every vertex one.
func (r *adjacencyReader) checkClosed() {
	for i := 1; i < len(r.pairs) && r.err == nil; i += 2 {
		if v := r.pairs[i]; r.rowLine(v) == 0 {
			r.failAt(r.rowLine(r.pairs[i-1]), "%.40q has no row of its own; the file may be cut short, or a label may hold a space", r.file.Labels[v])
		}
	}
}

// fromNetworkx reports whether the comments are those that networkx starts an adjacency list with.
func (t *sample) fromNetworkx() bool {
	return len(t.remarks) >= 3 && bytes.HasPrefix(t.remarks[1], []byte("# GMT "))
}

func (r *adjacencyReader) readRows() {
	t := r.sampled()
	strict := t.fromNetworkx() && r.source.Format == ""
	for header := r.source.Header != nil && *r.source.Header; r.nextRow(t.separator); header = false {
		if row := dropEmpty(r.cells); !header {
			u := r.startRow(row[0], strict)
			for _, c := range row[1:] {
				r.join(u, r.vertex(c))
			}
		}
	}
	if strict {
		r.checkClosed()
	}
}

// recogniseRows judges, by the whole file, whether each row is a new vertex and its neighbours.
func (s *scanner) recogniseRows() verdict {
	t := s.sampled()
	if !slices.ContainsFunc(t.rows, func(row []cell) bool { return countFilled(row) > 2 }) && t.complete {
		return unlike
	}
	b := newBuilder(s, AdjacencyList)
	var lastRow []int32 // that each vertex is in
	var hasRow, alone []bool
	var rows int32
	widths, words := map[int]bool{}, false
	reserved := s.reserved
	find := func(c cell) int32 { // labels stay as they are written, so that nothing is said of them
		slot, key := b.index.slot(b.file.Labels, c.text)
		if slot.next != 0 {
			return slot.next - 1
		}
		lastRow, hasRow, alone = append(lastRow, 0), append(hasRow, false), append(alone, false)
		s.reserve(bytesPerLabel + int64(len(c.text)))
		return b.add(slot, key, c.text)
	}
	defer func() { s.reserved = max(reserved, int64(len(s.buffer))) }()
	for row := range s.rowsAhead(t.separator) {
		rows++
		widths[len(row)] = true
		u := find(row[0])
		if hasRow[u] || rows > sampleRows && len(widths) == 1 && widths[2] {
			return unlike
		}
		hasRow[u], alone[u], lastRow[u] = true, len(row) == 1, rows
		for i, c := range row[1:] {
			v := find(c)
			if lastRow[v] == rows && v != u || c.text[0] == '{' || i > 0 && isFractional(c.text) || !s.reserve(8) {
				return unlike
			}
			lastRow[v], b.pairs, words = rows, append(b.pairs, u, v), words || i > 0 && !isNumber(c.text)
		}
	}
	listed := make([]bool, len(hasRow))
	leaves, linked := false, false // whether a neighbour has an empty row, or any row
	loops := false
	for i := 1; i < len(b.pairs); i += 2 {
		v := b.pairs[i]
		listed[v], leaves, linked, loops = true, leaves || alone[v], linked || hasRow[v], loops || v == b.pairs[i-1]
	}
	delete(widths, 1)
	widest := 0
	for width := range widths {
		widest = max(widest, width)
	}
	closed, ragged := int(rows) == len(hasRow), len(widths) > 1
	switch counted := len(alone) > 0 && alone[0] && !listed[0] && natural([]byte(b.file.Labels[0])) == int64(rows-1); {
	case s.err != nil || widest < 3:
		return unlike
	case counted:
		s.failAt(t.line, "%.40q may be a vertex, or the number of vertices; put # before it, or give %s if it is a vertex",
			b.file.Labels[0], s.formatOption(AdjacencyList))
		return unlike
	case closed && isSymmetric(len(hasRow), b.pairs), closed && !loops && (leaves || words || ragged && widest > 3):
		return like
	case closed && (leaves || words):
		return likely
	case closed && (ragged || widest > 3):
		return doubtful
	case ragged && linked && len(widths) > 2 && (!words || 2*int(rows) >= len(hasRow)):
		return likely
	case ragged && linked && !words && !slices.ContainsFunc(b.file.Labels, isWord) && rows > 2:
		return doubtful
	}
	return unlike
}

// cutColon splits a row such as "1: 2 3" after its vertex.
func cutColon(line []byte) (vertex, neighbours []byte, found bool) {
	line = trim(line)
	start := tupleLength(line)
	if len(line) > 0 && line[0] == '"' {
		start = closingQuote(line[1:]) + 1
	}
	for at := start; at < len(line); at++ {
		if line[at] == ':' && at > 0 && (at+1 == len(line) || spaceAt(line[at+1:]) > 0 || isDigits(line[:at]) && bytes.IndexByte(line[at+1:], ':') < 0) {
			neighbours = trim(bytes.TrimRight(line[at+1:], ";,"))
			if last := len(neighbours) - 1; last > 0 && (neighbours[0] == '[' && neighbours[last] == ']' || neighbours[0] == '{' && neighbours[last] == '}') {
				neighbours = neighbours[1:last]
			}
			return trim(line[:at]), neighbours, true
		}
	}
	return nil, nil, false
}

// hasColons reports whether most rows start with a vertex and a colon.
func (t *sample) hasColons() bool {
	count := 0
	for _, line := range t.lines {
		vertex, rest, found := cutColon(line)
		if found && !bytes.Contains(rest, []byte(": ")) && (vertex[0] == '"' && closingQuote(vertex[1:]) == len(vertex)-2 || tupleLength(vertex) > 0 && tupleLength(vertex) == len(vertex) || !bytes.ContainsAny(vertex, "\t,;{\"")) {
			count++
		}
	}
	return 2*count > len(t.lines)
}

func (r *adjacencyReader) readColonRows() {
	separator := r.source.Separator
	if separator == 0 {
		var lists [][]byte
		spaced := false // a vertex's label holds a space
		for _, line := range r.sampled().lines {
			vertex, rest, _ := cutColon(line)
			words, _ := splitRow(nil, vertex, ' ')
			spaced = spaced || len(words) > 1
			lists = append(lists, rest)
		}
		separator = detectSeparator(lists)
		if separator == ' ' && (spaced || slices.ContainsFunc(lists, func(list []byte) bool { return bytes.Contains(list, []byte(", ")) && !bytes.ContainsAny(list, `"(`) })) {
			separator = ','
		}
	}
	for r.nextLine() {
		if isRemark(trim(r.rest)) {
			continue
		}
		vertex, rest, found := cutColon(r.rest)
		head := r.split(vertex, '\n')
		if !found || len(head) != 1 {
			r.fail(`expected a vertex, a colon and its neighbours, as in "1: 2 3"`)
			break
		}
		u := r.startRow(withoutApostrophes(head[0]), true)
		for _, c := range dropEmpty(r.split(rest, separator)) {
			r.join(u, r.vertex(withoutApostrophes(c)))
		}
	}
	if r.err == nil && r.source.Direction == AsStated {
		r.checkBothEnds()
	}
}

// withoutApostrophes reads a string as Python prints it.
func withoutApostrophes(c cell) cell {
	if last := len(c.text) - 1; last > 1 && !c.quoted && c.text[0] == '\'' && c.text[last] == '\'' {
		return cell{text: c.text[1:last], quoted: true}
	}
	return c
}

// checkBothEnds speaks up about a file that has some edges at both ends, and others at one.
func (r *adjacencyReader) checkBothEnds() {
	n := len(r.file.Labels)
	var inner []int32 // the pairs of vertices that have rows
	for i := 0; i < len(r.pairs); i += 2 {
		if r.pairs[i] != r.pairs[i+1] && r.rowLine(r.pairs[i+1]) != 0 {
			inner = append(inner, r.pairs[i], r.pairs[i+1])
		}
	}
	switch {
	case len(inner) == 0 && slices.ContainsFunc(r.file.Labels, isWord) && r.source.Format == "":
		r.warn(0, "each row is read as a vertex and its neighbours, though no neighbour has a row; confirm that with %s", r.formatOption(AdjacencyList))
	case len(inner) > 0 && isSymmetric(n, inner) && r.source.Format == "":
		r.checkClosed()
	case len(inner) > 0 && !isSymmetric(n, r.pairs):
		r.warn(0, "some edges are listed at one end only, and are read as undirected; give %s if they are arcs, or else %s",
			r.source.directionOption(Directed), r.source.directionOption(Undirected))
	}
}

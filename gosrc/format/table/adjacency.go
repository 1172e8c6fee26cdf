package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// ReadAdjacencyList reads rows of a vertex and its neighbours, in any of four styles.
func ReadAdjacencyList(s *Sampler) *graphfile.File {
	r := adjacencyReader{builder: newBuilder(s)}
	switch t := s.Sampled(); {
	case t.hasColons():
		r.readColonRows()
	case t.isLGL():
		r.readLGL()
	case t.isMultiline():
		r.readMultiline()
	default:
		r.readRows()
	}
	return r.finish(scan.Unstated)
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
		r.Fail("%.40q has a row on line %d too; a file holds one graph, and a label with a space goes in quotes",
			c.text, before)
	}
	for len(r.rowLines) <= int(u) {
		r.rowLines = append(r.rowLines, 0)
	}
	r.rowLines[u] = r.Line
	return u
}

// checkClosed fails if a neighbour has no row, in a file that gives every vertex one.
func (r *adjacencyReader) checkClosed() {
	for i := 1; i < len(r.pairs) && r.Err == nil; i += 2 {
		if v := r.pairs[i]; r.rowLine(v) == 0 {
			r.FailAt(r.rowLine(r.pairs[i-1]),
				"%.40q has no row of its own; the file may be cut short, or a label may hold a space", r.file.Labels[v])
		}
	}
}

// fromNetworkx reports whether the comments are those that networkx starts an adjacency list with.
func (t *sample) fromNetworkx() bool {
	return len(t.Remarks) >= 3 && bytes.HasPrefix(t.Remarks[1], []byte("# GMT "))
}

func (r *adjacencyReader) readRows() {
	t := r.Sampled()
	for header := r.Source.HasHeader(); r.nextRow(t.separator); header = false {
		if row := dropEmpty(r.cells); !header {
			u := r.startRow(row[0], !r.Literal)
			for _, c := range row[1:] {
				r.join(u, r.neighbour(c))
			}
		}
	}
	if r.Literal || r.Err != nil || len(t.rows) == 0 {
		return
	}
	if t.fromNetworkx() {
		r.checkClosed()
		return
	}
	counts := naturals(t.rows[0])
	if len(counts) > 0 && len(counts) <= 2 && counts[0] == int64(len(r.file.Labels)-1) {
		r.Doubt(t.Line, "read it as a vertex", "%d may be the number of vertices; put # before it", counts[0])
	}
}

// cutColon splits a row such as "1: 2 3" after its vertex.
func cutColon(line []byte) (vertex, neighbours []byte, found bool) {
	line = lex.Trim(line)
	start := tupleLength(line)
	if len(line) > 0 && line[0] == '"' {
		start = closingQuote(line[1:]) + 1
	}
	for at := start; at < len(line); at++ {
		if line[at] == ':' && at > 0 && endsVertex(line[:at], line[at+1:]) {
			neighbours = lex.Trim(bytes.TrimRight(line[at+1:], ";,"))
			if isBetween(neighbours, '[', ']') || isBetween(neighbours, '{', '}') {
				neighbours = neighbours[1 : len(neighbours)-1]
			}
			return lex.Trim(line[:at]), neighbours, true
		}
	}
	return nil, nil, false
}

// endsVertex reports whether a colon between these ends a row's vertex, and is not part of a label or a time.
func endsVertex(before, after []byte) bool {
	return len(after) == 0 || lex.SpaceAt(after) > 0 || lex.IsDigits(before) && bytes.IndexByte(after, ':') < 0
}

func isBetween(text []byte, opener, closer byte) bool {
	return len(text) > 1 && text[0] == opener && text[len(text)-1] == closer
}

// hasColons reports whether most rows start with one label and a colon.
func (t *sample) hasColons() bool {
	count := 0
	for _, line := range t.Lines {
		vertex, rest, found := cutColon(line)
		if found && !bytes.Contains(rest, []byte(": ")) && isOneLabel(vertex) {
			count++
		}
	}
	return 2*count > len(t.Lines)
}

func (r *adjacencyReader) readColonRows() {
	separator := r.Source.Separator
	if separator == 0 {
		var lists [][]byte
		spaced := false // a vertex's label holds a space
		for _, line := range r.Sampled().Lines {
			vertex, rest, _ := cutColon(line)
			words, _ := splitRow(nil, vertex, ' ')
			spaced = spaced || len(words) > 1
			lists = append(lists, rest)
		}
		separator = detectSeparator(lists)
		hasCommas := func(list []byte) bool {
			return bytes.Contains(list, []byte(", ")) && !bytes.ContainsAny(list, `"(`)
		}
		if separator == ' ' && (spaced || slices.ContainsFunc(lists, hasCommas)) {
			separator = ','
		}
	}
	for r.NextLine() {
		if lex.IsRemark(lex.Trim(r.Rest)) {
			continue
		}
		vertex, rest, found := cutColon(r.Rest)
		head := r.split(vertex, '\n')
		if !found || len(head) != 1 {
			r.Fail(`expected a vertex, a colon and its neighbours, as in "1: 2 3"`)
			break
		}
		u := r.startRow(withoutApostrophes(head[0]), true)
		for _, c := range dropEmpty(r.split(rest, separator)) {
			r.join(u, r.neighbour(withoutApostrophes(c)))
		}
	}
	if r.Err == nil && r.Source.Direction == graphfile.AsStated {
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

// checkBothEnds refuses lists that may be cut short, or may hold arcs.
func (r *adjacencyReader) checkBothEnds() {
	n := len(r.file.Labels)
	var inner []int32 // the pairs of vertices that have rows
	for i := 0; i < len(r.pairs); i += 2 {
		if r.pairs[i] != r.pairs[i+1] && r.rowLine(r.pairs[i+1]) != 0 {
			inner = append(inner, r.pairs[i], r.pairs[i+1])
		}
	}
	switch {
	case len(inner) == 0 && slices.ContainsFunc(r.file.Labels, lex.IsWord):
		r.Doubt(0, "read each row as a vertex and its neighbours",
			"no neighbour has a row, so these may be no edges; add the rows")
	case len(inner) > 0 && isSymmetric(n, inner) && !r.Literal:
		r.checkClosed()
	case len(inner) > 0 && !isSymmetric(n, r.pairs):
		r.Advice = ""
		r.FailAt(0, "some edges are listed at one end only; give %s if they are arcs, or else %s",
			r.DirectionOption(graphfile.Directed), r.DirectionOption(graphfile.Undirected))
	}
}

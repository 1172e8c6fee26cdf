package format

import (
	"bytes"
	"slices"
)

// cutData returns a line of networkx's multiline adjacency list without its edge's attributes.
func cutData(line []byte) (row []byte, found bool) {
	line = trim(line)
	if at := bytes.IndexByte(line, '{'); at > 0 && line[len(line)-1] == '}' && isGap[line[at-1]] {
		return trim(line[:at-1]), true
	}
	return line, false
}

// cutDegree splits a line "VERTEX DEGREE". The degree is -1 if it has none.
func cutDegree(line []byte) (vertex []byte, degree int64) {
	at := bytes.LastIndexAny(line, " \t,;|")
	if at <= 0 {
		return line, -1
	}
	return trim(line[:at]), natural(line[at+1:])
}

// recogniseMultiline judges whether each vertex has a line with its degree, and then a line for each neighbour.
func (s *scanner) recogniseMultiline() verdict {
	t := s.sampled()
	var due int64
	groups, zeros := 0, 0
	for i, line := range t.lines {
		row, data := cutData(line)
		_, degree := cutDegree(row)
		switch {
		case due > 0 && data && (t.fromNetworkx() || countFilled(t.rows[i]) == 2 || bytes.IndexByte(row, ' ') < 0):
			return like
		case due > 0 && countFilled(t.rows[i]) == 1:
			due--
		case due > 0 || data || degree < 0 || countFilled(t.rows[i]) > 2 && !t.fromNetworkx():
			return unlike
		case degree == 0:
			zeros++
		default:
			due = degree
			groups++
		}
	}
	switch {
	case t.fromNetworkx() && groups == 0 && zeros > 0: // in a plain list, the vertex 0 would have a row without a 0
		return like
	case due == 0 && groups > 1 && !t.fromNetworkx():
		return doubtful
	}
	return unlike
}

// wholeCell returns text as one cell, which may be in quotes.
func (b *builder) wholeCell(text []byte) cell {
	if cells := b.split(text, '\n'); len(cells) == 1 {
		return cells[0]
	}
	if b.err == nil {
		b.fail("the line has no label")
	}
	return cell{}
}

func (r *adjacencyReader) readMultiline() {
	var u int32
	var due int64
	for r.nextLine() {
		row, data := cutData(r.rest)
		if isRemark(row) {
			continue
		}
		if due > 0 {
			due--
			if data && !bytes.HasSuffix(trim(r.whole), []byte("{}")) {
				r.file.drop(edgeAttributes)
			} else if !data && r.sampled().fromNetworkx() {
				r.fail("expected a neighbour of %.40q and its attributes in braces", r.file.Labels[u])
			}
			r.join(u, r.vertex(r.wholeCell(row)))
		} else {
			row, due = cutDegree(row)
			if due < 0 || data {
				r.fail("expected a vertex and its number of neighbours")
			} else {
				u = r.startRow(r.wholeCell(row), true)
			}
		}
	}
	if due > 0 && r.err == nil {
		r.fail("the file ends before the last %d of the neighbours of %.40q", due, r.file.Labels[u])
	}
	if r.sampled().fromNetworkx() {
		r.checkClosed()
	}
}

// lglVertex returns the name in a line "# NAME" of the Large Graph Layout format, or nil.
func lglVertex(line []byte) []byte {
	mark, rest := cutWord(trim(line))
	if name, more := cutWord(rest); string(mark) == "#" && len(name) > 0 && len(more) == 0 {
		return name
	}
	return nil
}

// recogniseLGL judges whether each comment names a vertex, and each row is a neighbour of it, perhaps with a weight.
func (s *scanner) recogniseLGL() verdict {
	heads, neighbours := map[string]bool{}, map[string]bool{}
	var head string
	var weights []string
	rows, loops := 0, 0
	for line := range s.ahead {
		if name := lglVertex(line); name != nil {
			head = string(name)
			heads[head] = true
			continue
		}
		name, weight := cutWord(trim(line))
		if head == "" || isRemark(name) || bytes.ContainsAny(name, ",;") || len(weight) > 0 && !isNumber(weight) {
			return unlike
		}
		rows++
		if len(weight) > 0 {
			weights = append(weights, string(weight))
		}
		neighbours[string(name)] = true
		if string(name) == head {
			loops++
		}
	}
	listed, numbered := 0, true
	for name := range heads {
		numbered = numbered && isNumeral(name)
		if neighbours[name] {
			listed++
		}
	}
	fractions := slices.ContainsFunc(weights, func(weight string) bool { return isFractional([]byte(weight)) })
	named := s.namedFormat() == AdjacencyList && len(heads) > 0
	switch {
	case rows == 0 && len(heads) < 2 && !named, 2*loops > rows && len(weights) > 0: // edges under a comment that names their source
		return unlike
	case named || len(weights) == 0 || fractions && len(heads) > 1 || listed > 0 && listed < len(heads) && !numbered:
		return like
	case listed > 0 && listed < len(heads):
		return likely
	case fractions || numbered && (len(heads) > 1 || len(neighbours) == rows && listed == 0) || len(heads) > 1 && !slices.ContainsFunc(weights, func(weight string) bool { return neighbours[weight] }):
		return doubtful
	}
	return unlike
}

func (r *adjacencyReader) readLGL() {
	var u int32
	for r.nextLine() {
		if name := lglVertex(r.rest); name != nil {
			u = r.vertex(cell{text: name})
			continue
		}
		name, weight := cutWord(trim(r.rest))
		if isRemark(name) || len(weight) > 0 && !isNumber(weight) {
			r.fail(`expected "# VERTEX", or a neighbour and perhaps a weight`)
		} else if len(weight) > 0 {
			r.file.drop(edgeWeights)
		}
		r.join(u, r.vertex(cell{text: name}))
	}
}

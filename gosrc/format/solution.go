package format

import "bytes"

// ReadSolution reads a PACE solution for a graph with this many vertices, and
// returns whether each vertex is selected. If the graph has labels, the file uses them.
func ReadSolution(source Source, vertices int, labels Labels) ([]bool, error) {
	s, index := newScanner(source), labels.index()
	selected := make([]bool, vertices)
	var size, listed int64
	sizeLine := 0
	for s.nextLine() {
		v, labelled := int32(0), false
		if labels != nil && sizeLine != 0 {
			v, labelled = s.labelledVertex(index)
		}
		switch {
		case s.err != nil:
		case !labelled && s.atComment():
		case sizeLine == 0:
			if bytes.HasPrefix(s.rest, []byte("s vc")) { // as in PACE 2019
				s.rest = s.rest[len("s vc"):]
				s.integer("the number of vertices", int64(vertices), int64(vertices))
			}
			size, sizeLine = s.integer("the solution's size", 0, int64(vertices)), s.line
			s.endLine("the solution's size")
		case listed == size:
			s.fail("more vertices than the %d that line %d declares", size, sizeLine)
		default:
			if !labelled {
				v = s.index("a vertex", vertices)
				s.endLine("a vertex; write one a line")
			}
			if s.err != nil {
				return nil, s.err
			}
			if selected[v] {
				s.fail("vertex %s is listed twice", labels.Name(int(v)))
			}
			selected[v] = true
			listed++
		}
	}
	if sizeLine == 0 {
		s.fail("the file holds no solution: expected its size, then one vertex a line")
	} else if listed < size {
		s.fail("the file ends after %d of the %d vertices that line %d declares", listed, size, sizeLine)
	}
	if s.err != nil {
		return nil, s.err
	}
	return selected, nil
}

// labelledVertex returns the vertex that the line names, unless the line is a comment.
func (s *scanner) labelledVertex(index map[string]int32) (v int32, found bool) {
	line := trim(s.rest)
	v, found = index[unquote(line)]
	if found { // resdom's own output is UTF-8, whatever the graph's file is
		return v, true
	}
	if bytes.EqualFold(line, []byte("c")) || len(line) > 1 && s.atComment() && spaceAt(line[1:]) > 0 {
		return 0, false
	}
	label := unquote(s.checkText(line))
	v, found = index[label]
	if !found {
		s.fail("no vertex has the label %.40q; write one label a line", label)
	}
	return v, found
}

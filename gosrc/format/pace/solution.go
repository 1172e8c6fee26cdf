package pace

import (
	"bytes"
	"io"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// ReadSolution reads a PACE solution for a graph with this many vertices, and
// returns whether each vertex is selected. If the graph has labels, the file uses them.
func ReadSolution(source graphfile.Source, vertices int, labels graphfile.Labels) ([]bool, error) {
	s, index := scan.New(source), labels.Index()
	selected := make([]bool, vertices)
	var size, listed int64
	sizeLine := 0
	for s.NextLine() {
		v, labelled := int32(0), false
		if labels != nil && sizeLine != 0 {
			v, labelled = labelledVertex(s, index)
		}
		switch {
		case s.Err != nil:
		case !labelled && s.AtComment():
		case sizeLine == 0:
			if bytes.HasPrefix(s.Rest, []byte("s vc")) { // as in PACE 2019
				s.Rest = s.Rest[len("s vc"):]
				s.Integer("the number of vertices", int64(vertices), int64(vertices))
			}
			size, sizeLine = s.Integer("the solution's size", 0, int64(vertices)), s.Line
			s.EndLine("the solution's size")
		case listed == size:
			s.Fail("more vertices than the %d that line %d declares", size, sizeLine)
		default:
			if !labelled {
				v = s.Index("a vertex", vertices)
				s.EndLine("a vertex; write one a line")
			}
			if s.Err != nil {
				return nil, s.Err
			}
			if selected[v] {
				s.Fail("vertex %s is listed twice", labels.Name(int(v)))
			}
			selected[v] = true
			listed++
		}
	}
	if sizeLine == 0 {
		s.Fail("the file holds no solution: expected its size, then one vertex a line")
	} else if listed < size {
		s.Fail("the file ends after %d of the %d vertices that line %d declares", listed, size, sizeLine)
	}
	if s.Err != nil {
		return nil, s.Err
	}
	return selected, nil
}

// labelledVertex returns the vertex that the line names, unless the line is a comment.
func labelledVertex(s *scan.Scanner, index map[string]int32) (v int32, found bool) {
	line := lex.Trim(s.Rest)
	v, found = index[lex.Unquote(line)]
	if found { // resdom's own output is UTF-8, whatever the graph's file is
		return v, true
	}
	if bytes.EqualFold(line, []byte("c")) || len(line) > 1 && s.AtComment() && lex.SpaceAt(line[1:]) > 0 {
		return 0, false
	}
	label := lex.Unquote(s.CheckText(line))
	v, found = index[label]
	if !found {
		s.Fail("no vertex has the label %.40q; write one label a line", label)
	}
	return v, found
}

// WriteSolution writes a PACE solution: the size, then one vertex a line.
func WriteSolution(w io.Writer, selected []int32, labels graphfile.Labels) error {
	p := newPrinter(w)
	p.Line("", int64(len(selected)))
	return p.vertices(selected, labels)
}

// WriteCover writes a vertex cover of a graph with this many vertices, as PACE 2019 does.
func WriteCover(w io.Writer, vertices int, selected []int32, labels graphfile.Labels) error {
	p := newPrinter(w)
	p.Line("s vc ", int64(vertices), int64(len(selected)))
	return p.vertices(selected, labels)
}

func (p printer) vertices(selected []int32, labels graphfile.Labels) error {
	for _, v := range selected {
		if labels == nil {
			p.Line("", int64(v)+1)
		} else {
			p.Line(lex.Spell(labels[v], false))
		}
	}
	return p.Flush()
}

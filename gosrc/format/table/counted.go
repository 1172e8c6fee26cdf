package table

import (
	"math"
	"strconv"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

// counts is what stands above counted edges.
type counts struct {
	line            int
	width           int   // how many numbers that line has
	vertices, edges int64 // edges is -1 if it is not given
}

// readCounts reads "n", "n m" or "n n m", or n and m on a line each.
func (s *Sampler) readCounts() counts {
	rows := s.Sampled().rows
	fields := s.nextNumbers(nil, 3)
	c := counts{line: s.Line, width: len(fields), edges: -1}
	switch {
	case len(fields) == 0:
		s.Fail("the file ends before its number of vertices")
		return c
	case len(fields) > 3 || len(fields) == 3 && lex.Natural(fields[0]) != lex.Natural(fields[1]):
		s.Fail(`expected "VERTICES", "VERTICES EDGES" or "VERTICES VERTICES EDGES"`)
	}
	c.vertices = s.bounded(fields[0], "the number of vertices", 0, math.MaxInt64)
	if len(fields) > 1 {
		c.edges = s.bounded(fields[len(fields)-1], "the number of edges", 0, math.MaxInt64)
	} else if len(rows) > 1 && countFilled(rows[1]) == 1 {
		for _, field := range s.nextNumbers(fields, 1) {
			c.edges = s.bounded(field, "the number of edges", 0, math.MaxInt64)
		}
	}
	if err := graph.CheckSize(c.vertices, max(c.edges, 0)); err != nil {
		s.Refuse(c.line, err)
	}
	return c
}

// ReadCountedEdges reads an edge list below its counts. The vertices are
// 0..n-1 if an edge has 0, or else 1..n; or any n labels, if all are in edges.
func ReadCountedEdges(s *Sampler) *graphfile.File {
	c := s.readCounts()
	s.sample, s.Source.Header = nil, new(false)
	r := readEdgeRows(s)
	rows, named := int64(len(r.pairs)/2), int64(len(r.file.Labels))
	first, numbered := r.numberedWithin(c.vertices)
	bothEnds := rows == 2*c.edges && isSymmetric(int(named), r.pairs)
	switch {
	case r.Err != nil:
	case len(r.lone) > 0:
		r.FailAt(r.lone[0].line, "an edge has two vertices, but this line has one")
	case c.edges >= 0 && rows != c.edges && !bothEnds:
		r.Fail("the file has %d edges, but line %d declares %d", rows, c.line, c.edges)
	case !numbered && (named != c.vertices || c.edges < 0):
		r.FailAt(c.line, "the edges have %d vertices, which are not among 0..%d or among 1..%d",
			named, c.vertices-1, c.vertices)
	case numbered && first == 1 && !r.hasNumber(c.vertices):
		r.Doubt(c.line, "number them from 1", "no edge has the vertex 0 or %d; name all vertices in an edge list",
			c.vertices)
	case !r.areSurelyCounts(c):
		r.Doubt(c.line, "read it as counts", "this line may count the rest, or be part of the graph; give %s if it is",
			r.FormatOption(graphfile.EdgeList))
	}
	r.addIsolated(c.vertices, first)
	return r.finish(scan.Unstated)
}

// areSurelyCounts reports whether counts that fit the edges could not as well be an edge or an isolated vertex.
func (r *edgeReader) areSurelyCounts(c counts) bool {
	named, rows := int64(len(r.file.Labels)), int64(len(r.pairs)/2)
	if c.edges < 0 {
		return named == c.vertices || 2*named > c.vertices && rows != c.vertices
	}
	apart := rows > 2 && !r.hasNumber(c.vertices) && !r.hasNumber(c.edges)
	noVertex := c.edges >= c.vertices && (c.edges == c.vertices || !r.hasNumber(c.edges))
	// A tree's edges start with n and n-1 by chance only if they are few, or descend.
	unlikely := rows >= 20 && lex.Natural([]byte(r.file.Labels[0])) < c.edges
	return c.width != r.width || noVertex || apart || unlikely
}

func (b *builder) hasNumber(number int64) bool { return b.has(strconv.FormatInt(number, 10)) }

// numberedWithin returns the first of count consecutive numbers, from 0 or from 1, that hold all the labels.
func (b *builder) numberedWithin(count int64) (first int64, ok bool) {
	if !b.has("0") {
		first = 1
	}
	for _, label := range b.file.Labels {
		value := lex.Natural([]byte(label))
		padded := len(label) > 1 && label[0] == '0'
		if value < 0 || value >= first+count || padded {
			return first, false
		}
	}
	return first, true
}

// addIsolated adds the vertices that a file counts and does not name, under the least unused numbers from first on.
func (b *builder) addIsolated(vertices, first int64) {
	for number := first; int64(len(b.file.Labels)) < vertices && b.Err == nil; number++ {
		b.vertex(cell{text: strconv.AppendInt(nil, number, 10)})
	}
}

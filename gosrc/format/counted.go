package format

import (
	"math"

	"resdom/gosrc/graph"
)

// readCountedEdges reads "n", "n m" or "n n m", or n and m on a line each, and then edges between numbered vertices.
func readCountedEdges(s *scanner) *GraphFile {
	file := &GraphFile{Format: CountedEdges}
	fields := s.nextNumbers(nil, 3)
	if len(fields) == 0 {
		s.fail("the file ends before its number of vertices")
		return nil
	}
	n, m, headerLine := s.bounded(fields[0], "the number of vertices", 0, math.MaxInt64), int64(-1), s.line
	switch {
	case len(fields) > 3:
		s.fail(`expected "VERTICES" or "VERTICES EDGES", but the line has more than three numbers`)
	case len(fields) == 3 && natural(fields[1]) == n:
		m = s.bounded(fields[2], "the number of edges", 0, math.MaxInt64)
	case len(fields) > 1:
		m = s.bounded(fields[1], "the number of edges", 0, math.MaxInt64)
	}
	fields = s.nextNumbers(fields, 2)
	if len(fields) == 1 && m < 0 {
		m = s.bounded(fields[0], "the number of edges", 0, math.MaxInt64)
		fields = s.nextNumbers(fields, 2)
	}
	if err := graph.CheckSize(n, max(m, 0)); err != nil {
		s.refuse(headerLine, err)
		return nil
	}
	var ends []int32
	low, high := int64(1), int64(-1)
	for ; len(fields) > 0; fields = s.nextNumbers(fields, 2) {
		if len(fields) == 1 {
			s.fail("an edge has two vertices, but this line has one")
			return nil
		} else if len(fields) > 2 {
			file.drop(edgeWeights)
		}
		u, v := s.bounded(fields[0], "a vertex", 0, n), s.bounded(fields[1], "a vertex", 0, n)
		low, high = min(low, u, v), max(high, u, v)
		if low == 0 && high == n && s.err == nil {
			s.fail("the edges have both the vertices 0 and %d, but line %d declares only %[1]d", n, headerLine)
		}
		ends = file.join(s, ends, int32(u), int32(v))
	}
	if s.err != nil {
		return nil
	}
	for i := range ends {
		ends[i] -= int32(low)
	}
	if rows := int64(len(ends) / 2); m >= 0 && rows != m && (rows != 2*m || !isSymmetric(int(n), ends)) {
		s.fail("the file has %d edges, but line %d declares %d", rows, headerLine, m)
	}
	if low == 1 && high < n && n > 0 {
		s.warn(headerLine, "no edge has the vertex 0 or %d, so the vertices are taken to be 1 to %[1]d", n)
	}
	file.Labels = s.countingLabels(int(low), int(n))
	s.setGraph(file, int(n), ends, unstatedEdges)
	return file
}

package generate

import (
	"fmt"
	"math"

	"resdom/gosrc/graph"
)

// size is how large a construction is. Floats hold sizes far past any limit.
type size struct {
	vertices, edges float64
	cells           float64 // of relations
}

func (s size) plus(t size, times float64) size {
	return size{
		vertices: s.vertices + times*t.vertices,
		edges:    s.edges + times*t.edges,
		cells:    s.cells + times*t.cells,
	}
}

func cliqueSize(n float64) size { return size{vertices: n, edges: n * (n - 1) / 2} }

// TooLargeError reports a construction, or its decomposition, that would not fit.
type TooLargeError struct{ message string }

func (e *TooLargeError) Error() string { return e.message }

func tooLarge(format string, args ...any) error {
	return &TooLargeError{message: fmt.Sprintf(format, args...)}
}

// check returns an error if the construction would pass the limits on a graph, or limit bytes.
func (s size) check(limit int64) error {
	const vertexBytes, edgeBytes, cellBytes = 40, 24, 8
	need := vertexBytes*s.vertices + edgeBytes*s.edges + cellBytes*s.cells
	var past string
	switch {
	case math.IsNaN(need) || math.IsInf(need, 0):
		return tooLarge("the instance would have more than 1e308 vertices and edges; " +
			"its size is exponential in the longest clause")
	case s.vertices > graph.MaxVertices || s.edges > graph.MaxEdges:
		past = fmt.Sprintf("the limits of %d vertices and %d edges", graph.MaxVertices, graph.MaxEdges)
	case need > float64(limit):
		past = fmt.Sprintf("the memory limit by a factor of %.2g", need/float64(limit))
	default:
		return nil
	}
	return tooLarge("the instance would have %.3g vertices and %.3g edges, past %s; "+
		"shorter clauses, smaller relations or a smaller modulus make it much smaller", s.vertices, s.edges, past)
}

package instance

import (
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/graph"
)

// Shape is a condition on a solution as a whole, beside those on each vertex's count.
type Shape string

const (
	AnyShape    Shape = ""
	VertexCover Shape = "vertex-cover" // it holds an end of every edge, and so every vertex with a self-loop
	Clique      Shape = "clique"       // every two of its vertices are joined
	Connected   Shape = "connected"    // it induces a connected graph, or is empty
)

// Pairwise reports whether the shape is a condition on pairs of vertices, which takes the place of the sets.
func (s Shape) Pairwise() bool { return s == VertexCover || s == Clique }

// validateShape refuses what has no one meaning together with the shape.
func (in *Instance) validateShape() error {
	name := string(in.Shape)
	if in.Shape == Connected {
		name = "a connected set"
	}
	switch {
	case in.Shape == AnyShape:
	case !in.Shape.Pairwise() && in.Shape != Connected:
		return fmt.Errorf("unknown shape %.40q", in.Shape)
	case in.Graph.Directed() && in.Shape != VertexCover:
		return fmt.Errorf("%s needs an undirected graph: ignore the directions, "+
			"by --undirected or G.to_undirected()", name)
	case in.Shape == Connected && in.Distance > 1:
		return errors.New("a connected set takes no distance, " +
			"since that would change which vertices count as connected too")
	case in.Shape.Pairwise() && in.countsNeighbours():
		return fmt.Errorf("%s counts no neighbours, and so takes no sets, shifts or penalties", name)
	}
	return nil
}

// countsNeighbours reports whether the instance says anything about a vertex's count.
func (in *Instance) countsNeighbours() bool {
	all := func(s Set) bool {
		least, upward := s.atLeast()
		return upward && least == 0
	}
	anyCount := all(in.Sigma) && all(in.Rho) && in.Uniform()
	shifted := slices.ContainsFunc(in.Shifts, func(shift int64) bool { return shift != 0 })
	return !anyCount || shifted || in.Penalties != nil
}

// WithLoopsCovered returns an instance with the same solutions, whose choices include all that its self-loops ask for.
func (in *Instance) WithLoopsCovered() *Instance {
	if in.Shape != VertexCover || len(in.Graph.Loops()) == 0 {
		return in
	}
	covered := *in
	covered.Choices = make([]Choices, in.Graph.Order())
	copy(covered.Choices, in.Choices)
	for _, v := range in.Graph.Loops() {
		covered.Choices[v] |= Include
	}
	return &covered
}

// misshapen returns up to limit places at which a selection lacks the shape.
func (in *Instance) misshapen(selected []bool, limit int) (found []Violation) {
	if in.Shape == AnyShape || limit <= 0 {
		return nil
	}
	walker := graph.NewWalker(in.Graph)
	size, _ := in.Measure(selected)
	if in.Shape == Connected {
		return disconnected(walker, selected, size)
	}
	near := func(v int, chosen bool) (count int) {
		for _, u := range walker.Within(v, max(1, in.Distance)) {
			if selected[u] == chosen {
				count++
			}
		}
		return count
	}
	for v := 0; v < len(selected) && len(found) < limit; v++ {
		var reason string
		switch {
		case in.Shape == VertexCover && !selected[v] && in.Graph.HasLoop(v):
			reason = "is not selected, and has a self-loop"
		case in.Shape == VertexCover && !selected[v] && near(v, false) > 0:
			reason = "is not selected, and neither is one of its neighbours"
		case in.Shape == Clique && selected[v] && near(v, true) < size-1:
			reason = fmt.Sprintf("is joined to only %d of the %d other selected vertices", near(v, true), size-1)
		default:
			continue
		}
		found = append(found, Violation{Vertex: v, Reason: reason})
	}
	return found
}

// disconnected returns a violation at the first selected vertex, unless that reaches all the others.
func disconnected(walker *graph.Walker, selected []bool, size int) []Violation {
	first := slices.Index(selected, true)
	if first < 0 {
		return nil
	}
	reached := len(walker.Component(first, func(v int32) bool { return selected[v] }))
	if reached == size {
		return nil
	}
	reason := fmt.Sprintf("is connected to only %d of the %d other selected vertices", reached-1, size-1)
	return []Violation{{Vertex: first, Reason: reason}}
}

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

// validateShape refuses what has no one meaning together with the shape.
func (in *Instance) validateShape() error {
	pairwise, name := in.Shape == VertexCover || in.Shape == Clique, string(in.Shape)
	all := func(s Set) bool { least, ok := s.atLeast(); return ok && least == 0 }
	if in.Shape == Connected {
		name = "a connected set"
	}
	switch {
	case in.Shape == AnyShape:
	case !pairwise && in.Shape != Connected:
		return fmt.Errorf("unknown shape %.40q", in.Shape)
	case in.Graph.Directed() && in.Shape != VertexCover:
		return fmt.Errorf("%s needs an undirected graph: ignore the directions, by --undirected or G.to_undirected()", name)
	case in.Shape == Connected && in.Distance > 1:
		return errors.New("a connected set takes no distance, since that would change which vertices count as connected too")
	case pairwise && (!all(in.Sigma) || !all(in.Rho) || !in.Uniform() || len(in.Hyperedges) > 0 || in.Penalties != nil ||
		slices.ContainsFunc(in.Shifts, func(shift int64) bool { return shift != 0 })):
		return fmt.Errorf("%s counts no neighbours, and so takes no sets, shifts or penalties", name)
	}
	return nil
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
	if in.Shape == AnyShape {
		return nil
	}
	walker, first := graph.NewWalker(in.Graph), slices.Index(selected, true)
	size, _ := in.Measure(selected)
	near := func(v int, chosen bool) (count int) {
		for _, u := range walker.Within(v, max(1, in.Distance)) {
			if selected[u] == chosen {
				count++
			}
		}
		return count
	}
	for v := 0; v < len(selected) && len(found) < limit && in.Shape != Connected; v++ {
		switch {
		case in.Shape == VertexCover && !selected[v] && in.Graph.HasLoop(v):
			found = append(found, Violation{Vertex: v, Reason: "is not selected, and has a self-loop"})
		case in.Shape == VertexCover && !selected[v] && near(v, false) > 0:
			found = append(found, Violation{Vertex: v, Reason: "is not selected, and neither is one of its neighbours"})
		case in.Shape == Clique && selected[v] && near(v, true) < size-1:
			found = append(found, Violation{Vertex: v, Reason: fmt.Sprintf("is joined to only %d of the %d other selected vertices", near(v, true), size-1)})
		}
	}
	if in.Shape == Connected && first >= 0 && limit > 0 {
		if reached := len(walker.Component(first, func(v int32) bool { return selected[v] })); reached < size {
			found = append(found, Violation{Vertex: first, Reason: fmt.Sprintf("is connected to only %d of the %d other selected vertices", reached-1, size-1)})
		}
	}
	return found
}

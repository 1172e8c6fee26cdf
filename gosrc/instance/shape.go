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

	Restrained  Shape = "restrained"  // every other vertex has a neighbour that is not selected
	Paired      Shape = "paired"      // it induces a graph with a perfect matching
	Locating    Shape = "locating"    // no two other vertices have the same selected neighbours
	Identifying Shape = "identifying" // no two closed neighbourhoods meet it in the same way
	Power       Shape = "power"       // it observes every vertex: see Instance.Observed
)

// Reduced reports whether the shape is one of those that a reduction to rows states. It fixes the sets.
func (s Shape) Reduced() bool { return s == Restrained || s == Paired || s.separates() || s == Power }

func (s Shape) separates() bool { return s == Locating || s == Identifying }

// Pairwise reports whether the shape is a condition on pairs of vertices, which takes the place of the sets.
func (s Shape) Pairwise() bool { return s == VertexCover || s == Clique }

// validateShape refuses what has no one meaning together with the shape.
func (in *Instance) validateShape() error {
	name := string(in.Shape)
	if in.Shape == Connected {
		name = "a connected set"
	}
	switch {
	case in.ZeroInjection != nil && in.Shape != Power:
		return errors.New("zero-injection vertices belong to the problem power-dominating-set")
	case !fits(in.ZeroInjection, in.Graph.Order()):
		return fmt.Errorf("zero injection needs one entry for each of the %d vertices", in.Graph.Order())
	case in.Shape == AnyShape:
	case in.Shape.Reduced():
		return in.validateReduced()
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

// validateReduced is validateShape for a shape that is Reduced.
func (in *Instance) validateReduced() error {
	problem := in.Shape.problem()
	namedSets := in.Uniform() && in.Sigma.String() == problem.Sigma.String() && in.Rho.String() == problem.Rho.String()
	switch {
	case in.Graph.Directed() && !in.Shape.separates():
		return fmt.Errorf("%s needs an undirected graph: ignore the directions, "+
			"by --undirected or G.to_undirected()", problem.Name)
	case in.Distance > 1 && (in.Shape == Paired || in.Shape == Power):
		return fmt.Errorf("%s takes no distance, since that might or might not change which vertices are joined: "+
			"give the graph's power if it should", problem.Name)
	case !namedSets || in.shifted():
		return fmt.Errorf("%s takes no sets or shifts, since it asks more than a vertex's count", problem.Name)
	case in.Penalties != nil:
		return fmt.Errorf("%s takes no penalties, since it asks more than a vertex's count", problem.Name)
	}
	return nil
}

func (in *Instance) shifted() bool {
	return slices.ContainsFunc(in.Shifts, func(shift int64) bool { return shift != 0 })
}

// countsNeighbours reports whether the instance says anything about a vertex's count.
func (in *Instance) countsNeighbours() bool {
	all := func(s Set) bool {
		least, upward := s.atLeast()
		return upward && least == 0
	}
	anyCount := all(in.Sigma) && all(in.Rho) && in.Uniform()
	return !anyCount || in.shifted() || in.Penalties != nil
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
	switch in.Shape {
	case Connected:
		return disconnected(walker, selected, size)
	case Paired:
		return unpaired(in.Graph, selected)
	case Locating, Identifying:
		return in.confused(selected, limit)
	case Power:
		return in.unobserved(selected, limit)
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
		case in.Shape == Restrained && !selected[v] && near(v, false) == 0:
			reason = "is not selected, and has no neighbour that is not selected"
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

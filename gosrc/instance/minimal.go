package instance

import (
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/graph"
)

const onlyMonotone = "minimal solutions are for problems in which selecting more never breaks a condition"

// validateMinimal refuses to ask for minimal solutions where those have no one meaning, or no reduction.
func (in *Instance) validateMinimal() error {
	switch {
	case !in.Minimal:
		return nil
	case in.Shape == Connected || in.Shape == Power:
		return fmt.Errorf("minimal solutions of %s cannot be stated, since whether a vertex can be dropped "+
			"depends on the whole graph", in.Shape.ProblemName())
	case in.Shape == Clique || in.Shape == Restrained || in.Shape == Paired:
		return fmt.Errorf("%s, and in %s it can", onlyMonotone, in.Shape.ProblemName())
	case in.Penalties != nil:
		return errors.New("minimal solutions take no penalties, since any vertex could be dropped at a price")
	case in.Shape == VertexCover && slices.ContainsFunc(in.Constraints, func(c Constraint) bool { return c.Demanded }):
		return errors.New("a minimal vertex cover takes no sets to hit: give its edges as sets too")
	}
	for v := range in.Graph.Order() {
		unselected, rhoRises := in.LeastCount(v, false)
		selected, sigmaRises := in.LeastCount(v, true)
		selectingHarms := !sigmaRises || selected > unselected
		if !rhoRises || selectingHarms && in.Choice(v).Allows(true) {
			return fmt.Errorf(`%s: sigma and rho must be "j.." and "k.." with j at most k, and not %s and %s`,
				onlyMonotone, in.AllowedAt(v, true), in.AllowedAt(v, false))
		}
	}
	return nil
}

// LeastCount returns how many selected neighbours v needs under a selection of its own, if any more will do too.
func (in *Instance) LeastCount(v int, selected bool) (least int64, ok bool) {
	low, upward := in.AllowedAt(v, selected).atLeast()
	return max(low, in.Shift(v)) - in.Shift(v), upward
}

// spare returns up to limit vertices that can each be dropped from a selection that keeps all other conditions.
func (in *Instance) spare(selected []bool, count func(v int) int64, limit int) (found []Violation) {
	needed, walker := in.neededByDemands(selected), graph.NewWalker(in.Graph)
	separates := func(int32, []int32) bool { return false }
	if in.Shape.separates() {
		separates = in.separating(selected)
	}
	if in.Shape == VertexCover {
		in.markCovering(selected, needed)
	}
	breaksWithOneLess := func(u int32) bool {
		return !in.AllowedAt(int(u), selected[u]).Contains(count(int(u)) - 1 + in.Shift(int(u)))
	}
	for v := 0; v < len(selected) && len(found) < limit; v++ {
		if !selected[v] || needed[v] || !in.AllowedAt(v, false).Contains(count(v)+in.Shift(v)) {
			continue
		}
		near := walker.Within(v, max(1, in.Distance))
		counted := in.Shape != VertexCover && slices.ContainsFunc(near, breaksWithOneLess)
		if !counted && !separates(int32(v), near) {
			found = append(found, Violation{Vertex: v, Reason: "can be dropped, so the solution is not minimal"})
		}
	}
	return found
}

// neededByDemands returns the vertices without which a selection would fall short of a demand.
func (in *Instance) neededByDemands(selected []bool) []bool {
	needed, times := make([]bool, len(selected)), make([]int64, len(selected))
	for i := range in.Constraints {
		c := &in.Constraints[i]
		if !c.Demanded {
			continue
		}
		sum := c.Sum(selected)
		for _, v := range c.Vertices {
			times[v]++
			needed[v] = needed[v] || !c.Allowed.Contains(sum-times[v])
		}
		for _, v := range c.Vertices {
			times[v] = 0
		}
	}
	return needed
}

// markCovering marks the vertices of a cover that are the only selected end of some edge.
func (in *Instance) markCovering(selected, needed []bool) {
	walker := graph.NewWalker(in.Graph)
	for v := range selected {
		needed[v] = needed[v] || in.Graph.HasLoop(v)
		for _, u := range walker.Within(v, max(1, in.Distance)) {
			needed[v] = needed[v] || !selected[u]
			needed[u] = needed[u] || !selected[v]
		}
	}
}

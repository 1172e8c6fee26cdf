// Package oracle gives tests random instances, and their answers by brute force.
package oracle

import (
	"fmt"
	"math/bits"
	"slices"

	"resdom/gosrc/instance"
)

// Solution is a selection of a small instance, with vertex v as bit v of Set.
type Solution struct {
	Set    uint32
	Size   int
	Weight int64
	Fine   int64 // the penalties that it pays; Best moves them into the weight
}

// Solutions returns every solution of an instance of up to about 20 vertices.
func Solutions(in *instance.Instance) []Solution {
	if in.Minimal {
		return minimalSolutions(in)
	}
	n := in.Graph.Order()
	var solutions []Solution
	near := neighbourhoods(in)
	for set := range uint32(1) << n {
		s, holds := Solution{Set: set}, true
		for v := 0; v < n && holds; v++ {
			selected := has(set, v)
			keeps := in.AllowedAt(v, selected).Contains(in.Shift(v) + int64(bits.OnesCount32(set&near[v])))
			holds = in.Choice(v).Allows(selected) && (keeps || in.Penalty(v) >= 0) && shapedAt(in, set, v, near[v])
			if !keeps {
				s.Fine += in.Penalty(v)
			}
			if selected {
				s.Size++
				s.Weight += in.Weight(v)
			}
		}
		if !holds || !keepsRelations(in, set) || !keepsConstraints(in, set) {
			continue
		}
		if shaped(in, set, near) {
			solutions = append(solutions, s)
		}
	}
	return solutions
}

func has[V int | int32](set uint32, v V) bool { return set>>v&1 != 0 }

// shapedAt reports whether a set is a vertex cover or a clique around one vertex, if it has to be.
func shapedAt(in *instance.Instance, set uint32, v int, near uint32) bool {
	switch {
	case in.Shape == instance.VertexCover && !has(set, v):
		return near&^set == 0 && !in.Graph.HasLoop(v)
	case in.Shape == instance.Clique && has(set, v):
		return set&^near == 1<<v
	}
	return true
}

func keepsRelations(in *instance.Instance, set uint32) bool {
	for _, r := range in.Relations {
		own := make([]bool, len(r.Scope))
		for i, v := range r.Scope {
			own[i] = has(set, v)
		}
		if !slices.ContainsFunc(r.Accepted, func(accepted []bool) bool { return slices.Equal(accepted, own) }) {
			return false
		}
	}
	return true
}

func keepsConstraints(in *instance.Instance, set uint32) bool {
	for _, c := range in.Constraints {
		var sum int64
		for place, v := range c.Vertices {
			if has(set, v) {
				sum += c.Coefficient(place)
			}
		}
		if !c.Allowed.Contains(sum) {
			return false
		}
	}
	return true
}

// spread adds to a set its neighbours within another, this many times.
func spread(set, within uint32, near []uint32, times int) uint32 {
	for range times {
		before := set
		for v := range near {
			set |= near[v] & within * (before >> v & 1)
		}
	}
	return set
}

// neighbourhoods returns the vertices that each one counts.
func neighbourhoods(in *instance.Instance) []uint32 {
	step, near := make([]uint32, in.Graph.Order()), make([]uint32, in.Graph.Order())
	for v := range step {
		for _, u := range in.Graph.Predecessors(v) {
			step[v] |= 1 << u
		}
	}
	for v := range near {
		near[v] = spread(1<<v, ^uint32(0), step, max(1, in.Distance)) &^ (1 << v)
	}
	return near
}

// Best returns the solutions that an objective likes best, among those of one size if it is given.
func Best(solutions []Solution, objective instance.Objective, size *int) []Solution {
	var best []Solution
	for _, s := range solutions {
		if objective == instance.Max {
			s.Fine = -s.Fine
		}
		s.Weight += s.Fine
		s.Fine = 0
		switch {
		case size != nil && s.Size != *size:
		case len(best) == 0 || s.Weight == best[0].Weight || objective != instance.Min && objective != instance.Max:
			best = append(best, s)
		case s.Weight < best[0].Weight == (objective == instance.Min):
			best = append(best[:0], s)
		}
	}
	return best
}

// Sizes returns the distinct sizes of the solutions, ascending.
func Sizes(solutions []Solution) []int {
	sizes := []int{}
	for _, s := range solutions {
		sizes = append(sizes, s.Size)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// Describe returns an instance in full, for a failure's message.
func Describe(in *instance.Instance) string {
	var arcs []string
	for u := range in.Graph.Order() {
		if in.Graph.HasLoop(u) {
			arcs = append(arcs, fmt.Sprintf("%d-%[1]d", u))
		}
		for _, v := range in.Graph.Successors(u) {
			if in.Graph.Directed() || u < int(v) {
				arcs = append(arcs, fmt.Sprintf("%d-%d", u, v))
			}
		}
	}
	var constraints []string
	for _, c := range in.Constraints {
		constraints = append(constraints, fmt.Sprintf("%v*%v in %q demanded=%v",
			c.Coefficients, c.Vertices, c.Allowed, c.Demanded))
	}
	return fmt.Sprintf("n=%d directed=%v edges=%v sigma=%q rho=%q own=%v %v shape=%q objective=%q distance=%d "+
		"shifts=%v weights=%v penalties=%v choices=%v relations=%v constraints=%v minimal=%v zero-injection=%v",
		in.Graph.Order(), in.Graph.Directed(), arcs, in.Sigma, in.Rho, in.SigmaAt, in.RhoAt, in.Shape, in.Objective,
		in.Distance, in.Shifts, in.Weights, in.Penalties, in.Choices, in.Relations, constraints, in.Minimal,
		in.ZeroInjection)
}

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
	n := in.Graph.Order()
	var solutions []Solution
	near := neighbourhoods(in)
	for set := range uint32(1) << n {
		s, holds := Solution{Set: set}, true
		for v := 0; v < n && holds; v++ {
			selected, count := set>>v&1 != 0, in.Shift(v)+int64(bits.OnesCount32(set&near[v]))
			keeps := in.AllowedAt(v, selected).Contains(count)
			holds = in.Choice(v).Allows(selected) && (keeps || in.Penalty(v) >= 0) &&
				!(in.Shape == instance.VertexCover && !selected && near[v]&^set != 0) && !(in.Shape == instance.Clique && selected && set&^near[v] != 1<<v)
			if in.Shape == instance.VertexCover && !selected && in.Graph.HasLoop(v) {
				holds = false
			}
			if !keeps {
				s.Fine += in.Penalty(v)
			}
			if selected {
				s.Size, s.Weight = s.Size+1, s.Weight+in.Weight(v)
			}
		}
		for _, r := range in.Relations {
			var scope uint32
			for _, v := range r.Scope {
				scope |= 1 << v
			}
			holds = holds && slices.ContainsFunc(r.Accepted, func(accepted []bool) bool {
				var row uint32
				for i, selected := range accepted {
					if selected {
						row |= 1 << r.Scope[i]
					}
				}
				return row == set&scope
			})
		}
		for _, members := range in.Hyperedges {
			holds = holds && slices.ContainsFunc(members, func(v int32) bool { return set>>v&1 != 0 })
		}
		if holds && (in.Shape != instance.Connected || spread(set&-set, set, near, n) == set) {
			solutions = append(solutions, s)
		}
	}
	return solutions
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
		s.Weight, s.Fine = s.Weight+s.Fine, 0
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
	return fmt.Sprintf("n=%d directed=%v edges=%v sigma=%q rho=%q shifts=%v weights=%v choices=%v relations=%v own=%v %v shape=%q distance=%d penalties=%v hyperedges=%v",
		in.Graph.Order(), in.Graph.Directed(), arcs, in.Sigma, in.Rho, in.Shifts, in.Weights, in.Choices, in.Relations, in.SigmaAt, in.RhoAt,
		in.Shape, in.Distance, in.Penalties, in.Hyperedges)
}

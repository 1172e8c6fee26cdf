// Package oracle gives tests random instances, and their answers by brute force.
package oracle

import (
	"fmt"
	"slices"

	"resdom/gosrc/instance"
)

// Solution is a selection of a small instance, with vertex v as bit v of Set.
type Solution struct {
	Set    uint32
	Size   int
	Weight int64
}

// Solutions returns every solution of an instance of up to about 20 vertices.
func Solutions(in *instance.Instance) []Solution {
	n := in.Graph.Order()
	var solutions []Solution
	for set := range uint32(1) << n {
		s, holds := Solution{Set: set}, true
		for v := 0; v < n && holds; v++ {
			selected, count := set>>v&1 != 0, in.Shift(v)
			for _, u := range in.Graph.Predecessors(v) {
				count += int64(set >> u & 1)
			}
			holds = in.Choice(v).Allows(selected) && in.AllowedAt(v, selected).Contains(count)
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
		if holds {
			solutions = append(solutions, s)
		}
	}
	return solutions
}

// Best returns the solutions that an objective likes best, among those of one size if it is given.
func Best(solutions []Solution, objective instance.Objective, size *int) []Solution {
	var best []Solution
	for _, s := range solutions {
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
		for _, v := range in.Graph.Successors(u) {
			if in.Graph.Directed() || u < int(v) {
				arcs = append(arcs, fmt.Sprintf("%d-%d", u, v))
			}
		}
	}
	return fmt.Sprintf("n=%d directed=%v edges=%v sigma=%q rho=%q shifts=%v weights=%v choices=%v relations=%v own=%v %v",
		in.Graph.Order(), in.Graph.Directed(), arcs, in.Sigma, in.Rho, in.Shifts, in.Weights, in.Choices, in.Relations, in.SigmaAt, in.RhoAt)
}

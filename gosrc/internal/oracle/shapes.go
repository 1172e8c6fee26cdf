package oracle

import (
	"math/bits"
	"slices"

	"resdom/gosrc/instance"
)

// shaped reports whether a set has the instance's shape, as far as shapedAt cannot tell.
func shaped(in *instance.Instance, set uint32, near []uint32) bool {
	switch in.Shape {
	case instance.Connected:
		return spread(set&-set, set, near, len(near)) == set
	case instance.Restrained:
		for v := range near {
			if !has(set, v) && near[v]&^set == 0 {
				return false
			}
		}
	case instance.Paired:
		return paired(set, near)
	case instance.Locating, instance.Identifying:
		return separated(set, near, in.Shape == instance.Identifying)
	case instance.Power:
		return observed(in, set, near) == 1<<len(near)-1
	}
	return true
}

// paired tries each partner for a set's first vertex.
func paired(set uint32, near []uint32) bool {
	if set == 0 {
		return true
	}
	v := bits.TrailingZeros32(set)
	for u := range near {
		if has(set&near[v], u) && paired(set&^(1<<v|1<<u), near) {
			return true
		}
	}
	return false
}

// separated reports whether no two vertices see the same of a set: in their closed neighbourhoods, or else in their
// open ones and outside the set.
func separated(set uint32, near []uint32, closed bool) bool {
	var seen []uint32
	for v := range near {
		if has(set, v) && !closed {
			continue
		}
		view := set & (near[v] | 1<<v)
		if slices.Contains(seen, view) {
			return false
		}
		seen = append(seen, view)
	}
	return true
}

// observed applies the rules of power domination as often as there are vertices.
func observed(in *instance.Instance, set uint32, near []uint32) uint32 {
	seen := spread(set, ^uint32(0), near, 1)
	for range near {
		for v, around := range near {
			passesOn := in.ZeroInjection == nil || in.ZeroInjection[v]
			if passesOn && has(seen, v) && bits.OnesCount32(around&^seen) == 1 {
				seen |= around
			}
			if passesOn && in.ZeroInjection != nil && around != 0 && around&^seen == 0 {
				seen |= 1 << v
			}
		}
	}
	return seen
}

// minimalSolutions keeps the solutions that, less any one vertex, break a set, the shape or a demand.
func minimalSolutions(in *instance.Instance) []Solution {
	filtered := *in
	filtered.Minimal = false
	bare := filtered
	bare.Choices, bare.Relations = nil, nil
	bare.Constraints = slices.DeleteFunc(slices.Clone(in.Constraints), func(c instance.Constraint) bool {
		return !c.Demanded
	})
	holds := map[uint32]bool{}
	for _, s := range Solutions(&bare) {
		holds[s.Set] = true
	}
	return slices.DeleteFunc(Solutions(&filtered), func(s Solution) bool {
		for v := range in.Graph.Order() {
			if has(s.Set, v) && holds[s.Set&^(1<<v)] {
				return true
			}
		}
		return false
	})
}

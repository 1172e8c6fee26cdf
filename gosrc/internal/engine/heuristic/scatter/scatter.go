// Package scatter finds a rough solution on the graph itself, in near-linear time. It serves a run that is stopped
// before its model is built: at a distance the model can be hundreds of times as large as the graph.
package scatter

import (
	"math/bits"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// Takes reports whether vertices that are spread out have a chance to solve an instance.
func Takes(in *instance.Instance) bool {
	_, _, residues := in.Residues()
	hardResidues := residues && in.Penalties == nil
	_, sizeIndex := in.ExactSize()
	onlySize := len(in.Constraints) == int(model.Bit(sizeIndex >= 0))
	return in.Shape != instance.Connected && !hardResidues && onlySize
}

// Solution returns a solution of an instance that it takes, or nil.
func Solution(in *instance.Instance) []bool {
	selected := scattered(in)
	if size, index := in.ExactSize(); index >= 0 {
		resize(selected, size)
	}
	if len(in.Violations(selected, 1)) > 0 {
		return nil
	}
	return selected
}

// scattered returns a selection that suits the instance's shape and sets. It need not be a solution.
func scattered(in *instance.Instance) []bool {
	g, radius := in.Graph, min(max(1, in.Distance), in.Graph.Order())
	dominates, paired := !in.Rho.Contains(0), !in.Sigma.Contains(0)
	mayCrowd := dominates && in.Sigma.Contains(2) && in.Choices == nil
	barred := func(v int32) bool { return !in.Choice(int(v)).Allows(in.Shape != instance.VertexCover) }
	order := slices.DeleteFunc(byDegree(g), barred)
	if dominates && !mayCrowd || in.Shape == instance.Clique {
		slices.Reverse(order)
	}
	if in.Shape == instance.Clique {
		return ball(g, order[:min(1, len(order))], radius/2)
	}
	if !dominates && !in.Rho.Contains(2) { // no vertex may be reached twice
		radius *= 2
	}
	s := graph.NewScatter(g, radius)
	for _, v := range order {
		if s.Reached(v) {
			continue
		}
		if mayCrowd {
			v = climb(g, v, radius)
		}
		if paired && !s.Reached(v) {
			near := g.Predecessors(int(v))
			at := slices.IndexFunc(near, func(u int32) bool { return dominates || !s.Reached(u) })
			if at < 0 {
				continue
			}
			s.Select(near[at])
		}
		s.Select(v)
	}
	if in.Shape == instance.VertexCover {
		for v := range s.Selected {
			s.Selected[v] = !s.Selected[v]
		}
	}
	return s.Selected
}

// climb returns a busy vertex that reaches v in at most so many steps.
func climb(g *graph.Graph, v int32, steps int) int32 {
	const longestClimb = 8
	for range min(steps, longestClimb) {
		busiest := v
		for _, u := range g.Predecessors(int(v)) {
			if len(g.Successors(int(u))) >= len(g.Successors(int(busiest))) {
				busiest = u
			}
		}
		if busiest == v {
			break
		}
		v = busiest
	}
	return v
}

// resize pads a selection with the first vertices, or trims it of those.
func resize(selected []bool, size int) {
	missing := size
	for _, chosen := range selected {
		missing -= int(model.Bit(chosen))
	}
	for v := 0; v < len(selected) && missing != 0; v++ {
		if pad := missing > 0; selected[v] != pad {
			selected[v] = pad
			missing -= 2*int(model.Bit(pad)) - 1
		}
	}
}

// ball selects the vertices within some steps of the centres.
func ball(g *graph.Graph, centres []int32, radius int) []bool {
	s := graph.NewScatter(g, radius)
	for _, v := range centres {
		s.Select(v)
	}
	for v := range s.Selected {
		s.Selected[v] = s.Reached(int32(v))
	}
	return s.Selected
}

// byDegree returns the vertices by ascending degree, in linear time. Degrees from 64 on go by their length in bits.
func byDegree(g *graph.Graph) []int32 {
	const exact = 64
	var classes [exact + 32][]int32
	for v := range g.Order() {
		class := len(g.Successors(v))
		if class >= exact {
			class = exact + bits.Len(uint(class))
		}
		classes[class] = append(classes[class], int32(v))
	}
	return slices.Concat(classes[:]...)
}

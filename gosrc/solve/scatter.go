package solve

import (
	"math/bits"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Where the model takes long to build, a rough solution is first sought on the graph itself. At a distance
// the model can be hundreds of times as large as the graph, and with penalties several times.

// scatterName is the engine whose switch this obeys, and that gets the credit.
const scatterName = "greedy"

// slowToCompile reports whether the model and its first solution may take longer than a stop can wait.
func (j *job) slowToCompile(in *instance.Instance) bool {
	const plainFactor = 15
	extent, from := float64(in.Graph.Order()+in.Graph.Size()), j.Params.Of(params.FirstSolutionFrom)
	switch {
	case in.Distance > 1:
		return model.PowerArcs(in.Graph, in.Distance, j.Memory)/2 >= from
	case in.Penalties != nil:
		return extent >= from
	}
	return extent >= plainFactor*from && in.Shape != instance.Clique && j.Leeway(extent) <= 0
}

// scatter gives the result a first solution, if the model is slow to compile and a simple rule finds one.
func (j *job) scatter(p *problem, result *Result) {
	in := p.in
	_, _, residues := in.Residues()
	hopeless := in.Shape == instance.Connected || residues && in.Penalties == nil || len(in.Hyperedges) > 0
	stoppable := j.Memory.Context().Done() != nil
	if hopeless || !j.Salvages || !stoppable || !j.Params.Runs(scatterName) || !j.slowToCompile(in) {
		return
	}
	selected := scattered(in)
	if p.question.Size != nil && !resize(selected, *p.question.Size) {
		return
	}
	if len(in.Violations(selected, 1)) > 0 {
		return
	}
	result.Status, result.Broken = Feasible, in.Broken(selected)
	result.Selected = slices.DeleteFunc(model.Indices(len(selected)), func(v int32) bool { return !selected[v] })
	_, result.Weight = in.Measure(selected)
	result.Weight += in.Fine(result.Broken, p.objective)
	j.Stats.FoundBy = []string{scatterName}
	j.keepResult(*result)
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

// resize pads a selection with the first vertices, or trims it of those, and reports whether it then has the size.
func resize(selected []bool, size int) bool {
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
	return missing == 0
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

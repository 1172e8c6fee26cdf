package model

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// edgeBytes is about what an edge of a graph takes, until it is in a model.
const edgeBytes = 80

// enoughPerArc is about what a whole run takes for each arc of a derived graph.
const enoughPerArc = 200

// PowerArcs estimates from a sample how many pairs of a large graph are within some steps, and returns 0 for a small
// one. It unwinds if far too many are for the memory.
func PowerArcs(g *graph.Graph, steps int, memory *budget.Budget) (arcs float64) {
	const samples, doubt = 100, 4
	walker, n := graph.NewWalker(g), g.Order()
	for v, stride := 0, n/samples; stride > 1 && v < n; v += stride {
		arcs += float64(stride * len(walker.Within(v, steps)))
		whole := arcs * float64(n) / float64(v+stride)
		memory.Expect(whole*enoughPerArc, func() { memory.Require(arcs / 2 * edgeBytes / doubt) })
		memory.Poll()
	}
	return arcs
}

// power returns the graph that joins each vertex to those within some steps.
func power(g *graph.Graph, steps int, memory *budget.Budget) *graph.Graph {
	walker, n := graph.NewWalker(g), g.Order()
	var ends []int32
	memory.Expect(PowerArcs(g, steps, memory)*enoughPerArc, func() {
		for v := range n {
			before := len(ends)
			for _, u := range walker.Within(v, steps) {
				if g.Directed() || int(u) > v {
					ends = append(ends, int32(v), u)
				}
			}
			memory.Reserve(int64(len(ends)-before) / 2 * edgeBytes)
			memory.Poll()
		}
	})
	return build(n, ends, g.Directed())
}

// build returns a graph, or unwinds if it is past the limits.
func build(n int, ends []int32, directed bool) *graph.Graph {
	if len(ends)/2 > graph.MaxEdges {
		budget.Abort(&budget.Exceeded{})
	}
	if directed {
		return budget.Must(graph.NewDirected(n, ends))
	}
	return budget.Must(graph.New(n, ends))
}

// beside returns choices that also exclude each vertex that is not joined to all the included ones.
func beside(g *graph.Graph, choices []instance.Choices) []instance.Choices {
	joined, included := make([]int32, len(choices)), int32(0)
	for v, choice := range choices {
		if choice&instance.Include != 0 {
			included++
			joined[v]++
			for _, u := range g.Neighbours(v) {
				joined[u]++
			}
		}
	}
	choices = slices.Clone(choices)
	for v, count := range joined {
		if count < included {
			choices[v] |= instance.Exclude
		}
	}
	return choices
}

// withClique returns a model whose variables' rows are trivial, with the demand that its selection be a clique of the
// graph that it came from. The graph is complemented if the question says that it is dense, or has no way for the
// other constraints.
func withClique(rest Part, whole *graph.Graph, q Question, memory *budget.Budget) *Model {
	g, n := whole, rest.Variables()
	if n < whole.Order() {
		var ends []int32
		for v, source := range rest.Sources[:n] {
			for _, other := range whole.Neighbours(int(source)) {
				if u, free := slices.BinarySearch(rest.Sources[:v], other); free {
					ends = append(ends, int32(u), int32(v))
				}
			}
		}
		g = build(n, ends, false)
	}
	pairs := int64(n) * int64(n-1) / 2
	onlySize := len(rest.Rows) == n+int(Bit(rest.Sized))
	fewRows := q.ByRoots && len(rest.Rows) <= n+mostSides
	if float64(g.Size()) < q.Dense*float64(pairs) && len(rest.Relations) == 0 && (onlySize || fewRows) {
		return &Model{Costs: rest.Costs, Rows: rest.Rows, Sized: rest.Sized, Clique: g}
	}
	// A clique of a graph is an independent set of its complement.
	memory.Reserve((pairs - int64(g.Size())) * edgeBytes)
	ends := make([]int32, 0, 2*(pairs-int64(g.Size())))
	for v := range int32(n) {
		joined := g.Neighbours(int(v))
		for u := range v {
			if len(joined) > 0 && joined[0] == u {
				joined = joined[1:]
			} else {
				ends = append(ends, u, v)
			}
		}
		memory.Poll()
	}
	m := independentSets(build(n, ends, false), rest.Costs)
	m.Relations = rest.Relations
	for v := range m.Rows {
		m.Rows[v].Origin = rest.Rows[v].Origin
	}
	if !onlySize {
		m.mirror = nil
	}
	m.Rows = append(m.Rows, rest.Rows[n:]...)
	m.Sized = rest.Sized
	return m
}

// Complemented returns a part of a graph's vertices as a model whose rows also ask for a clique.
func Complemented(part Part, whole *graph.Graph, memory *budget.Budget) *Model {
	return withClique(part, whole, Question{}, memory)
}

// ConflictRows returns the rows whose solutions are a graph's independent sets.
func ConflictRows(g *graph.Graph) []Row { return independentSets(g, make([]int64, g.Order())).Rows }

func independentSets(g *graph.Graph, costs []int64) *Model {
	return Compile(&instance.Instance{Graph: g, Sigma: zero, Rho: everything}, costs)
}

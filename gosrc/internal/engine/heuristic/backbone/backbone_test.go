package backbone

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// connectedDomination returns a model, which is nil if the choices contradict each other.
func connectedDomination(g *graph.Graph, costs []int64, choices []instance.Choices, size *int) *model.Model {
	in := &instance.Instance{
		Graph: g, Sigma: oracle.Set("all"), Rho: oracle.Set("1.."), Shape: instance.Connected, Choices: choices,
	}
	return model.Encode(oracle.Query{Size: size}.On(in), model.Question{Costs: costs}, oracle.Plenty()).Rest.Model
}

// randomGraph returns a connected graph: a tree with some further edges.
func randomGraph(s oracle.Source, n int) *graph.Graph {
	var ends []int32
	for v := int32(1); int(v) < n; v++ {
		for range 1 + s.IntN(2) {
			ends = append(ends, v, s.Int32N(v))
		}
	}
	return oracle.Must(graph.New(n, ends))
}

func TestSmallGraphsMostlyReachTheOptimum(t *testing.T) {
	t.Parallel()
	feasible, reached := 0, 0
	for seed := range oracle.Seeds(300, 3000) {
		s := oracle.NewSource(seed)
		n := 4 + s.IntN(8)
		costs, choices := make([]int64, n), make([]instance.Choices, n)
		for v := range costs {
			costs[v] = 1 + s.Int64N(1+int64(seed%4))
		}
		choices[s.IntN(n)] = instance.Choices(seed % 3) // free, included or excluded
		m := connectedDomination(randomGraph(s, n), costs, choices, nil)
		task, least := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 3e5), oracle.Least(m)
		if task == nil {
			continue
		}
		if task.Bound > least {
			t.Fatalf("seed %d: the bound %d is above the optimum, %d", seed, task.Bound, least)
		}
		if least != model.Unsolved {
			feasible++
			reached += int(model.Bit(task.Cost == least))
		}
	}
	if feasible < 200 || reached < feasible*95/100 {
		t.Errorf("%d of %d are optimal", reached, feasible)
	}
}

func TestStartsAreSolutionsOfTheirSize(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(200, 2000) {
		s := oracle.NewSource(seed)
		n := 4 + s.IntN(30)
		var size *int
		if seed%2 == 0 {
			size = new(n - 1) // no start needs every vertex
		}
		m := connectedDomination(randomGraph(s, n), slices.Repeat([]int64{1}, n), nil, size)
		for _, selected := range [][]bool{Start(m, oracle.Plenty()), QuickStart(m, oracle.Plenty())} {
			if selected == nil || !m.Holds(selected) {
				t.Fatalf("seed %d: %v is no solution", seed, selected)
			}
		}
	}
}

func TestAnnealingBeatsTheStartOnAGrid(t *testing.T) {
	t.Parallel()
	const least = 30 // as the exact engines prove
	m := connectedDomination(oracle.Grid(9, 9), slices.Repeat([]int64{1}, 81), nil, nil)
	start := oracle.Run(t, Greedy, engine.Setting{}, m, engine.Query{}, 1e6)
	annealed := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e8)
	if start.Cost <= least || annealed.Cost != least {
		t.Errorf("the start has %d vertices, and annealing leaves %d", start.Cost, annealed.Cost)
	}
}

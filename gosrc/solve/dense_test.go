package solve_test

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

var most = oracle.Query{Objective: instance.Max}

// formula returns the graph of a random 3-CNF formula, with some further edges.
func formula(s oracle.Source, variables, clauses, stray int) *graph.Graph {
	var ends []int32
	for v := range int32(variables) {
		ends = append(ends, 2*v, 2*v+1)
	}
	for c := range clauses {
		first := int32(2*variables + 3*c)
		for i := range int32(3) {
			ends = append(ends, first+i, first+(i+1)%3, first+i, s.Int32N(int32(2*variables)))
		}
	}
	n := 2*variables + 3*clauses
	for range 2 * stray {
		ends = append(ends, s.Int32N(int32(n)))
	}
	return oracle.Must(graph.New(n, ends))
}

func TestAFormulaKeepsTheOptimumOfItsGraph(t *testing.T) {
	t.Parallel()
	restated, finders := 0, map[string]int{}
	for seed := range rounds(150) {
		s := oracle.NewSource(seed)
		variables := 1 + s.IntN(12)
		in := problem("independent-set", formula(s, variables, 1+s.IntN(5*variables), s.IntN(2)*s.IntN(4)))
		plain := solve.Options{Params: settings("packing.formula=off")}
		want := oracle.Must(solve.Solve(background, most.On(in), plain))
		few := settings("tables=off bounded-tables=off local=off greedy=off bitcover=off")
		few[[]string{"formula", "probsat"}[seed%2]] = "off"
		got := oracle.Must(solve.Solve(background, most.On(in), solve.Options{Params: few}))
		if got.Status != solve.Optimal || got.Weight != want.Weight {
			t.Fatalf("seed %d: got %s %d, want %d", seed, got.Status, got.Weight, want.Weight)
		}
		restated += min(1, got.Stats.Rules["packing.formula"])
		for name := range got.Stats.Spent {
			finders[name]++
		}
	}
	if restated < rounds(100) || !testing.Short() && min(finders["formula"], finders["probsat"]) == 0 {
		t.Errorf("%d graphs were restated, and these engines ran: %v", restated, finders)
	}
}

// Weights that break ties between independent sets of one size take the search for unequal gains.
func TestDenseSearchesAgreeOnAnyThreads(t *testing.T) {
	t.Parallel()
	for seed := range rounds(10) {
		s := oracle.NewSource(seed)
		n := 100 + s.IntN(80)
		g := randomGraph(s, n, n*n/(3+s.IntN(3)))
		solo := settings("local=off plateau=off greedy=off cut=off cdcl=off branch=off schedule.lead-growth=1e5")
		for _, name := range []string{"independent-set", "dominating-set"} {
			in, query := problem(name, g), oracle.Query{Objective: oracle.Must(instance.LookUp(name)).Objective}
			one := oracle.Must(solve.Solve(background, query.On(in), solve.Options{Params: solo, Threads: 1}))
			several := oracle.Must(solve.Solve(background, query.On(in), solve.Options{Params: solo, Threads: 3}))
			if one.Status != solve.Optimal || !slices.Equal(one.Selected, several.Selected) {
				t.Fatalf("seed %d, %s: got %v and %v", seed, name, one.Selected, several.Selected)
			}
			if query.Objective == instance.Max {
				for v := range n {
					in.Weights = append(in.Weights, int64(1000+v%2))
				}
				weighted := oracle.Must(solve.Solve(background, query.On(in), solve.Options{}))
				if len(weighted.Selected) != len(one.Selected) {
					t.Fatalf("seed %d: got %d vertices, and with weights %d", seed, len(one.Selected),
						len(weighted.Selected))
				}
			}
		}
	}
}

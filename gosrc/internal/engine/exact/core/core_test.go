package core

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cut"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// cover returns a domination problem whose costs are equal, small, or too many digits apart for a price.
func cover(s oracle.Source, n, percent int) *model.Model {
	var ends []int32
	for range n * n * percent / 200 {
		ends = append(ends, s.Int32N(int32(n)), s.Int32N(int32(n)))
	}
	in := &instance.Instance{
		Graph: oracle.Must(graph.New(n, ends)),
		Sigma: oracle.Set([]string{"all", "1.."}[s.IntN(2)]),
		Rho:   oracle.Set("1.."),
	}
	costs, kind := make([]int64, n), s.IntN(5)
	for v := range costs {
		costs[v] = []int64{3, 1 + s.Int64N(9), 7 * (1 + s.Int64N(100)), 1<<40 + s.Int64N(4), 1 << s.IntN(45)}[kind]
	}
	return model.Compile(in, costs)
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 3000) {
		s := oracle.NewSource(seed)
		m := cover(s, 1+s.IntN(12), s.IntN(80))
		task := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e10)
		if !task.Proved() || task.Cost != oracle.Least(m) {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, oracle.Least(m))
		}
	}
}

func TestAgreesWithBranchAndCutAtAnyThreadCount(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(10, 40) {
		s := oracle.NewSource(seed)
		m := cover(s, 40+s.IntN(40), 10+s.IntN(25))
		want := oracle.Run(t, cut.Engine, engine.Setting{}, m, engine.Query{}, 1e11)
		var first []bool
		for _, threads := range []int{1, 3} {
			task := engine.NewTask(&engine.Setting{}, m, engine.Query{}, engine.Blank, oracle.Plenty())
			task.Threads = threads
			run(task)
			if !want.Proved() || task.Cost != want.Cost || first != nil && !slices.Equal(first, task.Best) {
				t.Fatalf("seed %d, %d threads: got %d, want %d", seed, threads, task.Cost, want.Cost)
			}
			first = task.Best
		}
	}
}

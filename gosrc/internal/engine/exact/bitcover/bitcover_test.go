package bitcover

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func domination(s oracle.Source, n, percent int) *model.Model {
	var ends []int32
	for range n * n * percent / 200 {
		ends = append(ends, s.Int32N(int32(n)), s.Int32N(int32(n)))
	}
	in := &instance.Instance{
		Graph: oracle.Must(graph.New(n, ends)),
		Sigma: oracle.Set([]string{"all", "1.."}[s.IntN(2)]),
		Rho:   oracle.Set("1.."),
	}
	return model.Compile(in, slices.Repeat([]int64{1 + s.Int64N(3)}, n))
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(400, 1500) {
		s := oracle.NewSource(seed)
		m := domination(s, 1+s.IntN(12), s.IntN(80))
		task := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e10)
		if !task.Proved() || task.Cost != oracle.Least(m) {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, oracle.Least(m))
		}
	}
}

func TestAgreesWithClauseLearningOnSeveralWords(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(4, 12) {
		s := oracle.NewSource(seed)
		m := domination(s, 30+s.IntN(45), 25+s.IntN(50))
		got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e10)
		want := oracle.Run(t, cdcl.Engine, engine.Setting{}, m, engine.Query{}, 1e11)
		if !got.Proved() || !want.Proved() || got.Cost != want.Cost {
			t.Fatalf("seed %d: got %d, want %d", seed, got.Cost, want.Cost)
		}
	}
}

// The search has no heuristic beside it here, so it shows if symmetry has lost the optimum.
func TestSymmetryAndConflictsLoseNoOptimum(t *testing.T) {
	t.Parallel()
	names, symmetric := []string{"dominating-set", "total-dominating-set", "independent-dominating-set"}, 0
	for seed := range oracle.Seeds(60, 3000) {
		s := oracle.NewSource(seed)
		m := oracle.Compile(s.Symmetric(names[seed%3], 12+s.IntN(24), false), nil)
		got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e11)
		want := oracle.Run(t, cdcl.Engine, engine.Setting{}, m, engine.Query{}, 1e11)
		if !got.Proved() || !want.Proved() || got.Cost != want.Cost {
			t.Fatalf("seed %d: got %d, want %d", seed, got.Cost, want.Cost)
		}
		symmetric += int(model.Bit(got.Symmetries > 0))
	}
	if symmetric == 0 {
		t.Error("no symmetry was used")
	}
}

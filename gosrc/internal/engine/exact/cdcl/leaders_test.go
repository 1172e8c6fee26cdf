package cdcl

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestLeadersLoseNoOptimum(t *testing.T) {
	t.Parallel()
	names := []string{"dominating-set", "perfect-dominating-set", "independent-dominating-set", "induced-matching"}
	symmetric := 0
	for seed := range oracle.Seeds(100, 2000) {
		s := oracle.NewSource(seed)
		m := oracle.Compile(s.Symmetric(names[seed%len(names)], 6+s.IntN(9), true), nil)
		e := engine.Engine{Bid: engine.Unplanned(func(task *engine.Task) {
			o := newOptimiser(task)
			o.load(m)
			generators := symmetry.Find(m, 1e9, task.Memory, task.Spend).Generators
			symmetric += int(model.Bit(len(generators) > 0))
			o.breakSymmetry(generators)
			o.run()
		})}
		got := oracle.Run(t, e, engine.Setting{}, m, engine.Query{}, 1e10)
		if want := oracle.Least(m); got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
	if symmetric == 0 {
		t.Error("no model had symmetry")
	}
}

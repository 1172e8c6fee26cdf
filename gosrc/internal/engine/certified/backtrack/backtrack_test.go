package backtrack

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// The proofs themselves are checked in package solve, by VeriPB.
func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	seeds, feasible := oracle.Seeds(500, 10_000), 0
	for seed := range seeds {
		s := oracle.NewSource(seed)
		m := s.Systematic(1+s.IntN(7), 1+s.IntN(5), 2+s.Int32N(6))
		got, want := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
		feasible += int(model.Bit(want != model.Unsolved))
	}
	if feasible < seeds/10 || feasible > seeds*9/10 {
		t.Errorf("%d of %d models have a solution", feasible, seeds)
	}
}

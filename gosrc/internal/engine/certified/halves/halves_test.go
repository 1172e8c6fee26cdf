package halves

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/oracle"
)

// The proofs themselves are checked in package solve, by VeriPB.
func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 10_000) {
		s := oracle.NewSource(seed)
		m := s.Systematic(1+s.IntN(7), 1+s.IntN(5), 2)
		got, want := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

func TestTakesOnlySolvedEquationsModTwo(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	unsolved := s.Systematic(4, 4, 2)
	unsolved.Systematic = false
	if Engine.Accepts(unsolved) || Engine.Accepts(s.Systematic(4, 4, 3)) {
		t.Error("it takes a model that it would get wrong")
	}
}

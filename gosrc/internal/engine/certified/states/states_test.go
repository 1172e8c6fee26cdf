package states

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/oracle"
)

func TestAgainstBruteForce(t *testing.T) {
	for seed := range 3000 {
		m := oracle.NewSource(seed).Model(11)
		want := oracle.Least(m)
		if got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e12); got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

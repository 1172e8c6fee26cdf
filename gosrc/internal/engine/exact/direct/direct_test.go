package direct

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/oracle"
)

func TestProvesJustWhatTheCheapestSelectionSolves(t *testing.T) {
	t.Parallel()
	const seeds = 1000
	proved := 0
	for seed := range seeds {
		m := oracle.NewSource(seed).Model(8)
		got, least := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Proved() {
			proved++
		}
		unique := !slices.Contains(m.Costs, 0) // the cheapest selection
		switch {
		case got.Proved() && got.Cost != least:
			t.Fatalf("seed %d: proved %d, want %d", seed, got.Cost, least)
		case !got.Proved() && unique && least == m.LeastCost():
			t.Fatalf("seed %d: missed the cheapest selection, of cost %d", seed, least)
		case !got.Proved() && got.Bound != engine.Blank.Bound:
			t.Fatalf("seed %d: claimed the bound %d without a solution", seed, got.Bound)
		}
	}
	if proved < 50 || proved > seeds-50 {
		t.Errorf("%d of %d models are proved, which is no fair sample", proved, seeds)
	}
}

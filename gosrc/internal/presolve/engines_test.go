package presolve_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/engine/exact/cut"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/engine/heuristic/local"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// Presolve makes rows that no graph does, such as gated ones with coefficients.
func TestEnginesSolveWhatIsLeft(t *testing.T) {
	t.Parallel()
	weighted := 0
	for seed := range oracle.Seeds(2000, 10000) {
		for _, part := range reduce(bushyModel(seed, 16), nil, oracle.Plenty()).Parts {
			if part.Variables() > 12 {
				continue
			}
			if slices.ContainsFunc(part.Rows, func(r model.Row) bool { return r.Gated() && !r.Unit() }) {
				weighted++
			}
			want := oracle.Least(part.Model)
			setting := engine.Setting{Subsolver: &tables.Engine}
			for _, e := range []engine.Engine{tables.Engine, tables.Bounded, cdcl.Engine, cut.Engine} {
				got := oracle.Run(t, e, setting, part.Model, engine.Query{}, engine.Unlimited)
				if got != nil && (got.Cost != want || got.Bound != want) {
					t.Fatalf("seed %d: %s got %d with the bound %d, want %d", seed, e.Name, got.Cost, got.Bound, want)
				}
			}
			for _, e := range []engine.Engine{local.Greedy, local.Engine} {
				if got := oracle.Run(t, e, setting, part.Model, engine.Query{}, 1e5); got != nil && got.Bound > want {
					t.Fatalf("seed %d: %s has the bound %d, above %d", seed, e.Name, got.Bound, want)
				}
			}
		}
	}
	if weighted < oracle.Seeds(3, 15) {
		t.Errorf("%d parts have a gated row with coefficients", weighted)
	}
}

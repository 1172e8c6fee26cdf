package dp

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

// Any multipliers give a valid bound, so a ceiling at the optimum must keep it.
func TestACeilingKeepsWhatIsBelowIt(t *testing.T) {
	t.Parallel()
	fewer := 0
	for seed := range rounds(200) {
		s := oracle.NewSource(seed)
		in := s.Sets(oracle.Grid(4+s.IntN(2), 6))
		if seed%2 == 0 {
			in = s.Vary(&instance.Instance{Graph: in.Graph, Sigma: in.Sigma, Rho: in.Rho})
		}
		model := translate(in, false)
		if Splits(compile(in)) && seed%4 < 2 {
			model = translate(in, true)
		}
		plan := goodPlan(model)
		o := smallCosts(in.Graph.Order(), false)
		whole := plan.Run(o)
		best, feasible := whole.Total().Cell(0, 0)
		if !feasible {
			continue
		}
		o.Ceiling = &Ceiling{Cost: best.Cost}
		for range in.Graph.Order() {
			o.Ceiling.Multipliers = append(o.Ceiling.Multipliers, 0.4*s.Float64()-0.05)
		}
		capped := plan.Run(o)
		if got, ok := capped.Total().Cell(0, 0); !ok || got.Cost != best.Cost {
			t.Fatalf("seed %d: got %v, want %v\n%s", seed, got, best, oracle.Describe(in))
		}
		traceBest(t, in, capped)
		if capped.tables[plan.root].trail < whole.tables[plan.root].trail {
			fewer++
		}
	}
	if fewer == 0 {
		t.Error("the ceiling never dropped a state")
	}
}

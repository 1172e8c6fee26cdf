package solve_test

import (
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// keeping returns an instance with its sets to hit, and only some of its other constraints.
func keeping(in *instance.Instance, kept []int32) *instance.Instance {
	rest := *in
	rest.Constraints = nil
	for i, c := range in.Constraints {
		if c.Demanded || slices.Contains(kept, int32(i)) {
			rest.Constraints = append(rest.Constraints, c)
		}
	}
	return &rest
}

func TestASizeIsBlamedWithoutAllConditions(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", oracle.Grid(4, 50)).WithSize(49)
	got := oracle.Must(solve.Solve(background, in, solve.Options{Explain: true})).Conflict
	if got == nil || got.Vertices != nil || !slices.Equal(got.Constraints, []int32{0}) {
		t.Errorf("got %+v", got)
	}
}

func TestBlamedConstraintsCannotHoldAndHaveNothingToSpare(t *testing.T) {
	t.Parallel()
	names, blamed := []string{"dominating-set", "independent-set", "vertex-cover", "clique"}, 0
	for seed := range rounds(2500) {
		s := oracle.NewSource(seed)
		in := s.Constrain(s.Constrain(named(s, names[seed%len(names)], s.Graph(1+s.IntN(9), false))))
		solvable := func(kept []int32) bool { return len(oracle.Solutions(keeping(in, kept))) > 0 }
		result := oracle.Must(solve.Solve(background, in, solve.Options{Explain: true}))
		c := result.Conflict
		if _, size := in.ExactSize(); size >= 0 && c != nil && !c.InForce {
			continue // a few conditions stand in for the size
		}
		if wanted := result.Status == solve.Infeasible && solvable(nil); wanted != (c != nil && c.InForce) {
			t.Fatalf("seed %d: %s, with the conflict %v\n%s", seed, result.Status, c, oracle.Describe(in))
		}
		for i := 0; c != nil && c.InForce && i < len(c.Constraints); i++ {
			if solvable(c.Constraints) || !solvable(slices.Delete(slices.Clone(c.Constraints), i, i+1)) {
				t.Fatalf("seed %d: %v is no minimal conflict\n%s", seed, c, oracle.Describe(in))
			}
			blamed++
		}
	}
	if blamed < rounds(500) {
		t.Errorf("only %d constraints were blamed", blamed)
	}
}

func TestATightBudgetIsNamedAlone(t *testing.T) {
	t.Parallel()
	s, in := oracle.NewSource(1), problem("dominating-set", oracle.Grid(6, 134))
	budget := instance.Size(in.Graph.Order(), instance.Set{})
	for range budget.Vertices {
		budget.Coefficients = append(budget.Coefficients, 1+s.Int64N(100))
	}
	priced := *in
	priced.Weights = budget.Coefficients
	cheapest := oracle.Must(solve.Solve(background, &priced, solve.Options{})).Weight
	budget.Allowed = new(instance.Between(math.MinInt64, cheapest-1))
	quota := instance.Constraint{Vertices: []int32{0, 1, 2}, Allowed: new(instance.Between(0, 2))}
	got := oracle.Must(solve.Solve(background, in.With(quota, budget, quota), solve.Options{Explain: true})).Conflict
	if got == nil || !got.InForce || got.Vertices != nil || !slices.Equal(got.Constraints, []int32{1}) {
		t.Errorf("got %+v", got)
	}
}

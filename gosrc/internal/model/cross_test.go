package model_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/oracle"
)

func TestCrossIsNoDearerThanEitherSolution(t *testing.T) {
	t.Parallel()
	beatsBoth := 0
	for seed := range 2000 {
		s := oracle.NewSource(seed)
		m := s.Model(9)
		var solutions [][]bool
		for selected := range m.Solutions() {
			solutions = append(solutions, slices.Clone(selected))
		}
		for range min(len(solutions), 10) {
			own, other := solutions[s.IntN(len(solutions))], solutions[s.IntN(len(solutions))]
			crossed, least := slices.Clone(own), min(m.Cost(own), m.Cost(other))
			saved := m.Cross(crossed, other)
			if !m.Holds(crossed) || m.Cost(crossed) != m.Cost(own)-saved || m.Cost(crossed) > least {
				t.Fatalf("seed %d: %v and %v give %v, and save %d", seed, own, other, crossed, saved)
			}
			if m.Cost(crossed) < least {
				beatsBoth++
			}
		}
	}
	if beatsBoth < 100 {
		t.Errorf("only %d crosses beat both solutions", beatsBoth)
	}
}

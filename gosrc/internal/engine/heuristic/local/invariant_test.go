package local

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/oracle"
)

func TestInvariantSolutionsHold(t *testing.T) {
	t.Parallel()
	names, found := []string{"dominating-set", "independent-dominating-set", "double-dominating-set", "lights-out"}, 0
	for seed := range oracle.Seeds(24, 600) {
		m := oracle.Compile(oracle.NewSource(seed).Symmetric(names[seed%len(names)], 24, true), nil)
		task := oracle.Run(t, Invariant, engine.Setting{}, m, engine.Query{}, 8e6)
		if task.Best == nil {
			continue
		}
		found++
		if !m.Holds(task.Best) || m.Cost(task.Best) != task.Cost {
			t.Fatalf("seed %d: %v is no solution of cost %d", seed, task.Best, task.Cost)
		}
	}
	if found < oracle.Seeds(24, 600)/2 {
		t.Errorf("found only %d solutions", found)
	}
}

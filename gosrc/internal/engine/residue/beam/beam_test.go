package beam_test

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/residue/beam"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestItFindsMostSmallOptima(t *testing.T) {
	solvable, found := 0, 0
	for seed := range oracle.Seeds(60, 1000) {
		m := oracle.NewSource(seed).Systematic(9, 3, int32(2+seed%5))
		task, least := oracle.Run(t, beam.Engine, engine.Setting{}, m, engine.Query{}, 3e6), oracle.Least(m)
		if task.Best != nil && (!m.Holds(task.Best) || m.Cost(task.Best) != task.Cost) {
			t.Fatalf("seed %d: %v is no solution of cost %d", seed, task.Best, task.Cost)
		}
		if least != model.Unsolved {
			solvable++
			found += int(model.Bit(task.Cost == least))
		}
	}
	if solvable == 0 || found < solvable*9/10 {
		t.Errorf("found %d of %d optima", found, solvable)
	}
}

package codewords

import (
	"testing"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

func TestSmallModelsReachTheOptimum(t *testing.T) {
	suited := 0
	for seed := range 3000 {
		m := oracle.NewSource(seed).Model(12)
		task := oracle.Run(t, Engine, engine.Setting{Seed: 1}, m, engine.Query{}, 2e5)
		if task == nil {
			continue
		}
		suited++
		if least := oracle.Least(m); task.Cost != least || task.Bound > least || task.Best == nil && m.Traits().Modulus == 2 && !task.Proved() {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, least)
		}
	}
	if suited < 200 {
		t.Errorf("only %d models suit", suited)
	}
}

// All the words of this code are heavy, so no temperature that suits a sparse one makes a move.
func TestFindsTheFewestPressesAmongTensOfThousandsOfSolutions(t *testing.T) {
	m := oracle.Compile(&instance.Instance{Graph: oracle.Grid(19, 19), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}, nil)
	for seed := range uint64(3) {
		if task := oracle.Run(t, Engine, engine.Setting{Seed: seed}, m, engine.Query{}, 1e8); task.Cost != 141 { // OEIS A075464
			t.Errorf("seed %d: got %d", seed, task.Cost)
		}
	}
}

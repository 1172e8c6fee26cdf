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
		if least := oracle.Least(m); task.Cost != least || task.Bound > least || task.Best == nil && !task.Proved() {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, least)
		}
	}
	if suited < 200 {
		t.Errorf("only %d models suit", suited)
	}
}

func TestFindsTheFewestPressesAmongAMillionSolutions(t *testing.T) {
	m := oracle.Compile(&instance.Instance{Graph: oracle.Grid(30, 30), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}, nil)
	if task := oracle.Run(t, Engine, engine.Setting{Seed: 1}, m, engine.Query{}, 2e8); task.Cost != 376 { // OEIS A075464
		t.Errorf("got %d", task.Cost)
	}
}

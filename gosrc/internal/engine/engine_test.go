package engine_test

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/branch"
	"resdom/gosrc/internal/engine/exact/count"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

func TestExactEnginesAgreeWithBruteForce(t *testing.T) {
	eager := oracle.Must(params.Parse(map[string]string{"branch.root-steps": "0"},
		params.Table()))
	for seed := range rounds(2500) {
		m := oracle.NewSource(seed).Model(12)
		want := oracle.Least(m)
		for _, e := range []engine.Engine{branch.Engine, tables.Engine, tables.Bounded} {
			setting := engine.Setting{Subsolver: &tables.Engine}
			if seed%2 == 0 {
				setting.Params = eager
			}
			if got := oracle.Run(t, e, setting, m, engine.Query{}, engine.Unlimited); got.Cost != want ||
				got.Bound != want {
				t.Fatalf("seed %d: %s got %d with the bound %d, want %d", seed, e.Name, got.Cost, got.Bound, want)
			}
		}
	}
}

func TestCountersAgreeWithBruteForce(t *testing.T) {
	for seed := range rounds(1500) {
		m, want := oracle.NewSource(seed).Model(9).WithoutSize(), int64(0)
		m = m.WithCosts(make([]int64, m.Variables()))
		for range m.Solutions() {
			want++
		}
		for _, e := range []engine.Engine{count.Engine, tables.Engine} {
			total := oracle.Run(t, e, engine.Setting{}, m,
				engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}, engine.Unlimited).Answer.Total()
			if cell, ok := total.Cell(0, 0); ok != (want > 0) || ok && cell.Number().Int64() != want {
				t.Fatalf("seed %d: %s counted %v, want %d", seed, e.Name, cell, want)
			}
		}
	}
}

func TestClosingATaskRunsItsDeferredCalls(t *testing.T) {
	task, deferred := engine.NewTask(nil, nil, engine.Query{}, engine.Blank, oracle.Plenty()), false
	task.Start(func() {
		defer func() { deferred = true }()
		for {
			task.Spend(1)
		}
	})
	more := task.Turn(100)
	task.Close()
	if !more || !deferred || task.Spent != 101 {
		t.Errorf("more is %v and deferred is %v, after %v", more, deferred, task.Spent)
	}
}

// rounds shortens a property test under -short, which the race detector runs with.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

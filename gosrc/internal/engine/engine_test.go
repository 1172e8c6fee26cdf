package engine_test

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// The bounded tables reach the plain ones through Task.Solve.
func TestTheSubsolverAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(250, 2500) {
		m := oracle.NewSource(seed).Model(12)
		want := oracle.Least(m)
		for _, e := range []engine.Engine{tables.Engine, tables.Bounded} {
			got := oracle.Run(t, e, engine.Setting{Subsolver: &tables.Engine}, m, engine.Query{}, engine.Unlimited)
			if got.Cost != want || got.Bound != want {
				t.Fatalf("seed %d: %s got %d with the bound %d, want %d", seed, e.Name, got.Cost, got.Bound, want)
			}
		}
	}
}

func TestAnUntracedAnswerOutlivesItsTask(t *testing.T) {
	t.Parallel()
	query := engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}
	for seed := range oracle.Seeds(150, 1500) {
		m, want := oracle.NewSource(seed).Model(9).WithoutSize(), int64(0)
		m = m.WithCosts(make([]int64, m.Variables()))
		for range m.Solutions() {
			want++
		}
		total := oracle.Run(t, tables.Engine, engine.Setting{}, m, query, engine.Unlimited).Answer.Total()
		if cell, ok := total.Cell(0, 0); ok != (want > 0) || ok && cell.Number().Int64() != want {
			t.Fatalf("seed %d: counted %v, want %d", seed, cell, want)
		}
	}
}

func TestClosingATaskRunsItsDeferredCalls(t *testing.T) {
	t.Parallel()
	task := engine.NewTask(nil, nil, engine.Query{}, engine.Blank, oracle.Plenty())
	deferred := false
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

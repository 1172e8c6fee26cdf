package tables

import (
	"math/big"
	"strings"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

var engines = []engine.Engine{Engine, Bounded, Transfer}

// eachEngine runs a test on random models for each engine, which must bid for most of them.
func eachEngine(t *testing.T, queryFor func(oracle.Source, *model.Model) engine.Query, check checker) {
	for _, e := range engines {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			seeds, bids := oracle.Seeds(300, 5000), 0
			for seed := range seeds {
				s := oracle.NewSource(seed)
				m := s.Model(11)
				setting := engine.Setting{Subsolver: &Engine}
				if seed%4 == 0 { // any order of elimination gives the same answer
					for _, rank := range s.Perm(12) {
						setting.Ranks = append(setting.Ranks, int32(rank))
					}
				}
				if task := oracle.Run(t, e, setting, m, queryFor(s, m), engine.Unlimited); task != nil {
					check(t, task, seed)
					bids++
				}
			}
			if bids < seeds/2 {
				t.Errorf("only %d bids", bids)
			}
		})
	}
}

type checker func(t testing.TB, task *engine.Task, seed int)

func TestLeastCostAgainstBruteForce(t *testing.T) {
	t.Parallel()
	best := func(oracle.Source, *model.Model) engine.Query { return engine.Query{} }
	eachEngine(t, best, func(t testing.TB, got *engine.Task, seed int) {
		if want := oracle.Least(got.Model); got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	})
}

func TestTotalsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	eachEngine(t, oracle.Source.AllQuery, oracle.CheckTotal)
}

func TestListingAndVarietyAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(300, 5000) {
		m := oracle.NewSource(seed).Model(10).WithoutSize()
		oracle.CheckListing(t, Engine, m, seed)
		oracle.CheckVariety(t, Variety, m, seed)
	}
}

// countIn counts a model's solutions in this much memory, and traces the last. It reports whether it made pieces.
func countIn(t *testing.T, m *model.Model, bytes int64) (count *big.Int, cut bool, err error) {
	logf := func(format string, _ ...any) { cut = cut || strings.Contains(format, "too large for memory") }
	query := engine.Query{All: true, Kind: value.Kind{Count: value.Exact}, Traced: true}
	task := engine.NewTask(&engine.Setting{Logf: logf}, m, query, engine.Blank, budget.New(t.Context(), bytes))
	defer task.Close()
	err = budget.Catch(func() {
		offer, _ := Engine.Bid(task)
		offer.Run()
		cell, _ := task.Answer.Total().Cell(0, 0)
		count = cell.Number()
		first, _ := value.GoalAt(task.Answer.Total(), 0, 0)
		last := first.Ranked(new(big.Int).Sub(count, big.NewInt(1)))
		selected := make([]bool, m.Variables())
		task.Answer.Trace([]value.Goal{last}, func(_ int, v int32) { selected[v] = true })
		if !m.Holds(selected) {
			t.Errorf("in %d bytes, the last rank is no solution", bytes)
		}
	})
	return count, cut, err
}

func TestPiecesAddUpToTheWhole(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("large, and on one thread, so the race detector would find nothing")
	}
	in := &instance.Instance{Graph: oracle.Grid(9, 9), Sigma: oracle.Set("all"), Rho: oracle.Set("1..")}
	m := oracle.Compile(in, nil)
	want, _, _ := countIn(t, m, 1<<30)
	for bytes := int64(2 << 20); ; bytes = bytes * 2 / 3 {
		got, cut, err := countIn(t, m, bytes)
		if err != nil || got.Cmp(want) != 0 {
			t.Fatalf("in %d bytes: got %v and %v, want %v", bytes, got, err, want)
		}
		if cut {
			return
		}
	}
}

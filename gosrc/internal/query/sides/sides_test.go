package sides

import (
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// newRun returns a run that goes to the prices at once, unless it is patient.
func newRun(patient bool) *portfolio.Portfolio {
	setting := engine.Setting{Logf: func(string, ...any) {}}
	if !patient {
		setting.Params = oracle.Must(params.Parse(map[string]string{"sides.patience": "0"}, params.Table()))
	}
	return portfolio.New(portfolio.Options{
		Setting: setting, Threads: 1, Memory: oracle.Plenty(), Advance: func(float64) {},
	})
}

// check fails unless the search proves this least cost, and reports whether the prices have proved it.
func check(t *testing.T, seed int, m *model.Model, want int64) bool {
	t.Helper()
	p, record := newRun(seed%5 == 0), engine.Blank
	Optimise(p, m, &record, portfolio.Watch{Enough: func(known engine.Record) bool {
		if known.Bound > want {
			t.Errorf("seed %d: the bound %d is above the optimum %d", seed, known.Bound, want)
		}
		return false
	}})
	if record.Cost != want || record.Bound != want {
		t.Fatalf("seed %d: got %d with the bound %d, want %d", seed, record.Cost, record.Bound, want)
	}
	if want != model.Unsolved && (!m.Holds(record.Best) || m.Cost(record.Best) != want) {
		t.Fatalf("seed %d: %v is no solution of cost %d", seed, record.Best, want)
	}
	return slices.Contains(p.Stats.ProvedBy, "sides.price")
}

func TestAnyRowsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	priced := 0
	for seed := range oracle.Seeds(1500, 15_000) {
		s := oracle.NewSource(seed)
		in := s.Constrain(s.Vary(s.Sets(s.Graph(4+s.IntN(8), false))))
		if seed%7 == 0 {
			in.Shape = instance.Connected
		}
		if m := oracle.Compile(in, nil); m.HasSides() && check(t, seed, m, oracle.Least(m)) {
			priced++
		}
	}
	if priced < 30 {
		t.Errorf("prices have proved only %d cases", priced)
	}
}

// budgeted returns a weighted problem with budgets and quotas that its best solution is likely to break.
func budgeted(s oracle.Source) *model.Model {
	names := []string{"dominating-set", "independent-set", "total-dominating-set", "independent-dominating-set"}
	in := oracle.Must(instance.New(oracle.Grid(1+s.IntN(3), 12+s.IntN(6)), names[s.IntN(len(names))]))
	n, sign := in.Graph.Order(), int64(1)
	if in.Objective == instance.Max {
		sign = -1
	}
	spread := []int64{1, 5, 100, 1 << 52}[s.IntN(4)]
	for range n {
		in.Weights = append(in.Weights, sign*(1+s.Int64N(spread)))
	}
	free := engine.Blank
	newRun(true).Optimise(oracle.Compile(in, nil), &free, portfolio.Watch{})
	for range 1 + s.IntN(2)*s.IntN(3) {
		c, largest := instance.Size(n, instance.Set{}), []int64{2, 100, 1_000_000}[s.IntN(3)]
		for range n {
			c.Coefficients = append(c.Coefficients, s.Int64N(largest))
		}
		sum := c.Sum(free.Best)
		c.Allowed = &[]instance.Set{
			instance.Between(math.MinInt64, sum*9/10), instance.Between(math.MinInt64, sum*7/10),
			instance.Between(sum*11/10+1, math.MaxInt64), instance.Between(sum*8/10, sum*9/10),
		}[s.IntN(4)]
		in.Constraints = append(in.Constraints, c)
	}
	return oracle.Compile(in, nil)
}

func TestBudgetsAgreeWithTheRace(t *testing.T) {
	t.Parallel()
	seeds, priced := oracle.Seeds(120, 2000), 0
	for seed := range seeds {
		m, want := budgeted(oracle.NewSource(seed)), engine.Blank
		newRun(true).Optimise(m, &want, portfolio.Watch{})
		if m.HasSides() && check(t, seed, m, want.Cost) {
			priced++
		}
	}
	if priced < seeds/3 {
		t.Errorf("prices have proved only %d of %d cases", priced, seeds)
	}
}

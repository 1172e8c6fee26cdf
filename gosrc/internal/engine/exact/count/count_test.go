package count

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// settings are the defaults, and values that leave the work to the search, its cache, and the lister's oracle.
var settings = []map[string]string{
	{},
	{"count.sieve": "off", "count.guide-width": "1"},
	{"count.sieve": "off", "count.twins": "off", "count.cache-bytes": "1000"},
	{"list.patience": "0", "list.patience-each": "0", "branch.node-steps": "0"},
}

func newTask(seed int, m *model.Model, query engine.Query, record engine.Record) *engine.Task {
	tuned := oracle.Must(params.Parse(settings[seed%len(settings)], params.Table()))
	return engine.NewTask(&engine.Setting{Params: tuned}, m, query, record, oracle.Plenty())
}

// cheapest returns the least cost of the solutions of a size, or of all if that is negative, and those that have it.
func cheapest(m *model.Model, size int) (least int64, solutions []string) {
	least = model.Unsolved
	for selected := range m.Solutions() {
		members := 0
		for _, chosen := range selected {
			members += int(model.Bit(chosen))
		}
		cost := m.Cost(selected)
		if size >= 0 && members != size || cost > least {
			continue
		}
		if cost < least {
			least, solutions = cost, nil
		}
		solutions = append(solutions, fmt.Sprint(selected))
	}
	slices.Sort(solutions)
	return least, solutions
}

// traceAll returns the solution of each rank at a size.
func traceAll(task *engine.Task, size int) (solutions []string) {
	total := task.Answer.Total()
	cell, ok := total.Cell(0, size)
	if !ok {
		return nil
	}
	first, _ := value.GoalAt(total, 0, size)
	var goals []value.Goal
	var selections [][]bool
	for rank := range cell.Number().Int64() {
		goals = append(goals, first.Ranked(big.NewInt(rank)))
		selections = append(selections, make([]bool, task.Model.Variables()))
	}
	task.Answer.Trace(goals, func(goal int, v int32) { selections[goal][v] = true })
	for _, selected := range selections {
		solutions = append(solutions, fmt.Sprint(selected))
	}
	slices.Sort(solutions)
	return solutions
}

// check has an engine count the cheapest solutions, of each size if asked, and name every one by its rank.
func check(t *testing.T, seed int, e engine.Engine, m *model.Model, bySize bool) {
	t.Helper()
	pricing := engine.NewPricing(m.Costs, 1)
	kind := value.Kind{MaxCost: pricing.Kind.MaxCost, Count: value.Exact}
	sizes := []int{-1}
	switch {
	case m.Sized:
		kind.BySize, kind.MaxSize = true, max(0, m.Size())
		sizes = []int{kind.MaxSize}
	case bySize:
		kind.BySize, kind.MaxSize = true, m.Variables()
		sizes = oracle.NewSource(seed).Perm(m.Variables() + 1)
	}
	task := newTask(seed, m, engine.Query{All: true, Kind: kind, Traced: true}, engine.Blank)
	defer task.Close()
	bid, _ := e.Bid(task)
	bid.Run()
	for _, size := range sizes {
		least, want := cheapest(m, size)
		if got := traceAll(task, max(0, size)); !slices.Equal(got, want) {
			t.Fatalf("seed %d, size %d: %s gives %v, want %v", seed, size, e.Name, got, want)
		}
		if cell, ok := task.Answer.Total().Cell(0, max(0, size)); ok && pricing.Least+int64(cell.Cost) != least {
			t.Fatalf("seed %d, size %d: %s has the price %d, want the cost %d", seed, size, e.Name, cell.Cost, least)
		}
	}
}

func withEqualCosts(m *model.Model, cost int64) *model.Model {
	return m.WithCosts(slices.Repeat([]int64{cost}, m.Variables()))
}

func TestCountsAndRanksAllSolutions(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(300, 1500) {
		check(t, seed, Engine, withEqualCosts(oracle.NewSource(seed).Model(9).WithoutSize(), 0), seed%3 == 0)
	}
}

func TestCountsAndRanksTheCheapestSolutions(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(300, 1500) {
		check(t, seed, Engine, oracle.NewSource(seed).Model(9), seed%3 == 0)
	}
}

func TestPolynomialReadsOffTheWantedSize(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(300, 1500) {
		s := oracle.NewSource(seed)
		if m := withEqualCosts(s.Model(9), s.Int64N(5)-2); Polynomial.Accepts(m) {
			check(t, seed, Polynomial, m, false)
		}
	}
}

// Clauses and conflicts together are what the sieve takes.
func TestSieveCountsIndependentDominatingSets(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(60, 1000) {
		s := oracle.NewSource(seed)
		in := &instance.Instance{Graph: s.Graph(11, false), Sigma: oracle.Set("0"), Rho: oracle.Set("1..")}
		check(t, 0, Engine, withEqualCosts(oracle.Compile(in, nil), 0), seed%2 == 0)
	}
}

func TestListsEachSolutionBelowTheRecordOnce(t *testing.T) {
	t.Parallel()
	asked := 0
	bruteForce := func(m *model.Model, below int64) []bool {
		asked++
		for selected := range m.Solutions() {
			if m.Cost(selected) < below {
				return slices.Clone(selected)
			}
		}
		return nil
	}
	for seed := range oracle.Seeds(600, 1500) {
		m := oracle.NewSource(seed).Model(9)
		least, want := cheapest(m, -1)
		if want == nil {
			continue
		}
		first := bruteForce(m, least+1)
		asked--
		var got []string
		task := newTask(seed, m, engine.Query{}, engine.Below(least+1))
		List(task, first, bruteForce, func(selected []bool) bool {
			got = append(got, fmt.Sprint(selected))
			return true
		})
		task.Close()
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: listed %v, want %v", seed, got, want)
		}
	}
	if asked < 10 {
		t.Errorf("the lister asked its oracle only %d times", asked)
	}
}

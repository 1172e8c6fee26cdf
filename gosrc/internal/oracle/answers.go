package oracle

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// AllQuery returns a query about all solutions of a model, of any kind.
func (s Source) AllQuery(m *model.Model) engine.Query {
	kind := engine.NewPricing(m.Costs, 1).Kind
	if s.IntN(3) == 0 {
		kind.MaxCost = 0
	}
	kind.Count = value.Counting(s.IntN(3))
	kind.BySize, kind.MaxSize = m.Sized || s.IntN(2) == 0, m.Variables()
	return engine.Query{All: true, Kind: kind}
}

// CheckTotal fails unless the answer to a query about all solutions is that of brute force.
func CheckTotal(t testing.TB, task *engine.Task, seed int) {
	t.Helper()
	m, pricing := task.Model, task.Pricing()
	var terms []value.Term
	for selected := range m.Solutions() {
		terms = append(terms, pricing.Term(selected))
	}
	brute := task.Kind.Sum(1, make([]int32, len(terms)), terms, Plenty())
	cell := func(v value.Vector, size int) string {
		if c, ok := v.Cell(0, size); ok {
			return fmt.Sprint(c.Number(), " at the price ", c.Cost)
		}
		return "none"
	}
	for size := range m.Variables() + 1 {
		got, want := cell(task.Answer.Total(), size), cell(brute, size)
		if got != want && (!m.Sized || size == m.Size()) {
			t.Fatalf("seed %d, %+v, size %d: got %s, want %s", seed, task.Kind, size, got, want)
		}
	}
}

// cheapest returns all solutions of the least cost.
func cheapest(m *model.Model) (all [][]bool) {
	least := Least(m)
	for selected := range m.Solutions() {
		if m.Cost(selected) == least {
			all = append(all, slices.Clone(selected))
		}
	}
	return all
}

// CheckListing fails unless the ranks of an engine's answer name each cheapest solution once.
// The model must have no size.
func CheckListing(t testing.TB, e engine.Engine, m *model.Model, seed int) {
	t.Helper()
	query := engine.Query{All: true, Kind: engine.NewPricing(m.Costs, 1).Kind, Traced: true}
	query.Kind.Count = value.Capped
	task := engine.NewTask(&engine.Setting{Logf: func(string, ...any) {}}, m, query, engine.Blank, Plenty())
	defer task.Close()
	bid, _ := e.Bid(task)
	bid.Run()
	var goals []value.Goal
	var listed [][]bool
	if first, feasible := value.GoalAt(task.Answer.Total(), 0, 0); feasible {
		cell, _ := task.Answer.Total().Cell(0, 0)
		for rank := range cell.Number().Int64() {
			goals = append(goals, first.Ranked(big.NewInt(rank)))
			listed = append(listed, make([]bool, m.Variables()))
		}
	}
	task.Answer.Trace(goals, func(goal int, v int32) { listed[goal][v] = true })
	if got, want := sorted(listed), sorted(cheapest(m)); !slices.Equal(got, want) {
		t.Fatalf("seed %d: listed %v, want %v", seed, got, want)
	}
}

func sorted(selections [][]bool) (texts []string) {
	for _, selected := range selections {
		texts = append(texts, fmt.Sprint(selected))
	}
	slices.Sort(texts)
	return texts
}

// CheckVariety fails unless a function finds just the variables in which a model's cheapest solutions differ.
func CheckVariety(t testing.TB, variety func(*engine.Task) []bool, m *model.Model, seed int) {
	t.Helper()
	all := cheapest(m)
	if len(all) == 0 {
		return
	}
	want := make([]bool, m.Variables())
	for v := range want {
		want[v] = slices.ContainsFunc(all, func(selected []bool) bool { return selected[v] != all[0][v] })
	}
	setting := &engine.Setting{Logf: func(string, ...any) {}}
	task := engine.NewTask(setting, m, engine.Query{}, engine.Below(m.Cost(all[0])+1), Plenty())
	defer task.Close()
	if got := variety(task); !slices.Equal(got, want) {
		t.Fatalf("seed %d: the variety is %v, want %v", seed, got, want)
	}
}

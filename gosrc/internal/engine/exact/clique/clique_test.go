package clique

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// cliquesOf returns the model of a graph's cliques.
func cliquesOf(g *graph.Graph, costs []int64) *model.Model {
	m := &model.Model{Costs: costs, Clique: g}
	for v := range int32(g.Order()) {
		m.Rows = append(m.Rows, model.Trivial(v, v))
	}
	return m
}

// randomModel has equal, few or no costs, and at times a size.
func randomModel(seed int) *model.Model {
	s := oracle.NewSource(seed)
	costs := make([]int64, 1+s.IntN(10))
	for v := range costs {
		costs[v] = [...]int64{-1, 0, 1 - s.Int64N(4), 5 - s.Int64N(30)}[seed%4]
	}
	m := cliquesOf(s.Graph(len(costs), false), costs)
	if s.IntN(3) == 0 {
		return m.WithSize(s.IntN(5))
	}
	return m
}

// cheapest returns the cheapest solutions, by brute force.
func cheapest(m *model.Model) (solutions [][]bool) {
	least := oracle.Least(m)
	for selected := range m.Solutions() {
		if m.Cost(selected) == least {
			solutions = append(solutions, slices.Clone(selected))
		}
	}
	return solutions
}

func sorted(solutions [][]bool) (texts []string) {
	for _, selected := range solutions {
		texts = append(texts, fmt.Sprint(selected))
	}
	slices.Sort(texts)
	return texts
}

func TestFindsTheCheapestClique(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 4000) {
		m := randomModel(seed)
		got, want := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

func TestRanksNameEachCheapestCliqueOnce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 4000) {
		m := randomModel(seed)
		kind := value.Kind{MaxCost: engine.NewPricing(m.Costs, 1).Kind.MaxCost, Count: value.Exact}
		if m.Sized {
			kind.BySize, kind.MaxSize = true, m.Size()
		}
		query := engine.Query{All: true, Kind: kind, Traced: true}
		task := engine.NewTask(&engine.Setting{}, m, query, engine.Blank, oracle.Plenty())
		count(task)
		var goals []value.Goal
		var got [][]bool
		if cell, ok := task.Answer.Total().Cell(0, kind.MaxSize); ok {
			first, _ := value.GoalAt(task.Answer.Total(), 0, kind.MaxSize)
			for rank := range cell.Number().Int64() {
				goals = append(goals, first.Ranked(big.NewInt(rank)))
				got = append(got, make([]bool, m.Variables()))
			}
		}
		task.Answer.Trace(goals, func(goal int, v int32) { got[goal][v] = true })
		task.Close()
		if want := cheapest(m); !slices.Equal(sorted(got), sorted(want)) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestRolesAreThoseInTheCheapestCliques(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 4000) {
		m := randomModel(seed)
		best := cheapest(m)
		if best == nil {
			continue
		}
		fixed, varied := make([]instance.Choices, m.Variables()), make([]bool, m.Variables())
		task := engine.NewTask(&engine.Setting{}, m, engine.Query{}, engine.Blank, oracle.Plenty())
		Roles(task, best[0], fixed, varied)
		task.Close()
		for v, chosen := range best[0] {
			varies := slices.ContainsFunc(best, func(other []bool) bool { return other[v] != chosen })
			if varied[v] != varies || !varies && fixed[v] != model.Only(chosen) {
				t.Fatalf("seed %d: vertex %d is varied: %v, and fixed as %v, in %v", seed, v, varied[v], fixed[v], best)
			}
		}
	}
}

// A clique of a complete graph less a perfect matching has at most one end of each missing edge.
func TestCountsCliquesAcrossWords(t *testing.T) {
	t.Parallel()
	const pairs, others = 4, 130
	var ends []int32
	for v := range int32(2*pairs + others) {
		for u := range v {
			if v >= 2*pairs || u/2 != v/2 {
				ends = append(ends, u, v)
			}
		}
	}
	g := oracle.Must(graph.New(2*pairs+others, ends))
	query := engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}
	task := oracle.Run(t, Engine, engine.Setting{}, cliquesOf(g, make([]int64, g.Order())), query, engine.Unlimited)
	cell, _ := task.Answer.Total().Cell(0, 0)
	if want := new(big.Int).Lsh(big.NewInt(3*3*3*3), others); cell.Number().Cmp(want) != 0 {
		t.Errorf("counted %v, want %v", cell.Number(), want)
	}
}

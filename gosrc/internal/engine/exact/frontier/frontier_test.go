package frontier

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// connected returns a small model that must be connected. It may have fixed nodes and relations.
func connected(s oracle.Source, sized bool) *model.Model {
	in := s.Sets(s.Graph(s.IntN(11), false))
	if s.IntN(2) == 0 {
		in.Sigma, in.Rho = oracle.Set("all"), oracle.Set("1..")
	}
	s.Vary(in)
	if s.IntN(4) == 0 {
		s.Relate(in)
	}
	in.Shape = instance.Connected
	var size *int
	if sized {
		size = new(s.IntN(in.Graph.Order() + 1))
	}
	return oracle.Compile(in, size)
}

func TestLeastCostAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1000, 20_000) {
		s := oracle.NewSource(seed)
		m := connected(s, seed%4 == 0)
		var setting engine.Setting
		if seed%3 == 0 { // any order gives the same answer
			for _, rank := range s.Perm(m.Connected.Graph.Order()) {
				setting.Ranks = append(setting.Ranks, int32(rank))
			}
		}
		got, want := oracle.Run(t, Engine, setting, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

func TestTotalsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1000, 20_000) {
		s := oracle.NewSource(seed)
		m := connected(s, seed%4 == 0)
		query := s.AllQuery(m)
		if query.Kind.MaxCost == 0 { // the engine takes its costs from the model
			m = m.WithCosts(make([]int64, m.Variables()))
		}
		oracle.CheckTotal(t, oracle.Run(t, Engine, engine.Setting{}, m, query, engine.Unlimited), seed)
	}
}

func TestListingAndVarietyAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 10_000) {
		m := connected(oracle.NewSource(seed), false)
		oracle.CheckListing(t, Engine, m, seed)
		oracle.CheckVariety(t, Variety, m, seed)
	}
}

// Every set of a path's vertices is connected just if it is a stretch, or empty.
func TestALongPathHasFewStates(t *testing.T) {
	t.Parallel()
	const n = 500
	in := &instance.Instance{Graph: oracle.Grid(1, n), Shape: instance.Connected, Weights: make([]int64, n)}
	in.Sigma, in.Rho = oracle.Set("all"), oracle.Set("all")
	query := engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}
	got := oracle.Run(t, Engine, engine.Setting{}, oracle.Compile(in, nil), query, engine.Unlimited)
	if cell, _ := got.Answer.Total().Cell(0, 0); cell.Number().Int64() != 1+n*(n+1)/2 || got.States > 3 {
		t.Errorf("counted %v, with %d states", cell.Number(), got.States)
	}
}

func TestNarrowLeavesAWideModel(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{Graph: oracle.Grid(20, 20), Shape: instance.Connected}
	in.Sigma, in.Rho = oracle.Set("all"), oracle.Set("1..")
	got := oracle.Run(t, Narrow, engine.Setting{}, oracle.Compile(in, nil), engine.Query{}, 1e8)
	if got.Done() || got.States > 0 || got.Width < 20 {
		t.Errorf("%d states at the width %d", got.States, got.Width)
	}
}

package query

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query/sides"
)

// listRanksExtent is the extent below which optimal solutions are listed from the tables, if those are quick.
const listRanksExtent = 3000.0

// Ranked is All for listing, where solutions are then read off by their ranks. It returns nil if List is the better
// way.
func (s *Solver) Ranked(m *model.Model, q engine.Query) engine.Answer {
	if m.HasSides() && q.Kind.MaxCost > 0 && s.bySolves() && s.Lists() { // List knows how to do without those
		return nil
	}
	m = s.withoutSlack(m)
	switch {
	case s.Method == portfolio.Treewidth || s.Method == portfolio.Linear || m.Clique != nil:
		return s.whole(m, q)
	case m.Connected != nil:
		return s.quickly(m, q, s.Params.Of(params.ListRanksPatience)/10)
	case !s.Lists():
		return s.whole(m, q)
	case m.Sized || !s.searches(m): // a search finds these solutions far apart
		return s.quickly(m, q, s.Params.Of(params.ListRanksPatience))
	case q.Kind.MaxCost > 0 && m.Extent() < listRanksExtent:
		return s.quickly(m, q, s.Params.Of(params.AllPatience))
	}
	return nil
}

// List calls visit on the solutions that are as cheap as an optimal one, until it returns false.
func (s *Solver) List(m *model.Model, best []bool, visit func(selected []bool) bool) {
	m = s.withoutSlack(m)
	limit := m.Cost(best) + 1
	switch {
	case listByPrices(s.lister(m, best, len(best)), &limit, visit):
	case m.HasSides() && m.HasCosts(): // a search is slow under those, but roles leave it little to do
		roles := NewRoles(len(best))
		s.settleAll(m, best, roles)
		s.listUnder(m, best, len(best), roles.Fixed, visit)
	default:
		s.listBelow(m, best, len(best), &limit, visit)
	}
}

// listByPrices lists the solutions below a limit, or else none and returns false. The lister may be nil.
func listByPrices(lister *sides.Lister, limit *int64, visit func(selected []bool) bool) bool {
	if lister == nil {
		return false
	}
	listing := lister.Below(limit)
	if listing != nil {
		listing.Each(engine.Unlimited, visit)
	}
	return listing != nil
}

// listUnder is listBelow for the optimal solutions, which all keep some choices.
func (s *Solver) listUnder(m *model.Model, best []bool, primary int, choices []instance.Choices,
	visit func(selected []bool) bool) {
	rest, whole := m.Restrict(choices), slices.Clone(best)
	given, primary := project(rest, best, primary)
	s.listBelow(rest.Model, given, primary, new(rest.Cost(given)+1), func(selected []bool) bool {
		rest.Lift(selected, whole)
		return visit(whole)
	})
}

// project returns what a selection has in a part, and how many of the whole's first few variables are there.
func project(part model.Part, whole []bool, first int) (selected []bool, among int) {
	sources := part.Sources[:part.Variables()]
	selected = make([]bool, len(sources))
	for v, source := range sources {
		selected[v] = whole[source]
	}
	among, _ = slices.BinarySearch(sources, int32(first))
	return selected, among
}

// listBelow is the portfolio's List, for any model.
func (s *Solver) listBelow(m *model.Model, given []bool, primary int, limit *int64, visit func(selected []bool) bool) {
	if m.Connected != nil || m.Clique == nil && !s.Lists() {
		s.listBySolves(m, given, primary, limit, visit)
		return
	}
	s.Portfolio.List(m, given, primary, limit, s.below, visit)
}

// listBySolves is listBelow for a model whose solutions do not fall into components. It walks down a known solution,
// and changes its last decision. If that change alone gives no other solution, a solve finds one or proves that there
// is none.
func (s *Solver) listBySolves(m *model.Model, known []bool, primary int, limit *int64, visit func([]bool) bool) {
	type decision struct {
		model.Lit
		mark int
	}
	var path []decision
	s.Memory.Reserve(propagate.Bytes(m))
	defer s.Memory.Release(propagate.Bytes(m))
	n := m.Variables()
	trail, _ := propagate.New(m)
	trail.Propagate()
	known = slices.Clone(known)
	// turn reports whether some solution has the trail and a literal. If so, that is the known one.
	turn := func(l model.Lit) bool {
		trail.Assign(l, propagate.Reason{})
		if _, ok := trail.Propagate(); !ok {
			return false
		}
		fixed := int64(0)
		for _, l := range trail.Lits {
			known[l.Variable()] = l.Positive()
			fixed += m.Costs[l.Variable()] * int64(model.Bit(l.Positive()))
		}
		if m.Cost(known) < *limit && m.Holds(known) {
			return true
		}
		rest := m.Restrict(trail.Choices(n))
		other := s.below(rest.Model, *limit-fixed)
		rest.Lift(other, known)
		return other != nil
	}
	for found := true; found; {
		// Selecting costs the propagator nothing, and soon leaves the rest free.
		for _, selected := range [2]bool{true, false} {
			for v := range int32(primary) {
				if known[v] == selected && trail.Free(v) {
					path = append(path, decision{Lit: model.Is(v, selected), mark: len(trail.Lits)})
					trail.Assign(model.Is(v, selected), propagate.Reason{})
					trail.Propagate()
					s.Memory.Poll()
				}
			}
		}
		if !visit(known) {
			return
		}
		for found = false; !found && len(path) > 0; path = path[:len(path)-1] {
			trail.Backtrack(path[len(path)-1].mark)
			found = turn(path[len(path)-1].Not())
		}
	}
}

package query

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/portfolio"
)

// fewDecide reports whether a few primary variables under a side row decide many others, as sites do their clients.
// Each is then so large a part of the cost that neither prices nor rewards fix much, while a solve is quick.
func fewDecide(m *model.Model, primary int) bool {
	const few = 300
	return m.HasSides() && primary <= few && m.Variables() > 2*primary
}

// byExclusion visits the first few solutions of a ranking, by solving again with a clause against each earlier one.
// It returns a visit that passes over those, or nil if no more are wanted or left.
func (s *Solver) byExclusion(ranking Ranking, visit func([]bool, int64) bool) func([]bool, int64) bool {
	const most = 100 // after which the clauses slow each solve
	m, seen := ranking.Model, map[string]bool{}
	record := engine.Record{Best: ranking.Optimum, Cost: m.Cost(ranking.Optimum)}
	for len(seen) < most {
		if record.Best == nil || !visit(record.Best, record.Cost) {
			return nil
		}
		seen[selectionKey(record.Best[:ranking.Primary])] = true
		differs := make([]model.Lit, ranking.Primary)
		for v := range differs {
			differs[v] = model.Is(int32(v), !record.Best[v])
		}
		m, record = m.WithClause(differs), engine.Record{Cost: model.Unsolved, Bound: record.Cost}
		s.aside(func(helper *Solver) { helper.optimise(m, &record, portfolio.Watch{}) })
	}
	return func(selected []bool, cost int64) bool {
		return seen[selectionKey(selected[:ranking.Primary])] || visit(selected, cost)
	}
}

func selectionKey(selected []bool) string {
	key := make([]byte, len(selected))
	for v, chosen := range selected {
		key[v] = model.Bit(chosen)
	}
	return string(key)
}

package query

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// byRoots is optimise for the cliques of a sparse graph under further rows, which no engine takes. In an order by
// degree, each clique lies among the few later neighbours of its first vertex, its root. Those are complemented and
// solved, one root after another.
func (s *Solver) byRoots(m *model.Model, record *engine.Record, watch portfolio.Watch) {
	n := m.Variables()
	offer := func(selected []bool) {
		if m.Holds(selected) && m.Cost(selected) < record.Cost {
			record.Best, record.Cost = selected, m.Cost(selected)
		}
	}
	s.Stats.Method, s.Stats.FoundBy = string(portfolio.Search), []string{params.CliqueRoots.Name()}
	offer(make([]bool, n))
	free := s.solveAside(&model.Model{Costs: m.Costs, Rows: m.Rows[:n], Clique: m.Clique}, nil)
	offer(free.Best)

	roots, restrictor := s.rootsOf(m), model.NewRestrictor(m)
	rows := model.Indices(len(m.Rows))[n:]
	for _, r := range roots {
		record.Bound = max(record.Bound, min(record.Cost, max(free.Cost, r.reach)))
		if watch.Keep != nil {
			watch.Keep(portfolio.SnapshotOf(*record, s.Stats))
		}
		if record.Proved() {
			break
		}
		if watch.Enough != nil && watch.Enough(*record) {
			return
		}
		part := restrictor.Restrict(r.later, rows, nil, func(v int32) bool { return v == r.vertex })
		found := engine.Blank
		if record.Best != nil {
			found = engine.Below(record.Cost - m.Costs[r.vertex])
		}
		s.aside(func(helper *Solver) {
			helper.optimise(model.Complemented(part, m.Clique, s.Memory), &found, portfolio.Watch{})
		})
		if found.Best != nil {
			selected := make([]bool, n)
			selected[r.vertex] = true
			part.Lift(found.Best, selected)
			offer(selected)
		}
	}
	record.Bound, s.Stats.ProvedBy = record.Cost, []string{params.CliqueRoots.Name()}
}

// root is a first vertex of cliques.
type root struct {
	vertex int32
	later  []int32 // its neighbours that come after it, ascending
	reach  int64   // none of those cliques costs less
}

// rootsOf returns every vertex as a root, the least reach first.
func (s *Solver) rootsOf(m *model.Model) []root {
	g := m.Clique
	follows := func(u, v int32) bool {
		return cmp.Or(len(g.Neighbours(int(u)))-len(g.Neighbours(int(v))), int(u-v)) > 0
	}
	roots := make([]root, m.Variables())
	for v := range int32(len(roots)) {
		roots[v].vertex = v
		for _, u := range g.Neighbours(int(v)) {
			if follows(u, v) {
				roots[v].later = append(roots[v].later, u)
			}
		}
	}
	// A clique's second vertex has all the others among its own later neighbours.
	near := make([]int32, len(roots)) // one more than the root at hand, for its later neighbours
	for i := range roots {
		s.Memory.PollAt(i)
		r := &roots[i]
		for _, u := range r.later {
			near[u] = r.vertex + 1
		}
		for _, second := range r.later {
			cost := m.Costs[second]
			for _, u := range roots[second].later {
				cost += min(0, m.Costs[u]) * int64(model.Bit(near[u] == r.vertex+1))
			}
			r.reach = min(r.reach, cost)
		}
		r.reach += m.Costs[r.vertex]
	}
	slices.SortStableFunc(roots, func(a, b root) int { return cmp.Compare(a.reach, b.reach) })
	return roots
}

// Package clique answers every query about the cliques of a sparse graph, without its complement.
//
// In a degeneracy order each vertex has few later neighbours, and each clique lies among those of its first vertex
// (Eppstein, Löffler and Strash, 2010). They are searched on bit sets, with pivots that stay optional, so a leaf of the
// search stands for a whole family of cliques and no two leaves share one (Jain and Seshadhri, 2020). Greedy colourings
// bound the search.
package clique

import (
	"cmp"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits the models that have a Clique.
var Engine = engine.Engine{
	Name:     "clique",
	Purpose:  "Searches the cliques of a sparse graph along a degeneracy order.",
	Family:   engine.Search,
	Complete: true,
	Knows:    model.Clique,
	Takes:    func(m *model.Model) bool { return m.Clique != nil },
	Bid:      bid,
}

// bid names a small work, so that the search starts at once. No other engine takes such a model.
func bid(t *engine.Task) (engine.Bid, bool) {
	run := optimise
	if t.All {
		run = count
	}
	return engine.Bid{Work: 1e7, Run: func() { run(t) }}, true
}

// Start grows a clique greedily from a vertex of the greatest degree. It returns nil if that misses a size.
func Start(m *model.Model) []bool {
	selected, g := make([]bool, m.Variables()), m.Clique
	open := slices.DeleteFunc(model.Indices(len(selected)), func(v int32) bool { return !m.Sized && m.Costs[v] >= 0 })
	byDegree := func(a, b int32) int { return cmp.Compare(len(g.Neighbours(int(a))), len(g.Neighbours(int(b)))) }
	for size := 0; len(open) > 0 && (!m.Sized || size < m.Size()); size++ {
		v := slices.MaxFunc(open, byDegree)
		open = slices.DeleteFunc(open, func(u int32) bool { return !g.HasArc(int(v), int(u)) })
		selected[v] = true
	}
	if !m.Holds(selected) {
		return nil
	}
	return selected
}

func optimise(t *engine.Task) {
	if selected := Start(t.Model); selected != nil {
		t.Offer(selected, t.Model.Cost(selected))
	}
	s := newSearch(t)
	t.Raise(s.rootBound())
	s.limit = t.Cost
	s.all(func(f *family) {
		selected := make([]bool, t.Model.Variables())
		for _, v := range slices.Concat(f.held, f.optional[:max(0, f.wanted)]) {
			selected[v] = true
		}
		t.Offer(selected, f.cost)
		t.Spend(float64(len(selected)))
		s.limit = t.Cost
	})
	t.Prove()
}

// Roles settles each variable's role in the cliques that are as cheap as an optimal one.
func Roles(t *engine.Task, best []bool, fixed []instance.Choices, varied []bool) {
	s := newSearch(t)
	s.limit = t.Model.Cost(best) + 1
	members := slices.DeleteFunc(model.Indices(len(best)), func(v int32) bool { return !best[v] })
	s.all(func(f *family) {
		for _, v := range f.held {
			varied[v] = varied[v] || !best[v]
		}
		for _, v := range f.optional {
			varied[v] = true
		}
		for _, v := range members {
			varied[v] = varied[v] || !slices.Contains(f.held, v)
		}
	})
	for v, chosen := range best {
		if !varied[v] {
			fixed[v] = model.Only(chosen)
		}
	}
}

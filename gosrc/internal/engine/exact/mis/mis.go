// Package mis finds heaviest independent sets, with proof.
//
// Sparse graphs are searched by branch and reduce on adjacency lists (Akiba and Iwata, 2016), and
// dense ones by branch and bound on bitsets (San Segundo et al., 2011). Both bound a node by
// covering it with cliques, of which a solution meets each at most once, and then by finding
// groups of cliques that cannot all be met (Li and Quan, 2010).
//
// Inside the package, a vertex's profit is its cost negated, and is maximised.
package mis

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits models whose rows are all conflicts.
var Engine = engine.Engine{
	Name:     "mis",
	Purpose:  "Branch and reduce finds a heaviest independent set of a conflict graph.",
	Family:   engine.Search,
	Complete: true,
	Takes:    func(m *model.Model) bool { return m.Traits().Conflict },
	Bid:      engine.Unplanned(func(t *engine.Task) { prove(t, suitsBitsets) }),
}

// prove runs until the record is proved, with a rule for when to change to bitsets.
func prove(t *engine.Task, dense func(vertices, arcs int) bool) {
	n := t.Model.Variables()
	t.Memory.Reserve(300*int64(n) + 32*int64(t.Model.Traits().Terms))
	t.Offer(make([]bool, n), 0)
	k, scope := newKernel(t), model.Indices(n)
	s := &solver{kernel: k, cover: newCover(k), dense: dense}

	// Folds can break up cliques, so the bound is taken before them as well.
	s.boundRoot(k.living(scope))
	if t.Proved() {
		return
	}
	before := len(k.trail)
	k.reduce()
	if len(k.trail) > before {
		s.boundRoot(k.living(scope))
	}
	s.search(scope, &goal{task: t})
	t.Prove()
}

// goal holds the best set of a search: in the task's record for the whole graph,
// and in itself for a component.
type goal struct {
	task   *engine.Task // nil for a component
	since  int          // the length of the trail when the search began
	profit int64        // includes what the kernel had gained by then
	set    []int32
}

// toBeat returns the profit of the best set that is known.
func (g *goal) toBeat() int64 {
	if g.task != nil {
		return -g.task.Cost
	}
	return g.profit
}

// met reports whether the search has become needless.
func (g *goal) met() bool { return g.task != nil && g.task.Proved() }

func (g *goal) improve(set []int32, profit int64) {
	if g.task == nil {
		g.set, g.profit = set, profit
		return
	}
	selected := make([]bool, g.task.Model.Variables())
	for _, v := range set {
		selected[v] = true
	}
	g.task.Offer(selected, -profit)
}

// Package count answers queries about all solutions by search, and so needs no narrow decomposition.
//
// The counter propagates, solves independent components apart and remembers them, takes twins as one variable
// with a multiplicity, and prunes by the Lagrangian bound when only the cheapest count. It hands small dense
// components to a sieve. List gives solutions without counting them.
package count

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Engine suits every model. A size stays a row like any other.
var Engine = engine.Engine{
	Name:     "count",
	Purpose:  "Counts by search, with components and a cache.",
	Family:   engine.Search,
	Complete: true,
	Bid: engine.Unplanned(func(t *engine.Task) {
		run(t, t.Model, t.Kind.BySize && !t.Model.Sized, t.Model.HasCosts())
	}),
}

// Polynomial counts the solutions of every size, and reads off those that are wanted. That prunes
// nothing, but lets the sieve count optimal solutions if all costs are equal, and those of one size.
var Polynomial = engine.Engine{
	Name:     "polynomial",
	Purpose:  "Counts the cheapest solutions of a small dense model, or those of one size, by counting all sizes.",
	Family:   engine.Search,
	Complete: true,
	Takes:    sizeTellsCost,
	Bid:      engine.Unplanned(func(t *engine.Task) { run(t, t.Model.WithoutSize(), true, false) }),
}

// sizeTellsCost reports whether a model that fits the sieve has a size or costs, and all of those equal.
func sizeTellsCost(m *model.Model) bool {
	fits := m.Variables() > 0 && m.Variables() <= mostSieveVariables
	return fits && slices.Min(m.Costs) == slices.Max(m.Costs) && (m.Sized || m.Costs[0] != 0)
}

// answer is a finished count.
type answer struct {
	*counter
	everything []int32
	found      tally
	least      int64 // the cost that the total's costs start from
	total      value.Vector
}

func run(t *engine.Task, m *model.Model, bySize, bounded bool) {
	c, everything := newCounter(t, m, bySize, bounded)
	if !t.Kind.BySize {
		c.mostSize = m.Variables()
	} else if t.Model.Sized {
		c.mostSize = max(0, t.Model.Size())
	}
	a := &answer{counter: c, everything: everything, least: t.Pricing().Least}
	a.found = a.countRoot(t.Cost)
	totals := []value.Vector{t.Kind.Zeros(1, 0, 0, t.Memory)}
	for size := a.found.first; size < a.found.end(); size++ {
		found := a.found.at(size)
		wanted := !bySize || !t.Model.Sized || size == t.Model.Size()
		if wanted && !found.count.isZero() {
			term := value.Term{Cost: uint64(found.cost - a.least), Size: size}
			if t.Model.Sized {
				term.Size = t.Model.Size()
			}
			totals = append(totals, t.Kind.Many(term, found.count.big(), t.Memory))
		}
	}
	a.total = t.Kind.Union(totals, t.Memory)
	t.Allowance = engine.Unlimited // for tracing
	t.Finish(a)
}

// countRoot counts the whole model, with well-tuned multipliers for each component.
// What the rows force by themselves stays on the trail, since propagation finds that only once.
func (a *answer) countRoot(room int64) tally {
	fixed, size, components := a.divide(a.everything, 0, model.Unsolved, false)
	if fixed.count.isZero() || size > a.mostSize {
		return tally{}
	}
	tuned := a.task.Params
	return a.multiply(single(fixed.cost, size, fixed.count), components, room, func(i int, room int64) tally {
		component := components[i]
		if a.bounded {
			a.Bound(component, less(room, -a.Cost()), min(tuned.Int(params.BranchRootSteps), 10*len(component)))
		}
		return a.count(component, room)
	})
}

func (a *answer) Total() value.Vector { return a.total }

// goalFor returns the cost and the size that the counter has recorded for a term of the total.
func (a *answer) goalFor(term value.Term) goal {
	g := goal{cost: a.least + int64(term.Cost)}
	switch {
	case a.bySize && a.task.Kind.BySize:
		g.size = term.Size
	case a.bySize: // the costs are equal, and so tell the size
		g.size = int(g.cost / a.Costs[0])
	}
	return g
}

func (a *answer) Trace(asked []value.Goal, report func(int, int32)) {
	goals := make([]goal, len(asked))
	for id, g := range asked {
		goals[id] = a.goalFor(g.Term)
		goals[id].id, goals[id].rank = id, new(big.Int).Set(g.Rank())
	}
	if len(goals) > 0 {
		tracer{counter: a.counter, report: report}.meet(a.everything, nil, 0, goals)
	}
}

package cut

import (
	"math"
	"slices"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// goal is who wants a model solved.
type goal interface {
	// limit returns the cost to beat. It only falls, and may do so whenever work is spent.
	limit() int64
	// guide returns a good selection, or nil. It need not be a solution.
	guide() []bool
	offer(selected []bool, cost int64)
	// raise notes that no solution below the limit costs less than bound.
	raise(bound int64)
	// witness returns, under audit, a cheapest solution while that is below the limit. Otherwise it returns nil.
	witness() []bool
}

type taskGoal struct{ *engine.Task }

func (g taskGoal) limit() int64                      { return g.Cost }
func (g taskGoal) guide() []bool                     { return g.Best }
func (g taskGoal) offer(selected []bool, cost int64) { g.Offer(selected, cost) }
func (g taskGoal) raise(bound int64)                 { g.Raise(bound) }

func (g taskGoal) witness() []bool {
	if best, cost, known := audit.Optimum(g.Model); known && cost < g.Cost {
		return best
	}
	return nil
}

// partGoal wants the best solution of one part of a model.
type partGoal struct {
	part  model.Part
	whole goal
	best  []bool
	cost  int64

	// The last part completes the selection of all else, which costs offset, and so reports to the whole.
	last      bool
	selection []bool
	offset    int64
}

func (g *partGoal) limit() int64 {
	whole := g.whole.limit()
	overflows := g.offset < 0 && whole > math.MaxInt64+g.offset
	if !g.last || whole == model.Unsolved || overflows {
		return g.cost
	}
	return min(g.cost, whole-g.offset)
}

func (g *partGoal) guide() []bool {
	if g.best != nil && g.cost == g.limit() {
		return g.best
	}
	whole := g.whole.guide()
	if whole == nil {
		return g.best
	}
	return g.restrict(whole)
}

// restrict returns what a selection of the whole has in the part.
func (g *partGoal) restrict(whole []bool) []bool {
	selected := make([]bool, g.part.Variables())
	for v := range selected {
		selected[v] = whole[g.part.Sources[v]]
	}
	return selected
}

func (g *partGoal) offer(selected []bool, cost int64) {
	if cost >= g.cost {
		return
	}
	g.best, g.cost = slices.Clone(selected), cost
	g.part.Lift(selected, g.selection)
	if g.last {
		g.whole.offer(g.selection, g.offset+cost)
	}
}

func (g *partGoal) raise(bound int64) {
	if g.last && bound < g.limit() {
		g.whole.raise(g.offset + bound)
	}
}

func (g *partGoal) witness() []bool {
	whole := g.whole.witness()
	if whole == nil {
		return nil
	}
	if selected := g.restrict(whole); g.part.Cost(selected) < g.limit() {
		return selected
	}
	return nil
}

package cut

import (
	"math"
	"slices"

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
	// learn and news exchange facts about the solutions below the limit.
	learn(fact engine.Fact)
	news() []engine.Fact
}

type taskGoal struct{ *engine.Task }

func (g taskGoal) limit() int64                      { return g.Cost }
func (g taskGoal) guide() []bool                     { return g.Best }
func (g taskGoal) offer(selected []bool, cost int64) { g.Offer(selected, cost) }
func (g taskGoal) raise(bound int64)                 { g.Raise(bound) }

func (g taskGoal) learn(fact engine.Fact) { g.Learn(fact) }
func (g taskGoal) news() []engine.Fact    { return g.News() }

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
	exact     bool // the selection of all else is the best that the whole can have
}

func (g *partGoal) limit() int64 {
	whole := g.whole.limit()
	if !g.last || whole == model.Unsolved || g.offset < 0 && whole > math.MaxInt64+g.offset {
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
	if g.last && g.exact && bound < g.limit() {
		g.whole.raise(g.offset + bound)
	}
}

// learn passes a fact on if the part stands for the whole: whatever beats the whole's limit then beats the part's.
func (g *partGoal) learn(fact engine.Fact) {
	if !g.last || !g.exact {
		return
	}
	fact.Terms = slices.Clone(fact.Terms)
	for i, term := range fact.Terms {
		fact.Terms[i].Lit = model.Is(g.part.Sources[term.Variable()], term.Positive())
	}
	g.whole.learn(fact)
}

// news returns the whole's facts that lie inside a part which stands for it.
func (g *partGoal) news() (inside []engine.Fact) {
	if !g.last || !g.exact {
		return nil
	}
facts:
	for _, fact := range g.whole.news() {
		fact.Terms = slices.Clone(fact.Terms)
		for i, term := range fact.Terms {
			v, found := slices.BinarySearch(g.part.Sources[:g.part.Variables()], term.Variable())
			if !found {
				continue facts
			}
			fact.Terms[i].Lit = model.Is(int32(v), term.Positive())
		}
		inside = append(inside, fact)
	}
	return inside
}

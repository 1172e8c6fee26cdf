package sides

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/portfolio"
)

// Lister lists the nearly optimal solutions of a model with side rows. Each has a small excess at the best prices, and
// so is the best priced solution with a few small changes.
type Lister struct {
	search  *search
	prices  *prices
	primary int
}

// NewLister returns a lister, or nil if there are no prices. best is a good solution. Of the solutions that agree on
// the first few variables, only a cheapest one will be listed. No side row may have a later variable.
func NewLister(p *portfolio.Portfolio, m *model.Model, best []bool, primary int) *Lister {
	// There is nothing to race for.
	s := &search{Portfolio: p, whole: m, record: new(engine.Blank), dear: true, nextRace: engine.Unlimited}
	s.structure, s.rows = m.WithoutSides()
	for i := range s.rows {
		s.amounts = append(s.amounts, make([]int64, len(best)))
		for _, term := range s.rows[i].Terms {
			if int(term.Variable()) >= primary {
				return nil
			}
			s.amounts[i][term.Variable()] = int64(term.Signed())
		}
	}
	if found := s.pricesAround(best); found != nil {
		return &Lister{search: s, prices: found, primary: primary}
	}
	return nil
}

// pricesAround is findPrices where a good solution is known, and no bound ends the search.
func (s *search) pricesAround(known []bool) (best *prices) {
	const mostSolves, mostSolvesEach = 20, 15
	limits := s.limits()
	if len(limits) == 0 {
		return nil
	}
	sc, caps := s.chooseScale(), s.newCaps(limits)
	caps.add(s.solve(s.structure, false))
	caps.add(known)
	enough := max(0.02, meanMagnitude(s.whole.Costs)/2000)
	for range mostSolves + mostSolvesEach*len(limits) {
		each, highest, boxed := caps.highest()
		if best != nil && !boxed && highest-math.Ldexp(float64(best.bound), -int(sc)) < enough {
			break
		}
		caps.widen(each)
		next := s.newPrices(limits, sc, each)
		if next == nil {
			break
		}
		s.relax(next)
		caps.add(next.best)
		if best == nil || next.bound > best.bound {
			best = next
		} else if !boxed && caps.repeats() { // rounding hides what is left to gain
			break
		}
	}
	return best
}

// Listing is the solutions below a limit, as the changes that they may be made of.
type Listing struct {
	*knapsack
	reaches  [][]reach
	selected []bool
	limit    *int64
	work     engine.Work // that is left
}

// Below prepares to list the solutions that cost less than a limit, which may fall. It returns nil if too much can
// change together.
func (l *Lister) Below(limit *int64) *Listing {
	s, p := l.search, l.prices
	margin := p.of(min(*limit-1, s.mostCost())) - p.bound
	if !s.tiltsFit(margin) {
		return nil
	}
	choices := s.fixAllWithin(p, margin)
	k := l.changes(s.components(p, choices), margin)
	if k == nil {
		s.fixInLargeComponents(p, choices, margin)
		k = l.changes(s.components(p, choices), margin)
	}
	if k == nil {
		return nil
	}
	slices.SortStableFunc(k.groups, func(a, b []change) int { return cmp.Compare(a[0].excess, b[0].excess) })
	return &Listing{knapsack: k, reaches: k.reaches(), selected: slices.Clone(p.best), limit: limit}
}

// changes returns all the ways to change some components within a margin, or nil if there are too many.
func (l *Lister) changes(parts []model.Part, margin int64) *knapsack {
	const mostOptions = 20_000 // for one component
	k := l.search.newKnapsack(l.prices, margin)
	for _, part := range parts {
		primary, _ := slices.BinarySearch(part.Sources[:part.Variables()], int32(l.primary))
		best := project(part, l.prices.best)
		var options [][]bool
		k.List(part.Model, best, primary, new(part.Cost(best)+margin+1), l.below, func(selected []bool) bool {
			options = append(options, l.completed(part, selected, primary))
			return len(options) < mostOptions
		})
		if len(options) == mostOptions {
			return nil
		}
		k.Memory.Reserve(int64(len(options)) * int64(100+len(best)))
		k.add(part, options)
	}
	return k
}

// below returns a solution that costs less than a limit, or nil if there is none.
func (l *Lister) below(m *model.Model, limit int64) []bool {
	record := engine.Below(limit)
	l.search.Aside(func(helper *portfolio.Portfolio) {
		found := func(known engine.Record) bool { return known.Cost < limit }
		helper.Optimise(m, &record, portfolio.Watch{Enough: found})
	})
	return record.Best
}

// completed returns the cheapest solution of a component, without prices, that agrees with a given one on its first
// few variables.
func (l *Lister) completed(part model.Part, given []bool, primary int) []bool {
	selected := slices.Clone(given)
	if primary == len(given) {
		return selected
	}
	choices, costs := make([]instance.Choices, len(given)), make([]int64, len(given))
	for v, chosen := range given {
		costs[v] = l.search.whole.Costs[part.Sources[v]]
		if v < primary {
			choices[v] = model.Only(chosen)
		}
	}
	rest := part.WithCosts(costs).Restrict(choices)
	rest.Lift(l.search.solve(rest.Model, false), selected)
	return selected
}

// Each calls visit on the solutions, in a fixed order. It returns false if that does, or once the work is spent. The
// slice is valid only during the call.
func (l *Listing) Each(work engine.Work, visit func(selected []bool) bool) (complete bool) {
	first := &state{cost: l.whole.Cost(l.selected)}
	for i := range l.rows {
		first.sums = append(first.sums, int64(l.rows[i].Sum(l.selected)))
	}
	l.work = work
	return l.extend(first, 0, visit)
}

// extend visits a state's solution, and those with further changes in the groups from one on.
func (l *Listing) extend(st *state, from int, visit func([]bool) bool) bool {
	const stateWork = 200
	l.Memory.Poll()
	l.work -= stateWork
	wanted := st.cost < *l.limit
	for i := 0; i < len(l.rows) && wanted; i++ {
		wanted = l.rows[i].Allowed[0].Contains(int32(st.sums[i]))
	}
	if wanted {
		l.work -= float64(10 * len(l.selected))
		if !visit(l.selected) {
			return false
		}
		l.margin = min(l.margin, l.prices.of(min(*l.limit-1, l.mostCost()))-l.prices.bound)
	}
	// Later groups reach no further and have no cheaper change, so the first that is hopeless ends the search.
	for g := from; g < len(l.groups) && l.work > 0 && !l.hopeless(st, l.groups[g][0].excess, l.reaches[g]); g++ {
		for i := 0; i < len(l.groups[g]) && st.excess+l.groups[g][i].excess <= l.margin; i++ {
			c := &l.groups[g][i]
			l.flip(c)
			more := l.extend(st.after(c), g+1, visit)
			l.flip(c)
			if !more {
				return false
			}
		}
	}
	return l.work > 0
}

func (l *Listing) flip(c *change) {
	for _, v := range c.flips {
		l.selected[v] = !l.selected[v]
	}
}

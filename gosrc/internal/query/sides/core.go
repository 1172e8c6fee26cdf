package sides

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/portfolio"
)

// close searches the solutions whose excess is within a margin, which grows until it reaches the record.
func (s *search) close(p *prices) {
	const (
		firstShare = 0.02 // the first margin, as a share of the mean cost
		growth     = 3
	)
	s.combineRivals(p)
	wideGap := float64(s.record.Cost)-float64(s.record.Bound) > meanMagnitude(s.whole.Costs)
	if s.dear && s.record.Best != nil && wideGap { // little could be fixed, and that slowly
		return
	}
	margin := max(1, p.of(int64(firstShare*meanMagnitude(s.whole.Costs))))
	for {
		if s.dear { // with so good a record, the linear program fixes most variables
			s.race(s.spent / 3)
		}
		// Each round must rule out one more cost, and need not go past the record.
		margin = max(margin, p.of(s.record.Bound)-p.bound)
		last := s.record.Best != nil && growth*margin >= p.of(s.record.Cost-1)-p.bound
		if last {
			margin = p.of(s.record.Cost-1) - p.bound
		}
		if !s.tiltsFit(margin) {
			return
		}
		choices := s.fixAllWithin(p, margin)
		complete := s.searchCore(p, choices, margin)
		if !complete {
			s.fixInLargeComponents(p, choices, margin)
			complete = s.searchCore(p, choices, margin)
		}
		if !complete {
			if s.record.Best == nil {
				return
			}
			if !last {
				margin = p.of(s.record.Cost-1) - p.bound
				if !s.tiltsFit(margin) {
					return
				}
				choices = s.fixAllWithin(p, margin)
			}
			s.raceCore(choices)
			return
		}
		if last {
			s.raise(s.record.Cost)
		}
		s.raise(s.costAbove(p, margin+1))
		margin *= growth
	}
}

// combineRivals seeks a good solution among those that are pieced together from the best one and its rivals.
func (s *search) combineRivals(p *prices) {
	choices := agreed(append(p.rivals, p.best))
	k := s.newKnapsack(p, p.of(s.mostCost())-p.bound)
	for _, part := range s.components(p, choices) {
		var options [][]bool
		for _, rival := range p.rivals {
			if option := project(part, rival); !slices.ContainsFunc(options, equalTo(option)) {
				options = append(options, option)
			}
		}
		k.add(part, options)
	}
	k.solve()
	s.report()
}

func equalTo(selected []bool) func([]bool) bool {
	return func(other []bool) bool { return slices.Equal(selected, other) }
}

// project returns what a selection of the whole has in a part.
func project(part model.Part, whole []bool) []bool {
	selected := make([]bool, part.Variables())
	for v := range selected {
		selected[v] = whole[part.Sources[v]]
	}
	return selected
}

// components returns the independent parts that choices leave of the priced structure, a loose variable being one.
func (s *search) components(p *prices, choices []instance.Choices) []model.Part {
	parts, loose, _ := p.priced.Components(choices, s.Memory)
	restrictor := model.NewRestrictor(p.priced)
	for _, v := range loose {
		parts = append(parts, restrictor.Restrict([]int32{v}, nil, nil, nil))
	}
	return parts
}

// A component of no more variables is listed as it is.
const smallComponent = 24

// tiltsFit reports whether every variable can be tilted by a margin, and the costs still add up within 64 bits.
func (s *search) tiltsFit(margin int64) bool {
	return float64(margin)*float64(s.whole.Variables()) <= 1<<(pricedBits+10)
}

// fixAllWithin returns choices that every solution with an excess of at most the margin obeys.
func (s *search) fixAllWithin(p *prices, margin int64) []instance.Choices {
	choices := make([]instance.Choices, len(p.best))
	for _, selected := range [2]bool{true, false} {
		s.fixSuspects(p, choices, margin, func(v int32) bool { return p.best[v] == selected })
	}
	return choices
}

// fixInLargeComponents adds to such choices. A change of many suspects escapes, since each earns the tilt. So this
// takes fewer at a time.
func (s *search) fixInLargeComponents(p *prices, choices []instance.Choices, margin int64) {
	const mostStride = 4
	for stride := 2; stride <= mostStride; stride *= 2 {
		for phase := range stride {
			suspect := make([]bool, len(choices))
			aside := slices.Clone(choices)
			for _, part := range s.components(p, choices) {
				for i, v := range part.Sources[:part.Variables()] {
					suspect[v] = i%stride == phase
					if part.Variables() <= smallComponent {
						aside[v] = model.Only(p.best[v])
					}
				}
			}
			for _, v := range s.fixSuspects(p, aside, margin, func(v int32) bool { return suspect[v] }) {
				choices[v] = aside[v]
			}
		}
	}
}

// fixSuspects fixes those of some free variables that no solution within the margin changes, and returns them.
//
// It rewards the change of each suspect by more than the margin. If the best solution stays best, any solution that
// changes a suspect has a greater excess. Otherwise the suspects that have changed are dropped, and it tries again.
// This follows Swoboda, Shekhovtsov, Kappes, Schnörr and Savchynskyy, "Partial Optimality by Pruning", 2016.
func (s *search) fixSuspects(p *prices, choices []instance.Choices, margin int64, suspect func(int32) bool) []int32 {
	rest := p.priced.Restrict(choices)
	best := project(rest, p.best)
	suspects := slices.DeleteFunc(model.Indices(len(best)), func(v int32) bool { return !suspect(rest.Sources[v]) })
	for len(suspects) > 0 {
		costs := slices.Clone(rest.Costs)
		for _, v := range suspects {
			costs[v] += (margin + 1) * (2*int64(model.Bit(best[v])) - 1)
		}
		tilted := rest.WithCosts(costs)
		other := s.solve(tilted, false)
		if tilted.Cost(other) == tilted.Cost(best) {
			break
		}
		suspects = slices.DeleteFunc(suspects, func(v int32) bool { return other[v] != best[v] })
	}
	for i, v := range suspects {
		suspects[i], choices[rest.Sources[v]] = rest.Sources[v], model.Only(best[v])
	}
	return suspects
}

// searchCore offers the best solution with an excess within the margin. It returns false if there are too many to try.
func (s *search) searchCore(p *prices, choices []instance.Choices, margin int64) (complete bool) {
	const (
		mostOptions = 2000 // of one component
		listWork    = 1e7  // for one component
	)
	k, largest, free := s.newKnapsack(p, margin), 0, 0
	complete = true
	for _, part := range s.components(p, choices) {
		var options [][]bool
		best := project(part, p.best)
		listed := s.ListBelow(part.Model, best, part.Cost(best)+margin+1, listWork, func(selected []bool) bool {
			options = append(options, slices.Clone(selected))
			return len(options) < mostOptions
		})
		s.spend(1000 * float64(len(options)*len(best)))
		k.add(part, options)
		complete = complete && listed && len(options) < mostOptions
		largest, free = max(largest, len(best)), free+len(best)
	}
	s.Logf("sides: %d variables can change near the bound, at most %d together", free, largest)
	complete = k.solve() && complete
	s.report()
	return complete
}

// raceCore ends the search, if every solution that beats the record obeys some choices.
func (s *search) raceCore(choices []instance.Choices) {
	core := s.whole.Restrict(choices)
	selected := make([]bool, len(choices))
	for v, choice := range choices {
		selected[v] = choice == instance.Include
	}
	fixed := s.whole.Cost(selected)
	lifted := func(found engine.Record) engine.Record {
		whole := engine.Record{Cost: fixed + found.Cost, Bound: fixed + max(found.Bound, core.LeastCost())}
		if found.Best != nil {
			whole.Best = slices.Clone(selected)
			core.Lift(found.Best, whole.Best)
		}
		return whole
	}
	found := engine.Below(s.record.Cost - fixed)
	s.Aside(func(helper *portfolio.Portfolio) {
		defer func() { s.adopt(lifted(found), helper.Stats) }()
		helper.Optimise(core.Model, &found, portfolio.Watch{Keep: func(snapshot *portfolio.Snapshot) {
			sofar, stats := snapshot.Answer()
			s.adopt(lifted(sofar), stats)
			s.report()
		}})
	})
	s.report()
}

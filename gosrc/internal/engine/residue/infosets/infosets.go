// Package infosets finds a cheapest solution of a part mod 2 by bounds, where there are too many to price them all.
//
// An information set is a set of variables whose values determine the others. Take several disjoint ones, and go
// through the solutions in the order of their cost on each. A solution that has not been seen costs more on every
// set than those that have, which soon adds up to a bound (Brouwer and Zimmermann; see Grassl, 2006).
//
// Here each set is two groups of variables, and a group may have far more variables than its rank. The bound then
// speaks for all those variables at once. On a Lights Out board the groups are the four classes of cells by the parity
// of the row and the column, which groups.go finds from the equations alone.
package infosets

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/model"
)

// Engine suits a part mod 2 whose dimension is at most 64, and whose costs are small multiples of one unit.
// It gives up where it would take days.
var Engine = engine.Engine{
	Name:     "information-sets",
	Purpose:  "Bounds a dense part mod 2 by its cheapest patterns on disjoint information sets.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    takes,
	Bid:      engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	return m.Eliminated && m.Systematic && m.Traits().Modulus == 2 && m.Variables()-len(m.Checks) <= mostDimension
}

// search is the state of a run.
type search struct {
	*code
	task *engine.Task
	sets []*set
}

func run(t *engine.Task) {
	const patience = 6e10 // after this much work it gives up, if the rest seems hopeless
	s := &search{code: newCode(t), task: t}
	if s.code == nil {
		return
	}
	for _, groups := range s.choose(s.candidates(t), t) {
		s.sets = append(s.sets, s.newSet(groups))
	}
	for _, set := range s.sets {
		for _, g := range set.groups {
			s.lengthen(g)
		}
	}
	for len(s.sets) > 0 {
		// The sets are disjoint, so their weights add up. Every solution that was seen has been offered.
		t.Raise(s.costOf(s.bound()))
		if t.Proved() {
			return
		}
		var next func()
		least := engine.Unlimited
		for _, set := range s.sets {
			if step, work := s.nextStep(set); work < least {
				next, least = step, work
			}
		}
		// The guess at what is left is far too high until a good solution is known.
		left := s.workLeft()
		if least > engine.Hopeless || left > engine.Hopeless && t.Spent+least > patience {
			return
		}
		t.Foresee(left)
		next()
	}
}

// bound returns a weight that every solution which has not been seen reaches.
func (s *search) bound() (weight int) {
	for _, set := range s.sets {
		weight += set.unseen()
	}
	return weight
}

// nextStep returns the cheapest way towards a higher bound on a set, and its work.
func (s *search) nextStep(set *set) (step func(), work engine.Work) {
	pairs, short := set.pairsAt(set.unseen())
	if short < 0 {
		return func() { s.advance(set) }, pairs * s.pairWork(set)
	}
	// The other group's lightest patterns are what calls for so long a list, and there may be few of them.
	g, other := set.groups[short], set.groups[1-short]
	rest := s.dimension - len(other.basis)
	dismissal := engine.Unlimited
	if lightest, _ := other.at(other.least); len(lightest) > 0 {
		dismissal = float64(len(lightest)) * s.transformWork(rest, len(s.columns))
	}
	if lengthening := s.lengtheningWork(g); lengthening <= dismissal {
		return func() { s.lengthen(g) }, lengthening
	}
	return func() { s.dismiss(other) }, dismissal
}

// workLeft guesses the work until the bound meets the best cost.
// Past the lists' ends, the pairs are taken to grow as they last did.
func (s *search) workLeft() (total engine.Work) {
	weights := make([]int, len(s.sets))       // that each set has reached
	costs := make([]engine.Work, len(s.sets)) // of its next weight
	growths := make([]float64, len(s.sets))
	price := func(i int) {
		pairs, short := s.sets[i].pairsAt(weights[i])
		work := pairs * s.pairWork(s.sets[i])
		if short >= 0 {
			work = max(work, costs[i]*max(1, growths[i]))
		} else if costs[i] > 0 && work > 0 {
			growths[i] = work / costs[i]
		}
		costs[i] = work
		s.task.Spend(float64(10 + len(s.sets[i].groups[0].lists)))
	}
	for i, set := range s.sets {
		weights[i] = set.unseen()
		price(i)
	}
	const mostSteps = 500
	gap := min(s.record(), s.total) - s.bound()
	for range min(gap, mostSteps) {
		cheapest := 0
		for i, cost := range costs {
			if cost < costs[cheapest] {
				cheapest = i
			}
		}
		total += costs[cheapest]
		weights[cheapest]++
		price(cheapest)
	}
	return total * max(1, float64(gap)/mostSteps)
}

// record returns the weight that a solution must be below to beat the task's.
func (s *search) record() int {
	if s.task.Cost == model.Unsolved {
		return math.MaxInt32
	}
	return int((s.task.Cost - s.least + s.unit - 1) / s.unit)
}

// see offers the solution that a word names.
func (s *search) see(word uint64) {
	selected := s.selection(word)
	s.task.Spend(float64(5 * len(selected)))
	s.task.Offer(selected, s.task.Model.Cost(selected))
}

// dismiss prices every solution that has one of a group's lightest patterns, and then drops those from its list.
func (s *search) dismiss(g *group) {
	var f frame
	for _, mask := range g.basis {
		f.add(mask)
	}
	f.complete(s.dimension)
	words, rank := f.words(), len(g.basis)
	limit := func(float64) int { return s.record() }
	for _, label := range g.lists[g.least] {
		origin, free := combine(words, uint64(label)), words[rank:]
		columns := make([]hadamard.Column, len(s.columns))
		for i, c := range s.columns {
			columns[i] = c.priced(f.coordinates(c.mask)>>rank, c.heavy(origin))
		}
		hadamard.Below(len(free), columns, s.task.Memory, s.task.Spend, limit, func(word uint64, weight int) {
			if weight < s.record() {
				s.see(origin ^ combine(free, word))
			}
		})
	}
	g.lists[g.least] = nil
	g.trim()
}

package count

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// Tracing walks down the search again, and reads the counts off the cache or computes them anew. It
// prunes nothing and branches by the model alone, so a rank names the same solution in every batch.

// goal asks for the solution of a subproblem that has this rank, among those of a cost and a size.
type goal struct {
	id   int
	cost int64
	size int
	rank *big.Int // its own, to change
}

// among reports whether the goal is one of the next solutions, and otherwise passes over them.
func (g *goal) among(count number) bool {
	if g.rank.Cmp(count.big()) < 0 {
		return true
	}
	g.rank.Sub(g.rank, count.big())
	return false
}

// tracer reports the variables in the solutions that some goals ask for.
type tracer struct {
	*counter
	report func(id int, v int32)
}

// roomFor returns the least room that holds the goals.
func (t tracer) roomFor(goals []goal) int64 {
	if !t.bounded {
		return model.Unsolved
	}
	room := goals[0].cost + 1
	for _, g := range goals {
		room = max(room, g.cost+1)
	}
	return room
}

// meet meets goals among the solutions of a scope. They include the trail from a mark on, which starts with some twins
// that are reported already.
func (t tracer) meet(scope, twins []int32, mark int, goals []goal) {
	fixed, size, components := t.divide(scope, mark, model.Unsolved, false)
	for i := range goals {
		goals[i].cost -= fixed.cost
		goals[i].size -= size
		for _, l := range t.Trail.Lits[mark+len(twins):] {
			if l.Positive() {
				t.report(goals[i].id, l.Variable())
			}
		}
	}
	// Counting a component leaves other marks on its rows, so each is tightened again before it is used.
	factors, room := make([]tally, len(components)), t.roomFor(goals)
	t.multiply(single(0, 0, number{small: 1}), components, room, func(i int, room int64) tally {
		factors[i] = t.count(components[i], room)
		return factors[i]
	})
	before := []tally{single(0, 0, number{small: 1})} // the product of the factors before each
	for _, factor := range factors[:max(0, len(factors)-1)] {
		before = append(before, before[len(before)-1].times(factor, t.mostSize, model.Unsolved))
	}
	for i, component := range slices.Backward(components) {
		shares := make([]goal, len(goals))
		for k := range goals {
			shares[k] = goals[k].divide(before[i], factors[i])
		}
		t.Tighten(component)
		t.component(component, shares)
	}
}

// divide leaves in a goal on a product what the first factor must meet, and returns what the second must.
func (g *goal) divide(first, second tally) goal {
	for size := second.first; size < second.end(); size++ {
		x, y := first.at(g.size-size), second.at(size)
		if x.cost+y.cost == g.cost && g.among(x.count.times(y.count)) {
			share := goal{id: g.id, cost: y.cost, size: size, rank: new(big.Int)}
			g.rank.QuoRem(g.rank, y.count.big(), share.rank)
			g.cost = x.cost
			g.size -= size
			return share
		}
	}
	panic("count: a product has no factors that meet its goal")
}

// component meets goals on a tight component.
func (t tracer) component(component []int32, goals []goal) {
	t.depth++
	defer func() { t.depth-- }()
	t.Descend(t.depth, &t.deepest)
	twins := t.twinsOf(t.busiest(component), component)
	for chosen := 0; len(goals) > 0; chosen++ {
		if chosen > len(twins) {
			panic("count: no branch meets a goal")
		}
		found := t.branch(component, twins, chosen, t.roomFor(goals))
		choices := ways(len(twins), chosen)
		var here, later []goal
		for _, g := range goals {
			if c := found.at(g.size); c.cost != g.cost || !g.among(c.count.times(choices)) {
				later = append(later, g)
				continue
			}
			which := new(big.Int)
			g.rank.QuoRem(g.rank, choices.big(), which)
			for _, v := range sets.Combination(twins, chosen, which) {
				t.report(g.id, v)
			}
			here = append(here, g)
		}
		if len(here) > 0 {
			mark := len(t.Trail.Lits)
			t.decide(twins, chosen)
			t.meet(component, twins, mark, here)
			t.Undo(mark)
		}
		goals = later
	}
}

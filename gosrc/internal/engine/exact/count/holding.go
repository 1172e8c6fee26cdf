package count

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// The wanted solutions go through few of the components that a count has met. A walk down the search finds those, each
// once, and notes its branches. One pass over them, from the top, then tells in how many ways each can be completed.

// junction is a component, with its solutions of one cost and size.
type junction struct {
	count   number
	forks   []fork
	holding []heldBy // in place of forks, if the sieve counts the component
	ways    number   // to complete one of its solutions, weighted
}

// fork is some of a junction's solutions: those with a decision, and with one solution of each of its factors.
type fork struct {
	selected []int32 // by all of them
	twins    []int32 // of which they select this many, in every way
	chosen   int
	factors  []*junction
}

// heldBy is the number of a junction's solutions that select a variable.
type heldBy struct {
	variable int32
	count    number
}

// spot names a junction.
type spot struct {
	key  string
	cost int64
	size int
}

// mapper finds the junctions.
type mapper struct {
	*counter
	junctions map[spot]*junction
	order     []*junction // each comes after its factors
}

// Holding implements engine.Holder.
func (a *answer) Holding(weights []value.Weighted, add func(int32, *big.Int)) {
	m := &mapper{counter: a.counter, junctions: map[spot]*junction{}}
	for _, w := range weights {
		root, wanted := &junction{ways: numberOf(w.Weight)}, a.goalFor(w.Term)
		m.addForks(root, a.everything, fork{}, 0, wanted.cost, wanted.size)
		m.order = append(m.order, root)
	}
	for _, j := range slices.Backward(m.order) {
		m.task.Memory.Poll()
		for _, held := range j.holding {
			add(held.variable, j.ways.times(held.count).big())
		}
		for _, f := range j.forks {
			f.passOn(j.ways, add)
		}
	}
}

// passOn gives the ways to complete a junction to the variables and the factors of one of its forks.
func (f fork) passOn(completions number, add func(int32, *big.Int)) {
	after := slices.Repeat([]number{{small: 1}}, len(f.factors)+1) // the product of the counts from each factor on
	for i, factor := range slices.Backward(f.factors) {
		after[i] = after[i+1].times(factor.count)
	}
	if f.chosen > 0 {
		each := completions.times(after[0]).times(ways(len(f.twins)-1, f.chosen-1)).big()
		for _, v := range f.twins {
			add(v, each)
		}
	}
	before := completions.times(ways(len(f.twins), f.chosen))
	all := before.times(after[0]).big()
	for _, v := range f.selected {
		add(v, all)
	}
	for i, factor := range f.factors {
		factor.ways = factor.ways.plus(before.times(after[i+1]))
		before = before.times(factor.count)
	}
}

// room returns the least room that holds a cost.
func (m *mapper) room(cost int64) int64 {
	if !m.bounded {
		return model.Unsolved
	}
	return cost + 1
}

// junction returns that of a tight component, whose solutions of a size have this cell.
func (m *mapper) junction(component []int32, size int, solutions cell) *junction {
	const junctionBytes = 300
	at := spot{key: m.keyOf(component), cost: solutions.cost, size: size}
	if known := m.junctions[at]; known != nil {
		return known
	}
	m.depth++
	defer func() { m.depth-- }()
	m.Descend(m.depth, &m.deepest)
	m.task.Memory.Reserve(junctionBytes + int64(len(at.key)+8*solutions.count.words()))
	j := &junction{count: solutions.count}
	if _, sieved := m.sieve(component); sieved { // which is far quicker than branching, even once for each variable
		for _, v := range component {
			if !m.Free(v) {
				continue
			}
			if with := m.branch(component, []int32{v}, 1, model.Unsolved).at(size); with.cost == solutions.cost {
				j.holding = append(j.holding, heldBy{variable: v, count: with.count})
			}
		}
	} else {
		m.fork(j, component, solutions.cost, size)
	}
	m.junctions[at] = j
	m.order = append(m.order, j)
	return j
}

// fork branches on a component as the search does.
func (m *mapper) fork(j *junction, component []int32, cost int64, size int) {
	v, _ := m.choose(component)
	twins := m.twinsOf(v, component)
	for chosen := range len(twins) + 1 {
		mark := len(m.Trail.Lits)
		m.decide(twins, chosen)
		m.addForks(j, component, fork{twins: twins, chosen: chosen}, mark, cost, size)
		m.Undo(mark)
	}
}

// addForks adds to a junction the solutions of a scope that have a cost and a size. They include the trail from a
// mark on, which starts with the twins of a decision.
func (m *mapper) addForks(j *junction, scope []int32, decision fork, mark int, cost int64, size int) {
	limit := less(m.room(cost), -m.Cost())
	for _, l := range m.Trail.Lits[mark:] {
		limit = less(limit, m.Costs[l.Variable()]*int64(model.Bit(l.Positive())))
	}
	// At the root, what is fixed stays on the trail, and so must hold at every cost.
	fixed, fixedSize, components := m.divide(scope, mark, limit, m.bounded && decision.twins != nil)
	if fixed.count.isZero() || fixedSize > size {
		return
	}
	for _, l := range m.Trail.Lits[mark+len(decision.twins):] {
		if l.Positive() {
			decision.selected = append(decision.selected, l.Variable())
		}
	}
	cost, size = cost-fixed.cost, size-fixedSize
	factors := make([]tally, len(components))
	product := m.multiply(single(0, 0, number{small: 1}), components, m.room(cost), func(i int, room int64) tally {
		factors[i] = m.count(components[i], room)
		return factors[i]
	})
	if found := product.at(size); found.count.isZero() || found.cost != cost {
		return
	}
	m.task.Memory.Reserve(int64(4*len(decision.selected) + 8*len(components)))
	if m.bySize {
		decision.factors = []*junction{m.bySizes(components, factors, size)}
	}
	for i := 0; i < len(components) && !m.bySize; i++ {
		decision.factors = append(decision.factors, m.factor(components[i], 0, factors[i].at(0)))
	}
	j.forks = append(j.forks, decision)
}

// factor is junction for a component on whose rows the count of another has left its marks.
func (m *mapper) factor(component []int32, size int, solutions cell) *junction {
	m.Tighten(component)
	return m.junction(component, size, solutions)
}

// bySizes returns a junction for several components together, with a fork for each size that the last one may have.
func (m *mapper) bySizes(components [][]int32, factors []tally, size int) *junction {
	const junctionBytes = 200
	before := []tally{single(0, 0, number{small: 1})} // the product of the factors before each
	for _, factor := range factors {
		before = append(before, before[len(before)-1].times(factor, size, model.Unsolved))
	}
	known := map[[2]int]*junction{}
	var first func(few, size int) *junction
	first = func(few, size int) *junction {
		if j := known[[2]int{few, size}]; j != nil {
			return j
		}
		j, whole := &junction{}, before[few].at(size)
		j.count = whole.count
		for own := 0; few > 0 && own <= size; own++ {
			x, y := before[few-1].at(size-own), factors[few-1].at(own)
			if !x.count.isZero() && !y.count.isZero() && x.cost+y.cost == whole.cost {
				m.task.Memory.Reserve(junctionBytes)
				both := []*junction{first(few-1, size-own), m.factor(components[few-1], own, y)}
				j.forks = append(j.forks, fork{factors: both})
			}
		}
		known[[2]int{few, size}] = j
		m.order = append(m.order, j)
		return j
	}
	return first(len(components), size)
}

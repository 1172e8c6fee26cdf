package frontier

import (
	"iter"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// step decides one variable, or passes a node that is fixed as selected.
type step struct {
	variable  int32   // or model.In
	place     int32   // of its node on the frontier; -1 if it is not on it, and noNode if it has none
	ahead     []int32 // the places of its later neighbours
	rows      []touch
	relations []touch
}

const noNode = -2

// touch is what a step does to a constraint.
type touch struct {
	constraint, slot int32
	coefficient      int32 // as in model.Use, and 0 for a gate; for a relation, the variable's place in the scope
	left             int32 // the total of the later terms
	gateAhead        bool
	first, last      bool
}

// plan is a model as steps. A constraint has a slot of the state from its first step to its last,
// and a node has a place while it is on the frontier.
type plan struct {
	steps         []step
	slots, places int
}

// numbers hands out small numbers, and takes them back.
type numbers struct {
	free []int32
	made int
}

func (n *numbers) take() (number int32) {
	if len(n.free) == 0 {
		n.made++
		return int32(n.made - 1)
	}
	number = n.free[len(n.free)-1]
	n.free = n.free[:len(n.free)-1]
	return number
}

// newPlan takes the nodes in this order.
func newPlan(m *model.Model, order []int32, memory *budget.Budget) *plan {
	c := m.Connected
	p := &plan{}
	times := make([]int, len(order))
	for time, node := range order {
		times[node] = time
	}
	// A variable that is no node comes once its row's nodes are behind.
	followers := make([][]int32, len(order))
	for v, node := range c.Nodes(m.Variables()) {
		if origin := m.Rows[v].Origin; node < 0 {
			last := times[origin]
			for _, u := range c.Graph.Neighbours(int(origin)) {
				last = max(last, times[u])
			}
			followers[last] = append(followers[last], int32(v))
		}
	}
	var pool numbers
	places := slices.Repeat([]int32{-1}, len(order))
	for time, node := range order {
		memory.PollAt(time)
		if v := c.Variables[node]; v != model.Out {
			s := step{variable: v, place: places[node]}
			for _, u := range c.Graph.Neighbours(int(node)) {
				if times[u] > time && c.Variables[u] != model.Out {
					if places[u] < 0 {
						places[u] = pool.take()
					}
					s.ahead = append(s.ahead, places[u])
				}
			}
			if s.place >= 0 {
				pool.free = append(pool.free, s.place)
			}
			p.steps = append(p.steps, s)
		}
		for _, v := range followers[time] {
			p.steps = append(p.steps, step{variable: v, place: noNode})
		}
	}
	p.places = pool.made
	p.addTouches(m, memory)
	p.assignSlots(m)
	return p
}

// addTouches gives each step the constraints that its variable is in.
func (p *plan) addTouches(m *model.Model, memory *budget.Budget) {
	stepOf := make([]int, m.Variables())
	for i, s := range p.steps {
		if s.variable != model.In {
			stepOf[s.variable] = i
		}
	}
	for i := range m.Rows {
		memory.Poll()
		row := &m.Rows[i]
		if row.Vacuous() {
			continue
		}
		var members []member
		for _, term := range row.Terms {
			members = append(members, member{step: stepOf[term.Variable()], coefficient: term.Signed()})
		}
		if row.Gated() {
			members = append(members, member{step: stepOf[row.Gate]})
		}
		left, gateAhead := row.Total, row.Gated()
		for step, t := range touches(i, members) {
			left -= max(t.coefficient, -t.coefficient)
			gateAhead = gateAhead && t.coefficient != 0
			t.left, t.gateAhead = left, gateAhead
			p.steps[step].rows = append(p.steps[step].rows, t)
		}
	}
	for i, relation := range m.Relations {
		memory.Poll()
		var members []member
		for at, v := range relation.Scope {
			members = append(members, member{step: stepOf[v], coefficient: int32(at)})
		}
		for step, t := range touches(i, members) {
			p.steps[step].relations = append(p.steps[step].relations, t)
		}
	}
}

// member is a variable of a constraint.
type member struct {
	step        int
	coefficient int32
}

// touches yields the step and the touch of each of a constraint's members, in the order of the steps.
func touches(constraint int, members []member) iter.Seq2[int, touch] {
	slices.SortFunc(members, func(a, b member) int { return a.step - b.step })
	return func(yield func(int, touch) bool) {
		for i, m := range members {
			t := touch{constraint: int32(constraint), coefficient: m.coefficient}
			t.first = i == 0
			t.last = i == len(members)-1
			if !yield(m.step, t) {
				return
			}
		}
	}
}

// assignSlots lets a constraint take over the slot of one that has ended at an earlier step.
func (p *plan) assignSlots(m *model.Model) {
	var pool numbers
	var ended []int32
	assign := func(touches []touch, slots []int32) {
		for i := range touches {
			t := &touches[i]
			if t.first {
				slots[t.constraint] = pool.take()
			}
			t.slot = slots[t.constraint]
			if t.last {
				ended = append(ended, t.slot)
			}
		}
	}
	rowSlots := make([]int32, len(m.Rows))
	relationSlots := make([]int32, len(m.Relations))
	for _, s := range p.steps {
		assign(s.rows, rowSlots)
		assign(s.relations, relationSlots)
		pool.free = append(pool.free, ended...)
		ended = ended[:0]
	}
	p.slots = pool.made
}

// prefixes names the sets of a relation's accepted selections that agree with the steps so far.
type prefixes struct {
	sets [][]int32
	next map[[3]int32]uint32
}

// after returns the name of the set that is left, or false if it is empty. The name 0 is that of all selections.
func (p *prefixes) after(r *instance.Relation, name uint32, at int32, selected bool) (uint32, bool) {
	if p.sets == nil {
		p.sets = [][]int32{model.Indices(len(r.Accepted))}
		p.next = map[[3]int32]uint32{}
	}
	key := [3]int32{int32(name), at, int32(model.Bit(selected))}
	if p.next[key] == 0 {
		p.next[key] = uint32(len(p.sets))
		disagrees := func(i int32) bool { return r.Accepted[i][at] != selected }
		p.sets = append(p.sets, slices.DeleteFunc(slices.Clone(p.sets[name]), disagrees))
	}
	return p.next[key], len(p.sets[p.next[key]]) > 0
}

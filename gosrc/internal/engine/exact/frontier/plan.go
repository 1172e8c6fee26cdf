package frontier

import (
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

// plan is a model as steps. A constraint has a slot of the state from its first step to its last, and a node a place while it is on the frontier.
type plan struct {
	steps         []step
	slots, places int
	width         int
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
	number, n.free = n.free[len(n.free)-1], n.free[:len(n.free)-1]
	return number
}

func newPlan(m *model.Model, r route, memory *budget.Budget) *plan {
	c := m.Connected
	p, times := &plan{width: r.width}, make([]int, len(r.nodes))
	for time, node := range r.nodes {
		times[node] = time
	}
	// A variable that is no node comes once its row's nodes are behind.
	followers := make([][]int32, len(r.nodes))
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
	places := slices.Repeat([]int32{-1}, len(r.nodes))
	for time, node := range r.nodes {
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
	p.placeConstraints(m, memory)
	return p
}

func (p *plan) placeConstraints(m *model.Model, memory *budget.Budget) {
	steps := make([]int, m.Variables())
	for i, s := range p.steps {
		if s.variable >= 0 {
			steps[s.variable] = i
		}
	}
	type member struct {
		step        int
		coefficient int32
	}
	spread := func(constraint int, members []member, t touch, list func(*step) *[]touch) {
		memory.Poll()
		slices.SortFunc(members, func(a, b member) int { return a.step - b.step })
		for i, m := range members {
			t.constraint, t.coefficient, t.first, t.last = int32(constraint), m.coefficient, i == 0, i == len(members)-1
			t.left, t.gateAhead = t.left-max(m.coefficient, -m.coefficient), t.gateAhead && m.coefficient != 0
			*list(&p.steps[m.step]) = append(*list(&p.steps[m.step]), t)
		}
	}
	for i := range m.Rows {
		var members []member
		row := &m.Rows[i]
		for _, term := range row.Terms {
			members = append(members, member{step: steps[term.Variable()], coefficient: term.Signed()})
		}
		if row.Gated() {
			members = append(members, member{step: steps[row.Gate]})
		}
		if !row.Vacuous() {
			spread(i, members, touch{left: row.Total, gateAhead: row.Gated()}, func(s *step) *[]touch { return &s.rows })
		}
	}
	for i, relation := range m.Relations {
		var members []member
		for at, v := range relation.Scope {
			members = append(members, member{step: steps[v], coefficient: int32(at)})
		}
		spread(i, members, touch{}, func(s *step) *[]touch { return &s.relations })
	}
	var pool numbers
	slots := make([]int32, len(m.Rows)+len(m.Relations))
	for _, s := range p.steps {
		var ended []int32
		for kind, touches := range [2][]touch{s.rows, s.relations} {
			for i := range touches {
				t := &touches[i]
				slot := &slots[kind*len(m.Rows)+int(t.constraint)]
				if t.first {
					*slot = pool.take()
				}
				t.slot = *slot
				if t.last {
					ended = append(ended, t.slot)
				}
			}
		}
		pool.free = append(pool.free, ended...)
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
		p.sets, p.next = [][]int32{model.Indices(len(r.Accepted))}, map[[3]int32]uint32{}
	}
	key := [3]int32{int32(name), at, int32(model.Bit(selected))}
	if p.next[key] == 0 {
		p.next[key] = uint32(len(p.sets))
		p.sets = append(p.sets, slices.DeleteFunc(slices.Clone(p.sets[name]), func(i int32) bool { return r.Accepted[i][at] != selected }))
	}
	return p.next[key], len(p.sets[p.next[key]]) > 0
}

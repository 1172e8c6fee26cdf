package portfolio

import (
	"slices"

	"resdom/gosrc/engine/backbone"
	"resdom/gosrc/model"
	"resdom/gosrc/propagate"
)

// listConnected is List for a model whose solutions do not fall into components. It walks down a known solution, and changes its last
// decision. If that change alone gives no other solution, a solve finds one or proves that there is none.
func (p *Portfolio) listConnected(m *model.Model, known []bool, visit func(selected []bool) bool) {
	type decision struct {
		model.Lit
		mark int
	}
	var path []decision
	p.Memory.Reserve(propagate.Bytes(m))
	n, limit := m.Variables(), m.Cost(known)+1
	trail, _ := propagate.New(m)
	trail.Propagate()
	known = slices.Clone(known)
	// turn reports whether some solution has the trail and a literal. If so, that is the known one.
	turn := func(l model.Lit) bool {
		trail.Assign(l, propagate.Reason{})
		if _, ok := trail.Propagate(); !ok {
			return false
		}
		fixed := int64(0)
		for _, l := range trail.Lits {
			known[l.Variable()], fixed = l.Positive(), fixed+m.Costs[l.Variable()]*int64(model.Bit(l.Positive()))
		}
		if m.Cost(known) < limit && m.Holds(known) {
			return true
		}
		rest := m.Restrict(trail.Choices(n))
		other := p.below(rest.Model, limit-fixed)
		rest.Lift(other, known)
		return other != nil
	}
	for found := true; found; {
		// Selecting costs the propagator nothing, and soon leaves the rest free.
		for _, selected := range [2]bool{true, false} {
			for v := range int32(n) {
				if known[v] == selected && trail.Free(v) {
					path = append(path, decision{Lit: model.Is(v, selected), mark: len(trail.Lits)})
					trail.Assign(model.Is(v, selected), propagate.Reason{})
					trail.Propagate()
					p.Memory.Poll()
				}
			}
		}
		if !visit(known) {
			return
		}
		for found = false; !found && len(path) > 0; path = path[:len(path)-1] {
			trail.Backtrack(path[len(path)-1].mark)
			found = turn(path[len(path)-1].Not())
		}
	}
}

// grow is wander for a connected model. It selects one neighbour after another.
func (p *Portfolio) grow(m *model.Model, selected []bool, size int, seen []bool) {
	for v := range backbone.Outward(m.Connected, selected) {
		p.Memory.Poll()
		selected[v] = true
		if seen[size+1] || !m.Holds(selected) {
			return
		}
		size++
		seen[size] = true
		p.Witness(selected)
	}
}

package model

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/sets"
)

// Components divides what is left under choices into parts that share no constraint. Free variables that nothing
// constrains are returned as loose. ok is false if the choices break a constraint. The model must have no Clique.
func (m *Model) Components(choices []instance.Choices, memory *budget.Budget) (parts []Part, loose []int32, ok bool) {
	const partBytes, rowBytes, termBytes = 700, 100, 16 // a term is in a row and in a column
	forest := sets.NewForest(m.Variables())
	bound := make([]bool, m.Variables())
	// anchors has a free variable of each row, of each relation and of the connectivity, or -1 if that asks no more.
	anchors := slices.Repeat([]int32{-1}, len(m.Rows)+len(m.Relations)+1)
	terms := 0
	tie := func(constraint int, v int32) {
		if choices[v] != instance.Free {
			return
		}
		if anchors[constraint] < 0 {
			anchors[constraint] = v
		}
		bound[v] = true
		forest.Unite(anchors[constraint], v)
		terms++
	}
	for i := range m.Rows {
		memory.PollAt(i)
		row := &m.Rows[i]
		if row.settled(choices) {
			continue
		}
		for _, term := range row.Terms {
			tie(i, term.Variable())
		}
		if row.Gated() {
			tie(i, row.Gate)
		}
		if anchors[i] < 0 { // all its variables are fixed and it is not settled, so it is broken
			return nil, nil, false
		}
	}
	for i := range m.Relations {
		for _, v := range m.Relations[i].Scope {
			tie(len(m.Rows)+i, v)
		}
		if anchors[len(m.Rows)+i] < 0 && !holdsUnder(&m.Relations[i], choices) {
			return nil, nil, false
		}
	}
	joint := len(anchors) - 1
	if m.Connected != nil {
		for _, v := range m.Connected.Variables {
			if v >= 0 {
				tie(joint, v)
			}
		}
		if anchors[joint] < 0 && !m.Connected.Holds(included(choices)) {
			return nil, nil, false
		}
	}

	type component struct{ variables, rows, relations []int32 }
	var components []component
	index := make([]int32, m.Variables()) // of each variable's component
	for v := range int32(m.Variables()) {
		switch root := forest.Root(v); {
		case !bound[v]:
			if choices[v] == instance.Free {
				loose = append(loose, v)
			}
			continue
		case root == v:
			index[v] = int32(len(components))
			components = append(components, component{})
		default:
			index[v] = index[root] // a root is the least of its set, and so has been seen
		}
		components[index[v]].variables = append(components[index[v]].variables, v)
	}
	rows := 0
	for i, anchor := range anchors[:joint] {
		if anchor < 0 {
			continue
		}
		rows++
		if c := &components[index[anchor]]; i < len(m.Rows) {
			c.rows = append(c.rows, int32(i))
		} else {
			c.relations = append(c.relations, int32(i-len(m.Rows)))
		}
	}
	memory.Reserve(int64(partBytes*len(components) + rowBytes*rows + termBytes*terms))
	if len(components) == 1 && len(components[0].variables) == m.Variables() {
		return []Part{m.Restrict(nil)}, nil, true
	}
	restrictor, selected := NewRestrictor(m), included(choices)
	for _, c := range components {
		memory.Poll()
		parts = append(parts, restrictor.Restrict(c.variables, c.rows, c.relations, selected))
	}
	if anchors[joint] >= 0 {
		at := index[anchors[joint]]
		parts[at].Connected = m.Connected.restrict(components[at].variables, choices)
	}
	return parts, loose, true
}

// settled reports whether the row holds however its free variables are selected.
func (r *Row) settled(choices []instance.Choices) bool {
	var low, high int32
	for _, term := range r.Terms {
		if choice := choices[term.Variable()]; choice.Allows(term.Positive()) {
			high += term.Coefficient
			low += term.Coefficient * int32(Bit(choice != instance.Free))
		}
	}
	// Every sum that can still occur lies from low to high.
	safe := func(selected bool) bool {
		ruledOut := r.Gate != NoGate && !choices[r.Gate].Allows(selected)
		return ruledOut || r.Allowed[Bit(selected)].Covers(low, high)
	}
	return safe(false) && safe(true)
}

// holdsUnder reports whether a relation accepts a selection that the choices allow.
func holdsUnder(r *instance.Relation, choices []instance.Choices) bool {
	return slices.ContainsFunc(r.Accepted, func(accepted []bool) bool {
		for i, v := range r.Scope {
			if !choices[v].Allows(accepted[i]) {
				return false
			}
		}
		return true
	})
}

package model

import (
	"slices"

	"resdom/gosrc/instance"
)

// Compile returns the model of an instance's sets, constraints, relations and connectivity, with variable v and row v
// for vertex v. The rest is left to Encode.
func Compile(in *instance.Instance, costs []int64) *Model {
	m := compileUnsized(in, costs)
	if size, index := in.ExactSize(); index >= 0 {
		m.Rows = append(m.Rows, sizeRow(int32(m.Variables()), size))
		m.Sized = true
	}
	return m
}

// compileUnsized is Compile without the instance's exact size, which must be a model's last row.
func compileUnsized(in *instance.Instance, costs []int64) *Model {
	n := in.Graph.Order()
	m := &Model{Costs: costs, Rows: make([]Row, n, n+len(in.Constraints)), Relations: in.Relations}
	mirrored := compileVertices(in, m.Rows)
	_, sizeIndex := in.ExactSize()
	for i := range in.Constraints {
		if i != sizeIndex {
			m.Rows = append(m.Rows, constraintRow(&in.Constraints[i], int32(n+i)))
		}
	}
	if in.Shape == instance.Connected {
		m.Connected = newConnectivity(in, m.Rows)
	}
	if mirrored && len(m.Rows) == n {
		m.mirror = in.Graph
	}
	return m
}

// ConstraintOf returns the index of the constraint behind a row that Compile has put after those of the vertices.
// That must not be the row for an exact size.
func ConstraintOf(in *instance.Instance, row int32) int32 {
	index := row - int32(in.Graph.Order())
	if _, sizeIndex := in.ExactSize(); sizeIndex >= 0 && int(index) >= sizeIndex {
		return index + 1
	}
	return index
}

// compileVertices fills in each vertex's row, and reports whether the terms of each are all its neighbours.
func compileVertices(in *instance.Instance, rows []Row) (mirrored bool) {
	g, n := in.Graph, int32(in.Graph.Order())
	terms := make([]Term, 0, g.Size()*(2-int(Bit(g.Directed()))))
	sameSets := in.Uniform() && in.Sigma.String() == in.Rho.String()
	mirrored = !g.Directed()
	// Most vertices have the degree and the shift of an earlier one.
	var recent [64]struct {
		allowed     [2]Set
		shift       int64
		total       int32
		known, idle bool
	}
	for v := range n {
		predecessors, row := g.Predecessors(int(v)), &rows[v]
		row.Gate, row.Origin, row.Total = v, v, int32(len(predecessors))
		shift := in.Shift(int(v))
		sets := &recent[(8*int64(row.Total)+shift)&int64(len(recent)-1)]
		if !sets.known || sets.total != row.Total || sets.shift != shift {
			sets.known = in.Uniform() // a vertex's own sets are of no use to another
			sets.total, sets.shift = row.Total, shift
			sets.allowed[0] = NewSet(in.AllowedAt(int(v), false), shift, row.Total)
			sets.allowed[1] = sets.allowed[0]
			if !sameSets {
				sets.allowed[1] = NewSet(in.AllowedAt(int(v), true), shift, row.Total)
			}
			sets.idle = row.Total > 0 && sets.allowed[0].Covers(0, row.Total) && sets.allowed[1].Covers(0, row.Total)
		}
		row.Allowed = sets.allowed
		if sets.idle {
			*row = Trivial(v, v)
			mirrored = false
			continue
		}
		first := len(terms)
		for _, u := range predecessors {
			terms = append(terms, Term{Lit: Is(u, true), Coefficient: 1})
		}
		row.Terms = terms[first:len(terms):len(terms)]
	}
	return mirrored
}

// constraintRow returns a constraint's row.
func constraintRow(c *instance.Constraint, origin int32) Row {
	if c.IsHit() {
		return ClauseRow(c.Vertices)
	}
	// A negative multiple of a variable is a positive one of its opposite, plus a constant.
	var constant int64
	row := Row{Gate: NoGate, Origin: origin, Side: true}
	for place, v := range c.Vertices {
		coefficient := c.Coefficient(place)
		magnitude := int32(max(coefficient, -coefficient))
		row.Terms = append(row.Terms, Term{Lit: Is(v, coefficient > 0), Coefficient: magnitude})
		row.Total += magnitude
		constant += min(0, coefficient)
	}
	allowed := NewSet(c.Allowed, constant, row.Total)
	row.Allowed = [2]Set{allowed, allowed}
	return row.Rewritten(row.Terms, 0)
}

// ClauseRow returns the row that asks for one of some variables.
func ClauseRow(members []int32) Row {
	row := Row{Terms: make([]Term, len(members)), Gate: NoGate}
	for i, v := range members {
		row.Terms[i] = Term{Lit: Is(v, true), Coefficient: 1}
		row.Origin = v
	}
	slices.SortFunc(row.Terms, func(a, b Term) int { return int(a.Lit - b.Lit) })
	row.Terms = slices.Compact(row.Terms)
	row.Total = int32(len(row.Terms))
	row.Allowed = [2]Set{Range(1, row.Total), Range(1, row.Total)}
	return row
}

// sizeRow returns the row that asks for this many of n variables.
func sizeRow(n int32, size int) Row {
	wanted := int32(max(-1, min(size, int(n)+1)))
	exactly := Set{Low: wanted, High: wanted}.Shifted(0, n)
	row := Row{Terms: make([]Term, n), Allowed: [2]Set{exactly, exactly}, Gate: NoGate, Total: n, Origin: n}
	for v := range n {
		row.Terms[v] = Term{Lit: Is(v, true), Coefficient: 1}
	}
	return row
}

package model

import (
	"slices"

	"resdom/gosrc/instance"
)

// Compile returns the model of an instance's sets, relations, hyperedges and connectivity, with variable v and row v
// for vertex v. Unless size is nil, a last row asks for that many vertices. The rest is left to Encode.
func Compile(in *instance.Instance, costs []int64, size *int) *Model {
	g, n := in.Graph, int32(in.Graph.Order())
	m := &Model{Costs: costs, Rows: make([]Row, n, int(n)+len(in.Hyperedges)+1), Relations: in.Relations, Sized: size != nil}
	terms := make([]Term, 0, g.Size()*(2-int(Bit(g.Directed()))))
	sameSets := in.Uniform() && in.Sigma.String() == in.Rho.String()
	mirrored := !g.Directed() // each row has all of its vertex's neighbours
	// Most vertices have the degree and the shift of an earlier one.
	var recent [64]struct {
		allowed     [2]Set
		shift       int64
		total       int32
		known, idle bool
	}
	for v := range n {
		predecessors, row := g.Predecessors(int(v)), &m.Rows[v]
		row.Gate, row.Origin, row.Total = v, v, int32(len(predecessors))
		shift := in.Shift(int(v))
		sets := &recent[(8*int64(row.Total)+shift)&int64(len(recent)-1)]
		if !sets.known || sets.total != row.Total || sets.shift != shift {
			sets.known, sets.total, sets.shift = in.Uniform(), row.Total, shift
			sets.allowed[0] = NewSet(in.AllowedAt(int(v), false), shift, row.Total)
			sets.allowed[1] = sets.allowed[0]
			if !sameSets {
				sets.allowed[1] = NewSet(in.AllowedAt(int(v), true), shift, row.Total)
			}
			sets.idle = row.Total > 0 && sets.allowed[0].Covers(0, row.Total) && sets.allowed[1].Covers(0, row.Total)
		}
		row.Allowed = sets.allowed
		if sets.idle {
			*row, mirrored = Trivial(v, v), false
			continue
		}
		first := len(terms)
		for _, u := range predecessors {
			terms = append(terms, Term{Lit: Is(u, true), Coefficient: 1})
		}
		row.Terms = terms[first:len(terms):len(terms)]
	}
	for _, members := range in.Hyperedges {
		m.Rows, mirrored = append(m.Rows, ClauseRow(members)), false
	}
	if in.Shape == instance.Connected {
		m.Connected = newConnectivity(in, m.Rows)
	}
	if size != nil {
		m.Rows = append(m.Rows, sizeRow(n, *size))
	}
	if mirrored {
		m.mirror = g
	}
	return m
}

// ClauseRow returns the row that asks for one of some variables.
func ClauseRow(members []int32) Row {
	row := Row{Terms: make([]Term, len(members)), Gate: NoGate}
	for i, v := range members {
		row.Terms[i], row.Origin = Term{Lit: Is(v, true), Coefficient: 1}, v
	}
	slices.SortFunc(row.Terms, func(a, b Term) int { return int(a.Lit - b.Lit) })
	row.Terms = slices.Compact(row.Terms)
	row.Total = int32(len(row.Terms))
	row.Allowed = [2]Set{Range(1, row.Total), Range(1, row.Total)}
	return row
}

// sizeRow returns the row that asks for this many of n variables.
func sizeRow(n int32, size int) Row {
	wanted := int32(min(size, int(n)+1))
	exactly := Set{Low: wanted, High: wanted}.Shifted(0, n)
	row := Row{Terms: make([]Term, n), Allowed: [2]Set{exactly, exactly}, Gate: NoGate, Total: n, Origin: n}
	for v := range n {
		row.Terms[v] = Term{Lit: Is(v, true), Coefficient: 1}
	}
	return row
}

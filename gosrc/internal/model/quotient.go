package model

import (
	"fmt"
	"slices"
)

// Quotient returns the model of the solutions that select all of each orbit or none of it, with a variable for each
// orbit. The orbits must be those of some automorphisms, and the model must have only rows.
func (m *Model) Quotient(orbits [][]int32) *Model {
	q, orbitOf := &Model{Costs: make([]int64, len(orbits))}, make([]int32, m.Variables())
	for i, orbit := range orbits {
		for _, v := range orbit {
			orbitOf[v] = int32(i)
			q.Costs[i] += m.Costs[v]
		}
	}
	merged := func(row Row) Row {
		terms := slices.Clone(row.Terms)
		for i, term := range terms {
			terms[i].Lit = Is(orbitOf[term.Variable()], term.Positive())
		}
		if row.Gate != NoGate {
			row.Gate = orbitOf[row.Gate]
		}
		return row.Rewritten(terms, 0).withoutMultiples()
	}
	for _, orbit := range orbits {
		q.Rows = append(q.Rows, merged(m.Rows[orbit[0]]))
	}
	known := map[string]bool{}
	for _, row := range m.Rows[m.Variables():] {
		row = merged(row)
		if key := fmt.Sprint(row.Terms, row.Allowed[0]); !known[key] {
			known[key] = true
			q.Rows = append(q.Rows, row)
		}
	}
	return q
}

// withoutMultiples makes each coefficient 1, in place, if the row asks only whether its sum is 0.
func (r Row) withoutMultiples() Row {
	total, allowed := int32(len(r.Terms)), r.Allowed
	for x, set := range r.Allowed {
		low, high := int32(1-Bit(set.Contains(0))), total
		switch {
		case set.Empty():
			low, high = 1, 0
		case set.High == 0:
			high = 0
		case !set.Covers(1, r.Total):
			return r
		}
		allowed[x] = Range(low, high)
	}
	for i := range r.Terms {
		r.Terms[i].Coefficient = 1
	}
	r.Total, r.Allowed = total, allowed
	return r
}

package lp

import (
	"math"

	"resdom/gosrc/model"
)

// linearise returns inequalities that every solution satisfies. A set is relaxed to its two ends, and
// relations are left out. Rows that only forbid pairs give way to cliques that cover those pairs.
func (p *Program) linearise() (inequalities []Inequality) {
	var pairs [][2]model.Lit
	e := &p.expression
	keep := func() {
		p.task.Spend(float64(100 + 40*len(e.variables)))
		q, ok := e.nonNegative(math.MaxInt32)
		if !ok {
			return
		}
		if !forbidsPairs(&q) {
			inequalities = append(inequalities, q)
			return
		}
		centre := q.heaviest().Lit
		for _, term := range q.Terms {
			if term.Lit != centre {
				pairs = append(pairs, [2]model.Lit{centre.Not(), term.Not()})
			}
		}
	}
	for i := range p.model.Rows {
		row := &p.model.Rows[i]
		if row.IsTrivial() {
			continue
		}
		off, on := row.Allowed[0], row.Allowed[1]
		for x, allowed := range row.Allowed {
			if allowed.Empty() {
				e.constant = -1
				if row.Gated() {
					e.add(model.Is(row.Gate, x == 0), 1)
				}
				keep()
				off, on = row.Allowed[1-x], row.Allowed[1-x]
			}
		}
		// sign·(sum − end) ≥ 0, where the end moves from that of one set to that of the other with the gate.
		for _, side := range [...]struct{ sign, off, on int64 }{{1, int64(off.Low), int64(on.Low)}, {-1, int64(off.High), int64(on.High)}} {
			for _, term := range row.Terms {
				e.add(term.Lit, side.sign*int64(term.Coefficient))
			}
			e.constant -= side.sign * side.off
			if side.on != side.off {
				e.add(model.Is(row.Gate, true), side.sign*(side.off-side.on))
			}
			keep()
		}
	}
	p.conflicts = newConflicts(p.task, p.model.Variables(), pairs, inequalities)
	return append(inequalities, p.conflicts.cover(pairs, e)...)
}

// forbidsPairs reports whether an inequality says just that its heaviest term holds, or else all the others.
func forbidsPairs(q *Inequality) bool {
	return len(q.Terms) >= 2 && int64(q.heaviest().Coefficient) == q.Least && q.total() == 2*q.Least
}

package lp

import (
	"math"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// linearise returns inequalities that every solution satisfies. A set is relaxed to its two ends, and
// relations are left out. Rows that only forbid pairs give way to cliques that cover those pairs.
func (p *relaxation) linearise() (inequalities []Inequality) {
	var pairs [][2]model.Lit
	e := &p.expression
	keep := func(row, side int) {
		p.task.Spend(float64(100 + 40*len(e.variables)))
		var why reason
		if p.proof != nil {
			why = known(p.proof, p.proof.Side(row, side))
		}
		q, prove, ok := e.tighten(p.proof, why, nil, math.MaxInt32)
		if !ok {
			return
		}
		if !forbidsPairs(&q) {
			if prove != nil {
				q.ID = prove()
			}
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
		if row.IsTrivial() || p.products.count > 0 && limitsNeighbours(row) {
			continue
		}
		for side := range proof.Sides {
			c := proof.Side(row, side)
			if !c.Asks() {
				continue
			}
			e.constant = -c.Least
			for _, term := range c.Terms {
				e.add(term.Lit, term.Times)
			}
			keep(i, side)
		}
	}
	p.conflicts = newConflicts(p.task, p.model.Variables(), pairs, inequalities)
	inequalities = append(inequalities, p.conflicts.cover(pairs, e, p.proof)...)
	return p.lineariseProducts(inequalities)
}

// forbidsPairs reports whether an inequality says just that its heaviest term holds, or else all the others.
func forbidsPairs(q *Inequality) bool {
	return len(q.Terms) >= 2 && int64(q.heaviest().Coefficient) == q.Least && q.total() == 2*q.Least
}

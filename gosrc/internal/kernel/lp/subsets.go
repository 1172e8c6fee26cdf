package lp

// separateSubsets strengthens rows in which one term, usually the gate, outweighs others. Granting some of
// the others lowers what is left to reach, and so what the heavy term needs to count for. In 2-domination
// 2·v + Σ u ≥ 2 gives the clauses v + Σ u ≥ 1 without one neighbour. In perfect domination the cuts say
// that two selected neighbours select the vertex. The most violated one grants the terms whose values
// exceed that of the heavy term's opposite.
func separateSubsets(p *relaxation, x []float64) {
	for i := range p.rows {
		r := &p.rows[i]
		if r.cut || r.scale == 1 {
			continue
		}
		p.task.Spend(float64(10 + 6*len(r.Terms)))
		heavy := r.heaviest()
		if !Fractional(x[heavy.Variable()]) {
			continue
		}
		threshold, least := valueOf(heavy.Not(), x)+1e-6, r.Least
		for _, term := range r.Terms {
			if term != heavy && valueOf(term.Lit, x) > threshold {
				least -= int64(term.Coefficient)
			} else {
				p.expression.add(term.Lit, int64(term.Coefficient))
			}
		}
		if least <= 0 || least >= int64(heavy.Coefficient) {
			p.expression.clear()
			continue
		}
		p.expression.constant -= least
		p.propose(x, p.byWeakening(r.ID))
	}
}

package lp

import (
	"math"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Certificate is a lower bound that rests on integers alone. For any multipliers y ≥ 0, a solution costs
// at least y·b + (c − yA)·x, and that is least with each free variable at the bound that suits its reduced cost.
// So the solver's multipliers are rounded, and the sum is taken again (Neumaier and Shcherbina, 2004).
// It holds for the solutions that agree with what was fixed when it was made.
type Certificate struct {
	program *relaxation
	empty   bool    // there is no such solution
	shift   int     // the numbers below count 2^−shift of the program's unit
	value   int64   // of the bound
	reduced []int64 // costs of the free variables, and 0 for the others

	multiples []proof.Multiple // of the rows, if a proof is wanted
}

// provedShift is the most binary places of a multiplier in a proof, where each takes room.
const provedShift = 26

// Prove writes the sum behind the bound, which propagates all that the certificate says. A nil Certificate writes
// nothing.
func (c *Certificate) Prove() proof.ID {
	switch {
	case c == nil:
		return 0
	case c.empty:
		return c.program.proof.Log().Add(c.multiples...)
	}
	return c.program.proof.Combine(c.multiples, c.shift)
}

// Certify makes c the bound from the last solve, which ended with this status.
func (p *Program) Certify(status simplex.Status, c *Certificate) {
	if c.reduced == nil {
		c.program, c.reduced = p.relaxation, make([]int64, len(p.costs))
	}
	if status == simplex.Infeasible {
		c.sum(p.simplex.Ray, false)
		c.empty = c.value > 0 // every solution would cost more than 0, with costs of 0
		if c.empty {
			return
		}
	}
	c.empty = false
	c.sum(p.multiplier, true)
}

func (p *relaxation) multiplier(row int) float64 { return p.solver.Multiplier(row) * p.scale }

// sum computes the bound for some multipliers of the solver's rows, with the costs or with costs of 0.
func (c *Certificate) sum(multiplier func(row int) float64, costly bool) {
	p := c.program
	sane := func(i int) float64 {
		if y := multiplier(i) * p.rows[i].scale; y > 0 && y < 1e30 {
			return y
		}
		return 0
	}
	// No partial sum exceeds twice the magnitude, which the shift brings below 2^60. That leaves a
	// factor of 4 before an overflow, against a relative error near 2^−53 for each row.
	magnitude := 1 + float64(p.most-p.cheapest)
	for i := range p.rows {
		magnitude += sane(i) * p.rows[i].size
	}
	_, exponent := math.Frexp(magnitude)
	c.shift = 60 - exponent
	c.value = 0
	c.multiples = c.multiples[:0]
	if p.proof != nil && costly {
		c.shift = min(c.shift, provedShift)
	}
	clear(c.reduced)
	for v := 0; v < len(p.costs) && costly; v++ {
		c.reduced[v] = p.costs[v] << max(0, c.shift) >> max(0, -c.shift) // rounded down, which no selection gains by
	}
	factor, terms := math.Ldexp(1, c.shift), 0
	for i := range p.rows {
		y := int64(sane(i) * factor)
		if y == 0 {
			continue
		}
		c.value += y * p.rows[i].Least
		terms += len(p.rows[i].Terms)
		if p.proof != nil {
			c.multiples = append(c.multiples, proof.Multiple{ID: p.rows[i].ID, Times: y})
		}
		for _, term := range p.rows[i].Terms {
			paid := y * int64(term.Signed())
			c.reduced[term.Variable()] -= paid
			c.value += min(0, paid)
		}
	}
	for v, choice := range p.choices {
		switch choice {
		case instance.Free:
			c.value += min(0, c.reduced[v])
			continue
		case instance.Include:
			c.value += c.reduced[v]
		}
		c.reduced[v] = 0
	}
	p.task.Spend(float64(100 + 14*len(p.rows) + 3*terms + 5*len(p.costs)))
}

// roundUp returns the least number of units that is at least value, or one more than any selection costs.
func (c *Certificate) roundUp(value int64) int64 {
	p := c.program
	if c.shift >= 0 {
		return min(max(-(-value>>c.shift), p.cheapest), p.most+1)
	}
	switch {
	case value > p.most>>-c.shift:
		return p.most + 1
	case value <= p.cheapest>>-c.shift:
		return p.cheapest
	}
	return value << -c.shift
}

// Bound returns a cost that no solution is below, or model.Unsolved if there is no solution.
func (c *Certificate) Bound() int64 {
	units := c.roundUp(c.value)
	if c.empty || units > c.program.most {
		return model.Unsolved
	}
	return units * c.program.unit
}

// Forced appends literals that hold in every solution that costs less than limit. Bound must be below limit.
func (c *Certificate) Forced(limit int64, into []model.Lit) []model.Lit {
	last := c.program.lastBelow(limit)
	for v, reduced := range c.reduced {
		if reduced != 0 && c.roundUp(c.value+max(reduced, -reduced)) > last {
			into = append(into, model.Is(int32(v), reduced < 0))
		}
	}
	c.program.task.Spend(float64(4 * len(c.reduced)))
	return into
}

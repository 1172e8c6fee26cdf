package lp

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
)

// multiple is a row times a whole number.
type multiple struct {
	row   int32
	times int64
}

// Within these limits no sum in proposeRounding reaches 2^60.
const (
	largestModulus = 1 << 10
	mostMultiples  = 1 << 10
	largestRowSize = 1 << 28
)

// proposeRounding proposes Gomory's mixed-integer cut (1960) for a sum of rows, in integers.
//
// With its slack, each row is an equation. Their sum reads Σ f·t ≡ r modulo the modulus m, where each t is a
// slack or a literal that is near 0 at the point, and so a whole number that is not negative. Unless r is 0,
// Σ min(f/r, (m−f)/(m−r))·t ≥ 1 follows. This holds for any multiples. With m = 2 it is a {0, ½} cut.
func (p *Program) proposeRounding(multiples []multiple, modulus int64, x []float64) {
	if len(multiples) > mostMultiples || slices.ContainsFunc(multiples, func(m multiple) bool { return p.rows[m.row].size > largestRowSize }) {
		return
	}
	e, residue := &p.expression, func(a int64) int64 { return (a%modulus + modulus) % modulus }
	for _, m := range multiples {
		e.addSlack(&p.rows[m.row].Inequality, residue(m.times))
		p.task.Spend(float64(40 + 20*len(p.rows[m.row].Terms)))
	}
	if p.proof == nil { // for a proof, propose takes them out, with the same result
		e.substitute(p.settled)
	}
	for _, v := range e.variables {
		if x[v] > 0.5 {
			e.constant += e.coefficients[v]
		}
	}
	r := residue(-e.constant)
	if r == 0 {
		e.clear()
		return
	}
	weight := func(f int64) int64 { return min(f*(modulus-r), (modulus-f)*r) }
	e.constant = -r * (modulus - r)
	var sides *rounding
	if p.proof != nil {
		sides = &rounding{modulus: modulus, r: r}
	}
	for _, v := range e.variables {
		f := e.coefficients[v]
		if x[v] > 0.5 {
			f = -f
		}
		e.coefficients[v] = 0
		e.add(model.Is(v, !(x[v] > 0.5)), weight(residue(f)))
		sides.addLiteral(model.Is(v, !(x[v] > 0.5)), residue(f))
	}
	for _, m := range multiples {
		e.addSlack(&p.rows[m.row].Inequality, weight(residue(-m.times)))
		sides.addSlack(p.rows[m.row].ID, residue(-m.times))
	}
	p.propose(x, p.byRounding(sides))
}

// separateGomory rounds the tableau's rows for fractional variables, the shortest first, where their
// multipliers are fractions with a small common denominator.
func separateGomory(p *Program, x []float64) {
	var variables []int32
	for v, value := range x {
		if value > 0.01 && value < 0.99 {
			variables = append(variables, int32(v))
		}
	}
	promise := func(v int32) float64 { return x[v] * (1 - x[v]) / p.solver.Weight(v) }
	slices.SortStableFunc(variables, func(a, b int32) int { return cmp.Compare(promise(b), promise(a)) })
	p.task.Spend(float64(2*len(x) + 200*len(variables)))
	var entries []simplex.Entry
	var multiples []multiple
	end := p.task.Spent + p.separationWork()
	for i := 0; i < len(variables) && p.task.Spent < end; i++ {
		entries = p.solver.InverseRow(variables[i], entries[:0])
		modulus := int64(1)
		for at := 0; at < len(entries) && modulus <= largestModulus; at++ {
			entries[at].Value *= p.rows[entries[at].Index].scale
			modulus *= denominator(entries[at].Value * float64(modulus))
		}
		if modulus > largestModulus {
			continue
		}
		multiples = multiples[:0]
		for _, e := range entries {
			if times := int64(math.Round(math.Mod(e.Value, 1)*float64(modulus))) % modulus; times != 0 {
				multiples = append(multiples, multiple{e.Index, times})
			}
		}
		p.task.Spend(float64(40 * len(entries)))
		p.proposeRounding(multiples, modulus, x)
	}
}

// The work for each row that a separator may spend in a round.
const cutSeparationEach = 3000.0

// separationWork returns the most that a separator may spend in a round.
func (p *Program) separationWork() float64 {
	return cutSeparationEach * float64(100+len(p.rows))
}

// denominator returns that of a fraction very near x, by continued fractions, or a number above largestModulus.
func denominator(x float64) int64 {
	previous, current, rest := 0.0, 1.0, x-math.Floor(x)
	for current <= largestModulus {
		if math.Abs(x*current-math.Round(x*current)) < 1e-6 {
			return int64(current)
		}
		whole := math.Floor(1 / rest)
		previous, current, rest = current, whole*current+previous, 1/rest-whole
	}
	return largestModulus + 1
}

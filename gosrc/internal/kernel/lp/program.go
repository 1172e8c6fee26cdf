package lp

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Program is a model's linear relaxation under the simplex method, with cuts.
type Program struct {
	*relaxation
	simplex *simplex.Problem

	saved         simplex.Basis
	savedEdition  int   // of the rows, when the basis was saved
	marked        []row // a copy of the cuts
	markedEdition int
}

// Bytes estimates the memory of a model's program, apart from its cuts and its factor.
func Bytes(m *model.Model) int64 {
	return (400+2*rowBytes)*int64(len(m.Rows)) + (2*termBytes+rowBytes/2)*int64(m.Traits().Terms)
}

// NewProgram returns the relaxation of a model, with cuts that are known to hold. The task pays for its work and
// memory. Unless the scope is nil, each row is proved there.
func NewProgram(t *engine.Task, m *model.Model, cuts []Inequality, scope *proof.Scope) *Program {
	t.Memory.Reserve(Bytes(m))
	rows, costs := newRelaxation(t, m, products{}, scope)
	// The perturbation takes a few hundredths of a unit from a bound, unless that would be too slight to break ties.
	perturbation := clamp(0.05/float64(1+rows.most-rows.cheapest), 1e-8, 1e-5)
	meter := simplex.Meter{Spend: t.Spend, Reserve: t.Memory.Reserve}
	p := &Program{relaxation: rows, simplex: simplex.New(costs, perturbation, meter), savedEdition: -1,
		markedEdition: -1}
	p.state(p.simplex, p.linearise())
	for _, q := range cuts {
		p.addRow(q, true)
	}
	return p
}

// Settle promises that a fixed variable is never released, so that later cuts may rely on it.
// A proof must be able to propagate its value.
func (p *Program) Settle(l model.Lit) {
	p.settled[l.Variable()] = p.choices[l.Variable()]
	p.proof.Settle(l)
}

// Solve takes at most this many steps, and stops early once no solution seems to cost less than limit.
func (p *Program) Solve(limit int64, steps int) simplex.Status {
	const margin = 0.06 // above what the perturbation adds
	last := float64(p.lastBelow(limit))
	cutoff := (last+margin+2e-8*float64(p.most-p.cheapest))/p.scale + 2e-8*float64(len(p.costs))
	return p.simplex.Solve(cutoff, steps)
}

// Save notes the solver's basis. It is of use until a cut comes or goes.
func (p *Program) Save() {
	p.simplex.Save(&p.saved)
	p.savedEdition = p.edition
}

// Return makes the next solve start from the saved basis, or from one that is as near.
func (p *Program) Return() {
	if p.savedEdition == p.edition {
		p.simplex.Return(&p.saved)
	}
}

// Estimate returns the last solve's value as a cost. It proves nothing.
func (p *Program) Estimate() float64 { return p.simplex.Objective() * p.scale * float64(p.unit) }

// Unit returns a number that divides the cost of every selection.
func (p *Program) Unit() int64 { return p.unit }

// Size returns the number of rows, and the pivots so far.
func (p *Program) Size() (rows, pivots int) { return len(p.rows), p.simplex.Pivots }

package lp

import (
	"math"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Program is a model's linear relaxation, with cuts. Its rows are exact, and only its solver is not.
type Program struct {
	task       *engine.Task
	model      *model.Model
	proof      *proof.Scope // may be nil
	solver     *simplex.Problem
	saved      simplex.Basis
	returnable bool // the rows are those of the saved basis

	rows           []row
	stated         int   // the rows before the cuts
	marked         []row // a copy of the cuts, or nil if they have changed since the last bookmark
	conflicts      *conflicts
	equations      []linear.Equation // see congruences
	equationsKnown bool
	flows          *flows // made on first use
	pool           pool

	choices []instance.Choices // as Fix and Release leave them
	settled []instance.Choices // for good; cuts hold for all solutions that agree

	costs          []int64 // in multiples of unit
	unit           int64   // the costs' greatest common divisor
	scale          float64 // the solver's costs are costs/scale
	cheapest, most int64   // of all selections, in multiples of unit

	expression expression // empty between uses
}

// row is an inequality that the solver has.
type row struct {
	Inequality
	scale float64 // the solver has it times this
	size  float64 // Least plus the coefficients
	cut   bool
	age   int // the times in a row that Age has found it idle
}

const rowBytes, termBytes = 600, 72

// Bytes estimates the memory of a model's program, apart from its cuts and its factor.
func Bytes(m *model.Model) int64 {
	return (400+2*rowBytes)*int64(len(m.Rows)) + (2*termBytes+rowBytes/2)*int64(m.Traits().Terms)
}

// NewProgram returns the relaxation of a model, with cuts that are known to hold. The task pays for its work and
// memory. Unless the scope is nil, each row is proved there.
func NewProgram(t *engine.Task, m *model.Model, cuts []Inequality, scope *proof.Scope) *Program {
	t.Memory.Reserve(Bytes(m))
	n := m.Variables()
	p := &Program{
		task:       t,
		model:      m,
		proof:      scope,
		costs:      make([]int64, n),
		expression: newExpression(n),
		choices:    make([]instance.Choices, n),
		settled:    make([]instance.Choices, n),
	}
	for _, cost := range m.Costs {
		p.unit = instance.GCD(p.unit, max(cost, -cost))
	}
	p.unit = max(p.unit, 1)
	for v, cost := range m.Costs {
		p.costs[v] = cost / p.unit
		p.cheapest += min(0, p.costs[v])
		p.most += max(0, p.costs[v])
	}
	total := float64(p.most - p.cheapest)
	p.scale = max(1, total/float64(max(n, 1)))
	scaled := make([]float64, n)
	for v, cost := range p.costs {
		scaled[v] = float64(cost) / p.scale
	}
	// The perturbation takes a few hundredths of a unit from a bound, unless that would be too slight to break ties.
	perturbation := clamp(0.05/(1+total), 1e-8, 1e-5)
	p.solver = simplex.New(scaled, perturbation, simplex.Meter{Spend: t.Spend, Reserve: t.Memory.Reserve})
	t.Spend(float64(3000 + 200*n))
	for _, q := range p.linearise() {
		p.addRow(q, false)
	}
	p.stated = len(p.rows)
	for _, q := range cuts {
		p.addRow(q, true)
	}
	return p
}

func (q *Inequality) bytes() int64 { return rowBytes + termBytes*int64(len(q.Terms)) }

func (p *Program) addRow(q Inequality, cut bool) {
	if cut {
		p.task.Memory.Reserve(q.bytes())
	}
	// Dividing by the geometric mean of 1 and the heaviest coefficient keeps the entries near 1.
	scale := 1 / math.Sqrt(float64(max(1, q.heaviest().Coefficient)))
	entries, least := make([]simplex.Entry, len(q.Terms)), q.Least
	for i, term := range q.Terms {
		entries[i] = simplex.Entry{Index: term.Variable(), Value: scale * float64(term.Signed())}
		least += int64(min(0, term.Signed()))
	}
	p.returnable, p.marked = false, nil
	p.solver.AddRow(entries, scale*float64(least))
	p.rows = append(p.rows, row{Inequality: q, scale: scale, size: float64(q.Least + q.total()), cut: cut})
}

// Fix makes a literal hold until its variable is released.
func (p *Program) Fix(l model.Lit) {
	value := float64(model.Bit(l.Positive()))
	p.choices[l.Variable()] = model.Only(l.Positive())
	p.solver.SetBounds(l.Variable(), value, value)
}

// Release undoes Fix.
func (p *Program) Release(v int32) {
	p.choices[v] = instance.Free
	p.solver.SetBounds(v, 0, 1)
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
	return p.solver.Solve(cutoff, steps)
}

// lastBelow returns the greatest cost below limit that a selection might have, in multiples of unit.
func (p *Program) lastBelow(limit int64) int64 {
	if limit <= p.cheapest*p.unit {
		return p.cheapest - 1
	}
	return p.cheapest + (min(limit-1, p.most*p.unit)-p.cheapest*p.unit)/p.unit
}

// Save notes the solver's basis. It is of use until a cut comes or goes.
func (p *Program) Save() {
	p.solver.Save(&p.saved)
	p.returnable = true
}

// Return makes the next solve start from the saved basis, or from one that is as near.
func (p *Program) Return() {
	if p.returnable {
		p.solver.Return(&p.saved)
	}
}

// Values returns the last solve's point. The next solve changes the slice.
func (p *Program) Values() []float64 { return p.solver.Values() }

// Estimate returns the last solve's value as a cost. It proves nothing.
func (p *Program) Estimate() float64 { return p.solver.Objective() * p.scale * float64(p.unit) }

// Unit returns a number that divides the cost of every selection.
func (p *Program) Unit() int64 { return p.unit }

// Size returns the number of rows, and the pivots so far.
func (p *Program) Size() (rows, pivots int) { return len(p.rows), p.solver.Pivots }

// Fractional reports whether a value is neither 0 nor 1, within the solver's accuracy.
func Fractional(x float64) bool { return x > 1e-5 && x < 1-1e-5 }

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

// solver has a relaxation's rows in floating point.
type solver interface {
	AddRow(entries []simplex.Entry, least float64)
	RemoveRows(marked []bool)
	SetBounds(variable int32, low, high float64)
	Binding(row int) bool
	Multiplier(row int) float64
	Values() []float64
}

// relaxation is inequalities that all of a model's solutions keep. They are exact, and only their solver is not.
type relaxation struct {
	task   *engine.Task
	model  *model.Model
	proof  *proof.Scope // may be nil
	solver solver

	rows           []row
	stated         int // the rows before the cuts
	edition        int // changes whenever a row comes or goes
	conflicts      *conflicts
	products       products          // the variables after the model's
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
	age   int // the times in a row that it has been found idle
}

// newRelaxation returns one without a solver, and the costs to give that.
func newRelaxation(t *engine.Task, m *model.Model, extra products, scope *proof.Scope) (*relaxation, []float64) {
	n := m.Variables() + extra.count
	p := &relaxation{
		task:       t,
		model:      m,
		proof:      scope,
		products:   extra,
		costs:      make([]int64, n),
		unit:       m.CostUnit(),
		expression: newExpression(n),
		choices:    make([]instance.Choices, n),
		settled:    make([]instance.Choices, n),
	}
	for v, cost := range m.Costs {
		p.costs[v] = cost / p.unit
		p.cheapest += min(0, p.costs[v])
		p.most += max(0, p.costs[v])
	}
	p.scale = max(1, float64(p.most-p.cheapest)/float64(max(m.Variables(), 1)))
	costs := make([]float64, n)
	for v, cost := range p.costs {
		costs[v] = float64(cost) / p.scale
	}
	t.Spend(float64(3000 + 200*m.Variables()))
	return p, costs
}

// state gives a solver the model's rows.
func (p *relaxation) state(to solver, rows []Inequality) {
	p.solver = to
	for _, q := range rows {
		p.addRow(q, false)
	}
	p.stated = len(p.rows)
}

const rowBytes, termBytes = 600, 72

func (q *Inequality) bytes() int64 { return rowBytes + termBytes*int64(len(q.Terms)) }

func (p *relaxation) addRow(q Inequality, cut bool) {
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
	p.edition++
	p.solver.AddRow(entries, scale*float64(least))
	p.rows = append(p.rows, row{Inequality: q, scale: scale, size: float64(q.Least + q.total()), cut: cut})
}

// Fix makes a literal hold until its variable is released.
func (p *relaxation) Fix(l model.Lit) {
	value := float64(model.Bit(l.Positive()))
	p.choices[l.Variable()] = model.Only(l.Positive())
	p.solver.SetBounds(l.Variable(), value, value)
}

// Release undoes Fix.
func (p *relaxation) Release(v int32) {
	p.choices[v] = instance.Free
	p.solver.SetBounds(v, 0, 1)
}

// lastBelow returns the greatest cost below limit that a selection might have, in multiples of unit.
func (p *relaxation) lastBelow(limit int64) int64 {
	if limit <= p.cheapest*p.unit {
		return p.cheapest - 1
	}
	return p.cheapest + (min(limit-1, p.most*p.unit)-p.cheapest*p.unit)/p.unit
}

// Values returns the last solve's point. The next solve changes the slice.
func (p *relaxation) Values() []float64 { return p.solver.Values() }

// Fractional reports whether a value is neither 0 nor 1, within the simplex method's accuracy.
func Fractional(x float64) bool { return x > 1e-5 && x < 1-1e-5 }

package lp

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/pdhg"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Rough is a model's linear relaxation under a first-order method. That never quite reaches the optimum, but it bears
// far more rows than the simplex method.
type Rough struct {
	*relaxation
	gradient    *pdhg.Problem
	certificate Certificate
}

var roughSeparators = []separator{
	{Param: params.CutSubset, separate: separateSubsets},
	{Param: params.CutClique, separate: separateCliques},
	{Param: params.RelaxProducts, separate: separateProductCliques},
	{Param: params.RelaxOddCycles, separate: separateOddCycles},
}

// NewRough returns the relaxation of a model. The task pays for its work and memory.
func NewRough(t *engine.Task, m *model.Model) *Rough {
	t.Memory.Reserve(Bytes(m))
	var extra products
	if t.Params.On(params.RelaxProducts) {
		extra = newProducts(m, t.Spend)
	}
	rows, costs := newRelaxation(t, m, extra, nil)
	r := &Rough{
		relaxation:  rows,
		gradient:    pdhg.New(costs, t.Spend),
		certificate: Certificate{program: rows, reduced: make([]int64, len(costs))},
	}
	r.state(r.gradient, byLength(r.linearise()))
	return r
}

// byLength orders rows so that the processor foresees where each ends.
func byLength(rows []Inequality) []Inequality {
	var buckets [longestCut + 1][]int32
	for i := range rows {
		length := min(len(rows[i].Terms), longestCut)
		buckets[length] = append(buckets[length], int32(i))
	}
	sorted := make([]Inequality, 0, len(rows))
	for _, bucket := range buckets {
		for _, i := range bucket {
			sorted = append(sorted, rows[i])
		}
	}
	return sorted
}

// Bound takes this many steps. It returns a cost that no solution with the fixed literals is below, or model.Unsolved
// if there is none, and that bound before it was rounded.
func (r *Rough) Bound(steps int) (bound int64, estimate float64) {
	r.gradient.Solve(steps)
	c := &r.certificate
	c.sum(r.multiplier, true)
	return c.Bound(), math.Ldexp(float64(c.value), -c.shift) * float64(r.unit)
}

// Separate retires the idle cuts, and adds all that it finds which the last point violates.
func (r *Rough) Separate() {
	r.Age(1)
	r.gatherCuts(roughSeparators)
	known := map[uint64]bool{}
	for i := range r.rows[r.stated:] {
		known[r.rows[r.stated+i].hash()] = true
	}
	var fresh []Inequality
	for _, c := range r.pool.proposed {
		r.task.Memory.Release(c.bytes())
		if hash := c.hash(); !known[hash] {
			known[hash] = true
			fresh = append(fresh, c.Inequality)
		}
	}
	r.task.Spend(float64(100 * (len(known) + len(r.pool.proposed))))
	r.pool.proposed = nil
	for _, q := range byLength(fresh) {
		r.addRow(q, true)
	}
}

func (q *Inequality) hash() (hash uint64) {
	const multiplier = 0x9e3779b97f4a7c15
	hash = uint64(q.Least)
	for _, term := range q.Terms {
		hash = (hash ^ hash>>29 ^ uint64(term.Lit)<<32 ^ uint64(term.Coefficient)) * multiplier
	}
	return hash
}

// Save returns where the last steps ended.
func (r *Rough) Save() pdhg.State { return r.gradient.Save() }

// Resume goes back there. Separate must not have been called since.
func (r *Rough) Resume(state pdhg.State) { r.gradient.Resume(state) }

// Package simplex solves linear programs by the bounded dual simplex method, in floating point.
//
// It minimises c·x over rows a·x ≥ b and finite bounds on x. Bounds may change, and rows may come and
// go, and the next solve starts from the last basis. Its results are approximate: a caller that
// needs a proof recomputes one from the multipliers. The method follows Koberstein (2005).
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Entry is a coefficient in a row or a column.
type Entry struct {
	Index int32
	Value float64
}

// Meter is told what a problem uses. Either function may unwind, which leaves the problem unusable.
type Meter struct {
	Spend   func(nanoseconds float64)
	Reserve func(bytes int64) // before the factor grows
}

// Problem is a linear program with a basis. Row i reads a·x + s = 0, where its slack s ≤ −b is variable n+i.
type Problem struct {
	Pivots int // so far

	n             int
	rows, columns [][]Entry
	perturbed     []float64 // the costs that the method starts from

	// By variable:
	cost, low, high, x, reduced []float64
	weight                      []float64 // the squared length of a basic variable's row of the inverse
	direction                   []int8    // in which a variable can leave its bound; 0 if it is basic or fixed
	isBasic                     []bool

	basic     []int32 // by row
	objective float64
	stale     bool   // the factor is not of this basis
	moved     vector // what the moves of nonbasic variables have yet to take from the basic ones

	factor      factor
	elimination elimination
	pricing     pricing
	ratios      ratioTest

	inverseRow, pivotRow, column, projection vector
	rayScale                                 float64

	meter             Meter
	spent             float64
	factorCost, waste float64 // the work of the last factorisation, and what updates have added to solves since
	reserved          int     // entries of the factor
}

// New returns a problem without rows, whose variables lie between 0 and 1. Costs should be near 1 in size.
// Each moves away from 0 by a share of up to perturbation, so that few steps are degenerate.
func New(costs []float64, perturbation float64, meter Meter) *Problem {
	n, random := len(costs), rand.New(rand.NewPCG(1, 1))
	p := &Problem{n: n, columns: make([][]Entry, n), meter: meter}
	for _, cost := range costs {
		shift := perturbation * (1 + math.Abs(cost)) * (1 + random.Float64()) / 4
		p.perturbed = append(p.perturbed, cost+math.Copysign(shift, cost))
		p.addVariable(0, 1)
	}
	p.restart()
	return p
}

func (p *Problem) addVariable(low, high float64) {
	p.cost = append(p.cost, 0)
	p.low = append(p.low, low)
	p.high = append(p.high, high)
	p.x = append(p.x, 0)
	p.reduced = append(p.reduced, 0)
	p.weight = append(p.weight, 1)
	p.direction = append(p.direction, 0)
	p.isBasic = append(p.isBasic, true)
}

// restart takes the basis of all slacks, which is regular and dual feasible.
func (p *Problem) restart() {
	clear(p.cost)
	copy(p.cost, p.perturbed)
	for j := range p.cost {
		p.isBasic[j] = j >= p.n
		p.weight[j] = 1
		p.direction[j] = 0
		p.reduced[j] = p.cost[j]
		if j < p.n {
			p.x[j] = p.rest(int32(j))
		}
	}
	p.stale = true
}

// rest returns the bound that suits a nonbasic variable's reduced cost, and sets its direction.
func (p *Problem) rest(j int32) float64 {
	switch {
	case p.low[j] == p.high[j]:
		p.direction[j] = 0
	case p.reduced[j] < 0 || p.reduced[j] == 0 && p.x[j] >= p.high[j]:
		p.direction[j] = -1
		return p.high[j]
	default:
		p.direction[j] = 1
	}
	return p.low[j]
}

// AddRow adds a row, and keeps its entries. Their variables must differ.
func (p *Problem) AddRow(entries []Entry, least float64) {
	for _, e := range entries {
		p.columns[e.Index] = append(p.columns[e.Index], Entry{Index: int32(len(p.rows)), Value: e.Value})
	}
	p.rows = append(p.rows, entries)
	p.stale = true
	p.addVariable(math.Inf(-1), -least)
	p.charge(float64(100 + 30*len(entries)))
}

// Binding reports whether a row's slack is outside the basis.
func (p *Problem) Binding(row int) bool { return !p.isBasic[p.n+row] }

// RemoveRows removes the marked rows, none of which may be binding unless Resume follows. The others keep their order.
func (p *Problem) RemoveRows(marked []bool) {
	p.rows, p.stale = without(p.rows, marked), true
	for _, list := range []*[]float64{&p.cost, &p.low, &p.high, &p.x, &p.reduced, &p.weight} {
		*list = without(*list, marked)
	}
	p.direction = without(p.direction, marked)
	p.isBasic = without(p.isBasic, marked)
	p.columns = emptied(p.columns, p.n)
	for i, row := range p.rows {
		for _, e := range row {
			p.columns[e.Index] = append(p.columns[e.Index], Entry{Index: int32(i), Value: e.Value})
		}
		p.charge(float64(20 + 6*len(row)))
	}
}

// without removes the marked items. The marks are those of the list's last items.
func without[T any](list []T, marked []bool) []T {
	first := len(list) - len(marked)
	kept := first
	for i, gone := range marked {
		if !gone {
			list[kept] = list[first+i]
			kept++
		}
	}
	return slices.Delete(list, kept, len(list))
}

// SetBounds gives a variable new, finite bounds.
func (p *Problem) SetBounds(j int32, low, high float64) {
	p.low[j], p.high[j] = low, high
	switch {
	case p.stale:
	case p.isBasic[j]:
		p.rate(p.pricing.rowOf[j])
	default:
		p.move(j, p.rest(j))
	}
}

// move gives a nonbasic variable a value. The basic ones follow in settle.
func (p *Problem) move(j int32, to float64) {
	if step := to - p.x[j]; step != 0 {
		p.x[j] = to
		p.objective += step * p.reduced[j]
		p.scatter(j, step, &p.moved)
	}
}

// scatter adds a multiple of a variable's column to a vector.
func (p *Problem) scatter(j int32, times float64, v *vector) {
	if int(j) >= p.n {
		v.add(j-int32(p.n), times)
		return
	}
	for _, e := range p.columns[j] {
		v.add(e.Index, times*e.Value)
	}
	p.factor.work += float64(10 + 4*len(p.columns[j]))
}

// Values returns the variables' values after a solve. The next one changes the slice.
func (p *Problem) Values() []float64 { return p.x[:p.n] }

// Objective returns the perturbed cost of the values, which is that of the multipliers.
func (p *Problem) Objective() float64 { return p.objective }

// Multiplier returns a row's dual value after a solve.
func (p *Problem) Multiplier(row int) float64 { return p.cost[p.n+row] - p.reduced[p.n+row] }

// Ray returns a row's multiplier in a sum that no values satisfy, just after a solve that ends Infeasible.
func (p *Problem) Ray(row int) float64 { return p.rayScale * p.inverseRow.values[row] }

// charge spends some work, and that of the factor.
func (p *Problem) charge(work float64) {
	work += p.factor.work
	p.factor.work = 0
	p.spent += work
	p.meter.Spend(work)
}

// fit reserves memory for a factor with this many entries.
func (p *Problem) fit(entries int) {
	const entryBytes = 100 // in the elimination and in two lists, with room to grow
	if entries > p.reserved {
		more := entries + entries/2 - p.reserved
		p.meter.Reserve(entryBytes * int64(more))
		p.reserved += more
	}
}

// Package pdhg solves large linear programs roughly, by the primal-dual hybrid gradient method.
//
// It minimises c·x over rows a·x ≥ b and bounds on x. A step is one pass over the rows, and a few hundred steps come
// within about a percent of the optimum, whatever the size. A caller that needs a bound computes it from the
// multipliers. Step lengths are those of Pock and Chambolle (2011). Steps are reflected, and drawn back towards the
// point of the last restart (Lu and Yang, 2024).
package pdhg

import (
	"math"

	"resdom/gosrc/internal/kernel/simplex"
)

// Problem is a linear program with a point and multipliers. Rows may come and go between solves.
type Problem struct {
	columns []column
	rows    []row
	entries []entry // of all rows, in order
	probes  []probe // by column
	values  []float64

	balance float32 // lengthens the multipliers' steps, and shortens the point's
	spend   func(nanoseconds float64)
}

// iterate is one coordinate of the method's state.
type iterate struct {
	anchor  float32 // at the last restart
	current float32
	stepped float32 // one step on from the last current one, and within its bounds
	length  float32 // of its steps
}

type column struct {
	iterate
	cost, low, high float32
}

type row struct {
	iterate
	least float32
	end   int32 // of its entries
}

type entry struct {
	column int32
	value  float32
}

// probe is what a row reads and writes of a column.
type probe struct {
	reflected float32 // the column's value, two steps on
	paid      float32 // by the rows' current multipliers
}

// New returns a problem without rows, whose variables lie between 0 and 1. Costs should be near 1 in size.
// spend is told of the work, and may unwind.
func New(costs []float64, spend func(nanoseconds float64)) *Problem {
	n := len(costs)
	p := &Problem{columns: make([]column, n), probes: make([]probe, n), values: make([]float64, n), spend: spend}
	p.balance = 1
	for j, cost := range costs {
		p.columns[j] = column{cost: float32(cost), high: 1}
	}
	return p
}

// AddRow adds a row, with the multiplier 0.
func (p *Problem) AddRow(entries []simplex.Entry, least float64) {
	for _, e := range entries {
		p.entries = append(p.entries, entry{column: e.Index, value: float32(e.Value)})
	}
	p.rows = append(p.rows, row{least: float32(least), end: int32(len(p.entries))})
	p.spend(float64(30 + 10*len(entries)))
}

// RemoveRows removes the marked rows. The others keep their order.
func (p *Problem) RemoveRows(marked []bool) {
	rows, entries, start := p.rows[:0], p.entries[:0], int32(0)
	for i, r := range p.rows {
		own := p.entries[start:r.end]
		start = r.end
		if !marked[i] {
			entries = append(entries, own...)
			r.end = int32(len(entries))
			rows = append(rows, r)
		}
	}
	p.spend(float64(10*len(p.rows) + len(p.entries)))
	p.rows, p.entries = rows, entries
}

// SetBounds limits a variable.
func (p *Problem) SetBounds(j int32, low, high float64) {
	p.columns[j].low, p.columns[j].high = float32(low), float32(high)
}

// State is a point and multipliers.
type State struct {
	coordinates []float32
	balance     float32
}

// Bytes returns its memory.
func (s *State) Bytes() int64 { return 4 * int64(len(s.coordinates)) }

// Save returns where the last solve ended.
func (p *Problem) Save() State {
	coordinates := make([]float32, 0, len(p.columns)+len(p.rows))
	for j := range p.columns {
		coordinates = append(coordinates, p.columns[j].stepped)
	}
	for i := range p.rows {
		coordinates = append(coordinates, p.rows[i].stepped)
	}
	p.spend(float64(3 * len(coordinates)))
	return State{coordinates: coordinates, balance: p.balance}
}

// Resume makes the next solve start from a state. No row may have come or gone since it was saved.
func (p *Problem) Resume(s State) {
	for j := range p.columns {
		p.columns[j].stepped = s.coordinates[j]
	}
	for i := range p.rows {
		p.rows[i].stepped = s.coordinates[len(p.columns)+i]
	}
	p.balance = s.balance
	p.spend(float64(2 * len(s.coordinates)))
}

// Binding reports whether a row has a multiplier.
func (p *Problem) Binding(row int) bool { return p.rows[row].stepped > 0 }

// Multiplier returns a row's multiplier, which is not negative.
func (p *Problem) Multiplier(row int) float64 { return float64(p.rows[row].stepped) }

// Values returns the last solve's point, which may break rows slightly. The next solve changes the slice.
func (p *Problem) Values() []float64 { return p.values }

// Solve restarts from where the last solve ended, and takes this many steps.
func (p *Problem) Solve(steps int) {
	p.restart()
	for step := range steps {
		pull := 1 / float32(step+2)
		p.stepColumns(pull)
		p.stepRows(pull)
		p.spend(3*float64(len(p.columns)) + 9*float64(len(p.rows)) + 1.2*float64(len(p.entries)))
	}
	for j := range p.columns {
		p.values[j] = float64(p.columns[j].stepped)
	}
	p.rebalance()
}

// restart anchors the state, and gives each coordinate the inverse of its coefficients' sum for a step length.
func (p *Problem) restart() {
	clear(p.probes)
	sums := make([]float32, len(p.columns))
	start := int32(0)
	for i := range p.rows {
		r := &p.rows[i]
		var sum float32
		for _, e := range p.entries[start:r.end] {
			size := max(e.value, -e.value)
			sum += size
			sums[e.column] += size
			p.probes[e.column].paid += r.stepped * e.value
		}
		start = r.end
		r.restart(p.balance / max(sum, 1))
	}
	for j := range p.columns {
		p.columns[j].restart(1 / (p.balance * max(sums[j], 1)))
	}
	p.spend(float64(5*len(p.columns) + 15*len(p.rows) + 3*len(p.entries)))
}

func (it *iterate) restart(length float32) {
	it.anchor, it.current, it.length = it.stepped, it.stepped, length
}

// advance takes a step to a value, and returns its reflection.
func (it *iterate) advance(stepped, pull float32) (reflected float32) {
	reflected = 2*stepped - it.current
	it.stepped = stepped
	it.current = reflected + pull*(it.anchor-reflected)
	return reflected
}

func (p *Problem) stepColumns(pull float32) {
	probes := p.probes[:len(p.columns)]
	for j := range p.columns {
		c := &p.columns[j]
		stepped := c.current - c.length*(c.cost-probes[j].paid)
		probes[j] = probe{reflected: c.advance(min(max(stepped, c.low), c.high), pull)}
	}
}

func (p *Problem) stepRows(pull float32) {
	probes, start := p.probes, int32(0)
	for i := range p.rows {
		r := &p.rows[i]
		entries := p.entries[start:r.end]
		start = r.end
		lack := r.least
		for _, e := range entries {
			lack -= e.value * probes[e.column].reflected
		}
		r.advance(max(r.current+r.length*lack, 0), pull)
		if multiplier := r.current; multiplier != 0 {
			for _, e := range entries {
				probes[e.column].paid += e.value * multiplier
			}
		}
	}
}

// rebalance moves the balance halfway to where point and multipliers would have moved equally far, each measured in
// its own steps (Applegate and others, 2021).
func (p *Problem) rebalance() {
	const least, most = 1e-3, 1e3
	var primal, dual float64
	for j := range p.columns {
		primal += p.columns[j].travel()
	}
	for i := range p.rows {
		dual += p.rows[i].travel()
	}
	if primal > 0 && dual > 0 {
		factor := math.Sqrt(math.Sqrt(dual / primal))
		p.balance = min(max(p.balance*float32(factor), least), most)
	}
}

func (it *iterate) travel() float64 {
	moved := float64(it.stepped - it.anchor)
	return moved * moved / float64(it.length)
}

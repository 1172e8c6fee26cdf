// Package paritylp finds the cheapest word with a syndrome, mod 2, by a linear program that stays near the syndrome.
//
// The program starts without constraints, so its solution is the empty word. A constraint is added when the solution
// breaks it, and forgotten when it is no longer tight. Each says that some check, or sum of checks, does not have one
// pattern of the wrong parity (Feldman, Wainwright and Karger, 2005; Zhang and Siegel, 2012). The dual simplex then
// touches only the columns of a few tight constraints, so clusters of errors that are far apart cost nothing together.
// Where the solution stays fractional, the search branches.
//
// Floating point only guides it. Each node is closed by a bound that is computed again in integers.
//
// Everything here may unwind through package budget.
package paritylp

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
)

const (
	// Name is that of the technique, in the statistics and of its switch.
	Name = "parity-lp"
	// CostBits is the most bits in a cost.
	CostBits = 50
	// ExactBits is the most for which floating point can be expected to close the last unit of a gap.
	ExactBits = 40
)

// Decoder serves one syndrome after another. It is not safe for concurrent use.
type Decoder struct {
	graph   *tanner.Graph
	memory  *budget.Budget
	unit    float64   // the cost that is 1 in the program
	prices  []float64 // the costs there
	indices []int32
	program
	separator

	Query
	Answer
	fixed    []fixing
	closed   int64 // the least bound of a closed node
	exactSum []int64
}

// Query is one question to a Decoder.
type Query struct {
	Defects   []int32                 // the checks whose sums must be odd
	Below     func() int64            // if set, gives a cost that is to be beaten, which may fall
	Tolerance float64                 // a word need not be found if it beats the best by only this share
	Spend     func(work float64) bool // is told of the work, and returns whether to go on
	Offer     func(word []int32)      // if set, is shown each better word
	Raise     func(bound int64)       // if set, is told of the bound before the first branch
}

// Answer is what a Decoder has found.
type Answer struct {
	Word     []int32 // ascending; meaningful if Found
	Found    bool
	Cost     int64 // of Word, or to be beaten, or model.Unsolved
	Finished bool
	Bound    int64 // if Finished, no word costs less. It is Cost, but for the tolerance
}

// New returns a decoder for a binary graph whose costs have at most CostBits. The graph's own syndrome plays no part.
func New(g *tanner.Graph, memory *budget.Budget) *Decoder {
	const columnBytes, checkBytes = 48, 48
	n := len(g.Columns)
	memory.Reserve(columnBytes*int64(n) + checkBytes*int64(len(g.Checks)))
	d := &Decoder{graph: g, memory: memory, unit: 1, indices: model.Indices(n), exactSum: make([]int64, n)}
	for _, cost := range g.Costs {
		d.unit = max(d.unit, float64(cost))
	}
	// Ties would stall the simplex. Lowering each cost by a trifle ends them, and takes no whole unit off any word.
	trifle, random := 1e-4/d.unit, rand.New(rand.NewPCG(1, 2))
	if d.unit > 1<<(ExactBits-10) {
		trifle = 0
	}
	d.prices, d.columns = make([]float64, n), make([]column, n)
	for j, cost := range g.Costs {
		d.prices[j] = float64(cost) / d.unit * (1 - trifle*random.Float64())
		d.columns[j] = column{reduced: d.prices[j], place: -1}
	}
	d.tallies = make([]tally, len(g.Checks))
	return d
}

// Solve answers a query, or gives up: if it is told to, if rounding errors are in the way, or if it comes upon
// constraints that nothing keeps before it knows a word.
func (d *Decoder) Solve(q Query) Answer {
	d.Query, d.Answer, d.closed = q, Answer{Cost: model.Unsolved}, model.Unsolved
	d.restore(&basis{})
	d.fixed, d.work = d.fixed[:0], 0 // so that nothing depends on earlier queries
	for _, check := range q.Defects {
		d.tallies[check].defect = true
	}
	defer func() {
		for _, check := range q.Defects {
			d.tallies[check].defect = false
		}
	}()
	d.Finished = d.search()
	d.Bound = min(d.closed, d.Cost)
	return d.Answer
}

// fixing is a branch.
type fixing struct {
	column int32
	taken  bool
}

// outcome is how the work on a node ends.
type outcome uint8

const (
	solved outcome = iota // no constraint that was tried is broken
	closed                // it holds no better word
	failed
)

// search reports whether it has closed the node that the fixings lead to.
func (d *Decoder) search() bool {
	const deepest = 1000
	if end := d.tighten(); end != solved {
		return end == closed
	}
	j := d.mostFractional()
	if j < 0 {
		d.keepWord()
		return d.close(0)
	}
	if len(d.fixed) == 0 && d.Raise != nil {
		d.Raise(d.exactBound(0))
	}
	if len(d.fixed) == deepest {
		return false
	}
	saved := d.basis.clone()
	d.memory.Reserve(saved.bytes())
	defer d.memory.Release(saved.bytes())
	d.fixed = append(d.fixed, fixing{column: j, taken: true})
	if !d.search() {
		return false
	}
	d.restore(saved)
	d.fixed[len(d.fixed)-1].taken = false
	finished := d.search()
	d.fixed = d.fixed[:len(d.fixed)-1]
	return finished
}

// tighten adds constraints for as long as sums of checks give some that raise the bound.
func (d *Decoder) tighten() outcome {
	const (
		leastGain = 1e-3
		patience  = 8 // rounds in a row without it
	)
	for stalls := 0; ; {
		before := d.objective
		if end := d.enforceChecks(); end != solved || stalls == patience {
			return end
		}
		cuts := d.brokenSums()
		if len(cuts) == 0 {
			return solved
		}
		for _, c := range cuts {
			if end := d.enforce(c); end != solved {
				return end
			}
		}
		stalls++
		if d.objective > before+leastGain {
			stalls = 0
		}
	}
}

// mostFractional returns the column to branch on, or -1 if the solution is a word.
func (d *Decoder) mostFractional() int32 {
	best, most := int32(-1), 0.0
	for place, x := range d.values {
		j := d.basic[place]
		if fraction := min(x, 1-x); fraction > feasible && fraction*(d.prices[j]+feasible) > most {
			best, most = j, fraction*(d.prices[j]+feasible)
		}
	}
	return best
}

// keepWord takes a whole solution, which breaks no check.
func (d *Decoder) keepWord() {
	word := []int32{}
	for place, x := range d.values {
		if x > 0.5 {
			word = append(word, d.basic[place])
		}
	}
	if cost := d.graph.Cost(word); cost < d.Cost {
		slices.Sort(word)
		d.Word, d.Found, d.Cost = word, true, cost
		if d.Offer != nil {
			d.Offer(word)
		}
	}
}

// needed returns the bound that closes a node.
func (d *Decoder) needed() int64 {
	if d.Cost == model.Unsolved {
		return d.Cost
	}
	return d.Cost - int64(d.Tolerance*float64(d.Cost))
}

// close reports whether the duals prove that the node holds no better word, once they have moved some way along the
// last direction.
func (d *Decoder) close(step float64) bool {
	const drift = 1e-8
	bound := d.exactBound(step)
	if nearMiss := float64(d.needed()-bound) < drift*float64(bound); bound < d.needed() && nearMiss {
		d.refineDuals()
		bound = d.exactBound(step)
	}
	if bound < d.needed() {
		return false
	}
	d.closed = min(d.closed, bound)
	return true
}

// exactBound rounds the duals to multiples of a power of 2, and returns the bound that those give. That holds whatever
// they are: a column that they overcharge is taken, at a gain.
func (d *Decoder) exactBound(step float64) int64 {
	const room = 60 // bits for all the sums
	cuts, duals := d.tight, d.duals
	if step > 0 {
		cuts, duals = append(slices.Clip(cuts), d.entering), append(slices.Clone(duals), step)
		for _, e := range d.direction {
			duals[e.index] -= step * e.value
		}
	}
	magnitude := 1.0
	for i, c := range cuts {
		magnitude += max(0, duals[i]) * float64(1+len(c.negated))
	}
	_, bits := math.Frexp(magnitude * d.unit)
	if bits > room || math.IsNaN(magnitude) || math.IsInf(magnitude, 0) {
		return 0
	}
	shift, scale := room-bits, math.Ldexp(d.unit, room-bits)
	var bound int64
	for i, c := range cuts {
		dual := int64(max(0, duals[i]) * scale)
		bound += dual * int64(c.least)
		for _, j := range c.columns {
			d.exactSum[j] += dual
		}
		for _, j := range c.negated {
			d.exactSum[j] -= 2 * dual
		}
	}
	for _, c := range cuts {
		for _, j := range c.columns {
			bound = max(-1<<room, bound+min(0, d.graph.Costs[j]<<shift-d.exactSum[j]))
			d.exactSum[j] = 0
		}
		d.work += float64(3 * len(c.columns))
	}
	return max(0, (bound+1<<shift-1)>>shift)
}

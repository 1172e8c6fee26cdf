package infosets

import (
	"math"
	"math/bits"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/value"
)

const mostDimension = 64

// code is a part's solutions, each named by a word of dimension bits. A solution's weight is
// what it costs beyond the cheapest of all selections, in multiples of unit.
type code struct {
	dimension   int
	columns     []column // for each variable
	least, unit int64
	total       int // of the columns' weights
}

// column is a variable. It has its dearer selection, and adds its weight,
// if parity(mask & word) differs from flip.
type column struct {
	mask   uint64
	flip   bool
	gains  bool // its dearer selection is "unselected"
	weight int
}

func (c column) heavy(word uint64) bool { return bits.OnesCount64(c.mask&word)&1 == 1 != c.flip }

// priced returns the column for the transform, in other coordinates.
func (c column) priced(mask uint64, flip bool) hadamard.Column {
	return hadamard.Column{Mask: mask, Flip: flip, Price: value.Price{{}, {Cost: uint64(c.weight)}}}
}

// newCode returns nil if the weights are too many to keep a list for each.
func newCode(t *engine.Task) *code {
	const mostWeight = 1e6 // units in all the costs together
	m, c := t.Model, &code{unit: t.Model.CostUnit()}
	t.Spend(500 * float64(m.Variables()))
	dimension, columns, _ := linear.NewPart(m, t.Memory).Code(make([]value.Price, m.Variables()))
	var total int64
	for _, cost := range m.Costs {
		c.least += min(0, cost)
		total += max(cost, -cost)
	}
	if float64(total/c.unit) > mostWeight {
		return nil
	}
	c.dimension, c.total = dimension, int(total/c.unit)
	for v, cost := range m.Costs {
		c.columns = append(c.columns, column{
			mask:   columns[v].Mask,
			flip:   columns[v].Flip != (cost < 0),
			gains:  cost < 0,
			weight: int(max(cost, -cost) / c.unit),
		})
	}
	return c
}

func (c *code) costOf(weight int) int64 { return c.least + int64(min(weight, c.total+1))*c.unit }

func (c *code) selection(word uint64) []bool {
	selected := make([]bool, len(c.columns))
	for v, column := range c.columns {
		selected[v] = column.heavy(word) != column.gains
	}
	return selected
}

// transformWork estimates the time to price every word of some dimension.
func (c *code) transformWork(dimension, columns int) engine.Work {
	if dimension > hadamard.MaxDimension {
		return engine.Unlimited
	}
	return 200*float64(columns) + math.Ldexp(0.5, dimension)
}

// frame is a list of independent masks. A word's coordinates are its parities with them.
type frame struct {
	rank    int
	reduced [64]uint64 // by highest bit; a sum of the masks
	sums    [64]uint64 // which masks those are, as bits
}

// reduce takes masks of the frame out of a mask. It returns what is left, and which it took.
func (f *frame) reduce(mask uint64) (rest, taken uint64) {
	for mask != 0 && f.reduced[bits.Len64(mask)-1] != 0 {
		top := bits.Len64(mask) - 1
		mask ^= f.reduced[top]
		taken ^= f.sums[top]
	}
	return mask, taken
}

// coordinates returns the masks of the frame that add up to one in their span.
func (f *frame) coordinates(mask uint64) uint64 {
	_, taken := f.reduce(mask)
	return taken
}

// add appends a mask and returns true, unless it depends on the others.
func (f *frame) add(mask uint64) bool {
	rest, taken := f.reduce(mask)
	if rest != 0 {
		top := bits.Len64(rest) - 1
		f.reduced[top], f.sums[top] = rest, taken|1<<f.rank
		f.rank++
	}
	return rest != 0
}

// complete adds masks until they determine the word.
func (f *frame) complete(dimension int) {
	for bit := range dimension {
		f.add(1 << bit)
	}
}

// words returns, for each coordinate of a complete frame, the word that has just that one.
func (f *frame) words() []uint64 {
	words := make([]uint64, f.rank)
	for bit := range f.rank {
		for taken := f.coordinates(1 << bit); taken != 0; taken &= taken - 1 {
			words[bits.TrailingZeros64(taken)] |= 1 << bit
		}
	}
	return words
}

// combine returns the sum of the words that some bits pick.
func combine(words []uint64, picks uint64) (sum uint64) {
	for ; picks != 0; picks &= picks - 1 {
		sum ^= words[bits.TrailingZeros64(picks)]
	}
	return sum
}

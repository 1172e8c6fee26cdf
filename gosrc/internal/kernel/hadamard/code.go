package hadamard

import (
	"errors"
	"math"
	"math/bits"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/value"
)

const columnBytes = 160 // for merging one column

// code is a list of columns with equal masks merged, and constants taken out.
type code struct {
	dimension  int
	counted    bool
	base       value.Term // what every word has at least
	cost, size measure
}

// measure is the cost or the size of a word above the base. Twice that is the
// spread plus the waves.
type measure struct {
	waves  []simd.Wave[uint64]
	spread uint64
}

// add takes in a column, and returns the lesser of its two prices.
func (m *measure) add(mask, even, odd uint64) uint64 {
	if even != odd {
		m.waves = append(m.waves, simd.Wave[uint64]{Mask: mask, Weight: even - odd})
		m.spread += distance(even, odd)
	}
	return min(even, odd)
}

func distance(x, y uint64) uint64 { return max(x, y) - min(x, y) }

func newCode(dimension int, columns []Column, kind value.Kind, memory *budget.Budget) *code {
	if dimension > MaxDimension || len(columns) >= simd.MostWaves {
		budget.Abort(errors.New("the code is too large for the Walsh–Hadamard transform"))
	}
	memory.Require(float64(columnBytes * len(columns)))
	c := &code{dimension: dimension, counted: kind.Count != value.Uncounted}
	merged, places := []Column{{}}, map[uint64]int{0: 0} // the first has the mask 0, and so is constant
	for i, column := range columns {
		if i%4096 == 0 {
			memory.Poll()
		}
		even, odd := kind.Project(column.Price[0]), kind.Project(column.Price[1])
		if column.Flip {
			even, odd = odd, even
		}
		place, known := places[column.Mask]
		if !known {
			place = len(merged)
			merged = append(merged, Column{Mask: column.Mask})
			places[column.Mask] = place
		}
		price := &merged[place].Price
		*price = value.Price{price[0].Plus(even), price[1].Plus(odd)}
	}
	c.base = merged[0].Price[0]
	for _, column := range merged[1:] {
		even, odd := column.Price[0], column.Price[1]
		c.base.Cost += c.cost.add(column.Mask, even.Cost, odd.Cost)
		c.base.Size += int(c.size.add(column.Mask, uint64(even.Size), uint64(odd.Size)))
	}
	if c.cost.spread == 0 && c.size.spread == 0 {
		c.dimension = 0 // the first word stands for all
	}
	return c
}

func (c *code) engine() engine {
	s := newShape(c.dimension, max(len(c.cost.waves), len(c.size.waves)), max(c.cost.spread, c.size.spread))
	switch s.laneBytes {
	case 2:
		return blocks[uint16]{code: c, shape: s}
	case 4:
		return blocks[uint32]{code: c, shape: s}
	}
	return blocks[uint64]{code: c, shape: s}
}

// shape is how the words are divided into blocks of 64-byte rows.
type shape struct {
	laneBytes, waves   int
	rowBits, blockBits int // a block has 2^rowBits rows, and 2^blockBits words
	highBits           int // there are 2^highBits blocks
}

// newShape gives a block about a row for each wave, since each block adds in all
// the waves, as long as that fits the second-level cache.
func newShape(dimension, waves int, spread uint64) shape {
	const leastRowBits, mostRowBits = 8, 12
	// The lanes hold twice the spread. The least doubled cost is at most the mean,
	// which is the spread, so it is below Infinity.
	s := shape{laneBytes: simd.LaneBytes(spread), waves: waves}
	laneBits := bits.Len(uint(64/s.laneBytes)) - 1
	s.rowBits = min(max(0, dimension-laneBits), max(leastRowBits, bits.Len(uint(waves))), mostRowBits)
	s.blockBits = s.rowBits + laneBits
	s.highBits = max(0, dimension-s.blockBits)
	return s
}

// blockWork estimates the nanoseconds that one measure takes on one block.
func (s shape) blockWork() float64 {
	perWave, perRow := 1.0, 1.0+0.15*float64(s.rowBits)
	switch lanes := float64(64 / s.laneBytes); simd.VectorBytes() {
	case 0:
		perWave, perRow = 0.5*lanes, lanes*(0.5+0.2*float64(s.rowBits))
	case 32:
		perWave, perRow = 1.3*perWave, 1.3*perRow
	}
	return perWave*float64(s.waves) + math.Ldexp(perRow, s.rowBits)
}

// Work estimates the nanoseconds that Run takes on one thread.
func Work(dimension int, columns []Column, kind value.Kind) float64 {
	const fixedWork, columnWork, tallyWork = 2000, 150, 0.6
	if dimension > MaxDimension || len(columns) >= simd.MostWaves {
		return math.Inf(1)
	}
	var costs, sizes uint64
	for _, column := range columns {
		even, odd := kind.Project(column.Price[0]), kind.Project(column.Price[1])
		costs += distance(even.Cost, odd.Cost)
		sizes += distance(uint64(even.Size), uint64(odd.Size))
	}
	s, block := newShape(dimension, min(len(columns), 1<<dimension), max(costs, sizes)), 0.0
	if costs > 0 {
		block += s.blockWork()
	}
	if sizes > 0 {
		block += s.blockWork() + math.Ldexp(tallyWork, s.blockBits)
	}
	return fixedWork + columnWork*float64(len(columns)) + math.Ldexp(block, s.highBits)
}

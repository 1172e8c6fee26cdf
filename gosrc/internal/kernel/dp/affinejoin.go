package dp

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/convolve"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

const (
	innerBits        = 11 // the most coordinates in the inner loop
	leastInnerBits   = 7  // if there are fewer, the kernel lends some
	leastVectorBits  = 9  // fewer than 2^this pairs are joined without vector instructions
	leastTransformed = 7  // kernel dimensions below which a transform cannot win
)

// affineJoin joins two affine tables, by the cheapest route.
func (w *worker) affineJoin(n int32, a, b value.Vector) value.Vector {
	m := w.affine.mapping(n)
	if w.Route == Transform || w.Route == Cheapest && len(m.kernel) >= leastTransformed {
		if result, done := w.affineTransform(m, a, b); done {
			return result
		}
	}
	lent := min(len(m.kernel), leastInnerBits-len(m.directions))
	if lent <= 0 || len(m.kernel) < 3 {
		return w.affinePairs(m, a, b)
	}
	// The result is too short for a good inner loop. So some vectors of the kernel act as directions, and the parts
	// that this keeps apart are added up afterwards.
	size := 1 << len(m.directions)
	m.directions = slices.Concat(m.directions, m.kernel[:lent])
	m.kernel = m.kernel[lent:]
	parts := w.affinePairs(m, a, b)
	defer parts.Free(w.Memory)
	parts.Finish()
	result := w.zeros(parts, w.one, size, float64(int(1)<<lent))
	for from := 0; from < parts.Len(); from += size {
		value.AddRun(result, 0, size, parts, from, w.one, 0)
	}
	return result
}

// spanOffsets sets from and with to the operands' parts of every combination of vectors.
func (m *mapping) spanOffsets(from, with []int32, vectors []uint64) {
	from[0], with[0] = 0, 0
	for i, vector := range vectors {
		a, b := m.operands(vector)
		for k := range 1 << i {
			from[1<<i+k], with[1<<i+k] = from[k]^a, with[k]^b
		}
	}
}

// affinePairs adds up every source of every state.
func (w *worker) affinePairs(m mapping, a, b value.Vector) value.Vector {
	dimension := len(m.directions)
	inner := min(dimension, innerBits, max(leastInnerBits, dimension-4))
	result := a.Blank(b, 1<<dimension, math.Ldexp(1, len(m.kernel)), w.Memory)
	add := m.vectorStep(inner, result, a, b)
	if add == nil {
		w.offsets[0] = scratch(w.offsets[0], 1<<inner, w.Memory)
		w.offsets[1] = scratch(w.offsets[1], 1<<inner, w.Memory)
		m.spanOffsets(w.offsets[0], w.offsets[1], m.directions[:inner])
	}
	if dimension+len(m.kernel) <= bits.Len(blockSize) {
		w.addSources(m, add, inner, 0, 1<<dimension, result, a, b)
		return result
	}
	step := max(1<<inner, blockSize>>len(m.kernel))
	parallel.For(w.threads, 1<<dimension/step, func(_, i int) {
		w.addSources(m, add, inner, i*step, (i+1)*step, result, a, b)
	})
	return result
}

// vectorStep returns the inner loop in vector instructions, if they exist and repay their setup.
func (m *mapping) vectorStep(inner int, result, a, b value.Vector) value.XorStep {
	if len(m.directions)+len(m.kernel) < leastVectorBits {
		return nil
	}
	flips := make([]int32, 2*inner)
	for i, direction := range m.directions[:inner] {
		flips[i], flips[inner+i] = m.operands(direction)
	}
	return value.VectorXor(result, a, flips[:inner], b, flips[inner:])
}

// addSources computes the states first..end-1, 2^inner at a time: with add, or
// if that is nil with the worker's offsets.
func (w *worker) addSources(m mapping, add value.XorStep, inner, first, end int, result, a, b value.Vector) {
	visited := 0
	for at := first; at < end; at += 1 << inner {
		fresh := true
		m.eachSource(uint64(at), func(source uint64) bool {
			visited++
			if visited%256 == 1 {
				w.Memory.Poll()
			}
			if baseA, baseB := m.operands(source); add != nil {
				add(at, baseA, baseB, fresh)
			} else {
				if fresh {
					result.Clear(at, at+1<<inner)
				}
				value.AddXor(result, at, a, baseA, w.offsets[0], b, baseB, w.offsets[1])
			}
			fresh = false
			return true
		})
	}
}

// cosets is the paper's compression in affine coordinates. The sources of a
// state are a coset of the kernel, so its value is one entry of a convolution,
// over the kernel, of a coset in each operand.
type cosets struct {
	outer  []uint64 // states, as bits, that lead to other cosets
	within []uint64 // states that lead to the same two cosets
	turns  []uint64 // for each of those, its position in the convolution
}

func newCosets(m mapping) cosets {
	type row struct{ source, state, turn uint64 }
	var c cosets
	var pivots []row
	reduce := func(r row) row {
		for _, pivot := range pivots {
			if lead := pivot.source & -pivot.source; r.source&lead != 0 {
				r = row{source: r.source ^ pivot.source, state: r.state ^ pivot.state, turn: r.turn ^ pivot.turn}
			}
		}
		if r.source != 0 {
			pivots = append(pivots, r)
		}
		return r
	}
	// A direction stays within the two cosets exactly if it is a sum of the operands' parts of kernel vectors.
	for i, vector := range m.kernel {
		first := vector & (1<<m.shift - 1)
		reduce(row{source: first, turn: 1 << i})
		reduce(row{source: vector ^ first, turn: 1 << i})
	}
	for i, direction := range m.directions {
		if r := reduce(row{source: direction, state: 1 << i}); r.source == 0 {
			c.within = append(c.within, r.state)
			c.turns = append(c.turns, r.turn)
		} else {
			c.outer = append(c.outer, 1<<i)
		}
	}
	return c
}

// affinePairWork estimates the nanoseconds for one pair of a large join.
func affinePairWork(v value.Vector) float64 {
	const vectorWork = 3.0
	if lanes := value.VectorLanes(v); lanes > 0 {
		return vectorWork / float64(lanes)
	}
	return densePairWork
}

// affineTransform makes the join by transforms, unless pairs are estimated to be quicker.
func (w *worker) affineTransform(m mapping, a, b value.Vector) (value.Vector, bool) {
	c := newCosets(m)
	rings := slices.Repeat([]convolve.Ring{{Size: 2, Period: 2}}, len(m.kernel))
	if !w.prefersTransform(c, rings, a, b) {
		return nil, false
	}
	w.transforms.Add(1)
	size := 1 << len(m.kernel)
	from, with, positions := allocThree(w.Memory, size)
	defer freeAll(w.Memory, from, with, positions)
	m.spanOffsets(from, with, m.kernel)
	for t := range positions {
		positions[t] = int32(t)
	}
	result := w.zeros(a, b, 1<<len(m.directions), float64(size))
	outer, inner := w.splitThreads(1 << len(c.outer))
	convolution := convolve.Convolution{Kind: w.Kind, Rings: rings, Threads: inner, Memory: w.Memory}
	// Each pair of cosets is one convolution, and gives states that no other pair does.
	parallel.For(outer, 1<<len(c.outer), func(_, i int) {
		state := combination(c.outer, uint64(i))
		baseA, baseB := m.operands(m.origin ^ combination(m.directions, state))
		left, right, targets := allocThree(w.Memory, size)
		defer freeAll(w.Memory, left, right, targets)
		for t := range size {
			left[t], right[t] = baseA^from[t], baseB^with[t]
			targets[t] = none
		}
		for k := range uint64(1) << len(c.within) {
			targets[combination(c.turns, k)] = int32(state ^ combination(c.within, k))
		}
		cosetA := convolve.Operand{Values: a, Places: left, Positions: positions}
		cosetB := convolve.Operand{Values: b, Places: right, Positions: positions}
		convolution.Run(result, targets, cosetA, cosetB)
	})
	return result, true
}

// prefersTransform reports whether transforms can make an affine join, and are quicker than pairs or are asked for.
func (w *worker) prefersTransform(c cosets, rings []convolve.Ring, a, b value.Vector) bool {
	if !convolve.Supports(w.Kind) || len(rings) > maxDimension {
		return false
	}
	pairwise := math.MaxFloat64
	if w.Route != Transform {
		if len(c.within) < leastTransformed {
			return false
		}
		pairwise = math.Ldexp(affinePairWork(a)*productWork(a, b), len(rings)+len(c.within))
	}
	// Counting the exponents reads both tables, so first see whether even those of a sample would do.
	const sample = 64
	if atBest, _ := convolve.Estimate(rings, a, b, w.exponents(a, sample), w.exponents(b, sample)); atBest > pairwise {
		return false
	}
	work, bytes := convolve.Estimate(rings, a, b, w.exponents(a, a.Len()), w.exponents(b, b.Len()))
	return work <= pairwise && 2*bytes <= float64(w.Memory.Available())
}

// exponents returns the length of the range of costs or sizes in the first few entries of a vector.
func (w *worker) exponents(v value.Vector, few int) float64 {
	places := budget.Alloc[int32](w.Memory, min(few, v.Len()))
	defer budget.Free(w.Memory, places)
	for i := range places {
		places[i] = int32(i)
	}
	_, count := convolve.Exponents(w.Kind, v, places)
	return count
}

func allocThree(memory *budget.Budget, n int) (a, b, c []int32) {
	return budget.Alloc[int32](memory, n), budget.Alloc[int32](memory, n), budget.Alloc[int32](memory, n)
}

func freeAll(memory *budget.Budget, arrays ...[]int32) {
	for _, array := range arrays {
		budget.Free(memory, array)
	}
}

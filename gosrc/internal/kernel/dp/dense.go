package dp

import (
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

const (
	shortestRun   = 32      // unshared first digits are handled as runs from this length on
	longestRun    = 1 << 12 // keys in the inner loop
	shortestList  = 200     // and otherwise as lists of at least this length
	movesPerBatch = 1 << 16
	leastParallel = 1 << 16 // pairs
)

// moves are parallel lists: the offset of a state in a, and of its image in the result.
type moves struct{ from, to []int32 }

// extend replaces the moves from start on by their product with the moves on
// one axis: those of the letters that survive meeting b's letter.
func (m *moves) extend(start int, x *axis, b letter) {
	n := len(m.from) - start
	var buffers [2][16]int32
	from, to := buffers[0][:0], buffers[1][:0]
	for digit, l := range x.a.letters {
		out := int16(digit)
		if x.b != nil {
			out = x.out.combine(l, b)
		}
		if out != dead {
			from = append(from, int32(digit)*int32(x.strideA))
			to = append(to, int32(out)*int32(x.strideOut))
		}
	}
	m.from = multiply(m.from, start, n, from)
	m.to = multiply(m.to, start, n, to)
}

// multiply replaces the n offsets from start on by their sums with each step.
func multiply(offsets []int32, start, n int, steps []int32) []int32 {
	offsets = append(offsets[:start+n], make([]int32, n*max(0, len(steps)-1))...)
	old := offsets[start : start+n]
	for k := len(steps) - 1; k >= 0; k-- {
		step := steps[k]
		block := offsets[start+k*n:][:n]
		for i, offset := range old {
			block[i] = offset + step
		}
	}
	return offsets[:start+n*len(steps)]
}

func (m *moves) truncate() { m.from, m.to = m.from[:0], m.to[:0] }

// product appends the moves that a state of b makes on some axes, with an offset added to their images.
func (m *moves) product(l *layout, axes []int, letters []letter, offset uint64) span {
	start := len(m.from)
	m.from = append(m.from, 0)
	m.to = append(m.to, int32(offset))
	for _, i := range axes {
		m.extend(start, &l.axes[i], letters[i])
	}
	return newSpan(start, len(m.from))
}

// denseLoops sorts a's axes into the three nested loops of a dense join.
type denseLoops struct {
	run    int   // the length of the inner loop if it is contiguous, and otherwise 0
	inner  []int // the first axes, unless they make a run
	middle []int // the other shared axes
	outer  moves // the other unshared axes, whose values never meet in the result
}

// sort gives the inner loop this many axes, which make a run if its length is positive.
func (d *denseLoops) sort(l *layout, inner, run int) {
	d.run = run
	d.inner = d.inner[:0]
	d.middle = d.middle[:0]
	d.outer = moves{from: append(d.outer.from[:0], 0), to: append(d.outer.to[:0], 0)}
	for i := range l.slotsA {
		switch {
		case i >= inner && l.axes[i].shared():
			d.middle = append(d.middle, i)
		case i >= inner:
			d.outer.extend(0, &l.axes[i], letter{})
		case run == 0:
			d.inner = append(d.inner, i)
		}
	}
}

// unsharedRun returns how many consecutive keys of a stay together, up to longestRun, and the number of their axes.
func unsharedRun(l *layout) (run, axes int) {
	for run = 1; axes < l.slotsA && !l.axes[axes].shared(); axes++ {
		longer := run * int(l.axes[axes].a.radix())
		if longer > longestRun {
			break
		}
		run = longer
	}
	return run, axes
}

// innerLoops is a way to run the inner and the middle loop for several states of b.
type innerLoops interface {
	// fill takes states of b from next on until it is full.
	// It returns the first one left, and the pairs in one turn of the outer loop.
	fill(l *layout, d *denseLoops, b *entries, next, end int) (left, pairs int)
	// apply makes some turns of the outer loop.
	// If fresh, dst's contents are arbitrary, which only a shuffler allows.
	apply(w *worker, d *denseLoops, first, end int, fresh bool, dst, a, b value.Vector)
}

// batch is the inner loops as lists of moves, for values of any kind.
type batch struct {
	inner, middle moves
	states        []batchState
}

type batchState struct {
	place         int
	inner, middle span
}

// fit sorts a's axes into loops.
func (c *batch) fit(l *layout, d *denseLoops) {
	run, inner := unsharedRun(l)
	if run >= shortestRun {
		d.sort(l, inner, run)
		return
	}
	size := uint64(1)
	for inner = 0; inner < l.slotsA; inner++ {
		longer := size * l.axes[inner].a.radix()
		if size >= shortestList && longer > 4*shortestList {
			break
		}
		size = longer
	}
	d.sort(l, inner, 0)
}

func (c *batch) fill(l *layout, d *denseLoops, b *entries, next, end int) (left, pairs int) {
	c.inner.truncate()
	c.middle.truncate()
	c.states = c.states[:0]
	var letters [maxSlots]letter
	for ; next < end && len(c.inner.from)+len(c.middle.from) < movesPerBatch; next++ {
		rest := l.splitB(b.keys[next], letters[:])
		s := batchState{
			place:  int(b.place(next)),
			inner:  c.inner.product(l, d.inner, letters[:], 0),
			middle: c.middle.product(l, d.middle, letters[:], rest),
		}
		c.states = append(c.states, s)
		pairs += int(s.inner.to-s.inner.from) * int(s.middle.to-s.middle.from) * max(1, d.run)
	}
	return next, pairs
}

func (c *batch) apply(w *worker, d *denseLoops, first, end int, _ bool, dst, a, b value.Vector) {
	for turn := first; turn < end; turn++ {
		base, at := int(d.outer.from[turn]), int(d.outer.to[turn])
		for _, s := range c.states {
			from := c.inner.from[s.inner.from:s.inner.to]
			to := c.inner.to[s.inner.from:s.inner.to]
			for k := s.middle.from; k < s.middle.to; k++ {
				if k%64 == 0 {
					w.Memory.Poll()
				}
				source, target := base+int(c.middle.from[k]), at+int(c.middle.to[k])
				if d.run > 0 {
					value.AddRun(dst, target, d.run, a, source, b, s.place)
				} else {
					value.AddScaled(dst, target, to, a, source, from, b, s.place)
				}
			}
		}
	}
}

// fitLoops sorts a's axes into the worker's loops, and returns the quickest way to run the inner ones.
func (w *worker) fitLoops(l *layout, values value.Vector) innerLoops {
	if w.shuffler.fit(l, &w.loops, values) {
		return &w.shuffler
	}
	w.batch.fit(l, &w.loops)
	return &w.batch
}

// denseJoin joins pair by pair into a dense table. Each state of b acts on
// every digit of a separately, so its pairs are a product of short lists, and
// no key is ever decoded.
func (w *worker) denseJoin(a *table, b entries) table {
	l, left := &w.layout, a.values
	if a.keys != nil {
		left = w.spread(a, int(l.spaceA))
		defer left.Free(w.Memory)
	}
	loops := w.fitLoops(l, left)
	terms := l.merging * float64(len(b.keys))
	// sweep adds the pairs of b's states from..to-1 to dst. Turns of the outer loop write apart, so threads share them.
	sweep := func(owner *worker, loops innerLoops, dst value.Vector, from, to int, fresh bool) {
		for pairs := 0; from < to; fresh = false {
			from, pairs = loops.fill(l, &owner.loops, &b, from, to)
			turns, threads := len(owner.loops.outer.from), owner.threads
			fresh := fresh // a copy, so that the closure does not move it to the heap
			if pairs*turns < leastParallel {
				threads = 1
			}
			stride := max(1, blockSize/max(1, pairs))
			parallel.For(threads, (turns+stride-1)/stride, func(_, i int) {
				loops.apply(w, &owner.loops, i*stride, min(turns, (i+1)*stride), fresh, dst, left, b.values)
			})
		}
	}
	partners := w.partners.typical
	heavy := partners >= float64(leastLaneWork*w.threads) && float64(l.spaceA)*partners >= 16*leastParallel
	fewTurns := len(w.loops.outer.from) < 4*w.threads
	divided := w.threads > 1 && fewTurns && heavy
	if _, vectors := loops.(*shuffler); vectors && !divided && len(b.keys) > 0 {
		dst := left.Blank(b.values, int(l.spaceOut), terms, w.Memory)
		sweep(w, loops, dst, 0, len(b.keys), true)
		return table{values: dst}
	}
	dst := w.zeros(left, b.values, int(l.spaceOut), terms)
	if !divided || value.Bytes(dst)*int64(2*w.threads) > w.Memory.Available() {
		sweep(w, loops, dst, 0, len(b.keys), false)
		return table{values: dst}
	}
	// Nearly every axis is shared, so threads divide b and keep sums of their own.
	sums := []value.Vector{dst}
	helpers := w.helpers()
	for len(sums) < w.threads {
		sums = append(sums, w.zeros(left, b.values, int(l.spaceOut), terms))
	}
	shares := 16 * w.threads
	parallel.For(w.threads, shares, func(thread, i int) {
		helper := helpers[thread]
		sweep(helper, helper.fitLoops(l, left), sums[thread], i*len(b.keys)/shares, (i+1)*len(b.keys)/shares, false)
	})
	for _, sum := range sums[1:] {
		w.inBlocks(dst.Len(), func(from, to int) { value.AddRun(dst, from, to-from, sum, from, w.one, 0) })
		sum.Free(w.Memory)
	}
	return table{values: dst}
}

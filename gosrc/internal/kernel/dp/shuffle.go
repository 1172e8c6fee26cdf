package dp

import (
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/value"
)

const (
	shortestBlock   = 4       // entries; with fewer a vector gains nothing
	mostBlocks      = 1 << 15 // in one turn, of the first operand and of the result
	longestShuffled = 512     // a longer run of unshared first digits is quicker as a whole
)

// shuffler is the inner loops of a dense join in vector instructions. The first digits of a key make a block that
// fits in a vector. A state of b reorders the entries within a block, and sends each block to another.
type shuffler struct {
	simd.Shuffle
	source, target int     // entries in a block of a, and of the result
	compact        layout  // its result's keys are a block's number within a turn, times simd.MostLanes, plus a lane
	offsets        []int32 // of the result's blocks in one turn
	inner, middle  moves
}

// fit chooses the longest blocks, and sorts a's axes into loops.
// It reports false if the values or the layout do not suit.
func (s *shuffler) fit(l *layout, d *denseLoops, values value.Vector) bool {
	run, _ := unsharedRun(l)
	if value.VectorLanes(values) == 0 || run > longestShuffled {
		return false
	}
	fewest, most := simd.BlockLimits(values.EntryBytes())
	axesA, axesOut := s.chooseBlocks(l, uint64(most))
	if min(s.source, s.target) < max(fewest, shortestBlock) {
		return false
	}
	d.sort(l, axesA, 0)
	turns := uint64(len(d.outer.from))
	if max(l.spaceA/uint64(s.source), l.spaceOut/uint64(s.target))/turns > mostBlocks {
		return false
	}
	s.numberBlocks(l, axesOut)
	return true
}

// numberBlocks sets compact and offsets, where a block of the result has this many axes.
func (s *shuffler) numberBlocks(l *layout, axesOut int) {
	axes := append(s.compact.axes[:0], l.axes...)
	s.compact = *l
	s.offsets = append(s.offsets[:0], 0)
	s.compact.axes = axes
	for _, i := range l.orderOut[axesOut:] {
		if x := &axes[i]; x.b != nil {
			n := len(s.offsets)
			for k := range n * int(x.out.radix()-1) {
				s.offsets = append(s.offsets, s.offsets[k]+int32(x.strideOut))
			}
			x.strideOut = uint64(n) * simd.MostLanes
		}
	}
}

// chooseBlocks sets the blocks' lengths, and returns the number of their axes in a and in the result.
// An axis that both have is in both blocks or in neither.
func (s *shuffler) chooseBlocks(l *layout, most uint64) (axesA, axesOut int) {
	source, target := uint64(1), uint64(1)
	for {
		// The next axis of each, and the length of its block with that one.
		longerSource, longerTarget := most+1, most+1
		if axesA < l.slotsA {
			longerSource = source * l.axes[axesA].a.radix()
		}
		if axesOut < len(l.orderOut) {
			longerTarget = target * l.axes[l.orderOut[axesOut]].out.radix()
		}
		switch {
		case longerSource <= most && l.axes[axesA].strideOut == 0: // the join forgets it
			source = longerSource
			axesA++
		case longerTarget <= most && l.orderOut[axesOut] >= l.slotsA: // b brings it
			target = longerTarget
			axesOut++
		case max(longerSource, longerTarget) <= most && l.orderOut[axesOut] == axesA:
			source, target = longerSource, longerTarget
			axesA++
			axesOut++
		default:
			s.source, s.target = int(source), int(target)
			return axesA, axesOut
		}
	}
}

// fill implements innerLoops.
func (s *shuffler) fill(_ *layout, d *denseLoops, b *entries, next, end int) (left, pairs int) {
	s.Reset(b.values.EntryBytes(), s.source, s.target)
	var letters [maxSlots]letter
	for first := next; next < end && s.Steps()+(next-first)*simd.MostLanes < movesPerBatch; next++ {
		rest := s.compact.splitB(b.keys[next], letters[:])
		s.inner.truncate()
		s.middle.truncate()
		s.inner.product(&s.compact, d.inner, letters[:], rest%simd.MostLanes)
		s.middle.product(&s.compact, d.middle, letters[:], rest)
		for k := range s.middle.to {
			s.middle.to[k] /= simd.MostLanes
		}
		cell, _ := b.values.Cell(int(b.place(next)), 0)
		s.Add(s.middle.from, s.middle.to, s.inner.from, s.inner.to, cell.Cost)
	}
	s.Seal(s.offsets)
	const stepPairs = 2 // scalar pairs that take as long as a step
	return next, stepPairs * (s.Steps() + len(s.offsets))
}

// apply implements innerLoops.
func (s *shuffler) apply(w *worker, d *denseLoops, first, end int, fresh bool, dst, a, _ value.Vector) {
	w.Memory.Poll()
	value.AddShuffled(dst, a, &s.Shuffle, d.outer.to[first:end], d.outer.from[first:end], fresh)
}

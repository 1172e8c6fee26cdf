package simd

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// Shuffle is a min-plus step on blocks that fit in a vector. Each block of the result is the least of some blocks of
// the source, which are each reordered and raised by a cost. Like Join it has no twin here. Its arrays are reused.
type Shuffle struct {
	level          *Level
	width          int
	source, target int // entries in a block
	blank          term
	terms          []term
	unsorted       []placedStep
	steps          []step
	blocks         []block
	reach          [2]int32 // the greatest offsets in the source and in the result
}

// term says where each lane of a result comes from, and what it costs. A lane that comes from nowhere costs Infinity.
// With AVX-512 control orders 16-bit words. With AVX2 its halves order the first and the last 16 bytes of the source.
type term struct{ control, costs [64]uint8 }

type (
	step       struct{ from, term int32 } // the term is an offset in bytes
	block      struct{ to, steps int32 }
	placedStep struct {
		step
		block int32
	}
)

// MostLanes is the most entries in any vector.
const MostLanes = 32

// halfVector is the bytes within which AVX2 can reorder.
const halfVector = 16

func (l *Level) reordersByHalves() bool { return l.bytes == 2*halfVector }

// BlockLimits returns the fewest and the most entries of this many bytes in a block. Without kernels both are 0.
func BlockLimits(width int) (fewest, most int) {
	if active.reordersByHalves() {
		return halfVector / width, active.bytes / width
	}
	return min(1, active.bytes), active.bytes / width
}

// Reset begins a shuffle without steps, for entries of this many bytes. The blocks' lengths must be within BlockLimits.
func (s *Shuffle) Reset(width, source, target int) {
	if fewest, most := BlockLimits(width); min(source, target) < max(1, fewest) || max(source, target) > most {
		panic("simd: a block does not fit a vector")
	}
	if s.level != active || s.width != width {
		s.blank = blankTerm(width)
		s.width = width
		s.level = active
	}
	s.source = source
	s.target = target
	s.terms = s.terms[:0]
	s.unsorted = s.unsorted[:0]
	s.reach = [2]int32{}
}

// blankTerm adds Infinity to 0 in every lane, or with AVX-512 to the first entry. Parts of two entries could make the
// sum wrap.
func blankTerm(width int) (t term) {
	for i := range t.costs {
		t.costs[i] = 0xff
		if i%width == width-1 {
			t.costs[i] = 0x7f
		}
		if active.reordersByHalves() {
			t.control[i] = 0x80
		} else if i%2 == 0 {
			t.control[i] = uint8(i % width / 2)
		}
	}
	return t
}

// Steps returns the size of the shuffle so far.
func (s *Shuffle) Steps() int { return len(s.unsorted) }

// Add lets the source's block at offsets[i] contribute to the result's block number blocks[i], for each i:
// entry from[k] plus cost to entry to[k], for each k.
func (s *Shuffle) Add(offsets, blocks, from, to []int32, cost uint64) {
	first := len(s.terms)
	var taken [MostLanes]uint8
	for k, lane := range to {
		layer := first + int(taken[lane]) // entries that meet in one lane need a term each
		taken[lane]++
		if layer == len(s.terms) {
			s.terms = append(s.terms, s.blank)
		}
		s.route(&s.terms[layer], int(from[k])*s.width, int(lane)*s.width, cost)
	}
	for t := first; t < len(s.terms); t++ {
		at := int32(t) * int32(unsafe.Sizeof(term{}))
		for i, offset := range offsets {
			s.unsorted = append(s.unsorted, placedStep{step: step{from: offset, term: at}, block: blocks[i]})
		}
	}
}

// route sends an entry to a lane. Both are given in bytes.
func (s *Shuffle) route(t *term, from, to int, cost uint64) {
	if !s.level.reordersByHalves() {
		for i := 0; i < s.width; i += 2 {
			t.control[to+i] = uint8((from + i) / 2)
			binary.LittleEndian.PutUint16(t.costs[to+i:], uint16(cost>>(8*i)))
		}
		return
	}
	control := t.control[:]
	if from >= halfVector {
		control = control[2*halfVector:]
		from -= (s.source*s.width - halfVector)
	}
	for half, start := range [2]int{0, s.target*s.width - halfVector} { // which may overlap
		if to >= start && to < start+halfVector {
			at := half*halfVector + to - start
			for i := range s.width {
				control[at+i] = uint8(from + i)
				t.costs[at+i] = uint8(cost >> (8 * i))
			}
		}
	}
}

// Seal is called after the last Add, with the offset of each of the result's blocks.
func (s *Shuffle) Seal(offsets []int32) {
	s.blocks = slices.Grow(s.blocks[:0], len(offsets))[:len(offsets)]
	s.steps = slices.Grow(s.steps[:0], len(s.unsorted))[:len(s.unsorted)]
	clear(s.blocks)
	var bits, farthest int32
	for _, p := range s.unsorted {
		s.blocks[p.block].steps++
		bits |= p.from
		farthest = max(farthest, p.from)
	}
	if bits < 0 || slices.Min(offsets) < 0 {
		panic("simd: a block has a negative offset")
	}
	// A counting sort by block, in which to runs through the block's steps.
	next := int32(0)
	for i := range s.blocks {
		s.blocks[i].to, next = next, next+s.blocks[i].steps
	}
	for _, p := range s.unsorted {
		s.steps[s.blocks[p.block].to] = p.step
		s.blocks[p.block].to++
	}
	for i, offset := range offsets {
		s.blocks[i].to = offset
	}
	s.reach = [2]int32{farthest, slices.Max(offsets)}
}

// RunShuffle applies a sealed shuffle to dst[basesDst[i]:] and src[basesSrc[i]:], for each i. If fresh, the result's
// blocks count as all Infinity. It is safe for concurrent use.
func RunShuffle[T Lane](s *Shuffle, dst, src []T, basesDst, basesSrc []int32, fresh bool) {
	for i, base := range basesDst { // the kernel checks no bounds
		_ = src[basesSrc[i]:][int(s.reach[0])+s.source-1]
		_ = dst[base:][int(s.reach[1])+s.target-1]
	}
	kernels[T](s.level).shuffle(address(dst), address(src), &basesDst[0], &basesSrc[0], len(basesDst),
		address(s.blocks), len(s.blocks), address(s.steps), address(s.terms), s.edge(s.target), s.edge(s.source), fresh)
}

// edge tells the kernel where a block of n entries ends.
func (s *Shuffle) edge(n int) uint64 {
	if s.level.reordersByHalves() {
		return uint64(n*s.width - halfVector)
	}
	return 1<<(n*s.width/2) - 1
}

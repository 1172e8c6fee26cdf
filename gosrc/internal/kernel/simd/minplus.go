package simd

import "slices"

// MinPlus sets dst[k] to min(dst[k], src[k]+cost). No operand may exceed Infinity.
func MinPlus[T Lane](dst, src []T, cost T) {
	most := longestCall / width[T]()
	for src = src[:len(dst)]; len(dst) > most; dst, src = dst[most:], src[most:] {
		MinPlus(dst[:most], src, cost)
	}
	n := len(dst) * width[T]()
	if l := fitting(n); l.bytes > 0 {
		kernels[T](l).minPlus(address(dst), address(src), n, uint64(cost))
		return
	}
	for k, entry := range src {
		dst[k] = min(dst[k], entry+cost)
	}
}

// Join is a min-plus step whose operands are indexed by linear maps mod 2. It
// has no twin here: without vectors, a loop over lists of the indices is best.
// It is safe for concurrent use.
type Join[T Lane] struct {
	kernel           joinKernel
	operands         [2]joinOperand[T]
	entries, vectors int
	// steps[i] leads from the indices of one vector to those of the next, if
	// the next one's number has i trailing zeros.
	steps [mostJoinBits + 1]uint64
}

const mostJoinBits = 16

type joinOperand[T Lane] struct {
	entries []T // at least one chunk
	pieces  []piece
}

// piece is the part of a vector that comes from one aligned chunk of an operand.
// The first piece has offset 0.
// With AVX-512 a chunk is 64 bytes, the first piece's control orders the 16-bit
// words of all, and mask picks this piece's. With AVX2 a chunk is 16 bytes, and
// control orders the bytes, with the top bit set for those of other pieces.
type piece struct {
	control      [64]uint8
	offset, mask uint32
}

// NewJoin prepares steps in which bit i of a position in dst flips the bits
// flipsA[i] of the index in a, and flipsB[i] of the index in b. The operands'
// lengths must be powers of two. It returns nil if no kernel fits.
func NewJoin[T Lane](a, b []T, flipsA, flipsB []int32) *Join[T] {
	l := fitting(width[T]() << len(flipsA))
	if l.bytes == 0 || len(flipsA) > mostJoinBits {
		return nil
	}
	laneBits := log2(l.bytes / width[T]())
	j := &Join[T]{kernel: kernels[T](l).join, entries: 1 << len(flipsA), vectors: 1 << (len(flipsA) - laneBits)}
	j.operands = [2]joinOperand[T]{newJoinOperand(l, a, flipsA), newJoinOperand(l, b, flipsB)}
	switch chunks := 64 / l.bytes; [2]int{len(j.operands[0].pieces), len(j.operands[1].pieces)} {
	case [2]int{chunks, 1}:
		j.kernel = kernels[T](l).joinWhole
	case [2]int{chunks, 2}:
		j.kernel = kernels[T](l).joinHalves
	}
	var step uint64
	for i, flip := range flipsA[laneBits:] {
		step ^= uint64(flip) | uint64(flipsB[laneBits+i])<<32
		j.steps[i] = step
	}
	return j
}

func newJoinOperand[T Lane](l *Level, entries []T, flips []int32) joinOperand[T] {
	if n := len(entries); n == 0 || n&(n-1) != 0 || slices.Min(flips) < 0 || int(slices.Max(flips)) >= n {
		panic("simd: a join reads outside its operand")
	}
	size, lanes := width[T](), l.bytes/width[T]()
	chunk, blank := lanes, piece{}
	if l.bytes == 32 {
		chunk /= 2
		for i := range l.bytes {
			blank.control[i] = 0x80
		}
	}
	if len(entries) < chunk {
		entries = append(make([]T, 0, chunk), entries...)[:chunk]
	}
	var indices [32]uint32
	for i, flip := range flips[:log2(lanes)] {
		for k := range 1 << i {
			indices[1<<i+k] = indices[k] ^ uint32(flip)
		}
	}
	pieces := make([]piece, 0, 2)
	for lane, index := range indices[:lanes] {
		offset := index &^ uint32(chunk-1)
		within := int(index) & (chunk - 1)
		at := 0
		for at < len(pieces) && pieces[at].offset != offset {
			at++
		}
		if at == len(pieces) {
			blank.offset = offset
			pieces = append(pieces, blank)
		}
		if l.bytes == 32 {
			for i := range size {
				pieces[at].control[lane*size+i] = uint8(within*size + i)
			}
			continue
		}
		for i := range size / 2 {
			pieces[0].control[lane*size+2*i] = uint8(within*size/2 + i)
			pieces[at].mask |= 1 << (lane*size/2 + i)
		}
	}
	return joinOperand[T]{entries: entries, pieces: pieces}
}

// Add sets dst[k] to min(dst[k], a[baseA ^ flips of k] + b[baseB ^ flips of k]),
// for every k that the flips span. If fresh, dst counts as all Infinity.
func (j *Join[T]) Add(dst []T, baseA, baseB int32, fresh bool) {
	a, b := &j.operands[0], &j.operands[1]
	_, _, _ = dst[j.entries-1], a.entries[baseA], b.entries[baseB]
	j.kernel(address(dst), j.vectors, address(a.entries), address(b.entries),
		address(a.pieces), address(b.pieces), len(a.pieces), len(b.pieces), &j.steps[0],
		uint64(baseA)|uint64(baseB)<<32, fresh)
}

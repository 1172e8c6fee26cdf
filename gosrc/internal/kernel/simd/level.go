package simd

import (
	"math/bits"
	"unsafe"
)

// Lane is a type whose arithmetic the kernels do.
type Lane interface{ uint16 | uint32 | uint64 }

// longestCall is the most bytes that one call of a kernel writes, since
// assembly cannot be preempted.
const longestCall = 1 << 20

// Level is a set of kernels for one kind of processor.
type Level struct {
	name   string
	bytes  int // in a vector; 0 for plain Go, which has no kernels
	stages int // the most that one pass of a transform does
	lower  *Level

	xor                       func(dst, src *byte, n int)
	sum                       func(row *byte, n int) uint64
	addScaled, addScaledSmall func(dst, src *byte, n int, products *byte, modulus uint64)

	overlaps func(counts, marks, planes, other *byte, n, words, least int) // nil without a vector population count
	induce   func(dst, matrix, vertices, picks *byte, n, stride int)       // nil without AVX-512
	nearby   func(planes, centre *byte, n, words, stride, radius int) int  // nil without AVX2

	lanes [3]laneKernels // of 16, 32 and 64 bits
}

type laneKernels struct {
	minPlus     func(dst, src *byte, n int, cost uint64)
	joinWhole   joinKernel // a vector is consecutive in a, and in one piece in b
	joinHalves  joinKernel // likewise, but in two pieces in b
	join        joinKernel
	shuffle     shuffleKernel
	scatter     func(block, patterns, waves *byte, n int, high uint64)
	least       func(block *byte, n int) uint64
	butterflies [4]butterflyKernel // for 1 to 4 stages
}

type joinKernel func(dst *byte, vectors int, a, b, piecesA, piecesB *byte, countA, countB int,
	steps *uint64, indices uint64, fresh bool)

type shuffleKernel func(dst, src *byte, basesDst, basesSrc *int32, turns int, blocks *byte, count int,
	steps, terms *byte, edgeDst, edgeSrc uint64, fresh bool)

type butterflyKernel func(block *byte, n, stride int)

var (
	portable = &Level{name: "go", stages: 2}
	best     = detect()
	active   = best
)

// Levels returns the levels that this processor can run, from plain Go up.
func Levels() []*Level {
	var levels []*Level
	for l := best; l != nil; l = l.lower {
		levels = append([]*Level{l}, levels...)
	}
	return levels
}

func (l *Level) String() string { return l.name }

// With runs work at this level. It is for tests and benchmarks: nothing else may
// use the package meanwhile.
func (l *Level) With(work func()) {
	defer func(before *Level) { active = before }(active)
	active = l
	work()
}

// VectorBytes returns the size of the vectors in use, or 0 for plain Go.
func VectorBytes() int { return active.bytes }

// fitting returns the highest level whose vector is no longer than n bytes.
func fitting(n int) *Level {
	l := active
	for l.bytes > n {
		l = l.lower
	}
	return l
}

func width[T Lane]() int { return int(unsafe.Sizeof(T(0))) }

func kernels[T Lane](l *Level) *laneKernels { return &l.lanes[width[T]()/4] }

func address[T any](s []T) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(s))) }

func log2(n int) int { return bits.Len(uint(n)) - 1 }

// Infinity is half of T's range, so that the sum of two costs never wraps.
func Infinity[T Lane]() T { return ^T(0) >> 1 }

// LaneBytes returns the width of the narrowest Lane whose Infinity exceeds most, or else of the widest.
func LaneBytes(most uint64) int {
	switch {
	case most < uint64(Infinity[uint16]()):
		return 2
	case most < uint64(Infinity[uint32]()):
		return 4
	}
	return 8
}

package value

import (
	"unsafe"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
)

const shortestVectorRun = 8 // entries; shorter runs do not repay a call

// costs is the (min, +) semiring. Its zero is half of T's range, so a sum of
// two entries never wraps, and taking the minimum clamps it again.
type costs[T simd.Lane] struct{ entries []T }

func newCosts[T simd.Lane](n int, memory *budget.Budget) *costs[T] {
	return &costs[T]{entries: budget.Alloc[T](memory, n)}
}

func (v *costs[T]) Len() int                 { return len(v.entries) }
func (v *costs[T]) EntryBytes() int          { return int(unsafe.Sizeof(T(0))) }
func (v *costs[T]) IsZero(i int) bool        { return v.entries[i] == simd.Infinity[T]() }
func (v *costs[T]) Sizes() (first, last int) { return 0, 0 }
func (v *costs[T]) CountBits() int           { return 0 }
func (v *costs[T]) Finish()                  {}

func (v *costs[T]) Free(memory *budget.Budget) {
	budget.Free(memory, v.entries)
	v.entries = nil
}

func (v *costs[T]) Blank(_ Vector, n int, _ float64, memory *budget.Budget) Vector {
	return newCosts[T](n, memory)
}

func (v *costs[T]) Clear(from, to int) {
	const seed, chunk = 16, 4096
	entries := v.entries[from:to]
	for i := range entries[:min(seed, len(entries))] {
		entries[i] = simd.Infinity[T]()
	}
	// The filled part doubles, since copying is much quicker than a loop.
	for done := seed; done < len(entries); {
		done += copy(entries[done:], entries[:min(done, chunk)])
	}
}

func (v *costs[T]) Cell(i, _ int) (Cell, bool) {
	return Cell{Cost: uint64(v.entries[i])}, !v.IsZero(i)
}

func (v *costs[T]) AddCell(i, _ int, cell Cell) { v.entries[i] = min(v.entries[i], T(cell.Cost)) }

func (v *costs[T]) AddProducts(to []int32, a Vector, from []int32, b Vector, with []int32) {
	dst, left, right := v.entries, a.(*costs[T]).entries, b.(*costs[T]).entries
	from, with = from[:len(to)], with[:len(to)]
	for k, i := range to {
		dst[i] = min(dst[i], left[from[k]]+right[with[k]])
	}
}

func (v *costs[T]) addRun(at, n int, a Vector, from int, b Vector, j int) {
	dst := v.entries[at : at+n]
	src := a.(*costs[T]).entries[from : from+n]
	cost := b.(*costs[T]).entries[j]
	if n >= shortestVectorRun {
		simd.MinPlus(dst, src, cost)
		return
	}
	for k, entry := range src[:len(dst)] {
		dst[k] = min(dst[k], entry+cost)
	}
}

func (v *costs[T]) addScaled(at int, to []int32, a Vector, base int, from []int32, b Vector, j int) {
	dst := v.entries[at:]
	src := a.(*costs[T]).entries[base:]
	cost := b.(*costs[T]).entries[j]
	from = from[:len(to)]
	for k, i := range to {
		dst[i] = min(dst[i], src[from[k]]+cost)
	}
}

func (v *costs[T]) addXor(at int, a Vector, baseA int32, from []int32, b Vector, baseB int32, with []int32) {
	dst := v.entries[at : at+len(from)]
	left := a.(*costs[T]).entries
	right := b.(*costs[T]).entries
	dst, with = dst[:len(from)], with[:len(from)]
	for k, i := range from {
		dst[k] = min(dst[k], left[baseA^i]+right[baseB^with[k]])
	}
}

func (v *costs[T]) vectorXor(a Vector, flipsA []int32, b Vector, flipsB []int32) XorStep {
	join := simd.NewJoin(a.(*costs[T]).entries, b.(*costs[T]).entries, flipsA, flipsB)
	if join == nil {
		return nil
	}
	return func(at int, baseA, baseB int32, fresh bool) { join.Add(v.entries[at:], baseA, baseB, fresh) }
}

func (v *costs[T]) addShuffled(a Vector, shuffle *simd.Shuffle, bases, basesA []int32, fresh bool) {
	simd.RunShuffle(shuffle, v.entries, a.(*costs[T]).entries, bases, basesA, fresh)
}

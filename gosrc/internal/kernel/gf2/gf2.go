// Package gf2 has dense vectors mod 2, and the spaces that they span.
//
// Everything here may unwind through package budget.
package gf2

import (
	"iter"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Vector holds entry i in bit i%64 of word i/64.
type Vector []uint64

// Words returns the length of a Vector with this many entries.
func Words(entries int) int { return (entries + 63) / 64 }

// NewVector returns the vector of some length that is 1 at these places.
func NewVector(length int, ones []int32) Vector {
	v := make(Vector, Words(length))
	for _, i := range ones {
		v.Flip(i)
	}
	return v
}

// Has reports whether an entry is 1.
func (v Vector) Has(i int32) bool { return v[i>>6]>>(i&63)&1 != 0 }

// Flip adds 1 to an entry.
func (v Vector) Flip(i int32) { v[i>>6] ^= 1 << (i & 63) }

// Add adds another vector, which is no longer.
func (v Vector) Add(other Vector) {
	v = v[:len(other)]
	for i, word := range other {
		v[i] ^= word
	}
}

// Weight returns the number of ones.
func (v Vector) Weight() (weight int) {
	for _, word := range v {
		weight += bits.OnesCount64(word)
	}
	return weight
}

// Distance returns the number of places where two vectors of one length differ.
func (v Vector) Distance(other Vector) (distance int) {
	v = v[:len(other)]
	for i, word := range other {
		distance += bits.OnesCount64(v[i] ^ word)
	}
	return distance
}

// Ones yields the places of the ones, ascending.
func (v Vector) Ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range v {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Span is a space of vectors of one length, held as a basis in echelon form.
type Span struct {
	Work float64 // in nanoseconds, so far

	leading []Vector // the basis vector whose first one is at each place, or nil
	memory  *budget.Budget
}

// NewSpan returns the space that holds only 0.
func NewSpan(length int, memory *budget.Budget) *Span {
	memory.Reserve(24 * int64(length))
	return &Span{leading: make([]Vector, length), memory: memory}
}

// Reduce adds basis vectors to v until its first one is where none of theirs is, and returns that place. If v was in
// the space, it is left 0, and the place is the length.
func (s *Span) Reduce(v Vector) (first int32) {
	s.memory.Poll()
	for i := range v {
		for v[i] != 0 {
			first = int32(64*i + bits.TrailingZeros64(v[i]))
			if s.leading[first] == nil {
				return first
			}
			v[i:].Add(s.leading[first][i:])
			s.Work += float64(5 + (len(v)-i)/2)
		}
	}
	return int32(len(s.leading))
}

// Add takes over a vector, and reports whether the space has grown.
func (s *Span) Add(v Vector) bool {
	first := s.Reduce(v)
	if int(first) == len(s.leading) {
		return false
	}
	s.memory.Reserve(8 * int64(len(v)))
	s.leading[first] = v
	return true
}

// Dual yields a basis of the vectors that meet all of the space evenly. The space must not grow meanwhile.
func (s *Span) Dual() iter.Seq[Vector] {
	return func(yield func(Vector) bool) {
		for free, led := range s.leading {
			if led == nil && !yield(s.completed(int32(free))) {
				return
			}
		}
	}
}

// completed returns the vector of the dual that has just one of the places where no basis vector starts.
func (s *Span) completed(free int32) Vector {
	s.memory.Poll()
	v := NewVector(len(s.leading), []int32{free})
	for first, row := range slices.Backward(s.leading[:free]) {
		if row == nil {
			continue
		}
		var shared uint64
		for i := first / 64; i <= int(free/64); i++ {
			shared ^= row[i] & v[i]
		}
		if bits.OnesCount64(shared)%2 == 1 {
			v.Flip(int32(first))
		}
	}
	return v
}

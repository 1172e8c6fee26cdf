package mis

import (
	"math/bits"

	"resdom/gosrc/internal/kernel/simd"
)

// bitset is a set of small numbers. Sets that meet in an operation have one length.
type bitset []uint64

func (s bitset) add(v int)  { s[v>>6] |= 1 << (v & 63) }
func (s bitset) drop(v int) { s[v>>6] &^= 1 << (v & 63) }

func (s bitset) size() (members int) {
	for _, word := range s {
		members += bits.OnesCount64(word)
	}
	return members
}

// all yields the members in ascending order. The current one may be dropped.
func (s bitset) all(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

const (
	none    = -1
	several = -2
)

// only returns the one member that is also in the other set, or none, or several.
func (s bitset) only(other bitset) int {
	found := none
	for i, word := range s {
		word &= other[i]
		if word != 0 {
			if found != none || word&(word-1) != 0 {
				return several
			}
			found = i<<6 + bits.TrailingZeros64(word)
		}
	}
	return found
}

// matrix is a list of bitsets.
type matrix struct {
	words int
	cells []uint64
}

func newMatrix(rows, words int) matrix {
	return matrix{words: words, cells: make([]uint64, rows*words+simd.RowSlack)}
}

func (m *matrix) row(i int) bitset { return m.cells[i*m.words : (i+1)*m.words] }

package sets

import "math/bits"

// Bits is a set with a bit for each number.
type Bits []uint64

// Add puts v in the set.
func (s Bits) Add(v int) { s[v>>6] |= 1 << (v & 63) }

// Drop takes v out of the set.
func (s Bits) Drop(v int) { s[v>>6] &^= 1 << (v & 63) }

// Has reports whether v is in the set.
func (s Bits) Has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Fill adds the numbers below n.
func (s Bits) Fill(n int) {
	for v := range n {
		s.Add(v)
	}
}

// Size returns the number of members.
func (s Bits) Size() (members int) {
	for _, word := range s {
		members += bits.OnesCount64(word)
	}
	return members
}

// All yields the members in ascending order. The current one may be dropped.
func (s Bits) All(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

package value

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// sizeSets holds a bit set of sizes for each entry: the sum is the union, and
// the product is the sumset. Bits past the window's last size are ignored.
type sizeSets struct {
	window
	words  int
	bits   []uint64
	memory *budget.Budget // polled, since one product can take long
}

func newSizeSets(n int, w window, memory *budget.Budget) *sizeSets {
	words := (w.span + 63) / 64
	return &sizeSets{window: w, words: words, bits: budget.Alloc[uint64](memory, n*words), memory: memory}
}

func (v *sizeSets) entry(i int) []uint64 { return v.bits[i*v.words : (i+1)*v.words] }
func (v *sizeSets) Len() int             { return len(v.bits) / v.words }
func (v *sizeSets) EntryBytes() int      { return 8 * v.words }
func (v *sizeSets) CountBits() int       { return 0 }
func (v *sizeSets) Clear(from, to int)   { clear(v.bits[from*v.words : to*v.words]) }

func (v *sizeSets) Free(memory *budget.Budget) {
	budget.Free(memory, v.bits)
	v.bits = nil
}

func (v *sizeSets) Blank(other Vector, n int, _ float64, memory *budget.Budget) Vector {
	return newSizeSets(n, v.product(other), memory)
}

func (v *sizeSets) IsZero(i int) bool {
	return !slices.ContainsFunc(v.entry(i), func(word uint64) bool { return word != 0 })
}

func (v *sizeSets) Cell(i, size int) (Cell, bool) {
	return Cell{}, v.holds(size) && hasBit(v.entry(i), size-v.base)
}

func (v *sizeSets) AddCell(i, size int, _ Cell) {
	if v.holds(size) {
		v.entry(i)[(size-v.base)/64] |= 1 << ((size - v.base) % 64)
	}
}

func (v *sizeSets) Finish() {
	union := make([]uint64, v.words)
	for i := range v.Len() {
		for k, word := range v.entry(i) {
			union[k] |= word
		}
	}
	v.narrow(func(size int) bool { return hasBit(union, size-v.base) })
}

func (v *sizeSets) AddProducts(to []int32, a Vector, from []int32, b Vector, with []int32) {
	for k, i := range to {
		v.addProduct(int(i), a, int(from[k]), b, int(with[k]))
	}
}

// addProduct shifts the longer set by each member of the shorter.
func (v *sizeSets) addProduct(i int, a Vector, j int, b Vector, k int) {
	left, right := a.(*sizeSets), b.(*sizeSets)
	long, short := left.entry(j), right.entry(k)
	if left.last-left.first < right.last-right.first {
		long, short = short, long
	}
	dst := v.entry(i)
	offset := left.base + right.base - v.base
	for at, word := range short {
		if len(long) > 1 {
			v.memory.Poll()
		}
		for ; word != 0; word &= word - 1 {
			orShifted(dst, long, offset+64*at+bits.TrailingZeros64(word))
		}
	}
}

// orShifted sets dst |= src << shift. The shift may be negative.
func orShifted(dst, src []uint64, shift int) {
	words, up := shift>>6, uint(shift&63)
	from := max(0, -words)
	to := min(len(src), len(dst)-words)
	var carry uint64
	if from > 0 && from <= len(src) {
		carry = src[from-1] >> (64 - up)
	}
	for k := from; k < to; k++ {
		dst[k+words] |= src[k]<<up | carry
		carry = src[k] >> (64 - up)
	}
	if at := len(src) + words; at >= 0 && at < len(dst) {
		dst[at] |= carry
	}
}

func hasBit(set []uint64, bit int) bool { return set[bit/64]>>(bit%64)&1 != 0 }

package value

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// CountCap is where a capped count stops.
const CountCap = math.MaxInt64

// counts holds natural numbers of any size, in limbs with the least significant
// first. A vector has only as many limbs as its own numbers can need, so tables
// near the leaves stay small. If costed, an entry is a cost and then the number
// of partial solutions with that cost; its cost means nothing while that number is 0.
type counts struct {
	words  []uint64
	stride int
	costed int // 1 or 0: the words before an entry's limbs
	bits   int // no number is longer
	capped bool
}

func newCounts(n, bits, costed int, capped bool, memory *budget.Budget) *counts {
	if capped {
		bits = min(bits, 63)
	}
	stride := costed + max(1, (bits+63)/64)
	memory.Require(8 * float64(n) * float64(stride))
	words := budget.Alloc[uint64](memory, n*stride)
	return &counts{words: words, stride: stride, costed: costed, bits: bits, capped: capped}
}

func (v *counts) entry(i int) []uint64     { return v.words[i*v.stride:][:v.stride] }
func (v *counts) Len() int                 { return len(v.words) / v.stride }
func (v *counts) EntryBytes() int          { return 8 * v.stride }
func (v *counts) CountBits() int           { return v.bits }
func (v *counts) Sizes() (first, last int) { return 0, 0 }
func (v *counts) Clear(from, to int)       { clear(v.words[from*v.stride : to*v.stride]) }
func (v *counts) IsZero(i int) bool        { return len(significant(v.entry(i)[v.costed:])) == 0 }

func (v *counts) Free(memory *budget.Budget) {
	budget.Free(memory, v.words)
	v.words = nil
}

// significant drops a number's leading zero limbs.
func significant(limbs []uint64) []uint64 {
	n := len(limbs)
	for n > 0 && limbs[n-1] == 0 {
		n--
	}
	return limbs[:n]
}

func (v *counts) Blank(other Vector, n int, terms float64, memory *budget.Budget) Vector {
	_, termBits := math.Frexp(terms - 1) // a sum of that many terms is at most this much longer than each
	return newCounts(n, v.bits+other.CountBits()+termBits, v.costed, v.capped, memory)
}

func (v *counts) Finish() {
	for limb := v.stride - 1; limb >= v.costed; limb-- {
		var union uint64
		for at := limb; at < len(v.words); at += v.stride {
			union |= v.words[at]
		}
		v.bits = 64*(limb-v.costed) + bits.Len64(union)
		if union != 0 {
			return
		}
	}
}

func (v *counts) Cell(i, _ int) (Cell, bool) {
	entry := v.entry(i)
	cell := Cell{Cost: entry[0] * uint64(v.costed), Count: significant(entry[v.costed:])}
	return cell, len(cell.Count) > 0
}

func (v *counts) AddCell(i, _ int, cell Cell) { v.add(i, cell.Cost, cell.Count, single) }

// add adds x·y partial solutions of this cost to entry i. Neither has a leading zero limb.
func (v *counts) add(i int, cost uint64, x, y []uint64) {
	if len(x) == 0 || len(y) == 0 {
		return
	}
	dst := v.entry(i)
	if v.costed == 1 {
		least := &dst[0]
		dst = dst[1:]
		if cost < *least || dst[0] == 0 && len(significant(dst)) == 0 { // cheaper, or the first
			*least = cost
			clear(dst)
		} else if cost > *least {
			return
		}
	}
	if v.capped {
		dst[0] = min(CountCap, dst[0]+cappedProduct(x, y))
		return
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	// Long multiplication. Blank has left room for the carries.
	for shift, factor := range y {
		var carry uint64
		rest := dst[shift:]
		for k, limb := range x {
			high, low := bits.Mul64(limb, factor)
			low, up := bits.Add64(low, carry, 0)
			low, over := bits.Add64(low, rest[k], 0)
			rest[k] = low
			carry = high + up + over
		}
		for k := len(x); carry != 0; k++ {
			rest[k], carry = bits.Add64(rest[k], carry, 0)
		}
	}
}

// cappedProduct multiplies two numbers that are not 0 and have no leading zero limb.
func cappedProduct(x, y []uint64) uint64 {
	high, low := bits.Mul64(x[0], y[0])
	if high != 0 || len(x)+len(y) > 2 {
		return CountCap
	}
	return min(low, CountCap)
}

func (v *counts) allOfStride(a, b *counts, stride int) bool {
	return v.stride == stride && a.stride == stride && b.stride == stride
}

func (v *counts) staysBelowCap() bool { return !v.capped || v.bits < 63 }

// plain reports whether entries are single words that add and multiply as they are.
func (v *counts) plain(a, b *counts) bool {
	return v.allOfStride(a, b, 1) && v.staysBelowCap()
}

// paired reports whether entries are a cost and a count of one word, which adds and multiplies as it is.
func (v *counts) paired(a, b *counts) bool {
	return v.costed == 1 && v.allOfStride(a, b, 2) && v.staysBelowCap()
}

// addPair adds some partial solutions of one cost to a paired entry.
func addPair(entry *[2]uint64, cost, count uint64) {
	// Which is cheaper cannot be foreseen, so this is written for conditional moves.
	least, kept := entry[0], entry[1]
	if count == 0 {
		cost = math.MaxUint64
	}
	if kept == 0 {
		least = math.MaxUint64
	}
	if cost < least {
		kept = 0
	}
	if cost > least {
		count = 0
	}
	entry[0], entry[1] = min(cost, least), kept+count
}

func (v *counts) pair(i int) *[2]uint64 { return (*[2]uint64)(v.words[2*i:]) }

func (v *counts) addProduct(i int, a *counts, j int, b *counts, k int) {
	left, right := a.entry(j), b.entry(k)
	v.add(i, left[0]+right[0], significant(left[v.costed:]), significant(right[v.costed:]))
}

func (v *counts) AddProducts(to []int32, a Vector, from []int32, b Vector, with []int32) {
	left, right := a.(*counts), b.(*counts)
	if v.plain(left, right) {
		for k, i := range to {
			v.words[i] += left.words[from[k]] * right.words[with[k]]
		}
		return
	}
	if v.paired(left, right) {
		for k, i := range to {
			x, y := left.pair(int(from[k])), right.pair(int(with[k]))
			addPair(v.pair(int(i)), x[0]+y[0], x[1]*y[1])
		}
		return
	}
	for k, i := range to {
		v.addProduct(int(i), left, int(from[k]), right, int(with[k]))
	}
}

func (v *counts) addRun(at, n int, a Vector, from int, b Vector, j int) {
	left, right := a.(*counts), b.(*counts)
	switch {
	case v.plain(left, right):
		dst, factor := v.words[at:][:n], right.words[j]
		for k, count := range left.words[from:][:n] {
			dst[k] += count * factor
		}
	case v.paired(left, right):
		y := *right.pair(j)
		dst, src := v.words[2*at:][:2*n], left.words[2*from:][:2*n]
		for ; len(dst) >= 2 && len(src) >= 2; dst, src = dst[2:], src[2:] {
			addPair((*[2]uint64)(dst), src[0]+y[0], src[1]*y[1])
		}
	case v.costed == 0 && !v.capped && v.stride == left.stride && slices.Equal(significant(right.entry(j)), single):
		// No entry overflows into the next, so the run adds as one long number.
		dst := v.words[at*v.stride:][:n*v.stride]
		carry := uint64(0)
		for k, limb := range left.words[from*v.stride:][:len(dst)] {
			dst[k], carry = bits.Add64(dst[k], limb, carry)
		}
	default:
		for k := range n {
			v.addProduct(at+k, left, from+k, right, j)
		}
	}
}

func (v *counts) addScaled(at int, to []int32, a Vector, base int, from []int32, b Vector, j int) {
	left, right := a.(*counts), b.(*counts)
	if v.plain(left, right) {
		dst, src, factor := v.words[at:], left.words[base:], right.words[j]
		for k, i := range to {
			dst[i] += src[from[k]] * factor
		}
		return
	}
	if v.paired(left, right) {
		y := *right.pair(j)
		for k, i := range to {
			x := left.pair(base + int(from[k]))
			addPair(v.pair(at+int(i)), x[0]+y[0], x[1]*y[1])
		}
		return
	}
	for k, i := range to {
		v.addProduct(at+int(i), left, base+int(from[k]), right, j)
	}
}

func (v *counts) addXor(at int, a Vector, baseA int32, from []int32, b Vector, baseB int32, with []int32) {
	left, right := a.(*counts), b.(*counts)
	if v.plain(left, right) {
		for k, i := range from {
			v.words[at+k] += left.words[baseA^i] * right.words[baseB^with[k]]
		}
		return
	}
	for k, i := range from {
		v.addProduct(at+k, left, int(baseA^i), right, int(baseB^with[k]))
	}
}

package dp

import (
	"cmp"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// compression is the paper's way to shrink a join of residue tables. Among
// states with one selection, the counts on a σ-defining set follow from the
// others, so the convolution can leave those axes out.
//
// With shifts, the sparse languages of a table are its classes of equal charge,
// the sum of ρ - shift(v) over selected forgotten vertices, and not its classes
// of equal size. Counting the edges between two partial solutions both ways gives
//
//	charge(x) + σ(x)·w(y) ≡ charge(y) + σ(y)·w(x)   (mod m).
//
// So if x and y have one selection, σ(z)·(w(x) - w(y)) is their difference in
// charge for every z. Decompression uses only differences of two witnesses, in
// which that cancels. One compression thus serves all the classes at once.
type compression struct {
	modulus   int
	defining  uint64      // the σ-defining set, as bits of a selection
	witnesses [][2]uint64 // for each of its positions, selections that differ, on the set, only there
}

// newCompression finds a σ-defining set of distinct selections on n positions:
// a minimal set of positions that tells them all apart.
func newCompression(selections []uint64, n, modulus int, memory *budget.Budget) *compression {
	c := &compression{modulus: modulus, defining: 1<<n - 1, witnesses: make([][2]uint64, n)}
	sorted := slices.Clone(selections)
	// A position leaves the set unless two selections differ, on the set, only there. Those are its witnesses, and
	// stay so while the set shrinks. Sorting by the other positions puts them side by side.
	for position := range n {
		memory.Poll()
		bit := uint64(1) << position
		others := c.defining &^ bit
		slices.SortFunc(sorted, func(a, b uint64) int {
			return cmp.Or(cmp.Compare(a&others, b&others), cmp.Compare(a&bit, b&bit))
		})
		c.defining = others
		for i := 1; i < len(sorted); i++ {
			if sorted[i-1]&others == sorted[i]&others {
				c.defining |= bit
				c.witnesses[position] = [2]uint64{sorted[i-1], sorted[i]}
				break
			}
		}
	}
	return c
}

// drops reports whether a position is left out of compressed vectors. A nil compression keeps all.
func (c *compression) drops(position int) bool { return c != nil && c.defining>>position&1 != 0 }

// decompress fills in counts on the σ-defining set, from the other counts and
// those of any one state with the same selection.
func (c *compression) decompress(counts, origin []int) {
	if c == nil {
		return
	}
	for set := c.defining; set != 0; set &= set - 1 {
		position := bits.TrailingZeros64(set)
		without, with := c.witnesses[position][0], c.witnesses[position][1]
		// (with − without)·(counts − origin) ≡ 0. On the set, with − without is 1 at this position and 0 elsewhere,
		// so this position's count is the only unknown.
		remainder := 0
		for differ := (without ^ with) &^ c.defining; differ != 0; differ &= differ - 1 {
			i := bits.TrailingZeros64(differ)
			sign := int(with>>i&1) - int(without>>i&1)
			remainder += sign * (counts[i] - origin[i])
		}
		counts[position] = ((origin[position]-remainder)%c.modulus + c.modulus) % c.modulus
	}
}

package mis

import (
	"math/bits"

	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/sets"
)

const (
	none    = -1
	several = -2
)

// inBoth returns the one member that two sets of the same length share, or none, or several.
func inBoth(s, other sets.Bits) int {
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

func (m *matrix) row(i int) sets.Bits { return m.cells[i*m.words : (i+1)*m.words] }

package value

import (
	"iter"
	"math/big"
)

// Weighted gives a weight to each partial solution that has a term. On the way down from a total, that is the number of
// ways to complete it.
type Weighted struct {
	Term
	Weight *big.Int
}

// AddWeight adds to a term's weight in a list. It keeps no reference to the weight.
func AddWeight(list []Weighted, term Term, weight *big.Int) []Weighted {
	for _, w := range list {
		if w.Term == term {
			w.Weight.Add(w.Weight, weight)
			return list
		}
	}
	return append(list, Weighted{Term: term, Weight: new(big.Int).Set(weight)})
}

// SizedCell is a cell with its size.
type SizedCell struct {
	Term
	Count []uint64
}

// Number returns the count.
func (c SizedCell) Number() *big.Int { return Cell{Count: c.Count}.Number() }

// Splits yields the cells of a[i] and b[j] whose partial solutions together have a term.
func Splits(term Term, a Vector, i int, b Vector, j int) iter.Seq2[SizedCell, SizedCell] {
	return func(yield func(SizedCell, SizedCell) bool) {
		firstA, lastA := a.Sizes()
		firstB, lastB := b.Sizes()
		for size := max(firstB, term.Size-lastA); size <= min(lastB, term.Size-firstA); size++ {
			x, inA := a.Cell(i, term.Size-size)
			y, inB := b.Cell(j, size)
			if !inA || !inB || x.Cost+y.Cost != term.Cost {
				continue
			}
			left := SizedCell{Term: Term{Cost: x.Cost, Size: term.Size - size}, Count: x.Count}
			right := SizedCell{Term: Term{Cost: y.Cost, Size: size}, Count: y.Count}
			if !yield(left, right) {
				return
			}
		}
	}
}

// Meets reports whether some partial solutions of a[i] and b[j] together have a term.
func Meets(term Term, a Vector, i int, b Vector, j int) bool {
	for range Splits(term, a, i, b, j) {
		return true
	}
	return false
}

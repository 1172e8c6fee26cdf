package count

import (
	"math/big"
	"math/bits"

	"resdom/gosrc/internal/model"
)

// number is a count that never changes. Most fit a word, and then take no allocation.
type number struct {
	small uint64
	large *big.Int // if set, the count, which does not fit a word
}

func numberOf(x *big.Int) number {
	if x.IsUint64() {
		return number{small: x.Uint64()}
	}
	return number{large: x}
}

func (a number) isZero() bool { return a == number{} }

func (a number) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return new(big.Int).SetUint64(a.small)
}

func (a number) words() int {
	if a.large == nil {
		return 1
	}
	return len(a.large.Bits())
}

func (a number) plus(b number) number {
	sum, carry := bits.Add64(a.small, b.small, 0)
	if carry == 0 && a.large == nil && b.large == nil {
		return number{small: sum}
	}
	return numberOf(new(big.Int).Add(a.big(), b.big()))
}

func (a number) times(b number) number {
	high, low := bits.Mul64(a.small, b.small)
	if high == 0 && a.large == nil && b.large == nil {
		return number{small: low}
	}
	return numberOf(new(big.Int).Mul(a.big(), b.big()))
}

// cell is the least cost of some solutions, and the number that have it. It is empty if that is 0.
type cell struct {
	cost  int64
	count number
}

func (c *cell) add(other cell) {
	switch {
	case other.count.isZero():
	case c.count.isZero() || other.cost < c.cost:
		*c = other
	case other.cost == c.cost:
		c.count = c.count.plus(other.count)
	}
}

// tally has a cell for each size from first on, or only for the size 0 if sizes are not recorded. It has
// no cell if there is no solution, and never changes.
type tally struct {
	first int
	cells []cell
}

func single(cost int64, size int, count number) tally {
	return tally{first: size, cells: []cell{{cost: cost, count: count}}}
}

func (a tally) isZero() bool { return len(a.cells) == 0 }
func (a tally) end() int     { return a.first + len(a.cells) }

func (a tally) at(size int) cell {
	if size < a.first || size >= a.end() {
		return cell{}
	}
	return a.cells[size-a.first]
}

// least returns the least cost, or model.Unsolved.
func (a tally) least() int64 {
	least := int64(model.Unsolved)
	for _, c := range a.cells {
		if !c.count.isZero() {
			least = min(least, c.cost)
		}
	}
	return least
}

// words measures the counts.
func (a tally) words() (words int) {
	for _, c := range a.cells {
		words += c.count.words()
	}
	return words
}

// trimmed drops the empty cells at both ends.
func (a tally) trimmed() tally {
	for len(a.cells) > 0 && a.cells[0].count.isZero() {
		a.first++
		a.cells = a.cells[1:]
	}
	for len(a.cells) > 0 && a.cells[len(a.cells)-1].count.isZero() {
		a.cells = a.cells[:len(a.cells)-1]
	}
	return a
}

func (a tally) plus(b tally) tally {
	if a.isZero() {
		return b
	}
	if b.isZero() {
		return a
	}
	sum := tally{first: min(a.first, b.first)}
	sum.cells = make([]cell, max(a.end(), b.end())-sum.first)
	copy(sum.cells[a.first-sum.first:], a.cells)
	for i, c := range b.cells {
		sum.cells[b.first-sum.first+i].add(c)
	}
	return sum
}

// times returns the tally of two independent subproblems together, up to a size and below a cost.
func (a tally) times(b tally, mostSize int, below int64) tally {
	product := tally{first: a.first + b.first}
	if a.isZero() || b.isZero() || product.first > mostSize {
		return tally{}
	}
	product.cells = make([]cell, min(len(a.cells)+len(b.cells)-1, mostSize-product.first+1))
	for i, x := range a.cells[:min(len(a.cells), len(product.cells))] {
		for j, y := range b.cells[:min(len(b.cells), len(product.cells)-i)] {
			if x.cost+y.cost < below {
				product.cells[i+j].add(cell{cost: x.cost + y.cost, count: x.count.times(y.count)})
			}
		}
	}
	return product.trimmed()
}

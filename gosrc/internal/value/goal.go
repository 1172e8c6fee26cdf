package value

import "math/big"

// Goal asks for one of the partial solutions behind an entry that have this
// cost and size. What the kind does not record is 0.
//
// Engines offer a goal the alternatives behind an entry in a fixed order, and
// each one that is passed over takes its number off the rank. So the ranks below
// an entry's count name its partial solutions, each once: listing is counting
// up, and sampling is drawing a rank.
type Goal struct {
	Term
	rank uint64
	huge *big.Int // the rank, if it is CountCap or more; never changed in place
}

// GoalAt returns the goal for the first partial solution of entry i at a size, if it has one.
func GoalAt(v Vector, i, size int) (Goal, bool) {
	cell, ok := v.Cell(i, size)
	return Goal{Term: Term{Cost: cell.Cost, Size: size}}, ok
}

// Ranked returns the goal with another rank.
func (g Goal) Ranked(rank *big.Int) Goal {
	g.rank, g.huge = 0, rank
	if rank.IsUint64() && rank.Uint64() < CountCap {
		g.rank = rank.Uint64()
		g.huge = nil
	}
	return g
}

// Rank returns the number of partial solutions that the goal passes over.
func (g Goal) Rank() *big.Int {
	if g.huge != nil {
		return g.huge
	}
	return new(big.Int).SetUint64(g.rank)
}

// among reports whether the goal is one of the next x·y partial solutions, and otherwise passes over them.
func (g *Goal) among(x, y Cell) bool {
	if g.huge == nil {
		ways := cappedProduct(x.ways(), y.ways())
		if g.rank >= ways {
			g.rank -= ways
			return false
		}
		return true
	}
	rest := x.Number()
	rest.Sub(g.huge, rest.Mul(rest, y.Number()))
	if rest.Sign() < 0 {
		return true
	}
	*g = g.Ranked(rest)
	return false
}

// Divide reports whether the goal is met in the product a[i]·b[j], and if so
// what each factor must meet.
func (g *Goal) Divide(a Vector, i int, b Vector, j int) (left, right Goal, ok bool) {
	firstA, lastA := a.Sizes()
	firstB, lastB := b.Sizes()
	for size := max(firstB, g.Size-lastA); size <= min(lastB, g.Size-firstA); size++ {
		y, ok := b.Cell(j, size)
		if !ok {
			continue
		}
		x, ok := a.Cell(i, g.Size-size)
		if !ok || x.Cost+y.Cost != g.Cost || !g.among(x, y) {
			continue
		}
		// The rank is a number of two digits, one for each factor.
		left.Term = Term{Cost: x.Cost, Size: g.Size - size}
		right.Term = Term{Cost: y.Cost, Size: size}
		if g.huge != nil {
			quotient, remainder := new(big.Int).QuoRem(g.huge, y.Number(), new(big.Int))
			return left.Ranked(quotient), right.Ranked(remainder), true
		}
		ways := cappedProduct(y.ways(), single)
		left.rank, right.rank = g.rank/ways, g.rank%ways
		return left, right, true
	}
	return Goal{}, Goal{}, false
}

// Within reports whether the goal is met among the partial solutions of a cell of this size.
func (g *Goal) Within(cell Cell, size int) bool {
	return cell.Cost == g.Cost && size == g.Size && g.among(cell, Cell{})
}

// Takes reports whether one partial solution, with a projected term, meets the goal.
func (g *Goal) Takes(term Term) bool { return g.Within(Cell{Cost: term.Cost}, term.Size) }

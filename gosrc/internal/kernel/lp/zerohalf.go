package lp

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// paritySum is a sum of rows mod 2. Halving it and rounding up gives a {0, ½} cut (Caprara and Fischetti, 1996), which
// is violated if the sum is odd, and its rows' slacks and its columns' distances from 0 or 1 add up to less than 1.
type paritySum struct {
	columns []int32 // the fractional variables with odd coefficients, by ascending rank
	rows    []int32 // ascending
	odd     bool    // the slack at the rounded point
}

// plus returns the sum of two sums, in the memory of a third.
func (s paritySum) plus(other, room paritySum) paritySum {
	return paritySum{
		columns: difference(s.columns, other.columns, room.columns[:0]),
		rows:    difference(s.rows, other.rows, room.rows[:0]),
		odd:     s.odd != other.odd,
	}
}

// difference appends the numbers that are in just one of two ascending lists.
func difference(a, b, into []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			into = append(into, a[0])
			a = a[1:]
		case a[0] > b[0]:
			into = append(into, b[0])
			b = b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(into, a...), b...)
}

// paritySystem is the rows that are nearly tight at a point, mod 2.
type paritySystem struct {
	sums      []paritySum // of one row each, the tightest and shortest first
	slacks    []float64   // by row
	distances []float64   // by rank, descending
}

func (p *relaxation) paritySystem(x []float64) paritySystem {
	system := paritySystem{slacks: make([]float64, len(p.rows))}
	uses := make([]int32, len(x))
	var variables []int32
	for i := range p.rows {
		r := &p.rows[i]
		p.task.Spend(float64(20 + 8*len(r.Terms)))
		slack := r.slack(x)
		if slack > 1-leastViolation {
			continue
		}
		if slack > 1e-6 {
			system.slacks[i] = slack
		}
		sum := paritySum{odd: r.Least&1 == 1}
		for _, term := range r.Terms {
			v := term.Variable()
			if term.Coefficient&1 == 0 {
				continue
			}
			sum.odd = sum.odd != ((x[v] > 0.5) == term.Positive())
			if Fractional(x[v]) {
				sum.columns = append(sum.columns, v)
				uses[v]++
				if uses[v] == 1 {
					variables = append(variables, v)
				}
			}
		}
		if len(sum.columns) > 0 || sum.odd {
			sum.rows = []int32{int32(i)}
			system.sums = append(system.sums, sum)
		}
	}
	distance := func(v int32) float64 { return float64(int(1e6*min(x[v], 1-x[v])+0.5)) / 1e6 }
	slices.SortStableFunc(variables, func(a, b int32) int {
		return cmp.Or(cmp.Compare(distance(b), distance(a)), cmp.Compare(uses[a], uses[b]))
	})
	ranks := make([]int32, len(x))
	for rank, v := range variables {
		system.distances = append(system.distances, distance(v))
		ranks[v] = int32(rank)
	}
	for _, sum := range system.sums {
		for at, v := range sum.columns {
			sum.columns[at] = ranks[v]
		}
		slices.Sort(sum.columns)
		p.task.Spend(float64(500 + 40*len(sum.columns)))
	}
	slices.SortStableFunc(system.sums, func(a, b paritySum) int {
		tighterFirst := cmp.Compare(system.slacks[a.rows[0]], system.slacks[b.rows[0]])
		return cmp.Or(tighterFirst, cmp.Compare(len(a.columns), len(b.columns)))
	})
	return system
}

// weigh returns the total weight of some items, or a part of it that is at least 1.
func weigh(items []int32, weights []float64) (total float64) {
	for at := 0; at < len(items) && total < 1; at++ {
		total += weights[items[at]]
	}
	return total
}

// zeroHalfWorkEach is the most work, for each row of the program, in one search for {0, ½} cuts.
const zeroHalfWorkEach = 3000.0

// separateZeroHalf eliminates mod 2, the most fractional variables first (Koster, Zymolka and Kutschka, 2009).
// Each row is reduced by the earlier ones, and proposes the most violated sum on the way.
func separateZeroHalf(p *relaxation, x []float64) {
	const mostRows = 30 // longer sums give dense cuts
	system := p.paritySystem(x)
	pivots := make([]paritySum, len(system.distances))
	end := p.task.Spent + zeroHalfWorkEach*float64(100+len(p.rows))
	var reserved int64
	defer func() { p.task.Memory.Release(reserved) }()
	var room paritySum
	var best []int32
	for _, sum := range system.sums {
		least, placed, work := 1-20*leastViolation, false, 50
		best = best[:0]
		// The columns before at have no pivot, and stay.
		for at := 0; len(sum.rows) <= mostRows; {
			slack := weigh(sum.rows, system.slacks)
			if total := slack + weigh(sum.columns, system.distances); sum.odd && total < least {
				least = total - 1e-6
				best = append(best[:0], sum.rows...)
			}
			for ; at < len(sum.columns) && pivots[sum.columns[at]].rows == nil; at++ {
				if !placed {
					bytes := 8 * int64(len(sum.columns)+len(sum.rows))
					p.task.Memory.Reserve(bytes)
					reserved += bytes
					pivots[sum.columns[0]] = sum.plus(paritySum{}, paritySum{})
					placed = true
				}
			}
			if at == len(sum.columns) || slack+weigh(sum.columns[:at], system.distances) >= least {
				break
			}
			sum, room = sum.plus(pivots[sum.columns[at]], room), sum
			work += 40 + 5*(len(sum.columns)+len(sum.rows))
		}
		p.task.Spend(float64(work))
		if len(best) > 0 {
			p.proposeHalf(best, x)
		}
		if p.task.Spent > end {
			return
		}
	}
}

// proposeHalf proposes the {0, ½} cut for a sum of rows.
//
// With its slack, each row is an equation. Write their sum in the literals that are near 0 at the point. If its
// constant is odd, then so is the sum of the slacks and of the literals with odd coefficients. Those are whole numbers
// and not negative, so they add up to at least 1.
func (p *relaxation) proposeHalf(rows []int32, x []float64) {
	e := &p.expression
	for _, row := range rows {
		e.addSlack(&p.rows[row].Inequality, 1)
		p.task.Spend(float64(40 + 20*len(p.rows[row].Terms)))
	}
	if p.proof == nil { // for a proof, propose takes them out, with the same result
		e.substitute(p.settled)
	}
	for _, v := range e.variables {
		if x[v] > 0.5 {
			e.constant += e.coefficients[v]
		}
	}
	if e.constant&1 == 0 {
		e.clear()
		return
	}
	e.constant = -1
	var odd proof.Sum
	for _, v := range e.variables {
		small := model.Is(v, !(x[v] > 0.5))
		parity := e.coefficients[v] & 1
		e.coefficients[v] = 0
		e.add(small, parity)
		if p.proof != nil {
			odd.Terms = append(odd.Terms, proof.Term{Lit: small, Times: parity})
		}
	}
	for _, row := range rows {
		e.addSlack(&p.rows[row].Inequality, 1)
		if p.proof != nil {
			odd.Multiples = append(odd.Multiples, proof.Multiple{ID: p.rows[row].ID, Times: 1})
		}
	}
	p.propose(x, p.byHalving(odd))
}

package halves

import (
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// writer writes the proof, in its own literals.
type writer struct {
	*code
	log    *proof.Log
	ways   [2][]proof.Definition // of each half: that it has these values
	some   [2]proof.ID           // it has one of those
	sums   []proof.ID            // by way of the second half: what it makes the sums
	closed []proof.ID            // the ways of the first half that are ruled out
}

func newWriter(c *code) *writer {
	w := &writer{code: c, log: c.Proof.Log()}
	for half := range w.free {
		w.some[half] = w.list(half, 0, nil)
	}
	var equations []proof.ID
	for v := range c.variables {
		if x := &c.variables[v]; c.Model.Costs[v] != 0 {
			w.abbreviate(int32(v), x)
			equations = append(equations, x.from[:]...)
		}
	}
	for second, way := range w.ways[1] {
		claim := proof.Implication([]model.Lit{way.Lit}, w.sumsUnder(uint(second)))
		w.sums = append(w.sums, w.log.Hinted(claim, slices.Concat([]proof.ID{way.Forward}, equations)...))
		c.Spend(float64(30 * len(equations)))
	}
	c.Proof.Suppose()
	return w
}

// sumIs returns the literal that gives a variable's sum over the second half this value.
func (x *variable) sumIs(value bool) model.Lit {
	if value {
		return x.sum
	}
	return x.sum.Not()
}

// sumsUnder returns what a way of the second half makes the sums of the variables that have a cost.
func (w *writer) sumsUnder(second uint) (sums []model.Lit) {
	for v := range w.variables {
		if x := &w.variables[v]; w.Model.Costs[v] != 0 && x.masks[1] != 0 {
			sums = append(sums, x.sumIs(odd(x.masks[1]&second)))
		}
	}
	return sums
}

// list defines the ways of a half whose highest variables have some values, in ascending order from first.
// It returns the clause that one of them then holds.
func (w *writer) list(half int, first int, given []model.Lit) proof.ID {
	left := len(w.free[half]) - len(given)
	if left == 0 {
		w.ways[half] = append(w.ways[half], w.log.Define(proof.Implication(nil, given)))
		w.Spend(variableWork)
		return w.ways[half][first].Backward
	}
	var halves []proof.ID
	for i, selected := range [2]bool{false, true} {
		next := w.Proof.Lit(model.Is(w.free[half][left-1], selected))
		halves = append(halves, w.list(half, first+i<<(left-1), append(given, next)))
	}
	clause := proof.Opposites(given)
	for _, way := range w.ways[half][first:] {
		clause = append(clause, way.Lit)
	}
	return w.log.Hinted(proof.Clause(clause...), halves...)
}

// abbreviate gives a variable the literal for its sum over the second half.
func (w *writer) abbreviate(v int32, x *variable) {
	x.sum = w.Proof.Lit(model.Is(v, !x.target))
	switch {
	case x.row < 0: // a free variable is its own sum
	case x.masks[0] == 0:
		x.from = w.Proof.Equation(x.row)
	case x.masks[1] == 0:
		x.onward = w.Proof.Equation(x.row)
	default:
		inSecondHalf := func(u int32) bool { return u != v && w.variables[u].masks[1] != 0 }
		x.sum, x.from, x.onward = w.Proof.Abbreviate(x.row, inSecondHalf)
	}
	w.Spend(1000)
}

// costUnder proves that, under a way of the first half, the sums must keep the cost below the one to beat.
func (w *writer) costUnder(first uint) proof.ID {
	way := w.ways[0][first]
	var sum proof.Sum
	for v, cost := range w.Model.Costs {
		x := &w.variables[v]
		dear := w.Proof.Lit(model.Is(int32(v), cost > 0))
		if cost == 0 || x.masks[0] == 0 {
			continue
		}
		clause := []model.Lit{way.Not(), dear}
		isDear := x.value(first, 0) == (cost > 0)
		if x.masks[1] != 0 {
			clause = append(clause, x.sumIs(isDear))
		} else if !isDear {
			sum.Terms = append(sum.Terms, proof.Term{Lit: dear, Times: max(cost, -cost)})
			continue
		}
		id := w.log.Hinted(proof.Clause(clause...), way.Forward, x.onward[0], x.onward[1])
		sum.Multiples = append(sum.Multiples, proof.Multiple{ID: id, Times: max(cost, -cost)})
	}
	return w.Proof.Against(sum)
}

// refute rules out one way of the first half. No solution with it beats the record, which offerBest has seen to.
func (w *writer) refute(first uint) {
	before, way := w.log.Last(), w.ways[0][first]
	cost := w.costUnder(first)
	steps := make([]proof.ID, len(w.sums), len(w.sums)+1)
	for second, sums := range w.sums {
		steps[second] = w.log.Hinted(proof.Clause(way.Not(), w.ways[1][second].Not()), sums, cost)
	}
	w.closed = append(w.closed, w.log.Hinted(proof.Clause(way.Not()), append(steps, w.some[1])...))
	w.log.DeleteBetween(before, w.log.Last())
	w.Spend(float64(60*len(steps) + 100*len(w.variables)))
}

func (w *writer) conclude() { w.log.Hinted(proof.Clause(), append(w.closed, w.some[0])...) }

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
		var sums []model.Lit
		for v := range c.variables {
			if x := &c.variables[v]; c.Model.Costs[v] != 0 && x.masks[1] != 0 {
				sums = append(sums, x.sum^model.Lit(model.Bit(!odd(x.masks[1]&uint(second)))))
			}
		}
		w.sums = append(w.sums, w.log.Hinted(proof.Implication([]model.Lit{way.Lit}, sums), slices.Concat([]proof.ID{way.Forward}, equations)...))
		c.Spend(float64(30 * len(equations)))
	}
	c.Proof.Suppose()
	return w
}

// list defines the ways of a half whose highest variables have some values, in ascending order. It returns the clause that one then holds.
func (w *writer) list(half int, first int, given []model.Lit) proof.ID {
	left := len(w.free[half]) - len(given)
	if left == 0 {
		w.ways[half] = append(w.ways[half], w.log.Define(proof.Implication(nil, given)))
		w.Spend(variableWork)
		return w.ways[half][first].Backward
	}
	var halves []proof.ID
	for i, selected := range [2]bool{false, true} {
		halves = append(halves, w.list(half, first+i<<(left-1), append(given, w.Proof.Lit(model.Is(w.free[half][left-1], selected)))))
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
	case x.row < 0:
	case x.masks[0] == 0:
		x.from = w.Proof.Equation(x.row)
	case x.masks[1] == 0:
		x.onward = w.Proof.Equation(x.row)
	default:
		x.sum, x.from, x.onward = w.Proof.Abbreviate(x.row, func(u int32) bool { return u != v && w.variables[u].masks[1] != 0 })
	}
	w.Spend(1000)
}

// refute rules out one way of the first half.
func (w *writer) refute(first uint) {
	before, way := w.log.Last(), w.ways[0][first]
	var sum proof.Sum
	for v, cost := range w.Model.Costs {
		x, dear := &w.variables[v], w.Proof.Lit(model.Is(int32(v), cost > 0))
		if cost == 0 || x.masks[0] == 0 {
			continue
		}
		clause, isDear := []model.Lit{way.Not(), dear}, x.value(first, 0) == (cost > 0)
		if x.masks[1] != 0 {
			clause = append(clause, x.sum^model.Lit(model.Bit(!isDear)))
		} else if !isDear {
			sum.Terms = append(sum.Terms, proof.Term{Lit: dear, Times: max(cost, -cost)})
			continue
		}
		id := w.log.Hinted(proof.Clause(clause...), way.Forward, x.onward[0], x.onward[1])
		sum.Multiples = append(sum.Multiples, proof.Multiple{ID: id, Times: max(cost, -cost)})
	}
	cost := w.Proof.Against(sum)
	steps := make([]proof.ID, len(w.sums), len(w.sums)+1)
	for second, sums := range w.sums {
		steps[second] = w.log.Hinted(proof.Clause(way.Not(), w.ways[1][second].Not()), sums, cost)
	}
	w.closed = append(w.closed, w.log.Hinted(proof.Clause(way.Not()), append(steps, w.some[1])...))
	w.log.DeleteBetween(before, w.log.Last())
	w.Spend(float64(60*len(steps) + 100*len(w.variables)))
}

func (w *writer) conclude() { w.log.Hinted(proof.Clause(), append(w.closed, w.some[0])...) }

package dp

import (
	"math/big"

	"resdom/gosrc/internal/value"
)

// completions has, for the states of a table that wanted solutions go through, the weight of all the ways to complete
// one partial solution there.
type completions struct {
	byState map[uint64][]value.Weighted
	bytes   int64
}

// Holding implements engine.Holder, by one pass from the root down. The run must have been traced, with exact counts.
func (t *Tables) Holding(weights []value.Weighted, add func(variable int32, weight *big.Int)) {
	if t.plan.root == none {
		return
	}
	type visit struct {
		node int32
		*completions
	}
	stack := []visit{{node: t.plan.root, completions: &completions{byState: map[uint64][]value.Weighted{0: weights}}}}
	for len(stack) > 0 {
		t.Memory.Poll()
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if node := &t.plan.nodes[top.node]; node.isLeaf() {
			t.main.holdLeaf(top.node, top.completions, add)
		} else {
			t.evaluate(node.a, true)
			t.evaluate(node.b, true)
			left, right := t.main.completeOperands(top.node, top.completions)
			t.drop(node.a)
			t.drop(node.b)
			stack = append(stack, visit{node: node.a, completions: left}, visit{node: node.b, completions: right})
		}
		t.Memory.Release(top.bytes)
	}
}

// completeOperands returns the completions of a join's operands. A partial solution of one operand is completed by one
// of the other, and then by a completion of the join.
func (w *worker) completeOperands(n int32, joined *completions) (left, right *completions) {
	node := &w.plan.nodes[n]
	a, b := w.tables[node.a].values, w.tables[node.b].values
	if w.affine == nil {
		w.plan.layOut(&w.layout, n)
	}
	left = &completions{byState: map[uint64][]value.Weighted{}}
	right = &completions{byState: map[uint64][]value.Weighted{}}
	var product big.Int
	for state, weights := range joined.byState {
		w.Memory.Poll()
		w.eachSource(n, state, func(s source) bool {
			for _, weighted := range weights {
				for x, y := range value.Splits(weighted.Term, a, s.placeA, b, s.placeB) {
					w.addCompletions(left, s.stateA, x.Term, product.Mul(weighted.Weight, y.Number()))
					w.addCompletions(right, s.stateB, y.Term, product.Mul(weighted.Weight, x.Number()))
				}
			}
			return true
		})
	}
	return left, right
}

func (w *worker) addCompletions(c *completions, state uint64, term value.Term, weight *big.Int) {
	const entryBytes = 160
	before := c.byState[state]
	if after := value.AddWeight(before, term, weight); len(after) > len(before) {
		c.byState[state] = after
		bytes := entryBytes + int64(weight.BitLen()/8)
		w.Memory.Reserve(bytes)
		c.bytes += bytes
	}
}

// holdLeaf gives the weight of each of a leaf's choices to the variables that it selects.
func (w *worker) holdLeaf(n int32, c *completions, add func(int32, *big.Int)) {
	members, _ := w.plan.leafAt(n)
	for _, choice := range w.choices(n) {
		term := w.Kind.Project(price(members, choice.selection, w.Prices))
		for _, weighted := range c.byState[choice.state] {
			for i, m := range members {
				if weighted.Term == term && m.owned && choice.selection>>i&1 != 0 {
					add(m.site, weighted.Weight)
				}
			}
		}
	}
}

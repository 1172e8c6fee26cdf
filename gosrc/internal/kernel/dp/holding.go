package dp

import (
	"math/big"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
)

// completions has, for each entry of a table, the value of the ways to complete one partial solution there.
type completions struct {
	node   int32
	values value.Vector
	states []uint64 // of the entries that wanted solutions go through, and noState for the others
}

const noState = ^uint64(0)

// Holding implements engine.Holder, by one pass from the root down. The run must have been traced, with exact counts.
func (t *Tables) Holding(weights []value.Weighted, add func(variable int32, weight *big.Int)) {
	if t.plan.root == none {
		return
	}
	// The root's completions bring every wanted term up to the same one.
	var wanted value.Term
	for _, w := range weights {
		wanted = value.Term{Cost: max(wanted.Cost, w.Cost), Size: max(wanted.Size, w.Size)}
	}
	var rests []value.Vector
	for _, w := range weights {
		rest := value.Term{Cost: wanted.Cost - w.Cost, Size: wanted.Size - w.Size}
		rests = append(rests, t.Kind.Many(rest, w.Weight, t.Memory))
	}
	root := completions{node: t.plan.root, values: t.Kind.Union(rests, t.Memory)}
	root.states = budget.Alloc[uint64](t.Memory, 1)
	root.states[0] = 0
	for stack := []completions{root}; len(stack) > 0; {
		t.Memory.Poll()
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if node := &t.plan.nodes[top.node]; node.isLeaf() {
			t.main.holdLeaf(top, wanted, add)
		} else {
			t.evaluate(node.a, true)
			t.evaluate(node.b, true)
			left, right := t.main.completeOperands(top, wanted)
			t.drop(node.a)
			t.drop(node.b)
			stack = append(stack, left, right)
		}
		top.values.Free(t.Memory)
		budget.Free(t.Memory, top.states)
	}
}

// completeOperands returns the completions of a join's operands. A partial solution of one operand is completed by one
// of the other, and then by a completion of the join.
func (w *worker) completeOperands(joined completions, wanted value.Term) (left, right completions) {
	node := &w.plan.nodes[joined.node]
	a, b := w.tables[node.a].values, w.tables[node.b].values
	if w.affine == nil {
		w.plan.layOut(&w.layout, joined.node)
	}
	// A state of one operand and one of the other give at most one of the join.
	left = w.noCompletions(node.a, joined.values.Blank(b, a.Len(), float64(b.Len()), w.Memory))
	right = w.noCompletions(node.b, joined.values.Blank(a, b.Len(), float64(a.Len()), w.Memory))
	var places, placesA, placesB []int32
	flush := func() {
		left.values.AddProducts(placesA, joined.values, places, b, placesB)
		right.values.AddProducts(placesB, joined.values, places, a, placesA)
		places, placesA, placesB = places[:0], placesA[:0], placesB[:0]
	}
	for place, state := range joined.states {
		if state == noState {
			continue
		}
		w.Memory.Poll()
		w.eachSource(joined.node, state, func(s source) bool {
			left.states[s.placeA], right.states[s.placeB] = s.stateA, s.stateB
			places = append(places, int32(place))
			placesA = append(placesA, int32(s.placeA))
			placesB = append(placesB, int32(s.placeB))
			if len(places) == blockSize {
				flush()
			}
			return true
		})
	}
	flush()
	left.finish(a, wanted)
	right.finish(b, wanted)
	return left, right
}

func (w *worker) noCompletions(n int32, blank value.Vector) completions {
	blank.Clear(0, blank.Len())
	c := completions{node: n, values: blank, states: budget.Alloc[uint64](w.Memory, blank.Len())}
	for place := range c.states {
		c.states[place] = noState
	}
	return c
}

// finish drops the states whose own values have no completion with the wanted term.
func (c *completions) finish(own value.Vector, wanted value.Term) {
	c.values.Finish()
	for place, state := range c.states {
		if state != noState && !value.Meets(wanted, own, place, c.values, place) {
			c.states[place] = noState
		}
	}
}

// holdLeaf gives the completions of each of a leaf's choices to the variables that it selects.
func (w *worker) holdLeaf(c completions, wanted value.Term, add func(int32, *big.Int)) {
	members, _ := w.plan.leafAt(c.node)
	places := map[uint64]int{}
	for place, state := range c.states {
		places[state] = place
	}
	for _, choice := range w.choices(c.node) {
		place, used := places[choice.state]
		term := w.Kind.Project(price(members, choice.selection, w.Prices))
		first, last := c.values.Sizes()
		size := wanted.Size - term.Size
		if !used || size < first || size > last {
			continue
		}
		cell, ok := c.values.Cell(place, size)
		for i, m := range members {
			if ok && cell.Cost+term.Cost == wanted.Cost && m.owned && choice.selection>>i&1 != 0 {
				add(m.site, cell.Number())
			}
		}
	}
}

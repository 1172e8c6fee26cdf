package dp

import (
	"cmp"
	"slices"
)

// Variety reports, for each variable, whether it is selected in some of the cheapest solutions and not in others. It
// marks the states that those go through, from the root down. The run must have been traced, and must have counted
// without sizes, so that it has dropped no state for one that is only as good. spend is told of the work, and may
// unwind.
func (t *Tables) Variety(spend func(work float64)) (varied []bool) {
	varied = make([]bool, t.plan.model.variables)
	if t.plan.root == none || t.total.IsZero(0) {
		return varied
	}
	type visit struct {
		node  int32
		marks []mark
	}
	least, _ := t.total.Cell(0, 0)
	stack := []visit{{node: t.plan.root, marks: []mark{{cost: least.Cost}}}}
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		node := &t.plan.nodes[top.node]
		if node.isLeaf() {
			t.main.varyLeaf(top.node, top.marks, varied)
			continue
		}
		t.evaluate(node.a, true)
		t.evaluate(node.b, true)
		left, right := t.main.markOperands(top.node, top.marks, spend)
		t.drop(node.a)
		t.drop(node.b)
		stack = append(stack, visit{node: node.a, marks: left}, visit{node: node.b, marks: right})
	}
	return varied
}

// mark is a state of a table that a cheapest solution goes through, with its cost there.
type mark struct{ state, cost uint64 }

func byState(a, b mark) int { return cmp.Compare(a.state, b.state) }

// distinct sorts marks, and drops the repeats.
func distinct(marks []mark) []mark {
	slices.SortFunc(marks, byState)
	return slices.Compact(marks)
}

// markOperands returns the states of a join's operands that give a marked state at its cost.
func (w *worker) markOperands(n int32, marks []mark, spend func(work float64)) (left, right []mark) {
	const entryWork, sourceWork = 10, 50
	node := &w.plan.nodes[n]
	a, b := w.tables[node.a].values, w.tables[node.b].values
	if w.affine == nil {
		w.plan.layOut(&w.layout, n)
	}
	for _, m := range marks {
		sources := 0
		w.eachSource(n, m.state, func(s source) bool {
			x, inA := a.Cell(s.placeA, 0)
			y, inB := b.Cell(s.placeB, 0)
			if inA && inB && x.Cost+y.Cost == m.cost {
				left = append(left, mark{state: s.stateA, cost: x.Cost})
				right = append(right, mark{state: s.stateB, cost: y.Cost})
			}
			sources++
			return true
		})
		spend(float64(entryWork*b.Len() + sourceWork*sources))
		if len(left) > 2*(a.Len()+b.Len()) {
			left = distinct(left)
		}
		if len(right) > 2*(a.Len()+b.Len()) {
			right = distinct(right)
		}
	}
	return distinct(left), distinct(right)
}

// varyLeaf notes the variables of a leaf that its choices for the marked states differ in.
func (w *worker) varyLeaf(n int32, marks []mark, varied []bool) {
	members, _ := w.plan.leafAt(n)
	var selected, unselected uint64
	for _, c := range w.choices(n) {
		at, marked := slices.BinarySearchFunc(marks, mark{state: c.state}, byState)
		if marked && marks[at].cost == w.Kind.Project(price(members, c.selection, w.Prices)).Cost {
			selected, unselected = selected|c.selection, unselected|^c.selection
		}
	}
	for i, m := range members {
		if m.owned {
			varied[m.site] = (selected&unselected)>>i&1 != 0
		}
	}
}

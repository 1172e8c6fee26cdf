package lp

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/model"
)

// Split rearranges a tight scope into independent ones, and returns them from the
// smallest up. It returns nil if there is only one. It works in place, since it runs at every node.
// Each is left in breadth-first order.
func (n *Node) Split(scope []int32) (parts [][]int32) {
	const unseen = 1
	for _, item := range scope {
		n.Places[item] = unseen
	}
	queue, columns := n.queue[:0], n.Columns()
	visit := func(item int32) {
		if n.Places[item] == unseen {
			n.Places[item] = 0
			queue = append(queue, item)
		}
	}
	for _, root := range scope {
		first := len(queue)
		visit(root)
		for next := first; next < len(queue) && len(queue) < len(scope); next++ {
			item := queue[next]
			if n.Binding[item] {
				n.Members(item, visit)
			}
			if !n.Free(item) {
				continue
			}
			for _, use := range columns.Of(item) {
				if n.Binding[use.Row] {
					visit(use.Row)
				}
			}
			if len(n.Relations) > 0 {
				for _, relation := range n.relationsOf[item] {
					visit(relation)
				}
			}
			n.Trail.Work += float64(5 + 5*len(columns.Of(item)))
		}
		if size := len(queue) - first; size > 0 && size < len(scope) {
			parts = append(parts, scope[first:len(queue)])
		}
	}
	n.queue = queue
	copy(scope, queue)
	slices.SortStableFunc(parts, func(a, b []int32) int { return len(a) - len(b) })
	return parts
}

// Restrict returns a tight scope's subproblem as a model.
func (n *Node) Restrict(restrictor *model.Restrictor, scope []int32) model.Part {
	var variables, rows, relations []int32
	for _, item := range slices.Sorted(slices.Values(scope)) {
		if n.Free(item) {
			variables = append(variables, item)
		}
		if int(item) >= len(n.Rows) {
			relations = append(relations, item-int32(len(n.Rows)))
		} else if n.Binding[item] {
			rows = append(rows, item)
		}
	}
	part := restrictor.Restrict(variables, rows, relations, n.Trail.Selected)
	n.Trail.Work += 100 * part.Extent()
	return part
}

// Needs returns the least and the most that a row's free terms may add, with this selection of its gate.
// solid is false if there is no such sum, or if some between them will not do.
func (n *Node) Needs(row int32, selected bool) (least, most int32, solid bool) {
	low, high := n.counts.Range(row)
	allowed := &n.Rows[row].Allowed[model.Bit(selected)]
	first, last := allowed.Within(low, high)
	return first - low, last - low, first <= last && allowed.Covers(first, last)
}

// AppendState appends bytes that tell what a binding item still asks of its free variables.
func (n *Node) AppendState(state []byte, item int32) []byte {
	if relation := int(item) - len(n.Rows); relation >= 0 {
		for _, v := range n.Relations[relation].Scope {
			state = append(state, byte(n.Trail.Values[model.Is(v, true)]))
		}
		return state
	}
	row := &n.Rows[item]
	low, high := n.counts.Range(item)
	for x := range row.Allowed {
		if !n.counts.Possible(row, x == 1) {
			continue
		}
		// The allowed sums follow from the first and the last, and from the place in a pattern.
		allowed := &row.Allowed[x]
		first, last := allowed.Within(low, high)
		state = binary.AppendVarint(state, int64(first-low))
		state = binary.AppendVarint(state, int64(high-last))
		if allowed.Solid() || allowed.Covers(first, last) {
			state = append(state, 0)
		} else {
			state = binary.AppendUvarint(state, uint64(allowed.Phase(low, row.Total))<<2|uint64(x)<<1|1)
		}
	}
	return state
}

package reduction

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// restrain gives each vertex a ρ of its own: some of its neighbours are selected, but not all.
func restrain(in *instance.Instance, memory *budget.Budget) [][2]int32 {
	counted, _ := neighbourhoods(in, memory)
	byDegree := map[int]*instance.Set{}
	in.RhoAt = make([]*instance.Set, len(counted))
	for v, neighbours := range counted {
		degree := len(neighbours)
		if byDegree[degree] == nil {
			byDegree[degree] = new(instance.Between(1, int64(degree-1)))
		}
		in.RhoAt[v] = byDegree[degree]
	}
	return nil
}

// tellApart adds a set to hit for each two vertices: those that only one of them counts. In a locating set, selecting
// either of the two will do as well. Two vertices that count nothing in common need no set, since both are dominated.
func tellApart(in *instance.Instance, memory *budget.Budget) (pairs [][2]int32) {
	const bytesPerSet = 200
	counted, counting := neighbourhoods(in, memory)
	closed := in.Shape == instance.Identifying
	for v := int32(0); closed && int(v) < len(counted); v++ {
		counted[v], counting[v] = inserted(counted[v], v), append(counting[v], v)
	}
	pairedWith := slices.Repeat([]int32{-1}, len(counted))
	var members []int32
	for v := range int32(len(counted)) {
		for _, shared := range counted[v] {
			memory.Poll()
			for _, u := range counting[shared] {
				if u <= v || pairedWith[u] == v {
					continue
				}
				pairedWith[u] = v
				members = appendDifference(members[:0], counted[v], counted[u])
				if !closed {
					members = inserted(inserted(members, v), u)
				}
				memory.Reserve(bytesPerSet + 4*int64(len(members)))
				in.Constraints = append(in.Constraints, instance.Hit(slices.Clone(members)))
				pairs = append(pairs, [2]int32{v, u})
			}
		}
	}
	return pairs
}

// inserted returns an ascending list with a vertex, which it may have had before.
func inserted(list []int32, v int32) []int32 {
	at, found := slices.BinarySearch(list, v)
	if found {
		return list
	}
	return slices.Insert(list, at, v)
}

// appendDifference appends what is in just one of two ascending lists.
func appendDifference(list, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			list, a = append(list, a[0]), a[1:]
		case b[0] < a[0]:
			list, b = append(list, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(list, a...), b...)
}

// pairUp adds a helper for each edge, which says that it is in the matching. A selected vertex is on one such edge,
// and any other on none.
func pairUp(e *model.Extension) {
	edges := make([][]int32, e.Graph.Order())
	for v := range int32(len(edges)) {
		for _, u := range e.Graph.Neighbours(int(v)) {
			if u > v {
				matched := e.Helper(v)
				edges[v], edges[u] = append(edges[v], matched), append(edges[u], matched)
			}
		}
		unselected := model.Term{Lit: e.Selected(v).Not(), Coefficient: 1}
		e.Add(always(append(ones(edges[v]), unselected), exactly(1), v))
	}
}

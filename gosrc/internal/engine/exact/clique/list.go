package clique

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// lister grows cliques by vertices of ever higher degree, so that few are ever left to choose from.
type lister struct {
	task     *engine.Task
	visit    func(selected []bool) bool
	selected []bool
}

// List calls visit on every clique that costs less than the task's record, in a fixed order, until it returns false.
// The record may fall meanwhile. The slice is valid only during the call.
func List(t *engine.Task, visit func(selected []bool) bool) {
	g := t.Model.Clique
	order := model.Indices(g.Order())
	slices.SortStableFunc(order, func(a, b int32) int { return len(g.Neighbours(int(a))) - len(g.Neighbours(int(b))) })
	places := make([]int32, len(order))
	for place, v := range order {
		places[v] = int32(place)
	}
	l := &lister{task: t, visit: visit, selected: make([]bool, len(order))}
	more := l.extend(0, 0, nil)
	for i := 0; i < len(order) && more; i++ {
		v := order[i]
		earlier := func(u int32) bool { return places[u] < places[v] }
		later := slices.DeleteFunc(slices.Clone(g.Neighbours(int(v))), earlier)
		l.selected[v] = true
		more = l.extend(1, t.Model.Costs[v], later)
		l.selected[v] = false
	}
}

// extend lists the selected clique, and those with some of the candidates too. It reports whether to go on.
func (l *lister) extend(size int, cost int64, candidates []int32) bool {
	m := l.task.Model
	l.task.Spend(float64(50 + 20*len(candidates)*len(candidates)))
	hasSize := !m.Sized || size == m.Size()
	if hasSize && cost < l.task.Cost && !l.visit(l.selected) {
		return false
	}
	if m.Sized && size >= m.Size() {
		return true
	}
	colours, least := l.colour(candidates)
	if cost+least >= l.task.Cost || m.Sized && size+colours < m.Size() {
		return true
	}
	for i, v := range candidates {
		common := slices.DeleteFunc(slices.Clone(candidates[i+1:]), func(u int32) bool { return !l.joined(v, u) })
		l.selected[v] = true
		more := l.extend(size+1, cost+m.Costs[v], common)
		l.selected[v] = false
		if !more {
			return false
		}
	}
	return true
}

func (l *lister) joined(u, v int32) bool {
	_, found := slices.BinarySearch(l.task.Model.Clique.Neighbours(int(u)), v)
	return found
}

// colour splits some vertices into independent sets. A clique has at most one vertex of each, which bounds its size
// and its cost.
func (l *lister) colour(vertices []int32) (colours int, least int64) {
	var class []int32
	for left := slices.Clone(vertices); len(left) > 0; colours++ {
		var cheapest int64
		class = class[:0]
		left = slices.DeleteFunc(left, func(v int32) bool {
			if slices.ContainsFunc(class, func(u int32) bool { return l.joined(v, u) }) {
				return false
			}
			class = append(class, v)
			cheapest = min(cheapest, l.task.Model.Costs[v])
			return true
		})
		least += cheapest
	}
	return colours, least
}

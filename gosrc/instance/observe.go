package instance

import "slices"

// Observed returns the vertices that a selection observes, as in power domination. A selected vertex observes its
// closed neighbourhood, and an observed vertex with one unobserved neighbour observes that one. With ZeroInjection only
// its vertices pass observation on, and each also becomes observed once all its neighbours are, if it has any.
func (in *Instance) Observed(selected []bool) []bool {
	g := in.Graph
	observed, dark := make([]bool, len(selected)), make([]int32, len(selected)) // dark counts unobserved neighbours
	for v := range dark {
		dark[v] = int32(len(g.Neighbours(v)))
	}
	var changed []int32
	observe := func(v int32) {
		if observed[v] {
			return
		}
		observed[v] = true
		changed = append(changed, v)
		for _, u := range g.Neighbours(int(v)) {
			dark[u]--
			if dark[u] <= 1 {
				changed = append(changed, u)
			}
		}
	}
	for v, chosen := range selected {
		if chosen {
			observe(int32(v))
			for _, u := range g.Neighbours(v) {
				observe(u)
			}
		}
	}
	for len(changed) > 0 {
		v := changed[len(changed)-1]
		changed = changed[:len(changed)-1]
		around := g.Neighbours(int(v))
		switch {
		case in.ZeroInjection != nil && !in.ZeroInjection[v]:
		case observed[v] && dark[v] == 1:
			observe(around[slices.IndexFunc(around, func(u int32) bool { return !observed[u] })])
		case in.ZeroInjection != nil && dark[v] == 0:
			observe(v)
		}
	}
	return observed
}

// unobserved returns up to limit vertices that a selection does not observe.
func (in *Instance) unobserved(selected []bool, limit int) (found []Violation) {
	for v, observed := range in.Observed(selected) {
		if !observed && len(found) < limit {
			found = append(found, Violation{Vertex: v, Reason: "is not observed"})
		}
	}
	return found
}

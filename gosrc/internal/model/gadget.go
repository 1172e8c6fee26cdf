package model

import "slices"

// Gadget is a clique whose vertices each have one neighbour outside it, their guard. That is how a formula's clause becomes a graph.
type Gadget struct{ Members, Guards []int32 }

// Gadgets returns gadgets of a conflict model, each of equal gains, that share no vertex and no edge, and which vertices they hold.
func (m *Model) Gadgets() (gadgets []Gadget, inside []bool) {
	const largest = 64
	g := m.Conflicts()
	inside, guarding := make([]bool, g.Order()), make([]bool, g.Order())
	for v := range int32(g.Order()) {
		around := g.Neighbours(int(v))
		if len(around) < 3 || len(around) > largest || inside[v] || guarding[v] || m.Costs[v] >= 0 {
			continue
		}
		// The guard is the neighbour that is joined to no other of the same degree.
		belongs := func(u int32) bool {
			return len(g.Neighbours(int(u))) == len(around) && !guarding[u] && m.Costs[u] == m.Costs[v] &&
				slices.ContainsFunc(around, func(w int32) bool { return g.HasArc(int(u), int(w)) })
		}
		found := Gadget{Members: append(slices.DeleteFunc(slices.Clone(around), func(u int32) bool { return !belongs(u) }), v)}
		for i := 0; i < len(found.Members) && len(found.Members) == len(around) && len(found.Guards) == i; i++ {
			others := slices.DeleteFunc(slices.Clone(g.Neighbours(int(found.Members[i]))), func(u int32) bool { return slices.Contains(found.Members, u) })
			if len(others) == 1 && !inside[others[0]] {
				found.Guards = append(found.Guards, others[0])
			}
		}
		if len(found.Guards) == len(around) {
			for i, member := range found.Members {
				inside[member], guarding[found.Guards[i]] = true, true
			}
			gadgets = append(gadgets, found)
		}
	}
	return gadgets, inside
}

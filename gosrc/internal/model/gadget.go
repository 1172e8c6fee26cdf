package model

import "slices"

// Gadget is a clique whose vertices each have one neighbour outside it, their guard. That is how a formula's clause
// becomes a graph.
type Gadget struct{ Members, Guards []int32 }

// Gadgets returns gadgets of a conflict model, each of equal gains, that share no vertex and no edge, and which
// vertices they hold.
func (m *Model) Gadgets() (gadgets []Gadget, inside []bool) {
	const largest = 64
	g := m.Conflicts()
	inside, guarding := make([]bool, g.Order()), make([]bool, g.Order())
	for v := range int32(g.Order()) {
		around := g.Neighbours(int(v))
		sized := 3 <= len(around) && len(around) <= largest
		taken := inside[v] || guarding[v]
		if !sized || taken || m.Costs[v] >= 0 {
			continue
		}
		// The guard is the neighbour that is joined to no other of the same degree.
		isStranger := func(u int32) bool {
			alike := len(g.Neighbours(int(u))) == len(around) && m.Costs[u] == m.Costs[v]
			joined := func(w int32) bool { return g.HasArc(int(u), int(w)) }
			return !alike || guarding[u] || !slices.ContainsFunc(around, joined)
		}
		members := append(slices.DeleteFunc(slices.Clone(around), isStranger), v)
		if len(members) != len(around) {
			continue
		}
		// Each member has as many neighbours as there are members. If only one is outside, the rest are the others.
		found := Gadget{Members: members}
		isMember := func(u int32) bool { return slices.Contains(members, u) }
		for _, member := range members {
			outside := slices.DeleteFunc(slices.Clone(g.Neighbours(int(member))), isMember)
			if len(outside) != 1 || inside[outside[0]] {
				break
			}
			found.Guards = append(found.Guards, outside[0])
		}
		if len(found.Guards) == len(around) {
			for i, member := range found.Members {
				inside[member] = true
				guarding[found.Guards[i]] = true
			}
			gadgets = append(gadgets, found)
		}
	}
	return gadgets, inside
}

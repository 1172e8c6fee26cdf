package backbone

import (
	"math/bits"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// QuickStart grows a tree from the busiest node, each time by the neighbour that reaches the most further nodes
// (Guha and Khuller, 1998). That is several times quicker than Start, which it falls back on.
func QuickStart(m *model.Model, memory *budget.Budget) []bool {
	c := m.Connected
	selected := make([]bool, m.Variables())
	for node, inside := range grow(m, memory) {
		if v := c.Variables[node]; v >= 0 {
			selected[v] = inside
		}
	}
	if solution := completed(m, selected); solution != nil {
		return solution
	}
	return Start(m, memory) // which heeds fixed nodes, and rows that ask for more than a neighbour
}

// grow returns the nodes of a tree that is next to all the nodes that it can reach.
func grow(m *model.Model, memory *budget.Budget) (inside []bool) {
	c, g := m.Connected, m.Connected.Graph
	inside, reached := make([]bool, g.Order()), make([]bool, g.Order())
	// class is about the logarithm of what a node reaches for its cost, or 0 if it is of no use.
	class := func(node int32, gain int) int {
		v := c.Variables[node]
		switch {
		case v == model.In || v >= 0 && m.Costs[v] < 0:
			return topClass
		case v == model.Out || gain == 0:
			return 0
		}
		return max(1, topClass/2+logarithm(uint64(gain))-logarithm(uint64(max(1, m.Costs[v]))))
	}
	atMost := func(node int32) int { return class(node, len(g.Neighbours(int(node)))) }
	var waiting [topClass + 1][]int32
	root := int32(0)
	for node := range int32(g.Order()) {
		if atMost(node) > atMost(root) {
			root = node
		}
	}
	if g.Order() == 0 {
		return inside
	}
	top := atMost(root)
	waiting[top], reached[root] = []int32{root}, true
	for round := 0; top > 0; round++ {
		memory.PollAt(round)
		if len(waiting[top]) == 0 {
			top--
			continue
		}
		node := waiting[top][len(waiting[top])-1]
		waiting[top] = waiting[top][:len(waiting[top])-1]
		neighbours, gain := g.Neighbours(int(node)), 0
		for _, u := range neighbours {
			gain += int(model.Bit(!reached[u]))
		}
		// Gains only fall, so a node that still deserves its class is among the best.
		if now := class(node, gain); now < top {
			waiting[now] = append(waiting[now], node)
			continue
		}
		inside[node] = true
		for _, u := range neighbours {
			if !reached[u] {
				at := atMost(u)
				reached[u] = true
				waiting[at] = append(waiting[at], u)
				top = max(top, at)
			}
		}
	}
	return inside
}

const topClass = 512

// logarithm grows by 4 with each doubling of a positive number.
func logarithm(x uint64) int {
	length := bits.Len64(x)
	return 4*length + int(x<<(65-length)>>62)
}

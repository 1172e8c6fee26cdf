// Package backbone finds good connected dominating sets without proof, by simulated annealing.
//
// The selected nodes have heights, and each but the lowest has a lower selected neighbour. That keeps them
// connected, and makes it a local question whether one can go. A move selects a node, and then drops all that this
// has made needless. Before each sweep the heights are drawn anew, with the nodes that no row needs as high as can be.
package backbone

import (
	"iter"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Greedy offers the solution of Start.
var Greedy = engine.Greedy(takes, model.Connected, func(t *engine.Task) {
	if selected := Start(t.Model, t.Memory); selected != nil {
		t.Offer(selected, t.Model.Cost(selected))
	}
})

// Engine improves its task's solution until that is proved.
var Engine = engine.Engine{
	Name:    "backbone",
	Purpose: "Simulated annealing among the connected dominating sets.",
	Family:  engine.Heuristic,
	Knows:   model.Connected,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool { return m.Connected != nil && m.WithoutSize().Clausal() }

// Start builds a solution in near-linear time, or returns nil. It polls the memory, but reserves none.
func Start(m *model.Model, memory *budget.Budget) []bool {
	if !takes(m) {
		return nil
	}
	c := newChain(m, 0, memory)
	if c == nil {
		return nil
	}
	return c.solution()
}

// solution returns the chain's selection, completed.
func (c *chain) solution() []bool {
	selected := make([]bool, c.model.Variables())
	for _, it := range c.items {
		if it.variable >= 0 && it.on {
			selected[it.variable] = true
		}
	}
	c.steps += int(5 * c.model.Extent())
	return completed(c.model, selected)
}

// completed returns a selection with as many neighbours as a size asks for. It is nil if that is no solution.
func completed(m *model.Model, selected []bool) []bool {
	size := 0
	for _, chosen := range selected {
		size += int(model.Bit(chosen))
	}
	for v := range Outward(m.Connected, selected) {
		if !m.Sized || size >= m.Size() {
			break
		}
		selected[v] = true
		size++
	}
	if !m.Holds(selected) {
		return nil
	}
	return selected
}

// Outward yields the variables of the nodes that are not selected, each next to one that is or that came before.
func Outward(c *model.Connectivity, selected []bool) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		reached := make([]bool, len(c.Variables))
		for node, v := range c.Variables {
			reached[node] = v == model.In || v >= 0 && selected[v]
		}
		queue := slices.DeleteFunc(model.Indices(len(reached)), func(node int32) bool { return !reached[node] })
		for i := 0; i < len(queue); i++ {
			for _, next := range c.Graph.Neighbours(int(queue[i])) {
				if v := c.Variables[next]; v >= 0 && !reached[next] {
					reached[next] = true
					queue = append(queue, next)
					if !yield(v) {
						return
					}
				}
			}
		}
	}
}

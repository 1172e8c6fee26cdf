package generate

import (
	"fmt"

	"resdom/gosrc/decomp"
	"resdom/gosrc/instance"
	"resdom/gosrc/logic"
)

// The sources of the reductions.
type (
	Formula    = logic.Formula
	Problem    = logic.Problem
	Constraint = logic.Constraint
)

// NoBudget is the Budget of a construction in which any solution will do.
const NoBudget = -1

// Construction is a generated instance.
type Construction struct {
	Instance instance.Instance
	// Budget is the most vertices that a solution may have to stand for an assignment.
	Budget int
	// Readouts holds, for each variable of the source, the vertices whose number
	// in a solution is its value. Plain's variables are the original vertices.
	Readouts [][]int32

	lifetimes []lifetime
	steps     int
}

// Assignment returns the value of each variable under a solution. It is an
// error if the selection is no solution, or is past the budget.
func (c *Construction) Assignment(selected []bool) ([]int, error) {
	if broken := c.Instance.Violations(selected, 1); len(broken) > 0 {
		return nil, fmt.Errorf("this is not a solution of the generated instance: vertex %d %s",
			broken[0].Vertex+1, broken[0].Reason)
	}
	if size, _ := c.Instance.Measure(selected); c.Budget != NoBudget && size > c.Budget {
		return nil, fmt.Errorf("the solution has %d vertices, past the budget of %d, so it stands for no assignment",
			size, c.Budget)
	}
	values := make([]int, len(c.Readouts))
	for i, readout := range c.Readouts {
		for _, v := range readout {
			if selected[v] {
				values[i]++
			}
		}
	}
	return values, nil
}

// bagSizes returns the number of vertices at each step.
func bagSizes(lifetimes []lifetime, steps int) []int {
	sizes := make([]int, steps+1)
	for _, l := range lifetimes {
		sizes[l.first]++
		sizes[l.last+1]--
	}
	for step := 1; step < steps; step++ {
		sizes[step] += sizes[step-1]
	}
	return sizes[:steps]
}

// Decomposition returns the proof's path decomposition, in which each
// relation's scope lies in a bag. It can be far larger than the graph.
func (c *Construction) Decomposition(limit int64) (*decomp.Tree, error) {
	const entryBytes, bagBytes = 4, 48
	sizes, entries := bagSizes(c.lifetimes, c.steps), 0
	for _, size := range sizes {
		entries += size
	}
	if need := int64(entries*entryBytes + c.steps*bagBytes); need > limit {
		return nil, tooLarge("the path decomposition would have %d entries, past the memory limit by a factor of %.2g",
			entries, float64(need)/float64(limit))
	}
	bags, room := make([][]int32, c.steps), make([]int32, entries)
	for step, size := range sizes {
		bags[step], room = room[:0:size], room[size:]
	}
	for v, l := range c.lifetimes {
		for step := l.first; step <= l.last; step++ {
			bags[step] = append(bags[step], int32(v))
		}
	}
	path := &decomp.Tree{}
	for _, bag := range bags {
		if n := int32(len(path.Bags)); len(bag) > 0 {
			path.Bags = append(path.Bags, bag)
			if n > 0 {
				path.Edges = append(path.Edges, [2]int32{n - 1, n})
			}
		}
	}
	return path, nil
}

package cluster

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/kernel/tanner"
)

// tree is what all threads read.
type tree struct {
	*tanner.Graph
	cheapest, total int64 // of the columns' costs
	uniform         bool  // they are equal and positive
	heaviest        int32
	degrees         []int32   // of the columns
	shares          []float64 // 1/k, rounded down
	piece           engine.Piece

	// starts has the orbits that the observables meet. Some image of each solution has the first column of one, and
	// no column of an earlier one.
	starts [][]int32
}

func newTree(g *tanner.Graph, piece engine.Piece) *tree {
	t := &tree{Graph: g, heaviest: int32(g.Heaviest()), piece: piece}
	t.cheapest, t.uniform = g.Cheapest()
	t.uniform = t.uniform && t.cheapest > 0
	for column, cost := range g.Costs {
		t.total += cost
		t.degrees = append(t.degrees, int32(len(g.Columns[column])))
	}
	// The margin is far above what adding up the shares of all checks can err by.
	const margin = 1e-7
	t.shares = make([]float64, t.heaviest+1)
	for k := 1; k < len(t.shares); k++ {
		t.shares[k] = (1 - margin) / float64(k)
	}
	if g.Nonzero {
		t.setStarts(nil)
	}
	return t
}

func (t *tree) setStarts(generators [][]int32) {
	t.starts = slices.DeleteFunc(symmetry.Orbits(len(t.Columns), generators), func(orbit []int32) bool {
		return !slices.ContainsFunc(orbit, t.Observed)
	})
	// Each orbit is barred from all later searches, so the large ones go first.
	slices.SortStableFunc(t.starts, func(a, b []int32) int { return len(b) - len(a) })
}

package cluster

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/kernel/tanner"
)

// tree is what all threads read.
type tree struct {
	*tanner.Graph
	cheapest, total int64     // of the columns' costs
	uniform         bool      // they are equal and positive
	shares          []float64 // 1/k, rounded down
	uniformPrices   []float64 // of a check, by the most hits of its columns
	leastPrice      float64
	checkLength     float64 // on average
	nodeWork        engine.Work

	piece    engine.Piece
	sharedAt int  // the depth at which the pieces divide the nodes, or -1
	collects bool // the search is for trivial words

	lookup        lookup
	stabilizers   [][]int32 // some light ones, or nil
	stabilizersOf [][]int32 // for each column

	// starts has the orbits that the observables meet. Some image of each solution has the first column of one, and
	// no column of an earlier one.
	starts     [][]int32
	generators [][]int32
}

func newTree(g *tanner.Graph, piece engine.Piece) *tree {
	// The margin is far above what adding up the prices of all checks can err by.
	const margin = 1e-7
	t := &tree{Graph: g, piece: piece, sharedAt: -1, shares: []float64{math.Inf(1)}}
	t.cheapest, t.uniform = g.Cheapest()
	t.uniform = t.uniform && t.cheapest > 0
	for _, cost := range g.Costs {
		t.total += cost
	}
	t.uniformPrices = []float64{math.Inf(1)}
	for hits := range max(1, g.Heaviest()) {
		t.shares = append(t.shares, (1-margin)/float64(hits+1))
		t.leastPrice = float64(t.cheapest) * t.shares[hits+1]
		t.uniformPrices = append(t.uniformPrices, t.leastPrice)
	}
	edges := g.Size() - float64(len(g.Checks)+len(g.Columns))
	t.checkLength = edges / float64(max(1, len(g.Checks)))
	t.nodeWork = 40 + 2*t.checkLength*edges/float64(max(1, len(g.Columns)))
	if piece.Count > 0 {
		const nodesEach = 1000 // so that the pieces are about as long
		t.sharedAt = 1 + int(math.Ceil(math.Log(nodesEach*float64(piece.Count))/math.Log(max(2, t.checkLength-3))))
	}
	if g.Nonzero {
		t.setStarts(nil)
	}
	return t
}

func (t *tree) setStarts(generators [][]int32) {
	t.generators = generators
	t.starts = slices.DeleteFunc(symmetry.Orbits(len(t.Columns), generators), func(orbit []int32) bool {
		return !t.collects && !slices.ContainsFunc(orbit, t.Observed)
	})
	// Each orbit is barred from all later searches, so the large ones go first.
	slices.SortStableFunc(t.starts, func(a, b []int32) int { return len(b) - len(a) })
}

package decomp

import (
	"context"
	"slices"

	"resdom/gosrc/graph"
)

// Walk returns the order's vertices depth first through its elimination forest,
// each after its children and the largest child first. As a path decomposition
// that is wider than the order by a factor of at most log n.
func (o Order) Walk(ctx context.Context, g *graph.Graph) (_ []int32, err error) {
	defer catchInterrupt(&err)
	m, n := &meter{ctx: ctx}, g.Order()
	var f forest
	f.build(m, wholeGraph(m, g), o.Vertices)
	sizes := filled(nil, n, int32(1))
	for k, parent := range f.parent {
		if parent != none {
			sizes[parent] += sizes[k]
		}
	}
	// Larger subtrees are placed first, which also puts a parent before its children.
	nodes := identity(nil, n)
	slices.SortStableFunc(nodes, func(a, b int32) int { return int(sizes[b] - sizes[a]) })
	walk := make([]int32, n)
	next := make([]int32, n+1) // next is by parent, from 1; 0 is for roots
	for _, k := range nodes {
		start := &next[f.parent[k]+1]
		next[k+1] = *start
		*start += sizes[k]
		walk[*start-1] = o.Vertices[k]
	}
	return walk, nil
}

package decomp

import (
	"math"
	"slices"

	"resdom/gosrc/graph"
)

// Order is an elimination order of a graph.
type Order struct {
	Vertices []int32 // every vertex once, the first to be eliminated first
	Width    int     // of Tree's result; -1 without vertices
	Work     float64 // estimated table work, in units of about 2 ns; may be +Inf

	// bagCapacity, if positive, lets Tree merge neighbouring bags up to this
	// size. Search sets it when the bags would not otherwise fit in memory.
	bagCapacity int32
}

// Order returns an elimination order that is no wider than t, which must be a
// valid decomposition of g. Its Work is for two states a vertex.
func (t *Tree) Order(g *graph.Graph) Order {
	if g.Order() == 0 {
		return Order{Width: -1}
	}
	var (
		m    meter
		f    forest
		best Order
	)
	whole := wholeGraph(&m, g)
	links := t.links()
	costs := newCostModel(2)
	// The roots to try are the two ends of the heaviest path, which then needs no join.
	root := t.farthestBag(links.rooted(0))
	for range 2 {
		downward, parent := links.rooted(root)
		vertices := t.forgetOrder(g.Order(), downward)
		f.build(&m, whole, vertices)
		if s := f.score(&m, costs); best.Vertices == nil || s.work < best.Work {
			best = Order{Vertices: vertices, Width: s.width, Work: s.work}
		}
		root = t.farthestBag(downward, parent)
	}
	return best
}

// farthestBag returns the leaf with the most table entries on its path from the root.
func (t *Tree) farthestBag(downward, parent []int32) int32 {
	width, farthest := t.Width(), downward[0]
	distance := make([]float64, len(t.Bags))
	for _, b := range downward[1:] {
		distance[b] = distance[parent[b]] + math.Ldexp(1, len(t.Bags[b])-width)
		if distance[b] >= distance[farthest] {
			farthest = b
		}
	}
	return farthest
}

// forgetOrder lists each vertex at its highest bag, from the leaves up.
func (t *Tree) forgetOrder(n int, downward []int32) []int32 {
	vertices, seen := make([]int32, 0, n), make([]bool, n)
	for _, b := range downward {
		for _, v := range t.Bags[b] {
			if !seen[v] {
				seen[v] = true
				vertices = append(vertices, v)
			}
		}
	}
	slices.Reverse(vertices)
	return vertices
}

// Tree returns the order's decomposition of g: one tree, even if g is
// disconnected, of ascending bags none of which lies inside another.
func (o Order) Tree(g *graph.Graph) *Tree { return o.tree(&meter{}, g, math.MaxInt64) }

// tree is Tree, widened if need be until its bags hold at most limit vertices in all.
func (o Order) tree(m *meter, g *graph.Graph, limit int64) *Tree {
	var f forest
	f.build(m, wholeGraph(m, g), o.Vertices)
	if o.mayExceed(limit) {
		o.widen(m, &f, limit)
	}
	bagOf, parent, sizes := f.mergeBags(m, o.bagCapacity)
	t := &Tree{Bags: make([][]int32, len(sizes)), Edges: make([][2]int32, 0, len(sizes))}
	entries := make([]int32, total(sizes))
	lastRoot := none
	for b, size := range sizes {
		t.Bags[b], entries = entries[:0:size], entries[size:]
		above := parent[b]
		if above == none { // the components hang in a chain
			above, lastRoot = lastRoot, int32(b)
		}
		if above != none {
			t.Edges = append(t.Edges, [2]int32{above, int32(b)})
		}
	}
	// A vertex is in the bags on the paths from its earlier neighbours up to its own.
	newest := filled(nil, len(sizes), none)
	for v, k := range f.position {
		v, own := int32(v), bagOf[k]
		t.Bags[own] = append(t.Bags[own], v)
		newest[own] = v
		for _, u := range g.Neighbours(int(v)) {
			if j := f.position[u]; j < k {
				for b := bagOf[j]; newest[b] != v; b = parent[b] {
					t.Bags[b] = append(t.Bags[b], v)
					newest[b] = v
					m.spend(2)
				}
			}
		}
		m.spend(2 + 2*len(g.Neighbours(int(v))))
	}
	return t
}

// mergeBags joins a node to its parent's bag if that bag lies inside its own,
// or has room below capacity. It returns each node's bag, and each bag's parent and size.
func (f *forest) mergeBags(m *meter, capacity int32) (bagOf, parent, sizes []int32) {
	n := len(f.parent)
	bagOf = make([]int32, n)
	parent = make([]int32, 0, n)
	sizes = make([]int32, 0, n)
	for k := n - 1; k >= 0; k-- {
		above := none
		if p := f.parent[k]; p != none {
			above = bagOf[p]
		}
		if above != none && sizes[above] < max(capacity, f.bagSize[k]) {
			bagOf[k] = above
			sizes[above]++
		} else {
			bagOf[k] = int32(len(sizes))
			parent = append(parent, above)
			sizes = append(sizes, f.bagSize[k])
		}
		m.spend(2)
	}
	return bagOf, parent, sizes
}

// fit widens o until the bags of its tree hold at most limit vertices in all,
// or each component is one bag.
func (o *Order) fit(m *meter, g *graph.Graph, limit int64) {
	if o.mayExceed(limit) {
		var f forest
		f.build(m, wholeGraph(m, g), o.Vertices)
		o.widen(m, &f, limit)
	}
}

func (o *Order) mayExceed(limit int64) bool { return int64(len(o.Vertices))*int64(o.Width+1) > limit }

// widen is fit, given the order's forest.
func (o *Order) widen(m *meter, f *forest, limit int64) {
	n, narrowest := len(o.Vertices), o.Width+1
	for slack := 1; ; slack += (slack + 1) / 2 {
		_, _, sizes := f.mergeBags(m, o.bagCapacity)
		if total(sizes) <= max(limit, int64(n)) {
			o.Width = int(slices.Max(sizes)) - 1
			return
		}
		o.bagCapacity = int32(min(narrowest+slack-1, n))
	}
}

func total(sizes []int32) (sum int64) {
	for _, size := range sizes {
		sum += int64(size)
	}
	return sum
}

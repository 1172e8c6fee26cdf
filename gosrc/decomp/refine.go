package decomp

import (
	"slices"
	"sort"
)

// refiner improves an order locally. It holds the elimination tree with every
// bag, takes a region around a heavy bag, and triangulates that again. The
// region's torso has a clique for each subtree that hangs below it, and one for
// its border above, so any new triangulation fits back in.
type refiner struct {
	later    [][]int32 // each vertex's bag, without itself
	parent   []int32
	children [][]int32
	weights  []float64 // running sums of the bags' work, to draw from; may be out of date

	region, hanging, vertices, order, index []int32
	frontier                                []candidate
	torso                                   adjacency
	chordal                                 chordal
}

type candidate struct{ vertex, priority int32 }

// mostRefinedEntries bounds the memory of a refiner's bags.
const mostRefinedEntries = 1 << 22

// refine improves an order of a connected graph in place, until w.stopAt.
func (w *worker) refine(g *adjacency, order []int32, costs *costModel) {
	w.forest.build(&w.meter, g, order)
	if total(w.forest.bagSize) > mostRefinedEntries || slices.Max(w.forest.bagSize) > maxTorso*3/4 {
		return
	}
	r, stopAt := &w.refiner, w.stopAt
	r.load(w, g, order)
	for weighed := int64(-1); w.spent < stopAt; {
		if weighed < 0 || w.spent > weighed+20*int64(len(order)) {
			r.weigh(costs)
			weighed = w.spent
			w.spend(len(order))
		}
		draw := w.random.Float64() * r.weights[len(order)-1]
		r.grow(w, int32(min(sort.SearchFloat64s(r.weights, draw), len(order)-1)))
		w.stopAt = stopAt + maxTorso*maxTorso // the last region may finish
		r.retriangulate(w, g, costs)
	}
	// Any order with children before their parents gives the same bags.
	order[0] = int32(slices.Index(r.parent, none))
	for next, end := 0, 1; next < end; next++ {
		end += copy(order[end:], r.children[order[next]])
	}
	slices.Reverse(order)
}

// load builds the bags of an order, whose forest the worker has.
func (r *refiner) load(w *worker, g *adjacency, order []int32) {
	n := len(order)
	r.later = resized(r.later, n)
	r.children = resized(r.children, n)
	r.parent = filled(r.parent, n, none)
	r.index = filled(r.index, n, none)
	for v := range r.later {
		r.later[v], r.children[v] = r.later[v][:0], r.children[v][:0]
	}
	for k, v := range order {
		add := func(others []int32) {
			for _, u := range others {
				if w.forest.position[u] > int32(k) && r.index[u] != v {
					r.index[u] = v
					r.later[v] = append(r.later[v], u)
				}
			}
			w.spend(2 + 2*len(others))
		}
		add(g.row(v))
		for _, child := range r.children[v] {
			add(r.later[child])
		}
		if p := w.forest.parent[k]; p != none {
			r.attach(v, order[p])
		}
	}
	r.index = filled(r.index, n, none)
}

func (r *refiner) attach(v, parent int32) {
	r.parent[v] = parent
	if parent != none {
		r.children[parent] = append(r.children[parent], v)
	}
}

func (r *refiner) weigh(costs *costModel) {
	r.weights = resized(r.weights, len(r.later))
	var sum float64
	for v, later := range r.later {
		sum += costs.halfPower(int32(len(later))) // the root of the work, so that lesser bags get turns
		r.weights[v] = sum
	}
}

// grow sets the region: a subtree around start that prefers large bags, with its top first.
func (r *refiner) grow(w *worker, start int32) {
	bag := len(r.later[start]) + 1
	size := 3 + w.random.IntN(bag<<w.random.IntN(5))
	noise := 1 + w.random.Int32N(int32(bag))
	r.region = r.region[:0]
	r.frontier = append(r.frontier[:0], candidate{vertex: start, priority: 0})
	offer := func(v int32) {
		if v != none && r.index[v] == none {
			priority := int32(len(r.later[v])) + w.random.Int32N(noise)
			r.frontier = append(r.frontier, candidate{vertex: v, priority: priority})
		}
	}
	for len(r.frontier) > 0 && len(r.region) < size {
		v := r.takeBest()
		isTop := len(r.region) == 0 || v == r.parent[r.region[0]]
		top := v
		if !isTop {
			top = r.region[0]
		}
		if len(r.region)+1+len(r.later[top]) > maxTorso {
			break
		}
		r.index[v] = 0
		r.region = append(r.region, v)
		if isTop {
			r.region[0], r.region[len(r.region)-1] = v, r.region[0]
			offer(r.parent[v])
		}
		for _, child := range r.children[v] {
			offer(child)
		}
		w.spend(4 + len(r.frontier)/2 + 3*len(r.children[v]))
	}
}

// takeBest removes the first candidate of the highest priority from the frontier.
// A region is small, and triangulating it takes far longer than these scans.
func (r *refiner) takeBest() int32 {
	best, last := 0, len(r.frontier)-1
	for i, c := range r.frontier {
		if c.priority > r.frontier[best].priority {
			best = i
		}
	}
	v := r.frontier[best].vertex
	r.frontier[best] = r.frontier[last]
	r.frontier = r.frontier[:last]
	return v
}

// retriangulate tries one heuristic on the region's torso, and keeps the outcome unless it is more work.
func (r *refiner) retriangulate(w *worker, g *adjacency, costs *costModel) {
	inner := len(r.region)
	r.vertices = append(r.vertices[:0], r.region...)
	r.vertices = append(r.vertices, r.later[r.region[0]]...) // the border above
	r.hanging = r.hanging[:0]
	for i, v := range r.vertices {
		r.index[v] = int32(i)
	}
	defer func() {
		for _, v := range r.vertices {
			r.index[v] = none
		}
	}()
	cliques := [][]int32{identity(nil, len(r.vertices))[inner:]}
	before := 0.0
	for _, v := range r.region {
		before += costs.table(int32(len(r.later[v]) + 1))
		for _, child := range r.children[v] {
			if r.index[child] == none {
				clique := make([]int32, len(r.later[child]))
				for i, u := range r.later[child] {
					clique[i] = r.index[u]
				}
				r.hanging = append(r.hanging, child)
				cliques = append(cliques, clique)
			}
		}
	}
	r.torso.induce(w, g, r.vertices, cliques)
	triangulate := torsoHeuristics[w.random.IntN(len(torsoHeuristics))]
	order := triangulate(w, &r.torso, resized(r.order, len(r.vertices))[:0])
	if order == nil {
		return
	}
	r.order = order
	c, after := &r.chordal, 0.0
	c.load(&r.torso)
	c.eliminate(&w.meter, order)
	c.minimise(&w.meter, order)
	c.reorder(&w.meter, order, inner)
	c.eliminate(&w.meter, order)
	for v := range inner {
		after += costs.table(c.later[v].size() + 1)
	}
	if after <= before {
		r.replace(order[:inner])
	}
}

// replace puts the region back in a new order, given by places in the torso.
func (r *refiner) replace(order []int32) {
	above := r.parent[r.region[0]]
	if above != none {
		r.children[above] = slices.DeleteFunc(r.children[above], func(v int32) bool { return v == r.region[0] })
	}
	for _, v := range r.vertices[len(order):] {
		r.index[v] = maxTorso
	}
	for rank, place := range order {
		v := r.vertices[place]
		r.index[v] = int32(rank)
		r.later[v] = r.later[v][:0]
		r.children[v] = r.children[v][:0]
		for u := range r.chordal.later[place].all() {
			r.later[v] = append(r.later[v], r.vertices[u])
		}
	}
	last := r.vertices[order[len(order)-1]]
	for _, v := range slices.Concat(r.region, r.hanging) {
		if v != last {
			first := slices.MinFunc(r.later[v], func(a, b int32) int { return int(r.index[a] - r.index[b]) })
			r.attach(v, first)
		}
	}
	r.attach(last, above)
}

package decomp

const (
	degreeKeys = 1024 // higher degrees tie
	fillKeys   = 8192

	// A graph under elimination counts as dense once it has this many ends of
	// edges more than twice those it began with.
	denseEnds = 1 << 20
)

// minDegree eliminates a vertex of least degree each time. Once the rest is
// too wide, dense or costly, it follows in the order of its degrees.
func minDegree(w *worker, g *adjacency, order []int32) []int32 {
	goal := len(order) + g.order()
	order = w.peel(g, w.widthLimit, order)
	for len(order) < goal {
		order = append(order, w.queue.pop())
		w.spend(2)
	}
	return order
}

// peel runs min-degree up to maxDegree, and leaves the other vertices in w.fill and w.queue.
func (w *worker) peel(g *adjacency, maxDegree int, order []int32) []int32 {
	f, n := &w.fill, g.order()
	f.reset(&w.meter, g)
	w.queue.reset(n, min(n, degreeKeys))
	for _, v := range w.tieOrder(n) {
		w.queue.set(v, len(g.row(v)), false)
		w.spend(2)
	}
	for range n {
		v := w.queue.pop()
		if degree := int(f.nodes[v].degree); degree > maxDegree || w.exhausted(g) {
			w.queue.set(v, degree, true)
			break
		}
		order = append(order, v)
		for _, u := range f.eliminate(&w.meter, v) {
			w.queue.set(u, int(f.nodes[u].degree), w.breakTie())
		}
	}
	return order
}

// exhausted reports whether the elimination of g has become too costly or too dense to go on.
func (w *worker) exhausted(g *adjacency) bool {
	return w.spent > w.stopAt || w.fill.ends > 2*len(g.targets)+denseEnds
}

// minFill eliminates a vertex that adds the fewest edges each time, and gives
// up once the rest is too wide, dense or costly. Restarts also weigh the degree.
func minFill(w *worker, g *adjacency, order []int32) []int32 {
	f, n := &w.fill, g.order()
	f.reset(&w.meter, g)
	if !w.countTriangles(g) {
		return nil
	}
	degreeWeight := 0
	if w.random != nil {
		degreeWeight = w.random.IntN(8)
	}
	enqueue := func(v int32) {
		degree := int(f.nodes[v].degree)
		missing := degree*(degree-1)/2 - w.triangles[v]
		w.queue.set(v, 4*missing+degreeWeight*degree, w.breakTie())
		w.spend(4)
	}
	w.queue.reset(n, min(2*n*n+8*n, fillKeys))
	for _, v := range w.tieOrder(n) {
		enqueue(v)
	}
	for range n {
		v := w.queue.pop()
		if int(f.nodes[v].degree) > w.widthLimit || w.exhausted(g) {
			return nil
		}
		order = append(order, v)
		clique := f.remove(&w.meter, v)
		complete := w.triangles[v] == len(clique)*(len(clique)-1)/2 // no edge need be added
		for _, u := range clique {
			w.queue.remove(u) // until its count is true again
		}
		for i, a := range clique {
			if complete {
				w.triangles[a] -= len(clique) - 1
			} else {
				w.completeAt(a, clique, i, enqueue)
			}
		}
		for _, u := range clique {
			enqueue(u)
		}
	}
	return order
}

// countTriangles counts the edges among each vertex's neighbours, unless that is too costly.
func (w *worker) countTriangles(g *adjacency) bool {
	f := &w.fill
	w.triangles = filled(w.triangles, g.order(), 0)
	for v := range int32(g.order()) {
		f.markNeighbours(v)
		row := g.row(v)
		for _, u := range row {
			// Each edge is seen once, from the end with the longer row.
			other := g.row(u)
			if len(other) > len(row) || len(other) == len(row) && u > v {
				continue
			}
			for _, third := range other {
				if third != v && f.marks.Has(third) {
					w.triangles[third]++
				}
			}
			w.spend(len(other))
		}
		w.spend(2 + 2*len(row))
		if w.spent > w.stopAt {
			return false
		}
	}
	return true
}

// completeAt joins a, which is clique[i], to the later neighbours of a removed
// vertex, and keeps the triangle counts true.
func (w *worker) completeAt(a int32, clique []int32, i int, changed func(int32)) {
	f := &w.fill
	f.markNeighbours(a)
	w.spend(int(f.nodes[a].length) + len(clique))
	for _, b := range clique[i+1:] {
		if f.marks.Has(b) {
			w.triangles[a]-- // their triangle with the removed vertex
			w.triangles[b]--
			continue
		}
		for _, third := range f.list(b) {
			if f.marks.Has(third) {
				w.triangles[a]++
				w.triangles[b]++
				w.triangles[third]++
				if w.queue.holds(third) {
					changed(third)
				}
			}
		}
		w.spend(int(f.nodes[b].length))
		f.push(a, b)
		f.push(b, a)
		f.marks.Add(b)
	}
}

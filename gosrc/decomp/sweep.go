package decomp

import "slices"

// natural is the order of the input, which often follows the graph's shape.
func natural(w *worker, g *adjacency, order []int32) []int32 {
	for v := range int32(g.order()) {
		order = append(order, v)
	}
	w.spend(g.order())
	return order
}

func reversed(w *worker, g *adjacency, order []int32) []int32 {
	order = natural(w, g, order)
	slices.Reverse(order[len(order)-g.order():])
	return order
}

// levelSweep is a sweep that finishes each breadth-first level before the
// next. On a grid it moves a diagonal from a corner, which has the least width.
func levelSweep(w *worker, g *adjacency, order []int32) []int32 { return w.sweep(g, true, order) }

// frontierSweep is a sweep that may take any vertex of its frontier.
func frontierSweep(w *worker, g *adjacency, order []int32) []int32 { return w.sweep(g, false, order) }

// sweep grows one region from an end of the graph, each time by the vertex of
// its frontier that brings the fewest new vertices into the frontier.
func (w *worker) sweep(g *adjacency, byLevel bool, order []int32) []int32 {
	n, start := g.order(), w.peripheral(g)
	w.seen = filled(w.seen, n, false)
	w.unseen = resized(w.unseen, n)
	for v := range int32(n) {
		w.unseen[v] = int32(len(g.row(v)))
	}
	w.queue.reset(n, min(n, degreeKeys))
	reached := resized(w.visited, n)[:0]
	reach := func(v int32) {
		w.seen[v] = true
		reached = append(reached, v)
		for _, u := range g.row(v) {
			w.unseen[u]--
			if w.queue.holds(u) {
				w.queue.set(u, int(w.unseen[u]), byLevel)
			}
		}
		w.spend(6 + 4*len(g.row(v)))
	}
	reach(start)
	queued := 0
	for done := range n {
		if !byLevel || done == queued {
			for _, v := range reached[queued:] {
				w.queue.set(v, int(w.unseen[v]), w.random != nil && w.breakTie())
				w.spend(1)
			}
			queued = len(reached)
		}
		v := w.queue.pop()
		order = append(order, v)
		for _, u := range g.row(v) {
			if !w.seen[u] {
				reach(u)
			}
		}
		w.spend(1)
	}
	return order
}

// peripheral returns a vertex far from some other. Restarts look less hard, for variety.
func (w *worker) peripheral(g *adjacency) int32 {
	v, passes := int32(0), 2
	if w.random != nil {
		v = w.random.Int32N(int32(g.order()))
		passes = w.random.IntN(3)
	}
	for range passes {
		v = w.breadthFirst(g, v)[g.order()-1]
	}
	return v
}

// breadthFirst lists a connected graph's vertices by their distance from start.
func (w *worker) breadthFirst(g *adjacency, start int32) []int32 {
	w.seen = filled(w.seen, g.order(), false)
	w.visited = append(resized(w.visited, g.order())[:0], start)
	w.seen[start] = true
	for next := 0; next < len(w.visited); next++ {
		row := g.row(w.visited[next])
		for _, u := range row {
			if !w.seen[u] {
				w.seen[u] = true
				w.visited = append(w.visited, u)
			}
		}
		w.spend(2 + len(row))
	}
	return w.visited
}

package graph

// Walker finds the vertices near one vertex after another. It is not safe for concurrent use.
type Walker struct {
	graph   *Graph
	reached []bool
	queue   []int32
}

// NewWalker returns a walker on a graph.
func NewWalker(g *Graph) *Walker { return &Walker{graph: g, reached: make([]bool, g.Order())} }

// Within returns the other vertices that v reaches in at most this many steps, the nearest first.
// The slice is valid until the next call.
func (w *Walker) Within(v, steps int) []int32 {
	if steps == 1 {
		return w.graph.Successors(v)
	}
	queue := append(w.queue[:0], int32(v))
	w.reached[v] = true
	for next := 0; steps > 0 && next < len(queue); steps-- {
		for end := len(queue); next < end; next++ {
			for _, u := range w.graph.Successors(int(queue[next])) {
				if !w.reached[u] {
					w.reached[u] = true
					queue = append(queue, u)
				}
			}
		}
	}
	for _, u := range queue {
		w.reached[u] = false
	}
	w.queue = queue
	return queue[1:]
}

// Component returns the vertices that v is joined to through those that inside accepts, v first. Directions
// are ignored. The slice is valid until the next call.
func (w *Walker) Component(v int, inside func(v int32) bool) []int32 {
	queue := append(w.queue[:0], int32(v))
	w.reached[v] = true
	for next := 0; next < len(queue); next++ {
		for _, u := range w.graph.Neighbours(int(queue[next])) {
			if !w.reached[u] && inside(u) {
				w.reached[u] = true
				queue = append(queue, u)
			}
		}
	}
	for _, u := range queue {
		w.reached[u] = false
	}
	w.queue = queue
	return queue
}

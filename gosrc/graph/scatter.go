package graph

// Scatter selects vertices that are far from each other. It is not safe for concurrent use.
type Scatter struct {
	Selected []bool

	graph  *Graph
	radius int32
	left   []int32 // by vertex: one more than the steps that the nearest selected vertex has left on reaching it, or 0
	queue  []int32
}

// NewScatter returns an empty selection, whose vertices will reach this many steps.
func NewScatter(g *Graph, radius int) *Scatter {
	n := g.Order()
	return &Scatter{Selected: make([]bool, n), graph: g, radius: int32(min(radius, n)), left: make([]int32, n)}
}

// Reached reports whether v is selected, or a selected vertex reaches it.
func (s *Scatter) Reached(v int32) bool { return s.left[v] > 0 }

// Select adds a vertex. It goes on only through those that it is now the nearest to, so all calls together
// visit each arc at most once for each step of the radius.
func (s *Scatter) Select(v int32) {
	s.Selected[v], s.left[v] = true, s.radius+1
	s.queue = append(s.queue[:0], v)
	for next := 0; next < len(s.queue); next++ {
		left := s.left[s.queue[next]] - 1
		if left == 0 { // the queue is in order of distance, so no later vertex has a step left
			return
		}
		for _, u := range s.graph.Successors(int(s.queue[next])) {
			if s.left[u] < left {
				s.left[u] = left
				s.queue = append(s.queue, u)
			}
		}
	}
}

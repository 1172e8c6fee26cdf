package graph

import "slices"

// rows is an adjacency structure whose rows are ascending and free of repeats.
type rows struct {
	start   []int32
	targets []int32
}

func (r rows) row(v int) []int32 { return r.targets[r.start[v]:r.start[v+1]:r.start[v+1]] }

// Graph is a simple graph, and apart from that the vertices that had a self-loop. The slices
// that its methods return are ascending and must not be changed.
type Graph struct {
	out, in, both rows // one shared structure when undirected
	loops         []int32
	directed      bool
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.out.start) - 1 }

// Size returns the number of edges, or of arcs if the graph is directed.
func (g *Graph) Size() int {
	if g.directed {
		return len(g.out.targets)
	}
	return len(g.out.targets) / 2
}

// Directed reports whether the graph was built from arcs.
func (g *Graph) Directed() bool { return g.directed }

// Loops returns the vertices with a self-loop. Such an edge is in no row, and not in Size.
func (g *Graph) Loops() []int32 { return g.loops }

// HasLoop reports whether v is among Loops.
func (g *Graph) HasLoop(v int) bool {
	_, found := slices.BinarySearch(g.loops, int32(v))
	return found
}

// Neighbours returns the vertices joined to v in either direction.
func (g *Graph) Neighbours(v int) []int32 { return g.both.row(v) }

// Successors returns the vertices that count v.
func (g *Graph) Successors(v int) []int32 { return g.out.row(v) }

// Predecessors returns the vertices that v counts.
func (g *Graph) Predecessors(v int) []int32 { return g.in.row(v) }

// HasArc reports whether v is a successor of u.
func (g *Graph) HasArc(u, v int) bool {
	_, found := slices.BinarySearch(g.out.row(u), int32(v))
	return found
}

// Visit calls do for each successor of v, and last for v itself if it has a loop, with cost 0,
// until do returns true. It reports whether it was stopped.
func (g *Graph) Visit(v int, do func(w int, c int64) bool) bool {
	for _, w := range g.out.row(v) {
		if do(int(w), 0) {
			return true
		}
	}
	return g.HasLoop(v) && do(v, 0)
}

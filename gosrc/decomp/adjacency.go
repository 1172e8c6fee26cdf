package decomp

import "resdom/gosrc/graph"

// none stands for no vertex, bag or position.
const none int32 = -1

// adjacency is an undirected graph in sparse rows, whose storage is reused.
type adjacency struct {
	start   []int
	targets []int32
}

func (a *adjacency) order() int          { return len(a.start) - 1 }
func (a *adjacency) size() int           { return a.order() + len(a.targets) }
func (a *adjacency) row(v int32) []int32 { return a.targets[a.start[v]:a.start[v+1]] }

// load copies a union of g's components. index gives each vertex's place in vertices.
func (a *adjacency) load(m *meter, g *graph.Graph, vertices, index []int32) {
	a.start = resized(a.start, len(vertices)+1)
	a.start[0] = 0
	for i, v := range vertices {
		a.start[i+1] = a.start[i] + len(g.Neighbours(int(v)))
	}
	a.targets = resized(a.targets, a.start[len(vertices)])
	for i, v := range vertices {
		row := a.row(int32(i))
		for k, u := range g.Neighbours(int(v)) {
			row[k] = index[u]
		}
		m.spend(1 + len(row))
	}
}

func wholeGraph(m *meter, g *graph.Graph) *adjacency {
	var a adjacency
	all := identity(nil, g.Order())
	a.load(m, g, all, all)
	return &a
}

// links returns the graph whose vertices are t's bags.
func (t *Tree) links() *adjacency {
	// A counting sort, in which start[b+1] runs from the start of b's row to its end.
	start := make([]int, len(t.Bags)+2)
	for _, edge := range t.Edges {
		start[edge[0]+2]++
		start[edge[1]+2]++
	}
	for b := 2; b < len(start); b++ {
		start[b] += start[b-1]
	}
	targets := make([]int32, 2*len(t.Edges))
	for _, edge := range t.Edges {
		for side, b := range edge {
			targets[start[b+1]] = edge[1-side]
			start[b+1]++
		}
	}
	return &adjacency{start: start[:len(t.Bags)+1], targets: targets}
}

// rooted lists the nodes of a tree with parents before children, and gives each one's parent.
func (a *adjacency) rooted(root int32) (downward, parent []int32) {
	parent = filled(nil, a.order(), none)
	downward = append(make([]int32, 0, a.order()), root)
	for next := 0; next < len(downward); next++ {
		b := downward[next]
		for _, child := range a.row(b) {
			if child != parent[b] {
				parent[child] = b
				downward = append(downward, child)
			}
		}
	}
	return downward, parent
}

// resized returns a slice of length n with any contents, in s's storage if it fits.
func resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// identity returns the numbers below n, in s's storage if they fit.
func identity(s []int32, n int) []int32 {
	s = resized(s, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

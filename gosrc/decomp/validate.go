package decomp

import (
	"fmt"
	"strconv"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/sets"
)

// Fault is the reason that a Tree is not a decomposition of a graph.
type Fault struct {
	format string
	args   []any
}

// vertex marks an argument of a Fault that is named by the caller.
type vertex int

func fault(format string, args ...any) error { return &Fault{format: format, args: args} }

// Error numbers vertices and bags from 1.
func (f *Fault) Error() string {
	return f.Describe(func(v int) string { return strconv.Itoa(v + 1) })
}

// Describe is Error with the caller's names for vertices. vertexName is called
// only with vertices of the graph, counted from 0.
func (f *Fault) Describe(vertexName func(int) string) string {
	args := make([]any, len(f.args))
	for i, arg := range f.args {
		if v, ok := arg.(vertex); ok {
			arg = vertexName(int(v))
		}
		args[i] = arg
	}
	return fmt.Sprintf(f.format, args...)
}

// Validate returns a *Fault unless t is a tree decomposition of g. It takes
// time linear in the sizes of t and g.
func (t *Tree) Validate(g *graph.Graph) error {
	if err := t.checkBags(g.Order()); err != nil {
		return err
	}
	if err := t.checkShape(); err != nil {
		return err
	}
	return t.checkCover(g)
}

func (t *Tree) checkBags(n int) error {
	lastBag := filled(nil, n, none)
	for b, bag := range t.Bags {
		for _, v := range bag {
			if v < 0 || int(v) >= n {
				return fault("bag %d holds vertex %d, but the graph has %d vertices", b+1, int(v)+1, n)
			}
			if lastBag[v] == int32(b) {
				return fault("bag %d holds vertex %s twice", b+1, vertex(v))
			}
			lastBag[v] = int32(b)
		}
	}
	for v, b := range lastBag {
		if b == none {
			return fault("vertex %s is in no bag", vertex(v))
		}
	}
	return nil
}

func (t *Tree) checkShape() error {
	joined := sets.NewForest(len(t.Bags))
	for _, edge := range t.Edges {
		for _, b := range edge {
			if b < 0 || int(b) >= len(t.Bags) {
				return fault("a tree edge names bag %d, but there are %d bags", int(b)+1, len(t.Bags))
			}
		}
		if joined.Root(edge[0]) == joined.Root(edge[1]) {
			return fault("the bags do not form a tree: the edge between bags %d and %d closes a cycle",
				edge[0]+1, edge[1]+1)
		}
		joined.Unite(edge[0], edge[1])
	}
	for b := range joined {
		if joined.Root(int32(b)) != 0 {
			return fault("the bags do not form a tree: no path joins bags 1 and %d", b+1)
		}
	}
	return nil
}

// checkCover walks down the tree. A vertex's bags are connected if just one of
// them, its top, has no parent that holds it. An edge is then covered if and
// only if the top that is reached later holds both ends.
func (t *Tree) checkCover(g *graph.Graph) error {
	if len(t.Bags) == 0 {
		return nil
	}
	links := t.links()
	downward, parent := links.rooted(0)
	top, err := t.findTops(g.Order(), links, downward, parent)
	if err != nil {
		return err
	}
	heldBy := filled(nil, g.Order(), none) // the last bag so far with each vertex
	for _, b := range downward {
		for _, v := range t.Bags[b] {
			heldBy[v] = b
		}
		for _, v := range t.Bags[b] {
			if top[v] != b {
				continue
			}
			for _, u := range g.Neighbours(int(v)) {
				if heldBy[u] != none && heldBy[u] != b {
					low := vertex(min(u, v))
					high := vertex(max(u, v))
					return fault("no bag holds both ends of the edge between %s and %s", low, high)
				}
			}
		}
	}
	return nil
}

// findTops returns the top of each vertex, or a fault if one has two.
func (t *Tree) findTops(n int, links *adjacency, downward, parent []int32) ([]int32, error) {
	top, heldBy := filled(nil, n, none), filled(nil, n, none)
	for _, v := range t.Bags[0] {
		top[v] = 0
	}
	for _, b := range downward {
		for _, v := range t.Bags[b] {
			heldBy[v] = b
		}
		for _, child := range links.row(b) {
			if child == parent[b] {
				continue
			}
			for _, v := range t.Bags[child] {
				if heldBy[v] == b {
					continue
				}
				if top[v] != none {
					return nil, fault("vertex %s is in bags %d and %d, but not in every bag between them",
						vertex(v), top[v]+1, child+1)
				}
				top[v] = child
			}
		}
	}
	return top, nil
}

package frontier

import (
	"container/heap"
	"math"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// candidate is a node with the number by which taking it widens the frontier.
type candidate struct{ node, growth, tie int32 }

type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c candidates) Less(i, j int) bool {
	return c[i].growth < c[j].growth || c[i].growth == c[j].growth && c[i].tie < c[j].tie
}
func (c *candidates) Push(x any) { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

// route is an order of all nodes. Its frontier is the nodes that are still ahead, and next to one behind.
type route struct {
	nodes []int32
	width int
	work  float64
}

// givenRoute takes the nodes in the order of their ranks. It leaves the width and the work unknown.
func givenRoute(ranks []int32, nodes int) route {
	r := route{nodes: make([]int32, nodes)}
	for node, rank := range ranks[:nodes] {
		r.nodes[rank] = int32(node)
	}
	return r
}

// findRoute returns the best of a few greedy routes.
func findRoute(g *graph.Graph, memory *budget.Budget) (best route) {
	if g.Order() == 0 {
		return best
	}
	walker, start := graph.NewWalker(g), int32(0)
	best.work = math.Inf(1)
	for range 2 {
		reached := walker.Component(int(start), func(int32) bool { return true })
		start = reached[len(reached)-1]
		for _, sense := range [2]int32{1, -1} {
			if r := greedyRoute(g, start, sense, memory); r.work < best.work || best.nodes == nil {
				best = r
			}
		}
	}
	return best
}

// greedyRoute takes the node near the frontier that widens it least.
// Ties go to the one that has waited longest, or with the sense -1 shortest.
func greedyRoute(g *graph.Graph, start, sense int32, memory *budget.Budget) (r route) {
	const ahead, onFrontier, behind = 0, 1, 2
	n, width := g.Order(), 0
	var clock int32
	places, growths := make([]uint8, n), make([]int32, n)
	for v := range n {
		growths[v] = int32(len(g.Neighbours(v)))
	}
	var queue candidates
	lower := func(v int32) {
		if places[v] != behind {
			growths[v], clock = growths[v]-1, clock+sense
			heap.Push(&queue, candidate{node: v, growth: growths[v], tie: clock})
		}
	}
	enter := func(v int32) {
		places[v], width = onFrontier, width+1
		lower(v)
		for _, u := range g.Neighbours(int(v)) {
			lower(u)
		}
	}
	for _, first := range append([]int32{start}, model.Indices(n)...) {
		if places[first] == ahead {
			heap.Push(&queue, candidate{node: first, growth: growths[first]})
		}
		for len(queue) > 0 {
			memory.Poll()
			c := heap.Pop(&queue).(candidate)
			if places[c.node] == behind || c.growth != growths[c.node] { // the entry is out of date
				continue
			}
			if places[c.node] == ahead {
				enter(c.node)
			}
			places[c.node] = behind
			width--
			r.nodes = append(r.nodes, c.node)
			for _, u := range g.Neighbours(int(c.node)) {
				if places[u] == ahead {
					enter(u)
				}
			}
			r.work += math.Pow(3, float64(min(width, 500)))
			r.width = max(r.width, width)
		}
	}
	return r
}

package decomp

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/graph"
)

// RowOrders returns orders that may cross a board-like graph row by row: the vertices' own, and those
// that move parallel to a shortest path between two of its four corners, which are vertices far from each other.
func RowOrders(g *graph.Graph) [][]int32 {
	const corners = 4
	n := g.Order()
	own := identity(nil, n)
	orders := [][]int32{own}
	if n == 0 {
		return orders
	}
	var distances [][]int32
	far := distancesFrom(g, 0) // and then from the nearest corner so far
	for len(distances) < corners {
		// Of the farthest, a corner has the fewest neighbours.
		corner := slices.MaxFunc(own, func(u, v int32) int {
			return cmp.Or(cmp.Compare(far[u], far[v]), len(g.Neighbours(int(v)))-len(g.Neighbours(int(u))))
		})
		d := distancesFrom(g, corner)
		for v := range far {
			if len(distances) == 0 || d[v] < far[v] {
				far[v] = d[v]
			}
		}
		// The distances to two corners have the least sum on a shortest path between them.
		for _, e := range distances {
			orders = append(orders, slices.SortedStableFunc(slices.Values(own), func(u, v int32) int {
				return cmp.Or(cmp.Compare(d[u]+e[u], d[v]+e[v]), cmp.Compare(d[u], d[v]))
			}))
		}
		distances = append(distances, d)
	}
	return orders
}

// distancesFrom returns the steps to each vertex, and −1 where there is no path.
func distancesFrom(g *graph.Graph, start int32) []int32 {
	distances := slices.Repeat([]int32{-1}, g.Order())
	distances[start] = 0
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g.Neighbours(int(queue[0])) {
			if distances[w] < 0 {
				distances[w] = distances[queue[0]] + 1
				queue = append(queue, w)
			}
		}
	}
	return distances
}

// FrontierStates guesses the states of all the tables along an order. A table is on the frontier: the vertices
// still to come that have an earlier neighbour. Each has this many states, and each edge among them leaves
// this share, as far as the edges could form a forest. It also returns the widest frontier.
func FrontierStates(g *graph.Graph, order []int32, states, share float64) (total float64, width int) {
	const waiting, reached, passed = 0, 1, 2
	stages := make([]uint8, g.Order())
	vertices := 0
	edges := 0
	move := func(v int32, stage uint8, change int) {
		stages[v], vertices = stage, vertices+change
		for _, w := range g.Neighbours(int(v)) {
			if stages[w] == reached {
				edges += change
			}
		}
	}
	for _, v := range order {
		if stages[v] == reached {
			move(v, passed, -1)
		}
		stages[v] = passed
		for _, w := range g.Neighbours(int(v)) {
			if stages[w] == waiting {
				move(w, reached, 1)
			}
		}
		total += math.Pow(states, float64(vertices)) * math.Pow(share, float64(min(edges, vertices)))
		width = max(width, vertices)
	}
	return total, width
}

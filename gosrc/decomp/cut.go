package decomp

import "slices"

// cutter finds small separators by maximum flow with a capacity of 1 at each
// vertex. A vertex v is two nodes: flow enters at 2v and leaves from 2v+1.
type cutter struct {
	ranks, ranked []int32
	feeds         []int32 // the vertex whose flow enters each, or none, or fromSource
	came          []int32 // the node from which each was reached, or none
	queue         []int32
	sink          []bool
}

const fromSource = -2

// separator returns the best of a few cuts between opposite ends of a connected
// graph, by its size over that of its smaller side. It returns nil if it finds none.
func (w *worker) separator(g *adjacency) (best []int32) {
	const cuts = 4
	c, n, least := &w.cutter, g.order(), 0.0
	for range cuts {
		// A vertex ranks by how much nearer it is to one end than to the other.
		c.ranks = filled(c.ranks, n, 0)
		start := w.peripheral(g)
		for _, sign := range [2]int32{1, -1} {
			w.addDistances(g, start, sign, c.ranks)
			start = w.visited[n-1]
			if w.random.IntN(3) == 0 {
				start = w.random.Int32N(int32(n))
			}
		}
		c.ranked = identity(c.ranked, n)
		slices.SortFunc(c.ranked, func(u, v int32) int { return int(c.ranks[u] - c.ranks[v]) })
		w.spend(12 * n)
		ends := func() int { return max(1, n*(8+w.random.IntN(32))/100) } // 8 to 40 per cent
		cut, near := w.minimumCut(g, c.ranked[:ends()], c.ranked[n-ends():])
		side := min(near, n-near-len(cut))
		if side <= 0 {
			continue
		}
		if ratio := float64(len(cut)) / float64(side); best == nil || ratio < least {
			best, least = cut, ratio
		}
	}
	return best
}

// addDistances adds each vertex's distance from start, times sign, to its rank.
func (w *worker) addDistances(g *adjacency, start, sign int32, ranks []int32) {
	w.unseen = filled(w.unseen, g.order(), none)
	distances := w.unseen
	distances[start] = 0
	for _, v := range w.breadthFirst(g, start) {
		ranks[v] += sign * distances[v]
		for _, u := range g.row(v) {
			if distances[u] == none {
				distances[u] = distances[v] + 1
			}
		}
	}
	w.spend(g.size())
}

// minimumCut returns the fewest vertices that meet every path from the sources to
// the sinks, and the number of others on the sources' side. It gives up on a cut
// too large to be of use.
func (w *worker) minimumCut(g *adjacency, sources, sinks []int32) (cut []int32, near int) {
	c, n := &w.cutter, g.order()
	c.feeds, c.sink = filled(c.feeds, n, none), filled(c.sink, n, false)
	for _, v := range sinks {
		c.sink[v] = true
	}
	for flow := 0; ; flow++ {
		end := w.augmentingPath(g, sources)
		if end == none {
			break
		}
		if flow > w.widthLimit || w.spent > w.stopAt {
			return nil, 0
		}
		c.augment(end)
	}
	// The last search has entered the vertices of the cut, and could not leave them.
	for v := range int32(n) {
		if c.came[2*v+1] != none {
			near++
		} else if c.came[2*v] != none {
			cut = append(cut, v)
		}
	}
	return cut, near
}

// augment sends a unit of flow along the path that the last search found to a node.
func (c *cutter) augment(end int32) {
	for node := end; node != fromSource; node = c.came[node] {
		switch from := c.came[node]; {
		case node%2 == 1: // an exit, whose flow follows from those at the entries
		case from == fromSource:
			c.feeds[node/2] = fromSource
		case from/2 == node/2: // back through the vertex, which cancels its flow
			c.feeds[node/2] = none
		default:
			c.feeds[node/2] = from / 2
		}
	}
}

// augmentingPath searches the residual graph, and returns the exit of a sink, or none.
func (w *worker) augmentingPath(g *adjacency, sources []int32) int32 {
	c := &w.cutter
	c.came = filled(c.came, 2*g.order(), none)
	c.queue = c.queue[:0]
	reach := func(node, from int32) {
		if c.came[node] == none {
			c.came[node] = from
			c.queue = append(c.queue, node)
		}
	}
	for _, v := range sources {
		reach(2*v, fromSource)
	}
	for next := 0; next < len(c.queue); next++ {
		node := c.queue[next]
		v, isExit := node/2, node%2 == 1
		switch feed := c.feeds[v]; {
		case !isExit && feed == none: // through an unused vertex
			reach(node+1, node)
		case !isExit && feed != fromSource: // back along the flow that enters it
			reach(2*feed+1, node)
		case isExit && c.sink[v]:
			return node
		case isExit:
			for _, u := range g.row(v) {
				reach(2*u, node)
			}
			w.spend(3 + len(g.row(v)))
			if feed != none {
				reach(node-1, node)
			}
		}
	}
	return none
}

package presolve

import (
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// network is the double cover of a packing's graph, whose minimum cuts are the optima of
// the linear relaxation. Each vertex has a left node that supplies its gain and a
// right node that absorbs it. An arc without limit goes from a left node to the right node of each neighbour.
type network struct {
	*effort
	vertices       []int32 // the packing's numbers
	start          []int32
	head, reverse  []int32
	flow           []int64 // against an arc: from its head's left node to its owner's right node
	supply, demand []int64
	level, next    []int32 // by node: 2v on the left, and 2v+1 on the right
}

// fixIntegral selects the vertices that are 1 in an optimum of the relaxation.
// It does nothing if the flow needs more work than is left.
func (p *packing) fixIntegral(work *effort) {
	w := newNetwork(p, work)
	for w.layer() {
		if w.exhausted() {
			return
		}
		w.augment()
	}
	// What spare supply reaches is on the source's side of every minimum cut.
	p.takeCrown(w, func(v int32) bool { return w.level[2*v] > 0 })
	// As in 2-SAT, the nodes that come before their mirror images form a closed set.
	component := w.components(p.alive)
	p.takeCrown(w, func(v int32) bool { return component[2*v] < component[2*v+1] })
}

// takeCrown selects some of a network's vertices.
func (p *packing) takeCrown(w *network, chosen func(v int32) bool) {
	crown := slices.DeleteFunc(model.Indices(len(w.vertices)), func(v int32) bool { return !chosen(v) })
	if p.log != nil {
		p.proveCrown(w, crown)
	}
	for _, v := range crown {
		p.take(w.vertices[v])
		p.applied[params.PackingCrowns]++
	}
}

// proveCrown cites the flow, which in its two directions pays twice for each neighbour of the crown, out of the crown's
// gains.
func (p *packing) proveCrown(w *network, crown []int32) {
	var taken, dropped []model.Lit
	var pairs []proof.Pair
	for _, v := range crown {
		taken = append(taken, in(w.vertices[v]))
		for arc := w.start[v]; arc < w.start[v+1]; arc++ {
			u := w.vertices[w.head[arc]]
			if !p.alive[u] {
				continue
			}
			dropped = append(dropped, in(u))
			for _, flow := range [2]int64{w.flow[arc], w.flow[w.reverse[arc]]} {
				if flow > 0 {
					pairs = append(pairs, proof.Pair{A: in(w.vertices[v]), B: in(u), Times: flow})
				}
			}
		}
	}
	p.log.Exchange(taken, dropped, pairs)
}

func newNetwork(p *packing, work *effort) *network {
	w := &network{effort: work, start: []int32{0}}
	index, arcs := make([]int32, len(p.gain)), int32(0)
	for v, alive := range p.alive {
		if alive {
			index[v] = int32(len(w.vertices))
			arcs += p.degree[v]
			w.vertices = append(w.vertices, int32(v))
			w.start = append(w.start, arcs)
			w.supply = append(w.supply, p.gain[v])
		}
	}
	n := len(w.vertices)
	w.spend(len(index) + int(arcs))
	w.demand = append(w.demand, w.supply...)
	w.head = make([]int32, arcs)
	w.reverse = make([]int32, arcs)
	w.flow = make([]int64, arcs)
	w.level, w.next = make([]int32, 2*n), make([]int32, 2*n)
	copy(w.next, w.start)
	for v := range int32(n) {
		for _, neighbour := range p.neighbours(w.vertices[v]) {
			if u := index[neighbour]; v < u {
				there, back := w.next[v], w.next[u]
				w.head[there] = u
				w.head[back] = v
				w.reverse[there] = back
				w.reverse[back] = there
				w.next[v]++
				w.next[u]++
			}
		}
	}
	return w
}

// across returns the node at the other end of one of a node's arcs, and whether flow can go there.
func (w *network) across(node, arc int32) (int32, bool) {
	if node&1 == 0 {
		return 2*w.head[arc] + 1, true
	}
	return 2 * w.head[arc], w.flow[arc] > 0
}

// layer numbers the nodes by distance from spare supply, from 1, and reports
// whether that reaches spare demand.
func (w *network) layer() (reached bool) {
	clear(w.level)
	w.spend(len(w.supply))
	queue := w.next[:0]
	for v, supply := range w.supply {
		if supply > 0 {
			w.level[2*v] = 1
			queue = append(queue, int32(2*v))
		}
	}
	for i := 0; i < len(queue); i++ {
		node := queue[i]
		reached = reached || node&1 == 1 && w.demand[node/2] > 0
		first, end := w.start[node/2], w.start[node/2+1]
		w.spend(int(end - first))
		for arc := first; arc < end; arc++ {
			if to, open := w.across(node, arc); open && w.level[to] == 0 {
				w.level[to] = w.level[node] + 1
				queue = append(queue, to)
			}
		}
	}
	return reached
}

func (w *network) rewind() {
	for node := range w.next {
		w.next[node] = w.start[node/2]
	}
}

// augment sends flow down the layers until every path is blocked.
func (w *network) augment() {
	w.rewind()
	var path []int32
	for v := range int32(len(w.supply)) {
		path = append(path[:0], 2*v)
		for w.supply[v] > 0 && len(path) > 0 && !w.exhausted() {
			w.spend(1)
			node := path[len(path)-1]
			if node&1 == 1 && w.demand[node/2] > 0 {
				w.send(path)
				path = path[:1]
			} else if w.next[node] == w.start[node/2+1] {
				w.level[node] = 0 // a dead end
				path = path[:len(path)-1]
			} else if to, open := w.across(node, w.next[node]); open && w.level[to] == w.level[node]+1 {
				path = append(path, to)
			} else {
				w.next[node]++
			}
		}
	}
}

// send pushes as much as fits along a path that leaves each node by its next arc.
func (w *network) send(path []int32) {
	w.spend(len(path))
	source := path[0] / 2
	sink := path[len(path)-1] / 2
	inner := path[:len(path)-1]
	amount := min(w.supply[source], w.demand[sink])
	for i := 1; i < len(inner); i += 2 {
		amount = min(amount, w.flow[w.next[inner[i]]])
	}
	for _, node := range inner {
		if node&1 == 0 {
			w.flow[w.reverse[w.next[node]]] += amount
		} else {
			w.flow[w.next[node]] -= amount
		}
	}
	w.supply[source] -= amount
	w.demand[sink] -= amount
}

// components numbers the strong components of the live nodes, sinks first and from 1, by
// Tarjan's algorithm. The arcs are those left open by the mean of the flow and its mirror image.
func (w *network) components(alive []bool) []int32 {
	w.rewind()
	clear(w.level)
	order := w.level
	low := make([]int32, len(w.level))
	component := make([]int32, len(w.level))
	var path, waiting []int32
	var visited, found int32
	enter := func(node int32) {
		visited++
		order[node], low[node] = visited, visited
		path = append(path, node)
		waiting = append(waiting, node)
	}
	for root := range int32(len(order)) {
		if order[root] == 0 && alive[w.vertices[root/2]] {
			enter(root)
		}
		for len(path) > 0 {
			w.spend(1)
			node := path[len(path)-1]
			if arc := w.next[node]; arc < w.start[node/2+1] {
				w.next[node]++
				to, open := w.across(node, arc)
				open = open || w.flow[w.reverse[arc]] != 0 // in the mirror image
				switch {
				case !open || !alive[w.vertices[to/2]]:
				case order[to] == 0:
					enter(to)
				case component[to] == 0:
					low[node] = min(low[node], order[to])
				}
				continue
			}
			path = path[:len(path)-1]
			if low[node] < order[node] {
				parent := path[len(path)-1]
				low[parent] = min(low[parent], low[node])
				continue
			}
			found++
			for component[node] == 0 {
				last := len(waiting) - 1
				component[waiting[last]] = found
				waiting = waiting[:last]
			}
		}
	}
	return component
}

package clique

import (
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/engine"
)

// orientation is a graph's edges, each from its earlier end in a degeneracy order.
type orientation struct {
	order         []int32
	starts, later []int32
	widest        int // the most later neighbours
}

func (o *orientation) after(v int32) []int32 { return o.later[o.starts[v]:o.starts[v+1]] }

// orient takes out a vertex of least degree again and again, in linear time (Batagelj and Zaveršnik, 2003).
func orient(t *engine.Task, g *graph.Graph) *orientation {
	n := g.Order()
	t.Memory.Reserve(24*int64(n) + 4*int64(g.Size()))
	o := &orientation{order: make([]int32, n), starts: make([]int32, 1, n+1), later: make([]int32, 0, g.Size())}
	degrees := make([]int32, n)
	places := make([]int32, n)
	firsts := make([]int32, n+2)
	for v := range n {
		degrees[v] = int32(len(g.Neighbours(v)))
		firsts[degrees[v]+2]++
	}
	for d := 2; d < len(firsts); d++ {
		firsts[d] += firsts[d-1]
	}
	for v, d := range degrees {
		places[v] = firsts[d+1]
		o.order[places[v]] = int32(v)
		firsts[d+1]++
	}
	for i := range o.order {
		v := o.order[i]
		for _, u := range g.Neighbours(int(v)) {
			if d := degrees[u]; d > degrees[v] { // u goes to the front of its class, which then starts one later
				w := o.order[firsts[d]]
				o.order[places[u]] = w
				o.order[firsts[d]] = u
				places[w] = places[u]
				places[u] = firsts[d]
				firsts[d]++
				degrees[u]--
			}
		}
		t.Spend(float64(20 + 15*len(g.Neighbours(int(v)))))
	}
	for v := range n {
		for _, u := range g.Neighbours(v) {
			if places[u] > places[v] {
				o.later = append(o.later, u)
			}
		}
		o.starts = append(o.starts, int32(len(o.later)))
		o.widest = max(o.widest, len(o.after(int32(v))))
	}
	return o
}

package mis

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// suitsBitsets reports whether a graph is too dense for the rules to pay.
func suitsBitsets(vertices, arcs int) bool {
	return arcs >= 7*vertices && 25*arcs >= vertices*vertices && vertices <= 1<<14
}

// Threads reports whether the engine can share a conflict model's search among threads.
func Threads(m *model.Model) bool {
	return sharable(m.Variables()) && suitsBitsets(m.Variables(), 2*m.Conflicts().Size())
}

// sharable reports whether a search of this many vertices gets several lanes, each with its own square matrices.
func sharable(vertices int) bool { return vertices > smallVertices && vertices <= 1<<12 }

// bitsetBytes covers the graph, and a lane's three square matrices and its lists.
func bitsetBytes(vertices int) int64 {
	n := int64(vertices)
	return n*n/2 + 256*n + 8<<10
}

// denseGraph is a copy of the kernel in bitsets.
type denseGraph struct {
	names    []int32 // the kernel's vertices
	profit   []int64
	uniform  bool // all profits are equal
	adjacent matrix
	openings []opening // of the whole search
}

// denseSearch is a branch and bound on that. At each node it sets aside as many candidates
// as cannot improve on the best set by themselves, and branches on the others.
type denseSearch struct {
	*denseGraph
	steps int

	classes  matrix // cliques
	prices   []int64
	unpaid   []int64
	rest     sets.Bits // vertices that are not paid for
	open     sets.Bits
	waiting  []int32 // classes that the probe has not met
	met      []unit
	blamed   []int32
	involved sets.Bits
}

// searchBitsets reports ever better sets of the vertices, until the goal has the best. If shared is set, they are all
// that is left of the task.
func searchBitsets(k *kernel, vertices []int32, best *goal, shared bool, found func(set []int32, profit int64)) {
	lanes, copies := make([]*lane, 1), int64(1)
	if shared && sharable(len(vertices)) {
		lanes, copies = make([]*lane, engine.Lanes), engine.Lanes+1
	}
	k.task.Memory.Reserve(copies * bitsetBytes(len(vertices)))
	defer k.task.Memory.Release(copies * bitsetBytes(len(vertices)))
	g := newDenseGraph(k, vertices)
	for i := range lanes {
		lanes[i] = newLane(g)
	}
	var scout *lane
	if copies > 1 {
		scout = newLane(g)
	}
	g.openings = []opening{g.whole(1)}
	lanes[0].restart(g.openings)
	settle := func(l *lane) (int64, bool) {
		if l.found != nil && l.toBeat > best.toBeat()-k.gained {
			for i, v := range l.found {
				l.found[i] = g.names[v]
			}
			found(l.found, l.toBeat)
		}
		l.found = nil
		return k.gained - best.toBeat(), !best.met()
	}
	// Symmetry is sought once the search has taken far longer than that does.
	const patience = 10
	t := k.task
	seeks, due := shared && t.Params.On(params.MISOrbital), t.Spent+patience*g.symmetryWork()
	engine.RunLanes(t, lanes, scout, func(l *lane) (int64, bool) {
		limit, more := settle(l)
		return limit, more && !(seeks && t.Spent > due)
	})
	if best.met() || !slices.ContainsFunc(lanes, func(l *lane) bool { return !l.Idle() }) {
		return
	}
	t.Memory.Borrow(func() {
		if openings := g.breakSymmetry(t); openings != nil {
			for _, l := range lanes {
				l.restart(nil)
			}
			g.openings = openings
			lanes[0].restart(openings)
		}
		engine.RunLanes(t, lanes, scout, settle)
	})
}

func newDenseSearch(g *denseGraph) *denseSearch {
	n, words := len(g.names), g.adjacent.words
	return &denseSearch{
		denseGraph: g,
		classes:    newMatrix(n, words),
		unpaid:     make([]int64, n),
		rest:       engine.Private[uint64](words),
		open:       engine.Private[uint64](words),
		involved:   engine.Private[uint64](words),
	}
}

func newDenseGraph(k *kernel, vertices []int32) *denseGraph {
	n := len(vertices)
	g := &denseGraph{names: peelingOrder(k, vertices), profit: make([]int64, n), adjacent: newMatrix(n, (n+63)/64)}
	index := make(map[int32]int, n)
	for i, v := range g.names {
		index[v] = i
	}
	for i, v := range g.names {
		g.profit[i] = k.profit[v]
		for _, u := range k.neighbours(v) {
			if k.alive[u] {
				g.adjacent.row(i).Add(index[u])
				k.steps += 4
			}
		}
		k.spend()
	}
	g.uniform = slices.Min(g.profit) == slices.Max(g.profit)
	return g
}

// peelingOrder puts last the vertex with the most neighbours, and so on among the others
// (smallest-last order in the complement: Matula and Beck, 1983).
func peelingOrder(k *kernel, vertices []int32) []int32 {
	order := slices.Clone(vertices)
	start := len(k.trail)
	for last := len(order) - 1; last > 0; last-- {
		top := last
		for i, v := range order[:last] {
			u := order[top]
			if k.degree[v] > k.degree[u] || k.degree[v] == k.degree[u] && k.profit[v] < k.profit[u] {
				top = i
			}
		}
		order[top], order[last] = order[last], order[top]
		k.remove(order[last])
		k.steps += last
		k.spend()
	}
	k.undo(start)
	for _, v := range k.dirty {
		k.queued[v] = false
	}
	k.dirty = k.dirty[:0]
	return order
}

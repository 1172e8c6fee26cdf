package mis

import "slices"

// suitsBitsets reports whether a graph is too dense for the rules to pay.
func suitsBitsets(vertices, arcs int) bool {
	return arcs >= 7*vertices && 25*arcs >= vertices*vertices && vertices <= 1<<14
}

// bitsetBytes covers three square matrices, and the stack's lists.
func bitsetBytes(vertices int) int64 { n := int64(vertices); return n*n/2 + 256*n }

// denseSearch is a branch and bound on a copy of the kernel in bitsets. At each
// node it sets aside as many candidates as cannot improve on the best set by
// themselves, and branches on the others.
type denseSearch struct {
	names    []int32 // the kernel's vertices
	profit   []int64
	adjacent matrix
	steps    int

	classes  matrix // cliques
	prices   []int64
	unpaid   []int64
	rest     bitset // vertices that are not paid for
	open     bitset
	waiting  []int32 // classes that the probe has not met
	met      []unit
	blamed   []int32
	involved bitset
}

// searchBitsets reports ever better sets of the vertices, until the goal has the best.
func searchBitsets(k *kernel, vertices []int32, best *goal, found func(set []int32, profit int64)) {
	n := len(vertices)
	k.task.Memory.Reserve(bitsetBytes(n))
	defer k.task.Memory.Release(bitsetBytes(n))
	d := newDenseSearch(k, vertices)
	words := d.adjacent.words

	// At each depth: the vertices not yet branched on, and those still to branch on.
	candidates, branches := newMatrix(n+1, words), newMatrix(n+1, words)
	profits, path := make([]int64, n+1), make([]int32, n)
	enter := func(depth int) {
		slack := best.toBeat() - k.gained - profits[depth]
		if slack < 0 {
			found(path[:depth], profits[depth])
			slack = 0
		}
		d.split(candidates.row(depth), branches.row(depth), slack)
		k.steps, d.steps = k.steps+d.steps*(words+3)/4+10, 0
		k.spend()
	}
	for v := range n {
		candidates.row(0).add(v)
	}
	enter(0)
	for depth := 0; depth >= 0 && !best.met(); {
		v := none
		for v = range branches.row(depth).all {
			break
		}
		if v == none {
			depth--
			continue
		}
		// The child has what was set aside, and the earlier branches.
		here, later, child := candidates.row(depth), branches.row(depth), candidates.row(depth+1)
		for i, word := range d.adjacent.row(v) {
			child[i] = here[i] &^ later[i] &^ word
		}
		later.drop(v)
		path[depth], profits[depth+1] = d.names[v], profits[depth]+d.profit[v]
		depth++
		enter(depth)
	}
}

func newDenseSearch(k *kernel, vertices []int32) *denseSearch {
	n, words := len(vertices), (len(vertices)+63)/64
	d := &denseSearch{
		names: peelingOrder(k, vertices), profit: make([]int64, n), adjacent: newMatrix(n, words),
		classes: newMatrix(n, words), unpaid: make([]int64, n),
		rest: make(bitset, words), open: make(bitset, words), involved: make(bitset, words),
	}
	index := make(map[int32]int, n)
	for i, v := range d.names {
		index[v] = i
	}
	for i, v := range d.names {
		d.profit[i] = k.profit[v]
		for _, u := range k.neighbours(v) {
			if k.alive[u] {
				d.adjacent.row(i).add(index[u])
				k.steps += 4
			}
		}
		k.spend()
	}
	return d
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

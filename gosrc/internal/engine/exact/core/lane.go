package core

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
)

// lane is a depth-first search.
type lane struct {
	root   *node
	prices *currency
	nodes  []*node // those from the height on are spare
	height int
	fresh  bool // the first node has yet to be visited
	limit  int64
	found  []int32
	work   engine.Work

	// By row:
	trial, subgradient, places []int32
	directions, scores         []float32
}

func newLane(root *node, prices *currency) *lane {
	rows := len(root.multipliers)
	return &lane{
		root:        root,
		prices:      prices,
		trial:       engine.Private[int32](rows),
		subgradient: engine.Private[int32](rows),
		places:      engine.Private[int32](rows),
		directions:  engine.Private[float32](rows),
		scores:      engine.Private[float32](rows),
	}
}

func (l *lane) node(at int) *node {
	if at == len(l.nodes) {
		l.nodes = append(l.nodes, &node{})
	}
	return l.nodes[at]
}

func (l *lane) startAtRoot() {
	l.restrict(l.root, nil, math.MaxInt64, l.node(0))
	l.height, l.fresh = 0, true
}

// Idle implements engine.Lane.
func (l *lane) Idle() bool { return l.height == 0 && !l.fresh }

// Run implements engine.Lane.
func (l *lane) Run(limit int64, work engine.Work) engine.Work {
	l.limit, l.work = limit, 0
	if l.fresh {
		l.fresh = false
		l.visit()
	}
	for l.height > 0 && l.work < work {
		if n := l.nodes[l.height-1]; len(n.branches) == 0 {
			l.height--
		} else if l.take(n, l.node(l.height)) {
			l.visit()
		}
	}
	return l.work
}

// Give implements engine.Lane.
func (l *lane) Give(to *lane) {
	for _, n := range l.nodes[:l.height] {
		for len(n.branches) > 0 {
			if l.take(n, to.node(0)) {
				to.fresh = true
				return
			}
		}
	}
}

// Probe implements engine.Lane.
func (l *lane) Probe(limit int64, random *rand.Rand) (estimate, spent engine.Work) {
	l.limit, l.work = limit, 0
	l.startAtRoot()
	l.visit()
	for depth, weight := 0, 1.0; l.height > depth; depth++ {
		n, before := l.nodes[depth], l.work
		weight *= float64(len(n.branches))
		for range random.IntN(len(n.branches)) {
			n.passBranch()
		}
		if l.take(n, l.node(l.height)) {
			l.visit()
		}
		estimate += weight * (l.work - before)
	}
	return estimate, l.work
}

// take makes a node's next child, unless the node's bound rules that out.
func (l *lane) take(n, child *node) bool {
	c := n.passBranch()
	slack := l.room(n) - n.bound - c.reduced
	if slack < 0 {
		return false
	}
	l.restrict(n, n.rowsOf(&c), slack, child)
	child.taken = append(child.taken, c.variable)
	child.cost += l.prices.costs[c.variable]
	return true
}

// restrict copies a node without some rows, and without the columns whose reduced price is above a slack.
func (l *lane) restrict(n *node, met []uint16, slack int64, child *node) {
	places := l.places[:len(n.multipliers)]
	clear(places)
	for _, r := range met {
		places[r] = -1
	}
	child.multipliers = child.multipliers[:0]
	for r, place := range places {
		if place == 0 {
			places[r] = int32(len(child.multipliers))
			child.multipliers = append(child.multipliers, n.multipliers[r])
		}
	}
	child.taken, child.cost = append(child.taken[:0], n.taken...), n.cost
	child.columns = child.columns[:0]
	entries, end := child.entries[:cap(child.entries)], int32(0)
	for _, c := range n.columns {
		if c.reduced > slack {
			continue
		}
		rows := n.rowsOf(&c)
		if int(end)+len(rows) > len(entries) {
			entries = slices.Grow(entries, len(rows))
			entries = entries[:cap(entries)]
		}
		c.from = end
		for _, r := range rows {
			place := places[r]
			entries[end] = uint16(place)
			end += 1 + place>>31 // without a branch, which could not be foreseen
		}
		c.to = end
		if c.to > c.from {
			child.columns = append(child.columns, c)
		}
	}
	child.entries = entries[:end]
	l.work += float64(100 + 3*len(places) + 10*len(n.columns) + int(end))
}

// visit settles the node above the open ones, or opens it.
func (l *lane) visit() {
	n := l.nodes[l.height]
	if len(n.multipliers) == 0 {
		if n.cost < l.limit {
			l.found, l.limit = append([]int32{}, n.taken...), n.cost
		}
		return
	}
	if !l.tighten(n) {
		return
	}
	row := l.hardestRow(n)
	n.branches = n.branches[:0]
	for at := range n.columns {
		if _, meets := slices.BinarySearch(n.rowsOf(&n.columns[at]), row); meets {
			n.branches = append(n.branches, int32(at))
		}
	}
	slices.SortFunc(n.branches, func(a, b int32) int { return cmp.Compare(n.columns[b].reduced, n.columns[a].reduced) })
	if len(n.branches) > 0 {
		l.height++
	}
}

// hardestRow returns the row whose branches seem the least work. Each counts by the cube of the slack that it leaves.
func (l *lane) hardestRow(n *node) uint16 {
	scores := l.scores[:len(n.multipliers)]
	clear(scores)
	slack := float32(l.room(n)-n.bound) + 1
	for at := range n.columns {
		c := &n.columns[at]
		left := 1 - float32(max(0, c.reduced))/slack
		for _, r := range n.rowsOf(c) {
			scores[r] += left * left * left
		}
	}
	l.work += float64(len(n.entries) + 10*len(n.columns))
	return uint16(slices.Index(scores, slices.Min(scores)))
}

package mis

import (
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
)

// lane is a depth-first search on bitsets. Its limit is the negated profit to beat.
type lane struct {
	*denseSearch
	// At each depth: the vertices not yet branched on, and those still to branch on.
	candidates, branches matrix
	profits              []int64
	path                 []int32
	top, depth           int  // the depths that are open; none if depth < top
	fresh                bool // the node at the top has only its candidates yet

	pending []opening // that follow this one

	toBeat int64
	found  []int32 // nil unless a set has beaten that since the last round
	small  *smallSearch
	places [][2]uint64
}

func newLane(g *denseGraph) *lane {
	n, words := len(g.names), g.adjacent.words
	l := &lane{
		denseSearch: newDenseSearch(g),
		candidates:  newMatrix(n+1, words),
		branches:    newMatrix(n+1, words),
		profits:     make([]int64, n+1),
		path:        make([]int32, n),
		depth:       -1,
	}
	if g.uniform {
		l.small, l.places = &smallSearch{}, make([][2]uint64, n)
	}
	return l
}

// start puts the lane at an opening.
func (l *lane) start(o opening) {
	depth := len(o.path)
	copy(l.path, o.path)
	copy(l.candidates.row(depth), o.candidates)
	l.profits[depth] = 0
	for _, v := range o.path {
		l.profits[depth] += l.profit[v]
	}
	l.top, l.depth, l.fresh = depth, depth, true
}

// restart drops what the lane has, for some openings.
func (l *lane) restart(openings []opening) {
	l.pending, l.top, l.depth, l.fresh = openings, 0, -1, false
}

// Idle implements engine.Lane.
func (l *lane) Idle() bool { return l.depth < l.top && len(l.pending) == 0 }

func (l *lane) work() engine.Work {
	work := 1.2 * float64(l.steps*(l.adjacent.words+3))
	if l.small != nil {
		work += 2 * float64(l.small.steps)
	}
	return work
}

func (l *lane) begin(limit int64) {
	l.toBeat, l.steps = -limit, 0
	if l.small != nil {
		l.small.steps = 0
	}
}

// Run implements engine.Lane.
func (l *lane) Run(limit int64, work engine.Work) engine.Work {
	l.begin(limit)
	for !l.Idle() && l.work() < work {
		switch {
		case l.depth < l.top:
			l.start(l.pending[0])
			l.pending = l.pending[1:]
		case l.fresh || l.descend(l.depth, l):
			l.enter()
		default:
			l.depth--
		}
	}
	return l.work()
}

// descend puts a lane at the next branch of a depth, if there is one. The child has what was set aside, and the earlier
// branches.
func (l *lane) descend(depth int, to *lane) bool {
	here, later := l.candidates.row(depth), l.branches.row(depth)
	for v := range later.All {
		child := to.candidates.row(depth + 1)
		for i, word := range l.adjacent.row(v) {
			child[i] = here[i] &^ later[i] &^ word
		}
		later.Drop(v)
		to.path[depth] = int32(v)
		to.profits[depth+1] = l.profits[depth] + l.profit[v]
		to.depth = depth + 1
		return true
	}
	return false
}

// enter finds the branches of the node at the lane's depth. A small one is searched to its end.
func (l *lane) enter() {
	l.fresh = false
	candidates := l.candidates.row(l.depth)
	branches := l.branches.row(l.depth)
	profit := l.profits[l.depth]
	if profit > l.toBeat {
		l.toBeat = profit
		l.found = append([]int32{}, l.path[:l.depth]...)
	}
	l.steps += 10
	s := l.small
	if s == nil || candidates.Size() > smallVertices {
		l.split(candidates, branches, l.toBeat-profit)
		return
	}
	slack := int((l.toBeat - profit) / l.profit[0])
	s.toBeat = slack
	s.extend(s.load(&l.adjacent, candidates, l.places))
	if s.toBeat > slack {
		l.toBeat = profit + int64(s.toBeat)*l.profit[0]
		l.found = slices.Concat(l.path[:l.depth], s.best)
	}
	clear(branches)
}

// Give implements engine.Lane.
func (l *lane) Give(to *lane) {
	if len(l.pending) > 1 {
		half := len(l.pending) / 2
		l.pending, to.pending = l.pending[:half], l.pending[half:]
		return
	}
	for depth := l.top; depth <= l.depth && !l.fresh; depth++ {
		if l.branches.row(depth).Size() > 0 {
			l.descend(depth, to)
			copy(to.path, l.path[:depth])
			to.top, to.fresh = depth+1, true
			return
		}
	}
}

// Probe implements engine.Lane.
func (l *lane) Probe(limit int64, random *rand.Rand) (estimate, spent engine.Work) {
	l.start(l.openings[random.IntN(len(l.openings))])
	l.begin(limit)
	l.enter()
	estimate = float64(len(l.openings)) * l.work()
	for weight := float64(len(l.openings)); l.branches.row(l.depth).Size() > 0; {
		depth := l.depth
		before := l.work()
		choices := l.branches.row(l.depth).Size()
		for range 1 + random.IntN(choices) {
			l.descend(depth, l)
		}
		l.enter()
		weight *= float64(choices)
		estimate += weight * (l.work() - before)
	}
	return estimate, l.work()
}

package engine

import (
	"math/rand/v2"

	"resdom/gosrc/internal/parallel"
)

// Lane is one depth-first search of several that share a tree. It touches nothing but its own state.
type Lane[L any] interface {
	// Idle reports whether it has nothing left to search.
	Idle() bool
	// Run seeks solutions that cost less than limit, for about this much work, and returns what it has done.
	Run(limit int64, work Work) Work
	// Give hands its shallowest open branch to an idle lane, if it has one.
	Give(to L)
	// Probe follows one random path from the root, as an idle lane, and returns an unbiased estimate of the whole
	// tree's work (Knuth, 1975).
	Probe(limit int64, random *rand.Rand) (estimate, spent Work)
}

// Lanes is the number of lanes among which a large tree is shared, whatever the threads.
const Lanes = 16

// RunLanes searches a tree, whose root the first lane has, on the task's threads. Work changes hands only between
// rounds and in a fixed order, so the threads do not change the outcome. settle is shown each lane after each round. It
// takes up the lane's solution, and returns the limit, or false to end the search. scout, unless it is the zero L,
// keeps the task's forecast.
func RunLanes[L interface {
	comparable
	Lane[L]
}](t *Task, lanes []L, scout L, settle func(lane L) (limit int64, more bool)) {
	const (
		firstTurn, longestTurn  = 2e4, 1e6
		workPerThread           = 1e5      // a shorter turn does not pay for waking another thread
		leastProbes, probeShare = 20, 0.01 // of the work
	)
	var none L
	var probes, estimates, probed Work
	random := rand.New(rand.NewPCG(t.Seed, 11))
	start := t.Spent
	spent := make([]Work, len(lanes))
	limit, more := settle(lanes[0])
	for turn, giver := Work(firstTurn), 0; more; turn = min(1.2*turn, longestTurn) {
		var busy []L
		for _, lane := range lanes {
			for tries := 0; lane.Idle() && tries < len(lanes); tries++ {
				giver = (giver + 1) % len(lanes)
				lanes[giver].Give(lane)
			}
			if !lane.Idle() {
				busy = append(busy, lane)
			}
		}
		threads := min(t.Threads, 1+int(turn/workPerThread))
		parallel.For(threads, len(busy), func(_, i int) { spent[i] = busy[i].Run(limit, turn) })
		before := limit
		for _, work := range spent[:len(busy)] {
			t.Spend(work)
		}
		more = false
		for _, lane := range busy {
			limit, more = settle(lane)
		}
		if t.Forecast > 0 {
			t.Forecast = max(t.Forecast, 1.1*t.Spent)
		}
		if limit != before { // the tree has shrunk
			probes, estimates = 0, 0
		}
		for scout != none && more && (probes < leastProbes || probed < probeShare*(t.Spent-start)) {
			estimate, work := scout.Probe(limit, random)
			probes++
			estimates += estimate
			probed += work + 100
			t.Forecast = max(start+estimates/probes, 1.1*t.Spent)
			t.Spend(work)
		}
	}
}

// Private returns a slice that shares no cache line with another lane's.
func Private[T any](n int) []T {
	const margin = 64
	return make([]T, n+2*margin)[margin : margin+n]
}

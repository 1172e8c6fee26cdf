package cluster

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/parallel"
)

// A pass is cut into branches, each of which is searched for a short turn. What is left of one then becomes further
// branches. They are taken and put back in a fixed order, so the threads do not change the outcome.

// branch is a node of the tree.
type branch struct {
	start int     // its place in the starts, under Nonzero
	path  []int32 // the columns that were taken since, and the complements of those that were barred
}

// outcome is what a turn leaves.
type outcome struct {
	word []int32 // the best that it has found, if found
	rest []branch
	work engine.Work

	found bool
}

// search offers the cheapest word, if one costs at most a limit.
func (d *deepening) search(limit int64) {
	const (
		firstTurn, longestTurn = 2e4, 1e6
		branchesAtOnce         = 4 * engine.Lanes
		workPerThread          = 3e4 // a shorter turn does not pay for waking another thread
	)
	t, pending := d.task, []branch{{}}
	if d.Nonzero {
		pending = pending[:0]
		for start := range slices.Backward(d.starts) {
			pending = append(pending, branch{start: start})
		}
	}
	outcomes, began := make([]outcome, branchesAtOnce), t.Spent
	for len(pending) > 0 && d.bound < d.record() {
		limit = min(limit, d.record()-1)
		turn := max(firstTurn, min(longestTurn, (t.Spent-began)/branchesAtOnce/4))
		taken := pending[max(0, len(pending)-branchesAtOnce):]
		threads := min(t.Threads, 1+int(turn/workPerThread))
		d.hire(threads)
		parallel.For(threads, len(taken), func(thread, i int) {
			t.Memory.Poll()
			outcomes[i] = d.growers[thread].explore(taken[i], limit, turn)
		})
		pending = pending[:len(pending)-len(taken)]
		var work engine.Work
		for _, o := range outcomes[:len(taken)] {
			slices.Reverse(o.rest)
			pending = append(pending, o.rest...)
			work += o.work
			if o.found {
				t.Offer(d.Selection(o.word), d.Base+d.Cost(o.word))
			}
		}
		t.Spend(work)
	}
}

// hire makes sure of a grower for each thread.
func (d *deepening) hire(threads int) {
	for len(d.growers) < threads {
		d.task.Memory.Reserve(int64(4*len(d.Columns) + 40*len(d.Checks)))
		d.growers = append(d.growers, newGrower(d.tree))
	}
}

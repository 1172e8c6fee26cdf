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
	start int     // its place in the starts
	path  []int32 // the columns that were taken, and the complements of those that were barred
}

// outcome is what a turn leaves.
type outcome struct {
	best    []int32 // the last word that it has found, if found
	found   bool
	trivial [][]int32 // if the tree collects those
	rest    []branch
	work    engine.Work
}

// crew is the threads that search a tree.
type crew struct {
	*tree
	task    *engine.Task
	growers []*grower // which must be dropped when the tree changes
}

// search goes through the words that cost at most a limit. It shows settle each outcome, which returns the limit from
// then on, or a negative one to end the search.
func (c *crew) search(limit int64, settle func(*outcome) int64) {
	const (
		firstTurn, longestTurn = 2e4, 1e6
		branchesAtOnce         = 4 * engine.Lanes
		workPerThread          = 3e4 // a shorter turn does not pay for waking another thread
	)
	t, pending := c.task, c.roots()
	outcomes, began := make([]outcome, branchesAtOnce), t.Spent
	for len(pending) > 0 && limit >= 0 {
		turn := max(firstTurn, min(longestTurn, (t.Spent-began)/branchesAtOnce/4))
		taken := pending[max(0, len(pending)-branchesAtOnce):]
		threads := min(t.Threads, 1+int(turn/workPerThread))
		c.hire(threads)
		parallel.For(threads, len(taken), func(thread, i int) {
			t.Memory.Poll()
			outcomes[i] = c.growers[thread].explore(taken[i], limit, turn)
		})
		pending = pending[:len(pending)-len(taken)]
		var work engine.Work
		for i := range taken {
			o := &outcomes[i]
			slices.Reverse(o.rest)
			pending = append(pending, o.rest...)
			work += o.work + 300*float64(1+len(o.rest))
			limit = min(limit, settle(o))
		}
		t.Spend(work)
	}
}

// roots returns the first branches, the last first.
func (t *tree) roots() (roots []branch) {
	if !t.Nonzero {
		return []branch{{}}
	}
	for start, orbit := range slices.Backward(t.starts) {
		roots = append(roots, branch{start: start, path: orbit[:1]})
	}
	return roots
}

// hire makes sure of a grower for each thread.
func (c *crew) hire(threads int) {
	for len(c.growers) < threads {
		c.task.Memory.Reserve(int64(8*len(c.Columns) + 20*len(c.Checks) + 4*len(c.stabilizers)))
		c.growers = append(c.growers, newGrower(c.tree))
	}
}

package dp

import (
	"math/bits"
	"sync"

	"resdom/gosrc/internal/parallel"
)

// evaluate makes target's table, starting from the tables at hand. Those made
// on the way are dropped, except for checkpoints if keep is set.
func (t *Tables) evaluate(target int32, keep bool) {
	if t.tables[target].values != nil {
		return
	}
	todo := t.plan.postOrder(target, func(n int32) bool { return t.tables[n].values != nil })
	keeper := &checkpoints{Tables: t, others: t.kept.Load(), wanted: keep, earlier: t.atHand(todo)}
	run := func(w *worker, nodes []int32) {
		for _, n := range nodes {
			if t.empty.Load() {
				return
			}
			w.compute(n)
			if node := &t.plan.nodes[n]; !node.isLeaf() {
				keeper.retire(node.a, node.b)
			}
		}
	}
	threads := t.main.threads
	if t.Spend != nil { // it must be called on this goroutine, in a fixed order
		threads = 1
	}
	room := float64(t.allowance()/4) / float64(8+t.Kind.EntryBytes())
	subtrees, rest := t.plan.independent(todo, threads, room)
	if len(subtrees) > 0 {
		helpers := t.main.helpers()
		parallel.For(len(helpers), len(subtrees), func(thread, i int) { run(helpers[thread], subtrees[i]) })
	}
	run(t.main, rest)
}

// atHand returns the operands of these nodes that an earlier evaluation made.
func (t *Tables) atHand(todo []int32) map[int32]bool {
	earlier := map[int32]bool{}
	for _, n := range todo {
		if node := &t.plan.nodes[n]; !node.isLeaf() {
			for _, operand := range [2]int32{node.a, node.b} {
				if t.tables[operand].values != nil {
					earlier[operand] = true
				}
			}
		}
	}
	return earlier
}

// independent splits a post-order into whole subtrees that threads can take
// apart from each other, and the rest. Large tables stay in the rest, where
// each gets every thread. The subtrees' roots have at most room states in all.
func (p *Plan) independent(order []int32, threads int, room float64) (subtrees [][]int32, rest []int32) {
	const leastWork, mostStates = 100 * joinOverhead, 1 << 17
	var total float64
	for _, n := range order {
		total += float64(p.nodes[n].work)
	}
	if threads == 1 || total < 20*leastWork {
		return nil, order
	}
	type subtree struct {
		from, to int // in the order
		work     float64
		small    bool // enough for one thread
	}
	var stack, chosen []subtree
	for i, n := range order {
		node := &p.nodes[n]
		s := subtree{from: i, to: i + 1, work: float64(node.work), small: node.states <= mostStates}
		operands := len(stack)
		for _, operand := range [2]int32{node.b, node.a} {
			if !node.isLeaf() && operands > 0 && order[stack[operands-1].to-1] == operand {
				operands--
				below := stack[operands]
				s.from = below.from
				s.work += below.work
				s.small = s.small && below.small
			}
		}
		s.small = s.small && s.work <= total/float64(2*threads)
		for _, operand := range stack[operands:] {
			states := float64(p.nodes[order[operand.to-1]].states)
			greatestSmall := operand.small && !s.small
			if greatestSmall && operand.work >= leastWork && states <= room {
				chosen = append(chosen, operand)
				room -= states
			}
		}
		stack = append(stack[:operands], s)
	}
	taken := make([]bool, len(order))
	for _, s := range chosen {
		subtrees = append(subtrees, order[s.from:s.to])
		for i := s.from; i < s.to; i++ {
			taken[i] = true
		}
	}
	for i, n := range order {
		if !taken[i] {
			rest = append(rest, n)
		}
	}
	return subtrees, rest
}

// checkpoints decides which tables of one evaluation stay for tracing. It keeps
// all until they outgrow their share, and then thins them like the marks on a
// ruler: a table's level is the greatest power of two that the bytes behind it
// passed when it was made, and the lowest level goes first. Tracing fills a gap
// by another evaluation, which thins its own tables in the same way.
type checkpoints struct {
	*Tables
	wanted  bool
	others  int64          // bytes that earlier evaluations keep
	earlier map[int32]bool // their tables, which are not this one's to drop

	mutex  sync.Mutex
	levels [64][]int32
	least  int // lower levels are no longer kept
	bytes  int64
}

// allowance returns the bytes that all checkpoints may take. More would not
// be quicker, since fresh memory costs about as much as computing a table again.
func (t *Tables) allowance() int64 {
	const always, tables = 192 << 20, 24
	largest := t.largest.Load()
	room := t.Memory.Available() + t.kept.Load() - 4*largest
	return min(room/2, max(always, tables*largest)+2*tableOverhead*int64(len(t.plan.nodes)))
}

// retire takes the operands of a finished join.
func (c *checkpoints) retire(operands ...int32) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, n := range operands {
		t := &c.tables[n]
		level := bits.Len64(uint64(t.trail ^ (t.trail - t.bytes())))
		switch {
		case c.earlier[n]:
		case !c.wanted || level < c.least:
			c.drop(n)
		default:
			c.levels[level] = append(c.levels[level], n)
			c.bytes += t.bytes()
		}
	}
	for share := (c.allowance() - c.others) * 2 / 3; c.bytes > max(0, share); c.least++ {
		for _, n := range c.levels[c.least] {
			c.bytes -= c.tables[n].bytes()
			c.drop(n)
		}
		c.levels[c.least] = nil
	}
}

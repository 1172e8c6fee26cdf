package weights

import (
	"container/heap"
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/limits"
	"resdom/gosrc/solve"
)

// Ranked is solve.Ranked. The order is exact, whatever the weights.
func (w *Instance) Ranked(
	ctx context.Context, options solve.Options, yield func(vertices []int32) bool,
) (stats solve.Stats, err error) {
	if w.wide == nil || !w.ranks() {
		w.showPlainProgress(options.Progress)
		return solve.Ranked(ctx, w.Scaled, options, yield)
	}
	start := time.Now()
	ctx, cancel := limits.ShareTime(ctx, &options)
	defer cancel()
	stats = solve.NewStats()
	err = limits.Within(ctx, options.MemoryLimit, func(memory *budget.Budget) {
		r := newRefiner(w, options, memory)
		s := r.scale(r.costs)
		if s.exact() {
			w.showProgress(r, s)
			stats = budget.Must(solve.Ranked(ctx, r.priced(s.values), options, yield))
			return
		}
		queue := &sorter{refiner: r, rounded: s, yield: yield, more: true}
		stats = queue.listOptima(w)
		if queue.more {
			stats = queue.listOthers()
		}
	})
	stats.Seconds = time.Since(start).Seconds()
	return stats, err
}

// sorter puts a ranking under rounded costs in the exact order. It holds each solution back until the rounded costs
// show that none to come is cheaper.
type sorter struct {
	*refiner
	rounded *scale
	yield   func(vertices []int32) bool
	more    bool     // are wanted
	listed  *big.Int // if set, all solutions of this cost have been yielded
	held    heldSolutions
}

// listOptima yields the optimal solutions without holding any back, since there may be far too many. It yields none if
// the weights are too fine for that.
func (s *sorter) listOptima(w *Instance) solve.Stats {
	stats, err := w.List(s.memory.Context(), s.options, func(vertices []int32) bool {
		if s.listed == nil {
			s.listed, _ = s.costsOf(vertices)
		}
		s.more = s.yield(vertices)
		return s.more
	})
	if _, refused := errors.AsType[*solve.InputError](err); refused && s.listed == nil {
		return stats
	}
	return budget.Must(stats, err)
}

// listOthers yields the solutions that listOptima has not.
func (s *sorter) listOthers() solve.Stats {
	options := s.options
	options.Progress = nil // whose weights would stand for none of the user's
	var failure error
	stats, err := solve.Ranked(s.memory.Context(), s.priced(s.rounded.values), options, func(vertices []int32) bool {
		failure = budget.Catch(func() { s.hold(vertices) })
		return failure == nil && s.more
	})
	if failure != nil {
		budget.Abort(failure)
	}
	if err != nil {
		budget.Abort(err)
	}
	s.release(nil)
	return stats
}

// costsOf returns a solution's exact cost, and its rounded one.
func (s *sorter) costsOf(vertices []int32) (exact *big.Int, rounded int64) {
	selected := make([]bool, s.in.Graph.Order())
	for _, v := range vertices {
		selected[v] = true
	}
	taken := s.items(solve.Result{Selected: vertices, Broken: s.in.Broken(selected)})
	for i, isTaken := range taken {
		if isTaken {
			rounded += s.rounded.values[i]
		}
	}
	return sumOf(s.costs, taken), rounded
}

// hold takes the next solution of the rounded ranking.
func (s *sorter) hold(vertices []int32) {
	exact, rounded := s.costsOf(vertices)
	if s.listed == nil || exact.Cmp(s.listed) > 0 {
		held := heldSolution{vertices: slices.Clone(vertices), cost: exact}
		s.memory.Reserve(held.bytes())
		heap.Push(&s.held, held)
	}
	s.release(s.rounded.atLeast(rounded))
}

// release yields the solutions that cost no more than a bound, or all if that is nil.
func (s *sorter) release(bound *big.Int) {
	for s.more && len(s.held) > 0 && (bound == nil || s.held[0].cost.Cmp(bound) <= 0) {
		s.memory.Poll()
		next := heap.Pop(&s.held).(heldSolution)
		s.memory.Release(next.bytes())
		s.more = s.yield(next.vertices)
	}
}

type heldSolution struct {
	vertices []int32
	cost     *big.Int
}

func (h heldSolution) bytes() int64 {
	return int64(bytesPerItem + 4*len(h.vertices) + h.cost.BitLen()/8)
}

// heldSolutions is a heap with the cheapest on top.
type heldSolutions []heldSolution

func (h heldSolutions) Len() int           { return len(h) }
func (h heldSolutions) Less(i, j int) bool { return h[i].cost.Cmp(h[j].cost) < 0 }
func (h heldSolutions) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *heldSolutions) Push(held any)     { *h = append(*h, held.(heldSolution)) }

func (h *heldSolutions) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

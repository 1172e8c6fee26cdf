package solve

import (
	"context"
	"encoding/binary"
	"math/big"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/reduction"
	"resdom/gosrc/internal/value"
)

// List calls yield with the vertices of each solution that Count counts, in a
// fixed order, until it returns false. The slice is valid only during the call.
// The first solution is Solve's, and comes as soon. Errors are as for Sizes.
func List(ctx context.Context, in *instance.Instance, options Options,
	yield func(vertices []int32) bool) (Stats, error) {
	if err := validate(in); err != nil {
		return Stats{}, err
	}
	return run(ctx, in, options, func(j *job) {
		yield := j.guard(yield)
		if reduction.Stated(in) && !reduction.Countable(in) { // a set comes once for each value of its helpers
			yield = j.distinct(yield)
		}
		j.enumerate(newProblem(forOptima(in)), j.list, yield)
	})
}

// list yields the vertices of each best solution of a problem's model.
func (j *job) list(p *problem, yield func(vertices []int32) bool) {
	var first Result
	var best []bool
	var least int64
	j.Memory.Borrow(func() { best, least = j.solve(p, &first) })
	if first.Status != Optimal || !yield(slices.Clone(first.Selected)) {
		return
	}
	j.Stats = portfolio.NewStats()
	others := func(vertices []int32) bool { return slices.Equal(vertices, first.Selected) || yield(vertices) }
	if found := j.ask(p, value.Capped, false, true, j.Ranked); found != nil {
		var next int64
		j.stream(p, found, func(count *big.Int) *big.Int {
			next++
			if next > count.Int64() {
				return nil
			}
			return big.NewInt(next - 1)
		}, others)
		return
	}
	var vertices []int32
	j.List(p.Rest.Model, best, func(selected []bool) bool {
		vertices, _, _ = p.verify(vertices[:0], p.lift(selected), least, true)
		return others(vertices)
	})
}

// Sample calls yield with k independent, exactly uniform draws from the
// solutions that Count counts, or with none if there are none. The draws depend
// on the seed, and not on k. Otherwise it is like List.
func Sample(ctx context.Context, in *instance.Instance, k int, options Options,
	yield func(vertices []int32) bool) (Stats, error) {
	if err := validate(in); err != nil {
		return Stats{}, err
	}
	if k < 0 {
		return Stats{}, badInput("the number of draws, %d, is negative", k)
	}
	var seed [32]byte
	binary.LittleEndian.PutUint64(seed[:], options.Seed)
	random, p := rand.NewChaCha8(seed), newProblem(forOptima(in))
	return run(ctx, in, options, func(j *job) {
		j.stream(p, j.all(p, value.Exact, false, true), func(count *big.Int) *big.Int {
			k--
			if k < 0 {
				return nil
			}
			return below(count, random)
		}, j.guard(yield))
	})
}

// below draws a number from 0..limit-1, by rejection.
func below(limit *big.Int, random *rand.ChaCha8) *big.Int {
	bytes, number := make([]byte, (limit.BitLen()+7)/8), new(big.Int)
	for {
		_, _ = random.Read(bytes) // never fails
		bytes[0] >>= 8*len(bytes) - limit.BitLen()
		if number.SetBytes(bytes).Cmp(limit) < 0 {
			return number
		}
	}
}

// stream yields the solutions with the ranks that next gives, until it gives
// nil. They are traced in batches that grow, to share the work on each table.
func (j *job) stream(p *problem, found engine.Answer, next func(count *big.Int) *big.Int, yield func([]int32) bool) {
	const mostGoals, mostCells = 4096, 1 << 22
	first, feasible := value.GoalAt(found.Total(), 0, p.wantedSize())
	if !feasible {
		return
	}
	cell, _ := found.Total().Cell(0, p.wantedSize())
	count, n, cost := cell.Number(), len(p.Costs), p.Offset+engine.NewPricing(p.Costs, 1).Least+int64(first.Cost)
	var goals []value.Goal
	var vertices []int32
	for batch := 16; ; batch *= 4 {
		batch = min(batch, mostGoals, 1+mostCells/(n+1))
		for goals = goals[:0]; len(goals) < batch; {
			rank := next(count)
			if rank == nil {
				break
			}
			goals = append(goals, first.Ranked(rank))
		}
		selected := make([]bool, len(goals)*n)
		found.Trace(goals, func(goal int, v int32) { selected[goal*n+int(v)] = true })
		for goal := range goals {
			j.Memory.Poll()
			vertices, _, _ = p.verify(vertices[:0], p.vertices(selected[goal*n:][:n]), cost, true)
			if !yield(vertices) {
				return
			}
		}
		if len(goals) < batch {
			return
		}
	}
}

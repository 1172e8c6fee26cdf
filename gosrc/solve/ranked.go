package solve

import (
	"context"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/query"
)

// Ranked calls yield with the vertices of every solution, from the best to the worst, until it returns false. Those
// that tie come in a fixed order. The slice is valid only during the call. The first solution is Solve's, and comes as
// soon. Memory grows with the number of solutions that are not optimal. Errors are as for Sizes.
func Ranked(ctx context.Context, in *instance.Instance, options Options,
	yield func(vertices []int32) bool) (Stats, error) {
	if err := validate(in); err != nil {
		return Stats{}, err
	}
	p := newProblem(in)
	if !p.ranked() {
		return List(ctx, in, options, yield)
	}
	return run(ctx, in, options, func(j *job) { j.enumerate(p, j.rank, j.guard(yield)) })
}

// rank yields the vertices of each solution of a problem's model, from the best to the worst.
func (j *job) rank(p *problem, yield func(vertices []int32) bool) {
	var first Result
	var best []bool
	j.Memory.Borrow(func() { best, _ = j.solve(p, &first) })
	if first.Status != Optimal {
		return
	}
	primary, _ := slices.BinarySearch(p.Rest.Sources[:len(best)], int32(p.in.Graph.Order()))
	ranking := query.Ranking{Model: p.Rest.Model, Optimum: best, Primary: primary}
	ranking.Cost = func(selected []bool) int64 { return p.trueCost(p.lift(selected)) - p.baseCost }
	var vertices []int32
	j.InOrder(ranking, func(selected []bool, cost int64) bool {
		vertices, _, _ = p.verify(vertices[:0], p.lift(selected), p.baseCost+cost, true)
		return yield(vertices)
	})
}

// trueCost returns the cost of a selection of the vertices, with just the penalties that are due.
func (p *problem) trueCost(selected []bool) (cost int64) {
	for v, chosen := range selected {
		if chosen {
			cost += p.question.Costs[v]
		}
	}
	for _, v := range p.in.Broken(selected) {
		cost += p.question.Penalties[v]
	}
	return cost
}

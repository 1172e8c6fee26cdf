package weights

import (
	"context"
	"math/big"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/limits"
	"resdom/gosrc/solve"
)

// The questions here are about all optimal solutions, so they have no tolerance: weights
// that cannot be compared exactly are refused. Otherwise each is as in package solve.

// Count is solve.Count.
func (w *Instance) Count(
	ctx context.Context, options solve.Options,
) (count *big.Int, _ solve.Stats, _ error) {
	stats, err := w.ask(ctx, options, func(q question) (stats solve.Stats, err error) {
		count, stats, err = solve.Count(q.ctx, q.in, q.options)
		return stats, err
	})
	return count, stats, err
}

// CountBySize is solve.CountBySize.
func (w *Instance) CountBySize(
	ctx context.Context, options solve.Options,
) (counts []solve.SizeCount, _ solve.Stats, _ error) {
	stats, err := w.ask(ctx, options, func(q question) (stats solve.Stats, err error) {
		counts, stats, err = solve.CountBySize(q.ctx, q.in, q.options)
		return stats, err
	})
	return counts, stats, err
}

// Frequencies is solve.Frequencies.
func (w *Instance) Frequencies(
	ctx context.Context, options solve.Options,
) (shares []*big.Rat, _ solve.Stats, _ error) {
	stats, err := w.ask(ctx, options, func(q question) (stats solve.Stats, err error) {
		shares, stats, err = solve.Frequencies(q.ctx, q.in, q.options)
		return stats, err
	})
	return shares, stats, err
}

// List is solve.List.
func (w *Instance) List(
	ctx context.Context, options solve.Options, yield func(vertices []int32) bool,
) (solve.Stats, error) {
	return w.ask(ctx, options, func(q question) (solve.Stats, error) {
		return solve.List(q.ctx, q.in, q.options, yield)
	})
}

// Sample is solve.Sample.
func (w *Instance) Sample(
	ctx context.Context, k int, options solve.Options, yield func(vertices []int32) bool,
) (solve.Stats, error) {
	return w.ask(ctx, options, func(q question) (solve.Stats, error) {
		return solve.Sample(q.ctx, q.in, k, q.options, yield)
	})
}

// Roles is solve.Roles, but the weight and the bound in its result mean nothing.
func (w *Instance) Roles(
	ctx context.Context, options solve.Options,
) (result solve.RolesResult, _ error) {
	stats, err := w.ask(ctx, options, func(q question) (_ solve.Stats, err error) {
		result, err = solve.Roles(q.ctx, q.in, q.options)
		return result.Stats, err
	})
	if budget.Stopped(err) {
		result.Status, result.Stopped, err = solve.Unknown, err, nil
		result.Roles = slices.Repeat([]solve.Role{solve.Undecided}, w.Scaled.Graph.Order())
	}
	result.Stats = stats
	return result, err
}

// question is what package solve is asked in the end.
type question struct {
	ctx     context.Context
	in      *instance.Instance
	options solve.Options
}

// ask puts a question about an instance with small weights and the same optimal solutions.
func (w *Instance) ask(
	ctx context.Context, options solve.Options, answer func(question) (solve.Stats, error),
) (solve.Stats, error) {
	if w.wide == nil || !w.ranks() {
		w.showPlainProgress(options.Progress)
		return answer(question{ctx: ctx, in: w.Scaled, options: options})
	}
	start := time.Now()
	ctx, cancel := limits.ShareTime(ctx, &options)
	defer cancel()
	var in *instance.Instance
	err := limits.Within(ctx, options.MemoryLimit, func(memory *budget.Budget) {
		r := newRefiner(w, options, memory)
		for {
			s := r.scale(r.costs)
			w.showProgress(r, s)
			if s.exact() || !r.improve(s) {
				in = r.priced(s.values)
				return
			}
			if !r.fix(s.step) {
				break
			}
		}
		costs := r.equivalent()
		if costs == nil {
			refuse(tooFine)
		}
		in, options.Progress = r.priced(costs), nil // whose weights stand for none of the user's
	})
	if err != nil {
		return solve.NewStats(), err
	}
	stats, err := answer(question{ctx: ctx, in: in, options: options})
	stats.Seconds = time.Since(start).Seconds()
	return stats, err
}

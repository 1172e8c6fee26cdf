package weights

import (
	"context"
	"errors"
	"math/big"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/limits"
	"resdom/gosrc/solve"
)

// Result is a solve.Result whose weight and bound are exact, for the weights as given.
// Optimal may leave a gap between the two only if the instance is Tolerant.
type Result struct {
	solve.Result
	Weight, Bound *big.Rat
}

const tooFine = "the weights are too fine to tell the best solutions apart: in the unit that would, " +
	"their magnitudes add up to more than the limit of 2^62; round them to fewer digits"

// Solve is solve.Solve. It refuses weights that it cannot compare finely enough, and a proof about wide ones.
func (w *Instance) Solve(ctx context.Context, options solve.Options) (Result, error) {
	if options.Proof != nil && w.ranks() {
		var err error
		w, options.Proof, err = w.provable(*options.Proof)
		if err != nil {
			return Result{}, err
		}
	}
	if w.wide != nil && w.ranks() {
		return w.solveWide(ctx, options)
	}
	w.showPlainProgress(options.Progress)
	result, err := solve.Solve(ctx, w.Scaled, options)
	if err != nil {
		return Result{Result: result}, err
	}
	weight := w.Total(result.Selected, result.Broken)
	return Result{Result: result, Weight: weight, Bound: w.times(big.NewInt(result.Bound))}, nil
}

// ranks reports whether the objective compares weights.
func (w *Instance) ranks() bool { return w.Scaled.Objective != instance.Any }

func (w *Instance) solveWide(ctx context.Context, options solve.Options) (Result, error) {
	start := time.Now()
	ctx, cancel := limits.ShareTime(ctx, &options)
	defer cancel()
	var r *refiner
	err := limits.Within(ctx, options.MemoryLimit, func(memory *budget.Budget) {
		r = newRefiner(w, options, memory)
		for {
			s := r.scale(r.costs)
			w.showProgress(r, s)
			if !r.improve(s) || r.closed(w.Tolerant && r.resolves(s)) {
				return
			}
			if !r.fix(s.step) {
				break
			}
		}
		if !r.closed(w.Tolerant) && r.equivalent() == nil {
			refuse(tooFine)
		}
	})
	if err != nil && !budget.Stopped(err) {
		return Result{}, err
	}
	result := Result{Result: r.result, Bound: w.weightOf(r.bound)}
	result.Weight = w.Total(result.Selected, result.Broken)
	result.Stopped, result.Stats.Seconds = err, time.Since(start).Seconds()
	switch {
	case r.closed(w.Tolerant):
		result.Status, result.Stopped = solve.Optimal, nil
	case r.taken != nil:
		result.Status, result.Stats.ProvedBy = solve.Feasible, []string{}
	}
	return result, nil
}

// weightOf returns the weight that one of a refiner's costs stands for.
func (w *Instance) weightOf(cost *big.Int) *big.Rat {
	return w.times(new(big.Int).Mul(cost, big.NewInt(sign(w.Scaled.Objective))))
}

// showPlainProgress puts the progress of a run on Scaled in the given weights.
func (w *Instance) showPlainProgress(progress *solve.Progress) {
	progress.Express(func(best, bound int64) (*big.Rat, *big.Rat) {
		return w.times(big.NewInt(best)), w.times(big.NewInt(bound))
	})
}

// showProgress puts the next run's progress in the given weights.
// The best weight errs on the safe side, as the bound does.
func (w *Instance) showProgress(r *refiner, s *scale) {
	offset := new(big.Int).Set(r.offset)
	r.options.Progress.Express(func(best, bound int64) (*big.Rat, *big.Rat) {
		most, least := s.atMost(sign(w.Scaled.Objective)*best), s.atLeast(sign(w.Scaled.Objective)*bound)
		return w.weightOf(most.Add(most, offset)), w.weightOf(least.Add(least, offset))
	})
}

// provable returns the instance that a proof is to state: in the user's own numbers if those are whole and
// fit, and otherwise in multiples of them, with a note of the factor.
func (w *Instance) provable(proof solve.Proof) (*Instance, *solve.Proof, error) {
	if w.wide != nil {
		return nil, nil, &solve.InputError{Err: errors.New("a proof would be about other weights than these: " +
			"as multiples of one unit, their magnitudes add up to more than the limit of 2^62; " +
			"round them to fewer digits")}
	}
	if factor := w.unit.Num(); factor.Cmp(one) != 0 {
		items := make([]big.Int, 0, len(w.Scaled.Weights)+len(w.Scaled.Penalties))
		for _, weight := range w.Scaled.Weights {
			items = append(items, *big.NewInt(weight))
		}
		for _, penalty := range w.Scaled.Penalties {
			items = append(items, *big.NewInt(max(0, penalty)))
		}
		for i := range items {
			items[i].Mul(&items[i], factor)
		}
		if sumOfMagnitudes(items).Cmp(maxTotal) <= 0 {
			w = &Instance{Scaled: withItems(w.Scaled, narrowed(items)), unit: new(big.Rat).SetFrac(one, w.unit.Denom())}
		}
	}
	if factor := new(big.Rat).Inv(w.unit).RatString(); factor != "1" {
		proof.Note = "The objective is the weight times " + factor + "."
	}
	return w, &proof, nil
}

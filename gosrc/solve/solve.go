package solve

import (
	"context"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/reduction"
	"resdom/gosrc/internal/value"
)

// Solve finds a best solution. A time limit or a cancelled context is not an error:
// it gives Feasible or Unknown. Errors are *InputError, *LimitError, or a
// fault in resdom itself.
func Solve(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
	if err := validate(in); err != nil {
		return Result{}, err
	}
	steer, err := options.takeSteering(in)
	if err != nil {
		return Result{}, err
	}
	wanted := options.Proof
	options.Proof = nil // which run refuses, for the other questions
	files, err := openProof(in, wanted)
	if err != nil {
		return Result{}, err
	}
	defer files.Close()
	options.unhurried = files != nil // only the work can conclude its proof
	var result Result
	var sofar standby[Result]
	p := newProblem(in)
	sofar.keep(p.nothing(steer.start))
	stats, err := run(ctx, in, options, func(j *job) {
		j.Salvages, j.steering = true, steer
		if files != nil {
			j.prove(p, files, wanted, &result)
		} else {
			j.keep = sofar.keep
			j.solveOne(p, &result)
		}
		if result.Status == Infeasible {
			result.Certificate = j.certificate(in)
		}
		if result.Status == Infeasible && options.Explain {
			result.Conflict = j.reducedConflict(p, result.Certificate)
		}
	})
	if wasLeftBehind(err) {
		return lastResult(&sofar, stats, err)
	}
	result.Stats = stats
	startMeetsBound := steer.start != nil && result.Status == Feasible && result.Weight == result.Bound
	if startMeetsBound {
		result.Status = Optimal
	}
	if budget.Stopped(err) {
		result.Stopped, err = err, nil
	}
	if err != nil {
		return Result{Stats: stats}, err
	}
	return result, nil
}

// solve fills in the result, even if the run is stopped, and returns the model's solution with the instance's cost.
// A problem whose rows cannot all be stated gets no model.
func (j *job) solve(p *problem, result *Result) (best []bool, cost int64) {
	if !reduction.Stated(p.in) {
		j.solveOne(p, result)
		return nil, 0
	}
	*result = p.nothing(j.start)() // if it is stopped this early
	if j.start == nil {
		j.startRoughly(p.in, result)
	}
	if !j.compile(p) {
		*result = Result{Status: Infeasible}
		j.keepResult(*result)
		return nil, 0
	}
	j.Narrow = func(share float64, cost, bound int64) { j.progress.narrow(share, p.bound(cost), p.bound(bound)) }
	j.keepStandbys(p, *result)
	j.Enough = func(known engine.Record) bool { return j.closeEnough(p, known, *result) }
	record := engine.Blank
	if j.Proof == nil {
		record = j.firstRecord(p)
	}
	if j.floor != nil && p.ranked() {
		record.Bound = *j.floor/p.unit - p.baseCost
	}
	defer func() {
		*result = p.result(record, *result)
		if record.Best != nil {
			cost = p.baseCost + record.Cost
		}
		j.keepResult(*result)
	}()
	j.Best(p.Rest.Model, &record)
	return record.Best, cost
}

// Sizes returns every size that has a solution, ascending, whatever the objective. If the run is cut short,
// the error is context.DeadlineExceeded or context.Canceled.
func Sizes(ctx context.Context, in *instance.Instance, options Options) ([]int, Stats, error) {
	if err := validate(in); err != nil {
		return nil, Stats{}, err
	}
	sizes := []int{}
	stats, err := run(ctx, in, options, func(j *job) {
		if !reduction.Stated(in) {
			sizes = j.sizesLazily(in.Narrowed())
			return
		}
		p := newProblem(in.WithObjective(instance.Any))
		total := j.all(p, value.Uncounted, true, false).Total()
		for size := range p.cells(total) {
			sizes = append(sizes, size)
		}
		slices.Sort(sizes)
	})
	if err != nil {
		return nil, stats, err
	}
	return sizes, stats, nil
}

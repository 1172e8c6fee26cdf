package solve

import (
	"errors"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/query"
)

// result puts a record of the model in the instance's terms. Where that is not proved, an earlier solution stays if it
// is better.
func (p *problem) result(record engine.Record, earlier Result) Result {
	result := Result{Status: Unknown, Bound: p.bound(record.Bound)}
	if record.Best != nil {
		result.Status = Feasible
		selected, cost := p.lift(record.Best), p.baseCost+record.Cost
		result.Selected, result.Weight, result.Broken = p.verify([]int32{}, selected, cost, record.Proved())
	}
	switch {
	case record.Proved() && record.Best == nil:
		result.Status = Infeasible
	case record.Proved():
		result.Status, result.Bound = Optimal, result.Weight
	case earlier.Status == Feasible && (record.Best == nil || p.better(earlier.Weight, result.Weight)):
		earlier.Bound = result.Bound
		return earlier
	}
	return result
}

// startRoughly gives the result a first solution, if a stop might otherwise find the run without one.
func (j *job) startRoughly(in *instance.Instance, result *Result) {
	if stoppable := j.Memory.Context().Done() != nil; !stoppable || !j.Salvages {
		return
	}
	hurried := j.Leeway(float64(in.Graph.Order()+in.Graph.Size())) <= 0
	selected := j.RoughStart(in, hurried)
	if selected == nil {
		return
	}
	result.adopt(in, selected)
	j.Stats.FoundBy = []string{engine.GreedyName}
	j.keepResult(*result)
}

// adopt makes a checked selection the result's solution.
func (r *Result) adopt(in *instance.Instance, selected []bool) {
	r.Status, r.Broken = Feasible, in.Broken(selected)
	r.Selected = slices.DeleteFunc(model.Indices(len(selected)), func(v int32) bool { return !selected[v] })
	_, r.Weight = in.Measure(selected)
	r.Weight += in.Fine(r.Broken)
}

// better reports whether the objective prefers one weight to another.
func (p *problem) better(weight, than int64) bool {
	return p.unit > 0 && weight < than || p.unit < 0 && weight > than
}

// nothing returns the way to the result of a run that has not begun. The start may be nil.
func (p *problem) nothing(start []bool) func() Result {
	blank := *p // which compile does not change
	return func() Result {
		result := Result{Status: Unknown, Bound: blank.bound(engine.Blank.Bound)}
		if start != nil {
			result.adopt(blank.in, start)
		}
		return result
	}
}

// keepResult puts a result by, for a caller that does not wait.
func (j *job) keepResult(result Result) {
	if j.keep != nil && !j.awaited {
		result.Stats = j.Stats.Clone()
		j.keep(func() Result { return result })
	}
}

// keepStandbys does the same for all that the portfolio finds on a compiled problem.
func (j *job) keepStandbys(p *problem, earlier Result) {
	if j.keep == nil || j.awaited {
		return
	}
	apart := *p
	apart.lifted, apart.read, apart.verifier = nil, nil, nil // the scratch space, which the work goes on using
	j.Keep = func(s *query.Standby) {
		j.keep(func() Result {
			record, stats := s.Answer()
			result := apart.result(record, earlier)
			result.Stats = stats
			return result
		})
	}
}

// lastResult returns what a run had put by when it was left behind. stats and stop are what run has returned.
func lastResult(sofar *standby[Result], stats Stats, stop error) (Result, error) {
	result, err := sofar.take()
	if err != nil {
		return Result{Stats: stats}, err
	}
	if result.Stats.Method == "" {
		result.Stats = stats
	}
	result.Stats.Seconds, result.Stats.Width = stats.Seconds, max(result.Stats.Width, stats.Width)
	result.Stopped = errors.Unwrap(stop)
	return result, nil
}

package solve

import (
	"math"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// errUnsteerable refuses a gap or a start for any question but Solve's.
var errUnsteerable = badInput("a gap and a start steer the search for one best solution, and no other question")

// steering is what Options.Gap and Options.Start ask of a solve.
type steering struct {
	gap   float64
	start []bool // a solution, or nil

	givesUp func() bool // if set, is asked after each step
	floor   *int64      // if set, no solution's weight is better, and it is a multiple of the unit
}

// takeSteering checks the options that only Solve takes, and clears them.
func (o *Options) takeSteering(in *instance.Instance) (s steering, err error) {
	gap, start := o.Gap, o.Start
	o.Gap, o.Start = 0, nil
	if !(gap >= 0) || math.IsInf(gap, 0) {
		return s, badInput("the gap must be a share of the weight, such as 0.01, and not %v", gap)
	}
	gap = min(gap, 1) // past which a better solution could be further from the bound, for its weight
	if start == nil {
		return steering{gap: gap}, nil
	}
	selected := make([]bool, in.Graph.Order())
	for _, v := range start {
		if v < 0 || int(v) >= len(selected) {
			return s, badInput("the start names index %d, but the graph has %d vertices", v, len(selected))
		}
		selected[v] = true
	}
	if broken := in.Violations(selected, 1); len(broken) > 0 {
		return s, &InputError{Err: &StartError{Violation: broken[0]}}
	}
	return steering{gap: gap, start: selected}, nil
}

// StartError is the cause of an *InputError if Options.Start is no solution.
type StartError struct{ instance.Violation }

func (e *StartError) Error() string { return "the start is no solution: " + e.Violation.String() }

// firstRecord returns what the engines know of a compiled problem before they begin: the start, if there is one and
// the model has no variables of its own.
func (s *steering) firstRecord(p *problem) engine.Record {
	if s.start == nil || len(p.Costs) != len(s.start) {
		return engine.Blank
	}
	variables := p.Vertices(s.start, nil) // which is its own inverse
	selected := make([]bool, p.Rest.Variables())
	for v := range selected {
		selected[v] = variables[p.Rest.Sources[v]]
	}
	return engine.Record{Best: selected, Cost: p.Rest.Cost(selected), Bound: engine.Blank.Bound}
}

// closeEnough reports whether a record, or an earlier result, is within the gap of the record's bound.
// A solve that may give up is asked instead.
func (s *steering) closeEnough(p *problem, record engine.Record, earlier Result) bool {
	within := func(weight int64) bool {
		distance := math.Abs(float64(weight) - float64(p.bound(record.Bound)))
		return distance <= s.gap*math.Abs(float64(weight))
	}
	if s.givesUp != nil {
		return s.givesUp()
	}
	if s.gap == 0 || !p.ranked() {
		return false
	}
	startWillDo := s.start != nil && within(earlier.Weight)
	return startWillDo || record.Cost != model.Unsolved && within(p.bound(record.Cost))
}

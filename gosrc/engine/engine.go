// Package engine is the contract between the portfolio and the ways to solve a model. Each way is
// a package below this one. No engine imports another, and none decides when it runs.
//
// An engine counts its work through Task.Spend, where it may be paused. So time is shared among
// engines without the clock, and the outcome does not depend on the number of threads.
//
// An engine may unwind through package budget: when memory or work runs out, or the run is stopped.
package engine

import (
	"math"

	"resdom/gosrc/internal/value"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// Work is an estimate of nanoseconds on one thread.
type Work = float64

// Unlimited is the work of an engine that cannot tell how long it will take, and the allowance that never runs out.
var Unlimited = Work(math.Inf(1))

// Engine is one way to solve a model.
type Engine struct {
	Name    string // in statistics, and of its switch
	Purpose string // a sentence for the table of parameters

	// Bid says what the engine would do for a task, or returns false if it does not suit it. It may
	// plan, for a time that is small beside Task.Allowance, which is then what some other way takes.
	Bid func(t *Task) (Bid, bool)
}

// Bid is an engine's offer.
type Bid struct {
	Work     Work
	AtMost   bool // Work is an upper bound, and may be far too high
	Complete bool // given time and memory, Run finishes the task
	Run      func()

	// Branches, if set, returns up to k variables whose fixing would lessen the work most.
	Branches func(k int) []int32
}

// Search returns the Bid function of an engine that cannot estimate its work, and seeks one best
// solution of the models that suits accepts. A nil suits accepts all.
func Search(complete bool, suits func(*model.Model) bool, run func(*Task)) func(*Task) (Bid, bool) {
	return func(t *Task) (Bid, bool) {
		return Bid{Work: Unlimited, Complete: complete, Run: func() { run(t) }}, !t.All && (suits == nil || suits(t.Model))
	}
}

// Greedy returns an engine that builds a first solution. There is one for each kind of model, and they share a switch.
func Greedy(bid func(*Task) (Bid, bool)) Engine {
	return Engine{Name: "greedy", Purpose: "A first solution is built greedily, in near-linear time.", Bid: bid}
}

// Query says what is wanted of a model. The zero Query wants one best solution.
type Query struct {
	All    bool       // a value over all solutions is wanted
	Kind   value.Kind // of that value; it records sizes if the model is Sized, and then only that size need be right
	Traced bool       // solutions will be read off the value

	Patience Work // if positive, there is another way, which is taken unless this much work seems enough
}

// Setting is what all tasks of a run share.
type Setting struct {
	Params *params.Values
	Seed   uint64
	Logf   func(format string, args ...any) // never nil

	// Ranks, if the user gave a decomposition, is each vertex's place in its order of elimination. No other may then
	// be used. One more entry, the last place, is for a row that comes from no vertex.
	Ranks      []int32
	RanksWidth int // of that decomposition

	// Subsolver, if set, is the engine behind Task.Solve.
	Subsolver *Engine
}

// Record is what is known about a model's least cost.
type Record struct {
	Best  []bool // nil if no solution is known; never changed in place
	Cost  int64  // of Best; without one, a cost that is to be beaten, or model.Unsolved
	Bound int64  // no solution costs less
}

// Blank is the record of a model about which nothing is known.
var Blank = Record{Cost: model.Unsolved, Bound: math.MinInt64}

// Proved reports whether nothing beats the record.
func (r *Record) Proved() bool { return r.Bound >= r.Cost }

// Merge takes in what another record of the same model knows.
func (r *Record) Merge(other Record) {
	if other.Cost < r.Cost {
		r.Best, r.Cost = other.Best, other.Cost
	}
	r.Bound = max(r.Bound, other.Bound)
}

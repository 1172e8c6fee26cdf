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

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Work is an estimate of nanoseconds on one thread.
type Work = float64

// Unlimited is the work of an engine that cannot tell how long it will take, and the allowance that never runs out.
var Unlimited = Work(math.Inf(1))

// Hopeless is a day of work. Nothing is begun that is known to need more, unless the user insists on its method.
const Hopeless = 8.64e13

// Family is the kind of algorithm that an engine is.
type Family uint8

const (
	Search    Family = iota // a tree search or clause learning
	Tables                  // dynamic programming
	Algebra                 // works on the solutions of equations
	Heuristic               // finds solutions, and proves next to nothing
	Trivial                 // recognises an answer that needs no work
)

// Engine is one way to solve a model. It says what it is, and the portfolio's policy says when it runs.
type Engine struct {
	Name    string // in statistics, and of its switch
	Purpose string // a sentence for the table of parameters
	Family  Family

	Complete     bool // given time and memory, it finishes its task
	WritesProofs bool // it gives its reasons to Task.Proof
	Climbs       bool // its own bound rises until it finishes, and so tells of its progress

	Knows model.Global            // the global constraint that it can take, beside none
	Takes func(*model.Model) bool // the models on which it is correct, or nil for all; never whether it is quick

	// Bid says what the engine would do for a task, or returns false if its planning finds no way. It may
	// plan for a time that is small beside Task.Allowance, which is then what some other way takes.
	Bid func(t *Task) (Bid, bool)
}

// Accepts reports whether the engine may be given a model.
func (e *Engine) Accepts(m *model.Model) bool {
	known := m.Global() == model.Local || m.Global() == e.Knows
	return known && (e.Takes == nil || e.Takes(m))
}

// Bid is an engine's offer.
type Bid struct {
	Work   Work
	AtMost bool // Work is an upper bound, and may be far too high
	Run    func()

	// Branches, if set, returns up to k variables whose fixing would lessen the work most.
	Branches func(k int) []int32
}

// Unplanned returns the Bid function of an engine that cannot estimate its work.
func Unplanned(run func(*Task)) func(*Task) (Bid, bool) {
	return func(t *Task) (Bid, bool) { return Bid{Work: Unlimited, Run: func() { run(t) }}, true }
}

// GreedyName is that of the engines that build a first solution. There is one for each kind of model.
const GreedyName = "greedy"

// Greedy returns such an engine, for the models that it takes and the global constraint that it knows.
func Greedy(takes func(*model.Model) bool, knows model.Global, run func(*Task)) Engine {
	return Engine{
		Name: GreedyName, Purpose: "A first solution is built greedily, in near-linear time.",
		Family: Heuristic, Takes: takes, Knows: knows, Bid: Unplanned(run),
	}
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

	Piece Piece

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

// Below returns the record that asks only for solutions which cost less than a limit.
func Below(limit int64) Record { return Record{Cost: limit, Bound: Blank.Bound} }

// Proved reports whether nothing beats the record.
func (r *Record) Proved() bool { return r.Bound >= r.Cost }

// Merge takes in what another record of the same model knows.
func (r *Record) Merge(other Record) {
	if other.Cost < r.Cost {
		r.Best, r.Cost = other.Best, other.Cost
	}
	r.Bound = max(r.Bound, other.Bound)
}

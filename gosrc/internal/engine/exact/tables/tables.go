// Package tables runs the paper's dynamic program, package dp, on a tree decomposition of a model.
// The row for a size is not in the decomposition: the tables keep a value for each size instead.
package tables

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Engine plans for a time that suits its allowance, and runs once.
var Engine = engine.Engine{
	Name:     "tables",
	Purpose:  "The dynamic program on a tree decomposition.",
	Family:   engine.Tables,
	Complete: true,
	Bid:      bid,
}

func bid(t *engine.Task) (engine.Bid, bool) {
	pricing := t.Pricing()
	p := newPlan(t, t.Model.WithoutSize(), pricing.Kind)
	offer := engine.Bid{
		Work:     p.Work(),
		AtMost:   true,
		Branches: p.Bottlenecks,
		Run:      func() { solve(t, p, &pricing) },
	}
	if !t.Model.Eliminated { // on equations the rival bids are tables too, whose values weigh as much
		offer.Work *= pricing.Kind.Heft()
	}
	if !p.Fits() {
		offer.Work = engine.Unlimited
	}
	return offer, true
}

// solve finishes the task by a plan.
func solve(t *engine.Task, p plan, pricing *engine.Pricing) {
	hasCostToBeat := t.All && t.Cost != model.Unsolved
	if hasCostToBeat && t.Multipliers == nil && p.Work() > workForSize(t) {
		t.Memory.Borrow(func() { t.Multipliers = multipliers(t) })
	}
	found := fill(t, p, pricing)
	t.Finish(found)
	if filled, whole := found.(*dp.Tables); whole && !t.Traced { // so that the next subproblem can reuse its arrays
		filled.Free()
		p.Free(t.Memory)
	}
}

// multipliers returns Lagrange multipliers for the rows, by which states that cannot beat the record are dropped.
func multipliers(t *engine.Task) []float64 {
	node, scope := lp.NewNode(t, t.Model)
	scope, ok := node.Tighten(scope)
	if !ok {
		return nil
	}
	node.Bound(scope, t.Cost, t.Params.Int(params.BranchRootSteps))
	return node.Multipliers[:len(t.Model.Rows)]
}

// run fills a plan's tables.
func run(t *engine.Task, fill func(dp.Options) *dp.Tables, pricing *engine.Pricing, traced bool) (filled *dp.Tables) {
	options := dp.Options{
		Kind:     pricing.Kind,
		Prices:   pricing.Prices,
		Traced:   traced,
		Repeated: traced && pricing.Kind.Count != value.Uncounted,
		Ceiling:  ceiling(t, pricing),
		Memory:   t.Memory,
		Progress: t.Progress,
	}
	// Counting each step costs the threads some of their freedom, so it is done only where the run may have to stop.
	if t.Allowance < engine.Unlimited || t.TakesTurns() {
		options.Spend, options.Foresee = t.Spend, t.Foresee
	}
	t.Threaded(func(threads int) {
		options.Threads = threads
		filled = fill(options)
	})
	t.States = max(t.States, filled.States())
	t.Logf("tables: %d states in the largest, %d joins by transform", filled.States(), filled.Transforms())
	return filled
}

// ceiling returns the greatest price that beats the record, with the multipliers in the same unit.
// It returns nil if no state could be dropped by it.
func ceiling(t *engine.Task, pricing *engine.Pricing) *dp.Ceiling {
	hasCostToBeat := t.Cost != model.Unsolved && t.Cost > pricing.Least
	leastCostOnly := pricing.Kind.MaxCost > 0 && !pricing.Kind.BySize
	if t.Multipliers == nil || !hasCostToBeat || !leastCostOnly {
		return nil
	}
	c := &dp.Ceiling{Cost: uint64(t.Cost-1-pricing.Least) / uint64(pricing.Unit)}
	for _, multiplier := range t.Multipliers {
		c.Multipliers = append(c.Multipliers, multiplier/float64(pricing.Unit))
	}
	return c
}

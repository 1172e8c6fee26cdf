// Package tables runs the paper's dynamic program, package dp, on a tree decomposition of a model.
// The row for a size is not in the decomposition: the tables keep a value for each size instead.
package tables

import (
	"cmp"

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

// Bounded tries the tables with ever more work. Each try has a better decomposition, and a better
// solution to prune by, than the last.
var Bounded = engine.Engine{
	Name:    "bounded-tables",
	Purpose: "Tables that are tried with growing work, and drop what a Lagrangian bound rules out.",
	Family:  engine.Tables,
	Bid:     engine.Unplanned(retry),
}

// The most variables that are fixed in every way to make tables fit in memory.
const mostFixed = 10

func bid(t *engine.Task) (engine.Bid, bool) {
	pricing := t.Pricing()
	p := newPlan(t, t.Model.WithoutSize(), pricing.Kind)
	offer := engine.Bid{Work: p.Work(), AtMost: true, Branches: p.Bottlenecks, Run: func() {
		if t.All && t.Cost != model.Unsolved && t.Multipliers == nil && p.Work() > t.Params.Of(params.BoundedFirstEach)*t.Model.Extent() {
			t.Memory.Borrow(func() { t.Multipliers = multipliers(t) })
		}
		found := fill(t, p, &pricing, mostFixed)
		t.Finish(found)
		if filled, whole := found.(*dp.Tables); whole && !t.Traced { // so that the next subproblem can reuse its arrays
			filled.Free()
			p.Free(t.Memory)
		}
	}}
	if !t.Model.Eliminated { // where the rival bids are of the same kind
		offer.Work *= pricing.Kind.Heft()
	}
	if !p.Fits() {
		offer.Work = engine.Unlimited
	}
	return offer, true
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
	kind := pricing.Kind
	options := dp.Options{
		Kind: kind, Prices: pricing.Prices, Traced: traced, Repeated: traced && kind.Count != value.Uncounted,
		Memory: t.Memory, Progress: t.Progress,
	}
	if t.Allowance < engine.Unlimited || t.TakesTurns() { // counting each step costs the threads some of their freedom
		options.Spend, options.Foresee = t.Spend, t.Foresee
	}
	if t.Multipliers != nil && t.Cost != model.Unsolved && t.Cost > pricing.Least && kind.MaxCost > 0 && !kind.BySize {
		options.Ceiling = &dp.Ceiling{Cost: uint64(t.Cost-1-pricing.Least) / uint64(pricing.Unit)}
		for _, multiplier := range t.Multipliers {
			options.Ceiling.Multipliers = append(options.Ceiling.Multipliers, multiplier/float64(pricing.Unit))
		}
	}
	t.Threaded(func(threads int) {
		options.Threads = threads
		filled = fill(options)
	})
	t.States = max(t.States, filled.States())
	t.Logf("tables: %d states in the largest, %d joins by transform", filled.States(), filled.Transforms())
	return filled
}

const (
	// The work of the first try under a bound.
	boundedFirst = 2e7
	// Each try has this many times the work of the last, so failed ones cost little in all.
	boundedGrowth = 4.0
)

func retry(t *engine.Task) {
	tuned := t.Params.Of
	work := boundedFirst + tuned(params.BoundedFirstEach)*t.Model.Extent()
	for ; !t.Done() && work < engine.Hopeless; work *= boundedGrowth {
		if t.All {
			tryAll(t, work)
			continue
		}
		t.Memory.Borrow(func() { tryBelowRecord(t, work) })
	}
}

// A try may take this many times its work, for as long as it seems about to finish by then.
const boundedReach = 10.0

// tryAll tries the tables on a query about all solutions.
func tryAll(t *engine.Task, work engine.Work) {
	t.Allowance, t.Reach = t.Spent+work, t.Spent+boundedReach*work
	_ = t.Try(func() { // the next try has more work, and a better plan
		offer, _ := bid(t)
		t.Foresee(offer.Work)
		offer.Run()
	})
	t.Allowance, t.Forecast = engine.Unlimited, cmp.Or(t.Forecast, engine.Unlimited)
}

// Subgradient steps before each try.
const boundedSteps = 600

// tryBelowRecord fixes the variables that the bound decides for any better solution, and tries the tables on the rest.
func tryBelowRecord(t *engine.Task, work engine.Work) {
	steps := boundedSteps
	if t.Spent == 0 && t.Forecast > 0 { // the tables are known to be near enough without a good bound
		steps /= 10
	}
	node, scope := lp.NewNode(t, t.Model)
	scope, open := node.RaiseRoot(scope, steps)
	below := t.Cost
	if open {
		_, open = node.Reduce(scope, &below, steps/10)
	}
	if !open {
		t.Raise(below)
		return
	}
	rest := t.Model.Restrict(node.Trail.Choices(t.Model.Variables()))
	sub := engine.Subproblem{Model: rest.Model, Below: node.Room(below), Reach: boundedReach * work}
	for _, row := range rest.Sources {
		sub.Multipliers = append(sub.Multipliers, node.Multipliers[row]*float64(model.Bit(node.Binding[row])))
	}
	selected, done, _ := t.Solve(sub, work)
	t.Forecast = cmp.Or(t.Forecast, engine.Unlimited) // if no plan was found
	if selected != nil {
		whole := node.Selection(nil)
		rest.Lift(selected, whole)
		t.Offer(whole, t.Model.Cost(whole))
	}
	if done {
		t.Prove() // the record is no worse than below, or than the best solution under it
	}
}

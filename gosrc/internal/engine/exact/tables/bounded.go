package tables

import (
	"cmp"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Bounded tries the tables with ever more work. Each try has a better decomposition, and a better
// solution to prune by, than the last.
var Bounded = engine.Engine{
	Name:    "bounded-tables",
	Purpose: "Tables that are tried with growing work, and drop what a Lagrangian bound rules out.",
	Family:  engine.Tables,
	Bid:     engine.Unplanned(retry),
}

const (
	firstTryWork = 2e7  // of any model; a large one gets more
	tryGrowth    = 4.0  // each try has this many times the work of the last, so failed ones cost little in all
	tryReach     = 10.0 // a try may take this many times its work, for as long as it seems about to finish by then
	boundSteps   = 600  // of the subgradient method, before each try
)

// workForSize is the part of the first try's work that grows with the model.
func workForSize(t *engine.Task) engine.Work {
	return t.Params.Of(params.BoundedFirstEach) * t.Model.Extent()
}

func retry(t *engine.Task) {
	for work := firstTryWork + workForSize(t); !t.Done() && work < engine.Hopeless; work *= tryGrowth {
		try := func() { t.Memory.Borrow(func() { tryBelowRecord(t, work) }) }
		switch {
		case t.All:
			tryAll(t, work)
		case t.Spent > 0 && t.Forecast-t.Spent < tryReach*work:
			t.Sprint(try)
		default:
			try()
		}
	}
}

// tryAll tries the tables on a query about all solutions.
func tryAll(t *engine.Task, work engine.Work) {
	t.Allowance = t.Spent + work
	t.Reach = t.Spent + tryReach*work
	_ = t.Try(func() { // the next try has more work, and a better plan
		offer, _ := bid(t)
		t.Foresee(offer.Work)
		offer.Run()
	})
	t.Allowance = engine.Unlimited
	t.Forecast = cmp.Or(t.Forecast, engine.Unlimited)
}

// tryBelowRecord fixes the variables that the bound decides for any better solution,
// and tries the tables on the rest.
func tryBelowRecord(t *engine.Task, work engine.Work) {
	steps := boundSteps
	if t.Spent == 0 && t.Forecast > 0 { // the tables are known to be near enough without a good bound
		steps /= 10
	}
	node, scope := lp.NewNode(t, t.Model)
	scope, open := node.RaiseRoot(scope, steps)
	below := t.Cost
	if open {
		_, open = node.Reduce(scope, &below, steps/10)
	}
	if !open { // the bound alone rules out every cost below that
		t.Raise(below)
		return
	}
	rest := t.Model.Restrict(node.Trail.Choices(t.Model.Variables()))
	sub := engine.Subproblem{Model: rest.Model, Below: node.Room(below), Reach: tryReach * work}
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

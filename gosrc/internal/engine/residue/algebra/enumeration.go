package algebra

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
)

// Checks cut an enumeration's branches off, but structure may keep them from cutting as well as random ones would.
// So where there is a race, the enumeration runs alone only on a bid that counts on no cut, and otherwise takes turns.
var (
	// Enumeration bids what it is likely to need.
	Enumeration = enumeration(true, bidLikelyWork)
	// SureEnumeration bids what it needs if no branch is cut off.
	SureEnumeration = enumeration(true, bidMostWork)
	// RacingEnumeration takes turns, if it is likely to finish within its allowance.
	RacingEnumeration = enumeration(false, bidTurns)
)

func enumeration(complete bool, bid func(*engine.Task) (engine.Bid, bool)) engine.Engine {
	return engine.Engine{
		Name:     "enumeration",
		Purpose:  "Backtracks over the free variables of a small part.",
		Family:   engine.Algebra,
		Complete: complete,
		Takes:    eliminated,
		Bid:      bid,
	}
}

func bidLikelyWork(t *engine.Task) (engine.Bid, bool) {
	e := planEnumeration(t)
	return enumerationBid(t, e, likelyWork(e)), true
}

func bidMostWork(t *engine.Task) (engine.Bid, bool) {
	e := planEnumeration(t)
	return enumerationBid(t, e, e.Work), true
}

func bidTurns(t *engine.Task) (engine.Bid, bool) {
	e := planEnumeration(t)
	t.Foresee(likelyWork(e))
	return enumerationBid(t, e, engine.Unlimited), likelyWork(e) <= t.Allowance
}

func planEnumeration(t *engine.Task) *linear.Enumeration {
	return linear.NewPart(t.Model, t.Memory).Enumeration(t.Memory)
}

func likelyWork(e *linear.Enumeration) engine.Work {
	const doubt = 1000 // real checks are taken to prune this many times worse than random ones
	return min(e.Work, doubt*e.Likely)
}

func enumerationBid(t *engine.Task, e *linear.Enumeration, work engine.Work) engine.Bid {
	return engine.Bid{
		Work: work, AtMost: true,
		Branches: func(int) []int32 { return e.Branches() },
		Run:      func() { enumerate(t, e) },
	}
}

func enumerate(t *engine.Task, e *linear.Enumeration) {
	pricing := t.Pricing()
	if t.TakesTurns() {
		e.Spend = func(work float64) {
			if t.Spent > t.Forecast { // the guess was wrong
				t.Forecast = engine.Unlimited
			}
			t.Spend(work)
		}
	}
	t.Threaded(func(threads int) {
		t.Finish(e.Run(pricing.Kind, pricing.Prices, linear.Resources{Memory: t.Memory, Threads: threads}))
	})
}

package algebra

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
)

// Checks cut an enumeration's branches off, but structure may keep them from cutting as well as random ones would.
// So where there is a race, the enumeration runs alone only on a bid that counts on no cut, and otherwise takes turns.
var (
	Enumeration     = enumeration(true, func(t *engine.Task, e *linear.Enumeration) (engine.Work, bool) { return likelyWork(t, e), true })
	SureEnumeration = enumeration(true, func(_ *engine.Task, e *linear.Enumeration) (engine.Work, bool) { return e.Work, true })

	RacingEnumeration = enumeration(false, func(t *engine.Task, e *linear.Enumeration) (engine.Work, bool) {
		t.Foresee(likelyWork(t, e))
		return engine.Unlimited, likelyWork(t, e) <= t.Allowance
	})
)

// How many times worse than random ones real checks are taken to prune.
const enumerationDoubt = 1000.0

func likelyWork(t *engine.Task, e *linear.Enumeration) engine.Work {
	return min(e.Work, enumerationDoubt*e.Likely)
}

func enumeration(complete bool, estimate func(*engine.Task, *linear.Enumeration) (work engine.Work, suits bool)) engine.Engine {
	bid := func(t *engine.Task) (engine.Bid, bool) {
		e := linear.NewPart(t.Model, t.Memory).Enumeration(t.Memory)
		work, suits := estimate(t, e)
		return engine.Bid{
			Work: work, AtMost: true,
			Branches: func(int) []int32 { return e.Branches() },
			Run: func() {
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
			},
		}, suits
	}
	return engine.Engine{
		Name:     "enumeration",
		Purpose:  "Backtracks over the free variables of a small part.",
		Family:   engine.Algebra,
		Complete: complete,
		Takes:    eliminated,
		Bid:      bid,
	}
}

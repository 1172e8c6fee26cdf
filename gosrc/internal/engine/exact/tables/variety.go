package tables

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/value"
)

// Variety reports, for each variable of a model without a size, whether it is selected in some of the cheapest
// solutions and not in others. It takes one pass up the tables and one down, and unwinds if the allowance is too small.
func Variety(t *engine.Task) (varied []bool) {
	pricing := engine.NewPricing(t.Model.Costs, 1)
	pricing.Kind.Count = value.Capped
	p := newPlan(t, t.Model, pricing.Kind)
	if !p.Fits() {
		budget.Abort(engine.ErrOutOfWork)
	}
	filled := run(t, p.Run, &pricing, true)
	return filled.Variety(t.Spend)
}

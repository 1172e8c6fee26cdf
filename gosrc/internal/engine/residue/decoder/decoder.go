// Package decoder runs the decoder of package paritylp on a model mod 2.
package decoder

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/paritylp"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
)

// Engine suits equations of which the cheapest selection breaks only a few. It may give up.
var Engine = engine.Engine{
	Name:    paritylp.Name,
	Purpose: "Decodes mod 2 by a linear program that grows around the unsatisfied checks.",
	Family:  engine.Search,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	large := func(cost int64) bool { return max(cost, -cost) >= 1<<paritylp.ExactBits }
	return m.Traits().Residue && m.Traits().Modulus == 2 && !slices.ContainsFunc(m.Costs, large)
}

func run(t *engine.Task) {
	g := tanner.New(t.Model, t.Memory)
	t.Spend(15 * g.Size())
	satisfied := func(check int32) bool { return g.Syndrome[check] == 0 }
	answer := paritylp.New(g, t.Memory).Solve(paritylp.Query{
		Defects: slices.DeleteFunc(model.Indices(len(g.Checks)), satisfied),
		Below: func() int64 {
			if t.Cost == model.Unsolved {
				return t.Cost
			}
			return t.Cost - g.Base
		},
		Spend: func(work float64) bool {
			t.Spend(work)
			return !t.Proved()
		},
		Offer: func(word []int32) { t.Offer(g.Selection(word), g.Base+g.Cost(word)) },
		Raise: func(bound int64) { t.Raise(g.Base + bound) },
	})
	if answer.Finished {
		t.Prove()
	}
}

package cdcl

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Formula suits the models that state a model.Formula, and solves that with half the variables and no costs.
var Formula = engine.Engine{
	Name:    "formula",
	Purpose: "Clause learning decides the formula that a hitting set states.",
	Family:  engine.Search,
	Takes:   func(m *model.Model) bool { return m.Formula() != nil },
	Bid:     engine.Unplanned(decide),
}

func decide(t *engine.Task) {
	m, f, s := t.Model, t.Model.Formula(), newSAT(t)
	s.witness = nil // the formula's variables are not the model's
	for range f.Variables {
		s.newLiteral()
	}
	least := int64(f.Variables) * m.Costs[0]
	t.Raise(least)
	for _, clause := range f.Clauses {
		s.add(clause...)
		s.spend()
	}
	switch result, _ := s.solve(nil, effort{conflicts: math.MaxInt64, decisions: math.MaxInt}); result {
	case contradicted:
		t.Raise(least + m.Costs[0])
	case satisfied:
		t.Offer(f.Solution(m, func(l model.Lit) bool { return s.trail.Values[l] == propagate.True }), least)
	}
}

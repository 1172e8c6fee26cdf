package cdcl

import (
	"math"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/model"
)

// Formula suits a hitting set whose variables fall into pairs that must each be hit. A solution has one of each pair or more, and
// exactly one if a formula is satisfiable: that with a variable for each pair, whose two members are its literals.
var Formula = engine.Engine{
	Name: "formula", Purpose: "Decides whether one variable of each pair is enough, where a hitting set states a formula.",
	Bid: func(t *engine.Task) (engine.Bid, bool) {
		literals := pairUp(t.Model)
		return engine.Bid{Work: engine.Unlimited, Run: func() { decide(t, literals) }}, !t.All && literals != nil
	},
}

// pairUp returns each variable's literal in the formula, or nil. A few variables may be in no pair, and have none.
func pairUp(m *model.Model) []model.Lit {
	const mostUnpaired = 0.01
	if m.Variables() == 0 || !m.Traits().Covering || !m.Clausal() || m.Costs[0] <= 0 || slices.Min(m.Costs) != slices.Max(m.Costs) {
		return nil
	}
	literals, next := slices.Repeat([]model.Lit{unpaired}, m.Variables()), model.Lit(0)
	for i := range m.Rows {
		if row := &m.Rows[i]; len(row.Terms) <= 2 && row.Demand(false) == 1 {
			if pair := slices.Collect(row.Clause); len(pair) == 2 && literals[pair[0]] == unpaired && literals[pair[1]] == unpaired {
				literals[pair[0]], literals[pair[1]], next = next, next.Not(), next+2
			}
		}
	}
	if float64(next) < (1-mostUnpaired)*float64(len(literals)) {
		return nil
	}
	return literals
}

const unpaired = -1

func decide(t *engine.Task, literals []model.Lit) {
	m, s := t.Model, newSAT(t)
	s.apart, s.witness = true, nil
	pairs := int64(slices.Max(literals))/2 + 1
	for range pairs {
		s.newLiteral()
	}
	t.Raise(pairs * m.Costs[0])
	for i := range m.Rows {
		var clause []model.Lit
		holds := m.Rows[i].Demand(false) == 0
		for v := range m.Rows[i].Clause {
			if l := literals[v]; l != unpaired {
				clause, holds = append(clause, l), holds || slices.Contains(clause, l.Not())
			}
		}
		if !holds {
			s.add(clause...)
		}
		s.spend()
	}
	switch result, _ := s.solve(nil, effort{conflicts: math.MaxInt64, decisions: math.MaxInt}); result {
	case contradicted:
		t.Raise((pairs + 1) * m.Costs[0])
	case satisfied:
		selected := make([]bool, len(literals))
		for v, l := range literals {
			selected[v] = l != unpaired && s.trail.Selected(l.Variable()) == l.Positive()
		}
		t.Offer(selected, m.Cost(selected))
	}
}

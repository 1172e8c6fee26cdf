package model

import (
	"slices"

	"resdom/gosrc/instance"
)

// Packing reports whether the row asks for at most some of its variables, and for no fewer
// if its gate is unselected. Unselecting a variable then never breaks it.
func (r *Row) Packing() bool {
	downward := func(s *Set) bool { return !s.Empty() && s.Covers(0, s.High) }
	return downward(&r.Allowed[0]) && downward(&r.Allowed[1]) && r.Allowed[1].High <= r.Allowed[0].High && r.Unit()
}

// IsClause reports whether the row asks for one of some variables, or for nothing.
func (r *Row) IsClause() bool { return r.Covering() && r.Demand(false) <= 1 }

// Clause yields the variables of which such a row asks for one.
func (r *Row) Clause(yield func(v int32) bool) {
	if r.Demand(true) < r.Demand(false) && !yield(r.Gate) {
		return
	}
	for _, term := range r.Terms {
		if !yield(term.Variable()) {
			return
		}
	}
}

// Clausal reports whether every row is such a clause, and there is no relation.
func (m *Model) Clausal() bool {
	return len(m.Relations) == 0 && !m.Sized && !slices.ContainsFunc(m.Rows, func(r Row) bool { return !r.IsClause() })
}

// HasCosts reports whether any variable has a cost.
func (m *Model) HasCosts() bool {
	return slices.ContainsFunc(m.Costs, func(cost int64) bool { return cost != 0 })
}

// CostUnit returns the greatest number that divides every cost, or 1 if there is no cost.
func (m *Model) CostUnit() (unit int64) {
	for _, cost := range m.Costs {
		unit = instance.GCD(unit, max(cost, -cost))
		if unit == 1 {
			break
		}
	}
	return max(unit, 1)
}

// CommonCost returns the cost that all variables have, or 0 if they differ or there is none.
func (m *Model) CommonCost() int64 {
	if len(m.Costs) == 0 || slices.Min(m.Costs) != slices.Max(m.Costs) {
		return 0
	}
	return m.Costs[0]
}

package oracle

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/model"
)

// Systematic returns a model of solved equations, with costs of either sign. Each equation gives one variable in terms
// of some free ones. For a modulus above 2 there may be no solution.
func (s Source) Systematic(free, equations int, modulus int32) *model.Model {
	m := &model.Model{Eliminated: true, Systematic: true}
	zero := model.Class(0, modulus, 0)
	for v := range int32(free + equations) {
		m.Costs = append(m.Costs, s.Int64N(9)-3)
		m.Rows = append(m.Rows, model.Row{Allowed: [2]model.Set{zero, zero}, Gate: v, Origin: v})
	}
	variables := s.Perm(free + equations)
	for _, pivot := range variables[free:] {
		check := model.Row{Gate: model.NoGate, Origin: int32(pivot)}
		add := func(v int, coefficient int32) {
			check.Terms = append(check.Terms, model.Term{Lit: model.Is(int32(v), true), Coefficient: coefficient})
			check.Total += coefficient
		}
		add(pivot, 1)
		for _, v := range variables[:free] {
			if s.IntN(2) == 0 {
				add(v, 1+s.Int32N(modulus-1))
			}
		}
		allowed := model.Class(s.Int64N(int64(modulus)), modulus, check.Total)
		check.Allowed = [2]model.Set{allowed, allowed}
		m.Checks = append(m.Checks, check)

		row := check
		row.Terms = slices.Clone(check.Terms)
		slices.SortFunc(row.Terms, func(a, b model.Term) int { return cmp.Compare(a.Lit, b.Lit) })
		m.Rows = append(m.Rows, row)
	}
	return m
}

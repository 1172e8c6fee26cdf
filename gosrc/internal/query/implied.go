package query

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// withoutImplied returns a model that has the same solutions under some choices. It leaves out each row that asks for
// one of some free variables, if another asks for one of a subset. Once roles have fixed much, many rows are like that,
// and they would tie the rest together.
func (s *Solver) withoutImplied(m *model.Model, choices []instance.Choices) *model.Model {
	if !s.Params.On(params.RowsImplied) || m.Global() != model.Local {
		return m
	}
	clauses := make([][]int32, len(m.Rows))
	var order []int32
	for i := range len(m.Rows) - int(model.Bit(m.Sized)) {
		clauses[i] = freeClause(&m.Rows[i], choices)
		if len(clauses[i]) > 0 {
			order = append(order, int32(i))
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return len(clauses[a]) - len(clauses[b]) })
	kept := make([][]int32, m.Variables()) // each row that stays is filed under one of its variables
	marked, implied := sets.NewMarks(m.Variables()), make([]bool, len(m.Rows))
	within := func(other int32) bool {
		return !slices.ContainsFunc(clauses[other], func(v int32) bool { return !marked.Has(v) })
	}
	for _, i := range order {
		s.Memory.Poll()
		marked.Reset(clauses[i])
		implied[i] = slices.ContainsFunc(clauses[i], func(v int32) bool { return slices.ContainsFunc(kept[v], within) })
		if !implied[i] {
			emptiest := slices.MinFunc(clauses[i], func(a, b int32) int { return len(kept[a]) - len(kept[b]) })
			kept[emptiest] = append(kept[emptiest], i)
		}
	}
	if !slices.Contains(implied, true) {
		return m
	}
	var rows []model.Row
	for i, row := range m.WithoutSize().Rows {
		if !implied[i] {
			rows = append(rows, row)
		} else if i < m.Variables() {
			rows = append(rows, model.Trivial(int32(i), row.Origin))
		}
	}
	return withRows(m, rows)
}

// freeClause returns the free variables of which a row asks for one under some choices, or nil if it asks anything
// else.
func freeClause(row *model.Row, choices []instance.Choices) (free []int32) {
	if !row.Covering() || row.Demand(false) != 1 {
		return nil
	}
	var members []int32
	if row.Gated() {
		members = append(members, row.Gate)
	}
	for _, term := range row.Terms {
		members = append(members, term.Variable())
	}
	if slices.ContainsFunc(members, func(v int32) bool { return choices[v] == instance.Include }) {
		return nil
	}
	return slices.DeleteFunc(members, func(v int32) bool { return choices[v] != instance.Free })
}

// withRows returns a model with other rows beside its size.
func withRows(m *model.Model, rows []model.Row) *model.Model {
	if m.Sized {
		return m.WithRows(m.Costs, rows).WithSize(m.Size())
	}
	return m.WithRows(m.Costs, rows)
}

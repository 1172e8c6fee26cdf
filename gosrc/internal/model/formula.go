package model

import "slices"

// Formula is a hitting set with equal costs whose variables fall into pairs that must each be hit. A solution has one
// of each pair or more, and exactly one if a formula is satisfiable: that with a variable for each pair, whose two
// members are its literals.
type Formula struct {
	Variables int
	Literals  []Lit   // of the model's variables; a few may be in no pair, and are Unpaired
	Clauses   [][]Lit // the other rows, without those
}

// Unpaired stands for no literal.
const Unpaired Lit = -1

// Formula returns the formula that a model states, or nil.
func (m *Model) Formula() *Formula { return m.formula.get(m.findFormula) }

func (m *Model) findFormula() *Formula {
	const mostUnpaired = 0.01
	if !m.Traits().Covering || m.CommonCost() <= 0 || !m.Clausal() {
		return nil
	}
	f := &Formula{Literals: slices.Repeat([]Lit{Unpaired}, m.Variables())}
	for i := range m.Rows {
		row := &m.Rows[i]
		if len(row.Terms) > 2 || row.Demand(false) != 1 {
			continue
		}
		pair := slices.Collect(row.Clause)
		if len(pair) == 2 && f.Literals[pair[0]] == Unpaired && f.Literals[pair[1]] == Unpaired {
			f.Literals[pair[0]] = Is(int32(f.Variables), true)
			f.Literals[pair[1]] = Is(int32(f.Variables), false)
			f.Variables++
		}
	}
	if float64(2*f.Variables) < (1-mostUnpaired)*float64(m.Variables()) {
		return nil
	}
	for i := range m.Rows {
		var clause []Lit
		for v := range m.Rows[i].Clause {
			if l := f.Literals[v]; l != Unpaired {
				clause = append(clause, l)
			}
		}
		slices.Sort(clause)
		if m.Rows[i].Demand(false) == 1 && !tautology(clause) {
			f.Clauses = append(f.Clauses, clause)
		}
	}
	return f
}

// tautology reports whether a sorted clause has a literal and its opposite, which are then next to each other.
func tautology(clause []Lit) bool {
	for i := 1; i < len(clause); i++ {
		if clause[i] == clause[i-1].Not() {
			return true
		}
	}
	return false
}

// Solution returns the selection for an assignment, with one more variable for each row that this leaves open.
// The model must have a solution.
func (f *Formula) Solution(m *Model, holds func(l Lit) bool) []bool {
	selected := make([]bool, len(f.Literals))
	for v, l := range f.Literals {
		selected[v] = l != Unpaired && holds(l)
	}
	for i := range m.Rows {
		if row := &m.Rows[i]; !row.Holds(selected) {
			selected[slices.Collect(row.Clause)[0]] = true
		}
	}
	return selected
}

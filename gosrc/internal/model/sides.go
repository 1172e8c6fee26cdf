package model

import "slices"

// The most side rows that are kept apart, and the length from which a row counts as long if there are more.
const mostSides, longSide = 32, 50

// sides returns the test for the few rows that are kept apart from the structure, or nil if there are none.
func (m *Model) sides() func(row *Row) bool {
	if traits := m.Traits(); traits.Residue || traits.Nonzero { // one more equation spoils nothing
		return nil
	}
	for _, shortest := range [2]int{0, longSide} {
		apart := func(row *Row) bool { return row.Side && len(row.Terms) >= shortest }
		count := 0
		for i := m.Variables(); i < len(m.Rows); i++ {
			count += int(Bit(apart(&m.Rows[i])))
		}
		if 0 < count && count <= mostSides {
			return apart
		}
	}
	return nil
}

// HasSides reports whether the model has a few rows, such as a budget, that are best kept apart from the others.
func (m *Model) HasSides() bool { return m.sides() != nil }

// WithoutSides returns a model that has such rows without them, and the rows. A size is then one of them.
func (m *Model) WithoutSides() (structure *Model, sides []Row) {
	n, apart := m.Variables(), m.sides()
	rows := slices.Clip(m.Rows[:n])
	for i := n; i < len(m.Rows); i++ {
		if isSize := m.Sized && i == len(m.Rows)-1; isSize || apart(&m.Rows[i]) {
			sides = append(sides, m.Rows[i])
		} else {
			rows = append(rows, m.Rows[i])
		}
	}
	return m.WithRows(m.Costs, rows), sides
}

package bitcover

import (
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// Beside its clauses a model may have conflicts, as independent domination does. A column that is taken then forbids
// others. Adding columns to a cover mends no conflict, so the search still needs only those that meet an open row.

// excludes reports whether a row forbids its variables with its gate, and asks for at most one of them without it.
func excludes(row *model.Row) bool {
	unselected, selected := &row.Allowed[0], &row.Allowed[1]
	onlyZero := selected.Low == 0 && selected.High == 0
	freeOrCovering := !unselected.Empty() && unselected.Low <= 1 && unselected.Covers(unselected.Low, row.Total)
	return row.Gated() && row.Unit() && onlyZero && freeOrCovering
}

// clauses returns the columns of each row that asks for one.
func clauses(m *model.Model) (all [][]int32) {
	for i := range m.Rows {
		row := &m.Rows[i]
		if row.Allowed[0].Contains(0) {
			continue
		}
		var columns []int32
		if row.Gate != model.NoGate && row.Allowed[1].Contains(0) {
			columns = append(columns, row.Gate)
		}
		for _, term := range row.Terms {
			columns = append(columns, term.Variable())
		}
		all = append(all, columns)
	}
	return all
}

// conflicts returns the columns that each one forbids, or nil if none forbids any.
func conflicts(m *model.Model, words int) (forbidden []sets.Bits) {
	for i := range m.Rows {
		row := &m.Rows[i]
		if row.IsClause() {
			continue
		}
		if forbidden == nil {
			forbidden = make([]sets.Bits, m.Variables())
			for c := range forbidden {
				forbidden[c] = make(sets.Bits, words)
			}
		}
		for _, term := range row.Terms {
			forbidden[row.Gate].Add(int(term.Variable()))
			forbidden[term.Variable()].Add(int(row.Gate))
		}
	}
	return forbidden
}

// allowedAfter returns those of some columns that none of the taken ones forbids, in the room of a set.
func (in *incidence) allowedAfter(columns sets.Bits, taken []int32, room sets.Bits) sets.Bits {
	if in.forbidden == nil {
		return columns
	}
	copy(room, columns)
	for _, c := range taken {
		for w, word := range in.forbidden[c] {
			room[w] &^= word
		}
	}
	return room
}

func suitsRows(m *model.Model) bool {
	return !slices.ContainsFunc(m.Rows, func(row model.Row) bool { return !row.IsClause() && !excludes(&row) })
}

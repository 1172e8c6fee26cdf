package propagate

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// relations fixes a variable on which all the accepted selections that are still possible agree.
// It keeps those at the front of a list (simple tabular reduction: Ullmann, 2007).
type relations struct {
	trail     *Trail
	by        int32
	all       []instance.Relation
	places    map[int32][]place // of each variable
	tables    []table
	counted   int     // literals of the trail
	undo      []cut   // of the tables, in order
	unchecked []int32 // relations that have yet to be examined once
}

type place struct{ relation, column int32 }

// table is the accepted selections of one relation.
type table struct {
	order    []int32 // the possible ones first
	possible int
	support  [][2]int32 // for each column, the possible ones with each selection
}

// cut notes how many selections were possible before the literal at a position of the trail.
type cut struct {
	relation           int32
	position, possible int
}

// AttachRelations gives a trail the propagator for a model's relations, if it has any.
func AttachRelations(t *Trail, m *model.Model) {
	if len(m.Relations) == 0 {
		return
	}
	r := &relations{trail: t, all: m.Relations, places: map[int32][]place{}, unchecked: model.Indices(len(m.Relations))}
	r.by = t.Attach(r)
	for i, relation := range m.Relations {
		for column, v := range relation.Scope {
			r.places[v] = append(r.places[v], place{relation: int32(i), column: int32(column)})
		}
		r.tables = append(r.tables, table{
			order:   model.Indices(len(relation.Accepted)),
			support: make([][2]int32, len(relation.Scope)),
		})
		r.resize(int32(i), len(relation.Accepted))
	}
}

// resize makes the first selections of a table the possible ones.
func (r *relations) resize(i int32, possible int) {
	table := &r.tables[i]
	sign := 2*int32(model.Bit(possible > r.tables[i].possible)) - 1
	for _, row := range table.order[min(possible, table.possible):max(possible, table.possible)] {
		for column, selected := range r.all[i].Accepted[row] {
			table.support[column][model.Bit(selected)] += sign
		}
		r.trail.Work += float64(2 * len(table.support))
	}
	table.possible = possible
}

// Propagate implements Propagator.
func (r *relations) Propagate() (relation int32, ok bool) {
	for ; len(r.unchecked) > 0; r.unchecked = r.unchecked[1:] {
		if !r.examine(r.unchecked[0]) {
			return r.unchecked[0], false
		}
	}
	for r.counted < len(r.trail.Lits) {
		l := r.trail.Lits[r.counted]
		r.counted++
		for _, at := range r.places[l.Variable()] {
			if r.filter(at, l.Positive()) && !r.examine(at.relation) {
				return at.relation, false
			}
		}
	}
	return 0, true
}

// filter drops the selections that disagree in one column, and reports whether there were any.
func (r *relations) filter(at place, selected bool) bool {
	table, kept := &r.tables[at.relation], 0
	if table.support[at.column][model.Bit(!selected)] == 0 {
		return false
	}
	for i, row := range table.order[:table.possible] {
		if r.all[at.relation].Accepted[row][at.column] == selected {
			table.order[i], table.order[kept] = table.order[kept], row
			kept++
		}
	}
	r.undo = append(r.undo, cut{relation: at.relation, position: r.counted - 1, possible: table.possible})
	r.trail.Work += float64(3 * table.possible)
	r.resize(at.relation, kept)
	return true
}

// examine assigns what a relation forces, and reports whether it can hold.
func (r *relations) examine(i int32) bool {
	table := &r.tables[i]
	for column, v := range r.all[i].Scope {
		if support := table.support[column]; table.possible > 0 && min(support[0], support[1]) == 0 && r.trail.Free(v) {
			r.trail.Assign(model.Is(v, support[1] > 0), Reason{By: r.by, Constraint: i})
		}
	}
	return table.possible > 0
}

// Explain implements Propagator, with all that was known of the scope.
func (r *relations) Explain(i int32, l model.Lit, into []model.Lit) []model.Lit {
	for _, v := range r.all[i].Scope {
		if truth := r.trail.before(model.Is(v, true), l); truth != Unset {
			into = append(into, model.Is(v, truth == False))
		}
	}
	return into
}

// Backtrack implements Propagator.
func (r *relations) Backtrack(length int) {
	for last := len(r.undo) - 1; last >= 0 && r.undo[last].position >= length; last-- {
		r.resize(r.undo[last].relation, r.undo[last].possible)
		r.undo = r.undo[:last]
	}
	r.counted = min(r.counted, length)
}

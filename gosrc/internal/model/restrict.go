package model

import "resdom/gosrc/instance"

// Part is a model made from some of another's variables and rows.
type Part struct {
	*Model
	Sources []int32 // the other's number for each row, and so for each variable
}

// Lift copies a selection of the part into one of the model that it came from.
func (p Part) Lift(selected, into []bool) {
	for v, chosen := range selected {
		into[p.Sources[v]] = chosen
	}
}

// Project returns what a selection of the model that the part came from has in the part.
func (p Part) Project(whole []bool) []bool {
	selected := make([]bool, p.Variables())
	for v := range selected {
		selected[v] = whole[p.Sources[v]]
	}
	return selected
}

// Restrictor cuts parts out of a model, each in time that depends on the part alone.
// It is not safe for concurrent use.
type Restrictor struct {
	model  *Model
	places []int32 // one more than a variable's number in the part at hand, or 0
}

// NewRestrictor returns a restrictor for a model.
func NewRestrictor(m *Model) *Restrictor {
	return &Restrictor{model: m, places: make([]int32, m.Variables())}
}

// Restrict returns what some rows and relations ask of some variables, when every other variable is
// fixed as selected says. The variables and the rows must be ascending. The part leaves out
// constraints that always hold, the cost of the fixed variables, and any Global constraint.
func (r *Restrictor) Restrict(variables, rows, relations []int32, selected func(v int32) bool) Part {
	whole, n, most := r.model, len(variables), 0
	for _, i := range rows {
		most += len(whole.Rows[i].Terms)
	}
	m := &Model{Costs: make([]int64, n), Rows: make([]Row, n, max(n, len(rows)))}
	part := Part{Model: m, Sources: append(make([]int32, 0, cap(m.Rows)), variables...)}
	for place, v := range variables {
		r.places[v] = int32(place + 1)
		m.Costs[place] = whole.Costs[v]
		m.Rows[place] = Trivial(int32(place), whole.Rows[v].Origin)
	}
	for _, i := range relations {
		rest := r.restrictRelation(&whole.Relations[i], selected)
		if len(rest.Scope) > 0 {
			m.Relations = append(m.Relations, rest)
		} else if len(rest.Accepted) == 0 { // the fixed variables break it, which a row that allows nothing says
			m.Rows = append(m.Rows, Row{Allowed: [2]Set{Range(1, 0), Range(1, 0)}, Gate: NoGate})
			part.Sources = append(part.Sources, 0)
		}
	}
	terms := make([]Term, 0, most)
	for _, i := range rows {
		row := r.restrictRow(&whole.Rows[i], terms, selected)
		isSize := whole.Sized && int(i) == len(whole.Rows)-1
		if !isSize && row.Vacuous() {
			continue
		}
		terms = terms[len(row.Terms):len(row.Terms)]
		m.Sized = isSize
		if row.Gate != NoGate {
			m.Rows[row.Gate] = row
		} else {
			m.Rows = append(m.Rows, row)
			part.Sources = append(part.Sources, i)
		}
	}
	for _, v := range variables {
		r.places[v] = 0
	}
	return part
}

// restrictRow puts the row's terms in room, which is empty.
func (r *Restrictor) restrictRow(whole *Row, room []Term, selected func(v int32) bool) Row {
	row, known := Row{Allowed: whole.Allowed, Gate: NoGate, Origin: whole.Origin, Side: whole.Side}, int32(0)
	for _, term := range whole.Terms {
		if place := r.places[term.Variable()]; place != 0 {
			room = append(room, Term{Lit: Is(place-1, term.Positive()), Coefficient: term.Coefficient})
			row.Total += term.Coefficient
		} else if selected(term.Variable()) == term.Positive() {
			known += term.Coefficient
		}
	}
	row.Terms = room[:len(room):len(room)]
	if whole.Gate != NoGate {
		row.Gate = r.places[whole.Gate] - 1
	}
	if row.Gate == NoGate && whole.Gated() { // the gate is fixed, and has chosen its set
		chosen := whole.Allowed[Bit(selected(whole.Gate))]
		row.Allowed = [2]Set{chosen, chosen}
	}
	if row.Total != whole.Total {
		row.Allowed = [2]Set{row.Allowed[0].Shifted(known, row.Total), row.Allowed[1].Shifted(known, row.Total)}
	}
	return row
}

func (r *Restrictor) restrictRelation(whole *instance.Relation, selected func(v int32) bool) (rest instance.Relation) {
	for _, v := range whole.Scope {
		if r.places[v] != 0 {
			rest.Scope = append(rest.Scope, r.places[v]-1)
		}
	}
selections:
	for _, accepted := range whole.Accepted {
		kept := make([]bool, 0, len(rest.Scope))
		for i, v := range whole.Scope {
			if r.places[v] != 0 {
				kept = append(kept, accepted[i])
			} else if accepted[i] != selected(v) {
				continue selections
			}
		}
		rest.Accepted = append(rest.Accepted, kept)
	}
	return rest
}

// Restrict returns all that is left of the model under choices, which may be nil.
// Each choice must allow a selection, and the model must have no Clique.
func (m *Model) Restrict(choices []instance.Choices) Part {
	var free []int32
	for v, choice := range choices {
		if choice == instance.Free {
			free = append(free, int32(v))
		}
	}
	if len(free) == len(choices) {
		return Part{Model: m, Sources: Indices(len(m.Rows))}
	}
	part := NewRestrictor(m).Restrict(free, Indices(len(m.Rows)), Indices(len(m.Relations)), included(choices))
	part.Connected = m.Connected.restrict(free, choices)
	return part
}

func included(choices []instance.Choices) func(v int32) bool {
	return func(v int32) bool { return choices[v] == instance.Include }
}

// Only returns the choice that allows just this selection.
func Only(selected bool) instance.Choices {
	return [2]instance.Choices{instance.Exclude, instance.Include}[Bit(selected)]
}

// Indices returns the numbers from 0 to n-1.
func Indices(n int) []int32 {
	indices := make([]int32, n)
	for i := range indices {
		indices[i] = int32(i)
	}
	return indices
}

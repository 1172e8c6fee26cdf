package model

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
)

// Extension adds helper variables and rows to an instance's model.
type Extension struct {
	Graph  *graph.Graph // the instance's, at its distance
	Memory *budget.Budget

	draft
	inverted bool
}

// draft is a model that is gaining variables and rows.
type draft struct {
	costs         []int64
	gated, others []Row
	level         bool // the same number of new variables is selected in every solution
	selected      int  // that number
}

func newDraft(m *Model, room int, level bool) draft {
	n := m.Variables()
	return draft{
		costs:  slices.Clone(m.Costs),
		gated:  appendRows(make([]Row, 0, n+room), m.Rows[:n]...),
		others: slices.Clone(m.Rows[n:]),
		level:  level,
	}
}

// finish returns the model that a draft has made of another.
func (d *draft) finish(m *Model) *Model { return m.WithRows(d.costs, appendRows(d.gated, d.others...)) }

func (d *draft) variable(cost int64, origin int32) int32 {
	v := int32(len(d.costs))
	d.costs = append(d.costs, cost)
	d.gated = appendRows(d.gated, Trivial(v, origin))
	return v
}

// exactlyOne adds a row on some new variables.
func (d *draft) exactlyOne(origin int32, variables ...int32) {
	row := ClauseRow(variables)
	row.Allowed = [2]Set{{Low: 1, High: 1}, {Low: 1, High: 1}}
	row.Origin = origin
	d.others = appendRows(d.others, row)
	d.selected++
}

// keepLevel gives a new variable a partner at no cost if sizes are to be told, so that the two add one to every size.
func (d *draft) keepLevel(v, origin int32) {
	if d.level {
		d.exactlyOne(origin, v, d.variable(0, origin))
	}
}

// Selected returns the literal that says that a vertex is selected.
func (e *Extension) Selected(vertex int32) Lit { return Is(vertex, !e.inverted) }

// Helper returns a new variable without a cost, which belongs near a vertex. Solutions are counted rightly only if the
// rows leave it one value for each selection of the vertices.
func (e *Extension) Helper(origin int32) int32 {
	const bytes = 400
	e.Memory.Reserve(bytes)
	v := e.variable(0, origin)
	e.keepLevel(v, origin)
	return v
}

// Add adds a row. One with a gate takes the place of that variable's row. The terms are as for Rewritten, and the sets
// may reach past their total.
func (e *Extension) Add(row Row) {
	const bytes, termBytes = 100, 24
	e.Memory.Reserve(bytes + termBytes*int64(len(row.Terms)))
	e.Memory.Poll()
	row = row.Rewritten(row.Terms, 0)
	switch {
	case row.Gate != NoGate && row.Vacuous():
		e.gated[row.Gate] = Trivial(row.Gate, e.gated[row.Gate].Origin)
	case row.Gate != NoGate:
		row.Origin = e.gated[row.Gate].Origin
		e.gated[row.Gate] = row
	case !row.Vacuous():
		e.others = appendRows(e.others, row)
	}
}

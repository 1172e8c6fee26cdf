package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// reduceConnected propagates, and where one best solution is sought takes turns with dominance.
func (p presolver) reduceConnected(m *model.Model) {
	p.propagate(m)
	if !p.task.All && p.task.Params.On(params.ConnectedDominance) && m.Clausal() {
		work := p.newEffort(len(m.Rows) + m.Traits().Terms)
		for !p.Infeasible && p.dropDominatedNodes(m, work) {
			p.propagate(m)
			work.spend(20 * (len(m.Rows) + m.Traits().Terms))
		}
	}
	if p.Infeasible {
		return
	}
	if !p.task.All {
		p.Parts = p.divide(m, p.Choices)
	} else if rest := m.Restrict(p.Choices); rest.Variables() > 0 {
		p.Parts = []model.Part{rest}
	} else {
		p.Infeasible = !rest.Holds(nil)
	}
}

// nodeDominance looks for nodes that another can stand in for: one that has all their neighbours and is in all their
// open rows. Swapping it in keeps a solution connected and its clauses met.
type nodeDominance struct {
	presolver
	*effort
	model *model.Model
	open  []bool // by row: no selected variable meets it

	// Of the node at hand:
	around, rows    []int32
	isAround, isRow sets.Marks

	otherRows []int32 // scratch
}

// dropDominatedNodes excludes each node that another can stand in for, and reports whether there was one.
func (p presolver) dropDominatedNodes(m *model.Model, work *effort) (dropped bool) {
	d := &nodeDominance{
		presolver: p,
		effort:    work,
		model:     m,
		open:      make([]bool, len(m.Rows)),
		isAround:  sets.NewMarks(len(m.Connected.Variables)),
		isRow:     sets.NewMarks(len(m.Rows)),
	}
	for i := range m.Rows {
		d.open[i] = m.Rows[i].Demand(false) > 0
		for v := range m.Rows[i].Clause {
			d.open[i] = d.open[i] && p.Choices[v] != instance.Include
		}
	}
	for node, v := range m.Connected.Variables {
		droppable := v >= 0 && p.Choices[v] == instance.Free && m.Costs[v] >= 0
		if droppable && !work.exhausted() && d.dominated(int32(node)) {
			p.fix(v, false, m.Costs[v])
			p.applied[params.ConnectedDominance]++
			dropped = true
		}
	}
	return dropped
}

func (d *nodeDominance) neighbours(node int32) []int32 {
	return d.model.Connected.Graph.Neighbours(int(node))
}

func (d *nodeDominance) choice(node int32) instance.Choices {
	v := d.model.Connected.Variables[node]
	if v >= 0 {
		return d.Choices[v]
	}
	return model.Only(v == model.In)
}

// appendRows appends the open rows that selecting a variable meets.
func (d *nodeDominance) appendRows(rows []int32, v int32) []int32 {
	if d.open[v] && d.model.Rows[v].Demand(true) == 0 {
		rows = append(rows, v)
	}
	for _, use := range d.model.Columns().Of(v) {
		if d.open[use.Row] {
			rows = append(rows, use.Row)
		}
	}
	return rows
}

// dominated reports whether another node can stand in for a free one.
func (d *nodeDominance) dominated(node int32) bool {
	d.around = d.around[:0]
	for _, u := range d.neighbours(node) {
		if d.choice(u) != instance.Exclude {
			d.around = append(d.around, u)
		}
	}
	if len(d.around) == 0 {
		return false
	}
	d.rows = d.appendRows(d.rows[:0], d.model.Connected.Variables[node])
	d.isAround.Reset(d.around)
	d.isRow.Reset(d.rows)
	// Any such node is this neighbour, or next to it.
	via := slices.MinFunc(d.around, func(a, b int32) int { return len(d.neighbours(a)) - len(d.neighbours(b)) })
	standsIn := func(other int32) bool { return other != node && d.standsIn(other, node) }
	return standsIn(via) || slices.ContainsFunc(d.neighbours(via), standsIn)
}

// standsIn reports whether another node does all that the node at hand does, at no greater cost.
func (d *nodeDominance) standsIn(other, node int32) bool {
	variables, costs := d.model.Connected.Variables, d.model.Costs
	neighbours, choice := d.neighbours(other), d.choice(other)
	dearer := choice == instance.Free && costs[variables[other]] > costs[variables[node]]
	if choice == instance.Exclude || dearer || len(neighbours)+1 < len(d.around) {
		return false
	}
	d.spend(5 + 2*len(neighbours))
	reached := int(d.isAround.Count(neighbours)) + int(model.Bit(d.isAround.Has(other)))
	if reached < len(d.around) {
		return false
	}
	d.otherRows = d.otherRows[:0]
	if variables[other] >= 0 {
		d.otherRows = d.appendRows(d.otherRows, variables[other])
	}
	return int(d.isRow.Count(d.otherRows)) == len(d.rows)
}

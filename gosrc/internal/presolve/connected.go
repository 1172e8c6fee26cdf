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

// dropDominatedNodes excludes each node that another can stand in for, and reports whether there was one.
func (p presolver) dropDominatedNodes(m *model.Model, work *effort) (dropped bool) {
	c, columns := m.Connected, m.Columns()
	choice := func(node int32) instance.Choices {
		if v := c.Variables[node]; v >= 0 {
			return p.Choices[v]
		}
		return model.Only(c.Variables[node] == model.In)
	}
	open := make([]bool, len(m.Rows))
	for i := range m.Rows {
		open[i] = m.Rows[i].Demand(false) > 0
		for v := range m.Rows[i].Clause {
			open[i] = open[i] && p.Choices[v] != instance.Include
		}
	}
	rowsOf := func(v int32, rows []int32) []int32 {
		if open[v] && m.Rows[v].Demand(true) == 0 {
			rows = append(rows, v)
		}
		for _, use := range columns.Of(v) {
			if open[use.Row] {
				rows = append(rows, use.Row)
			}
		}
		return rows
	}
	var around, rows, otherRows []int32
	isAround, isRow := sets.NewMarks(len(c.Variables)), sets.NewMarks(len(m.Rows))
	for node, v := range c.Variables {
		if v < 0 || p.Choices[v] != instance.Free || m.Costs[v] < 0 || work.exhausted() {
			continue
		}
		around = slices.DeleteFunc(append(around[:0], c.Graph.Neighbours(node)...), func(u int32) bool { return choice(u) == instance.Exclude })
		if len(around) == 0 {
			continue
		}
		rows = rowsOf(v, rows[:0])
		isAround.Reset(around)
		isRow.Reset(rows)
		standsIn := func(other int32) bool {
			neighbours, u := c.Graph.Neighbours(int(other)), c.Variables[other]
			if int(other) == node || choice(other) == instance.Exclude || len(neighbours)+1 < len(around) || choice(other) == instance.Free && m.Costs[u] > m.Costs[v] {
				return false
			}
			work.spend(5 + 2*len(neighbours))
			otherRows = otherRows[:0]
			if u >= 0 {
				otherRows = rowsOf(u, otherRows)
			}
			return int(isAround.Count(neighbours))+int(model.Bit(isAround.Has(other))) == len(around) && int(isRow.Count(otherRows)) == len(rows)
		}
		// Any such node is this neighbour, or next to it.
		via := slices.MinFunc(around, func(a, b int32) int { return len(c.Graph.Neighbours(int(a))) - len(c.Graph.Neighbours(int(b))) })
		if standsIn(via) || slices.ContainsFunc(c.Graph.Neighbours(int(via)), standsIn) {
			p.fix(v, false, m.Costs[v])
			p.applied[params.ConnectedDominance]++
			dropped = true
		}
	}
	return dropped
}

package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// leastGadgetShare is the share of a graph's vertices that must lie in gadgets for it to be taken as a formula.
const leastGadgetShare = 0.4

// restateFormula reduces a conflict model with equal gains as a hitting set, if gadgets make up much of it. It reports
// whether it did.
//
// Some optimum has a vertex of every gadget, since a guard can make way for one at no loss. So the vertices that are
// left out must hit each gadget's guards, and each other edge.
func (p presolver) restateFormula(m *model.Model) bool {
	n, tuned := m.Variables(), p.task.Params
	if !tuned.On(params.PackingFormula) || m.CommonCost() >= 0 || m.Traits().Terms > 16*n {
		return false
	}
	g := m.Conflicts()
	gadgets, inside := m.Gadgets()
	p.task.Spend(20 * m.Extent())
	kept := slices.DeleteFunc(model.Indices(n), func(v int32) bool { return inside[v] })
	if float64(len(kept)) >= (1-leastGadgetShare)*float64(n) {
		return false
	}
	p.task.Memory.Reserve(workingBytes(m))
	costs, rows := make([]int64, n), make([]model.Row, n)
	for v := range int32(n) {
		rows[v] = model.Trivial(v, m.Rows[v].Origin)
		if inside[v] {
			p.Choices[v] = instance.Exclude
		}
	}
	clause := func(members ...int32) {
		row := model.ClauseRow(members)
		row.Origin = m.Rows[members[0]].Origin
		rows = append(rows, row)
	}
	for _, v := range kept {
		costs[v] = -m.Costs[v]
		for _, u := range g.Neighbours(int(v)) {
			if u < v && !inside[u] {
				clause(u, v)
			}
		}
	}
	for _, found := range gadgets {
		clause(found.Guards...)
	}
	p.Offset += m.Costs[0] * int64(len(kept)+len(gadgets))
	p.applied[params.PackingFormula] += len(gadgets)
	p.decode = func(hit []bool) []bool {
		selected := make([]bool, n)
		for _, v := range kept {
			selected[v] = !hit[v]
		}
		for _, found := range gadgets {
			at := slices.IndexFunc(found.Guards, func(guard int32) bool { return hit[guard] })
			selected[found.Members[at]] = true
		}
		return selected
	}
	p.reduceRows(&model.Model{Costs: costs, Rows: rows})
	return true
}

package local

import (
	"cmp"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// counting returns a Sized model without its size, and with the same cost for each variable.
func counting(m *model.Model, cost int64) *model.Model {
	costs := slices.Repeat([]int64{cost}, m.Variables())
	return &model.Model{Costs: costs, Rows: m.WithoutSize().Rows, Relations: m.Relations}
}

// shiftedCosts returns the costs less one amount each, and what that takes off every solution. Only a size
// allows an amount other than 0. It is the best Lagrange multiplier for the size: with it, the cheapest
// selection costs what the cheapest of that size does.
func shiftedCosts(m *model.Model) (costs []int64, offset int64) {
	if !m.Sized || m.Size() <= 0 {
		return m.Costs, 0
	}
	common := slices.Sorted(slices.Values(m.Costs))[m.Size()-1]
	if max(common, -common) > instance.MaxTotalWeight/2/int64(m.Variables()) { // a sum might overflow
		return m.Costs, 0
	}
	costs = slices.Clone(m.Costs)
	for v := range costs {
		costs[v] -= common
	}
	return costs, common * int64(m.Size())
}

// resize pads a selection with the cheapest variables, or trims it of the dearest, to the model's size.
// It returns nil unless that is a solution. Padding never breaks a covering row, nor trimming a conflict.
func resize(m *model.Model, selected []bool) []bool {
	if selected == nil {
		return nil
	}
	missing := m.Size() - int(m.Rows[sizeRow(m)].Sum(selected))
	order := model.Indices(len(selected))
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(m.Costs[u], m.Costs[v]) })
	pad := missing > 0
	if !pad {
		missing = -missing
		slices.Reverse(order)
	}
	selected = slices.Clone(selected)
	for _, v := range order {
		if missing > 0 && selected[v] != pad {
			selected[v] = pad
			missing--
		}
	}
	if !m.Holds(selected) {
		return nil
	}
	return selected
}

// sizedStart tries to resize a cheap solution of the other rows, then a small one, and then a large one.
// Last, it grows one up to the size, since solutions that come in pairs do not stand trimming.
func sizedStart(m *model.Model, start func(*model.Model, *budget.Budget) []bool, memory *budget.Budget) []bool {
	selected := resize(m, start(m.WithoutSize(), memory))
	for sign := int64(1); sign >= -1 && selected == nil; sign -= 2 {
		selected = resize(m, start(counting(m, sign), memory))
	}
	if selected != nil || m.Size() < 0 || m.WithoutSize().Traits().Residue {
		return selected
	}
	capped, atMost := counting(m, -1), model.Range(0, int32(m.Size()))
	capped.Rows = slices.Clone(m.Rows)
	capped.Rows[sizeRow(m)].Allowed = [2]model.Set{atMost, atMost}
	return cheapestSolution(m, greedySteps(capped, make([]bool, m.Variables()), 0, memory))
}

// approachSize seeks a first solution of a Sized model. It makes a solution of the other rows smaller
// until it has at most the size, and then larger until it has at least the size. Each may overshoot,
// so it swings a few times. It returns the last solution, from which exchanges have not far to go.
func approachSize(t *engine.Task) (near []bool) {
	const swings = 8
	for swing := 0; swing < swings && t.Best == nil && !t.Proved(); swing++ {
		sign := int64(1 - swing%2*2)
		m := counting(t.Model, sign)
		goal := &engine.Task{Model: m, Record: engine.Blank}
		goal.Bound = sign * int64(t.Model.Size()) // not a bound, but the search is to stop there
		if near == nil || m.Traits().Conflict {
			offerStart(t, goal)
		} else {
			goal.Offer(near, m.Cost(near)) // since a greedy solution may be far past the size
		}
		improve(t, goal, nil)
		if goal.Best == nil && goal.Proved() {
			t.Prove()
		}
		near = goal.Best
		if selected := resize(t.Model, near); selected != nil {
			t.Offer(selected, t.Model.Cost(selected))
		}
	}
	return near
}

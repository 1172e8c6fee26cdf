package cut

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// problem is a model to solve: the task's own, or a part of it.
type problem struct {
	task  *engine.Task
	model *model.Model
	cuts  []lp.Inequality // that hold for all its solutions below the limit
	goal  goal
	proof *proof.Scope // if its bounds must be proved
}

// solve returns once no solution is below the goal's limit.
func (p problem) solve() {
	var choices []instance.Choices
	p.task.Memory.Borrow(func() {
		s := newSearch(p)
		if s.run() == shrunk {
			choices = s.trail.Choices(p.model.Variables())
			p.cuts = s.program.Cuts()
		}
	})
	if choices != nil {
		p.task.Memory.Borrow(func() { p.solveParts(choices) })
	}
}

// solveParts solves what is left under choices, the smallest part first. Every solution below the goal's limit must
// agree with the choices.
func (p *problem) solveParts(choices []instance.Choices) {
	parts, loose, ok := p.model.Components(choices, p.task.Memory)
	p.task.Spend(100 * p.model.Extent())
	if !ok {
		return
	}
	selection := make([]bool, len(choices))
	for v, choice := range choices {
		selection[v] = choice == instance.Include
	}
	for _, v := range loose {
		selection[v] = p.model.Costs[v] < 0
	}
	cost := p.model.Cost(selection)
	if len(parts) == 0 {
		p.goal.offer(selection, cost)
	}
	slices.SortStableFunc(parts, func(a, b model.Part) int { return a.Variables() - b.Variables() })
	cuts := lp.Distribute(p.cuts, choices, parts, p.proof)
	var bounds []proof.ID
	for i, part := range parts {
		last := i == len(parts)-1
		g := &partGoal{part: part, whole: p.goal, cost: model.Unsolved, last: last, selection: selection, offset: cost}
		if guide := g.guide(); guide != nil && part.Holds(guide) {
			g.offer(guide, part.Cost(guide))
		}
		scope := p.proof.Part(part)
		if last {
			scope.Inherit(p.proof, choices, loose, bounds)
		}
		problem{task: p.task, model: part.Model, cuts: cuts[i], goal: g, proof: scope}.solve()
		if last {
			return
		}
		if scope != nil {
			bounds = append(bounds, scope.Discharge(g.cost))
		}
		if g.best == nil { // the part has no solution, and so the whole has none
			return
		}
		cost += g.cost
	}
}

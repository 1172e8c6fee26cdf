package cut

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// problem is a model to solve: the task's own, a part of it, or a neighbourhood of a solution.
type problem struct {
	task     *engine.Task
	model    *model.Model
	cuts     []lp.Inequality // that hold for all its solutions
	goal     goal
	deadline engine.Work  // of the task's spending
	nesting  int          // the neighbourhoods that it lies in
	proof    *proof.Scope // if its bounds must be proved
}

func (p *problem) late() bool { return p.task.Spent > p.deadline }

// solve reports whether it has shown that no solution is below the goal's limit.
func (p problem) solve() (done bool) {
	var choices []instance.Choices
	p.task.Memory.Borrow(func() {
		s := newSearch(p)
		end := s.run()
		if end == shrunk {
			choices, p.cuts = s.trail.Choices(p.model.Variables()), s.program.Cuts()
		}
		done = end == closed
	})
	if choices != nil {
		p.task.Memory.Borrow(func() { done = p.solveParts(choices, true) })
	}
	return done
}

// solveParts solves what is left under choices, the smallest part first. It reports whether it has shown that no
// solution there is below the goal's limit. If exact is set, every solution below that limit agrees with the choices.
func (p *problem) solveParts(choices []instance.Choices, exact bool) (done bool) {
	parts, loose, ok := p.model.Components(choices, p.task.Memory)
	p.task.Spend(100 * p.model.Extent())
	if !ok {
		return true
	}
	selection, left := make([]bool, len(choices)), 0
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
	for _, part := range parts {
		left += part.Variables()
	}
	cuts := lp.Distribute(p.cuts, choices, parts, p.proof)
	var bounds []proof.ID
	done = true
	for i, part := range parts {
		g := &partGoal{part: part, whole: p.goal, cost: model.Unsolved, last: i == len(parts)-1, selection: selection, offset: cost, exact: exact && done}
		if guide := g.guide(); guide != nil && part.Holds(guide) {
			g.offer(guide, part.Cost(guide))
		}
		share := min(1, 4*float64(part.Variables())/float64(left)) // most parts need far less than theirs
		deadline := p.task.Spent + share*(p.deadline-p.task.Spent)
		scope := p.proof.Part(part)
		if g.last {
			scope.Inherit(p.proof, choices, loose, bounds)
		}
		solved := problem{task: p.task, model: part.Model, cuts: cuts[i], goal: g, deadline: deadline, nesting: p.nesting, proof: scope}.solve()
		if scope != nil && !g.last {
			bounds = append(bounds, scope.Discharge(g.cost))
		}
		if g.best == nil && !g.last {
			return solved
		}
		done = done && solved
		if !g.last {
			cost, left = cost+g.cost, left-part.Variables()
		}
	}
	return done
}

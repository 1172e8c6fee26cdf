package cut

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

const (
	// heuristicShare is the work on finding solutions, beside that on the bound.
	heuristicShare = 0.1
	// lazyHeuristicShare takes its place for residue classes and connectivity, where local search finds less.
	lazyHeuristicShare = 0.25
)

func (s *search) heuristicsDue() bool {
	share := heuristicShare
	if s.program.Lazy() {
		share = lazyHeuristicShare
	}
	return s.heuristicWork <= share*(s.task.Spent-s.start-s.heuristicWork)
}

// findSolutions looks for solutions near the program's point, which must be optimal. It leaves the trail as it is.
func (s *search) findSolutions() {
	before := s.task.Spent
	work := before - s.start - s.heuristicWork + 1000*s.model.Extent()
	// Once a solution is known, every other chance is passed over.
	wanted := s.attempts%2 == 0 || s.goal.guide() == nil
	if wanted && s.task.Params.On(params.CutDive) {
		s.dive(before + work)
	}
	s.attempts++
	s.heuristicWork += s.task.Spent - before
}

// dive rounds variables up, the greatest first, and solves the program again after each.
func (s *search) dive(deadline float64) {
	s.program.Save()
	defer s.program.Return()
	defer s.undo(len(s.trail.Lits))
	x := s.program.Values()
	for variables := s.fractional(x); len(variables) > 0; variables = s.fractional(x) {
		slices.SortStableFunc(variables, func(a, b int32) int { return cmp.Compare(x[b], x[a]) })
		s.task.Spend(float64(150 * len(variables)))
		sorted := make([]float64, len(variables))
		for i, v := range variables {
			sorted[i] = x[v]
		}
		for i, v := range variables[:1+len(variables)/4] {
			// A quarter are rounded in one pass, but none that the earlier ones have made whole or have lowered.
			overtaken := i > 0 && (!lp.Fractional(x[v]) || x[v] < sorted[i]-0.01)
			if !s.trail.Free(v) || overtaken {
				continue
			}
			if s.task.Spent > deadline || !s.descend(model.Is(v, true)) && !s.descend(model.Is(v, false)) {
				s.complete(x)
				return
			}
		}
	}
	if !s.offer(func(v int32) bool { return x[v] > 0.5 }) {
		s.complete(x)
	}
}

// nodeRounds is the most rounds of lazy cuts at a node, or at a step of a dive.
const nodeRounds = 3

// enforce adds the lazy cuts that the program's point violates, and reports whether there are any.
func (s *search) enforce() bool { return s.program.Lazy() && s.program.Enforce() > 0 }

// descend assumes a literal and solves the program. If either fails, it takes the literal back.
func (s *search) descend(l model.Lit) bool {
	const mostSteps = 1000
	length := len(s.trail.Lits)
	status := simplex.Infeasible
	if s.assume(l) {
		status = s.program.Solve(model.Unsolved, mostSteps)
	}
	for range nodeRounds {
		if status != simplex.Optimal || !s.enforce() {
			break
		}
		status = s.program.Solve(model.Unsolved, mostSteps)
	}
	if status != simplex.Infeasible {
		return true
	}
	s.undo(length)
	return false
}

// complete rounds the free variables by propagation alone, the greatest first, and offers the result if there is one.
func (s *search) complete(x []float64) {
	variables := model.Indices(len(x))
	slices.SortStableFunc(variables, func(a, b int32) int { return cmp.Compare(x[b], x[a]) })
	s.task.Spend(float64(100 * len(x)))
	for _, v := range variables {
		length, l := len(s.trail.Lits), model.Is(v, x[v] >= 0.5)
		if s.trail.Free(v) && !s.assume(l) {
			s.undo(length)
			if !s.assume(l.Not()) {
				return
			}
		}
	}
	s.offer(s.trail.Selected)
}

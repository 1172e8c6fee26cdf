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
	// The same as cut.heuristic-share for residue classes, where local search finds less.
	residueHeuristicShare = 0.25
	// The work on finding solutions, beside that on the bound.
	heuristicShare = 0.1
)

func (s *search) heuristicsDue() bool {
	share := heuristicShare
	if s.program.Lazy() {
		share = residueHeuristicShare
	}
	return s.heuristicWork <= share*(s.task.Spent-s.start-s.heuristicWork)
}

// findSolutions looks for solutions near the program's point, which must be optimal. It leaves the trail as it is.
func (s *search) findSolutions() {
	before := s.task.Spent
	work := before - s.start - s.heuristicWork + 1000*s.model.Extent()
	if s.task.Params.On(params.CutDive) && (s.attempts%2 == 0 || s.goal.guide() == nil) {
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
			if !s.trail.Free(v) || i > 0 && (!lp.Fractional(x[v]) || x[v] < sorted[i]-0.01) {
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

// The most rounds of cuts from single equations mod m at a node.
const nodeRounds = 3

// descend assumes a literal and solves the program. If either fails, it takes the literal back.
func (s *search) descend(l model.Lit) bool {
	const mostSteps = 1000
	length := len(s.trail.Lits)
	status := simplex.Infeasible
	if s.assume(l) {
		status = s.program.Solve(model.Unsolved, mostSteps)
	}
	for round := nodeRounds; round > 0 && status == simplex.Optimal && s.program.Lazy() && s.program.Enforce() > 0; round-- {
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

package cut

import (
	"math"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

const (
	// rootAge is the number of rounds at the root after which an idle cut goes to the pool.
	rootAge = 2
	// leastProgress is the share of the gap that a round must close not to count as stalled.
	leastProgress = 0.1
	// Once a solution is known, better ones are sought only after earlyRounds rounds of cuts, or after earlyWork.
	earlyRounds, earlyWork = 4, 2e8
)

// cutRoot adds rounds of cuts until they gain little. It leaves the root's certificate.
func (s *search) cutRoot() ending {
	tuned := s.task.Params
	first, best := 0.0, math.Inf(-1)
	for round, stalled := 0, 0; ; round++ {
		if !s.bound(&s.root) {
			s.proveClosed(nil, &s.root)
			return closed
		}
		s.raise(&s.root)
		s.seekSymmetry()
		estimate, unit := s.program.Estimate(), float64(s.program.Unit())
		if round == 0 {
			first = estimate
		}
		// Without a good solution, what the cuts have gained so far stands in for the gap.
		gap := min(float64(s.goal.limit())-unit-estimate, estimate-first)
		if estimate-best > max(leastProgress*gap, 1e-3*unit) {
			stalled, best = 0, estimate
		} else {
			stalled++
		}
		// The first rounds move the point most, so the heuristics wait for them unless they are slow.
		ripe := round >= earlyRounds || s.task.Spent-s.start > earlyWork || s.goal.guide() == nil
		if s.status == simplex.Optimal && ripe && s.heuristicsDue() {
			s.findSolutions()
			s.relax()
		}
		added := 0
		promising := stalled < tuned.Int(params.CutStall) && s.root.Bound() < s.goal.limit()
		if s.status == simplex.Optimal && promising {
			added = s.program.Separate()
		}
		if added == 0 {
			s.program.Age(1)
		} else {
			s.program.Age(rootAge)
		}
		end := s.tightenRoot()
		if end != open || added == 0 {
			return end
		}
	}
}

// tightenRoot settles what the root's certificate forces under the present limit. The trail must be at the root.
func (s *search) tightenRoot() ending {
	if !s.tighten(nil, &s.root) {
		return closed
	}
	s.settle()
	if audit.Enabled {
		s.audit()
	}
	if s.hasShrunk() {
		return shrunk
	}
	return open
}

// audit checks that neither a settled literal nor a cut rules out an optimum that is below the limit.
func (s *search) audit() {
	best := s.goal.witness()
	if best == nil {
		return
	}
	for _, l := range s.trail.Lits[:s.settled] {
		audit.Assert(l.In(best), "the literal %d rules out the optimum %v", l, best)
	}
	for _, q := range s.program.Cuts() {
		row := model.Row{Terms: q.Terms}
		audit.Assert(int64(row.Sum(best)) >= q.Least, "the cut %v rules out the optimum %v", q, best)
	}
}

package cut

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// search is the work on one problem. Its trail and its program fix the same variables.
type search struct {
	problem
	trail   *propagate.Trail
	program *lp.Program
	fixed   int // literals of the trail that the program has
	settled int // literals of the trail that hold in every solution below the limit

	status      simplex.Status // of the last solve
	local, root lp.Certificate
	forced      []model.Lit
	claimed     int64 // the best bound of the root that is in the proof

	orbital orbital
	slack   slack

	gains         [][2]pseudocost // by variable and selection
	average       pseudocost
	start         engine.Work
	heuristicWork engine.Work
	attempts      int // of the heuristics
}

// ending says how a search ends.
type ending uint8

const (
	open   ending = iota // it has not ended
	closed               // no solution is below the limit
	shrunk               // so much is settled that the rest should be solved anew
)

func newSearch(p problem) *search {
	const variableBytes = 100
	p.task.Memory.Reserve(propagate.Bytes(p.model) + variableBytes*int64(p.model.Variables()))
	s := &search{
		problem: p,
		start:   p.task.Spent,
		slack:   findSlack(p.model, p.task.Params),
		claimed: engine.Blank.Bound,
		gains:   make([][2]pseudocost, p.model.Variables()),
	}
	s.trail, _ = propagate.New(p.model)
	s.program = lp.NewProgram(p.task, p.model, p.cuts, p.proof)
	return s
}

func (s *search) run() ending {
	s.proof.Suppose()
	if !s.assume() {
		return closed
	}
	s.settle()
	end := s.cutRoot()
	if end != open {
		return end
	}
	return s.explore()
}

// assume makes literals hold, with all that follows. If it fails, the trail must be cut back before its next use.
func (s *search) assume(lits ...model.Lit) bool {
	for _, l := range lits {
		switch s.trail.Values[l] {
		case propagate.False:
			return false
		case propagate.Unset:
			s.trail.Assign(l, propagate.Reason{})
		}
	}
	conflict, ok := s.trail.Propagate()
	s.proof.Follow(s.trail, s.fixed, conflict, ok)
	s.task.Spend(s.trail.Work + float64(50+40*(len(s.trail.Lits)-s.fixed)))
	s.trail.Work = 0
	for ; ok && s.fixed < len(s.trail.Lits); s.fixed++ {
		s.program.Fix(s.trail.Lits[s.fixed])
	}
	return ok
}

// undo cuts the trail back to a length.
func (s *search) undo(length int) {
	s.task.Spend(float64(60 * (len(s.trail.Lits) - length)))
	for ; s.fixed > length; s.fixed-- {
		s.program.Release(s.trail.Lits[s.fixed-1].Variable())
	}
	s.trail.Backtrack(length)
}

// settle notes that the whole trail holds in every solution below the limit.
func (s *search) settle() {
	for ; s.settled < len(s.trail.Lits); s.settled++ {
		s.program.Settle(s.trail.Lits[s.settled])
	}
}

func (s *search) hasShrunk() bool {
	return float64(s.settled) >= max(1, s.task.Params.Of(params.CutRestart)*float64(s.model.Variables()))
}

// relax solves the program, unless it seems to cycle. At the root it reports bounds on the way.
func (s *search) relax() simplex.Status {
	rows, _ := s.program.Size()
	steps := 200 + rows/50
	for left := 10 * (100 + rows + s.model.Variables()); left > 0; left -= steps {
		s.status = s.program.Solve(s.goal.limit(), steps)
		if s.status != simplex.Unfinished {
			break
		}
		if len(s.trail.Lits) == s.settled {
			s.program.Certify(s.status, &s.local)
			s.raise(&s.local)
			s.seekSymmetry()
		}
	}
	return s.status
}

// bound solves the program and certifies its bound. It returns false if no solution under the trail is below the limit.
func (s *search) bound(c *lp.Certificate) bool {
	s.program.Certify(s.relax(), c)
	if s.status == simplex.Optimal && c.Bound() < s.goal.limit() {
		s.offerIfWhole()
	}
	return c.Bound() < s.goal.limit()
}

// tighten assumes what a certificate forces at the trail's node, which is nil for the root. It returns false if no
// solution there is below the limit.
func (s *search) tighten(n *node, c *lp.Certificate) bool {
	limit := s.goal.limit()
	if c.Bound() >= limit {
		s.proveClosed(n, c)
		return false
	}
	s.forced = c.Forced(limit, s.forced[:0])
	s.proveForced(n, s.forced, c)
	return s.descendTo(n, s.forced...)
}

// descendTo is assume for literals that a node has, which is closed if they fail.
func (s *search) descendTo(n *node, lits ...model.Lit) bool {
	ok := s.assume(lits...)
	if !ok {
		s.proveClosed(n, nil)
	}
	return ok
}

// offerIfWhole offers the program's point if it is a solution.
func (s *search) offerIfWhole() {
	x := s.program.Values()
	s.task.Spend(float64(len(x)))
	for _, value := range x {
		if lp.Fractional(value) {
			return
		}
	}
	s.offer(func(v int32) bool { return x[v] > 0.5 })
}

// offer passes a selection on if it is a solution, and reports whether it is.
func (s *search) offer(chosen func(v int32) bool) bool {
	selected := make([]bool, s.model.Variables())
	for v := range selected {
		selected[v] = chosen(int32(v))
	}
	s.task.Spend(10 * s.model.Extent())
	holds := s.model.Holds(selected)
	if holds {
		s.goal.offer(selected, s.model.Cost(selected))
	}
	return holds
}

// fractional returns the free variables that are fractional at a point, but slack ones only if there are no others.
func (s *search) fractional(x []float64) []int32 {
	var variables, lastResort []int32
	for v, value := range x {
		switch {
		case !lp.Fractional(value) || !s.trail.Free(int32(v)):
		case s.slack.holds[v]:
			lastResort = append(lastResort, int32(v))
		default:
			variables = append(variables, int32(v))
		}
	}
	s.task.Spend(float64(2*len(x) + 10*len(variables)))
	if len(variables) == 0 {
		return lastResort
	}
	return variables
}

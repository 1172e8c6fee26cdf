package cdcl

import (
	"slices"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

func (s *sat) mark(l model.Lit) {
	s.seen[l.Variable()] = true
	s.marked = append(s.marked, l)
}

func (s *sat) unmarkFrom(start int) {
	for _, l := range s.marked[start:] {
		s.seen[l.Variable()] = false
	}
	s.marked = s.marked[:start]
}

// fresh reports whether l is neither marked nor a fact.
func (s *sat) fresh(l model.Lit) bool {
	return !s.seen[l.Variable()] && int(s.trail.Positions[l.Variable()]) >= s.levels[0]
}

// noteLevels brings the levels up to date. Most cores are found without them.
func (s *sat) noteLevels() {
	for level, end := len(s.levels), len(s.trail.Lits); level > 0 && end > s.levelled; level-- {
		start := s.levels[level-1]
		for _, l := range s.trail.Lits[max(start, s.levelled):end] {
			s.level[l.Variable()] = int32(level)
		}
		end = start
	}
	s.levelled = len(s.trail.Lits)
}

// causes returns the false literals behind a true one, or behind a conflict, until the next call.
// A clause is read in place, so l may be among them: callers have marked it.
func (s *sat) causes(reason propagate.Reason, l model.Lit) []model.Lit {
	if reason.By == s.by {
		return s.literals(reason.Constraint)
	}
	s.explain(reason, l)
	s.scratch = s.trail.Explain(reason, l, s.scratch[:0])
	s.spend() // one conflict may read a long row many times
	return s.scratch
}

// use is causes for a reason that takes part in a conflict, which saves a clause from being forgotten.
func (s *sat) use(reason propagate.Reason, l model.Lit) []model.Lit {
	if reason.By == s.by {
		s.arena[reason.Constraint+usedField] = model.Lit(s.reductions)
	}
	return s.causes(reason, l)
}

// learn adds the conflict's clause at the first unique implication point (Zhang et al., 2001),
// and jumps back to where that clause propagates.
func (s *sat) learn(conflict propagate.Reason) {
	s.conflicts++
	s.noteLevels()
	lemma, trail := append(s.lemma[:0], 0), s.trail.Lits
	// open counts the marked literals of this level that are yet to be resolved on.
	for open, at, causes := 0, len(trail)-1, s.use(conflict, propagate.Conflict); ; at-- {
		s.steps += len(causes)/2 + 2
		for _, l := range causes {
			if !s.fresh(l) {
				continue
			}
			s.mark(l)
			s.order.raise(l.Variable())
			if int(s.level[l.Variable()]) == len(s.levels) {
				open++
			} else {
				lemma = append(lemma, l)
			}
		}
		for !s.seen[trail[at].Variable()] {
			at--
		}
		open--
		if open == 0 {
			lemma[0] = trail[at].Not()
			break
		}
		causes = s.use(s.trail.Reasons[trail[at].Variable()], trail[at])
	}
	s.steps += 3 * len(s.marked)
	glue := 1
	for _, l := range lemma[1:] {
		if level := s.level[l.Variable()]; s.levelStamps[level] != s.conflicts {
			s.levelStamps[level] = s.conflicts
			glue++
		}
	}
	lemma = lemma[:1+len(slices.DeleteFunc(lemma[1:], s.redundant))]
	s.unmarkFrom(0)
	s.lemma = lemma
	s.order.bump /= s.decay
	id := s.derive(lemma...)
	if len(lemma) == 1 {
		s.add(lemma...)
		return
	}
	if audit.Enabled {
		s.check(lemma)
	}
	// The second watch must be the literal that is the first to become free again.
	for i := 2; i < len(lemma); i++ {
		if s.level[lemma[i].Variable()] > s.level[lemma[1].Variable()] {
			lemma[1], lemma[i] = lemma[i], lemma[1]
		}
	}
	s.backtrack(int(s.level[lemma[1].Variable()]))
	reason := s.store(lemma, glue)
	if id != 0 {
		s.ids[reason.Constraint] = id
	}
	s.trail.Assign(lemma[0], reason)
}

// redundant reports whether the lemma's other literals imply this one (Sörensson and Biere, 2009).
func (s *sat) redundant(l model.Lit) bool {
	start := len(s.marked)
	s.pending = append(s.pending[:0], l)
	for i := 0; i < len(s.pending); i++ {
		// A literal on a level that the lemma lacks leads back to a decision that it lacks.
		v := s.pending[i].Variable()
		if s.trail.Reasons[v].By == 0 || s.levelStamps[s.level[v]] != s.conflicts {
			s.unmarkFrom(start)
			return false
		}
		causes := s.causes(s.trail.Reasons[v], s.pending[i].Not())
		s.steps += len(causes)/2 + 2
		for _, cause := range causes {
			if s.fresh(cause) {
				s.mark(cause)
				s.pending = append(s.pending, cause)
			}
		}
	}
	return true
}

// core returns the assumptions behind a conflict at level 1.
func (s *sat) core(conflict propagate.Reason) []model.Lit {
	core := s.assumptionsBehind(s.use(conflict, propagate.Conflict))
	s.refuted = len(core) == 0
	return core
}

// assumptionsBehind returns the assumptions that made these literals false at level 1.
func (s *sat) assumptionsBehind(failed []model.Lit) (core []model.Lit) {
	markAll := func(causes []model.Lit) {
		s.steps += len(causes)
		for _, l := range causes {
			if s.fresh(l) {
				s.mark(l)
			}
		}
	}
	markAll(failed)
	for i := 0; i < len(s.marked); i++ {
		l := s.marked[i].Not()
		s.order.raise(l.Variable())
		if reason := s.trail.Reasons[l.Variable()]; reason.By == 0 {
			core = append(core, l)
		} else {
			markAll(s.use(reason, l))
		}
	}
	s.steps += 3 * len(s.marked)
	s.unmarkFrom(0)
	return core
}

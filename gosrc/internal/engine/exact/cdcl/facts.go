package cdcl

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// tell shares a clause if it is short, and speaks only of the model's variables.
func (s *sat) tell(clause ...model.Lit) {
	own := func(l model.Lit) bool { return int(l.Variable()) >= s.task.Model.Variables() }
	if !s.apart && len(clause) <= s.longestFact && !slices.ContainsFunc(clause, own) {
		s.task.Learn(engine.Clause(clause...))
	}
}

// exchange shares the fixings that are new, and takes the other engines' clauses. It needs level 0.
func (s *sat) exchange() {
	if s.apart {
		return
	}
	for _, l := range s.trail.Lits[s.told:] {
		s.tell(l)
	}
	var clause []model.Lit
	for _, fact := range s.task.News() {
		clause = clause[:0]
		for _, term := range fact.Terms {
			clause = append(clause, term.Lit)
		}
		if fact.IsClause() {
			s.add(clause...)
		}
	}
	s.told = len(s.trail.Lits)
}

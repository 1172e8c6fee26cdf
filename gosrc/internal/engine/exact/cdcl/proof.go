package cdcl

import (
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// For a proof, each lemma and each core follows by propagation. A totalizer's outputs are defined by its inputs, and
// the rewritten cost is the balance of a ledger: for each core, its weight times "its failures are at least 1 plus
// these outputs".

// derive proves a clause by propagation, if a proof is wanted.
func (c *clauses) derive(clause ...model.Lit) proof.ID {
	if c.proof == nil {
		return 0
	}
	return c.proof.Propagated(proof.Clause(clause...))
}

// proved returns a core, after proving it: the lemmas behind it may be forgotten before it is used.
func (s *sat) proved(core []model.Lit) []model.Lit {
	if s.proof != nil {
		s.derive(proof.Opposites(core)...)
	}
	return core
}

// explain proves the reason that a row or a relation has for a literal, or for a conflict.
func (s *sat) explain(reason propagate.Reason, l model.Lit) {
	if s.proof != nil && reason.By != s.by {
		s.proof.Explain(s.trail, reason, l)
	}
}

// proveFacts proves the new literals of level 0, so that they outlast the clauses behind them.
func (s *sat) proveFacts() {
	for ; s.proof != nil && s.provedFacts < len(s.trail.Lits); s.provedFacts++ {
		l := s.trail.Lits[s.provedFacts]
		s.explain(s.trail.Reasons[l.Variable()], l)
		s.derive(l)
	}
}

// count returns the literal of a new variable, which the proof takes to say that at least so many of some literals
// hold.
func (s *sat) count(lits []model.Lit, least int) (l model.Lit, d proof.Definition) {
	if s.proof != nil {
		d = s.proof.Define(lits, least)
	}
	return s.newLiteral(), d
}

// carry adds the clause that outputs of a totalizer's halves imply one of its own, which comes last.
func (s *sat) carry(definitions [3]proof.ID, clause ...model.Lit) {
	if s.proof != nil {
		var multiples []proof.Multiple
		for _, id := range definitions {
			multiples = append(multiples, proof.Multiple{ID: id, Times: 1})
		}
		sum := s.proof.Log().Add(multiples...)
		s.proof.Hinted(proof.Clause(clause...), sum)
		s.proof.Log().Delete(sum)
	}
	s.define(clause...)
}

// enter moves some of a totalizer's weight in the ledger, so that it counts the output for k too.
func (s *sat) enter(t *totalizer, k int, weight int64) {
	if s.proof == nil {
		return
	}
	if k == len(t.failures) {
		t.failures = append(t.failures, s.proof.Exceed(t.failures[k-1], t.definitions[k], k+1))
	}
	s.proof.Enter(t.failures[k-1], -weight)
	s.proof.Enter(t.failures[k], weight)
}

// proveExclusive enters that all of some soft literals but one fail, and that one too if a new literal holds.
func (s *sat) proveExclusive(clique []model.Lit, l model.Lit, none proof.Definition, weight int64) {
	if s.proof != nil {
		s.proof.Hinted(proof.Clause(append(clique, l)...), none.Backward)
		s.proof.Enter(s.proof.Exceed(s.proof.AtMostOne(clique), none, len(clique)), weight)
	}
}

// proveHard proves the soft literals that the cost to beat leaves no room to fail.
func (s *sat) proveHard(lits []model.Lit) {
	if s.proof != nil && len(lits) > 0 {
		balance := s.proof.Balance()
		s.proof.Propagated(proof.Implication(nil, lits))
		s.proof.Log().Delete(balance)
	}
}

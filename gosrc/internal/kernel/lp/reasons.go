package lp

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// reason proves that an expression, which it is given as a constraint, is not negative. It is nil if no proof is
// wanted.
type reason func(proof.Constraint) proof.ID

// tighten is nonNegative without the variables that choices fix, which may be nil. If there is a
// reason, it also returns what proves the inequality. Most cuts are never used, and so never proved.
func (e *expression) tighten(
	scope *proof.Scope, why reason, choices []instance.Choices, largest int64,
) (q Inequality, prove func() proof.ID, ok bool) {
	stated := proof.Constraint{Least: -e.constant}
	for i := 0; i < len(e.variables) && why != nil; i++ {
		if v := e.variables[i]; e.coefficients[v] != 0 {
			stated.Terms = append(stated.Terms, proof.Term{Lit: model.Is(v, true), Times: e.coefficients[v]})
		}
	}
	if choices != nil {
		e.substitute(choices)
	}
	q, divisor, ok := e.nonNegative(largest)
	if ok && why != nil {
		prove = func() proof.ID { return scope.Tighten(why(stated), stated.Terms, choices, divisor) }
	}
	return q, prove, ok
}

// proved is tighten with the proof at once.
func (e *expression) proved(
	scope *proof.Scope, why reason, choices []instance.Choices, largest int64,
) (Inequality, bool) {
	q, prove, ok := e.tighten(scope, why, choices, largest)
	if prove != nil {
		q.ID = prove()
	}
	return q, ok
}

// known is the reason for a constraint that the checker has.
func known(scope *proof.Scope, id proof.ID) reason {
	if scope == nil {
		return nil
	}
	return func(proof.Constraint) proof.ID { return id }
}

func (p *relaxation) byWeakening(from proof.ID) reason {
	if p.proof == nil {
		return nil
	}
	return func(c proof.Constraint) proof.ID { return p.proof.Weakened(c, from) }
}

func (p *relaxation) byPropagation() reason {
	if p.proof == nil {
		return nil
	}
	return p.proof.Propagated
}

func byExclusion(scope *proof.Scope, clique []model.Lit) reason {
	if scope == nil {
		return nil
	}
	clique = slices.Clone(clique)
	return func(proof.Constraint) proof.ID { return scope.AtMostOne(clique) }
}

// byHalving is the reason for "this sum of slacks and literals is at least 1", where the sum is odd in every solution.
func (p *relaxation) byHalving(odd proof.Sum) reason {
	if p.proof == nil {
		return nil
	}
	return func(c proof.Constraint) proof.ID { return p.proof.Round(c, odd, proof.Sum{}, 2, 1) }
}

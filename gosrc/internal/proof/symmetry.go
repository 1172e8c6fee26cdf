package proof

import (
	"fmt"
	"iter"

	"resdom/gosrc/internal/model"
)

// A symmetry is the witness of a redundance step, and so must keep every constraint that the checker has. The part's
// rows are symmetric, but what an engine derives from them is not. So these steps go to a preface, which the proof has
// before all the rest of the engine's text, and after a deletion of all that presolve has left beside the rows.

// mostSymmetryTerms limits the terms that the checker goes through for a preface, which is about a minute's work.
const mostSymmetryTerms = 1e8

// preface is the steps of one text that rest on symmetry.
type preface struct {
	steps   Log
	sides   map[string]bool // of the rows, spelt out
	terms   float64         // of all the constraints that the next witness must keep
	checked float64         // those of all witnesses so far
}

func (s *Scope) sides(yield func(Constraint) bool) {
	for i := range s.model.Rows {
		for side := range Sides {
			if c := Side(&s.model.Rows[i], side); c.Asks() && !yield(c) {
				return
			}
		}
	}
}

func spelling(c Constraint) string { return fmt.Sprint(c.normalised()) }

// TakesSymmetry reports whether the checker would see that some permutations of the variables keep the problem, and
// has time for more steps by them.
func (s *Scope) TakesSymmetry(generators [][]int32) bool {
	if s.inner || !s.Complete() || len(s.proof.problem.Relations) > 0 {
		return false
	}
	for i := range s.statements {
		if len(s.statements[i].gaps) > 0 {
			return false
		}
	}
	p := &s.preface
	if p.sides == nil {
		p.sides = map[string]bool{}
		for c := range s.sides {
			p.sides[spelling(c)] = true
			p.terms += float64(len(c.Terms))
		}
	}
	for _, generator := range generators {
		moved := make(renaming, len(generator))
		for v, image := range generator {
			moved[v] = model.Is(image, true)
		}
		for c := range s.sides {
			if !p.sides[spelling(moved.constraint(c))] {
				return false
			}
		}
	}
	return !s.Sated()
}

// Sated reports whether further steps by symmetry would take the checker too long.
func (s *Scope) Sated() bool { return s.preface.checked > mostSymmetryTerms }

// Prefer proves that wherever the guards hold and a literal does not, no other literal of its orbit need hold. Each
// carrier is a symmetry that takes the literal's variable to another of the orbit.
//
// The symmetries must keep the guards, and whatever earlier calls make of them. Each earlier call must have guards
// that contradict these, or that begin these, and are followed there by a value for its literal.
func (s *Scope) Prefer(guards []model.Lit, preferred model.Lit, carriers iter.Seq[[]int32]) {
	p := &s.preface
	l, before := &p.steps, p.steps.last
	premises := append(s.lits.all(guards), s.lits.of(preferred).Not())
	var others []model.Lit
	for carrier := range carriers {
		other := s.lits.of(model.Is(carrier[preferred.Variable()], preferred.Positive()))
		others = append(others, other)
		l.word("red")
		l.constraint(Implication(premises, []model.Lit{other.Not()}))
		l.word(" :")
		for v, image := range carrier {
			if own := s.lits[v]; image != int32(v) {
				l.literal(model.Is(own.Variable(), true))
				l.literal(s.lits[image] ^ own&1)
			}
		}
		l.endStep(";\n")
		p.checked += p.terms
	}
	if len(others) > 0 {
		l.DeleteBetween(before, l.Propagated(Implication(premises, Opposites(others))))
		p.terms += float64(10 * (len(premises) + len(others))) // the checker must propagate for these
	}
}

// tidy leaves the checker with just the parts' rows and the bounds so far.
func (p *Proof) tidy() {
	if p.framed != nil {
		p.log.deleteAllBut(append(p.framed, p.bounds...))
		p.framed = nil
	}
}

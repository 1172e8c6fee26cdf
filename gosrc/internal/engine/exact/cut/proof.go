package cut

import (
	"slices"

	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// A proof follows the tree. The checker propagates from the branches of a node to all of its trail, by the rows and by
// one constraint for each time that a certificate has forced literals. A closed node leaves the clause against its
// branches.

// branches returns the literals that lead to a node, which may be nil for the root.
func (n *node) branches() (lits []model.Lit) {
	for ; n != nil && n.parent != nil; n = n.parent {
		lits = append(lits, n.lits[0])
	}
	return lits
}

// derive proves a constraint by propagation, with a certificate's sum unless that is nil.
func (s *search) derive(c proof.Constraint, by *lp.Certificate) proof.ID {
	sum := by.Prove()
	id := s.proof.Propagated(c)
	s.proof.Log().Delete(sum)
	return id
}

// proveForced proves that a node has some literals.
func (s *search) proveForced(n *node, forced []model.Lit, by *lp.Certificate) {
	if s.proof == nil {
		return
	}
	holds := func(l model.Lit) bool { return s.trail.Values[l] == propagate.True }
	forced = slices.DeleteFunc(slices.Clone(forced), holds)
	if len(forced) > 0 {
		id := s.derive(proof.Implication(n.branches(), forced), by)
		if n != nil {
			n.proved = append(n.proved, id)
		}
	}
}

// proveClosed proves that no solution at a node is below the limit, and so for each ancestor that has no other child
// left.
func (s *search) proveClosed(n *node, by *lp.Certificate) {
	for ; s.proof != nil; n, by = n.parent, nil {
		id := s.derive(proof.Clause(proof.Opposites(n.branches())...), by)
		if n == nil || n.parent == nil {
			return
		}
		s.proof.Log().Delete(n.proved...)
		n.parent.proved = append(n.parent.proved, id)
		n.parent.halfClosed = !n.parent.halfClosed
		if n.parent.halfClosed {
			return
		}
	}
}

// raise reports a bound of the root.
func (s *search) raise(c *lp.Certificate) {
	if s.proof == nil {
		s.goal.raise(c.Bound())
	} else if c.Bound() > s.claimed {
		sum := c.Prove()
		s.claimed = c.Bound()
		s.goal.raise(s.claimed)
		s.proof.Log().Delete(sum)
	}
}

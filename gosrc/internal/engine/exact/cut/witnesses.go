package cut

import (
	"slices"

	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
)

// A proof cannot appeal to an earlier branch. It has a weaker rule, which needs no search: where some variables are
// taken and some orbits are not, a solution that takes any variable of a further orbit has an image that takes a given
// one. So the symmetries must keep both sets.

// witnesses is what a node needs for that rule. It is never changed.
type witnesses struct {
	guards        []model.Lit // for each orbit that has been dealt with, the value of its given variable
	taken, barred []int32
	generators    [][]int32
}

// adopt gives a node the symmetries that keep its two sets, if the proof can take them.
func (s *search) adopt(n *node, w witnesses) {
	n.orbits, n.witnesses = nil, nil
	if s.proof.Sated() {
		return
	}
	var work float64
	w.generators, work = s.orbital.Keeping(w.taken, w.barred)
	s.task.Spend(work + 200*float64(len(w.generators))*s.model.Extent())
	if len(w.generators) > 0 && s.proof.TakesSymmetry(w.generators) {
		s.task.Memory.Reserve(int64(s.model.Variables() * (30 + 4*len(w.generators))))
		n.orbits, n.witnesses = symmetry.NewPartition(s.model.Variables(), w.generators), &w
	}
}

// prefer proves the rule for a variable's orbit at a node, unless that has been done. It returns the node's witnesses
// once the variable is known not to be taken.
func (s *search) prefer(n *node, v int32) *witnesses {
	w := *n.witnesses
	if slices.Contains(w.barred, v) {
		return n.witnesses
	}
	s.proof.Prefer(w.guards, s.orbital.taken(v), symmetry.Carriers(v, w.generators))
	w.guards = append(slices.Clip(w.guards), s.orbital.taken(v).Not())
	w.barred = slices.Concat(w.barred, n.orbits[v])
	s.task.Memory.Reserve(int64(100 + 4*(len(w.barred)+len(w.guards))))
	return &w
}

// passOn gives the children of a node their witnesses. A branch that is not on an orbit ends the use of symmetry.
func (s *search) passOn(n, taking, barring *node, onOrbit bool) {
	if !onOrbit || s.proof.Sated() {
		taking.orbits, barring.orbits = nil, nil
		return
	}
	l, w := taking.lits[0], n.witnesses
	barring.witnesses = s.prefer(n, l.Variable())
	taking.witnesses = &witnesses{
		guards: append(slices.Clip(w.guards), l),
		taken:  append(slices.Clip(w.taken), l.Variable()),
		barred: w.barred,
	}
}

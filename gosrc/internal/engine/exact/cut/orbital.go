package cut

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// orbital is what a search needs for the rule of symmetry.Orbital.
type orbital struct {
	*symmetry.Orbital             // nil if the rule is not used
	selects           bool        // a variable is taken by selecting it
	sought            engine.Work // the most that the search for symmetry has had
	settled           bool        // more would change nothing
}

func (o *orbital) taken(v int32) model.Lit { return model.Is(v, o.selects) }

// seekSymmetry looks for it once the root has had far more work than that takes, and again as that grows.
func (s *search) seekSymmetry() {
	const leastEach, growth = 200, 4
	t, o := s.task, &s.orbital
	work := t.Params.Of(params.CutOrbitalShare) * (t.Spent - s.start)
	due := !o.settled && work > max(leastEach*s.model.Extent(), growth*o.sought)
	if !due || !t.Params.On(params.CutOrbital) {
		return
	}
	order, unsure := symmetry.Worthwhile(s.model, work, t.Memory, t.Spend)
	o.sought, o.settled = work, !unsure
	if order > 0 && (s.proof == nil || s.proof.TakesSymmetry(nil)) {
		o.Orbital, t.Symmetries = symmetry.NewOrbital(s.model, t.Memory), order
	}
}

// findRootOrbits gives the root its orbits, if the search uses symmetry.
func (s *search) findRootOrbits(root *node) {
	if s.orbital.Orbital == nil {
		return
	}
	// Taking a variable must be the rarer choice, so that a few of them decide much.
	var selected float64
	for v, x := range s.program.Values() {
		if guide := s.goal.guide(); guide != nil {
			x = float64(model.Bit(guide[v]))
		}
		selected += x
	}
	s.orbital.selects = 2*selected <= float64(s.model.Variables())
	root.witnesses = &witnesses{}
	s.findOrbits(root)
}

// findOrbits gives a node the orbits that keep what the branches down to it have taken.
func (s *search) findOrbits(n *node) {
	if s.proof != nil {
		s.adopt(n, *n.witnesses)
		return
	}
	var taken []int32
	for _, l := range n.branches() {
		if l == s.orbital.taken(l.Variable()) {
			taken = append(taken, l.Variable())
		}
	}
	orbits, work := s.orbital.Under(taken)
	s.task.Spend(work)
	s.task.Memory.Reserve(int64(30 * len(orbits)))
	n.orbits = orbits
}

// fixOrbits lets no variable be taken if another of its orbit cannot be. It returns false if that closes the node.
func (s *search) fixOrbits(n *node) bool {
	barred := func(v int32) bool { return s.trail.Values[s.orbital.taken(v)] == propagate.False }
	open := func(v int32) bool { return !barred(v) }
	for again := n.orbits != nil; again; {
		var lits []model.Lit
		for v, orbit := range n.orbits {
			if orbit[0] != int32(v) || !slices.ContainsFunc(orbit, barred) || !slices.ContainsFunc(orbit, open) {
				continue
			}
			if s.proof != nil {
				n.witnesses = s.prefer(n, orbit[slices.IndexFunc(orbit, barred)])
			}
			for _, u := range slices.DeleteFunc(slices.Clone(orbit), barred) {
				lits = append(lits, s.orbital.taken(u).Not())
			}
		}
		s.task.Spend(float64(10 * len(n.orbits)))
		n.lits = append(n.lits, lits...)
		if !s.descendTo(n, lits...) {
			return false
		}
		again = len(lits) > 0
	}
	return true
}

// chooseOrbit returns the variable to take first: a fractional one, of the orbit of which the point takes most. Trying
// the branches out gains nothing here. It returns false if the node has no symmetry, or no such variable.
func (s *search) chooseOrbit(n *node, x []float64) (l model.Lit, found bool) {
	fractional := func(v int32) bool { return lp.Fractional(x[v]) && s.trail.Free(v) }
	most := 0.0
	for v, orbit := range n.orbits {
		if orbit[0] != int32(v) || !slices.ContainsFunc(orbit, fractional) {
			continue
		}
		var mass float64
		for _, u := range orbit {
			mass += x[u]
		}
		if !s.orbital.selects {
			mass = float64(len(orbit)) - mass
		}
		if mass > most {
			l, most = s.orbital.taken(orbit[slices.IndexFunc(orbit, fractional)]), mass
		}
	}
	return l, most > 0
}

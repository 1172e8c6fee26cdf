package reduction

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// separator knows rows that a relaxation leaves out.
type separator interface {
	// separate makes the relaxation rule out a selection, if that breaks such a row. No solution is lost.
	separate(relaxed *instance.Instance, selected []bool, memory *budget.Budget)
	// repair changes a selection so that it is likely to keep them all. It is quick, and safe for concurrent use.
	repair(selected []bool)
}

// Lazy is an instance whose rows are added as candidates break them. A best solution of the relaxation that solves the
// instance is a best one of that too, and any bound for the relaxation holds for it.
type Lazy struct {
	// Relaxed is Stated, and has all the instance's solutions. Its constraints start with those of the instance.
	Relaxed *instance.Instance

	in         *instance.Instance
	separators []separator
}

// Relax returns an instance's first relaxation, or nil if it is best stated in full. If it is to be sparing, it
// leaves out only what cannot be stated.
func Relax(in *instance.Instance, sparing bool, memory *budget.Budget) *Lazy {
	l := &Lazy{in: in, Relaxed: in.With()}
	if !Stated(in) {
		l.Relaxed.Shape, l.Relaxed.ZeroInjection = instance.AnyShape, nil
		l.separators = append(l.separators, catalogue[in.Shape].separator(in))
	}
	if hasWide(in) && !sparing {
		l.Relaxed.Constraints = roundedEach(in.Constraints)
		l.separators = append(l.separators, &covers{constraints: in.Constraints})
	}
	if in.Minimal && !sparing {
		// The heaviest solution is seldom minimal, so nothing is gained by trying it.
		l.Relaxed.Minimal = in.Objective == instance.Max
		l.separators = append(l.separators, newPruner(Restate(in, memory).Instance, memory))
	}
	if l.separators == nil {
		return nil
	}
	return l
}

// Tighten makes Relaxed a new instance, which rules out a solution of the old one. It returns false, and does
// nothing, if that solves the instance.
func (l *Lazy) Tighten(selected []bool, memory *budget.Budget) bool {
	if len(l.in.Violations(selected, 1)) == 0 {
		return false
	}
	l.Relaxed = l.Relaxed.With()
	for _, s := range l.separators {
		s.separate(l.Relaxed, selected, memory)
	}
	return true
}

// Inherit adds the rows that were found for another instance, if there is one. Both must be sparing relaxations,
// and have the same graph and shape.
func (l *Lazy) Inherit(other *Lazy) {
	if other != nil {
		l.Relaxed = l.Relaxed.With(other.Relaxed.Constraints[len(other.in.Constraints):]...)
	}
}

// Solution returns a selection if it solves the instance, and otherwise a repaired one that does, or nil. It may
// change the selection, and is safe for concurrent use.
func (l *Lazy) Solution(selected []bool) []bool {
	if len(l.in.Violations(selected, 1)) == 0 {
		return selected
	}
	for _, s := range l.separators {
		s.repair(selected)
	}
	if len(l.in.Violations(selected, 1)) == 0 {
		return selected
	}
	return nil
}

// Loosened restates an instance that has no wide constraint, and leaves out all that takes helpers or separators.
func Loosened(in *instance.Instance, memory *budget.Budget) Restated {
	loose := Restate(in, memory)
	loose.Instance = loose.With()
	loose.Minimal, loose.ZeroInjection = false, nil
	if loose.Shape.Reduced() {
		loose.Shape = instance.AnyShape
	}
	return loose
}

// roundedEach returns the constraints with the wide ones rounded.
func roundedEach(constraints []instance.Constraint) []instance.Constraint {
	constraints = slices.Clone(constraints)
	for i := range constraints {
		if constraints[i].Wide() {
			constraints[i] = rounded(&constraints[i])
		}
	}
	return constraints
}

// covers separates wide constraints from their roundings.
type covers struct {
	constraints []instance.Constraint
	added       int
}

// mostCovers is how many covers are tried. Sums that the rounding cannot tell apart may be so many that only the exact
// rows will do.
const mostCovers = 4

func (c *covers) separate(relaxed *instance.Instance, selected []bool, _ *budget.Budget) {
	relaxed.Constraints = slices.Clone(relaxed.Constraints)
	for i := range c.constraints {
		wide := &c.constraints[i]
		if wide.Holds(selected) {
			continue
		}
		if cut, ok := cover(wide, selected); ok && c.added < mostCovers {
			relaxed.Constraints = append(relaxed.Constraints, cut)
			c.added++
		} else {
			relaxed.Constraints[i] = *wide
		}
	}
}

func (*covers) repair([]bool) {}

package proof

import (
	"slices"

	"resdom/gosrc/instance"
)

// Tighten takes a constraint with these terms, drops the variables that are settled as the choices
// say, cuts its coefficients down to what it asks for, and divides it.
func (s *Scope) Tighten(id ID, terms []Term, choices []instance.Choices, divisor int64) ID {
	sum := Sum{Multiples: once(id)}
	if choices != nil {
		s.cancel(&sum, terms, choices)
	}
	return s.steps.saturated(sum, divisor)
}

// Round proves Gomory's mixed-integer cut (m−r)·P + r·N ≥ r·(m−r), where P and N are sums of slacks and
// literals, and P − N ≡ r mod m. Were it false, (P − N − r)/m would lie strictly between −1 and 0.
func (s *Scope) Round(cut Constraint, positive, negative Sum, m, r int64) ID {
	l := &s.steps
	supposed := l.suppose(s.lits.constraint(cut))
	l.word("pol")
	for i, sum := range [2]Sum{negative, positive} {
		l.sum(Sum{Multiples: sum.Multiples, Terms: s.lits.constraint(Constraint{Terms: sum.Terms}).Terms})
		l.operation(m, " *")
		l.cite(supposed)
		for _, guard := range l.suspended {
			l.literal(guard)
			l.word(" w")
		}
		l.word(" +")
		l.operation(m*[2]int64{m - r, r}[i], " d")
	}
	l.Hinted(contradiction, supposed, l.endStep(" +;\n"))
	return l.refuted()
}

// Combine adds multiples of constraints to 2^shift times the supposition, in the unit of the costs.
// The result propagates what the multipliers show, as a dual solution of the linear program.
func (s *Scope) Combine(multiples []Multiple, shift int) ID {
	const most = 60 // for one factor
	l := &s.steps
	l.word("pol")
	l.sum(Sum{Multiples: slices.Clip(multiples)})
	for ; shift < 0; shift += min(most, -shift) {
		l.operation(1<<min(most, -shift), " *")
	}
	l.cite(s.limit)
	l.operation(1<<shift, " *")
	return l.endStep(" +;\n")
}

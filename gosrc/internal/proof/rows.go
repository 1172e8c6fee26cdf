package proof

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Side returns the constraint for one side of a row, as the function Side states it.
func (s *Scope) Side(row, side int) ID { return s.statements[row].sides[side] }

// Complete reports whether the checker propagates all that the model's propagators do.
func (s *Scope) Complete() bool {
	incomplete := func(st statement) bool { return !st.complete }
	return len(s.model.Relations) == 0 && !slices.ContainsFunc(s.statements, incomplete)
}

// byRow proves a constraint whose opposite leaves a row only sums that it does not allow. The opposite may fix terms
// of the row, with the help of the hints. It may also bound their sum, itself if bounds is set, or by making the
// limits apply.
func (l *Log) byRow(c Constraint, st *statement, bounds bool, limits, hints []ID) ID {
	supposed := l.suppose(c)
	if bounds {
		limits = append(slices.Clip(limits), supposed)
	}
	own := slices.Concat(st.sides[Lower:], st.gaps)
	hints = slices.Concat([]ID{supposed}, hints, st.units, st.sides[:Lower], own)
	// Propagation cannot compare two sums. Adding a limit to each of the row's constraints cancels their terms.
	for _, limit := range limits {
		for _, id := range own {
			if id != 0 && limit != 0 {
				hints = append(hints, l.Add(once(id, limit)...))
			}
		}
	}
	// Each case then fails by propagation, and so does the row once none is left.
	for _, lit := range st.cases {
		hints = append(hints, l.Hinted(Clause(lit.Not()), hints...))
	}
	l.Hinted(contradiction, hints...)
	return l.refuted()
}

// ByRow proves a clause whose opposite fixes all of a row's variables, at values that break it.
func (s *Scope) ByRow(row int, clause []model.Lit) ID {
	return s.steps.byRow(Clause(s.lits.all(clause)...), &s.statements[row], false, nil, nil)
}

// Explain proves the clause behind a literal of a trail, or behind its propagate.Conflict, unless the checker
// propagates that itself. The reason must be one of the model's rows or relations.
func (s *Scope) Explain(trail *propagate.Trail, reason propagate.Reason, l model.Lit) {
	row, isRow := trail.Row(reason)
	if reason.By == 0 || isRow && s.statements[row].complete {
		return
	}
	clause := trail.Explain(reason, l, nil)
	if l != propagate.Conflict {
		clause = append(clause, l)
	}
	slices.Sort(clause)
	s.key = s.key[:0]
	for _, lit := range clause {
		s.key = binary.AppendUvarint(s.key, uint64(lit))
	}
	if s.explained[string(s.key)] {
		return
	}
	if s.explained == nil || len(s.explained) >= mostExplained {
		s.explained = map[string]bool{}
	}
	s.explained[string(s.key)] = true
	if isRow {
		s.ByRow(int(row), clause)
	} else {
		s.Propagated(Clause(clause...))
	}
}

// mostExplained is the clauses that are remembered, so as not to prove them again.
const mostExplained = 1 << 17

// Follow is Explain for all of a trail past a length, and for its conflict unless it is ok.
func (s *Scope) Follow(trail *propagate.Trail, length int, conflict propagate.Reason, ok bool) {
	if s == nil {
		return
	}
	for _, l := range trail.Lits[length:] {
		s.Explain(trail, trail.Reasons[l.Variable()], l)
	}
	if !ok {
		s.Explain(trail, conflict, propagate.Conflict)
	}
}

// Part returns the scope of what is left of some rows and relations once the settled variables are fixed.
// It writes to the same text, and makes a supposition of its own unless it inherits one.
func (s *Scope) Part(part model.Part) *Scope {
	if s == nil {
		return nil
	}
	frame := Frame{proof: s.proof, model: part.Model, lits: s.lits.part(part)}
	frame.statements = make([]statement, len(part.Rows))
	inner := newScope(s.text, frame)
	inner.inner = true
	for i := range part.Rows {
		row, st := &part.Rows[i], &inner.statements[i]
		outer := s.statements[part.Sources[i]]
		if row.IsTrivial() {
			st.complete = true
			continue
		}
		whole, known := &s.model.Rows[part.Sources[i]], len(outer.units)
		outer.units = slices.Clip(outer.units)
		for _, term := range append(slices.Clip(whole.Terms), model.Term{Lit: model.Is(max(0, whole.Gate), true)}) {
			if unit := s.units[term.Variable()]; unit != 0 {
				outer.units = append(outer.units, unit)
			}
		}
		*st = outer
		if len(outer.units) == known { // the row has lost no variable, so the checker knows it as it is
			continue
		}
		if solid(row) {
			*st = solidStatement(row, inner.lits)
		}
		for side := range Sides {
			st.sides[side] = 0
			if c := Side(row, side); c.Asks() {
				st.sides[side] = s.steps.byRow(inner.lits.constraint(c), &outer, true, nil, nil)
			}
		}
	}
	return inner
}

// Inherit makes the supposition of the last part of a model from that of the whole. The other variables are
// settled as the choices say, or in the parts that have these bounds, or loose.
func (s *Scope) Inherit(whole *Scope, choices []instance.Choices, loose []int32, bounds []ID) {
	if s == nil {
		return
	}
	sum := Sum{Multiples: append(once(bounds...), Multiple{ID: whole.limit, Times: whole.unit})}
	var settled []Term
	for v, cost := range whole.model.Costs {
		if choices[v] != instance.Free {
			settled = append(settled, Term{Lit: model.Is(int32(v), true), Times: -cost})
		}
	}
	whole.cancel(&sum, settled, choices)
	for _, v := range loose {
		cost := whole.model.Costs[v]
		sum.Terms = append(sum.Terms, Term{Lit: whole.lits.of(model.Is(v, cost > 0)), Times: max(cost, -cost)})
	}
	s.limit = s.steps.divided(sum, s.unit)
}

// cancel adds to a sum what takes out those of some of its terms that are settled as the choices say.
func (s *Scope) cancel(sum *Sum, terms []Term, choices []instance.Choices) {
	for _, term := range terms {
		if term.Times < 0 {
			term = Term{Lit: term.Not(), Times: -term.Times}
		}
		switch choice := choices[term.Variable()]; {
		case choice == instance.Free:
		case choice.Allows(term.Positive()): // the term holds, and its opposite is at least 0 without any step
			sum.Terms = append(sum.Terms, Term{Lit: s.lits.of(term.Not()), Times: term.Times})
		default:
			// It does not hold, which only its variable's unit can say.
			sum.Multiples = append(sum.Multiples, Multiple{ID: s.units[term.Variable()], Times: term.Times})
		}
	}
}

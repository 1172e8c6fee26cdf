package proof

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Frame is how the checker knows a part.
type Frame struct {
	proof      *Proof
	model      *model.Model
	lits       renaming
	statements []statement
}

// find returns a constraint that the checker has, or 0.
func (f *Formula) find(c Constraint) ID {
	if len(c.Terms) == 0 {
		return 0
	}
	rarest := slices.MinFunc(c.Terms, func(a, b Term) int {
		return len(f.occurrences[a.Lit]) - len(f.occurrences[b.Lit])
	})
	for _, o := range f.containing(rarest.Lit) {
		if o.Least == c.Least && slices.Equal(o.Terms, c.Terms) {
			return o.id
		}
	}
	return 0
}

// restate proves a row's sides, and passes each on.
func (f *Formula) restate(row *model.Row, lits renaming, use func(side int, c Constraint, id ID)) {
	var cases []model.Lit
	if row.Gated() {
		cases = []model.Lit{lits[row.Gate]}
	}
	if c := f.conditions[row.Origin]; c != nil {
		cases = append(cases, c.cases...)
	}
	f.memory.Poll()
	for side := range Sides {
		if c := Side(row, side); c.Asks() {
			c = lits.constraint(c).normalised()
			id := f.find(c)
			if id == 0 {
				id = f.derive(c, cases...)
			}
			use(side, c, id)
		}
	}
}

// simplify puts the sides of some rows, which say all that the constraints do, in their place.
func (f *Formula) simplify(rows []model.Row) {
	if f.refutation != 0 {
		return
	}
	var kept []stored
	for i := range rows {
		f.restate(&rows[i], f.lits, func(_ int, c Constraint, id ID) {
			kept = append(kept, stored{Constraint: c, id: id})
		})
	}
	var ids []ID
	for l := range f.occurrences {
		f.memory.PollAt(l)
		for _, o := range f.containing(model.Lit(l)) {
			f.remove(o.stored)
		}
		f.occurrences[l] = nil
	}
	for _, l := range f.trail {
		ids = append(ids, f.unit(l.Variable()))
	}
	f.deletions = f.deletions[:0]
	known := map[ID]bool{}
	for _, s := range kept {
		if !known[s.id] {
			known[s.id] = true
			ids = append(ids, s.id)
			f.keep(s.Constraint, s.id)
		}
	}
	f.deleteAllBut(ids)
	f.commit()
}

func (f *Formula) deleteAllBut(kept []ID) {
	f.log.deleteAllBut(kept)
	f.grow()
}

// Frame proves the rows of a part whose sources are variables of presolve's model.
func (f *Formula) Frame(part model.Part) *Frame {
	frame := &Frame{proof: f.proof, model: part.Model, lits: f.lits.part(part)}
	frame.statements = make([]statement, len(part.Rows))
	for i := range part.Rows {
		row, s := &part.Rows[i], &frame.statements[i]
		*s = solidStatement(row, frame.lits)
		if equation := f.restated[row]; equation != nil {
			*s = statement{gaps: equation.ids[:], complete: equation.Modulus == 2}
		} else if !solid(row) {
			*s = f.gapStatement(f.conditions[row.Origin])
		}
		f.restate(row, frame.lits, func(side int, _ Constraint, id ID) { s.sides[side] = id })
	}
	return frame
}

func (f *Formula) gapStatement(c *condition) statement {
	s := statement{cases: c.cases, complete: c.parity}
	for _, constraint := range c.constraints {
		s.gaps = append(s.gaps, constraint.id)
		for _, term := range constraint.Terms {
			if unit := f.unit(term.Variable()); unit != 0 {
				s.units = append(s.units, unit)
			}
		}
	}
	slices.Sort(s.units)
	s.units = slices.Compact(s.units)
	return s
}

// Finish leaves the checker with just the frames, and with an objective that is their costs and an offset.
func (f *Formula) Finish(frames []*Frame, offset int64) {
	kept, inside := []ID(nil), make([]bool, len(f.reasons))
	for _, frame := range frames {
		for v, l := range frame.lits {
			inside[l.Variable()] = true
			if f.cost(l) != f.proof.link.unit*frame.model.Costs[v] {
				budget.Abort(ErrUnjustified)
			}
			offset += min(0, frame.model.Costs[v])
		}
		for _, s := range frame.statements {
			kept = append(kept, s.sides[:]...)
			kept = append(kept, s.gaps...)
			kept = append(kept, s.units...)
		}
	}
	// A fixed literal's cost becomes a constant, by adding as much for its opposite, which never holds.
	var paid []Term
	var units []ID
	for _, l := range f.trail {
		if cost := f.cost(l); cost > 0 && !inside[l.Variable()] {
			paid = append(paid, Term{Lit: l.Not(), Times: cost})
			units = append(units, f.unit(l.Variable()))
		}
	}
	// The parts' bounds will add up only if the checker's objective has the same least value as the model's.
	least := f.constant + total(paid)
	for _, cost := range f.costs {
		least += min(0, cost)
	}
	if least != f.proof.link.unit*(f.proof.link.base+offset) {
		budget.Abort(ErrUnjustified)
	}
	if len(paid) > 0 {
		f.log.promote(units...)
		f.log.word("obju diff")
		f.log.terms(paid)
		f.log.Hinted(contradiction, append(units, f.log.endStep(" : subproof\nproofgoal #2 "))...)
		f.log.endLine("qed : -1;\nqed;\n")
	}
	// Without the fixed variables, the checker has far less to propagate at each step of an engine.
	worthDeleting := f.log.unchecked || f.restated != nil || len(f.trail) > fewFixed
	framed := len(f.proof.problem.Relations) == 0 && len(frames) > 0 // a frame does not name a relation's constraints
	if framed && worthDeleting {
		f.deleteAllBut(kept)
	} else {
		f.proof.framed = kept
	}
}

// fewFixed is a number of fixed variables that is not worth a deletion, at which the checker prints a warning.
const fewFixed = 100

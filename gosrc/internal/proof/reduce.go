package proof

import (
	"slices"

	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Fix proves a literal. Any solution without it must become one with it, and no dearer, once
// the literals of the witness are made true. Without a witness, all solutions must have it.
func (f *Formula) Fix(l model.Lit, witness ...model.Lit) {
	if f != nil {
		f.Assert(Clause(l), witness)
	}
}

// Either is Fix for one of two literals.
func (f *Formula) Either(a, b model.Lit, witness ...model.Lit) {
	if f != nil {
		f.Assert(Clause(a, b), witness)
	}
}

// Assert is Fix for any constraint. The reason may lie in what each value of some literals propagates.
func (f *Formula) Assert(c Constraint, witness []model.Lit, cases ...model.Lit) {
	if f != nil {
		f.assert(f.lits.constraint(c), f.lits.all(witness), f.lits.all(cases), nil)
	}
}

// Pair is two literals that exclude each other, with a weight.
type Pair struct {
	A, B  model.Lit
	Times int64
}

// Exchange proves all of some literals, with the witness that also makes some others false. The
// pairs, added up, must show that twice the cost of any solution is no less than after that.
func (f *Formula) Exchange(taken, dropped []model.Lit, pairs []Pair) {
	if f == nil || f.refutation != 0 || len(taken) == 0 {
		return
	}
	before := f.log.last
	var multiples []Multiple
	for _, pair := range pairs {
		id := f.derive(f.lits.constraint(Clause(pair.A.Not(), pair.B.Not())))
		multiples = append(multiples, Multiple{ID: id, Times: pair.Times * f.proof.link.unit})
	}
	sum := f.log.Add(multiples...)
	f.log.DeleteBetween(before, sum)
	witness := f.lits.all(slices.Concat(taken, Opposites(dropped)))
	f.assert(Implication(nil, witness[:len(taken)]), witness, nil, func(supposed ID) {
		f.log.Add(Multiple{ID: supposed, Times: 2}, Multiple{ID: sum, Times: 1})
	})
	f.log.Delete(sum)
}

// assert is Assert in the proof's literals. If cheaper is set, it refutes the supposition that the witness raises the
// cost.
func (f *Formula) assert(c Constraint, witness, cases []model.Lit, cheaper func(supposed ID)) {
	c = c.normalised()
	if f.refutation != 0 || f.meets(c) {
		return
	}
	var id ID
	if len(witness) == 0 {
		id = f.derive(c, cases...)
	} else {
		id = f.strengthen(c, witness, cases, cheaper)
	}
	f.keep(c, id)
	f.commit()
}

// meets reports whether the fixed literals satisfy a normalised constraint.
func (f *Formula) meets(c Constraint) bool {
	for _, term := range c.Terms {
		c.Least -= term.Times * int64(model.Bit(f.values[term.Lit] == propagate.True))
	}
	return c.Least <= 0
}

// strengthen writes a redundance step: where the constraint fails, the witness keeps it, all others and the cost.
func (f *Formula) strengthen(c Constraint, witness, cases []model.Lit, cheaper func(supposed ID)) (id ID) {
	f.flushDeletions()
	f.image = append(f.image, make([]propagate.Truth, len(f.values)-len(f.image))...)
	// The first value of a variable counts.
	witness = slices.DeleteFunc(slices.Clone(witness), func(l model.Lit) bool {
		repeated := f.image[l] != propagate.Unset
		if !repeated {
			f.image[l], f.image[l.Not()] = propagate.True, propagate.False
		}
		return repeated
	})
	touched := f.touched(witness)
	f.supposing(c, func(supposed, conflict *stored) {
		if conflict != nil {
			id = f.log.Hinted(c, f.hints(conflict, len(f.trail))...)
			return
		}
		f.log.word("red")
		f.log.constraint(c)
		f.log.witness(witness...)
		supposed.id = f.log.endStep(" : subproof\n")
		// The checker's first goal is the new constraint under the witness, and its second the cost.
		f.goal(func() { f.log.word(" #1") }, f.underWitness(c), nil, cases)
		if gain := f.gain(witness); cheaper == nil {
			f.goal(func() { f.log.word(" #2") }, gain, nil, cases)
		} else if gain.Least > 0 {
			cheaper(f.log.endStep("proofgoal #2 "))
			f.log.endLine("qed : -1;\n")
		}
		for _, s := range touched {
			f.goal(func() { f.log.cite(s.id) }, f.underWitness(s.Constraint), []*stored{s}, cases)
		}
		id = f.log.endStep("qed;\n")
	})
	for _, l := range witness {
		f.image[l], f.image[l.Not()] = propagate.Unset, propagate.Unset
	}
	return id
}

// touched returns the constraints in which a witness makes a literal false. It cannot break any other.
func (f *Formula) touched(witness []model.Lit) (touched []*stored) {
	f.stamp++
	for _, l := range witness {
		if f.values[l] == propagate.False {
			touched = append(touched, f.reasons[l.Variable()])
		}
		for _, o := range f.containing(l.Not()) {
			if o.stamp != f.stamp {
				o.stamp = f.stamp
				touched = append(touched, o.stored)
			}
		}
	}
	return touched
}

// underWitness returns what a constraint asks of the other variables, once the witness has set its own.
func (f *Formula) underWitness(c Constraint) Constraint {
	image := Constraint{Least: c.Least}
	for _, term := range c.Terms {
		image.Least -= term.Times * int64(model.Bit(f.image[term.Lit] == propagate.True))
	}
	if image.Least > 0 {
		isSet := func(t Term) bool { return f.image[t.Lit] != propagate.Unset }
		image.Terms = slices.DeleteFunc(slices.Clone(c.Terms), isSet)
	}
	return image
}

// gain returns the constraint that a witness does not raise the cost.
func (f *Formula) gain(witness []model.Lit) (c Constraint) {
	for _, l := range witness {
		if cost := f.cost(l); cost != 0 {
			c.Terms = append(c.Terms, Term{Lit: l.Not(), Times: -cost})
		}
	}
	return c.normalised()
}

// cost returns what a literal adds to the objective by holding.
func (f *Formula) cost(l model.Lit) int64 {
	switch {
	case int(l.Variable()) >= len(f.costs):
		return 0
	case l.Positive():
		return f.costs[l.Variable()]
	}
	return -f.costs[l.Variable()]
}

// charge adds to what a literal costs.
func (f *Formula) charge(l model.Lit, amount int64) {
	f.costs = append(f.costs, make([]int64, len(f.reasons)-len(f.costs))...)
	if !l.Positive() { // a·(1−x) is a constant, and −a for x
		f.constant += amount
		amount = -amount
	}
	f.costs[l.Variable()] += amount
}

// reprice proves that exactly one of some literals holds, and moves the cost of the first to the others.
// It returns the constraints for at least one and for at most one, which the caller must delete.
func (f *Formula) reprice(lits []model.Lit) (some, few ID) {
	some = f.derive(Clause(lits...))
	few = f.log.atMostOne(lits, func(c Constraint) ID { return f.derive(c) })
	if len(lits) == 1 {
		few = f.log.Hinted(Constraint{Terms: Clause(lits[0].Not()).Terms})
	}
	cost := f.cost(lits[0])
	if cost == 0 {
		return some, few
	}
	// The literals sum to 1, so cost·(1 − their sum) is 0. The checker wants that shown in both directions.
	f.log.promote(some, few)
	f.log.word("obju diff")
	f.log.terms(scaled(Clause(lits...).Terms, -cost))
	f.log.number(cost)
	f.log.word(" : subproof\n")
	for i, goal := range [2]string{"proofgoal #1 ", "proofgoal #2 "} {
		by := [2]ID{few, some}[i^int(model.Bit(cost < 0))]
		f.log.Add(Multiple{ID: f.log.endStep(goal), Times: 1}, Multiple{ID: by, Times: max(cost, -cost)})
		f.log.word("qed : -1;\n")
	}
	f.log.endLine("qed;\n")
	f.constant += cost
	for _, l := range lits {
		f.charge(l, -cost)
	}
	return some, few
}

// Replace takes a variable out of the constraints and the cost, for a literal that has its value in all solutions.
func (f *Formula) Replace(v int32, by model.Lit) {
	if f == nil || f.refutation != 0 {
		return
	}
	gone, other := f.lits[v], f.lits.of(by)
	some, few := f.reprice([]model.Lit{gone, other.Not()})
	if f.values[gone] != propagate.Unset || f.values[other] != propagate.Unset {
		f.keep(Clause(gone, other.Not()).normalised(), some)
		f.keep(Clause(gone.Not(), other).normalised(), few)
		f.commit()
		return
	}
	f.rewrite(gone, func(s *stored, term Term) (Constraint, Sum) {
		// Adding a multiple of the clause with the term's opposite cancels the term, and leaves the other literal.
		negated := term.Lit ^ gone
		cancelled := Term{Lit: term.Lit, Times: -term.Times}
		standIn := Term{Lit: other ^ negated, Times: term.Times}
		c := Constraint{Terms: append(slices.Clip(s.Terms), cancelled, standIn), Least: s.Least}
		clause := [2]ID{few, some}[negated]
		return c, Sum{Multiples: []Multiple{{ID: s.id, Times: 1}, {ID: clause, Times: term.Times}}}
	})
	f.deletions = append(f.deletions, some, few)
	f.commit()
}

// Transfer takes out a variable that is selected, in all solutions, exactly when none of some literals holds.
// These must exclude each other, and be all that the variable's constraints speak of.
func (f *Formula) Transfer(v int32, others []model.Lit) {
	if f == nil || f.refutation != 0 {
		return
	}
	gone := f.lits[v]
	some, few := f.reprice(append([]model.Lit{gone}, f.lits.all(others)...))
	f.rewrite(gone, func(s *stored, term Term) (Constraint, Sum) {
		// This only weakens the constraint, as if the term always held.
		opposite := Term{Lit: term.Not(), Times: term.Times}
		c := Constraint{Terms: append(slices.Clip(s.Terms), opposite), Least: s.Least}
		return c, Sum{Multiples: once(s.id), Terms: []Term{opposite}}
	})
	f.deletions = append(f.deletions, some, few)
	f.commit()
}

// rewrite replaces each constraint on a variable by a sum that lacks it.
func (f *Formula) rewrite(gone model.Lit, without func(s *stored, term Term) (Constraint, Sum)) {
	for _, l := range [2]model.Lit{gone, gone.Not()} {
		for _, o := range f.containing(l) {
			c, sum := without(o.stored, Term{Lit: l, Times: o.times})
			c = c.normalised()
			if !f.meets(c) {
				f.keep(c.saturated(), f.log.saturated(sum, 1))
			}
			f.remove(o.stored)
		}
		f.occurrences[l] = nil
	}
}

// Complement notes that from now on a variable of the model stands for its opposite.
func (f *Formula) Complement(v int32) {
	if f != nil {
		f.lits[v] ^= 1
	}
}

// SelectPairs notes that from now on the model has a variable for each pair, which says that both are selected.
// Each selected variable must be in exactly one such pair, and at lists the pairs of each. The new model has just
// these rows.
func (f *Formula) SelectPairs(pairs [][2]int32, at [][]int32, rows []model.Row) {
	if f == nil {
		return
	}
	lits := make(renaming, len(pairs))
	for e, pair := range pairs {
		lits[e], _ = f.define(Implication(nil, []model.Lit{f.lits[pair[0]], f.lits[pair[1]]}))
	}
	f.commit()
	for v := 0; v < len(at) && f.refutation == 0; v++ {
		either := []model.Lit{f.lits[v].Not()}
		for _, e := range at[v] {
			either = append(either, lits[e])
		}
		f.reprice(either)
	}
	f.lits = lits
	f.simplify(rows)
}

// Follow proves the literals that the rows and relations of presolve's model have put on a trail, and its conflict
// unless it is ok.
func (f *Formula) Follow(m *model.Model, trail *propagate.Trail, conflict propagate.Reason, ok bool) {
	if f == nil {
		return
	}
	cases := func(reason propagate.Reason) []model.Lit {
		if row, isRow := trail.Row(reason); isRow && f.conditions[m.Rows[row].Origin] != nil {
			return f.conditions[m.Rows[row].Origin].cases
		}
		return nil
	}
	for _, l := range trail.Lits {
		if reason := trail.Reasons[l.Variable()]; reason.By != 0 {
			f.assert(Clause(f.lits.of(l)), nil, cases(reason), nil)
		}
	}
	if !ok {
		f.assert(contradiction, nil, cases(conflict), nil)
	}
}

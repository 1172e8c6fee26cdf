package proof

import (
	"slices"

	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Congruence says that its terms, which are of ascending vertices, sum to Target mod Modulus. The checker knows it as
// an equation with a quotient in binary digits. One that is a sum of others is written only when it is first needed.
type Congruence struct {
	Terms           []Term
	Target, Modulus int64
	Summands        []Summand

	ids  [2]ID // at least, and at most
	rest Constraint
	kept bool
}

// Summand is a multiple of a congruence.
type Summand struct {
	*Congruence
	Times int64
}

// statedCongruence returns that of one of the problem's equations.
func statedCongruence(c Constraint, modulus int64, vertices int32, first ID) *Congruence {
	terms := slices.DeleteFunc(c.Terms, func(t Term) bool { return t.Variable() >= vertices })
	slices.SortFunc(terms, func(a, b Term) int { return int(a.Lit - b.Lit) })
	return &Congruence{Terms: terms, Target: c.Least, Modulus: modulus, ids: [2]ID{first, first + 1}, kept: true}
}

// Congruences returns the problem's equations of one modulus, and whether they and the fixed vertices are all that it
// asks.
func (f *Formula) Congruences() (equations []*Congruence, all bool) {
	otherModulus := func(e *Congruence) bool { return e.Modulus != f.equations[0].Modulus }
	equations = slices.DeleteFunc(slices.Clone(f.equations), otherModulus)
	return equations, len(equations) == len(f.conditions) && f.plain == 0
}

// Variables returns the variable of presolve's model for each vertex, or -1.
func (f *Formula) Variables() []int32 {
	variables := slices.Repeat([]int32{-1}, int(f.log.names.vertices))
	for v, l := range f.lits {
		if int(l.Variable()) < len(variables) {
			variables[l.Variable()] = int32(v)
		}
	}
	return variables
}

// Fixed returns the congruence that gives a vertex's value, or nil if that is not known.
func (f *Formula) Fixed(v int32, modulus int64) *Congruence {
	if f.values[vertex(v)] == propagate.Unset {
		return nil
	}
	selected := f.values[vertex(v)] == propagate.True
	e := &Congruence{Terms: Clause(vertex(v)).Terms, Target: int64(model.Bit(selected)), Modulus: modulus, kept: true}
	e.ids[1-e.Target] = f.unit(v) // the other side, x ≤ 1 or x ≥ 0, needs no constraint
	return e
}

// Refuted reports whether there is known to be no solution.
func (f *Formula) Refuted() bool { return f.refutation != 0 }

// write proves a congruence, after those that it rests on.
func (f *Formula) write(e *Congruence) {
	for stack := []*Congruence{e}; len(stack) > 0; {
		top, waiting := stack[len(stack)-1], len(stack)
		for _, s := range top.Summands {
			if s.Summands != nil {
				stack = append(stack, s.Congruence)
			}
		}
		if len(stack) == waiting {
			stack = stack[:waiting-1]
			if top.Summands != nil {
				f.memory.Poll()
				f.log.writeSum(top)
			}
		}
	}
}

// writeSum gives a sum of equations a quotient of its own. What is then left, from 0 to m−1, differs
// from the sum by multiples of m. Dividing by m shows that those are not negative, and so that nothing is left.
func (l *Log) writeSum(e *Congruence) {
	var sums [2]Sum
	for _, s := range e.Summands {
		for side, id := range s.ids {
			if id != 0 {
				sums[side].Multiples = append(sums[side].Multiples, Multiple{ID: id, Times: s.Times})
			} else { // the plain side of a fixed vertex
				lit := s.Terms[0].Lit ^ model.Lit(side)
				sums[side].Terms = append(sums[side].Terms, Term{Lit: lit, Times: s.Times})
			}
		}
	}
	m := e.Modulus
	constant := modulo(-e.Target, m)
	d := l.divide(e.Terms, constant, m, total(e.Terms)+constant, 0)
	l.word("pol")
	l.sum(sums[0])
	l.cite(d.most)
	l.word(" +")
	l.operation(m, " d")
	l.operation(m, " *")
	l.sum(sums[1])
	e.ids = [2]ID{d.least, l.endStep(" +;\n")}
	e.rest = d.rest
	e.Summands = nil // which marks it as written
	l.Delete(d.most)
}

// know proves a congruence, and lets it propagate.
func (f *Formula) know(e *Congruence) {
	if e.kept {
		return
	}
	f.write(e)
	f.grow()
	e.kept = true
	for side, c := range [2]Constraint{e.rest, atMost(e.rest.Terms, e.rest.Least)} {
		f.memory.Reserve(storedBytes + termBytes*int64(len(c.Terms)))
		f.attach(c.normalised(), e.ids[side]).pinned = true
	}
	f.commit()
}

// Force proves a clause on vertices that follows from one short congruence.
func (f *Formula) Force(e *Congruence, clause ...model.Lit) {
	if f.refutation != 0 || f.meets(Clause(clause...)) {
		return
	}
	f.know(e)
	cases := make([]model.Lit, len(e.Terms))
	for i, term := range e.Terms {
		cases[i] = term.Lit
	}
	f.assert(Clause(clause...), nil, cases, nil)
}

// Restate notes that a row of a part says what a congruence does.
func (f *Formula) Restate(row *model.Row, e *Congruence) {
	f.know(e)
	if f.restated == nil {
		f.restated = map[*model.Row]*Congruence{}
	}
	f.restated[row] = e
}

// Merge moves the cost of a variable of presolve's model to a literal, which a congruence on the two says it equals.
func (f *Formula) Merge(e *Congruence, v int32, by model.Lit) {
	f.know(e)
	f.reprice([]model.Lit{f.lits[v], f.lits.of(by).Not()})
}

// Equation returns the two sides of a row that is a congruence.
func (s *Scope) Equation(row int) [2]ID { return [2]ID(s.statements[row].gaps) }

// Abbreviate defines a literal of the proof for the sum of some of a congruence's variables, mod 2. It returns
// that with the equation that gives it, and with the row's equation in which it stands for them.
func (s *Scope) Abbreviate(row int, inside func(v int32) bool) (sum model.Lit, from, onward [2]ID) {
	var terms [2][]Term
	for _, term := range s.model.Rows[row].Terms {
		side := model.Bit(inside(term.Variable()))
		terms[side] = append(terms[side], Term{Lit: s.lits.of(term.Lit), Times: 1})
	}
	d := s.steps.divide(terms[1], 0, 1, total(terms[1]), 0)
	last := d.digits[len(d.digits)-1]
	// The inner variables sum to their binary digits, all of which but the last are even.
	from = [2]ID{d.least, d.most}
	e := &Congruence{
		Terms:   append(terms[0], last),
		Target:  int64(s.model.Rows[row].Allowed[0].Residue(2)),
		Modulus: 2,
		Summands: []Summand{
			{Congruence: &Congruence{ids: s.Equation(row)}, Times: 1},
			{Congruence: &Congruence{ids: from}, Times: 1},
		},
	}
	s.steps.writeSum(e)
	return last.Lit, from, e.ids
}

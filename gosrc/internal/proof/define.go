package proof

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/model"
)

// Definition is a new variable that holds exactly when a constraint does.
type Definition struct {
	model.Lit
	Forward, Backward ID // the variable implies the constraint; the constraint implies the variable
}

func (l *Log) newVariable() model.Lit {
	if last := len(l.spare) - 1; last >= 0 {
		lit := l.spare[last]
		l.spare = l.spare[:last]
		return lit
	}
	l.variables++
	return model.Is(l.variables-1, true)
}

// Define adds a variable for a constraint. Each direction is a redundance step: the variable is new, so the witness
// may give it whichever value keeps that direction.
func (l *Log) Define(c Constraint) Definition {
	d := Definition{Lit: l.newVariable()}
	d.Forward = l.reify(d.Lit, " ==>", c, " 0;\n")
	d.Backward = l.reify(d.Lit, " <==", c, " 1;\n")
	return d
}

func (l *Log) reify(lit model.Lit, arrow string, c Constraint, value string) ID {
	l.word("red")
	l.literal(lit)
	l.word(arrow)
	l.constraint(c)
	l.word(" :")
	l.literal(lit)
	return l.endStep(value)
}

// Undefine deletes definitions, and frees their variables, which must be in no other constraint.
// The checker's time for a step grows with the number of variables that it has seen.
func (l *Log) Undefine(definitions []Definition) {
	ids := make([]ID, 0, 2*len(definitions))
	for _, d := range definitions {
		if d.Forward != 0 {
			ids = append(ids, d.Forward, d.Backward)
			l.spare = append(l.spare, d.Lit)
		}
	}
	l.Delete(ids...)
}

// division is a sum, less a multiple of a step in binary digits, with the proof that from 0 to step−1 is left.
type division struct {
	digits      []Term
	rest        Constraint // that is at least 0
	least, most ID
}

// divide defines the digits for some terms and a constant, from the top down. They sum to at most most,
// which a constraint must imply unless it is plain.
func (l *Log) divide(terms []Term, constant, step, most int64, bounded ID) division {
	d := division{rest: Constraint{Terms: slices.Clip(terms), Least: -constant}}
	count := digits(most / step)
	if bounded != 0 {
		d.most = l.weakened(atMost(terms, (step<<(count-1)-1)*2+1-constant), bounded)
	}
	for j := count - 1; j >= 0; j-- {
		// Less than twice the digit's worth is left. So one of its values leaves from 0 to less than its worth.
		digit := Term{Lit: l.newVariable(), Times: step << j}
		least, most := d.least, d.most
		d.digits = append(d.digits, digit)
		d.rest.Terms = append(d.rest.Terms, Term{Lit: digit.Lit, Times: -digit.Times})
		d.least = l.redundant(d.rest, digit.Not())
		d.most = l.redundant(atMost(d.rest.Terms, digit.Times-1-constant), digit.Lit)
		l.Delete(least, most)
	}
	if count == 0 {
		d.least = l.Hinted(d.rest)
		d.most = l.Hinted(atMost(terms, step-1-constant))
	}
	return d
}

// redundant adds a constraint that any solution meets once a literal of a new variable is made true.
func (l *Log) redundant(c Constraint, witness model.Lit) ID {
	l.word("red")
	l.constraint(c)
	l.witness(witness)
	return l.endStep(";\n")
}

func (l *Log) witness(lits ...model.Lit) {
	l.word(" :")
	for _, lit := range lits {
		l.literal(model.Is(lit.Variable(), true))
		l.number(int64(model.Bit(lit.Positive())))
	}
}

func digits(n int64) int { return bits.Len64(uint64(n)) }

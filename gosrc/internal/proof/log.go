package proof

import (
	"slices"
	"strconv"

	"resdom/gosrc/internal/model"
)

// ID names a constraint that the checker has. 0 stands for one that always holds.
type ID int64

// firstOwn is where an engine starts to count its steps. It cannot know where its text will stand, and so cites them
// by their distance.
const firstOwn ID = 1 << 40

// names spells variables: first the vertices, then the problem's others, and then those that the proof defines.
type names struct {
	vertices int32
	others   []string
}

func (n *names) append(text []byte, l model.Lit) []byte {
	if !l.Positive() {
		text = append(text, '~')
	}
	v := l.Variable()
	if v < n.vertices {
		return strconv.AppendInt(append(text, 'x'), int64(v)+1, 10)
	}
	if defined := int(v-n.vertices) - len(n.others); defined >= 0 {
		return strconv.AppendInt(append(text, 'y'), int64(defined), 10)
	}
	return append(text, n.others[v-n.vertices]...)
}

// Log writes steps, in the proof's own variables.
type Log struct {
	*spool
	names     *names
	last      ID    // of the latest step
	variables int32 // in use
	spare     []model.Lit
	unchecked bool // the checker has given up checking deletions

	// Each step that states its constraint says only that it holds if all of these do. Sums inherit that.
	guards    []model.Lit
	suspended []model.Lit // the guards, within a proof by contradiction
}

func (l *Log) word(word string) { l.text = append(l.text, word...) }

func (l *Log) number(n int64) { l.text = strconv.AppendInt(append(l.text, ' '), n, 10) }

func (l *Log) literal(lit model.Lit) { l.text = l.names.append(append(l.text, ' '), lit) }

// cite names steps by their distance back where that is all that is known of them, or is shorter.
func (l *Log) cite(ids ...ID) {
	for _, id := range ids {
		recent := l.last < firstOwn && id > 0 && l.last-id < 1000
		switch {
		case id >= firstOwn || recent:
			l.number(int64(id - l.last - 1))
		case id > 0:
			l.number(int64(id))
		}
	}
}

func (l *Log) terms(terms []Term) {
	for _, term := range terms {
		if term.Times == 1 {
			l.word(" 1")
		} else {
			l.number(term.Times)
		}
		l.literal(term.Lit)
	}
}

func (l *Log) constraint(c Constraint) {
	l.terms(c.Terms)
	l.word(" >=")
	l.number(c.Least)
}

// guarded writes a constraint with a term for each guard's opposite, which is heavy enough to meet it alone.
func (l *Log) guarded(c Constraint) {
	if len(l.guards) > 0 {
		lack := c.Least
		for _, term := range c.Terms {
			lack -= min(0, term.Times)
		}
		for i := 0; i < len(l.guards) && lack > 0; i++ {
			l.number(lack)
			l.literal(l.guards[i].Not())
		}
	}
	l.constraint(c)
}

// endLine ends a line that adds no constraint.
func (l *Log) endLine(ending string) {
	l.word(ending)
	l.flushIfFull()
}

// endStep ends a line that adds one.
func (l *Log) endStep(ending string) ID {
	l.endLine(ending)
	l.last++
	return l.last
}

// Last returns the latest step.
func (l *Log) Last() ID { return l.last }

// Propagated adds a constraint whose opposite propagates to a conflict, among all that the checker has.
func (l *Log) Propagated(c Constraint) ID {
	l.word("rup")
	l.guarded(c)
	return l.endStep(";\n")
}

// Hinted is Propagated among just these constraints, which is far quicker to check.
func (l *Log) Hinted(c Constraint, hints ...ID) ID {
	l.word("rup")
	l.guarded(c)
	l.word(" : ~")
	l.cite(hints...)
	return l.endStep(";\n")
}

// weakened adds a constraint that follows from one other by dropping terms and cutting coefficients down.
func (l *Log) weakened(c Constraint, from ID) ID {
	l.word("ia")
	l.guarded(c)
	l.word(" :")
	l.cite(from)
	return l.endStep(";\n")
}

// Multiple is a constraint times a number that is not negative. Without an ID it is nothing.
type Multiple struct {
	ID    ID
	Times int64
}

func once(ids ...ID) []Multiple {
	multiples := make([]Multiple, len(ids))
	for i, id := range ids {
		multiples[i] = Multiple{ID: id, Times: 1}
	}
	return multiples
}

// Sum is an expression in constraints: multiples of some, and terms, which stand for "this is at least 0".
type Sum struct {
	Multiples []Multiple
	Terms     []Term
}

func (l *Log) operation(operand int64, symbol string) {
	if operand != 1 {
		l.number(operand)
		l.word(symbol)
	}
}

// sum writes an operand. It adds in a balanced tree, since each addition costs the checker the length of its result.
func (l *Log) sum(s Sum) {
	count := 0
	for _, m := range s.Multiples {
		if m.ID == 0 || m.Times == 0 {
			continue
		}
		l.cite(m.ID)
		l.operation(m.Times, " *")
		count++
		for carry := count; carry%2 == 0; carry /= 2 {
			l.word(" +")
		}
	}
	if count == 0 { // 0 ≥ −1, halved, is 0 ≥ 0
		l.word(" x1 ~x1 + 2 d")
	}
	for ; count&(count-1) != 0; count &= count - 1 {
		l.word(" +")
	}
	for _, term := range s.Terms {
		if term.Times != 0 {
			l.literal(term.Lit)
			l.operation(term.Times, " *")
			l.word(" +")
		}
	}
}

// Add adds a sum.
func (l *Log) Add(multiples ...Multiple) ID { return l.divided(Sum{Multiples: multiples}, 1) }

// divided adds a sum, divided by a number and rounded up.
func (l *Log) divided(s Sum, divisor int64) ID {
	l.word("pol")
	l.sum(s)
	l.operation(divisor, " d")
	return l.endStep(";\n")
}

// saturated is divided, with each coefficient first cut down to what the constraint asks for.
func (l *Log) saturated(s Sum, divisor int64) ID {
	l.word("pol")
	l.sum(s)
	l.word(" s")
	l.operation(divisor, " d")
	return l.endStep(";\n")
}

// suppose begins a proof of a constraint by contradiction, and returns its opposite. Such proofs cannot nest, and
// allow no deletion.
func (l *Log) suppose(c Constraint) ID {
	l.word("pbc")
	l.guarded(c)
	l.guards, l.suspended = nil, l.guards
	return l.endStep(" : subproof\n")
}

// refuted ends a proof by contradiction, whose last step must be one, and returns the constraint. The steps between
// are deleted.
func (l *Log) refuted() ID {
	l.guards = l.suspended
	return l.endStep("qed : -1;\n")
}

// Delete tells the checker that some constraints are not needed again.
func (l *Log) Delete(ids ...ID) {
	if slices.ContainsFunc(ids, func(id ID) bool { return id != 0 }) {
		l.word("del id")
		l.cite(ids...)
		l.endLine(";\n")
	}
}

// DeleteBetween deletes the steps after one and before another, which must be a step too.
func (l *Log) DeleteBetween(after, before ID) {
	if after+1 < before {
		l.word("del range")
		l.cite(after+1, before)
		l.endLine(";\n")
	}
}

// deleteAllBut may drop any constraint, since a bound that holds without it holds with it too.
func (l *Log) deleteAllBut(kept []ID) {
	slices.Sort(kept)
	l.stopCheckingDeletions()
	after := ID(0)
	for _, id := range append(kept, l.Hinted(Constraint{})) {
		l.DeleteBetween(after, id)
		after = id
	}
}

// stopCheckingDeletions makes a deletion that the checker cannot justify, after which it spends no time on
// justifying others. Only the solution could suffer, and that is held against the problem as it was stated.
func (l *Log) stopCheckingDeletions() {
	if !l.unchecked {
		lit := l.newVariable()
		id := l.redundant(Clause(lit), lit)
		l.promote(id)
		l.Delete(id)
	}
	l.unchecked = true
}

// promote makes constraints part of the problem, as those must be that change the objective.
func (l *Log) promote(ids ...ID) {
	l.word("core id")
	l.cite(ids...)
	l.endLine(";\n")
}

// atMostOne adds that at most one of two or more literals holds. derive must add a constraint that
// follows from what they exclude in pairs.
func (l *Log) atMostOne(lits []model.Lit, derive func(Constraint) ID) (id ID) {
	before := l.last
	for k := 1; k < len(lits); k++ {
		excludes := derive(Implication(lits[k:k+1], Opposites(lits[:k])))
		if k == 1 {
			id = excludes
			continue
		}
		// With s for the sum of the first k, (k−1)·(s ≤ 1) and s + k·x ≤ k add up to k·(s + x) ≤ 2k−1.
		multiples := []Multiple{{ID: id, Times: int64(k - 1)}, {ID: excludes, Times: 1}}
		id = l.divided(Sum{Multiples: multiples}, int64(k))
	}
	l.DeleteBetween(before, id)
	return id
}

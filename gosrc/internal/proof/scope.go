package proof

import (
	"math"
	"slices"
	"strconv"

	"resdom/gosrc/internal/model"
)

// text is what one engine has written about one part.
type text struct {
	steps   Log
	preface preface
	counted int64

	ledger []Multiple
	claim  claim
}

// claim says that the text up to some point refutes any cost below a bound.
type claim struct {
	bound        int64
	size         int64
	last         ID
	ledgerLength int
}

// Scope is where an engine writes about a model, in that model's literals. It is not safe for concurrent use.
//
// The engine supposes that a solution costs less than some bound: a variable says so, and guards all later steps.
// The bound is filled in at the end, and is no more than any cost that the engine has had to beat. So what it
// concludes from such a cost holds.
type Scope struct {
	*text
	Frame
	inner       bool  // its model is a part of the one that was opened
	unit        int64 // divides the costs
	limit       ID    // the supposition, divided by the unit
	supposition Definition
	blanks      [2]int64 // for the bound
	units       []ID     // by variable, for those that are settled
	explained   map[string]bool
	key         []byte
}

// Open returns a new scope for the frame's model, which must be committed or discarded.
func (f *Frame) Open() *Scope {
	p := f.proof
	newLog := func() Log {
		own := &spool{spill: &spill{scratch: &p.scratch}}
		return Log{spool: own, names: p.log.names, last: firstOwn, variables: p.log.variables}
	}
	s := newScope(&text{steps: newLog(), preface: preface{steps: newLog()}, claim: claim{bound: math.MinInt64}}, *f)
	s.lits = slices.Clip(s.lits)
	return s
}

func newScope(t *text, f Frame) *Scope { return &Scope{text: t, Frame: f, unit: f.model.CostUnit()} }

// Discard drops the text of a scope that Open returned.
func (s *Scope) Discard() {
	if s == nil {
		return
	}
	s.steps.discard()
	s.preface.steps.discard()
}

// Work returns the nanoseconds that writing has taken since the last call.
func (s *Scope) Work() float64 {
	const perByte = 4
	before := s.counted
	s.counted = s.steps.size() + s.preface.steps.size()
	return perByte * float64(s.counted-before)
}

// Log returns the writer of steps in the proof's own literals.
func (s *Scope) Log() *Log { return &s.steps }

// Lit returns the proof's literal for one of the model's.
func (s *Scope) Lit(l model.Lit) model.Lit { return s.lits.of(l) }

func (s *Scope) costs() (terms []Term) {
	for v, cost := range s.model.Costs {
		if cost != 0 {
			terms = append(terms, Term{Lit: s.lits[v], Times: cost})
		}
	}
	return terms
}

// Suppose lets the steps from here on rest on the cost to beat. Those before are cheaper to check.
func (s *Scope) Suppose() {
	if s == nil || s.limit != 0 {
		return
	}
	l, saved := &s.steps, scaled(s.costs(), -1)
	s.supposition.Lit = model.Is(l.variables, true)
	l.variables++
	for i, arrow := range [2]string{" ==>", " <=="} {
		l.word("red")
		l.literal(s.supposition.Lit)
		l.word(arrow)
		l.terms(saved)
		l.word(" >= ")
		s.blanks[i] = l.blank()
		l.witness(s.supposition.Not() ^ model.Lit(i))
		s.supposition.Forward = s.supposition.Backward
		s.supposition.Backward = l.endStep(";\n")
	}
	// Division rounds the bound to a cost that can occur.
	s.limit = l.divided(Sum{Multiples: once(s.supposition.Forward)}, s.unit)
	l.Delete(s.supposition.Forward)
	l.guards = append(l.guards, s.supposition.Lit)
}

// Discharge ends the supposition: propagation must now refute any cost below the bound.
// It returns the constraint that no solution costs less, and deletes the steps since Suppose.
func (s *Scope) Discharge(bound int64) ID {
	l := &s.steps
	least, most := s.model.LeastCost(), int64(0)
	for _, cost := range s.model.Costs {
		most += max(0, cost)
	}
	bound = max(least, min(bound, most+1))
	for _, blank := range s.blanks {
		l.fill(blank, strconv.AppendInt(nil, 1-bound, 10))
	}
	// A guarded contradiction says that the supposition is false. Added to its definition, that leaves the bound.
	refuted := l.Propagated(contradiction)
	id := l.Add(Multiple{ID: refuted, Times: bound - least}, Multiple{ID: s.supposition.Backward, Times: 1})
	l.guards = l.guards[:len(l.guards)-1]
	l.DeleteBetween(s.supposition.Forward-1, id)
	return id
}

// Enter notes a multiple of a constraint in the ledger, whose sum with the supposition bounds the cost.
// It may be negative, to take back some of an earlier entry.
func (s *Scope) Enter(id ID, times int64) {
	s.ledger = append(s.ledger, Multiple{ID: id, Times: times})
}

// Balance adds that sum.
func (s *Scope) Balance() ID {
	net, sum := map[ID]int64{}, []Multiple(nil)
	for _, entry := range s.ledger {
		net[entry.ID] += entry.Times
	}
	for _, entry := range s.ledger {
		if times := net[entry.ID]; times != 0 {
			sum = append(sum, Multiple{ID: entry.ID, Times: times})
			net[entry.ID] = 0
		}
	}
	return s.Against(Sum{Multiples: sum})
}

// Against adds a sum in the proof's literals to the supposition.
func (s *Scope) Against(sum Sum) ID {
	s.Suppose()
	sum.Multiples = append(sum.Multiples, Multiple{ID: s.limit, Times: s.unit})
	return s.steps.divided(sum, 1)
}

// Claim notes that propagation, with the ledger's balance, would now refute any cost below a bound.
func (s *Scope) Claim(bound int64) {
	if bound > s.claim.bound {
		s.claim = claim{bound: bound, size: s.steps.size(), last: s.steps.last, ledgerLength: len(s.ledger)}
	}
}

// Claimed returns the best bound that has been claimed.
func (s *Scope) Claimed() int64 { return s.claim.bound }

// Commit adds the text behind the best claim to the proof, and discards the scope. The bound may be
// anything up to the claim, rounded up to a multiple of the costs' common divisor.
func (s *Scope) Commit(bound int64) {
	defer s.Discard()
	s.steps.truncate(s.claim.size)
	s.steps.last = s.claim.last
	s.ledger = s.ledger[:s.claim.ledgerLength]
	s.steps.guards, s.steps.suspended = []model.Lit{s.supposition.Lit}, nil
	if s.limit == 0 || s.limit > s.claim.last { // the text that is kept has no supposition
		s.limit, s.steps.guards = 0, nil
		s.Suppose()
	}
	if len(s.ledger) > 0 {
		s.Balance()
	}
	s.Discharge(bound)
	p := s.proof
	if s.preface.steps.last > firstOwn {
		p.tidy()
	}
	before := p.log.last
	for _, own := range [2]*Log{&s.preface.steps, &s.steps} {
		own.appendTo(p.log.spool)
		p.log.last += own.last - firstOwn
	}
	p.bounds = append(p.bounds, p.log.Add(Multiple{ID: p.log.last, Times: p.link.unit}))
	p.log.DeleteBetween(before, p.log.last)
}

// Propagated adds a constraint whose opposite propagates to a conflict.
func (s *Scope) Propagated(c Constraint) ID { return s.steps.Propagated(s.lits.constraint(c)) }

// Hinted is Propagated among just these constraints.
func (s *Scope) Hinted(c Constraint, hints ...ID) ID {
	return s.steps.Hinted(s.lits.constraint(c), hints...)
}

// Weakened adds a constraint that follows from one other by dropping terms.
func (s *Scope) Weakened(c Constraint, from ID) ID {
	return s.steps.weakened(s.lits.constraint(c), from)
}

// AtMostOne adds that at most one of two or more literals holds. Each must propagate the opposite of the others.
func (s *Scope) AtMostOne(lits []model.Lit) ID {
	return s.steps.atMostOne(s.lits.all(lits), s.steps.Propagated)
}

// Define gives the model one more variable, which holds if at least so many of some literals do.
func (s *Scope) Define(lits []model.Lit, least int) Definition {
	c := Clause(s.lits.all(lits)...)
	c.Least = int64(least)
	d := s.steps.Define(c)
	s.lits = append(s.lits, d.Lit)
	return d
}

// Exceed takes a constraint which says that at least least−1 of some literals hold, and one more for each variable
// among some that hold. It adds one more such variable, defined as "at least least of them hold".
func (s *Scope) Exceed(previous ID, d Definition, least int) ID {
	multiples := []Multiple{{ID: previous, Times: int64(least - 1)}, {ID: d.Forward, Times: 1}}
	return s.steps.divided(Sum{Multiples: multiples}, int64(least))
}

// Settle proves a literal for the rest of the scope, by propagation.
func (s *Scope) Settle(l model.Lit) {
	if s == nil {
		return
	}
	if s.units == nil {
		s.units = make([]ID, s.model.Variables())
	}
	s.units[l.Variable()] = s.Propagated(Clause(l))
}

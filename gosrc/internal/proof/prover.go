package proof

import (
	"cmp"
	"errors"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// ErrUnjustified unwinds a reduction whose small steps could not be found.
var ErrUnjustified = errors.New("a step of presolve could not be justified")

// mostDecisions bounds the search for one step, beside the cases that it is told of. Reductions are local, and need
// a handful.
const mostDecisions = 2000

// refutation is the search for the steps from a supposition to a contradiction. It propagates,
// adds the supposition to constraints that it nearly cancels, and splits into cases.
type refutation struct {
	*database
	cases     []model.Lit // to split on first
	focus     []*stored   // whose variables come next
	decisions []model.Lit
	left      int
}

// refute writes those steps, for a supposition that is attached and has an ID.
func (d *database) refute(supposed *stored, partners []*stored, cases []model.Lit) {
	r := &refutation{database: d, cases: cases, focus: []*stored{supposed}, left: mostDecisions + 2*len(cases)}
	length := len(d.trail)
	for _, partner := range partners {
		both := Constraint{Terms: slices.Concat(supposed.Terms, partner.Terms), Least: supposed.Least + partner.Least}
		sum := d.attach(both.normalised(), 0)
		sum.parents = [2]*stored{supposed, partner}
		r.focus = append(r.focus, sum)
	}
	r.search()
	d.backtrack(length)
	for _, sum := range slices.Backward(r.focus[1:]) {
		d.detach(sum)
	}
}

// search writes the clause that rules out the decisions. It leaves the trail for the caller to cut back.
func (r *refutation) search() ID {
	var learnt []*stored
	defer func() {
		for _, clause := range slices.Backward(learnt) {
			r.detach(clause)
		}
	}()
	for {
		if conflict := r.propagate(); conflict != nil {
			return r.log.Hinted(Clause(Opposites(r.decisions)...), r.hints(conflict, len(r.trail))...)
		}
		length := len(r.trail)
		r.decisions = append(r.decisions, r.pick())
		r.assign(r.decisions[len(r.decisions)-1], nil)
		id := r.search()
		r.backtrack(length)
		// That clause forces the opposite of the last decision, so the second case needs none.
		learnt = append(learnt, r.attach(Clause(Opposites(r.decisions)...), id))
		r.decisions = r.decisions[:len(r.decisions)-1]
	}
}

// pick returns a case that is open, or else the opposite of the heaviest free term in focus.
func (r *refutation) pick() model.Lit {
	free := func(l model.Lit) bool { return r.values[l] == propagate.Unset }
	r.memory.Poll()
	r.left--
	if at := slices.IndexFunc(r.cases, free); at >= 0 && r.left >= 0 {
		return r.cases[at]
	}
	var heaviest Term
	for _, s := range r.focus {
		at := slices.IndexFunc(s.Terms, func(t Term) bool { return free(t.Lit) })
		if at >= 0 && s.Terms[at].Times > heaviest.Times {
			heaviest = s.Terms[at]
		}
	}
	if heaviest.Times == 0 || r.left < 0 {
		budget.Abort(ErrUnjustified)
	}
	return heaviest.Not()
}

// supposing attaches the opposite of a normalised constraint, and propagates it, for the time of a call.
func (d *database) supposing(c Constraint, use func(supposed, conflict *stored)) {
	d.memory.Poll()
	length := len(d.trail)
	supposed := d.attach(c.negated(), 0)
	use(supposed, d.propagate())
	d.backtrack(length)
	d.detach(supposed)
}

// derive writes the steps for a constraint that the others imply, and does not keep it.
func (d *database) derive(c Constraint, cases ...model.Lit) (id ID) {
	c = c.normalised()
	if d.refutation != 0 {
		return d.log.Hinted(c, d.refutation)
	}
	d.supposing(c, func(supposed, conflict *stored) {
		if conflict != nil {
			id = d.log.Hinted(c, d.hints(conflict, len(d.trail))...)
			return
		}
		supposed.id = d.log.suppose(c)
		d.refute(supposed, d.alike(c), cases)
		id = d.log.refuted()
	})
	return id
}

// alike returns the constraints that share the most with one, among those with its rarest free literal of least
// weight.
func (d *database) alike(c Constraint) (partners []*stored) {
	const mostPartners = 64
	free := func(t Term) bool { return d.values[t.Lit] == propagate.Unset }
	better := func(a, b Term) bool {
		return a.Times < b.Times || len(d.occurrences[a.Lit]) < len(d.occurrences[b.Lit])
	}
	rarest := -1
	for at, term := range c.Terms {
		if free(term) && (rarest < 0 || better(term, c.Terms[rarest])) {
			rarest = at
		}
	}
	if rarest < 0 {
		return nil
	}
	// With unit coefficients that may have been the row's gate, so a second literal is tried too.
	second := slices.IndexFunc(c.Terms, func(t Term) bool { return t != c.Terms[rarest] && free(t) })
	inside := make(map[model.Lit]bool, len(c.Terms))
	shared := map[*stored]int{}
	for _, term := range c.Terms {
		inside[term.Lit] = true
	}
	for _, at := range [2]int{rarest, max(second, 0)} {
		for _, o := range d.occurrences[c.Terms[at].Lit] {
			if o.deleted || shared[o.stored] > 0 {
				continue
			}
			for _, term := range o.Terms {
				shared[o.stored] += int(model.Bit(inside[term.Lit]))
			}
			partners = append(partners, o.stored)
		}
	}
	slices.SortStableFunc(partners, func(a, b *stored) int { return cmp.Compare(shared[b], shared[a]) })
	return partners[:min(len(partners), mostPartners)]
}

// goal proves one of the constraints that a redundance step must keep, unless that is plain.
func (d *database) goal(name func(), c Constraint, partners []*stored, cases []model.Lit) {
	if c.Least <= 0 {
		return
	}
	d.supposing(c, func(supposed, conflict *stored) {
		d.log.word("proofgoal")
		name()
		supposed.id = d.log.endStep(" ")
		if conflict != nil {
			d.log.Hinted(contradiction, d.hints(conflict, len(d.trail))...)
		} else {
			d.refute(supposed, partners, cases)
		}
		d.log.endLine("qed : -1;\n")
	})
}

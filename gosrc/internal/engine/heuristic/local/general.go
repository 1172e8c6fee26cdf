package local

import (
	"math"

	"resdom/gosrc/internal/model"
)

// general is the rules of any model. Its constraints are the rows, and then the relations.
//
// Every flip would change what the size saves for every variable. So that row is left
// out of the scores, and exchange keeps to it.
type general struct {
	*walk
	columns   *model.Columns
	tallies   []tally
	penalties []int64
	nearer    [][]int8  // for each relation, how much nearer a flip in its scope brings it
	size      int32     // the row for the size, or -1
	sides     [2]subset // under a size, the unselected and the selected variables
	price     float64   // under a size, the penalty for a unit of cost
	priceStep float64
	scratch   []int32
}

// sizeRow returns the number of the row for a model's size, or -1.
func sizeRow(m *model.Model) int32 {
	if !m.Sized {
		return -1
	}
	return int32(len(m.Rows) - 1)
}

// newGeneral returns the rules of a model in which each constraint accepts something.
func newGeneral(w *walk) *general {
	m := w.model
	r := &general{
		walk: w, columns: m.Columns(), size: sizeRow(m),
		tallies:   newTallies(m, w.selected, w.best.task.Memory.Reserve),
		penalties: make([]int64, len(m.Rows)+len(m.Relations)),
	}
	for c := range m.Rows {
		row := &m.Rows[c]
		for _, term := range row.Terms {
			w.members.push(term.Variable())
		}
		if row.Gated() {
			w.members.push(row.Gate)
		}
		w.members.close()
		w.best.spend(float64(50 + 10*len(row.Terms)))
	}
	for _, relation := range m.Relations {
		w.members.push(relation.Scope...)
		w.members.close()
		r.nearer = append(r.nearer, make([]int8, len(relation.Scope)))
	}
	w.index()
	if m.Sized {
		r.keepToSize()
	}
	for c := range int32(len(r.penalties)) {
		if int(c) < len(m.Rows) {
			w.violated.set(c, r.tallies[c].distance() > 0)
		} else {
			r.measure(c)
		}
		r.raise(c, w.firstPenalty)
		w.pay()
	}
	return r
}

// keepToSize makes the walk move by exchanges.
func (r *general) keepToSize() {
	n := r.model.Variables()
	place := make([]int32, n) // shared, since a variable is on just one side
	r.sides = [2]subset{{place: place}, {place: place}}
	r.move = r.exchange
	total := 0.0
	for v := range int32(n) {
		r.sides[model.Bit(r.selected(v))].add(v)
		total += math.Abs(float64(r.costs[v]))
	}
	r.priceStep = float64(n) / max(total, 1) // which is worth 1 at the mean cost
	r.price = r.priceStep * float64(r.firstPenalty)
}

func (r *general) flipped(v int32) {
	side := model.Bit(r.selected(v))
	for _, use := range r.columns.Of(v) {
		r.update(use.Row, v, (2*int32(side)-1)*use.Coefficient, 0)
	}
	if r.tallies[v].gated {
		r.update(v, v, 0, 1)
	}
	if len(r.nearer) > 0 {
		for _, c := range r.touches.at(v) {
			if int(c) >= len(r.tallies) {
				r.measure(c)
			}
		}
	}
	if r.size >= 0 {
		r.sides[1-side].remove(v)
		r.sides[side].add(v)
	}
}

// update tells a row that a flip of v has changed its sum, or turned its gate.
func (r *general) update(c, v, change int32, turn uint8) {
	t, penalty := &r.tallies[c], r.penalties[c]
	if !t.unit {
		r.spreadByTerm(c, v, -penalty)
	}
	before := t.savings()
	t.at += change
	t.side ^= turn
	r.violated.set(c, t.distance() > 0)
	if !t.unit {
		r.spreadByTerm(c, v, penalty)
		return
	}
	after := t.savings()
	r.spread(c, after.minus(before), penalty)
}

// spread credits the members of a unit row with their savings.
func (r *general) spread(c int32, s savings, penalty int64) {
	r.effort += 6
	if s.byGate != 0 {
		r.credit(c, int64(s.byGate)*penalty)
	}
	if s.byMore == 0 && s.byFewer == 0 || c == r.size {
		return
	}
	for _, u := range r.members.at(c) {
		saving := s.byMore
		if r.selected(u) {
			saving = s.byFewer
		}
		if saving != 0 && u != c {
			r.credit(u, int64(saving)*penalty)
		}
	}
	r.effort += 2 * len(r.members.at(c))
}

// spreadByTerm credits the members of any row with their savings. It passes over
// a variable in the middle of its flip, whose selection the sum may not have yet.
func (r *general) spreadByTerm(c, flipping int32, penalty int64) {
	t, terms := &r.tallies[c], r.model.Rows[c].Terms
	r.spread(c, savings{byGate: t.savings().byGate}, penalty)
	for _, term := range terms {
		if u := term.Variable(); u != flipping {
			r.credit(u, int64(t.saving(term.Signed()*r.direction(u)))*penalty)
		}
	}
	r.effort += 3 * len(terms)
}

// measure brings a relation up to date. Its distance is the fewest flips to an accepted selection.
func (r *general) measure(c int32) {
	index := int(c) - len(r.tallies)
	relation := &r.model.Relations[index]
	least := int32(math.MaxInt32)
	r.scratch = r.scratch[:0] // the distance to each accepted selection
	for _, accepted := range relation.Accepted {
		var distance int32
		for i, v := range relation.Scope {
			if accepted[i] != r.selected(v) {
				distance++
			}
		}
		r.scratch = append(r.scratch, distance)
		least = min(least, distance)
	}
	r.violated.set(c, least > 0)
	for i, v := range relation.Scope {
		after := least + 1
		for row, distance := range r.scratch {
			if distance <= after && relation.Accepted[row][i] != r.selected(v) {
				after = distance - 1
			}
		}
		if change := int8(least-after) - r.nearer[index][i]; change != 0 {
			r.nearer[index][i] += change
			r.credit(v, int64(change)*r.penalties[c])
		}
	}
	r.effort += len(relation.Scope) * (2 + len(relation.Accepted))
}

func (r *general) repair(c int32) int32 { return r.choose(r.members.at(c)) }

// choose returns the best of some variables that a random tenure does not make tabu.
func (r *general) choose(members []int32) int32 {
	r.effort += 2 * len(members)
	best := candidate{merit: math.Inf(-1), variable: members[r.random.IntN(len(members))]}
	if r.random.IntN(r.noise) == 0 {
		return best.variable
	}
	const longestTenure = 8
	tenure := 1 + r.random.Int64N(longestTenure)
	for _, v := range members {
		x := &r.variables[v]
		next := candidate{merit: float64(x.score), flipped: x.flipped, variable: v}
		if r.size >= 0 {
			next.merit -= r.price * float64(r.change(v))
		} else if !x.on && next.merit > 0 && x.scale != 0 && r.best.solved() {
			next.merit *= x.scale * float64(r.cheapest)
		}
		if r.clock-x.flipped >= tenure && next.before(best) {
			best = next
		}
	}
	return best.variable
}

// exchange is the walk's step under a size. It repairs a constraint, and then restores the size.
// Since that leaves no room to shed, the cost has a penalty too, which rises until it beats the best.
func (r *general) exchange() {
	if n := len(r.violated.items); n == 0 {
		r.keepAll()
		r.flipOneOf(r.sides[r.random.IntN(2)].items)
	} else if c := r.violated.items[r.random.IntN(n)]; c != r.size {
		r.flip(r.repair(c))
	}
	if r.violated.has(r.size) {
		r.flipOneOf(r.sides[model.Bit(r.tallies[r.size].saving(-1) > 0)].items)
	}
	if r.cost >= r.best.cost {
		r.price += r.priceStep
	}
	r.penalise()
}

// flipOneOf flips the best of a few draws, as FastVC does (Cai, 2015).
func (r *general) flipOneOf(variables []int32) {
	const draws = 48
	r.scratch = r.scratch[:0]
	for range min(draws, len(variables)) {
		r.scratch = append(r.scratch, variables[r.random.IntN(len(variables))])
	}
	if len(variables) > 0 {
		r.flip(r.choose(r.scratch))
	}
	r.effort += 2 * len(r.scratch)
}

// raise adds to a constraint's penalty.
func (r *general) raise(c int32, by int64) {
	r.penalties[c] += by
	index := int(c) - len(r.tallies)
	switch {
	case index >= 0:
		for i, v := range r.model.Relations[index].Scope {
			r.credit(v, by*int64(r.nearer[index][i]))
		}
		r.effort += 2 * len(r.nearer[index])
	case r.tallies[c].unit:
		r.spread(c, r.tallies[c].savings(), by)
	default:
		r.spreadByTerm(c, -1, by)
	}
}

func (r *general) shielded(int32) bool { return false }

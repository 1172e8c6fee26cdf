package states

import (
	"math/bits"
	"slices"
	"sort"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// written is how the checker knows a table.
type written struct {
	states []proof.Definition // for a variable's leaf just its literals, and none for the leaf of nothing
	some   proof.ID           // one of them holds
	cost   *proof.Tally
	prices map[int64]*proof.Feature
}

func (t *table) lits(states ...int32) (lits []model.Lit) {
	if len(t.states) == 0 {
		return nil
	}
	for _, state := range states {
		lits = append(lits, t.states[state].Lit)
	}
	return lits
}

// meaning returns the constraint by which a state's variable implies what the state says.
func (t *table) meaning(state int32) proof.ID {
	if t.states == nil {
		return 0
	}
	return t.states[state].Forward
}

// nothing is the feature that always holds.
var nothing = &proof.Feature{}

func (t *table) feature(state int32, counter int) *proof.Feature {
	if counter == none {
		return nothing
	}
	return t.counters[counter].classes[t.class(state, counter)].feature
}

func (t *table) price(state int32) *proof.Feature {
	if t.cost == nil {
		return nothing
	}
	return t.prices[t.costs[state]]
}

// write proves that each table has a state for every solution, and then enters the cost of the last one's.
func write(t *engine.Task, joins []*join) {
	for _, j := range joins {
		w := &writer{join: j, task: t, scope: t.Proof, log: t.Proof.Log(), lemmas: map[lemma]proof.ID{}}
		w.define()
		w.prove()
		w.release()
	}
	if root := joins[len(joins)-1].out; root.size() > 0 {
		t.Proof.Pay(root.price(0))
	}
}

// writer writes one join.
type writer struct {
	*join
	task    *engine.Task
	scope   *proof.Scope
	log     *proof.Log
	lemmas  map[lemma]proof.ID
	clauses []proof.ID // for each left state, that it leads to one of the table's
	done    int        // targets
	hints   []proof.ID
}

// lemma is a step that many transitions share: about a slot, a relation after those, or the cost.
type lemma struct {
	subject int // none for the cost
	in      [2]*proof.Feature
	out     *proof.Feature
	values  uint64 // of the variables that it speaks of
}

func (w *writer) literal(v int32, values uint64, place int) model.Lit {
	return w.scope.Lit(model.Is(v, values>>place&1 == 1))
}

// define gives a variable to each state of the new table.
func (w *writer) define() {
	out := w.out
	for _, t := range w.in {
		if t.source == nil && len(t.variables) == 1 {
			v := t.variables[0]
			t.states = []proof.Definition{{Lit: w.literal(v, 0, 0)}, {Lit: w.literal(v, 1, 0)}}
		}
	}
	for i := range w.slots {
		if s := &w.slots[i]; s.counter.tally == nil && !s.closes {
			w.joinTallies(s)
		}
	}
	w.joinCosts()
	var lits []model.Lit
	for state := range int32(out.size()) {
		lits = lits[:0]
		for place, v := range out.variables {
			lits = append(lits, w.literal(v, out.values[state], place))
		}
		for i, c := range out.counters {
			k := &c.classes[out.class(state, i)]
			if k.feature == nil {
				k.feature = w.log.Feature(c.tally, k.ranges)
			}
			lits = append(lits, k.feature.Lits...)
		}
		if cost := out.costs[state]; out.cost != nil && out.prices[cost] == nil {
			out.prices[cost] = w.log.AtLeast(out.cost, cost)
		}
		lits = append(lits, out.price(state).Lits...)
		out.states = append(out.states, w.log.Define(proof.Implication(nil, lits)))
		w.task.Spend(50)
	}
}

func (w *writer) joinTallies(s *slot) {
	var parts [2]*proof.Tally
	for side, at := range s.in {
		if at != none {
			parts[side] = w.in[side].counters[at].tally
		}
	}
	terms := make([]proof.Term, len(s.terms))
	for i, term := range s.terms {
		terms[i] = proof.Term{Lit: w.scope.Lit(term.Lit), Times: int64(term.Coefficient)}
	}
	s.counter.tally = w.log.Join(parts[0], parts[1], terms)
}

// joinCosts gives the new table a tally of its cost, which is an operand's if nothing is added to that.
func (w *writer) joinCosts() {
	var terms []proof.Term
	if dear, price := w.price(); price > 0 {
		terms = []proof.Term{{Lit: w.scope.Lit(dear), Times: price}}
	}
	for side, t := range w.in {
		if terms == nil && w.in[1-side].cost == nil {
			w.out.cost, w.out.prices = t.cost, t.prices
			return
		}
	}
	w.out.cost = w.log.Join(w.in[0].cost, w.in[1].cost, terms)
	w.out.prices = map[int64]*proof.Feature{}
}

// prove writes the transitions, and concludes that one of the new states holds.
func (w *writer) prove() {
	before := w.log.Last()
	w.pairUp(w.sorted, w.shared, nil, w.in[1].some)
	all := w.out.lits(model.Indices(w.out.size())...)
	w.out.some = w.log.Hinted(proof.Clause(all...), append(w.clauses, w.in[0].some)...)
	w.log.DeleteBetween(before, w.out.some)
}

// pairUp writes the transitions of the states that have some literals, given the clause that one such right state
// then holds. It splits both sides by each shared variable that is left, so that no state meets
// those that it cannot join.
func (w *writer) pairUp(states [2][]int32, left uint64, given []model.Lit, some proof.ID) {
	if left == 0 || len(states[1]) == 0 {
		for _, state := range states[0] {
			w.leave(state, states[1], some)
		}
		return
	}
	place := bits.Len64(left) - 1
	var halves [2][2][]int32
	for side, list := range states {
		at := sort.Search(len(list), func(i int) bool { return w.spread[side][list[i]]>>place&1 == 1 })
		halves[0][side], halves[1][side] = list[:at], list[at:]
	}
	for value, half := range halves {
		if len(half[0]) == 0 {
			continue
		}
		more := append(given, w.literal(w.variables[place], uint64(value), 0))
		narrower := some
		if others := halves[1-value][1]; len(others) > 0 {
			var hints []proof.ID
			for _, state := range others {
				hints = append(hints, w.in[1].meaning(state))
			}
			clause := append(proof.Opposites(more), w.in[1].lits(half[1]...)...)
			narrower = w.log.Hinted(proof.Clause(clause...), append(hints, some)...)
		}
		w.pairUp(half, left&^(1<<place), more, narrower)
	}
}

// leave writes the transitions from a left state, and the clause that it leads to one of their targets.
func (w *writer) leave(state int32, rights []int32, some proof.ID) {
	targets := w.targets[w.done : w.done+len(rights)]
	w.done += len(rights)
	hints := []proof.ID{w.in[0].meaning(state)}
	for i, right := range rights {
		hints = append(hints, w.transition([2]int32{state, right}, targets[i]))
	}
	w.task.Spend(float64(100 * len(hints)))
	if w.in[1].states == nil { // the one transition is that clause
		w.clauses = append(w.clauses, hints[1])
		return
	}
	reached := slices.Compact(slices.Sorted(slices.Values(targets)))
	reached = slices.DeleteFunc(reached, func(target int32) bool { return target < 0 })
	clause := append(proof.Opposites(w.in[0].lits(state)), w.out.lits(reached...)...)
	w.clauses = append(w.clauses, w.log.Hinted(proof.Clause(clause...), append(hints, some)...))
}

// transition proves that two states imply their target, or that they cannot both hold.
func (w *writer) transition(from [2]int32, target int32) proof.ID {
	values := w.spread[0][from[0]] | w.spread[1][from[1]]
	clause := proof.Opposites(append(w.in[0].lits(from[0]), w.in[1].lits(from[1])...))
	w.hints = append(w.hints[:0], w.in[0].meaning(from[0]), w.in[1].meaning(from[1]))
	if target < 0 {
		return w.log.Hinted(proof.Clause(clause...), append(w.hints, w.breaks(int(^target), from, values))...)
	}
	counter := 0
	for i := range w.slots {
		if s := &w.slots[i]; !s.closes {
			key := lemma{subject: i, in: w.features(s, from), out: w.out.feature(target, counter)}
			w.hints = append(w.hints, w.carry(key, s.terms, values, int64(w.added(s, values))))
			counter++
		}
	}
	w.hints = append(w.hints, w.carryCost(from, target, values), w.out.states[target].Backward)
	return w.log.Hinted(proof.Clause(append(clause, w.out.states[target].Lit)...), w.hints...)
}

// carryCost returns the lemma that two states cost at least as much as their target.
func (w *writer) carryCost(from [2]int32, target int32, values uint64) proof.ID {
	key := lemma{
		subject: none,
		in:      [2]*proof.Feature{w.in[0].price(from[0]), w.in[1].price(from[1])},
		out:     w.out.price(target),
	}
	dear, price := w.price()
	if price == 0 {
		return w.carry(key, nil, values, 0)
	}
	return w.carry(key, []model.Term{{Lit: dear}}, values, price*int64(model.Bit(w.holds(dear, values))))
}

func (w *writer) features(s *slot, from [2]int32) [2]*proof.Feature {
	return [2]*proof.Feature{w.in[0].feature(from[0], s.in[0]), w.in[1].feature(from[1], s.in[1])}
}

// mask returns the places of those variables of some terms that the join has.
func (w *writer) mask(terms ...model.Term) (mask uint64) {
	for _, term := range terms {
		if place, present := w.bit(term.Variable()); present {
			mask |= 1 << place
		}
	}
	return mask
}

// cached returns a lemma about the values under a mask, which it proves from their literals if it is new.
func (w *writer) cached(key lemma, values, mask uint64, prove func(given []model.Lit) proof.ID) proof.ID {
	key.values = values & mask
	id, known := w.lemmas[key]
	if !known {
		var given []model.Lit
		for ; mask != 0; mask &= mask - 1 {
			place := bits.TrailingZeros64(mask)
			given = append(given, w.literal(w.variables[place], values, place))
		}
		id = prove(given)
		w.lemmas[key] = id
	}
	return id
}

// carry returns the lemma that the operands' features and some terms imply the result's, or 0 if that needs none.
func (w *writer) carry(key lemma, terms []model.Term, values uint64, added int64) proof.ID {
	if len(key.out.Lits) == 0 || key.out == key.in[0] || key.out == key.in[1] {
		return 0
	}
	return w.cached(key, values, w.mask(terms...), func(given []model.Lit) proof.ID {
		return w.log.Carry(key.in[0], key.in[1], given, added, key.out)
	})
}

// breaks returns the lemma by which two states break a row or a relation.
func (w *writer) breaks(subject int, from [2]int32, values uint64) proof.ID {
	var mask uint64
	if subject >= len(w.slots) {
		for _, v := range w.model.Relations[w.relations[subject-len(w.slots)]].Scope {
			mask |= w.mask(model.Term{Lit: model.Is(v, true)})
		}
		return w.cached(lemma{subject: subject}, values, mask, func(given []model.Lit) proof.ID {
			return w.log.Propagated(proof.Clause(proof.Opposites(given)...))
		})
	}
	s := &w.slots[subject]
	key := lemma{subject: subject, in: w.features(s, from)}
	mask = w.mask(s.terms...)
	if row := s.counter.row; row.Gated() {
		mask |= w.mask(model.Term{Lit: model.Is(row.Gate, true)})
	}
	return w.cached(key, values, mask, func(given []model.Lit) proof.ID {
		return w.scope.Break(s.counter.index, key.in[0], key.in[1], given)
	})
}

// release deletes what the checker knows of the operands, unless the new table shares it.
func (w *writer) release() {
	for _, t := range w.in {
		w.log.Delete(t.some)
		w.log.Undefine(t.states)
		for _, c := range t.counters {
			if !slices.Contains(w.out.counters, c) {
				w.log.Retire(c.tally)
			}
		}
		if t.cost != w.out.cost {
			w.log.Retire(t.cost)
		}
		t.written = written{}
	}
}

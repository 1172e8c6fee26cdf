package dp

import (
	"cmp"
	"errors"
	"slices"

	"resdom/gosrc/internal/value"
)

// request asks for a partial solution behind one state of a table.
type request struct {
	value.Goal
	state uint64
	id    int
}

var errLostTrail = errors.New("dp: a value has no source")

// Trace finds a solution for each goal on the total, and calls selected with the
// goal's index for each variable in it. The goals go down the plan together, so
// a gap between checkpoints is filled once for all of them.
func (t *Tables) Trace(goals []value.Goal, selected func(goal int, variable int32)) {
	if t.plan.root == none || len(goals) == 0 {
		return
	}
	w, n := t.main, len(goals)
	nodes, requests := []int32{t.plan.root}, w.requests[:0] // n requests for each of nodes
	for id, goal := range goals {
		requests = append(requests, request{Goal: goal, id: id})
	}
	for len(nodes) > 0 {
		t.Memory.Poll()
		top := len(nodes) - 1
		node := &t.plan.nodes[nodes[top]]
		if node.isLeaf() {
			w.traceLeaf(nodes[top], requests[top*n:], selected)
			nodes = nodes[:top]
			requests = requests[:top*n]
			continue
		}
		t.evaluate(node.a, true)
		t.evaluate(node.b, true)
		requests = slices.Grow(requests, n)[:len(requests)+n]
		w.traceJoin(nodes[top], requests[top*n:][:n], requests[(top+1)*n:])
		for _, operand := range [2]int32{node.a, node.b} {
			if !t.tables[operand].lasting {
				t.drop(operand)
			}
		}
		nodes = append(nodes[:top], node.a, node.b)
	}
	w.requests = requests
}

// traceLeaf reports the variables of the choice that meets each request.
func (w *worker) traceLeaf(n int32, requests []request, selected func(int, int32)) {
	members, _ := w.plan.leafAt(n)
	choices := w.choices(n)
	for _, r := range requests {
		at := slices.IndexFunc(choices, func(c choice) bool {
			return c.state == r.state && r.Takes(w.Kind.Project(price(members, c.selection, w.Prices)))
		})
		if at < 0 {
			panic(errLostTrail)
		}
		for i, m := range members {
			if m.owned && choices[at].selection>>i&1 != 0 {
				selected(r.id, m.site)
			}
		}
	}
}

// traceJoin replaces each request by one for the first operand, and sets one for the second in right.
func (w *worker) traceJoin(n int32, requests, right []request) {
	node := &w.plan.nodes[n]
	a, b := w.tables[node.a].values, w.tables[node.b].values
	if w.affine == nil {
		w.plan.layOut(&w.layout, n)
	}
	slices.SortFunc(requests, func(x, y request) int { return cmp.Compare(x.state, y.state) })
	for next, end := 0, 0; next < len(requests); {
		state := requests[next].state
		for end < len(requests) && requests[end].state == state {
			end++
		}
		w.eachSource(n, state, func(s source) bool {
			for i := next; i < end; i++ {
				if goalA, goalB, met := requests[i].Divide(a, s.placeA, b, s.placeB); met {
					id := requests[i].id
					requests[i] = requests[next] // those before next are done
					requests[next] = request{Goal: goalA, state: s.stateA, id: id}
					right[next] = request{Goal: goalB, state: s.stateB, id: id}
					next++
				}
			}
			return next < end
		})
		if next < end {
			panic(errLostTrail)
		}
	}
}

// source is a pair of the operands' states, with the places of their values.
type source struct {
	stateA, stateB uint64
	placeA, placeB int
}

// eachSource calls visit on the pairs that a join sends to a state, until it
// returns false. Their order does not depend on how the tables are stored. A
// keyed join must have been laid out.
func (w *worker) eachSource(n int32, state uint64, visit func(source) bool) {
	node := &w.plan.nodes[n]
	b := &w.tables[node.b]
	if w.affine != nil {
		m, visited := w.affine.mapping(n), 0
		m.eachSource(state, func(pair uint64) bool {
			visited++
			if visited%blockSize == 0 {
				w.Memory.Poll()
			}
			i, j := m.operands(pair)
			return visit(source{stateA: uint64(i), stateB: uint64(j), placeA: int(i), placeB: int(j)})
		})
		return
	}
	u := undoer{layout: &w.layout, tables: w.Tables, a: node.a}
	// The unshared digits come from one operand each, and only those on shared axes leave a choice.
	var restA, restB uint64
	for i := range u.axes {
		x := &u.axes[i]
		var digit uint64
		if x.strideOut != 0 {
			digit = state / x.strideOut % x.out.radix()
		}
		switch {
		case x.shared():
			u.digits[i] = int16(digit)
		case x.b == nil:
			restA += digit * x.strideA
		default:
			restB += digit * x.strideOut
		}
	}
	for j := range b.values.Len() {
		if j%blockSize == blockSize-1 {
			w.Memory.Poll()
		}
		u.stateB = w.stateAt(node.b, j)
		u.placeB = j
		suits := !b.values.IsZero(j) && u.splitB(u.stateB, u.letters[:]) == restB
		if suits && !u.match(restA, visit) {
			return
		}
	}
}

// undoer finds the states of a that give one result with one state of b.
type undoer struct {
	*layout
	source
	tables  *Tables
	a       int32
	digits  [maxSlots]int16  // the result's, on shared axes
	letters [maxSlots]letter // b's
}

// match visits the states of a that suit, and reports whether to go on. Many shared axes can have far more
// combinations of digits than a sparse table has states, and then it looks through those, for the same order.
func (u *undoer) match(rest uint64, visit func(source) bool) bool {
	const fewAxes = 8
	keys := u.tables.tables[u.a].keys
	sparse := u.tables.transfer == nil && keys != nil
	if !sparse || len(u.shared) <= fewAxes || u.combinations() <= float64(len(keys)) {
		return u.complete(0, rest, visit)
	}
	u.tables.Memory.Poll()
	var places []int
	for place, key := range keys {
		if u.suits(key, rest) {
			places = append(places, place)
		}
	}
	slices.SortFunc(places, func(p, q int) int {
		for _, i := range u.shared {
			if order := cmp.Compare(u.digitOfA(keys[p], i), u.digitOfA(keys[q], i)); order != 0 {
				return order
			}
		}
		return 0
	})
	for _, place := range places {
		u.stateA, u.placeA = keys[place], place
		if !visit(u.source) {
			return false
		}
	}
	return true
}

// combinations returns the number of keys that complete would try.
func (u *undoer) combinations() float64 {
	product := 1.0
	for _, i := range u.shared {
		x, digits := &u.axes[i], 0.0
		for _, l := range x.a.letters {
			if x.out.combine(l, u.letters[i]) == u.digits[i] {
				digits++
			}
		}
		product *= digits
	}
	return product
}

// suits reports whether complete would try a key.
func (u *undoer) suits(key, rest uint64) bool {
	for _, i := range u.shared {
		x, digit := &u.axes[i], u.digitOfA(key, i)
		if x.out.combine(x.a.letters[digit], u.letters[i]) != u.digits[i] {
			return false
		}
		rest += digit * x.strideA
	}
	return rest == key
}

func (u *undoer) digitOfA(key uint64, axis int) uint64 {
	x := &u.axes[axis]
	if x.strideA == 0 {
		return 0
	}
	return key / x.strideA % x.a.radix()
}

// complete tries every digit on the shared axes from k on, and reports whether to go on.
func (u *undoer) complete(k int, key uint64, visit func(source) bool) bool {
	if k == len(u.shared) {
		place, found := u.tables.placeOf(u.a, key)
		u.stateA, u.placeA = key, place
		return !found || visit(u.source)
	}
	i := u.shared[k]
	x := &u.axes[i]
	for digit, l := range x.a.letters {
		if x.out.combine(l, u.letters[i]) == u.digits[i] && !u.complete(k+1, key+uint64(digit)*x.strideA, visit) {
			return false
		}
	}
	return true
}

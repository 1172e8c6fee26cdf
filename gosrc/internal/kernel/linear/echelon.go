package linear

import (
	"math"
	"slices"
)

// echelon is a system mod a prime power, in triangular form. Each pivot starts
// with its own variable, with coefficient 1, and that variable is in no later
// pivot. Pivots mod the prime power come first, then those mod its divisors.
type echelon struct {
	modulus uint8
	pivots  []Equation
}

// eliminate returns the echelon of equations mod q, or false if they have no solution.
//
// Only units can be pivots. Once none is left, the remaining equations are all
// multiples of the prime, so they are divided by it and solved mod q over the
// prime. This does the work of a Howell form.
func eliminate(equations []Equation, variables int, q uint8, a *arena, resources Resources) (*echelon, bool) {
	form := &echelon{modulus: q}
	for rest := a.modulo(equations, q); len(rest) > 0; {
		r := ringOf(q)
		form.pivots, rest = pivotOnUnits(form.pivots, rest, variables, r, a, resources)
		p := uint8(r.prime)
		q /= p
		divided := rest[:0:0]
		for _, e := range rest {
			if e.Target%p != 0 || len(e.Entries) == 0 && e.Target != 0 {
				return nil, false
			}
			if entries := a.take(len(e.Entries)); len(e.Entries) > 0 {
				for _, entry := range e.Entries {
					entries = append(entries, Entry{Variable: entry.Variable, Coefficient: entry.Coefficient / p})
				}
				divided = append(divided, Equation{Entries: entries, Target: e.Target / p, Modulus: q})
			}
		}
		rest = divided
	}
	return form, true
}

// pivotOnUnits appends pivots until the rest has no unit. Neither method wins
// everywhere: a chase suits grids and dense cores, and sparse elimination suits
// graphs with small separators. So sparse elimination runs for as long as it has
// cost less than a chase would, either of what is left or of the whole.
func pivotOnUnits(pivots, equations []Equation, variables int, r *ring, a *arena,
	resources Resources) (_, rest []Equation) {
	const sparseSetUp, sparseWork = 40.0, 3.0 // nanoseconds for each entry at the start, and for each entry visited
	const treeLike = 4.6                      // entries in an equation, on average, below which a chase seldom wins
	var whole *chase
	limit, entries := math.Inf(1), float64(countEntries(equations))
	planWhole := func() {
		if whole == nil {
			whole = newChase(equations, variables, a.memory)
			limit = whole.work(r)
		}
	}
	if entries > treeLike*float64(len(equations)) {
		planWhole()
		if limit <= 2*sparseSetUp*entries {
			return whole.eliminate(pivots, r, a, resources)
		}
	}
	m := newMarkowitz(equations, variables, r, a)
	for spent := 2*sparseSetUp*entries + 1e4; ; spent *= 2 {
		finished := m.run(min(spent, limit) / sparseWork)
		rest = m.rest()
		if finished && len(m.heavy) == 0 {
			return append(pivots, m.pivots...), rest
		}
		planWhole()
		tail := newChase(rest, variables, a.memory)
		work := tail.work(r)
		if finished || work <= spent || spent >= limit && work <= limit {
			return tail.eliminate(append(pivots, m.pivots...), r, a, resources)
		}
		if spent >= limit {
			return whole.eliminate(pivots, r, a, resources)
		}
	}
}

// evaluate completes x from its values on the free variables. On a pivot's
// variable x holds a multiple of the pivot's modulus, which is kept.
func (form *echelon) evaluate(x []uint8, homogeneous bool) {
	for _, pivot := range slices.Backward(form.pivots) {
		r, sum := ringOf(pivot.Modulus), pivot.Target
		if homogeneous {
			sum = 0
		}
		for _, entry := range pivot.Entries[1:] {
			sum = r.addMul(sum, r.neg(entry.Coefficient), x[entry.Variable])
		}
		x[pivot.Entries[0].Variable] += sum
	}
}

// reduced returns the pivots with each other's variables substituted away,
// wherever they share a modulus. It gives up after visiting this many entries.
func (form *echelon) reduced(variables int, effort float64, a *arena) ([]Equation, bool) {
	reduced := a.equations(len(form.pivots))
	solved := make([]int32, variables) // one more than a variable's index in reduced
	sums, present := make([]uint8, variables), make([]bool, variables)
	var touched []int32
	visited, limit := 0, int(min(effort, math.MaxInt64/2))
	for _, pivot := range slices.Backward(form.pivots) {
		r := ringOf(pivot.Modulus)
		add := func(entries []Entry, factor uint8) {
			for _, entry := range entries {
				v := entry.Variable
				sums[v] = r.addMul(sums[v], factor, entry.Coefficient)
				if !present[v] {
					present[v] = true
					touched = append(touched, v)
				}
			}
			visited += len(entries)
		}
		for i, entry := range pivot.Entries[1:] {
			if at := solved[entry.Variable] - 1; at >= 0 && reduced[at].Modulus == pivot.Modulus {
				factor := r.neg(entry.Coefficient)
				add(reduced[at].Entries[1:], factor)
				pivot.Target = r.addMul(pivot.Target, factor, reduced[at].Target)
			} else {
				add(pivot.Entries[i+1:i+2], 1)
			}
		}
		if visited > limit {
			return nil, false
		}
		entries := append(a.take(1+len(touched)), pivot.Entries[0])
		for _, v := range touched {
			if sums[v] != 0 {
				entries = append(entries, Entry{Variable: v, Coefficient: sums[v]})
			}
			sums[v], present[v] = 0, false
		}
		touched = touched[:0]
		a.block = a.block[:len(a.block)-cap(entries)+len(entries)] // gives back the room of those that cancelled
		pivot.Entries = slices.Clip(entries)
		reduced = append(reduced, pivot)
		solved[entries[0].Variable] = int32(len(reduced))
	}
	return reduced, true
}

package proof

import (
	"fmt"
	"math/bits"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Problem is what a proof is about.
type Problem struct {
	*instance.Instance
	Label func(v int) string // may be nil
	Note  string
}

func (p *Problem) optimises() bool { return p.Objective != instance.Any }

// encoder states a problem as linear constraints. It reads the instance alone, and shares no code with
// the solver's model, since this is the one step that no checker can vouch for.
type encoder struct {
	*Problem
	memory *budget.Budget
	names  names

	// Each of these may be nil.

	// comment begins the constraints for a vertex, or the like.
	comment func(kind string, index int)
	// state is given each constraint, whose terms are only lent.
	state func(c Constraint, equal bool)
	// condition ends the constraints of a vertex, if they have variables of their own.
	condition func(v int, cases []model.Lit, modulus int64)
	// values are those of a solution's vertices. Those of the other variables are appended.
	values []bool

	fines []model.Lit // by vertex: that it pays its penalty
	terms []Term      // scratch
}

func vertex[V int | int32](v V) model.Lit { return model.Is(int32(v), true) }

func (e *encoder) variable(value bool, format string, args ...any) model.Lit {
	e.memory.Reserve(40)
	e.memory.PollAt(len(e.names.others))
	name := ""
	if e.values != nil { // the names are known from when the problem was stated
		e.values = append(e.values, value)
	} else {
		name = fmt.Sprintf(format, args...)
	}
	e.names.others = append(e.names.others, name)
	return vertex(int(e.names.vertices) + len(e.names.others) - 1)
}

func (e *encoder) holds(l model.Lit) bool { return e.values != nil && l.In(e.values) }

func (e *encoder) begin(kind string, index int) {
	e.memory.Poll()
	if e.comment != nil {
		e.comment(kind, index)
	}
}

// add states that a multiple of the number of some vertices, and some more terms, sum to at least least, or to just
// that.
func (e *encoder) add(sign int64, vertices []int32, more []Term, least int64, equal bool) {
	if e.state == nil {
		return
	}
	e.terms = e.terms[:0]
	for _, u := range vertices {
		e.terms = append(e.terms, Term{Lit: vertex(u), Times: sign})
	}
	for _, term := range more {
		if term.Times != 0 {
			e.terms = append(e.terms, term)
		}
	}
	e.state(Constraint{Terms: e.terms, Least: least}, equal)
}

func (e *encoder) require(c Constraint) { e.add(1, nil, c.Terms, c.Least, false) }

// objective defines the variables for the penalties, and returns the terms whose sum is to be least.
func (e *encoder) objective() (terms []Term) {
	n, sign := e.Graph.Order(), int64(1)
	if e.Objective == instance.Max {
		sign = -1
	}
	e.names = names{vertices: int32(n)}
	for v := range n {
		e.memory.PollAt(v)
		terms = append(terms, Term{Lit: vertex(v), Times: sign * e.Weight(v)})
	}
	var broken []int32
	if e.values != nil {
		broken = e.Broken(e.values)
	}
	e.fines = make([]model.Lit, len(e.Penalties))
	for v, penalty := range e.Penalties {
		if penalty != instance.NoPenalty {
			_, pays := slices.BinarySearch(broken, int32(v))
			e.fines[v] = e.variable(pays, "p%d", v+1)
			terms = append(terms, Term{Lit: e.fines[v], Times: penalty})
		}
	}
	return slices.DeleteFunc(terms, func(t Term) bool { return t.Times == 0 || !e.optimises() })
}

// constraints follows objective.
func (e *encoder) constraints() {
	n, counted := e.Graph.Order(), e.neighbourhoods()
	for v := range n {
		e.begin("vertex", v)
		for _, selected := range [2]bool{false, true} {
			if !e.Choice(v).Allows(selected) {
				e.require(Clause(model.Is(int32(v), !selected)))
			}
		}
		switch e.Shape {
		case instance.VertexCover:
			e.coverEdges(int32(v), counted(v))
		case instance.Clique:
			e.excludeStrangers(int32(v), counted(v))
		default:
			e.count(v, counted(v))
		}
	}
	_, sizeIndex := e.ExactSize()
	for i := range e.Constraints {
		if i != sizeIndex {
			e.constrain(i)
		}
	}
	for i := range e.Relations {
		e.begin("relation", i)
		e.relate(i)
	}
	if sizeIndex >= 0 { // it comes last, where BoundBySize finds it
		e.constrain(sizeIndex)
	}
}

// neighbourhoods returns the function that gives the vertices which one counts, ascending.
func (e *encoder) neighbourhoods() func(v int) []int32 {
	if e.Distance <= 1 {
		return e.Graph.Predecessors
	}
	reaching, walker := make([][]int32, e.Graph.Order()), graph.NewWalker(e.Graph)
	for u := range reaching {
		reached := walker.Within(u, e.Distance)
		e.memory.Reserve(8 * int64(len(reached)))
		e.memory.Poll()
		for _, v := range reached {
			reaching[v] = append(reaching[v], int32(u))
		}
	}
	return func(v int) []int32 { return reaching[v] }
}

func (e *encoder) coverEdges(v int32, neighbours []int32) {
	for _, u := range neighbours {
		if u > v || e.Graph.Directed() {
			e.add(1, []int32{v, u}, nil, 1, false)
		}
	}
}

// excludeStrangers states that a vertex is selected with none of the k others that it is not joined to: those and k
// times itself sum to at most k.
func (e *encoder) excludeStrangers(v int32, neighbours []int32) {
	strangers := slices.DeleteFunc(model.Indices(e.Graph.Order()), func(u int32) bool {
		_, joined := slices.BinarySearch(neighbours, u)
		return joined || u == v
	})
	if k := int64(len(strangers)); k > 0 {
		e.add(-1, strangers, []Term{{Lit: vertex(v), Times: -k}}, -k, false)
	}
}

// relate states a relation, by a variable for each accepted selection that implies it.
func (e *encoder) relate(i int) {
	relation := &e.Relations[i]
	var cases []model.Lit
	for j, accepted := range relation.Accepted {
		lits := make([]model.Lit, len(accepted))
		for at, v := range relation.Scope {
			lits[at] = model.Is(v, accepted[at])
		}
		matches := !slices.ContainsFunc(lits, func(l model.Lit) bool { return !e.holds(l) })
		cases = append(cases, e.variable(matches, "r%d_%d", i+1, j+1))
		e.require(Implication(cases[j:], lits))
	}
	e.require(Clause(cases...))
}

// progression is the counts from first to last, in steps. If the step is above 1, no greater count of that class can
// occur.
type progression struct{ first, last, step int64 }

// progressions returns the counts up to a degree that a vertex is allowed, as few progressions.
func (e *encoder) progressions(v int, selected bool, degree int64) []progression {
	set, shift := e.AllowedAt(v, selected), e.Shift(v)
	runs := func(end int64) (list []progression) {
		for count := range end {
			if !set.Contains(count + shift) {
				continue
			}
			if last := len(list) - 1; last >= 0 && list[last].last == count-1 {
				list[last].last = count
			} else {
				list = append(list, progression{first: count, last: count, step: 1})
			}
		}
		return list
	}
	plain := runs(degree + 1)
	if len(plain) <= 1 {
		return plain
	}
	threshold, period := set.Periodic()
	start := max(0, threshold-shift)
	if _, class := set.Class(); class {
		start = 0
	}
	if period == 1 || period > degree-start {
		return plain
	}
	periodic := runs(start)
	for first := start; first < start+period; first++ {
		if set.Contains(first + shift) {
			last := degree - (degree-first)%period
			periodic = append(periodic, progression{first: first, last: last, step: period})
		}
	}
	if len(periodic) < len(plain) {
		return periodic
	}
	return plain
}

// count states a vertex's condition on the number of its selected neighbours.
func (e *encoder) count(v int, neighbours []int32) {
	var count int64 // in the solution, if there is one
	for _, u := range neighbours {
		count += int64(model.Bit(e.holds(vertex(u))))
	}
	var fine []model.Lit
	if e.Penalty(v) != instance.NoPenalty {
		fine = e.fines[v : v+1]
	}
	sigma, sigmaIsClass := e.AllowedAt(v, true).Class()
	rho, rhoIsClass := e.AllowedAt(v, false).Class()
	oneModulus := sigmaIsClass && rhoIsClass && sigma.Modulus == rho.Modulus
	if oneModulus && rho.Modulus > 1 && fine == nil {
		e.congruence(v, neighbours, count, sigma, rho)
		return
	}
	degree := int64(len(neighbours))
	allowed := [2][]progression{e.progressions(v, false, degree), e.progressions(v, true, degree)}
	if hasGaps(allowed[0]) || hasGaps(allowed[1]) {
		e.cases(v, neighbours, count, allowed, fine)
	} else {
		e.ranges(v, neighbours, allowed, fine)
	}
}

func hasGaps(list []progression) bool { return len(list) > 1 || len(list) == 1 && list[0].step > 1 }

// ranges states two sets without gaps, by a least and a greatest count that each move with the vertex's selection.
func (e *encoder) ranges(v int, neighbours []int32, allowed [2][]progression, fine []model.Lit) {
	for x := range allowed {
		if len(allowed[x]) == 0 {
			e.require(Clause(append([]model.Lit{model.Is(int32(v), x == 0)}, fine...)...))
		}
	}
	both := slices.Concat(allowed[:]...)
	if len(both) == 0 {
		return
	}
	// An empty set borrows the other's ends, which is harmless: its selection is ruled out, or paid for.
	off, on := both[0], both[len(both)-1]
	degree := int64(len(neighbours))
	// The fine weighs as much as the count can be wrong by, so that paying it meets the constraint.
	if lack := max(off.first, on.first); lack > 0 {
		more := append([]Term{{Lit: vertex(v), Times: off.first - on.first}}, scaled(Clause(fine...).Terms, lack)...)
		e.add(1, neighbours, more, off.first, false)
	}
	if excess := degree - min(off.last, on.last); excess > 0 {
		more := append([]Term{{Lit: vertex(v), Times: on.last - off.last}}, scaled(Clause(fine...).Terms, excess)...)
		e.add(-1, neighbours, more, -off.last, false)
	}
}

// quotient returns the binary digits of a multiple of step, up to most, negated. The solution's is about value.
func (e *encoder) quotient(name string, step, most, value int64) (digits []Term) {
	for j := range bits.Len64(uint64(max(0, most) / step)) {
		digit := e.variable(max(0, value)/step>>j&1 == 1, "q%s_%d", name, j)
		digits = append(digits, Term{Lit: digit, Times: -step << j})
	}
	return digits
}

// congruence states two classes of one modulus, by one equation.
func (e *encoder) congruence(v int, neighbours []int32, count int64, sigma, rho instance.Class) {
	m := int64(rho.Modulus)
	// With x for the vertex's selection, count + shift ≡ ρ + (σ − ρ)·x, and so count + (ρ − σ)·x ≡ ρ − shift.
	own := modulo(int64(rho.Residue-sigma.Residue), m)
	target := modulo(int64(rho.Residue)-e.Shift(v), m)
	count += own * int64(model.Bit(e.holds(vertex(v))))
	digits := e.quotient(fmt.Sprint(v+1), m, int64(len(neighbours))+own-target, count-target)
	e.add(1, neighbours, append([]Term{{Lit: vertex(v), Times: own}}, digits...), target, true)
	if e.condition != nil {
		e.condition(v, []model.Lit{vertex(v)}, m)
	}
}

func modulo(a, m int64) int64 { return (a%m + m) % m }

// cases states any two sets, by a variable for each progression that says that it applies.
func (e *encoder) cases(v int, neighbours []int32, count int64, allowed [2][]progression, fine []model.Lit) {
	var cases []model.Lit
	degree := int64(len(neighbours))
	for x, list := range allowed {
		for _, p := range list {
			selection := model.Is(int32(v), x == 1)
			name := fmt.Sprintf("%d_%d", v+1, len(cases)+1)
			member := p.first <= count && count <= p.last && (count-p.first)%p.step == 0
			applies := e.variable(e.holds(selection) && member, "c%s", name)
			cases = append(cases, applies)
			e.require(Clause(applies.Not(), selection))
			var digits []Term
			most := p.last
			if p.step > 1 { // the count less a multiple of the step is then the first member
				digits = e.quotient(name, p.step, p.last-p.first, count-p.first)
				most = p.first
			}
			// Where the case does not apply, its term makes up for the worst that the others can do.
			if lack := p.first - total(digits); lack > 0 {
				more := append(slices.Clip(digits), Term{Lit: applies.Not(), Times: lack})
				e.add(1, neighbours, more, p.first, false)
			}
			if excess := degree - most; excess > 0 {
				more := append(scaled(digits, -1), Term{Lit: applies.Not(), Times: excess})
				e.add(-1, neighbours, more, -most, false)
			}
		}
	}
	e.require(Clause(append(slices.Clip(cases), fine...)...))
	if e.condition != nil {
		e.condition(v, cases, 0)
	}
}

package proof

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// link says how a model stands for the problem.
type link struct {
	*model.Encoding
	unit, base int64
}

// Link tells the proof which model is to be solved. The objective is unit times the sum of base and its cost.
func (p *Proof) Link(e *model.Encoding, unit, base int64) {
	p.link = link{Encoding: e, unit: max(1, unit), base: base}
}

// Formula is the problem while presolve changes it. Its methods take the literals of presolve's model. Those that
// report a reduction do nothing on a nil Formula, and unwind with ErrUnjustified if they cannot prove it.
type Formula struct {
	database
	proof    *Proof
	lits     renaming
	costs    []int64 // by variable of the proof: the objective as the checker has it
	constant int64   // of that

	conditions map[int32]*condition // by vertex
	equations  []*Congruence
	restated   map[*model.Row]*Congruence
	plain      int // constraints that are neither a condition's nor fix a variable

	image []propagate.Truth
}

// condition is the constraints of a vertex whose sets have gaps. They have variables that the model lacks.
type condition struct {
	constraints []*stored
	cases       []model.Lit // given one of these, or none, propagation decides whether a range of counts will do
	parity      bool
}

// Formula takes back every step, and returns the problem as it was stated. The memory is for the formula alone.
func (p *Proof) Formula(memory *budget.Budget) *Formula {
	p.Restart()
	f := &Formula{database: database{log: &p.log, memory: memory}, proof: p, conditions: map[int32]*condition{}}
	f.grow()
	e, id := p.encoder(memory), ID(0)
	f.costs = make([]int64, len(f.reasons))
	for _, term := range e.objective() {
		f.costs[term.Variable()] = term.Times
	}
	var own []*stored // of the vertex at hand
	var last Constraint
	e.comment = func(string, int) { own = nil }
	e.state = func(c Constraint, equal bool) {
		sides := []Constraint{c}
		if equal {
			sides = append(sides, atMost(c.Terms, c.Least))
			last = Constraint{Terms: slices.Clone(c.Terms), Least: c.Least}
		}
		for _, side := range sides {
			id++
			memory.Reserve(storedBytes + termBytes*int64(len(side.Terms)))
			own = append(own, f.attach(side.normalised(), id))
			f.plain += int(model.Bit(len(side.Terms) > 1 || equal))
		}
	}
	e.condition = func(v int, cases []model.Lit, modulus int64) {
		f.conditions[int32(v)] = &condition{constraints: own, cases: cases, parity: modulus == 2}
		for _, s := range own {
			s.pinned = true
		}
		if modulus != 0 {
			f.equations = append(f.equations, statedCongruence(last, modulus, e.names.vertices, id-1))
			f.plain -= 2 // the equation's sides
		}
	}
	e.constraints()
	f.settle()
	f.nameVariables(e.fines)
	return f
}

// nameVariables finds the proof's literal for each variable of the model, and fixes what the model takes as fixed.
func (f *Formula) nameVariables(fines []model.Lit) {
	link, n := f.proof.link, f.log.names.vertices
	inverted := f.proof.problem.Shape == instance.VertexCover
	for v, choice := range link.Choices {
		for _, selected := range [2]bool{false, true} {
			if !choice.Allows(selected) {
				f.assert(Clause(model.Is(int32(v), selected == inverted)), nil, nil, nil)
			}
		}
	}
	if link.Rest.Model == nil {
		return
	}
	excused := make([]bool, len(fines))
	for v, source := range link.Rest.Sources[:link.Rest.Variables()] {
		origin := link.Rest.Rows[v].Origin
		switch {
		case source < n:
			f.lits = append(f.lits, model.Is(source, !inverted))
		case !excused[origin]:
			f.lits = append(f.lits, fines[origin])
			excused[origin] = true
		default: // the two after an excuse say that the set for one selection is enforced
			enforced := Clause(model.Is(origin, f.lits[v-1] != fines[origin]), fines[origin].Not())
			enforced.Least = 2
			lit, both := f.define(enforced)
			both[0].pinned, both[1].pinned = true, true
			f.lits = append(f.lits, lit)
			f.conditions[origin].constraints = append(f.conditions[origin].constraints, both[:]...)
		}
	}
	f.commit()
	// A penalty that costs nothing may as well be paid, as the model supposes in dropping its row.
	for v, penalty := range f.proof.problem.Penalties {
		if penalty != instance.NoPenalty && f.costs[fines[v].Variable()] == 0 {
			f.assert(Clause(fines[v]), fines[v:v+1], nil, nil)
		}
	}
	if len(fines) > 0 && f.Linear() { // the model's rows may propagate more
		f.simplify(link.Rest.Rows)
	}
}

// define adds a variable for a constraint, and returns it with the two constraints that say so.
func (f *Formula) define(c Constraint) (model.Lit, [2]*stored) {
	d := f.log.Define(c)
	f.grow()
	c = c.normalised()
	var both [2]*stored
	for i, side := range [2]Constraint{c, c.negated()} {
		side.Terms = append(slices.Clip(side.Terms), Term{Lit: d.Not() ^ model.Lit(i), Times: side.Least})
		f.memory.Reserve(storedBytes + termBytes*int64(len(side.Terms)))
		both[i] = f.attach(side.normalised(), d.Forward+ID(i))
	}
	return d.Lit, both
}

// Linear reports whether the model's rows are all that the problem has, without variables of their own.
// Only then can a rule change a solution, since it knows of no others.
func (f *Formula) Linear() bool {
	return f == nil || len(f.conditions) == 0 && len(f.proof.problem.Relations) == 0
}

// deletionsInLine is the deletions that wait for one another.
const deletionsInLine = 200

// commit ends a reduction.
func (f *Formula) commit() {
	if f.refutation == 0 {
		f.settle()
	}
	if len(f.deletions) > deletionsInLine {
		f.flushDeletions()
	}
}

func (f *Formula) flushDeletions() {
	if len(f.deletions) > 0 {
		f.log.stopCheckingDeletions()
		f.grow()
		f.log.Delete(f.deletions...)
		f.deletions = f.deletions[:0]
	}
}

// Infeasible proves that there is no solution, if a little search shows it.
func (f *Formula) Infeasible() {
	if f == nil {
		return
	}
	if f.refutation == 0 {
		f.refutation = f.derive(contradiction)
	}
	f.proof.bounds = []ID{f.refutation}
}

package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// general is a model under the rules for rows of any kind. They work in rounds: probing finds fixings
// and equivalences in the rows as they stand, and the rows are then rewritten.
type general struct {
	presolver
	*effort
	rows   []model.Row // a row's terms may be shared, and so are replaced and never changed
	costs  []int64
	frozen []bool // the variable is in a relation
	due    []bool // the variable has not been probed since one of its rows changed

	replacements []model.Lit // the literal that equals each variable's selection; its own until it is replaced
	absorbed     []uint8     // how many other variables each one stands for in the terms of a row
	patience     engine.Work // that probing may spend without a find
	changes      int
	terms        []model.Term // scratch
}

// suitsGeneral reports whether the rules for any rows may find what the other rules do not.
// Residue classes are left whole for the engines that solve equations.
func suitsGeneral(m *model.Model) bool {
	if traits := m.Traits(); traits.Covering || traits.Conflict || traits.Residue {
		return false
	}
	rows := m.WithoutSize().Rows
	return slices.ContainsFunc(rows, func(r model.Row) bool { return !r.Covering() }) &&
		slices.ContainsFunc(rows, func(r model.Row) bool { return !r.Conflict() })
}

const (
	// leastProgress is the changes, for each free variable, that a round of rules must make to earn another.
	leastProgress = 0.03
	// Probing ends its round once it has read probePatience entries in vain, and probePatienceEach more for each entry
	// of the model. That is enough for all of a sparse graph.
	probePatience, probePatienceEach = 2e6, 20.0
)

// reduceGeneral returns the model after the rules for any rows.
func (p presolver) reduceGeneral(m *model.Model) *model.Model {
	p.task.Memory.Reserve(workingBytes(m))
	defer p.task.Memory.Release(workingBytes(m))
	n, tuned := m.Variables(), p.task.Params
	entries := len(m.Rows) + m.Traits().Terms
	g := &general{
		presolver:    p,
		effort:       p.newEffort(entries),
		rows:         slices.Clone(m.Rows),
		costs:        slices.Clone(m.Costs),
		frozen:       make([]bool, n),
		due:          slices.Repeat([]bool{true}, n),
		replacements: make([]model.Lit, n),
		absorbed:     make([]uint8, n),
		patience:     probePatience + probePatienceEach*float64(entries),
	}
	for v := range int32(n) {
		g.replacements[v] = model.Is(v, true)
	}
	for _, relation := range m.Relations {
		for _, v := range relation.Scope {
			g.frozen[v] = true
		}
	}
	// A coefficient above 1 would cost a covering problem its own rules and engines.
	substitutes := tuned.On(params.RowsSubstitute) && !m.Traits().Covering
	for free := g.free(); free > 0 && !g.exhausted(); free = g.free() {
		g.changes = 0
		equivalences := g.probe(m)
		if g.Infeasible {
			break
		}
		if m.Sized { // its last row must count every variable once, so nothing is rewritten
			g.due = slices.Repeat([]bool{true}, n)
		} else {
			g.normaliseAll()
			if substitutes {
				g.substituteAll(equivalences, m.Columns())
			}
			g.dropImplied()
			m = &model.Model{Costs: g.costs, Rows: g.rows, Relations: m.Relations} // anew, since its columns differ
		}
		if float64(g.changes) <= leastProgress*float64(free) {
			break
		}
	}
	return m
}

// free counts the variables that are neither fixed nor replaced.
func (r *Reduction) free() (count int) {
	for _, choice := range r.Choices {
		count += int(model.Bit(choice == instance.Free))
	}
	return count
}

func (g *general) note(rule params.Param) {
	g.applied[rule]++
	g.changes++
}

// normaliseAll takes the fixed and the replaced variables out of the rows.
func (g *general) normaliseAll() {
	for i := range g.rows {
		if row := &g.rows[i]; !row.IsTrivial() {
			g.replace(int32(i), g.normalised(*row))
		}
	}
}

// replace puts a row in the place of row i. If they differ, the variables of both are due for probing.
func (g *general) replace(i int32, row model.Row) {
	old := &g.rows[i]
	if old.Allowed == row.Allowed && slices.Equal(old.Terms, row.Terms) {
		return
	}
	for _, terms := range [2][]model.Term{old.Terms, row.Terms} {
		for _, term := range terms {
			g.due[term.Variable()] = true
		}
	}
	if row.Gate != model.NoGate {
		g.due[row.Gate] = true
	}
	*old = row
}

// normalised returns a row in terms of the free variables. Its gate must not be a replaced
// variable, unless it makes no difference.
func (g *general) normalised(row model.Row) model.Row {
	g.spend(1 + len(row.Terms))
	if row.Gated() && g.Choices[row.Gate] != instance.Free {
		chosen := row.Allowed[model.Bit(g.Choices[row.Gate] == instance.Include)]
		row.Allowed = [2]model.Set{chosen, chosen}
	}
	stale := func(t model.Term) bool {
		return g.Choices[t.Variable()] != instance.Free || t.Variable() == row.Gate || g.resolve(t.Lit) != t.Lit
	}
	if !row.Vacuous() && slices.ContainsFunc(row.Terms, stale) {
		g.terms = g.terms[:0]
		known := int32(0)
		for _, term := range row.Terms {
			term.Lit = g.resolve(term.Lit)
			if choice := g.Choices[term.Variable()]; choice == instance.Free {
				g.terms = append(g.terms, term)
			} else if choice.Allows(term.Positive()) {
				known += term.Coefficient
			}
		}
		row = row.Rewritten(slices.Clone(g.terms), known)
		// Sets with the same members may differ in their steps, and the gate would then seem to matter.
		a, b := row.Allowed[0], row.Allowed[1]
		if a.Solid() && b.Solid() && a.Low == b.Low && a.High == b.High {
			row.Allowed[1] = a
		}
	}
	if row.Vacuous() {
		return model.Trivial(row.Gate, row.Origin)
	}
	return row
}

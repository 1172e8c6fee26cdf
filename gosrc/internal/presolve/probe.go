package presolve

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// equivalence says that two literals may be taken to be equal.
type equivalence struct {
	follower, leader model.Lit
	flips            bool // it holds only once the follower is flipped
}

// prober tries both values of each variable in turn (Savelsbergh, 1994).
//
// What propagation finds holds in all solutions. The rest comes from flips that keep a solution
// and make it no dearer, and one optimum obeys all of that at once: first make the flips behind the
// fixings, in order, and then those behind the equivalences, leaders first. No flip touches a
// variable that was fixed before it, and a variable follows at most one leader, without a cycle.
type prober struct {
	*general
	trail   *propagate.Trail
	counts  *propagate.Counts
	columns *model.Columns

	primal, dual bool // switches

	follows      []bool      // the variable is flipped for an equivalence
	implied      sets.Marks  // the literals that selecting the variable at hand forces
	candidates   []model.Lit // those, and the ones that it makes harmless
	fixings      []fixing
	equivalences []equivalence
}

type fixing struct {
	model.Lit
	rule   params.Param
	probed model.Lit // whose two values show it
}

// prove tells a proof of the flips behind a fixing.
func (f fixing) prove(log *proof.Formula) {
	var witness []model.Lit
	if f.rule != params.RowsProbe {
		witness = append(witness, f.Lit)
	}
	log.Assert(proof.Clause(f.Lit), witness, f.probed)
}

// workPerEntry converts the trail's nanoseconds into entries read.
const workPerEntry = 4

// probe fixes what it can, and returns equivalences. Any of them may be left unused, and those
// with a fixed variable must be. The model has the rows and the costs of g.
func (g *general) probe(m *model.Model) []equivalence {
	n, on := m.Variables(), g.presolver.task.Params.On
	p := &prober{
		general: g,
		columns: m.Columns(),
		follows: make([]bool, n),
		implied: sets.NewMarks(2 * n),
		primal:  on(params.RowsProbe),
		dual:    on(params.RowsDual),
	}
	p.trail, p.counts = propagate.New(m)
	for v, choice := range g.Choices {
		if choice != instance.Free {
			p.trail.Assign(model.Is(int32(v), choice == instance.Include), propagate.Reason{})
		}
	}
	given := len(p.trail.Lits)
	g.Infeasible = !p.propagates()
	task := g.presolver.task
	lastFind := task.Spent
	for v := range int32(n) {
		if g.Infeasible || g.exhausted() || task.Spent > lastFind+g.patience {
			break
		}
		if !p.trail.Free(v) || !g.due[v] {
			continue
		}
		known := len(p.trail.Lits) + len(p.equivalences)
		g.due[v] = false
		p.tryBoth(v)
		p.commit()
		if len(p.trail.Lits)+len(p.equivalences) > known {
			lastFind = task.Spent
		}
	}
	for _, l := range p.trail.Lits[given:] {
		g.log.Fix(l)
		g.fix(l.Variable(), l.Positive(), g.costs[l.Variable()])
		g.changes++
	}
	return p.equivalences
}

// propagates reports whether the trail extends without a conflict.
func (p *prober) propagates() bool {
	_, ok := p.trail.Propagate()
	p.spend(1 + int(p.trail.Work/workPerEntry))
	p.trail.Work = 0
	return ok
}

// commit puts the fixings on the trail for good.
func (p *prober) commit() {
	for _, f := range p.fixings {
		if !p.Infeasible && p.trail.Free(f.Variable()) {
			p.applied[f.rule]++
			if p.log != nil {
				f.prove(p.log)
			}
			p.trail.Assign(f.Lit, propagate.Reason{})
			p.Infeasible = !p.propagates()
		}
	}
	p.fixings = p.fixings[:0]
}

// suppose assigns a literal, and reports whether it stands. If it fails, or if every solution with it
// turns into one without it, its opposite joins the fixings.
func (p *prober) suppose(l model.Lit) bool {
	p.trail.Assign(l, propagate.Reason{})
	switch {
	case !p.propagates():
		if p.primal {
			p.fixings = append(p.fixings, fixing{Lit: l.Not(), rule: params.RowsProbe, probed: l})
		}
		return false
	case p.dual && p.mayFlip(l):
		p.fixings = append(p.fixings, fixing{Lit: l.Not(), rule: params.RowsDual, probed: l})
		return false
	}
	return true
}

// tryBoth looks for variables whose value is known under each value of v.
func (p *prober) tryBoth(v int32) {
	root, selected := len(p.trail.Lits), model.Is(v, true)
	defer p.trail.Backtrack(root)
	if !p.suppose(selected) {
		return
	}
	p.candidates = append(p.candidates[:0], p.trail.Lits[root+1:]...)
	p.implied.Reset(nil)
	for _, l := range p.candidates {
		p.implied.Add(int32(l))
	}
	for _, term := range p.rows[v].Terms {
		for _, l := range [2]model.Lit{term.Lit, term.Not()} {
			if p.harmless(l) {
				p.candidates = append(p.candidates, l)
			}
		}
	}
	p.trail.Backtrack(root)
	if !p.suppose(selected.Not()) {
		return
	}
	for _, l := range p.candidates {
		implied, truth := p.implied.Has(int32(l)), p.trail.Values[l]
		switch {
		case implied && truth == propagate.True: // both values of v force l
			if p.primal {
				p.fixings = append(p.fixings, fixing{Lit: l, rule: params.RowsProbe, probed: selected})
			}
		case implied && truth == propagate.False: // l holds exactly if v is selected
			p.equate(equivalence{follower: l, leader: selected})
		case truth == propagate.True || p.harmless(l): // under each value of v, l is forced or costs nothing
			p.fixings = append(p.fixings, fixing{Lit: l, rule: params.RowsDual, probed: selected})
		case !p.follows[v] && !p.follows[l.Variable()] && (truth == propagate.False || p.harmless(l.Not())):
			// At no loss l can be made true where v is selected, and false where it is not.
			p.follows[l.Variable()] = true
			p.equate(equivalence{follower: l, leader: selected, flips: true})
		}
	}
}

// equate notes an equivalence. Probing the follower would only repeat the leader's work.
func (p *prober) equate(e equivalence) {
	p.equivalences = append(p.equivalences, e)
	p.due[e.follower.Variable()] = false
}

// harmless reports whether a literal is free, and can be made true at no loss.
func (p *prober) harmless(l model.Lit) bool {
	return p.dual && p.trail.Free(l.Variable()) && p.mayFlip(l.Not())
}

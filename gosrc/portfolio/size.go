package portfolio

import (
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// The row for a size ties all variables together, which keeps presolve from doing much.
// Here are two ways to do without it.

// byMonotony reports whether it has settled a size that has no costs beside it. Every superset of
// a cover is one, and so is every subset of an independent set. So there is a solution of the size
// exactly when the smallest cover is no larger, or the largest independent set no smaller.
func (p *Portfolio) byMonotony(whole *part) bool {
	if !whole.Sized || p.Method == Treewidth || !p.Params.On(params.MonotoneSize) ||
		slices.ContainsFunc(whole.Costs, func(cost int64) bool { return cost != 0 }) {
		return false
	}
	rest := whole.WithoutSize()
	grows := rest.Traits().Covering
	if !grows && slices.ContainsFunc(rest.Rows, func(r model.Row) bool { return !r.Packing() }) || len(rest.Relations) > 0 || rest.Global() != model.Local {
		return false
	}
	each := 2*int64(model.Bit(grows)) - 1
	counted := newPart(rest.WithCosts(slices.Repeat([]int64{each}, rest.Variables())), whole.query, engine.Blank)
	target := each * int64(whole.Size())
	p.Stats.Rules[params.MonotoneSize.Name()]++
	p.optimise(counted, func(known engine.Record) bool { return known.Cost <= target || known.Bound > target })
	if len(p.Stats.ProvedBy) == 0 || counted.Cost <= target {
		p.Stats.ProvedBy = []string{presolveName}
	}
	if counted.Cost > target {
		whole.Bound, p.Stats.FoundBy = model.Unsolved, []string{}
		return true
	}
	selected := slices.Clone(counted.Best)
	for v, spare := 0, target-counted.Cost; spare > 0; v++ {
		if selected[v] != grows {
			selected[v], spare = grows, spare-1
		}
	}
	whole.Record = engine.Record{Best: selected}
	return true
}

// bestBySizes is bySizes for one best solution. Answers about all solutions price the costs as they are, whatever divides them all.
func (p *Portfolio) bestBySizes(m *model.Model) engine.Answer {
	if !m.Sized {
		return nil
	}
	kind := engine.NewPricing(m.Costs, 1).Kind
	kind.BySize, kind.MaxSize = true, max(0, m.Size())
	return p.bySizes(m, engine.Query{All: true, Kind: kind, Traced: true})
}

// bySizes answers for every size of a residue model at once, or returns nil. The row for the size would
// tie together all the parts that elimination leaves, whereas their values for each size just multiply.
func (p *Portfolio) bySizes(m *model.Model, q engine.Query) (answer engine.Answer) {
	if !m.Sized || !p.eliminates() || !m.WithoutSize().Traits().Residue {
		return nil
	}
	err := p.Memory.Attempt(func() { answer = p.whole(m.WithoutSize(), q) })
	if err != nil && (p.Method == Linear || !budget.Outgrew(err) && err != ErrNoEngine) {
		budget.Abort(err)
	}
	return answer
}

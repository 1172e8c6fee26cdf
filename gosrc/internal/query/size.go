package query

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// The row for a size ties all variables together, which keeps presolve from doing much.
// Here are two ways to do without it.

// byMonotony reports whether it has settled a size that has no costs beside it. Every superset of
// a cover is one, and so is every subset of an independent set. So there is a solution of the size
// exactly when the smallest cover is no larger, or the largest independent set no smaller.
func (s *Solver) byMonotony(m *model.Model, record *engine.Record) bool {
	if s.Method == portfolio.Treewidth || !s.Params.On(params.MonotoneSize) || m.HasCosts() {
		return false
	}
	rest := m.WithoutSize()
	grows := rest.Traits().Covering
	shrinks := len(rest.Relations) == 0 && rest.Global() == model.Local &&
		!slices.ContainsFunc(rest.Rows, func(r model.Row) bool { return !r.Packing() })
	if !grows && !shrinks {
		return false
	}
	each := 2*int64(model.Bit(grows)) - 1 // the cost of a variable: 1 in a cover, and -1 in a packing
	target := each * int64(m.Size())
	extreme := engine.Blank
	s.Stats.Rules[params.MonotoneSize.Name()]++
	s.Optimise(rest.WithCosts(slices.Repeat([]int64{each}, rest.Variables())), &extreme, portfolio.Watch{
		Enough: func(known engine.Record) bool { return known.Cost <= target || known.Bound > target },
	})
	if len(s.Stats.ProvedBy) == 0 || extreme.Cost <= target {
		s.Stats.ProvedBy = []string{portfolio.PresolveName}
	}
	if extreme.Cost > target {
		record.Bound, s.Stats.FoundBy = model.Unsolved, []string{}
		return true
	}
	selected := slices.Clone(extreme.Best)
	for v, spare := 0, target-extreme.Cost; spare > 0; v++ {
		if selected[v] != grows {
			selected[v] = grows
			spare--
		}
	}
	*record = engine.Record{Best: selected}
	return true
}

// bestBySizes is bySizes for one best solution. Answers about all solutions price the costs as they are, whatever
// divides them all.
func (s *Solver) bestBySizes(m *model.Model) engine.Answer {
	kind := engine.NewPricing(m.Costs, 1).Kind
	kind.BySize, kind.MaxSize = true, max(0, m.Size())
	return s.bySizes(m, engine.Query{All: true, Kind: kind, Traced: true})
}

// bySizes answers for every size of a residue model at once, or returns nil. The row for the size would
// tie together all the parts that elimination leaves, whereas their values for each size just multiply.
func (s *Solver) bySizes(m *model.Model, q engine.Query) (answer engine.Answer) {
	if !m.Sized || !s.Eliminates() || !m.WithoutSize().Traits().Residue {
		return nil
	}
	err := s.Memory.Attempt(func() { answer = s.whole(m.WithoutSize(), q) })
	if err != nil && (s.Method == portfolio.Linear || !leavesAnotherWay(err)) {
		budget.Abort(err)
	}
	return answer
}

package query

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/value"
)

// All answers a query about all solutions. If it has costs, only the cheapest of all need be right.
func (s *Solver) All(m *model.Model, q engine.Query) engine.Answer {
	m = s.withoutSlack(m)
	optimal := q.Kind.MaxCost > 0
	onlySizes := q.Kind.Count == value.Uncounted && q.Kind.BySize && !q.Traced
	bySolves := optimal || onlySizes && !m.Sized
	if !bySolves || !s.searches(m) {
		return s.whole(m, q)
	}
	patience := s.Params.Of(params.AllPatience) + s.Params.Of(params.TablesPeekEach)*m.Extent()
	if !optimal && !m.Traits().Covering && !m.Traits().Conflict {
		patience = max(patience, s.Params.Of(params.SizesPatience))
	}
	if answer := s.quickly(m, q, patience); answer != nil {
		return answer
	}
	if optimal {
		return s.optimal(m, q)
	}
	return s.sizes(m, q)
}

// searches reports whether a model's queries may go by way of single solutions. Residue classes are left to
// elimination, and cliques to their own engine.
func (s *Solver) searches(m *model.Model) bool {
	if m.Clique != nil || s.Method == portfolio.Treewidth || s.Method == portfolio.Linear {
		return false
	}
	return s.Method == portfolio.Search || !m.WithoutSize().Traits().Residue
}

// quickly is All by elimination and the tables alone. It returns nil if they seem to need more than this much work.
func (s *Solver) quickly(m *model.Model, q engine.Query, patience engine.Work) (answer engine.Answer) {
	if s.Method == portfolio.Search {
		return nil
	}
	q.Patience = patience
	before := s.Stats.Clone()
	before.Spent = s.Stats.Spent // the time is spent either way
	err := s.Memory.Attempt(func() { answer = s.whole(m, q) })
	if err == nil {
		return answer
	}
	if !leavesAnotherWay(err) {
		budget.Abort(err)
	}
	s.Stats = before
	return nil
}

// leavesAnotherWay reports whether an attempt has failed only for want of memory, work or an engine.
func leavesAnotherWay(err error) bool { return budget.Outgrew(err) || err == portfolio.ErrNoEngine }

// whole answers a query by presolve and the engines.
func (s *Solver) whole(m *model.Model, q engine.Query) engine.Answer {
	if answer := s.bySizes(m, q); answer != nil {
		return answer
	}
	return s.Answer(m, q)
}

// optimal solves for one solution first. It then fixes what all optimal ones agree on, and counts each part under that
// one's cost.
func (s *Solver) optimal(m *model.Model, q engine.Query) engine.Answer {
	record, roles := engine.Blank, NewRoles(m.Variables())
	// Where presolve decides much, further solves are cheap, and most variables have one role.
	// Side rows keep presolve from deciding much, and leave one large part unless roles come first.
	// Elsewhere the proof would be made twice, since any solution's cost is a limit to count under.
	reduces, rounds := false, s.Params.Int(params.OptimumRounds)
	s.aside(func(helper *Solver) {
		decidesMuch := func() bool {
			return m.HasSides() || float64(helper.Stats.Decided) >= s.Params.Of(params.RolesFrom)*float64(m.Variables())
		}
		helper.optimise(m, &record, portfolio.Watch{Enough: func(known engine.Record) bool {
			rounds--
			return rounds < 0 && known.Cost != model.Unsolved && !decidesMuch()
		}})
		reduces = decidesMuch()
	})
	if record.Best == nil {
		return engine.NoSolution(q.Kind, s.Memory)
	}
	if listed := s.listedByPrices(m, q, record.Best); listed != nil {
		return listed
	}
	if reduces {
		s.settleAll(m, record.Best, roles)
	} else {
		s.fixByBound(m, record.Best, roles.Fixed)
	}
	return s.AnswerUnder(s.withoutImplied(m, roles.Fixed), q, roles.Fixed, record.Best)
}

// Package query answers the questions that are more than one race: a solve with a size or with a stop to
// prepare for, counts, lists, sizes, roles and conflicts. It builds them from solves of package portfolio.
//
// Everything here may unwind through package budget.
package query

import (
	"fmt"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query/sides"
)

// Solver is one run.
type Solver struct {
	*portfolio.Portfolio
	Salvages bool // a stopped Best is to have a solution, if a greedy one can be had

	Narrow  func(share float64, cost, bound int64) // is told how much of Best's first gap is closed
	Enough  func(engine.Record) bool               // if set, ends Best once it accepts the cost and the bound
	Keep    func(*Standby)                         // if set, is given what Best knows, after each step
	Witness func(selected []bool)                  // is shown the solutions that sizes and roles rest on
}

// Best finds a solution of least cost that beats the record, or proves that there is none. If the run is
// stopped, the record holds the best solution and bound that are known by then.
func (s *Solver) Best(m *model.Model, record *engine.Record) {
	fallback := s.newFirst(m)
	defer s.prepareForStop(fallback)()
	defer func() {
		if s.Salvages && !record.Proved() && s.Memory.Context().Err() != nil {
			s.salvage(record, fallback)
		}
	}()
	firstGap := 1.0
	watch := portfolio.Watch{Enough: func(known engine.Record) bool {
		if known.Cost != model.Unsolved {
			gap := float64(known.Cost) - float64(known.Bound)
			firstGap = max(firstGap, gap)
			s.Narrow(1-gap/firstGap, known.Cost, known.Bound)
		}
		return s.Enough != nil && s.Enough(known)
	}}
	if s.Keep != nil {
		watch.Keep = func(snapshot *portfolio.Snapshot) { s.Keep(&Standby{snapshot: snapshot, first: fallback}) }
	}
	s.optimise(m, record, watch)
}

// optimise is the portfolio's Optimise, after the ways to do without side rows and the row for a size.
func (s *Solver) optimise(m *model.Model, record *engine.Record, watch portfolio.Watch) {
	if m.Sized && m.Size() < 0 && s.Proof == nil {
		record.Bound = record.Cost
		return
	}
	if m.Clique != nil && len(m.WithoutSize().Rows) > m.Variables() {
		s.byRoots(m, record, watch)
		return
	}
	if s.Proof == nil && s.Method != portfolio.Treewidth && s.Params.On(params.SidesRelax) && m.HasSides() {
		sides.Optimise(s.Portfolio, m, record, watch)
		return
	}
	if s.Proof != nil || !m.Sized {
		s.Optimise(m, record, watch)
		return
	}
	if s.byMonotony(m, record) {
		return
	}
	answer := s.bestBySizes(m)
	if answer == nil {
		s.Optimise(m, record, watch)
		return
	}
	record.Best = engine.Cheapest(answer, m)
	if record.Best != nil {
		record.Cost = m.Cost(record.Best)
		s.Stats.FoundBy = slices.Clone(s.Stats.ProvedBy)
	}
	record.Bound = record.Cost
}

// aside runs a solve that serves another query. See the portfolio's Aside.
func (s *Solver) aside(work func(helper *Solver)) {
	s.Aside(func(helper *portfolio.Portfolio) { work(&Solver{Portfolio: helper}) })
}

// solveAside returns the record of such a solve, which ends early if enough accepts its cost and its bound.
func (s *Solver) solveAside(m *model.Model, enough func(engine.Record) bool) engine.Record {
	record := engine.Blank
	s.aside(func(helper *Solver) { helper.optimise(m, &record, portfolio.Watch{Enough: enough}) })
	return record
}

// below returns a solution that costs less than a limit, or nil if there is none.
func (s *Solver) below(m *model.Model, limit int64) []bool {
	record := s.solveAside(m, func(known engine.Record) bool { return known.Cost < limit || known.Bound >= limit })
	if record.Cost < limit {
		return record.Best
	}
	return nil
}

// confirm unwinds unless a selection is a solution of this cost.
func confirm(m *model.Model, selected []bool, cost int64) {
	if !m.Holds(selected) || m.Cost(selected) != cost {
		budget.Abort(fmt.Errorf("internal error: a witness is no solution of cost %d", cost))
	}
}

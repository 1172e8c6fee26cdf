// Package sides solves a model that has a few long rows, such as a budget or quotas, beside its structure. Those rows
// tie all variables together, which would keep presolve and the specialists from their work. So it solves the structure
// alone, again and again:
//
//  1. As it is. That gives a bound, and the answer if the side rows do not bind.
//  2. With a price on each side row (prices.go). That gives a better bound, which is seldom far from the optimum.
//  3. With tilted costs, to fix all that no solution near that bound can change (core.go). What is left falls into
//     small components, and a knapsack chooses among their near-optimal solutions (knapsack.go).
//
// The race on the whole model gets a share of the work throughout, and takes over where these steps give up.
package sides

import (
	"errors"
	"maps"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// search is the work on one model.
type search struct {
	*portfolio.Portfolio
	whole     *model.Model
	structure *model.Model // without the side rows
	rows      []model.Row
	amounts   [][]int64 // what selecting each variable adds to each of those
	record    *engine.Record
	watch     portfolio.Watch

	spent       engine.Work // on the structure
	largestPart int         // that presolve has left in the last solve of the whole structure
	dear        bool        // a solve with prices has needed a race
	nextRace    engine.Work // the whole model is raced once that much is spent
}

// errSettled unwinds the search once the record is proved, or is good enough for the caller.
var errSettled = errors.New("the search among the sides is over")

// Optimise is the portfolio's Optimise, for a model with side rows.
func Optimise(p *portfolio.Portfolio, m *model.Model, record *engine.Record, watch portfolio.Watch) {
	s := &search{Portfolio: p, whole: m, record: record, watch: watch}
	s.structure, s.rows = m.WithoutSides()
	s.nextRace = max(1e8, s.patience())
	p.Stats.Rules[params.SidesRelax.Name()]++
	err := p.Memory.Attempt(s.run)
	switch {
	case err == errSettled:
	case err == nil || budget.Outgrew(err) || err == portfolio.ErrNoEngine:
		p.Optimise(m, record, watch)
	default:
		budget.Abort(err)
	}
}

// patience returns the work on the structure before the whole model is first raced.
func (s *search) patience() engine.Work {
	const smallExtent = 1000
	return s.Params.Of(params.SidesPatience) * (1 + s.whole.Extent()/smallExtent)
}

func (s *search) run() {
	free := s.solve(s.structure, true)
	broken := slices.DeleteFunc(slices.Clone(s.rows), func(row model.Row) bool { return row.Holds(free) })
	s.Logf("sides: the best solution without them breaks %d of %d", len(broken), len(s.rows))
	if suitTheLinearProgram(broken) {
		s.race(s.patience())
	}
	if !s.Params.On(params.SidesPrice) {
		return
	}
	s.Memory.Reserve(8 * int64(len(s.rows)) * int64(len(free)))
	for i := range s.rows {
		s.amounts = append(s.amounts, make([]int64, len(free)))
		for _, term := range s.rows[i].Terms {
			s.amounts[i][term.Variable()] = int64(term.Signed())
		}
	}
	if prices := s.findPrices(free); prices != nil {
		s.close(prices)
	}
}

// suitTheLinearProgram reports whether branch and cut is likely to be quicker than prices on some rows. Short rows
// leave it little to branch on. Quotas leave its point nearly whole, and it has all their prices at once.
func suitTheLinearProgram(rows []model.Row) bool {
	const short = 300
	allShort, allQuotas := true, true
	for _, row := range rows {
		allShort = allShort && len(row.Terms) <= short
		allQuotas = allQuotas && int(row.Total) == len(row.Terms)
	}
	return allShort || allQuotas && len(rows) > 1
}

// offer notes a solution of the structure, if it is one of the whole.
func (s *search) offer(selected []bool) {
	if selected == nil || slices.ContainsFunc(s.rows, func(row model.Row) bool { return !row.Holds(selected) }) {
		return
	}
	if cost := s.whole.Cost(selected); cost < s.record.Cost {
		s.record.Best, s.record.Cost = slices.Clone(selected), cost
		s.Stats.FoundBy = []string{params.SidesPrice.Name()}
	}
}

// raise notes a bound that the prices prove, and ends the search if that is enough.
func (s *search) raise(bound int64) {
	s.record.Bound = max(s.record.Bound, min(bound, s.record.Cost))
	s.report()
}

// report tells the caller of the record, and ends the search if that is enough.
func (s *search) report() {
	if s.record.Proved() && len(s.Stats.ProvedBy) == 0 {
		s.Stats.Method, s.Stats.ProvedBy = string(portfolio.Search), []string{params.SidesPrice.Name()}
	}
	if s.watch.Keep != nil {
		s.watch.Keep(portfolio.SnapshotOf(*s.record, s.Stats))
	}
	if s.record.Proved() || s.watch.Enough != nil && s.watch.Enough(*s.record) {
		budget.Abort(errSettled)
	}
}

// adopt takes in the record of a solve whose bound holds for the whole, with its statistics if it has helped.
func (s *search) adopt(found engine.Record, stats portfolio.Stats) {
	before := *s.record
	s.offer(found.Best)
	s.record.Bound = max(s.record.Bound, min(found.Bound, s.record.Cost))
	if s.record.Cost < before.Cost {
		s.Stats.FoundBy = stats.FoundBy
	}
	if s.record.Proved() && !before.Proved() {
		stats.FoundBy, stats.Decided = s.Stats.FoundBy, stats.Decided+s.Stats.Decided
		maps.Copy(stats.Rules, s.Stats.Rules)
		s.Stats = stats
	}
}

// solve returns a best solution of the structure or a part of it, under any costs. If it is plain, the model is the
// structure with its own costs, and what is found on the way goes into the record.
func (s *search) solve(m *model.Model, plain bool) []bool {
	const setUpEach = 1000 // about what presolve and the openers take, for each unit of extent
	s.spend(setUpEach * m.Extent())
	found := engine.Blank
	var latest *portfolio.Snapshot
	var watch portfolio.Watch
	if plain {
		watch.Keep = func(snapshot *portfolio.Snapshot) { latest = snapshot }
	}
	rounds := s.Rounds()
	watch.Enough = func(engine.Record) bool {
		s.spent += rounds()
		if !plain && !s.dear { // a race on the whole model may take no longer than the one that is about to begin
			s.dear = true
			s.race(s.Params.Of(params.SidesPatience) / 10)
		}
		if plain {
			s.followPlain(latest)
		}
		s.spend(0)
		return false
	}
	s.Aside(func(helper *portfolio.Portfolio) {
		if plain {
			defer func() { s.adopt(found, helper.Stats) }()
		}
		helper.Optimise(m, &found, watch)
		if m.Variables() == s.whole.Variables() {
			s.largestPart = helper.Stats.LargestPart
		}
		s.spent += float64(helper.Stats.LargestPart) * float64(helper.Stats.States) / 4 // a guess at the tables' work
	})
	if plain {
		s.report()
	}
	return found.Best
}

// followPlain notes how far the solve of the plain structure has come. While its best solution keeps the side rows,
// they are taken not to bind, and the race on the whole model waits.
func (s *search) followPlain(latest *portfolio.Snapshot) {
	found, stats := latest.Answer()
	s.adopt(found, stats)
	s.report()
	if found.Best != nil && found.Cost == s.record.Cost {
		s.nextRace = max(s.nextRace, 2*s.spent)
	}
}

// spend counts work on the structure. Each time that has tripled, the race on the whole model gets as much.
func (s *search) spend(work engine.Work) {
	s.Memory.Poll()
	s.spent += work
	if s.spent > s.nextRace {
		s.nextRace = 3 * s.spent
		s.race(s.spent)
	}
}

// race gives the whole model to the portfolio, for about this much work.
func (s *search) race(work engine.Work) {
	if work <= 0 {
		return
	}
	found, rounds := *s.record, s.Rounds()
	s.Aside(func(helper *portfolio.Portfolio) {
		defer func() { s.adopt(found, helper.Stats) }()
		helper.Optimise(s.whole, &found, portfolio.Watch{Enough: func(engine.Record) bool {
			work -= rounds()
			return work < 0
		}})
	})
	s.report()
}

// mostCost returns a cost that no selection exceeds.
func (s *search) mostCost() (most int64) {
	for _, cost := range s.whole.Costs {
		most += max(0, cost)
	}
	return most
}

// meanMagnitude returns the mean magnitude of those numbers that are not 0, or 1 if there are none.
func meanMagnitude(numbers []int64) float64 {
	var total, count float64
	for _, number := range numbers {
		total += math.Abs(float64(number))
		count += float64(model.Bit(number != 0))
	}
	return max(1, total/max(1, count))
}

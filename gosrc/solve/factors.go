package solve

import (
	"math"
	"slices"
	"time"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// enumerationName stands among the engines' names for the enumeration of a factor.
const enumerationName = "enumeration"

// The rounds of a factorSearch. Work is in estimated nanoseconds on one core.
const (
	firstEffort  = 1e6
	effortGrowth = 4
	// enumerationLead is how many times a round's effort an enumeration may take, since it is sure to end.
	enumerationLead = 32
	// effortForTerm is about what the portfolio takes, for each term of a model, before it gets anywhere.
	effortForTerm = 5000
	// effortForVariable is the least for a turn of enumeration, which begins by computing the generators.
	effortForVariable = 10000
	// longestSearch is the longest enumeration that is begun without a time limit.
	longestSearch = float64(24 * time.Hour)
	// coverPasses is enough that further ones add next to nothing to a bound.
	coverPasses = 8
)

// factorSearch finds the lightest solution of a system, factor by factor, in rounds of growing effort. A factor whose
// enumeration is within enumerationLead times the effort is enumerated. Any other gets the effort twice: for some more
// of its enumeration, and for the portfolio on its digits. That solves the factors of real networks, whose solutions
// are countless but whose equations are loosely tied, and finds good solutions and bounds for the rest.
type factorSearch struct {
	*job
	*linear.Factoring
	system *linear.System
	digits map[*linear.Factor]*digits // of the factors that the first round has left, unless the model cannot fit
	finder map[*linear.Factor][]string
	work   float64 // of all enumerations
	report func()  // is called now and then, when Member and the bounds are whole
}

// run solves every factor, or unwinds.
func (s *factorSearch) run() {
	open := slices.Clone(s.Factors)
	s.finder = map[*linear.Factor][]string{}
	for _, f := range open {
		s.work += f.Work()
		s.Stats.LargestPart = max(s.Stats.LargestPart, len(f.Variables))
	}
	s.Stats.Parts, s.Stats.Decided = len(open), s.Decided
	defer s.creditFinders()
	for effort := firstEffort; len(open) > 0; effort *= effortGrowth {
		for _, f := range open {
			if s.Params.On(params.PressesEnumerate) && f.Work() <= enumerationLead*effort {
				s.enumerate(f, math.Inf(1))
			}
		}
		open = slices.DeleteFunc(open, (*linear.Factor).Solved)
		if s.digits == nil && len(open) > 0 {
			s.restate(open)
		}
		s.refuseIfHopeless(open, effort)
		for _, f := range open {
			repaysSetUp := effort >= effortForVariable*float64(len(f.Variables))
			if s.Params.On(params.PressesEnumerate) && !f.Solved() && !s.endless(f) && repaysSetUp {
				s.enumerate(f, effort)
			}
			if s.Params.On(params.PressesDigits) && !f.Solved() {
				s.optimise(f, effort)
			}
		}
		open = slices.DeleteFunc(open, (*linear.Factor).Solved)
	}
}

// restate gives each factor its digits, and a first bound.
func (s *factorSearch) restate(factors []*linear.Factor) {
	s.digits = map[*linear.Factor]*digits{}
	// Enumeration needs none of this, and goes on if it does not fit.
	s.attempt(func() {
		for i, counts := range s.Restate(s.system, factors, s.Memory) {
			factors[i].Bound = counts.Base + counts.CoverBound(counts.Costs, coverPasses, s.Memory)
			s.digits[factors[i]] = newDigits(counts)
		}
	})
	s.report()
}

// attempt runs work that is given up if it is too large, or if no engine takes it.
func (s *factorSearch) attempt(work func()) (done bool) {
	err := s.Memory.Attempt(work)
	if err != nil && !budget.Outgrew(err) && err != portfolio.ErrNoEngine {
		budget.Abort(err)
	}
	return err == nil
}

// refuseIfHopeless unwinds if a factor has had its chance, and nothing else would end the run.
func (s *factorSearch) refuseIfHopeless(open []*linear.Factor, effort float64) {
	for _, f := range open {
		enumerates := s.Params.On(params.PressesEnumerate)
		optimises := s.Params.On(params.PressesDigits) && s.digits[f] != nil
		if !enumerates && !optimises {
			budget.Abort(portfolio.ErrNoEngine)
		}
		if s.endless(f) && (effort > s.Params.Of(params.PressesPatience) || !optimises) {
			budget.Abort(searchLimitError{members: f.Members()})
		}
	}
}

// endless reports whether a factor's enumeration would take days, in a run that wants nothing short of a proof.
func (s *factorSearch) endless(f *linear.Factor) bool {
	_, limited := s.Memory.Context().Deadline()
	return f.Work() > longestSearch && !limited && !s.Heuristic
}

func (s *factorSearch) enumerate(f *linear.Factor, effort float64) {
	before, began := f.Sum, time.Now()
	defer func() {
		s.Stats.Spent[enumerationName] += time.Since(began).Seconds()
		s.credit(f, before, []string{enumerationName}, []string{enumerationName})
	}()
	resources := linear.Resources{Memory: s.Memory, Threads: s.Threads}
	f.Enumerate(effort, resources, func(work float64) { s.Advance(work / s.work) })
}

// optimise lets the portfolio work on a factor's digits, beginning from the lightest solution that is known.
func (s *factorSearch) optimise(f *linear.Factor, effort float64) {
	const termBytes = 48
	d := s.digits[f]
	if d == nil || effort < effortForTerm*float64(d.terms()) {
		return
	}
	s.report()
	before := f.Sum
	record := engine.Record{Best: d.known(), Cost: f.Sum - d.Base, Bound: f.Bound - d.Base}
	fitted := s.attempt(func() {
		s.Aside(func(helper *portfolio.Portfolio) {
			defer func() {
				d.offer(record.Best)
				f.Bound = max(f.Bound, d.Base+record.Bound)
				s.Stats.Width = max(s.Stats.Width, helper.Stats.Width)
				s.Stats.States = max(s.Stats.States, helper.Stats.States)
				s.credit(f, before, helper.Stats.FoundBy, helper.Stats.ProvedBy)
			}()
			s.Memory.Reserve(termBytes * int64(d.terms()))
			helper.Heuristic = s.Heuristic
			rounds, left := helper.Rounds(), effort
			helper.Optimise(d.model(), &record, portfolio.Watch{Enough: func(engine.Record) bool {
				left -= rounds()
				return left <= 0
			}})
		})
	})
	if !fitted {
		delete(s.digits, f)
	}
	s.Logf("digits: a part of %d has %d presses, and needs %d", len(f.Variables), f.Sum, f.Bound)
}

// credit notes what some engines have done for a factor, whose sum was this before.
func (s *factorSearch) credit(f *linear.Factor, before int64, finders, provers []string) {
	if f.Sum < before {
		s.finder[f] = finders
	}
	if f.Solved() {
		for _, name := range provers {
			s.Stats.Engines[name]++
		}
		s.Stats.ProvedBy = union(s.Stats.ProvedBy, provers)
	}
}

// creditFinders names the engines whose solutions make up the answer. Elimination found the first.
func (s *factorSearch) creditFinders() {
	for _, names := range s.finder {
		s.Stats.FoundBy = union(s.Stats.FoundBy, names)
	}
	if len(s.Stats.FoundBy) == 0 {
		s.Stats.FoundBy = []string{portfolio.PresolveName}
	}
}

func union(names, more []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(names, more))))
}

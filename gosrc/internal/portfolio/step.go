package portfolio

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// role is when an engine runs.
type role uint8

const (
	// An opener runs first on each part, alone, for at most its work.
	opener role = iota
	// An early bidder plans quickly, and so is asked once, before any race. Otherwise it is a bidder.
	earlyBidder
	// Bidders estimate their work on a part that is still open. The cheapest runs alone, unless
	// it bids more than its work. If it does not fit in memory, the next one runs.
	bidder
	// Racers take turns, and share what they find. They have a head start on a long bid, and
	// go on when no bid is left.
	racer
)

func (r role) bids() bool { return r == earlyBidder || r == bidder }

// situation is all that the policy goes by, so that a schedule never depends on the clock or on threads.
type situation struct {
	*model.Model
	query     engine.Query
	method    Method
	heuristic bool
	proving   bool
	given     bool    // the user has given a decomposition
	piece     bool    // other runs share the search
	whole     float64 // the extent of all the parts together
	params    *params.Values
}

func (s *situation) variables() float64 { return float64(s.Variables()) }

// density returns the terms for each variable, which in a graph is the mean degree.
func (s *situation) density() float64 { return float64(s.Traits().Terms) / max(1, s.variables()) }

// dimension returns how many variables the equations of an eliminated part leave free.
func (s *situation) dimension() int { return s.Variables() - len(s.Checks) }

// runs reports whether an engine is switched on, and takes the model.
func (s *situation) runs(e *engine.Engine) bool { return s.params.Runs(e.Name) && e.Accepts(s.Model) }

type (
	condition func(*situation) bool
	amount    func(*situation) float64
)

// step is one use of an engine in a schedule. Amounts that are nil count as 0.
type step struct {
	engine                   *engine.Engine
	role                     role
	conditions               []condition
	work, reach, from, share amount
	retries, keepsPace       bool
	narrows                  bool
	leads, sprints           condition
}

func open(e engine.Engine) step     { return step{engine: &e, role: opener} }
func bidEarly(e engine.Engine) step { return step{engine: &e, role: earlyBidder} }
func bid(e engine.Engine) step      { return step{engine: &e, role: bidder} }
func race(e engine.Engine) step     { return step{engine: &e, role: racer} }

func (st step) when(holds condition) step {
	st.conditions = append(slices.Clip(st.conditions), holds)
	return st
}

func (st step) unless(holds condition) step {
	return st.when(func(s *situation) bool { return !holds(s) })
}

// within limits the work that the engine may spend or bid. An amount of 0 is no limit.
func (st step) within(work amount) step {
	st.work = work
	return st
}

// stretchingTo lets an opener go on to this much work, if it seems about to finish by then.
func (st step) stretchingTo(reach amount) step {
	st.reach = reach
	return st
}

// above asks a bidder only if the best bid so far is above this.
func (st step) above(from amount) step {
	st.from = from
	return st
}

// sharing gives a racer another share of each round than 1.
func (st step) sharing(share amount) step {
	st.share = share
	return st
}

// retrying says that a racer does what the opener did, and so starts with the forecast of a near miss.
func (st step) retrying() step {
	st.retries = true
	return st
}

// keepingPace lets a local search keep a small part of each round while the leader is far from its end. One better
// solution may then spare the leader most of its work.
func (st step) keepingPace() step {
	st.keepsPace = true
	return st
}

// narrowing says that a racer only serves a run that will be stopped. It waits until a proof seems out of reach.
func (st step) narrowing() step {
	st.narrows = true
	return st
}

// leadingWhen lets a racer lead while its forecast is near. It then takes its turn alone, on all threads.
func (st step) leadingWhen(leads condition) step {
	st.leads = leads
	return st
}

// sprintingWhen lets a racer that says it is about to finish go on alone, on all threads.
func (st step) sprintingWhen(sprints condition) step {
	st.sprints = sprints
	return st
}

// applies is the one place that decides whether an engine runs on a model.
func (st *step) applies(s *situation) bool {
	if !s.params.Runs(st.engine.Name) || !s.method.allows(st, s) {
		return false
	}
	for _, holds := range st.conditions {
		if !holds(s) {
			return false
		}
	}
	return st.engine.Accepts(s.Model)
}

// entry is a step that applies, with its amounts worked out.
type entry struct {
	*engine.Engine
	role                      role
	work, reach, from         engine.Work
	share                     float64
	retries, leads, keepsPace bool
	narrows, maySprint        bool
}

// entries returns the steps of some schedules that apply.
func (s *situation) entries(schedules ...[]step) (entries []entry) {
	of := func(a amount) float64 {
		if a == nil {
			return 0
		}
		return a(s)
	}
	for _, schedule := range schedules {
		for i := range schedule {
			if st := &schedule[i]; st.applies(s) {
				leads := st.leads != nil && st.leads(s) && (st.engine.WritesProofs || !s.proving)
				entries = append(entries, entry{
					Engine: st.engine, role: st.role, retries: st.retries, keepsPace: st.keepsPace,
					leads: leads, narrows: st.narrows, maySprint: st.sprints != nil && st.sprints(s),
					work: of(st.work), reach: of(st.reach), from: of(st.from), share: of(st.share),
				})
			}
		}
	}
	return entries
}

func (p *Portfolio) situation(pt *part, whole float64) *situation {
	return &situation{
		Model: pt.Model, query: pt.query, method: p.Method, heuristic: p.Heuristic, proving: p.Proof != nil,
		given: p.Ranks != nil, piece: p.Piece.Count > 0, whole: whole, params: p.Params,
	}
}

// plan gives a part its schedule. whole is the extent of all the parts together.
func (p *Portfolio) plan(pt *part, whole float64) {
	s := p.situation(pt, whole)
	pt.schedule = s.entries(schedulesFor(s)...)
}

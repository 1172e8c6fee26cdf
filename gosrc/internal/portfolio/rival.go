package portfolio

import (
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/count"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Where solutions are few and hard to find, a count spends its time on proving that branches are empty. A list leaves
// those proofs to the whole portfolio, which does them far better. So a list takes turns with the counters. It is no
// racer, since it runs races of its own.

// listingName is the rival's name in the statistics.
const listingName = "listing"

// rival counts the solutions of a part by listing them.
type rival struct {
	*engine.Task
	part   *part
	listed *engine.Listed
	found  int // solutions of any cost
	ended  bool
}

// rivalled reports whether a list may take turns with the engines that answer a query.
func (p *Portfolio) rivalled(q engine.Query) bool {
	searches := p.Lists() && p.Method != Treewidth && p.Method != Linear
	return searches && p.Params.On(params.CountListing) && q.Kind.Count != value.Uncounted && q.Patience == 0
}

// solveWithRivals is solve for a query about the cheapest solutions.
func (p *Portfolio) solveWithRivals(parts []*part) {
	var rivals []*rival
	defer func() {
		for _, r := range rivals {
			parallel.Unlocked(r.Close) // as a coroutine must be
		}
	}()
	rounds, raced, from := p.Rounds(), engine.Work(0), p.Params.Of(params.CountListingFrom)
	p.solve(parts, func() bool {
		slice := rounds()
		if raced <= from && raced+slice > from {
			rivals = p.newRivals(parts)
		}
		raced += slice
		playing := slices.DeleteFunc(slices.Clone(rivals), func(r *rival) bool { return r.ended || r.part.done() })
		for _, r := range playing {
			p.play(r, slice/float64(len(playing)))
		}
		return !slices.ContainsFunc(parts, func(pt *part) bool { return !pt.done() })
	})
}

// newRivals returns a rival for each open part that can be listed.
func (p *Portfolio) newRivals(parts []*part) (rivals []*rival) {
	for _, pt := range parts {
		if pt.done() || pt.Global() != model.Local || pt.Eliminated {
			continue
		}
		r := &rival{Task: p.NewTask(pt.Model, pt.query, engine.Below(pt.Cost)), part: pt}
		r.listed = engine.NewListed(pt.Model, pt.query, r.Memory)
		r.Start(func() { p.listFor(r) })
		rivals = append(rivals, r)
	}
	return rivals
}

// play gives a rival its turn in a round of this much work.
func (p *Portfolio) play(r *rival, slice engine.Work) {
	// It starts with about as much as all the racers together, and gets less the more solutions there turn out to be.
	const mostShare, leastShare, fewSolutions = 3, 0.1, 30
	share := max(leastShare, mostShare/math.Sqrt(1+float64(r.found)/fewSolutions))
	more := false
	err := r.Try(func() { more = r.Turn(share * slice) })
	r.ended = err != nil || !more || r.Wanted > 0
	if err != nil || more {
		return
	}
	r.part.answer, r.part.provedBy, r.part.proverFamily = r.listed.Finish(p.Memory), listingName, engine.Search
	p.recordPart(r.part)
}

// listFor lists the cheapest solutions of a rival's part.
func (p *Portfolio) listFor(r *rival) {
	oracle := func(m *model.Model, limit int64) []bool { return p.belowFor(r.Task, m, limit) }
	first := oracle(r.Model, r.Cost)
	if first == nil {
		return
	}
	r.Cost = r.Model.Cost(first) + 1
	count.List(r.Task, first, oracle, func(selected []bool) bool {
		r.found++
		r.Cost = r.Model.Cost(selected) + 1
		if !r.listed.Add(selected) {
			budget.Abort(engine.ErrOutOfWork)
		}
		r.Spend(float64(100 + 10*len(selected)))
		return true
	})
}

// belowFor returns a solution that costs less than a limit, or nil if there is none, and charges the work to a task.
// A race cannot pause with the task, so one that is too long is begun again, with more work, once that is paid for.
func (p *Portfolio) belowFor(t *engine.Task, m *model.Model, limit int64) []bool {
	const setUpEach = 1000 // about what presolve and the openers take, for each unit of extent
	const racers = 3       // about the shares of all of them in a round
	const leastAllowed = 5e7
	settled := func(known engine.Record) bool { return known.Cost < limit || known.Bound >= limit }
	for allowed := max(leastAllowed, t.Spent/2); ; allowed *= 3 {
		record, rounds, spent := engine.Below(limit), p.Rounds(), setUpEach*m.Extent()
		watch := Watch{Enough: func(known engine.Record) bool {
			if settled(known) || spent > allowed {
				return true
			}
			spent += racers * rounds()
			return false
		}}
		err := p.Memory.Attempt(func() { p.Aside(func(helper *Portfolio) { helper.Optimise(m, &record, watch) }) })
		if budget.Outgrew(err) || err == ErrNoEngine {
			err = engine.ErrOutOfWork
		}
		if err != nil {
			budget.Abort(err)
		}
		t.Spend(spent)
		if settled(record) {
			return record.Best
		}
	}
}

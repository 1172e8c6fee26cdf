package portfolio

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/params"
)

// The scheduler decides by counted work alone. Engines that run side by side share what they know,
// and are granted memory, only between rounds and in a fixed order. So neither the clock nor the
// number of threads changes the outcome.

// mostSideBySide is the most parts that are opened at once. Each has that share of half the memory.
const mostSideBySide = 16

// solve finishes every part, or finds one infeasible. It calls enough before each round, and stops if that says so.
func (p *Portfolio) solve(parts []*part, enough func() bool) {
	defer func() {
		for _, pt := range parts {
			p.retireAll(&pt.bids)
		}
	}()
	p.openAll(parts)
	open := slices.DeleteFunc(slices.Clone(parts), (*part).done)
	infeasible := slices.ContainsFunc(parts, (*part).infeasible)
	var bidden engine.Work
	for _, pt := range open {
		if pt.cramped && !infeasible {
			p.retireAll(&pt.bids)
			p.auction(pt, earlyBidder, 0, p.Threads, 0)
			p.askBidders(pt, p.Threads, 0)
		}
		if len(pt.bids) > 0 {
			bidden += min(pt.bids[0].bid.Work, math.MaxFloat32)
		}
	}
	slices.SortStableFunc(open, func(a, b *part) int { return cmp.Compare(a.Extent(), b.Extent()) })
	if len(open) > 0 && !infeasible {
		// Racers are coroutines, which must not be tied to a thread that the caller may have locked.
		parallel.Unlocked(func() { p.race(open, bidden, enough) })
	}
}

const (
	// sliceGrowth is the factor by which each round is longer than the last, so that threads wait less for each other.
	sliceGrowth = 1.5
	// longestSlice is the most work of a racer between two times that the engines share what they know.
	longestSlice = 4e8
)

// race is solve for the parts that are still open. bidden is the work of all their bids.
func (p *Portfolio) race(parts []*part, bidden engine.Work, enough func() bool) {
	defer func() {
		for _, pt := range parts {
			p.retireAll(&pt.racers)
		}
	}()
	open, infeasible := slices.Clone(parts), false
	slice := p.Params.Of(params.FirstSlice)
	for {
		for _, pt := range open {
			if !infeasible {
				p.advance(pt, bidden)
				infeasible = pt.infeasible()
			}
		}
		open = slices.DeleteFunc(open, (*part).done)
		if len(open) == 0 || infeasible || enough() {
			return
		}
		p.round(open, slice)
		slice = min(slice*sliceGrowth, longestSlice)
	}
}

// Rounds returns a function that gives the work of each round of a race in turn.
func (p *Portfolio) Rounds() func() engine.Work {
	slice := p.Params.Of(params.FirstSlice)
	return func() engine.Work {
		defer func() { slice = min(slice*sliceGrowth, longestSlice) }()
		return slice
	}
}

// smallBid is the work below which parts' best bids run side by side, on one thread each.
const smallBid = 2e6

// openAll runs the parts' openers, collects their bids, and runs the small ones.
func (p *Portfolio) openAll(parts []*part) {
	var whole float64
	for _, pt := range parts {
		whole += pt.Extent()
		p.recordPart(pt) // if presolve has left it finished
	}
	threads, grant, progress := p.Threads, int64(0), 1.0
	if len(parts) > 1 {
		sideBySide := int64(min(len(parts), mostSideBySide))
		threads, progress = 1, 0
		grant = max(1, p.Memory.Available()/2/sideBySide)
	}
	parallel.For(min(p.threadsFor(1000*whole), mostSideBySide), len(parts), func(_, i int) {
		pt := parts[i]
		p.Memory.Poll()
		p.plan(pt, whole)
		p.open(pt, threads, grant, progress)
		if pt.done() {
			return
		}
		p.auction(pt, earlyBidder, 0, threads, grant)
		for _, w := range pt.bids {
			w.Memory.Settle()
		}
		pt.auctionAt = auctionDelay(pt)
		if pt.auctionAt > 0 {
			return
		}
		p.askBidders(pt, threads, grant)
		if len(pt.bids) > 0 && pt.bids[0].bid.Work < smallBid {
			p.runAlone(pt.nextBid(), progress)
		}
		if pt.done() {
			p.retireAll(&pt.bids)
		}
		pt.cramped = grant > 0 && pt.failure != nil && !errors.Is(pt.failure, errHopeless)
		for _, w := range pt.bids {
			w.Memory.Settle()
		}
	})
}

// threadsFor returns the threads that this much work repays.
func (p *Portfolio) threadsFor(work engine.Work) int {
	return int(min(float64(p.Threads), 1+work/p.Params.Of(params.ThreadWork)))
}

func (pt *part) nextBid() (w *worker) {
	w, pt.bids = pt.bids[0], pt.bids[1:]
	return w
}

// advance runs a part's bids that are due, and leaves it finished or with racers. bidden is the work of all parts'
// bids.
func (p *Portfolio) advance(pt *part, bidden engine.Work) {
	for !pt.done() {
		p.dismiss(pt)
		if pt.auctionIsDue() {
			p.askBidders(pt, p.Threads, 0)
		}
		switch {
		case pt.bidIsDue():
			p.runBid(pt, bidden)
		case !pt.entered:
			p.enter(pt)
		case pt.mayFinishByRacing():
			return
		case pt.auctionAt == 0:
			p.refuse(pt)
		}
	}
	p.retireAll(&pt.racers)
	p.retireAll(&pt.bids)
}

// raceIsOver reports whether every racer has dropped out.
func (pt *part) raceIsOver() bool { return pt.entered && len(pt.racers) == 0 }

func (pt *part) auctionIsDue() bool {
	if pt.auctionAt == 0 {
		return false
	}
	uncapped := pt.entered && !pt.query.All && bidCap(pt) == 0
	return pt.raced >= pt.auctionAt || pt.raceIsOver() || uncapped
}

func (pt *part) bidIsDue() bool {
	awaitsRivals := pt.query.All && pt.auctionAt > 0
	return len(pt.bids) > 0 && !awaitsRivals && (pt.raced >= headStart(pt) || pt.raceIsOver())
}

// mayFinishByRacing reports whether another round is of use: a bid or an auction
// awaits it, or a racer can finish. Any racer will do while no engine has failed.
func (pt *part) mayFinishByRacing() bool {
	if len(pt.bids) > 0 || pt.auctionAt > 0 && len(pt.racers) > 0 {
		return true
	}
	return slices.ContainsFunc(pt.racers, func(w *worker) bool { return w.Complete || pt.failure == nil })
}

// runBid runs a part's cheapest bid on all threads.
func (p *Portfolio) runBid(pt *part, bidden engine.Work) {
	p.retireAll(&pt.racers) // their memory may be needed; if the bid fails, they start again
	pt.entered = false
	if pt.done() {
		return
	}
	w := pt.nextBid()
	p.Logf("%s: a part of %d variables, in about %.2g s", w.Name, pt.Variables(), w.bid.Work/1e9)
	w.Threads = p.Threads
	w.Merge(pt.Record)
	p.runAlone(w, w.bid.Work/max(bidden, w.bid.Work, 1))
}

// enter starts a part's racers.
func (p *Portfolio) enter(pt *part) {
	pt.entered = true
	for _, e := range pt.schedule {
		if e.role != racer || pt.needless(e) {
			continue
		}
		if w := p.ask(e, pt, e.work, 1, 0); w != nil {
			if e.retries {
				w.Forecast = pt.nearMiss
			}
			w.Start(w.bid.Run)
			pt.racers = append(pt.racers, w)
		}
	}
}

// sliceEach is the least work of a round for each unit of extent, since sharing takes time too.
const sliceEach = 50.0

// round gives each racer a turn. Half of the slice is shared equally among the parts, and half by their extent.
func (p *Portfolio) round(parts []*part, slice engine.Work) {
	var racers []*worker
	var whole float64
	for _, pt := range parts {
		racers = append(racers, pt.racers...)
		whole += pt.Extent()
	}
	p.grant(racers)
	var turns []engine.Work
	whole = max(whole, 1) // a part that must be connected may have no extent
	length := max(slice, sliceEach*whole)
	for _, pt := range parts {
		for _, share := range p.shares(pt) {
			turn := share * length * (pt.Extent()/whole + 1/float64(len(parts))) / 2
			turns = append(turns, turn)
			pt.raced += turn
		}
	}
	// The longest turns start first, so that the threads end together.
	order := model.Indices(len(racers))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(turns[b], turns[a]) })
	play := func(i int32, threads int) {
		if w := racers[i]; !w.ended && turns[i] > 0 {
			w.Threads = threads
			w.Merge(w.part.Record)
			p.do(w, func() { w.ended = !w.Turn(turns[i]) })
		}
	}
	leaders := slices.DeleteFunc(slices.Clone(order), func(i int32) bool {
		return !racers[i].leads || turns[i] < 2*length
	})
	others := slices.DeleteFunc(order, func(i int32) bool { return slices.Contains(leaders, i) })
	parallel.For(p.threadsFor(slice), len(others), func(_, i int) { play(others[i], 1) })
	for _, i := range leaders {
		play(i, p.Threads)
	}
	for _, w := range racers {
		w.Memory.Settle()
	}
	for _, w := range racers {
		p.merge(w)
	}
	for _, w := range racers {
		if w.Sprints && !w.ended {
			p.sprint(w)
		}
		w.milestones = append(w.milestones, milestone{spent: w.Spent, bound: w.Reached})
		if w.ended || w.err != nil {
			w.part.racers = slices.DeleteFunc(w.part.racers, func(other *worker) bool { return other == w })
			p.retire(w)
		}
	}
}

// sprint lets a racer that seems about to finish go on alone, on all threads.
func (p *Portfolio) sprint(w *worker) {
	pt := w.part
	if pt.done() || !w.maySprint {
		w.Sprints = false
		return
	}
	p.Logf("race: %s goes on alone", w.Name)
	before := w.Spent
	w.Threads = p.Threads
	w.Merge(pt.Record)
	p.do(w, func() { w.ended = !w.Turn(0) })
	pt.raced += w.Spent - before
	p.merge(w)
}

// ErrNoEngine reports that the switches leave no engine that can finish.
var ErrNoEngine = errors.New("no engine that is switched on can finish this problem")

// errHopeless is the failure of a bidder that would take too long.
var errHopeless = &budget.Exceeded{}

// refuse unwinds with the reason why no engine is left for a part.
func (p *Portfolio) refuse(pt *part) {
	if pt.failure == nil && !pt.Eliminated {
		budget.Abort(ErrNoEngine)
	}
	p.Stats.Width = pt.failedWidth
	if pt.failedWidth < 0 && pt.Systematic {
		p.Stats.Width = pt.Variables() - len(pt.Checks) // the dimension of its solutions
	}
	if pt.failure == nil || errors.Is(pt.failure, errHopeless) {
		budget.Abort(&budget.Exceeded{Need: math.Ldexp(float64(pt.query.Kind.EntryBytes()), p.Stats.Width)})
	}
	budget.Abort(pt.failure)
}

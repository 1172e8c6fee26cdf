package portfolio

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// part is a model that is solved on its own, with the engines at work on it.
type part struct {
	model.Part
	engine.Record
	query    engine.Query
	answer   engine.Answer
	schedule []entry
	unit     int64   // of the costs; 0 until it is needed
	mean     float64 // see meanCost

	unreduced bool // this is the whole model, before presolve

	bids        []*worker // that have not run, the cheapest first
	racers      []*worker
	raced       engine.Work // by all racers together
	openingBid  engine.Work // the most that an opener might have needed; 0 if none could tell
	nearMiss    engine.Work // the forecast of an opener that was stopped not far from its end, or 0
	auctionAt   engine.Work // if positive, the bidders are asked once the racers have had this much
	racedAtGain engine.Work // when the best solution was found
	entered     bool        // the racers have been started
	cramped     bool        // a bidder lacked memory while other parts had their share of it

	frame         *proof.Frame // if a proof is wanted; the next four serve that
	text          *proof.Scope // behind the bound
	claimed       int64        // by that text
	unprovedBound int64        // of the engines that write nothing
	optimumKnown  bool         // one of those has finished

	foundBy, provedBy string
	proverFamily      engine.Family
	counted           bool  // in the statistics
	failure           error // why the last engine that could have finished the part dropped out
	failedWidth       int
}

func newPart(m *model.Model, q engine.Query, record engine.Record) *part {
	return &part{
		Part: model.Part{Model: m}, Record: record, query: q,
		foundBy: PresolveName, provedBy: PresolveName, failedWidth: -1, unprovedBound: engine.Blank.Bound,
	}
}

// inherit gives a part what a solution of the whole has in it, if presolve has left that a solution of the part.
func (pt *part) inherit(whole []bool) {
	sources := pt.Sources[:pt.Variables()]
	if whole == nil || slices.ContainsFunc(sources, func(v int32) bool { return v < 0 || int(v) >= len(whole) }) {
		return
	}
	if selected := pt.Project(whole); pt.Holds(selected) {
		pt.Merge(engine.Record{Best: selected, Cost: pt.Model.Cost(selected), Bound: pt.Bound})
	}
}

// seekBelow makes the engines seek only solutions that cost less than a limit.
func (pt *part) seekBelow(limit int64) {
	pt.Merge(engine.Below(limit))
	pt.Bound = min(pt.Bound, pt.Cost)
}

// roundBound raises the bound to a multiple of all the costs' common divisor, as every solution's cost is one.
func (pt *part) roundBound() {
	if pt.query.All || pt.Proved() || pt.Bound == engine.Blank.Bound {
		return
	}
	if pt.unit == 0 {
		pt.unit = pt.CostUnit()
	}
	if pt.unit > 1 && pt.Bound <= instance.MaxTotalWeight {
		pt.Bound = min(pt.Cost, pt.Bound+(-pt.Bound%pt.unit+pt.unit)%pt.unit)
	}
}

func (pt *part) done() bool { return pt.answer != nil || !pt.query.All && pt.Proved() }

func (pt *part) infeasible() bool {
	if pt.answer != nil {
		return pt.answer.Total().IsZero(0)
	}
	return pt.done() && pt.Best == nil
}

// worker is one engine at work on one part.
type worker struct {
	entry
	*engine.Task
	part       *part
	bid        engine.Bid
	milestones []milestone // one for each round
	ended      bool
	err        error
	elapsed    time.Duration
	gainedAt   engine.Work // how long the part had raced when this one last found a better solution
}

// ask returns an engine's worker, or nil if the engine makes no bid. Unless grant is 0, it may take only that much
// memory.
func (p *Portfolio) ask(e entry, pt *part, allowance engine.Work, threads int, grant int64) *worker {
	w := &worker{entry: e, part: pt, Task: engine.NewTask(&p.Setting, pt.Model, pt.query, pt.Record, p.Memory)}
	w.Allowance, w.Threads = cmp.Or(allowance, engine.Unlimited), threads
	if grant > 0 {
		w.Memory.Grant(grant)
		w.Setting = &p.quiet
	}
	if pt.frame != nil && e.WritesProofs {
		w.Proof = pt.frame.Open()
	}
	suits := false
	p.do(w, func() { w.bid, suits = e.Bid(w.Task) })
	if !suits {
		p.retire(w)
		return nil
	}
	return w
}

// do runs some of a worker's work. Running out of memory or of work ends only that worker.
func (p *Portfolio) do(w *worker, work func()) {
	start := time.Now()
	defer func() { w.elapsed += time.Since(start) }()
	w.err = w.Try(work)
}

// merge gives a part what one of its workers knows.
func (p *Portfolio) merge(w *worker) {
	pt := w.part
	if pt.done() {
		return
	}
	if w.Cost < pt.Cost {
		pt.foundBy = w.Name
		pt.racedAtGain, w.gainedAt = pt.raced, pt.raced
	}
	record := w.trusted()
	// An engine that finishes alone gets the credit, even if the first bound was already tight.
	ranAlone := w.Complete && w.role != racer
	finished := pt.frame == nil && w.Done() && (w.All || ranAlone)
	if record.Bound > pt.Bound || finished {
		pt.provedBy, pt.proverFamily = w.Name, w.Family
	}
	pt.Merge(record)
	pt.roundBound()
	pt.answer = w.Answer
	if p.Piece.Count > 0 { // a piece may come upon a solution from another's share
		pt.Bound = min(pt.Bound, pt.Cost)
	}
	if pt.unprovedBound > pt.Cost {
		budget.Abort(fmt.Errorf("internal error: an engine has claimed the bound %d, and %s has found a solution of %d",
			pt.unprovedBound, pt.foundBy, pt.Cost))
	}
	if pt.Bound > pt.Cost {
		budget.Abort(fmt.Errorf("internal error: %s has proved the bound %d, and %s has found a solution of %d",
			pt.provedBy, pt.Bound, pt.foundBy, pt.Cost))
	}
}

// retire ends a worker, which may have a last solution to give. Its memory goes, unless solutions are to be read off
// its answer.
func (p *Portfolio) retire(w *worker) {
	if w.Answer != nil && w.Traced {
		w.Memory.Settle()
		p.Memory.Require(0)
	} else {
		w.Close()
	}
	p.merge(w)
	w.keepText()
	if budget.Outgrew(w.err) && (w.role.bids() || w.Complete && w.part.failure == nil) {
		w.part.failure, w.part.failedWidth = w.err, w.Width
	}
	p.record(w)
}

// retireAll ends some of a part's workers, and empties their list.
func (p *Portfolio) retireAll(workers *[]*worker) {
	for len(*workers) > 0 {
		w := (*workers)[0]
		*workers = (*workers)[1:]
		p.retire(w)
	}
}

// runAlone runs a bid to its end.
func (p *Portfolio) runAlone(w *worker, progress float64) {
	defer p.retire(w)
	w.Progress = func(share float64) { p.Advance(share * progress) }
	p.do(w, w.bid.Run)
}

// open runs a part's openers in order, each alone.
func (p *Portfolio) open(pt *part, threads int, grant int64, progress float64) {
	const (
		nearMiss = 3  // a try that foresees no more than this many times its reach is taken up by the race
		farMiss  = 30 // a try that foresees more than this many times its reach gives up early
	)
	for _, e := range pt.schedule {
		if e.role != opener || pt.done() || pt.needless(e) {
			continue
		}
		w := p.ask(e, pt, e.work, threads, grant)
		if w != nil && w.bid.AtMost {
			pt.openingBid = w.bid.Work
		}
		switch {
		case w == nil:
		case !w.worthTrying():
			p.retire(w)
		case w.bid.Work <= max(w.Allowance, w.reach):
			w.Allowance = engine.Unlimited
			p.runAlone(w, progress)
		default:
			w.Reach, w.Outlook = w.reach, farMiss*w.reach
			p.runAlone(w, 0)
			if w.Forecast <= nearMiss*w.reach {
				pt.nearMiss = w.Forecast
			}
		}
	}
}

// worthTrying reports whether an opener should run on its bid. If it will bid again without a limit,
// a try that is unlikely to finish is made only where it wastes little.
func (w *worker) worthTrying() bool {
	const longShot = 20
	again := slices.ContainsFunc(w.part.schedule, func(e entry) bool { return e.role == bidder && e.Name == w.Name })
	return !again || w.bid.Work <= w.work || w.bid.Work >= longShot*w.work
}

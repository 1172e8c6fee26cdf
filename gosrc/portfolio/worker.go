package portfolio

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
	"resdom/gosrc/proof"
)

// part is a model that is solved on its own, with the engines at work on it.
type part struct {
	model.Part
	engine.Record
	query     engine.Query
	answer    engine.Answer
	schedule  []entry
	unit      int64 // of the costs, if unitKnown
	unitKnown bool
	mean      float64 // see meanCost

	asked bool   // this is the model that Best was given
	first *first // of such a model, if it is large

	bids        []*worker // that have not run, the cheapest first
	racers      []*worker
	raced       engine.Work   // by all racers together
	openingBid  engine.Work   // the most that an opener might have needed; 0 if none could tell
	nearMiss    engine.Work   // the forecast of an opener that was stopped not far from its end, or 0
	auctionAt   engine.Work   // if positive, the bidders are asked once the racers have had this much
	racedAtGain engine.Work   // when the best solution was found
	board       *engine.Board // of the racers
	entered     bool          // the racers have been started
	cramped     bool          // a bidder lacked memory while other parts had their share of it

	frame         *proof.Frame // if a proof is wanted; the next four serve that
	text          *proof.Scope // behind the bound
	claimed       int64        // by that text
	unprovedBound int64        // of the engines that write nothing
	optimumKnown  bool         // one of those has finished

	foundBy, provedBy string
	counted           bool  // in the statistics
	failure           error // why the last engine that could have finished the part dropped out
	failedWidth       int
}

func newPart(m *model.Model, q engine.Query, record engine.Record) *part {
	return &part{Part: model.Part{Model: m}, Record: record, query: q, foundBy: presolveName, provedBy: presolveName, failedWidth: -1, unprovedBound: engine.Blank.Bound}
}

// roundBound raises the bound to a multiple of all the costs' common divisor.
func (pt *part) roundBound() {
	if pt.query.All || pt.Proved() || pt.Bound == engine.Blank.Bound {
		return
	}
	for v := 0; v < len(pt.Costs) && pt.unit != 1 && !pt.unitKnown; v++ {
		pt.unit = instance.GCD(pt.unit, pt.Costs[v])
	}
	pt.unitKnown = true
	if pt.unit > 1 && pt.Bound <= instance.MaxTotalWeight {
		pt.Bound += (-pt.Bound%pt.unit + pt.unit) % pt.unit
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

// ask returns an engine's worker, or nil if the engine makes no bid. Unless grant is 0, it may take only that much memory.
func (p *Portfolio) ask(e entry, pt *part, allowance engine.Work, threads int, grant int64) *worker {
	w := &worker{entry: e, part: pt, Task: engine.NewTask(&p.Setting, pt.Model, pt.query, pt.Record, p.Memory)}
	w.Allowance, w.Threads = cmp.Or(allowance, engine.Unlimited), threads
	if grant > 0 {
		w.Memory.Grant(grant)
		w.Setting = &p.quiet
	}
	if pt.frame != nil && e.logs {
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
		pt.foundBy, pt.racedAtGain, w.gainedAt = w.Name, pt.raced, pt.raced
	}
	record := w.trusted()
	if record.Bound > pt.Bound || pt.frame == nil && w.Done() && (w.All || w.bid.Complete && w.role != racer) {
		pt.provedBy = w.Name
	}
	pt.Merge(record)
	pt.roundBound()
	pt.answer = w.Answer
	if pt.unprovedBound > pt.Cost {
		budget.Abort(fmt.Errorf("internal error: an engine has claimed the bound %d, and %s has found a solution of %d", pt.unprovedBound, pt.foundBy, pt.Cost))
	}
	if pt.Bound > pt.Cost {
		budget.Abort(fmt.Errorf("internal error: %s has proved the bound %d, and %s has found a solution of %d", pt.provedBy, pt.Bound, pt.foundBy, pt.Cost))
	}
}

// retire ends a worker, which may have a last solution to give. Its memory goes, unless solutions are to be read off its answer.
func (p *Portfolio) retire(w *worker) {
	if w.Answer != nil && w.Traced {
		w.Memory.Settle()
		p.Memory.Require(0)
	} else {
		w.Close()
	}
	p.merge(w)
	w.keepText()
	if budget.Outgrew(w.err) && (w.role.bids() || w.bid.Complete && w.part.failure == nil) {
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

// open runs a part's entries of one role in order, each alone.
func (p *Portfolio) open(pt *part, role role, threads int, grant int64, progress float64) {
	for _, e := range pt.schedule {
		if e.role != role || pt.done() || pt.needless(e) {
			continue
		}
		w := p.ask(e, pt, e.work, threads, grant)
		if w != nil && w.bid.AtMost {
			pt.openingBid = w.bid.Work
		}
		switch {
		case w == nil:
		case !p.worthTrying(w, pt.schedule):
			p.retire(w)
		case w.bid.Work <= max(w.Allowance, w.reach):
			w.Allowance = engine.Unlimited
			p.runAlone(w, progress)
		default:
			w.Reach, w.Outlook = w.reach, p.Params.Of(params.FarMiss)*w.reach
			p.runAlone(w, 0)
			if w.Forecast <= p.Params.Of(params.NearMiss)*w.reach {
				pt.nearMiss = w.Forecast
			}
		}
	}
}

// leastBid returns the least work of the part's bids and of another, which is 0 if there is none.
func (pt *part) leastBid(other engine.Work) engine.Work {
	least := cmp.Or(other, engine.Unlimited)
	for _, w := range pt.bids {
		least = min(least, w.bid.Work)
	}
	return least
}

// askBidders collects the bids that are near the part's cap, or below. If there is none, it sets when to ask again.
func (p *Portfolio) askBidders(pt *part, threads int, grant int64) {
	limit := p.bidCap(pt)
	p.auction(pt, bidder, limit, threads, grant)
	pt.auctionAt = 0
	if limit > 0 && pt.leastBid(0) > limit*p.Params.Of(params.BidCapExcess) {
		pt.auctionAt = p.Params.Of(params.BidCapGrowth) * limit / p.Params.Of(params.BidCapShare)
	}
}

// auction collects the bids of a part's entries of one role, that are not far above a limit, unless that is 0.
// Each bidder is told the best so far, which bounds its planning.
func (p *Portfolio) auction(pt *part, role role, limit engine.Work, threads int, grant int64) {
	least := pt.leastBid(limit)
	if role == earlyBidder {
		least = pt.leastBid(pt.openingBid)
	}
	for _, e := range pt.schedule {
		if e.role != role || least <= e.from || pt.needless(e) {
			continue
		}
		most := cmp.Or(e.work, engine.Unlimited)
		w := p.ask(e, pt, min(least, most), threads, grant)
		if w != nil && w.bid.Work > most {
			w.err = errHopeless
			p.retire(w)
		} else if w != nil && limit > 0 && w.bid.Work > limit*p.Params.Of(params.BidCapExcess) {
			p.retire(w)
		} else if w != nil {
			w.Allowance, least, pt.bids = engine.Unlimited, min(least, w.bid.Work), append(pt.bids, w)
		}
	}
	slices.SortStableFunc(pt.bids, func(a, b *worker) int { return cmp.Compare(a.bid.Work, b.bid.Work) })
}

package portfolio

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/engine"
)

// Planning a bid can take longer than a race that finishes the part, and a bid can be far too high.
// So the racers go first for a while, both before the bidders plan and before the winner runs.

// Planning for a residue part grows in step with its race.
const (
	capShare  = 2  // the bidders' cap grows by this many times the work of the race so far
	capExcess = 16 // a bid of up to this many times the cap is taken all the same
	capGrowth = 4  // the bidders are asked again when the cap has grown by this factor
)

// In a count, the racers have a head start on the tables.
const (
	counterShare = 0.1 // the head start, as a share of the tables' bid
	counterStart = 3e8 // the most work that counterShare gives once the tables are planned
)

// headStart returns the work that the racers are given before a part's best bid runs.
func headStart(pt *part) engine.Work {
	const (
		share        = 0.03
		residueShare = 0.15 // bids on residue parts overestimate the most
		smallCount   = 2e7  // a count that bids less runs at once
		smallBid     = 2e8  // a bid for one solution that is less runs at once
	)
	bid := pt.bids[0].bid
	switch {
	case pt.query.All && !pt.Eliminated && bid.Work >= smallCount:
		return max(min(counterShare*bid.Work, counterStart), share*bid.Work)
	case pt.query.All || bid.Work < smallBid:
		return 0
	case bid.AtMost && pt.Eliminated:
		return residueShare * bid.Work
	case bid.AtMost:
		return min(share*bid.Work, smallBid)
	}
	return share * bid.Work
}

// auctionDelay returns the work that the counter has before the bidders plan, which can take seconds.
func auctionDelay(pt *part) engine.Work {
	const longest = 1e10
	races := slices.ContainsFunc(pt.schedule, func(e entry) bool { return e.role == racer })
	counts := pt.query.All && !pt.Eliminated
	if bid := pt.leastBid(pt.openingBid); counts && races && bid > counterStart {
		return min(counterShare*bid, longest)
	}
	return 0
}

// bidCap returns the most that the bidders may plan for now, or 0 for no limit.
func bidCap(pt *part) engine.Work {
	const first, eachVariable = 2e7, 3e4
	if pt.query.All || !pt.Eliminated {
		return 0
	}
	races := slices.ContainsFunc(pt.racers, func(w *worker) bool { return w.Complete })
	if !pt.entered {
		races = slices.ContainsFunc(pt.schedule, func(e entry) bool {
			return e.role == racer && e.Family != engine.Heuristic
		})
	}
	limit := first + eachVariable*float64(pt.Variables()) + capShare*pt.raced
	if !races || limit >= min(pt.leastBid(0), engine.Hopeless) {
		return 0
	}
	return limit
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
	limit := bidCap(pt)
	p.auction(pt, bidder, limit, threads, grant)
	pt.auctionAt = 0
	if limit > 0 && pt.leastBid(0) > limit*capExcess {
		pt.auctionAt = capGrowth * limit / capShare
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
		switch w := p.ask(e, pt, min(least, most), threads, grant); {
		case w == nil:
		case w.bid.Work > most:
			w.err = errHopeless
			p.retire(w)
		case limit > 0 && w.bid.Work > limit*capExcess:
			p.retire(w)
		default:
			w.Allowance = engine.Unlimited
			least = min(least, w.bid.Work)
			pt.bids = append(pt.bids, w)
		}
	}
	slices.SortStableFunc(pt.bids, func(a, b *worker) int { return cmp.Compare(a.bid.Work, b.bid.Work) })
}

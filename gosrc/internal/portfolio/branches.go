package portfolio

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Branches returns up to k variables whose fixing most lessens the work of the costliest part.
// ok is false if no engine can tell.
func (p *Portfolio) Branches(m *model.Model, q engine.Query, k int) (variables []int32, ok bool) {
	_, parts := p.presolve(newPart(m, q, engine.Blank))
	most := 0.0
	for _, pt := range parts {
		p.plan(pt, m.Extent())
		p.auction(pt, earlyBidder, 0, p.Threads, 0)
		p.auction(pt, bidder, 0, p.Threads, 0)
		if len(pt.bids) == 0 {
			return nil, false
		}
		if pt.bids[0].bid.Work > most {
			most, variables = pt.bids[0].bid.Work, pt.branches(k)
		}
		p.retireAll(&pt.bids)
	}
	return variables, len(variables) > 0 || len(parts) == 0
}

// branches gathers the bidders' variables, the cheapest bidder's first, as numbers of the whole model.
func (pt *part) branches(k int) (variables []int32) {
	for _, w := range pt.bids {
		if w.bid.Branches == nil {
			continue
		}
		for _, v := range w.bid.Branches(k) {
			if source := pt.Sources[v]; len(variables) < k && !slices.Contains(variables, source) {
				variables = append(variables, source)
			}
		}
	}
	return variables
}

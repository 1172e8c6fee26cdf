package portfolio

import (
	"slices"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/presolve"
	"resdom/gosrc/internal/proof"
)

// With a proof, a part's bound is the best that an engine has written down. The other engines supply solutions,
// and leave once one of them knows that there is no better.

// presolveProvably is presolve with a proof of each step. If one cannot be found, the model stays as it is.
func (p *Portfolio) presolveProvably(t *engine.Task) (reduction *presolve.Reduction) {
	try := func(reduce bool) error {
		memory := p.Memory.Child()
		defer memory.Close()
		return p.Memory.Attempt(func() {
			reduction = presolve.Proved(t, p.Eliminates(), reduce, p.Proof.Formula(memory))
		})
	}
	err := try(p.Method != Treewidth)
	if err == proof.ErrUnjustified && !audit.Enabled || budget.Outgrew(err) {
		p.Logf("presolve: left out, since %v", err)
		err = try(false)
	}
	if err != nil {
		p.Proof.Restart()
		budget.Abort(err)
	}
	return reduction
}

// needless reports whether an engine could only find solutions, where the best is known.
func (pt *part) needless(e entry) bool { return pt.optimumKnown && !e.WritesProofs }

// trusted returns what a worker knows, without any bound that a proof would lack.
func (w *worker) trusted() engine.Record {
	record := w.Record
	if pt := w.part; pt.frame != nil && !w.WritesProofs {
		pt.optimumKnown = pt.optimumKnown || w.Proved()
		pt.unprovedBound = max(pt.unprovedBound, w.Bound)
		record.Bound = pt.Bound
	}
	return record
}

// keepText keeps what a retired worker has written, if that is behind its part's bound.
func (w *worker) keepText() {
	pt, text := w.part, w.Proof
	if text != nil && text.Claimed() > pt.claimed {
		pt.claimed = text.Claimed()
		text, pt.text = pt.text, text // so the older text is the one to go
	}
	text.Discard()
	w.Proof = nil
}

// dismiss retires the workers of a part that have become needless.
func (p *Portfolio) dismiss(pt *part) {
	if !pt.optimumKnown {
		return
	}
	needless := slices.DeleteFunc(slices.Concat(pt.racers, pt.bids), func(w *worker) bool { return w.WritesProofs })
	pt.racers = slices.DeleteFunc(pt.racers, func(w *worker) bool { return !w.WritesProofs })
	pt.bids, pt.auctionAt = nil, 0
	p.retireAll(&needless)
}

// commit adds the text behind each part's bound to the proof. If one has no solution, that is enough.
func commit(parts []*part) {
	if at := slices.IndexFunc(parts, (*part).infeasible); at >= 0 {
		parts = parts[at : at+1]
	}
	for _, pt := range parts {
		if pt.text != nil {
			pt.text.Commit(pt.Bound)
		}
	}
}

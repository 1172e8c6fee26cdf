package tables

import (
	"cmp"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Transfer suits graphs like boards. It bids only if it seems to need less than its allowance.
var Transfer = engine.Engine{
	Name:    "transfer",
	Purpose: "Tables that cross a board row by row, and hold only the states that can be reached.",
	Family:  engine.Tables,
	Bid:     bidTransfer,
}

// RacingTransfer is Transfer with its planning in turns.
var RacingTransfer = engine.Engine{
	Name:    Transfer.Name,
	Purpose: Transfer.Purpose,
	Family:  engine.Tables,
	Bid: engine.Unplanned(func(t *engine.Task) {
		if offer, found := bidTransfer(t); found {
			offer.Run()
		}
	}),
}

// crossing is an order of a model's sites, with a guess at its work.
type crossing struct {
	order []int32
	work  engine.Work
	width int
}

func bidTransfer(t *engine.Task) (engine.Bid, bool) {
	m := t.Model.WithoutSize()
	pricing := t.Pricing()
	tuned := t.Params.Of
	most, joint := t.Allowance, dp.NewModel(m, false, t.Memory)
	variants := []*dp.Model{joint}
	if dp.Splits(m) {
		variants = append(variants, dp.NewModel(m, true, t.Memory))
	}
	var best *dp.Transfer
	for _, c := range crossings(t, m, joint, pricing.Kind, most*tuned(params.TransferDoubt)) {
		ranks := joint.Ranks(c.order, len(m.Rows))
		for _, sites := range variants {
			order := sites.Follow(func(key int32) int32 { return ranks[key] })
			plan := func(most float64, memory *budget.Budget, spend func(float64)) *dp.Transfer {
				return sites.Plan(order, memory).Transfer(most, memory, spend)
			}
			forDiagrams := planShare(t, most) + tuned(params.TransferPlanEach)*float64(len(order))
			if next := transferBy(t, plan, pricing.Kind, most, forDiagrams); next != nil {
				best, t.Width = next, c.width
				most = 0.9 * next.Work(pricing.Kind) // another must be clearly better
			}
		}
	}
	if best == nil && t.All {
		best = transferByColumns(t, m, variants[len(variants)-1], pricing.Kind, most)
		if best != nil {
			t.Width = best.Width()
		}
	}
	if best == nil {
		return engine.Bid{}, false
	}
	need := budget.FormatBytes(best.Need(pricing.Kind))
	t.Logf("transfer: width %d, %.3g products, about %s", t.Width, best.Moves(), need)
	work := best.Work(pricing.Kind)
	return engine.Bid{Work: work, Run: func() {
		t.Allowance = engine.Unlimited
		t.Foresee(work)
		t.Finish(run(t, best.Run, &pricing, t.Traced || !t.All))
	}}, true
}

// crossings returns the few most promising orders, of those that seem to need less than this work.
func crossings(t *engine.Task, m *model.Model, sites *dp.Model, kind value.Kind, most engine.Work) (found []crossing) {
	const workEach, movesEach = 600, 2
	t.Spend(workEach * m.Extent())
	g := budget.Must(sites.Graph())
	statesEach := sites.States(value.Kind{Count: value.Exact}) // as for a count, since a transfer prunes nothing
	for _, order := range decomp.RowOrders(g) {
		states, width := decomp.FrontierStates(g, order, statesEach, t.Params.Of(params.TransferEdgeShare))
		if work := movesEach * states * dp.MoveWork(kind); work <= most && width <= dp.MaxWidth {
			found = append(found, crossing{order: order, work: work, width: width})
		}
	}
	slices.SortStableFunc(found, func(a, b crossing) int { return cmp.Compare(a.work, b.work) })
	found = slices.CompactFunc(found, func(a, b crossing) bool { return a.work == b.work }) // mirror images
	return found[:min(len(found), t.Params.Int(params.TransferOrders))]
}

// planShare returns what may be spent on diagrams in the hope of saving this work.
func planShare(t *engine.Task, most engine.Work) engine.Work {
	return min(t.Params.Of(params.TransferPlanShare)*most, t.Params.Of(params.TransferPlanMost))
}

// transferByColumns returns the transfer of a model that is numbered like a board. Nothing foretells how few
// states that reaches, so it is tried without a guess, and for no more than a share of the work to beat.
func transferByColumns(t *engine.Task, m *model.Model, sites *dp.Model, kind value.Kind,
	most engine.Work) *dp.Transfer {
	left := planShare(t, most)
	looking := dp.BoardWork * m.Extent()
	if left < 2*looking {
		return nil
	}
	t.Spend(looking)
	board := sites.AsBoard()
	if board == nil {
		return nil
	}
	return transferBy(t, board.Transfer, kind, most, left-looking)
}

// planning is dp.Plan.Transfer, with the making of the plan.
type planning func(most float64, memory *budget.Budget, spend func(work float64)) *dp.Transfer

// transferBy returns the transfer for a plan, unless its run would take more than most,
// or its diagrams more than is left.
func transferBy(t *engine.Task, plan planning, kind value.Kind, most, left engine.Work) (found *dp.Transfer) {
	_ = t.Try(func() { // a failure gives its memory back
		found = plan(most/dp.MoveWork(kind), t.Memory, func(work float64) {
			t.Spend(work)
			left -= work
			if left < 0 {
				budget.Abort(engine.ErrOutOfWork)
			}
		})
		if found == nil || found.Work(kind) > most || found.Need(kind) > float64(t.Memory.Limit()) {
			found = nil
			budget.Abort(engine.ErrOutOfWork)
		}
	})
	return found
}

// Package portfolio solves a model: it presolves, lets engines work on each part, and puts the parts
// together again. It is the only package that chooses among engines. policy.go says who runs, with
// what share, and race.go is the scheduler.
//
// Everything here may unwind through package budget.
package portfolio

import (
	"slices"
	"sync"
	"time"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/lp"
	"resdom/gosrc/model"
	"resdom/gosrc/presolve"
	"resdom/gosrc/proof"
)

// Options say how to work.
type Options struct {
	engine.Setting
	Method    Method
	Heuristic bool // spend more on good solutions, and less on proofs
	Salvages  bool // a stopped Best is to have a solution, if a greedy one can be had
	Threads   int
	Memory    *budget.Budget
	Proof     *proof.Proof // if set, Best reports only the bounds that it proves there

	Advance func(share float64)                    // is told of each further share of the work, from any thread
	Narrow  func(share float64, cost, bound int64) // is told how much of a race's first gap is closed
	Keep    func(*Standby)                         // if set, is given what Best knows, after each step
	Witness func(selected []bool)                  // is shown the solutions that sizes and roles rest on
}

// Portfolio is one run.
type Portfolio struct {
	Options
	Stats Stats
	mutex sync.Mutex     // guards Stats while parts run side by side
	quiet engine.Setting // for parts that are opened side by side, of which there may be thousands
}

// New returns a run that has not begun.
func New(options Options) *Portfolio {
	p := &Portfolio{Options: options, Stats: NewStats()}
	p.Subsolver = p.subsolver()
	p.quiet = p.Setting
	p.quiet.Logf = func(string, ...any) {}
	return p
}

// Follow makes the engines use a given decomposition. See engine.Setting.Ranks.
func (p *Portfolio) Follow(ranks []int32, width int) {
	p.Ranks, p.RanksWidth = ranks, width
	p.quiet.Ranks, p.quiet.RanksWidth = ranks, width
}

// Best finds a solution of least cost, or proves that there is none. If the run is
// stopped, the record holds the best solution and bound that are known by then.
func (p *Portfolio) Best(m *model.Model, record *engine.Record) {
	whole, firstGap := newPart(m, engine.Query{}, engine.Blank), 1.0
	whole.asked = true
	defer p.prepareForStop(whole)()
	defer func() {
		if p.Salvages && !whole.Proved() && p.Memory.Context().Err() != nil {
			p.salvage(whole)
		}
		*record = whole.Record
	}()
	p.improve(whole, func(known engine.Record) bool {
		if known.Cost != model.Unsolved {
			gap := float64(known.Cost) - float64(known.Bound)
			firstGap = max(firstGap, gap)
			p.Narrow(1-gap/firstGap, known.Cost, known.Bound)
		}
		return false
	})
}

// best is Best for a solve that serves another query. It may end once enough accepts the cost and the bound,
// and has nothing to show if the run is stopped.
func (p *Portfolio) best(m *model.Model, record *engine.Record, enough func(engine.Record) bool) {
	whole := newPart(m, engine.Query{}, engine.Blank)
	p.improve(whole, enough)
	*record = whole.Record
}

// improve is optimise, after the ways that need no presolve of the model as it is.
func (p *Portfolio) improve(whole *part, enough func(engine.Record) bool) {
	m := whole.Model
	if p.Proof != nil {
		p.optimise(whole, enough)
		return
	}
	if p.takeShortcut(whole) || p.byMonotony(whole) {
		return
	}
	if answer := p.bestBySizes(m); answer != nil {
		whole.Best = engine.Cheapest(answer, m)
		if whole.Best != nil {
			whole.Cost, p.Stats.FoundBy = m.Cost(whole.Best), slices.Clone(p.Stats.ProvedBy)
		}
		whole.Bound = whole.Cost
		return
	}
	p.optimise(whole, enough)
}

// optimise improves a model's record until it is proved, or enough accepts its cost and its bound.
func (p *Portfolio) optimise(whole *part, enough func(engine.Record) bool) {
	reduction, parts := p.presolve(whole)
	if reduction.Infeasible {
		whole.Bound = model.Unsolved
		return
	}
	defer func() {
		commit(parts)
		known := sum(reduction, parts)
		if known.Cost <= whole.Cost && known.Cost != model.Unsolved {
			whole.Best = reduction.Lift(func(i int) []bool { return parts[i].Best })
			whole.Cost = whole.Model.Cost(whole.Best)
			p.Stats.FoundBy = finders(parts)
		}
		whole.Bound = max(whole.Bound, known.Bound)
	}()
	p.standBy(whole, reduction, parts)
	p.solve(parts, func() bool {
		p.standBy(whole, reduction, parts)
		return enough(sum(reduction, parts))
	})
}

// sum returns the cost and the bound that the parts' records give the whole.
func sum(reduction *presolve.Reduction, parts []*part) engine.Record {
	total := engine.Record{Cost: reduction.Offset, Bound: reduction.Offset}
	for _, pt := range parts {
		if pt.infeasible() {
			return engine.Record{Cost: model.Unsolved, Bound: model.Unsolved}
		}
		total.Bound += pt.Bound
		if pt.Best == nil {
			total.Cost = model.Unsolved
		} else if total.Cost != model.Unsolved {
			total.Cost += pt.Cost
		}
	}
	return total
}

func (p *Portfolio) eliminates() bool { return p.Method != Treewidth && p.Method != Search }

// takeShortcut reports whether an engine has answered without presolve.
func (p *Portfolio) takeShortcut(whole *part) bool {
	p.Memory.Poll()
	whole.schedule = p.schedule(whole.Model, whole.query, whole.Extent(), true)
	p.open(whole, shortcut, p.Threads, 0, 1)
	if whole.Best != nil {
		p.Stats.FoundBy = []string{whole.foundBy}
	}
	return whole.done()
}

// presolve returns the parts of a model. The method Treewidth takes the model as it is.
func (p *Portfolio) presolve(whole *part) (reduction *presolve.Reduction, parts []*part) {
	t := engine.NewTask(&p.Setting, whole.Model, whole.query, whole.Record, p.Memory)
	t.Memory, t.Threads = p.Memory, p.Threads // since the parts outlast the task
	start := time.Now()
	defer func() {
		p.Stats.Spent[presolveName] += time.Since(start).Seconds()
		whole.Merge(t.Record)
	}()
	if p.Proof != nil {
		reduction = p.presolveProvably(t)
	} else if p.Method == Treewidth {
		reduction = presolve.Nothing(whole.Model)
	} else if err := t.Try(func() { reduction = presolve.Run(t, p.eliminates()) }); err != nil {
		if p.Method == Linear || !p.eliminates() || whole.Traits().Modulus == 0 {
			budget.Abort(err)
		}
		reduction = presolve.Run(t, false)
	}
	p.recordPresolve(whole.Model, reduction)
	for i, rest := range reduction.Parts {
		record := engine.Blank
		if p.Proof != nil {
			record.Bound = rest.LeastCost()
		} else if !whole.query.All {
			record.Bound = lp.QuickBound(rest.Model)
		}
		if rest.Eliminated && reduction.Start != nil {
			record.Best = make([]bool, rest.Variables())
			for v := range record.Best {
				record.Best[v] = reduction.Start[rest.Sources[v]]
			}
			record.Cost = rest.Cost(record.Best)
		}
		pt := newPart(rest.Model, whole.query, record)
		if reduction.Frames != nil {
			pt.frame, pt.claimed = reduction.Frames[i], record.Bound
		}
		pt.Sources, parts = rest.Sources, append(parts, pt)
	}
	return reduction, parts
}

// Branches returns up to k variables whose fixing most lessens the work of the costliest part.
// ok is false if no engine can tell.
func (p *Portfolio) Branches(m *model.Model, q engine.Query, k int) (variables []int32, ok bool) {
	_, parts := p.presolve(newPart(m, q, engine.Blank))
	most := 0.0
	for _, pt := range parts {
		pt.schedule = p.schedule(pt.Model, q, m.Extent(), false)
		p.auction(pt, earlyBidder, 0, p.Threads, 0)
		p.auction(pt, bidder, 0, p.Threads, 0)
		if len(pt.bids) == 0 {
			return nil, false
		}
		if pt.bids[0].bid.Work > most {
			most, variables = pt.bids[0].bid.Work, nil
			for _, w := range slices.DeleteFunc(slices.Clone(pt.bids), func(w *worker) bool { return w.bid.Branches == nil }) {
				for _, v := range w.bid.Branches(k) {
					if source := pt.Sources[v]; len(variables) < k && !slices.Contains(variables, source) {
						variables = append(variables, source)
					}
				}
			}
		}
		p.retireAll(&pt.bids)
	}
	return variables, len(variables) > 0 || len(parts) == 0
}

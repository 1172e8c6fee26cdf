// Package portfolio solves a model: it presolves, lets engines work on each part, and puts the parts
// together again. It is the only package that chooses among engines. policy.go says who runs, and
// race.go is the scheduler.
//
// Everything here may unwind through package budget.
package portfolio

import (
	"slices"
	"sync"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/presolve"
	"resdom/gosrc/internal/proof"
)

// Options say how to work.
type Options struct {
	engine.Setting
	Method    Method
	Heuristic bool // spend more on good solutions, and less on proofs
	Threads   int
	Memory    *budget.Budget
	Proof     *proof.Proof        // if set, Optimise reports only the bounds that it proves there
	Advance   func(share float64) // is told of each further share of the work, from any thread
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

// Aside runs a solve that serves another query. It is silent, and leaves only its times in the statistics.
func (p *Portfolio) Aside(work func(helper *Portfolio)) {
	helper := New(Options{
		Setting: p.quiet, Method: p.Method, Threads: p.Threads, Memory: p.Memory, Advance: func(float64) {},
	})
	helper.Stats.Spent = p.Stats.Spent
	p.Memory.Borrow(func() { work(helper) })
}

// Eliminates reports whether the method lets presolve solve equations.
func (p *Portfolio) Eliminates() bool { return p.Method != Treewidth && p.Method != Search }

// Watch follows a solve from round to round. Either function may be nil.
type Watch struct {
	Enough func(engine.Record) bool // ends the solve if it accepts the cost and the bound
	Keep   func(*Snapshot)
}

// Optimise finds a solution of least cost that beats the record, or proves that there is none. Even if the run is
// stopped, it leaves the best solution and bound that are known in the record.
func (p *Portfolio) Optimise(m *model.Model, record *engine.Record, watch Watch) {
	whole := newPart(m, engine.Query{}, *record)
	defer func() { *record = whole.Record }()
	if p.Proof == nil && p.takeShortcut(whole) {
		return
	}
	reduction, parts := p.presolve(whole)
	if reduction.Infeasible {
		whole.Bound = whole.Cost
		return
	}
	if len(parts) == 1 && whole.Cost != model.Unsolved && p.Proof == nil && !p.Heuristic {
		parts[0].seekBelow(whole.Cost - reduction.Offset)
	}
	defer func() {
		commit(parts)
		known := sum(reduction, parts)
		if known.Cost <= whole.Cost && known.Cost != model.Unsolved {
			whole.Best = reduction.Lift(func(i int) []bool { return parts[i].Best })
			whole.Cost = m.Cost(whole.Best)
			p.Stats.FoundBy = finders(parts)
		}
		whole.Bound = max(whole.Bound, min(known.Bound, whole.Cost))
	}()
	keep := func() {
		if watch.Keep != nil {
			watch.Keep(p.snapshot(whole, reduction, parts))
		}
	}
	keep()
	p.solve(parts, func() bool {
		keep()
		known := sum(reduction, parts)
		known.Cost = min(known.Cost, whole.Cost)
		known.Bound = min(max(known.Bound, whole.Bound), known.Cost)
		return known.Proved() || watch.Enough != nil && watch.Enough(known)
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

// Answer answers a query about all solutions.
func (p *Portfolio) Answer(m *model.Model, q engine.Query) engine.Answer {
	whole := newPart(m, q, engine.Blank)
	if p.takeShortcut(whole) {
		return whole.answer
	}
	reduction, parts := p.presolve(whole)
	if reduction.Infeasible {
		return engine.NoSolution(q.Kind, p.Memory)
	}
	if p.rivalled(q) && !m.HasCosts() { // with costs, each size has its own least one
		p.solveWithRivals(parts)
	}
	return p.multiply(m, q, reduction.Choices, parts)
}

// AnswerUnder is Answer for the components that some choices leave of a model. It
// counts in each only the solutions that cost no more than a given one does there.
func (p *Portfolio) AnswerUnder(m *model.Model, q engine.Query, choices []instance.Choices,
	given []bool) engine.Answer {
	components, loose, _ := m.Components(choices, p.Memory)
	if len(loose) > 0 {
		components = append(components, model.NewRestrictor(m).Restrict(loose, nil, nil, nil))
	}
	var parts []*part
	for _, component := range components {
		var cost int64
		for v, own := range component.Costs {
			cost += own * int64(model.Bit(given[component.Sources[v]]))
		}
		pt := newPart(component.Model, q, engine.Below(cost+1))
		pt.Sources = component.Sources
		parts = append(parts, pt)
	}
	p.Logf("optimal solutions: the cost is at most %d, and %d parts are left to count", m.Cost(given), len(parts))
	if p.rivalled(q) {
		p.solveWithRivals(parts)
	}
	return p.multiply(m, q, choices, parts)
}

// multiply answers for the parts that are left under choices, and returns the product.
func (p *Portfolio) multiply(m *model.Model, q engine.Query, choices []instance.Choices, parts []*part) engine.Answer {
	if !slices.ContainsFunc(parts, (*part).infeasible) {
		p.solve(parts, func() bool { return false })
	}
	if slices.ContainsFunc(parts, (*part).infeasible) {
		return engine.NoSolution(q.Kind, p.Memory)
	}
	answers := []engine.Answer{engine.Fixed(q.Kind, m.Costs, choices, p.Memory)}
	for _, pt := range parts {
		answers = append(answers, engine.Renamed{Answer: pt.answer, Sources: pt.Sources[:pt.Variables()]})
	}
	return engine.Product(answers, p.Memory)
}

// takeShortcut reports whether an engine has answered without presolve.
func (p *Portfolio) takeShortcut(whole *part) bool {
	p.Memory.Poll()
	whole.unreduced = true
	whole.schedule = p.situation(whole, whole.Extent()).entries(shortcuts)
	p.open(whole, p.Threads, 0, 1)
	if whole.Best != nil {
		p.Stats.FoundBy = []string{whole.foundBy}
	}
	return whole.done()
}

// presolve returns the parts of a model.
func (p *Portfolio) presolve(whole *part) (reduction *presolve.Reduction, parts []*part) {
	t := engine.NewTask(&p.Setting, whole.Model, whole.query, whole.Record, p.Memory)
	t.Memory, t.Threads = p.Memory, p.Threads // since the parts outlast the task
	start := time.Now()
	defer func() {
		p.Stats.Spent[PresolveName] += time.Since(start).Seconds()
		whole.Merge(t.Record)
	}()
	reduction = p.reduce(t)
	p.recordPresolve(whole.Model, reduction)
	for i, rest := range reduction.Parts {
		pt := newPart(rest.Model, whole.query, p.firstRecord(rest, reduction, whole.query))
		pt.Sources = rest.Sources
		pt.inherit(whole.Best)
		if reduction.Frames != nil {
			pt.frame, pt.claimed = reduction.Frames[i], pt.Bound
		}
		parts = append(parts, pt)
	}
	return reduction, parts
}

// reduce runs as much of presolve as the method and the memory allow.
func (p *Portfolio) reduce(t *engine.Task) (reduction *presolve.Reduction) {
	switch {
	case p.Proof != nil:
		return p.presolveProvably(t)
	case p.Method == Treewidth:
		return presolve.Nothing(t.Model)
	}
	err := t.Try(func() { reduction = presolve.Run(t, p.Eliminates()) })
	if err == nil {
		return reduction
	}
	// Only elimination takes much memory, and the engines can do without it.
	if p.Method == Linear || !p.Eliminates() || t.Model.Traits().Modulus == 0 {
		budget.Abort(err)
	}
	return presolve.Run(t, false)
}

// firstRecord returns what is known of a part before any engine has seen it.
func (p *Portfolio) firstRecord(rest model.Part, reduction *presolve.Reduction, q engine.Query) engine.Record {
	record := engine.Blank
	if p.Proof != nil { // which needs no step for this bound
		record.Bound = rest.LeastCost()
	} else if !q.All {
		record.Bound = lp.QuickBound(rest.Model)
	}
	if rest.Eliminated && reduction.Start != nil {
		record.Best = make([]bool, rest.Variables())
		for v := range record.Best {
			record.Best[v] = reduction.Start[rest.Sources[v]]
		}
		record.Cost = rest.Cost(record.Best)
	}
	return record
}

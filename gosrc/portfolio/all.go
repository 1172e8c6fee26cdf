package portfolio

import (
	"fmt"
	"maps"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/engine/count"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// All answers a query about all solutions. If it has costs, only the cheapest of all need be right.
func (p *Portfolio) All(m *model.Model, q engine.Query) engine.Answer {
	optimal, sizes := q.Kind.MaxCost > 0, q.Kind.Count == value.Uncounted && q.Kind.BySize && !m.Sized && !q.Traced
	if !optimal && !sizes || !p.searches(m) {
		return p.whole(m, q)
	}
	patience := p.Params.Of(params.AllPatience) + p.Params.Of(params.TablesPeekEach)*m.Extent()
	if !optimal && !m.Traits().Covering && !m.Traits().Conflict {
		patience = max(patience, p.Params.Of(params.SizesPatience))
	}
	if answer := p.quickly(m, q, patience); answer != nil {
		return answer
	}
	if optimal {
		return p.optimal(m, q)
	}
	return p.sizes(m, q)
}

// searches reports whether a model's queries may go by way of single solutions. Residue classes are left to elimination,
// and cliques to their own engine.
func (p *Portfolio) searches(m *model.Model) bool {
	return m.Clique == nil && (p.Method == Search || p.eliminates() && p.Method != Linear && !m.WithoutSize().Traits().Residue)
}

// quickly is All by elimination and the tables alone. It returns nil if they seem to need more than this much work.
func (p *Portfolio) quickly(m *model.Model, q engine.Query, patience engine.Work) (answer engine.Answer) {
	if p.Method == Search {
		return nil
	}
	q.Patience = patience
	before := p.Stats
	before.Engines, before.Rules = maps.Clone(before.Engines), maps.Clone(before.Rules)
	err := p.Memory.Attempt(func() { answer = p.whole(m, q) })
	if err == nil {
		return answer
	}
	if !budget.Outgrew(err) && err != ErrNoEngine {
		budget.Abort(err)
	}
	p.Stats = before
	return nil
}

// whole answers a query by presolve and the engines.
func (p *Portfolio) whole(m *model.Model, q engine.Query) engine.Answer {
	whole := newPart(m, q, engine.Blank)
	if p.takeShortcut(whole) {
		return whole.answer
	}
	if answer := p.bySizes(m, q); answer != nil {
		return answer
	}
	reduction, parts := p.presolve(whole)
	if reduction.Infeasible {
		return engine.NoSolution(q.Kind, p.Memory)
	}
	return p.multiply(m, q, reduction.Choices, parts)
}

// multiply answers for the parts that are left under choices, and returns the product.
func (p *Portfolio) multiply(m *model.Model, q engine.Query, choices []instance.Choices, parts []*part) engine.Answer {
	p.solve(parts, func() bool { return false })
	if slices.ContainsFunc(parts, (*part).infeasible) {
		return engine.NoSolution(q.Kind, p.Memory)
	}
	answers := []engine.Answer{engine.Fixed(q.Kind, m.Costs, choices, p.Memory)}
	for _, pt := range parts {
		answers = append(answers, engine.Renamed{Answer: pt.answer, Sources: pt.Sources})
	}
	return engine.Product(answers, p.Memory)
}

// optimal solves for one solution first. It then fixes what all optimal ones agree on, and counts each part under that one's cost.
func (p *Portfolio) optimal(m *model.Model, q engine.Query) engine.Answer {
	record, roles := engine.Blank, NewRoles(m.Variables())
	// Where presolve decides much, further solves are cheap, and most variables have one role.
	// Elsewhere the proof would be made twice, since any solution's cost is a limit to count under.
	reduces, rounds := false, p.Params.Int(params.OptimumRounds)
	p.aside(func(helper *Portfolio) {
		decidesMuch := func() bool {
			return float64(helper.Stats.Decided) >= p.Params.Of(params.RolesFrom)*float64(m.Variables())
		}
		helper.best(m, &record, func(known engine.Record) bool {
			rounds--
			return rounds < 0 && known.Cost != model.Unsolved && !decidesMuch()
		})
		reduces = decidesMuch()
	})
	if record.Best == nil {
		return engine.NoSolution(q.Kind, p.Memory)
	}
	if reduces {
		p.Roles(m, record.Best, roles)
	} else {
		p.fixByBound(m, record.Best, roles.Fixed)
	}
	components, loose, _ := m.Components(roles.Fixed, p.Memory)
	if len(loose) > 0 {
		components = append(components, model.NewRestrictor(m).Restrict(loose, nil, nil, nil))
	}
	var parts []*part
	for _, component := range components {
		below := int64(1)
		for v, cost := range component.Costs {
			below += cost * int64(model.Bit(record.Best[component.Sources[v]]))
		}
		pt := newPart(component.Model, q, engine.Record{Cost: below, Bound: engine.Blank.Bound})
		pt.Sources, parts = component.Sources, append(parts, pt)
	}
	p.Logf("optimal solutions: the cost is at most %d, and %d parts are left to count", record.Cost, len(parts))
	return p.multiply(m, q, roles.Fixed, parts)
}

// Ranked is All for listing, where solutions are then read off by their ranks. It returns nil if List is the better way.
func (p *Portfolio) Ranked(m *model.Model, q engine.Query) engine.Answer {
	switch {
	case p.Method == Treewidth || p.Method == Linear || m.Clique != nil:
		return p.whole(m, q)
	case m.Connected != nil:
		return p.quickly(m, q, p.Params.Of(params.ListRanksPatience)/10)
	case !p.Params.Runs(count.Engine.Name):
		return p.whole(m, q)
	case m.Sized || !p.searches(m): // a search finds these solutions far apart
		return p.quickly(m, q, p.Params.Of(params.ListRanksPatience))
	case q.Kind.MaxCost > 0 && m.Extent() < p.Params.Of(params.ListRanksExtent):
		return p.quickly(m, q, p.Params.Of(params.AllPatience))
	}
	return nil
}

// List calls visit on the solutions that are as cheap as an optimal one, until it returns false.
func (p *Portfolio) List(m *model.Model, best []bool, visit func(selected []bool) bool) {
	if m.Connected != nil {
		p.listConnected(m, best, visit)
		return
	}
	if !p.Params.Runs(count.Engine.Name) {
		budget.Abort(ErrNoEngine)
	}
	t := engine.NewTask(&p.Setting, m, engine.Query{All: true}, engine.Record{Cost: m.Cost(best) + 1, Bound: engine.Blank.Bound}, p.Memory)
	defer t.Close()
	count.List(t, best, p.below, visit)
}

// below returns a solution that costs less than a limit, or nil if there is none. It is a count.Oracle.
func (p *Portfolio) below(m *model.Model, limit int64) []bool {
	record := engine.Blank
	p.aside(func(helper *Portfolio) {
		helper.best(m, &record, func(known engine.Record) bool { return known.Cost < limit || known.Bound >= limit })
	})
	if record.Cost < limit {
		return record.Best
	}
	return nil
}

// aside runs a solve that serves another query. It is silent, and leaves only its times in the statistics.
func (p *Portfolio) aside(work func(helper *Portfolio)) {
	helper := New(Options{
		Setting: p.quiet, Method: p.Method, Threads: p.Threads, Memory: p.Memory,
		Advance: func(float64) {}, Narrow: func(float64, int64, int64) {},
	})
	helper.Stats.Spent = p.Stats.Spent
	p.Memory.Borrow(func() { work(helper) })
}

// confirm unwinds unless a selection is a solution of this cost.
func confirm(m *model.Model, selected []bool, cost int64) {
	if !m.Holds(selected) || m.Cost(selected) != cost {
		budget.Abort(fmt.Errorf("internal error: a witness is no solution of cost %d", cost))
	}
}

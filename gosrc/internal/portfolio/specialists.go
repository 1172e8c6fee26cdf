package portfolio

import (
	"iter"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/engine/exact/clique"
	"resdom/gosrc/internal/engine/exact/count"
	"resdom/gosrc/internal/engine/exact/frontier"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/engine/heuristic/backbone"
	"resdom/gosrc/internal/engine/heuristic/local"
	"resdom/gosrc/internal/engine/heuristic/scatter"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Some steps of a query need no race, but one engine's special skill. This file says whose.

// NewTask returns a task that is no part of a race. It must be closed.
func (p *Portfolio) NewTask(m *model.Model, q engine.Query, record engine.Record) *engine.Task {
	return engine.NewTask(&p.quiet, m, q, record, p.Memory)
}

// subsolver returns the engine for the subproblems of other engines.
func (p *Portfolio) subsolver() *engine.Engine {
	if !p.Params.Runs(tables.Engine.Name) {
		return nil
	}
	return &tables.Engine
}

// CliqueDensity returns the density from which cliques are sought in
// the complement. It is 0 if no engine can take them as they are.
func (p *Portfolio) CliqueDensity() float64 {
	if p.Method == Treewidth || p.Proof != nil || !p.Params.Runs(clique.Engine.Name) {
		return 0
	}
	return p.Params.Of(params.CliqueDense)
}

// QuickStart returns a solution in near-linear time, or nil. It touches nothing that a run changes.
func (p *Portfolio) QuickStart(m *model.Model, memory *budget.Budget) []bool {
	switch {
	case !p.Params.Runs(engine.GreedyName):
		return nil
	case m.Connected != nil:
		return backbone.QuickStart(m, memory)
	case m.Clique != nil:
		return clique.Start(m)
	}
	return local.QuickStart(m, memory)
}

// RoughStart returns a solution that is found without a model, or nil. It tries only if the model and its first
// solution may take longer than a stop can wait. hurried says that a stop is expected, or that the deadline is near.
func (p *Portfolio) RoughStart(in *instance.Instance, hurried bool) []bool {
	if !p.Params.Runs(engine.GreedyName) || !scatter.Takes(in) || !p.slowToCompile(in, hurried) {
		return nil
	}
	return scatter.Solution(in)
}

func (p *Portfolio) slowToCompile(in *instance.Instance, hurried bool) bool {
	const plainFactor = 15 // a model without penalties is built this much faster
	extent, from := float64(in.Graph.Order()+in.Graph.Size()), p.Params.Of(params.FirstSolutionFrom)
	switch {
	case in.Distance > 1:
		return model.PowerArcs(in.Graph, in.Distance, p.Memory)/2 >= from
	case in.Penalties != nil:
		return extent >= from
	}
	return hurried && extent >= plainFactor*from && in.Shape != instance.Clique
}

// Lists reports whether List may be called.
func (p *Portfolio) Lists() bool { return p.Params.Runs(count.Engine.Name) }

// List calls visit on the solutions that cost less than a limit, until it returns false. It may lower the limit. One
// of them is given, and of those that agree on the first few variables, only one is visited. List asks below for a
// solution where it has searched long in vain. The model is not connected.
func (p *Portfolio) List(m *model.Model, given []bool, primary int, limit *int64, below count.Oracle,
	visit func(selected []bool) bool) {
	t := p.NewTask(m, engine.Query{All: true}, engine.Below(*limit))
	defer t.Close()
	visitAndLower := func(selected []bool) bool {
		more := visit(selected)
		t.Cost = *limit
		return more
	}
	switch {
	case m.Clique != nil:
		clique.List(t, visitAndLower)
	case p.Lists():
		count.ListPrimary(t, given, primary, below, visitAndLower)
	default:
		budget.Abort(ErrNoEngine)
	}
}

// ListBelow calls visit on the solutions that cost less than a limit, from a given one on, until it returns false. It
// returns false if it gives up, as it does after this much work.
func (p *Portfolio) ListBelow(m *model.Model, first []bool, limit int64, work engine.Work,
	visit func(selected []bool) bool) bool {
	if !p.Lists() || m.Global() != model.Local {
		return false
	}
	t := p.NewTask(m, engine.Query{All: true}, engine.Below(limit))
	defer t.Close()
	t.Allowance = work
	giveUp := func(*model.Model, int64) []bool {
		budget.Abort(engine.ErrOutOfWork)
		return nil
	}
	return t.Try(func() { count.List(t, first, giveUp, visit) }) == nil
}

// Wander leads from solution to solution by short chains of flips: see local.Wander.
func (p *Portfolio) Wander(m *model.Model, selected []bool, lures []int64, lean int, keep func([]int32, int) bool) {
	t := p.NewTask(m, engine.Query{}, engine.Blank)
	defer t.Close()
	local.Wander(t, selected, lures, lean, keep)
}

// Outward yields the other variables of a connected model, each next to a selected or an earlier one.
func Outward(m *model.Model, selected []bool) iter.Seq[int32] {
	return backbone.Outward(m.Connected, selected)
}

// Variety returns the variables that differ among the optimal solutions, of which best
// is one. It returns nil if no engine can tell that in one pass of this much work.
func (p *Portfolio) Variety(m *model.Model, best []bool, work engine.Work) (varied []bool) {
	find, name := tables.Variety, tables.Engine.Name
	if m.Connected != nil {
		find, name = frontier.Variety, frontier.Engine.Name
	}
	if m.Sized && m.Connected == nil || p.Method == Search || !p.Params.Runs(name) {
		return nil
	}
	t := p.NewTask(m, engine.Query{}, engine.Below(m.Cost(best)+1))
	defer t.Close()
	t.Allowance = work
	_ = t.Try(func() { varied = find(t) }) // the caller has another way
	return varied
}

// CliqueRoles settles the role of each vertex in the best cliques, of which one is given.
func (p *Portfolio) CliqueRoles(m *model.Model, best []bool, fixed []instance.Choices, varied []bool) {
	t := p.NewTask(m, engine.Query{All: true}, engine.Blank)
	defer t.Close()
	clique.Roles(t, best, fixed, varied)
}

// Refuter proves that subsets of a model's rows cannot hold together. Its task must be closed.
type Refuter struct {
	*cdcl.Subsets
	Task *engine.Task
}

// NewRefuter returns a refuter that can do without any of the optional rows.
func (p *Portfolio) NewRefuter(m *model.Model, optional []int32) *Refuter {
	t := p.NewTask(m, engine.Query{}, engine.Blank)
	return &Refuter{Subsets: cdcl.NewSubsets(t, optional), Task: t}
}

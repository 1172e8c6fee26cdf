// Package branch is a depth-first branch and bound for any model. It propagates, fixes variables
// by a Lagrangian bound, and solves independent scopes apart.
package branch

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Engine is the search.
var Engine = engine.Engine{
	Name:     "branch",
	Purpose:  "Branch and bound with a Lagrangian bound, for any model.",
	Family:   engine.Search,
	Complete: true,
	Bid:      engine.Unplanned(run),
}

// savedMultipliers is the largest scope whose multipliers are put back for its second branch.
const savedMultipliers = 1000

type search struct {
	*lp.Node
	task           *engine.Task
	steps          int // at each node
	depth, deepest int
	closed, span   float64 // the shares of the tree that are behind it and below it, were each branch an equal split
	saved          []float64
	buffer         []bool
}

// goal is what the search of one subproblem is after: a total cost below *limit.
type goal struct {
	limit *int64
	scope []int32     // nil for the whole model, whose solutions go to the task
	best  []model.Lit // of the scope's variables in the best solution; nil if there is none
}

// hubFrom is the change in a row's number of allowed sums, by its gate, above which that gate is branched on first.
const hubFrom = 2.0

func run(t *engine.Task) {
	node, scope := lp.NewNode(t, t.Model)
	s := &search{Node: node, task: t, span: 1, steps: t.Params.Int(params.BranchNodeSteps)}
	if scope, feasible := s.RaiseRoot(scope, t.Params.Int(params.BranchRootSteps)); feasible {
		s.explore(scope, &goal{limit: &t.Cost})
	}
	t.Prove()
}

// explore finds the solutions of a scope that improve on the goal.
func (s *search) explore(scope []int32, g *goal) {
	defer s.Undo(len(s.Trail.Lits))
	s.depth++
	defer func() { s.depth-- }()
	s.Descend(s.depth, &s.deepest)
	scope, open := s.Reduce(scope, g.limit, s.steps)
	if !open {
		return
	}
	if len(scope) == 0 {
		s.record(g)
		return
	}
	v, selected, isHub := s.Hub(scope, hubFrom) // before Split rearranges the scope
	if !isHub {
		v, selected = s.Choose(scope)
	}
	if parts := s.Split(scope); parts != nil {
		if s.solveAllButLast(parts, g) {
			s.explore(parts[len(parts)-1], g)
		}
	} else {
		s.branch(scope, g, v, selected)
	}
}

// branch explores both values of a variable, this one first.
func (s *search) branch(scope []int32, g *goal, v int32, selected bool) {
	mark, first := len(s.Trail.Lits), len(s.saved)
	var order []int32
	if len(scope) <= savedMultipliers {
		order = slices.Clone(scope)
		for _, item := range scope {
			s.saved = append(s.saved, s.Multipliers[item])
		}
	}
	closed, half := s.closed, s.span/2
	defer func() { s.closed, s.span = closed, 2*half }()
	s.span = half
	s.Decide(v, selected)
	s.explore(scope, g)
	s.Undo(mark)
	s.closed = closed + half
	s.task.Forecast = s.task.Spent / s.closed
	for i, item := range order {
		s.Multipliers[item] = s.saved[first+i]
	}
	s.saved = s.saved[:first]
	if !s.task.Proved() {
		s.Decide(v, !selected)
		s.explore(scope, g)
	}
}

// record notes that the assignments solve the goal's scope.
func (s *search) record(g *goal) {
	if g.scope == nil {
		s.buffer = s.Selection(s.buffer)
		s.task.Offer(s.buffer, s.Cost())
		return
	}
	*g.limit = s.Cost()
	g.best = make([]model.Lit, 0, len(g.scope))
	for _, v := range g.scope {
		g.best = append(g.best, model.Is(v, s.Trail.Selected(v)))
	}
}

// solveAllButLast gives independent scopes their best values, each within the
// room that the others' bounds leave. It reports whether all had any.
func (s *search) solveAllButLast(parts [][]int32, g *goal) bool {
	bounds, others := make([]int64, len(parts)), int64(0)
	for i, part := range parts {
		bounds[i] = s.Bound(part, model.Unsolved, 0)
		others += bounds[i]
	}
	for i, part := range parts[:len(parts)-1] {
		others -= bounds[i]
		variables := slices.DeleteFunc(slices.Clone(part), func(item int32) bool { return !s.Free(item) })
		side := &goal{limit: new(*g.limit), scope: variables}
		if *g.limit != model.Unsolved {
			*side.limit -= others
		}
		s.explore(part, side)
		if side.best == nil {
			return false
		}
		for _, l := range side.best {
			s.Decide(l.Variable(), l.Positive())
		}
	}
	return true
}

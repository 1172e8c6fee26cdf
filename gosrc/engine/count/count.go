// Package count answers a query about all solutions by visiting each. It needs no
// narrow decomposition, and suits dense models with few solutions.
package count

import (
	"resdom/gosrc/engine"
	"resdom/gosrc/internal/value"
	"resdom/gosrc/lp"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// Engine is the visit.
var Engine = engine.Engine{
	Name: "count", Purpose: "Counts and lists by visiting every solution.",
	Bid: func(t *engine.Task) (engine.Bid, bool) {
		return engine.Bid{Work: engine.Unlimited, Complete: true, Run: func() { run(t) }}, t.All
	},
}

// visits is an answer. Tracing visits the solutions again.
type visits struct {
	task    *engine.Task
	pricing engine.Pricing
	below   int64 // only cheaper solutions are visited
	total   value.Vector
}

func run(t *engine.Task) {
	v := &visits{task: t, pricing: t.Pricing(), below: model.Unsolved, total: t.Kind.Zeros(1, 0, t.Model.Variables(), t.Memory)}
	if t.Kind.MaxCost > 0 && (!t.Kind.BySize || t.Model.Sized) { // then only the cheapest count
		Each(t, &v.below, func(selected []bool) bool {
			v.below = t.Model.Cost(selected)
			return true
		})
		v.below = min(v.below, model.Unsolved-1) + 1
	}
	Each(t, &v.below, func(selected []bool) bool {
		t.Kind.AddTerm(v.total, 0, v.pricing.Term(selected))
		return true
	})
	v.total.Finish()
	t.Allowance = engine.Unlimited // for tracing
	t.Finish(v)
}

func (v *visits) Total() value.Vector { return v.total }

func (v *visits) Trace(goals []value.Goal, report func(int, int32)) {
	var picker value.Picker
	for id, goal := range goals {
		picker.Want(id, goal)
	}
	Each(v.task, &v.below, func(selected []bool) bool {
		picker.Offer(v.task.Kind.Project(v.pricing.Term(selected)), func(id int) {
			for variable, chosen := range selected {
				if chosen {
					report(id, int32(variable))
				}
			}
		})
		return picker.Waiting > 0
	})
}

// Each calls visit on every solution that costs less than *below, in a fixed order, until it
// returns false. visit may lower *below. The slice is valid only during the call.
func Each(t *engine.Task, below *int64, visit func(selected []bool) bool) {
	t.Memory.Borrow(func() {
		node, everything := lp.NewNode(t)
		steps, deepest := t.Params.Int(params.BranchNodeSteps), 0
		var buffer []bool
		var explore func(scope []int32, depth int) (more bool)
		explore = func(scope []int32, depth int) bool {
			node.Descend(depth, &deepest)
			scope, open := node.Reduce(scope, below, steps*int(model.Bit(*below != model.Unsolved)))
			if !open {
				return true
			}
			if len(scope) == 0 {
				buffer = node.Selection(buffer)
				return visit(buffer)
			}
			v, first := node.Choose(scope)
			mark := len(node.Trail.Lits)
			for _, selected := range [2]bool{first, !first} {
				node.Decide(v, selected)
				if !explore(scope, depth+1) {
					return false
				}
				node.Undo(mark)
			}
			return true
		}
		explore(everything, 1)
	})
}

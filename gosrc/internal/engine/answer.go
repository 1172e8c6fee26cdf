package engine

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Answer is what an engine knows about all the solutions of a model.
type Answer interface {
	// Total returns their value, as a vector of one entry.
	Total() value.Vector
	// Trace finds one for each goal on the total, and calls selected with the
	// goal's index for each variable in it.
	Trace(goals []value.Goal, selected func(goal int, variable int32))
}

// Pricing restates costs for package value, whose costs are small and not negative.
// A variable of negative cost has a price when it is not selected.
type Pricing struct {
	Kind   value.Kind
	Prices []value.Price
	Least  int64 // the cost of a selection that has no price
	Unit   int64 // the cost of one unit of price
}

// NewPricing returns the pricing of some costs, with a kind that records the least price.
func NewPricing(costs []int64, unit int64) Pricing {
	p := Pricing{Prices: make([]value.Price, len(costs)), Unit: unit}
	for v, cost := range costs {
		unselected := value.Term{Cost: uint64(max(0, -cost/unit))}
		selected := value.Term{Cost: uint64(max(0, cost/unit)), Size: 1}
		p.Prices[v] = value.Price{0: unselected, 1: selected}
		p.Least += min(0, cost)
		p.Kind.MaxCost += uint64(max(cost, -cost) / unit)
	}
	return p
}

// Term returns the price and the size of a selection.
func (p *Pricing) Term(selected []bool) (term value.Term) {
	for v, chosen := range selected {
		term = term.Plus(p.Prices[v][model.Bit(chosen)])
	}
	return term
}

// Pricing returns the pricing under which an answer must be found for Finish.
func (t *Task) Pricing() Pricing {
	if t.All {
		p := NewPricing(t.Model.Costs, 1)
		p.Kind = t.Kind
		return p
	}
	p := NewPricing(t.Model.Costs, t.Model.CostUnit())
	if t.Model.Sized {
		p.Kind.BySize, p.Kind.MaxSize = true, max(0, t.Model.Size())
	}
	return p
}

// Finish ends a task with an answer. The answer need be right only below the record.
func (t *Task) Finish(a Answer) {
	switch {
	case !t.All:
		if best := Cheapest(a, t.Model); best != nil {
			t.Offer(best, t.Model.Cost(best))
		}
		t.Prove()
	case t.Traced:
		t.Answer = a
	default: // a copy of the total lets the engine's memory go
		t.Answer = Untraced(value.Product(a.Total(), t.Kind.One(t.Memory), t.Memory))
	}
}

// Cheapest reads a best solution of a model off an answer, or returns nil if there is none.
func Cheapest(a Answer, m *model.Model) []bool {
	size := 0
	if m.Sized {
		size = m.Size()
	}
	goal, feasible := value.GoalAt(a.Total(), 0, max(0, size))
	if !feasible || size < 0 {
		return nil
	}
	selected := make([]bool, m.Variables())
	a.Trace([]value.Goal{goal}, func(_ int, v int32) { selected[v] = true })
	return selected
}

// fixed is an answer with at most one solution.
type fixed struct {
	total    value.Vector
	selected []int32
}

// Untraced returns an answer with this total, off which no solution can be read.
func Untraced(total value.Vector) Answer { return &fixed{total: total} }

// Single returns the answer with one solution, which has this term.
func Single(kind value.Kind, term value.Term, selected []int32, memory *budget.Budget) Answer {
	return &fixed{total: kind.Sum(1, []int32{0}, []value.Term{term}, memory), selected: selected}
}

// Fixed returns the answer for just those variables that choices decide.
func Fixed(kind value.Kind, costs []int64, choices []instance.Choices, memory *budget.Budget) Answer {
	var selected []int32
	var term value.Term
	for v, choice := range choices {
		switch choice {
		case instance.Include:
			term = term.Plus(value.Term{Cost: uint64(max(0, costs[v])), Size: 1})
			selected = append(selected, int32(v))
		case instance.Exclude:
			term.Cost += uint64(max(0, -costs[v]))
		}
	}
	return Single(kind, term, selected, memory)
}

// NoSolution returns the answer for a model without solutions.
func NoSolution(kind value.Kind, memory *budget.Budget) Answer {
	return &fixed{total: kind.Zeros(1, 0, 0, memory)}
}

func (f *fixed) Total() value.Vector { return f.total }

func (f *fixed) Trace(goals []value.Goal, selected func(int, int32)) {
	for goal := range goals {
		for _, v := range f.selected {
			selected(goal, v)
		}
	}
}

// Renamed is a part's answer, in terms of the variables that it came from.
type Renamed struct {
	Answer
	Sources []int32
}

// Trace implements Answer.
func (r Renamed) Trace(goals []value.Goal, selected func(int, int32)) {
	r.Answer.Trace(goals, func(goal int, v int32) { selected(goal, r.Sources[v]) })
}

// product is the answer for two independent models together.
type product struct {
	left, right Answer
	total       value.Vector
}

// Product multiplies the answers for independent models, in a balanced tree.
func Product(answers []Answer, memory *budget.Budget) Answer {
	if len(answers) == 1 {
		return answers[0]
	}
	p := &product{left: Product(answers[:len(answers)/2], memory), right: Product(answers[len(answers)/2:], memory)}
	memory.Poll()
	p.total = value.Product(p.left.Total(), p.right.Total(), memory)
	return p
}

func (p *product) Total() value.Vector { return p.total }

func (p *product) Trace(goals []value.Goal, selected func(int, int32)) {
	left := make([]value.Goal, len(goals))
	right := make([]value.Goal, len(goals))
	for i, goal := range goals {
		var met bool
		left[i], right[i], met = goal.Divide(p.left.Total(), 0, p.right.Total(), 0)
		if !met {
			panic("engine: a product has no factors that meet its goal")
		}
	}
	p.left.Trace(left, selected)
	p.right.Trace(right, selected)
}

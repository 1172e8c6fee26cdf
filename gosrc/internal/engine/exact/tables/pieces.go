package tables

import (
	"errors"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

const (
	mostFixed   = 10   // variables that are fixed in every way, to make tables fit in memory
	fixedAtOnce = 2    // of those, at each level
	mostExcess  = 16.0 // tables that exceed the memory more times than this are not cut into pieces
)

// fill runs a plan. If its tables are a little too large for memory, and there is no hurry, it
// fixes some of the variables that swell them in every way, and adds up the pieces.
func fill(t *engine.Task, p plan, pricing *engine.Pricing) (found engine.Answer) {
	whole := filler{task: t, plan: p, pricing: pricing, mayFix: mostFixed}
	t.Memory.Expect(p.Enough(pricing.Kind), func() { found = whole.answer(t.Traced || !t.All) })
	return found
}

// filler fills the tables of the whole model, or of a piece.
type filler struct {
	task    *engine.Task
	plan    plan
	pricing *engine.Pricing
	mayFix  int // further variables
}

// mayCut reports whether pieces can help a run that has failed with this error.
func (f filler) mayCut(err error) bool {
	exceeded, outgrew := errors.AsType[*budget.Exceeded](err)
	nearlyFits := outgrew && exceeded.Need <= mostExcess*float64(f.task.Memory.Available())
	return nearlyFits && f.task.Allowance == engine.Unlimited && f.mayFix >= fixedAtOnce
}

func (f filler) answer(traced bool) (found engine.Answer) {
	t := f.task
	err := t.Try(func() { found = run(t, f.plan.Run, f.pricing, traced) })
	if err == nil {
		return found
	}
	if !f.mayCut(err) {
		budget.Abort(err)
	}
	t.Multipliers = nil // they are for the rows of the whole
	s := &pieces{filler: f, fixed: f.plan.Bottlenecks(fixedAtOnce)}
	t.Logf("tables: too large for memory, so %d more variables are fixed", len(s.fixed))
	if len(s.fixed) == 0 || t.Try(s.addUp) != nil {
		budget.Abort(err)
	}
	return s
}

// pieces is the sum of answers that are never in memory together. Tracing solves a piece again.
type pieces struct {
	filler
	fixed  []int32
	totals []value.Vector // for each selection of those
	total  value.Vector
}

// solve answers for the solutions in which the fixed variables are the bits of piece.
func (s *pieces) solve(piece int, traced bool) engine.Answer {
	kind, memory := s.pricing.Kind, s.task.Memory
	choices := make([]instance.Choices, s.plan.source.Variables())
	var term value.Term
	var selected []int32
	for i, v := range s.fixed {
		bit := piece >> i & 1
		choices[v] = model.Only(bit == 1)
		term = term.Plus(s.pricing.Prices[v][bit])
		if bit == 1 {
			selected = append(selected, v)
		}
	}
	part := s.plan.source.Restrict(choices)
	rest := filler{
		task:    s.task,
		plan:    s.plan.restricted(part, memory),
		pricing: &engine.Pricing{Kind: kind},
		mayFix:  s.mayFix - fixedAtOnce,
	}
	for _, v := range part.Sources[:part.Variables()] {
		rest.pricing.Prices = append(rest.pricing.Prices, s.pricing.Prices[v])
	}
	ofFixed := engine.Single(kind, term, selected, memory)
	ofRest := engine.Renamed{Answer: rest.answer(traced), Sources: part.Sources}
	return engine.Product([]engine.Answer{ofFixed, ofRest}, memory)
}

func (s *pieces) addUp() {
	kind, memory := s.pricing.Kind, s.task.Memory
	for piece := range 1 << len(s.fixed) {
		memory.Borrow(func() { s.totals = append(s.totals, s.solve(piece, false).Total()) })
	}
	s.total = kind.Union(s.totals, memory)
}

func (s *pieces) Total() value.Vector { return s.total }

// Trace gives each goal to the piece that its rank falls in.
func (s *pieces) Trace(goals []value.Goal, selected func(int, int32)) {
	ids := make([][]int, len(s.totals))
	shares := make([][]value.Goal, len(s.totals))
	for id, goal := range goals {
		piece := slices.IndexFunc(s.totals, func(total value.Vector) bool {
			cell, ok := total.Cell(0, goal.Size)
			return ok && goal.Within(cell, goal.Size)
		})
		ids[piece] = append(ids[piece], id)
		shares[piece] = append(shares[piece], goal)
	}
	for piece, share := range shares {
		if share != nil {
			s.task.Memory.Borrow(func() {
				s.solve(piece, true).Trace(share, func(i int, v int32) { selected(ids[piece][i], v) })
			})
		}
	}
}

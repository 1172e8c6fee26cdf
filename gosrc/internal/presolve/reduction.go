package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// Reduction is what is left of a model. Unless it is infeasible, its least cost is
// Offset plus the least costs of the parts, which may be infeasible too.
type Reduction struct {
	Infeasible bool
	Parts      []model.Part   // independent of each other
	Frames     []*proof.Frame // of the parts, if the reductions were proved
	Offset     int64
	Eliminated bool // the equations were looked at
	Nullity    int  // of the equations, or -1 if they were not solved

	// Choices are the fixed variables. If every solution is kept, the others are the parts'.
	Choices []instance.Choices

	// Start, if set, holds a solution of each part, by the sources of its variables.
	Start []bool

	applied  map[params.Param]int
	steps    []step // the undo stack
	operands []int32
	decode   func([]bool) []bool // if set, the variables are not the model's, and this leads back to those
}

// step undoes a rule: it sets a variable to whether any of its operands is
// selected, or an odd number of them, or to the opposite. The operands run from first to the next step's.
type step struct {
	first       int
	variable    int32
	negate, odd bool
}

// Nothing returns the reduction that leaves a model as it is.
func Nothing(m *model.Model) *Reduction {
	return &Reduction{
		Parts:   []model.Part{m.Restrict(nil)},
		Choices: make([]instance.Choices, m.Variables()),
		Nullity: -1,
	}
}

// Tally adds how often each rule applied, by name.
func (r *Reduction) Tally(rules map[string]int) {
	for rule, times := range r.applied {
		if times > 0 {
			rules[rule.Name()] += times
		}
	}
}

func in(v int32) model.Lit  { return model.Is(v, true) }
func out(v int32) model.Lit { return model.Is(v, false) }

// each returns a literal of each of some variables.
func each(literal func(int32) model.Lit, variables []int32) []model.Lit {
	lits := make([]model.Lit, len(variables))
	for i, v := range variables {
		lits[i] = literal(v)
	}
	return lits
}

func (r *Reduction) fix(v int32, selected bool, cost int64) {
	r.Choices[v] = model.Only(selected)
	r.Offset += cost * int64(model.Bit(selected))
}

// follow records that v has the selection that u has at this stage.
func (r *Reduction) follow(v, u int32) {
	r.steps = append(r.steps, step{first: len(r.operands), variable: v})
	r.operands = append(r.operands, u)
}

// unless records that v is selected if none of these is at this stage.
func (r *Reduction) unless(v int32, others ...int32) {
	r.steps = append(r.steps, step{first: len(r.operands), variable: v, negate: true})
	r.operands = append(r.operands, others...)
}

// substituteCost records that v equals a literal at this stage, and moves its cost there.
func (r *Reduction) substituteCost(v int32, by model.Lit, costs []int64) {
	r.fix(v, false, 0) // until the step is undone
	if by.Positive() {
		r.follow(v, by.Variable())
	} else {
		r.unless(v, by.Variable())
		r.Offset += costs[v]
	}
	costs[by.Variable()] += int64(polarity(by)) * costs[v]
}

// sum records that v is a constant plus some variables at this stage, mod 2.
func (r *Reduction) sum(v int32, constant bool, others ...int32) {
	r.steps = append(r.steps, step{first: len(r.operands), variable: v, negate: constant, odd: true})
	r.operands = append(r.operands, others...)
}

// Lift turns any solutions of the parts into a solution of the model that costs
// at most Offset plus their costs. It takes linear time, and does not poll.
func (r *Reduction) Lift(solution func(part int) []bool) []bool {
	selected := make([]bool, len(r.Choices))
	for v, choice := range r.Choices {
		selected[v] = choice == instance.Include
	}
	for i, part := range r.Parts {
		part.Lift(solution(i), selected)
	}
	end := len(r.operands)
	for _, s := range slices.Backward(r.steps) {
		holds := false
		for _, u := range r.operands[s.first:end] {
			if s.odd {
				holds = holds != selected[u]
			} else {
				holds = holds || selected[u]
			}
		}
		selected[s.variable] = holds != s.negate
		end = s.first
	}
	if r.decode != nil {
		return r.decode(selected)
	}
	return selected
}

// audit checks that the reduction has kept a small model's optimum.
func (r *Reduction) audit(m *model.Model) {
	_, want, known := audit.Optimum(m)
	if !known {
		return
	}
	got, feasible := r.Offset, !r.Infeasible
	for _, part := range r.Parts {
		_, cost, _ := audit.Optimum(part.Model)
		got += cost
		feasible = feasible && cost != model.Unsolved
	}
	if !feasible {
		got = model.Unsolved
	}
	audit.Assert(got == want, "presolve made the optimum %d of %d", got, want)
}

package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// Proved is Run for one best solution, with each reduction proved in a formula. It leaves the parts' frames too.
// It may unwind with proof.ErrUnjustified. Unless reduce is set, it takes the model as it is.
func Proved(t *engine.Task, eliminate, reduce bool, log *proof.Formula) *Reduction {
	m := t.Model
	p := newPresolver(t)
	p.log = log
	switch {
	case !reduce:
		p.Reduction = Nothing(m)
	case eliminate && t.Params.On(params.Eliminate) && p.eliminateProvably(m):
	case log.Linear():
		p.reduce(m, false)
	default:
		p.propagate(m)
		if !p.Infeasible {
			p.Parts = p.divide(m, p.Choices)
		}
	}
	p.Infeasible = p.Infeasible || log.Refuted()
	if p.Infeasible {
		log.Infeasible()
		return p.Reduction
	}
	for _, part := range p.Parts {
		p.Frames = append(p.Frames, log.Frame(part))
	}
	log.Finish(p.Frames, p.Offset)
	return p.Reduction
}

// eliminateProvably fixes what the problem's congruences decide. If they are all that it asks, it leaves their parts,
// and reports that.
func (p presolver) eliminateProvably(m *model.Model) bool {
	congruences, all := p.log.Congruences()
	if len(congruences) == 0 {
		return false
	}
	variables := p.log.Variables()
	s := &elimination{
		presolver: p,
		modulus:   congruences[0].Modulus,
		columns:   make([][]int32, len(variables)),
		counts:    make([]int32, len(variables)),
	}
	for again := true; again && !p.log.Refuted(); {
		s.reduce(congruences)
		again = s.force()
		congruences = nil
		for _, e := range s.open() {
			congruences = append(congruences, e.Congruence)
		}
	}
	p.Eliminated, p.Infeasible = true, p.log.Refuted()
	if p.Infeasible {
		return true
	}
	choices := make([]instance.Choices, m.Variables())
	for vertex, v := range variables {
		if fixed := p.log.Fixed(int32(vertex), s.modulus); v >= 0 && fixed != nil {
			choices[v] = model.Only(fixed.Target == 1)
		}
	}
	p.adopt(m, choices, params.Eliminate)
	if all {
		s.divide(m, variables)
	}
	return all
}

// system is some equations that share no variable with the others.
type system struct {
	variables []int32 // of the model, ascending
	equations []*equation
}

// divide leaves the parts of the reduced equations. Where one has many solutions and long equations, its rows
// stay as they were stated, together with all that those tie it to: the tables can follow those, and not the others.
func (s *elimination) divide(m *model.Model, variables []int32) {
	open, forest := s.open(), sets.NewForest(m.Variables())
	for _, e := range open {
		for _, term := range e.Terms {
			forest.Unite(variables[e.Terms[0].Variable()], variables[term.Variable()])
		}
	}
	systems := map[int32]*system{}
	for v, choice := range s.Choices {
		if choice != instance.Free {
			continue
		}
		root := forest.Root(int32(v))
		if systems[root] == nil {
			systems[root] = &system{}
		}
		systems[root].variables = append(systems[root].variables, int32(v))
	}
	for _, e := range open {
		own := systems[forest.Root(variables[e.Terms[0].Variable()])]
		own.equations = append(own.equations, e)
	}
	if s.task.Params.On(params.EquationsPairs) {
		s.findPairs(open)
	}
	s.Nullity = s.free() - len(open)
	s.costs = slices.Clone(m.Costs)
	if s.modulus == 2 { // with no free variable selected, each pivot is its equation's target
		s.Start = make([]bool, m.Variables())
		for _, e := range open {
			s.Start[variables[e.pivot]] = e.Target == 1
		}
	}
	for _, part := range s.presolver.divide(m, slices.Clone(s.Choices)) {
		var inside []*system
		whole := system{variables: part.Sources[:part.Variables()]}
		for _, v := range whole.variables {
			if own := systems[forest.Root(v)]; own.variables[0] == v {
				inside = append(inside, own)
				whole.equations = append(whole.equations, own.equations...)
			}
		}
		if slices.ContainsFunc(inside, func(own *system) bool { return s.unwieldy(own, m) }) {
			part.Model = part.WithCosts(part.Costs)
			s.setChecks(part.Model, whole, variables)
			s.Parts = append(s.Parts, part)
			continue
		}
		for _, own := range inside {
			s.restate(m, *own, variables)
		}
	}
}

// unwieldy reports whether a system has too many solutions to try, and more terms than the rows that it came from.
func (s *elimination) unwieldy(own *system, m *model.Model) bool {
	terms := 0
	for _, e := range own.equations {
		if e.pair == nil {
			terms += len(e.Terms)
		}
	}
	for _, v := range own.variables {
		terms -= len(m.Columns().Of(v))
	}
	return terms > 0 && len(own.variables)-len(own.equations) > s.task.Params.Int(params.ProofDimension)
}

// row returns an equation on a system's variables.
func (s *elimination) row(e *equation, own system, variables []int32) model.Row {
	row := model.Row{Gate: model.NoGate, Origin: e.Terms[0].Variable()}
	for _, term := range e.Terms {
		place, _ := slices.BinarySearch(own.variables, variables[term.Variable()])
		row.Terms = append(row.Terms, model.Term{Lit: model.Is(int32(place), true), Coefficient: int32(term.Times)})
		row.Total += int32(term.Times)
	}
	allowed := model.Class(e.Target, int32(s.modulus), row.Total)
	row.Allowed = [2]model.Set{allowed, allowed}
	return row
}

// setChecks gives a part its equations, for the engines that need them solved.
func (s *elimination) setChecks(part *model.Model, own system, variables []int32) {
	unsolved := slices.ContainsFunc(own.equations, func(e *equation) bool { return e.pivot < 0 })
	if unsolved || !part.WithCosts(part.Costs).Traits().Residue {
		return
	}
	part.Eliminated, part.Systematic = true, true
	for _, e := range own.equations {
		check := s.row(e, own, variables)
		at := slices.IndexFunc(e.Terms, func(t proof.Term) bool { return t.Variable() == e.pivot })
		check.Terms[0], check.Terms[at] = check.Terms[at], check.Terms[0]
		part.Checks = append(part.Checks, check)
	}
}

// merge replaces the pivot of an equation that has a pair.
func (s *elimination) merge(e *equation, variables []int32) {
	v := variables[e.pivot]
	u := variables[e.pair.Terms[0].Variable()^e.pair.Terms[1].Variable()^e.pivot]
	by := model.Is(u, e.pair.Target == 0)
	s.log.Merge(e.pair, v, by)
	s.substituteCost(v, by, s.costs)
	s.applied[params.EquationsPairs]++
}

// restate leaves a system as a part whose rows are its equations.
func (s *elimination) restate(m *model.Model, own system, variables []int32) {
	for _, e := range own.equations {
		if e.pair != nil {
			s.merge(e, variables)
		}
	}
	own.equations = slices.DeleteFunc(slices.Clone(own.equations), func(e *equation) bool { return e.pair != nil })
	merged := func(v int32) bool { return s.Choices[v] != instance.Free }
	own.variables = slices.DeleteFunc(slices.Clone(own.variables), merged)
	if len(own.equations) == 0 {
		v := own.variables[0]
		s.fix(v, s.costs[v] < 0, s.costs[v])
		return
	}
	part := model.Part{Model: &model.Model{}, Sources: slices.Clone(own.variables)}
	for place, v := range own.variables {
		part.Costs = append(part.Costs, s.costs[v])
		part.Rows = append(part.Rows, emptyEquation(int32(place), m.Rows[v].Origin, int32(s.modulus)))
	}
	for _, e := range own.equations {
		part.Rows = append(part.Rows, s.row(e, own, variables))
		part.Sources = append(part.Sources, own.variables[0])
	}
	for i, e := range own.equations {
		s.log.Restate(&part.Rows[len(own.variables)+i], e.Congruence)
	}
	s.setChecks(part.Model, own, variables)
	s.Parts = append(s.Parts, part)
}

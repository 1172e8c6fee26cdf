package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// eliminate decides what the equations do. If they say all that the model does, it leaves their parts.
func (p presolver) eliminate(m *model.Model) {
	residue := m.Traits().Residue
	analysis := p.analyse(m, func(start []bool) {
		p.Start = start
		p.task.Offer(start, m.Cost(start))
	})
	p.Eliminated, p.Nullity = true, analysis.Nullity
	if p.Infeasible {
		p.task.Logf("eliminate: the equations have no 0/1 solution")
		return
	}
	p.task.Logf("eliminate: nullity %d, %d variables decided", analysis.Nullity, analysis.Decided())
	p.adopt(m, analysis.Choices, params.Eliminate)
	if !residue {
		return
	}
	if p.task.All {
		p.Parts = analysis.Parts(m)
		return
	}
	for _, part := range analysis.Parts(m) {
		p.shrink(part)
	}
}

// analyse eliminates, and notes if there is no solution. Where one best solution mod 2 is sought, found gets a first
// one as soon as it is known.
func (p presolver) analyse(m *model.Model, found func(start []bool)) (analysis *linear.Analysis) {
	p.task.Threaded(func(threads int) {
		resources := linear.Resources{Memory: p.task.Memory, Threads: threads}
		analysis = linear.NewSystem(m, resources).Analyse(resources)
		if traits := m.Traits(); analysis.Feasible && traits.Residue && traits.Modulus == 2 && !p.task.All {
			start := make([]bool, m.Variables())
			for v, x := range analysis.Origin {
				start[v] = x == 1
			}
			found(start)
		}
		analysis.Split()
	})
	p.Infeasible = p.Infeasible || !analysis.Feasible
	return analysis
}

// shrink adds the parts that are left of one of elimination's after the rules for equations.
// Those take turns with elimination, which finds the variables that have become equal.
func (p presolver) shrink(part model.Part) {
	small := p.task.Params.Int(params.EquationsFrom)
	for pending := []model.Part{part}; len(pending) > 0 && !p.Infeasible; pending = pending[1:] {
		part = pending[0]
		n := part.Variables()
		if n <= small || part.Systematic && n-len(part.Checks) <= small {
			p.Parts = append(p.Parts, part)
			continue
		}
		var rest model.Part
		p.task.Memory.Borrow(func() { rest = p.reduceEquations(part) })
		if rest.Model == part.Model {
			p.Parts = append(p.Parts, part)
			continue
		}
		if p.Infeasible || rest.Variables() == 0 {
			continue
		}
		parts := p.eliminateAgain(rest)
		if float64(n-rest.Variables()) > leastProgress*float64(n) {
			pending = append(pending, parts...)
		} else {
			p.Parts = append(p.Parts, parts...)
		}
	}
}

// eliminateAgain returns the parts of what the rules have left, in the whole model's numbers.
func (p presolver) eliminateAgain(rest model.Part) []model.Part {
	analysis := p.analyse(rest.Model, func(start []bool) { rest.Lift(start, p.Start) })
	if p.Infeasible {
		return nil
	}
	for v, choice := range analysis.Choices {
		if choice != instance.Free {
			p.fix(rest.Sources[v], choice == instance.Include, rest.Costs[v])
			p.applied[params.Eliminate]++
		}
	}
	parts := analysis.Parts(rest.Model)
	for _, part := range parts {
		for i, source := range part.Sources {
			part.Sources[i] = rest.Sources[source]
		}
	}
	return parts
}

// reduceEquations returns what the rules leave of a part, or the part itself if none applies.
func (p presolver) reduceEquations(part model.Part) model.Part {
	p.task.Memory.Reserve(workingBytes(part.Model))
	s := p.newEquations(part)
	for changed := true; changed && !p.Infeasible && !s.exhausted(); {
		before := s.removed + s.shortened
		for v := range int32(len(s.costs)) { // whose rows may have come to have a variable of their own
			s.changedVariables.push(v)
		}
		s.drain()
		s.mergeTwins()
		s.drain()
		s.shortenAll()
		changed = s.removed+s.shortened > before
	}
	s.drain()
	if s.removed == 0 && !p.Infeasible {
		return part
	}
	return s.rest()
}

// rest returns the variables that are left, and their equations as rows without gates.
func (s *equations) rest() model.Part {
	rest := model.Part{Model: &model.Model{}}
	places := make([]int32, len(s.costs))
	for v, cost := range s.costs {
		if !s.gone[v] {
			places[v] = int32(len(rest.Costs))
			rest.Rows = append(rest.Rows, emptyEquation(places[v], s.part.Rows[v].Origin, s.modulus))
			rest.Costs = append(rest.Costs, cost)
			rest.Sources = append(rest.Sources, s.part.Sources[v])
		}
	}
	for _, e := range slices.DeleteFunc(s.rows, func(e linear.Equation) bool { return len(e.Entries) == 0 }) {
		first := e.Entries[0].Variable
		row := model.Row{Gate: model.NoGate, Origin: s.part.Rows[first].Origin}
		for _, entry := range e.Entries {
			term := model.Term{Lit: in(places[entry.Variable]), Coefficient: int32(entry.Coefficient)}
			row.Terms = append(row.Terms, term)
			row.Total += term.Coefficient
		}
		allowed := model.Class(int64(e.Target), s.modulus, row.Total)
		row.Allowed = [2]model.Set{allowed, allowed}
		rest.Rows = append(rest.Rows, row)
		rest.Sources = append(rest.Sources, s.part.Sources[first])
	}
	return rest
}

// emptyEquation returns the row 0 ≡ 0 for a variable that gates nothing.
func emptyEquation(v, origin, modulus int32) model.Row {
	zero := model.Class(0, modulus, 0)
	return model.Row{Allowed: [2]model.Set{zero, zero}, Gate: v, Origin: origin}
}

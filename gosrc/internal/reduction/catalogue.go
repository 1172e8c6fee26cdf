// Package reduction states as rows what is no pair of sets: the literature's names, minimal solutions, and constraints
// that are too wide for one row. There are three ways, and the catalogue says which a shape takes:
//
//   - Restate gives an instance with the same solutions, in terms of sets and constraints.
//   - Encode then adds helper variables and their rows to that instance's model.
//   - Relax leaves out rows that are too many to state, and a separator adds those that a candidate breaks.
//
// Everything here may unwind through package budget.
package reduction

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// entry is how one shape becomes rows. It has one of the three ways.
type entry struct {
	// restate changes a copy of the instance. It returns the two vertices behind each constraint that it appends.
	restate func(in *instance.Instance, memory *budget.Budget) [][2]int32

	extend    func(e *model.Extension)
	ambiguous bool // its helpers can have several values in one solution

	separator func(in *instance.Instance) separator
}

var catalogue = map[instance.Shape]entry{
	instance.Restrained:  {restate: restrain},
	instance.Locating:    {restate: tellApart},
	instance.Identifying: {restate: tellApart},
	instance.Paired:      {extend: pairUp, ambiguous: true},
	instance.Power:       {separator: newForts},
}

// Restated is an instance whose sets and constraints say what its shape did.
type Restated struct {
	*instance.Instance
	Pairs [][2]int32 // the two vertices that each of the last constraints tells apart
}

// Restate returns an instance with the same solutions. It has no shape that can be stated without helpers.
func Restate(in *instance.Instance, memory *budget.Budget) Restated {
	restate := catalogue[in.Shape].restate
	if restate == nil {
		return Restated{Instance: in}
	}
	stated := in.With()
	pairs := restate(stated, memory)
	stated.Shape = instance.AnyShape
	return Restated{Instance: stated, Pairs: pairs}
}

// Stated reports whether Encode can state all of an instance.
func Stated(in *instance.Instance) bool { return catalogue[in.Shape].separator == nil }

// Countable reports whether Encode gives a model with one solution for each of the instance's.
func Countable(in *instance.Instance) bool { return Stated(in) && !catalogue[in.Shape].ambiguous }

// Direct reports whether Restate leaves nothing to helpers or separators.
func Direct(in *instance.Instance) bool {
	return Stated(in) && catalogue[in.Shape].extend == nil && !in.Minimal && !hasWide(in)
}

func hasWide(in *instance.Instance) bool {
	return slices.ContainsFunc(in.Constraints, instance.Constraint.Wide)
}

// Encode is model.Encode for any valid instance that is Stated.
func Encode(in *instance.Instance, q model.Question, memory *budget.Budget) *model.Encoding {
	whole := Restate(in, memory).Instance
	long := func(c instance.Constraint) bool { return c.Wide() || !q.Provable && irregularSums(c) > mostIrregular }
	if Direct(whole) && !slices.ContainsFunc(whole.Constraints, long) {
		return model.Encode(whole, q, memory)
	}
	replaced := func(c instance.Constraint) bool { return long(c) || whole.Minimal && c.Demanded }
	rest := *whole
	rest.Constraints = slices.DeleteFunc(slices.Clone(whole.Constraints), replaced)
	q.Extend = func(e *model.Extension) {
		if extend := catalogue[whole.Shape].extend; extend != nil {
			extend(e)
		}
		if whole.Minimal {
			keepMinimal(e, whole)
		}
		for _, c := range whole.Constraints {
			if long(c) {
				stateWide(e, &c)
			}
		}
	}
	return model.Encode(&rest, q, memory)
}

// neighbourhoods returns the vertices that each one counts, ascending, and those that count it.
func neighbourhoods(in *instance.Instance, memory *budget.Budget) (counted, counting [][]int32) {
	const bytesPerVertex, bytesPerArc = 48, 16
	n, walker := in.Graph.Order(), graph.NewWalker(in.Graph)
	memory.Reserve(bytesPerVertex * int64(n))
	counted, counting = make([][]int32, n), make([][]int32, n)
	for u := range n {
		counting[u] = slices.Clone(walker.Within(u, max(1, in.Distance)))
		memory.Reserve(bytesPerArc * int64(len(counting[u])))
		memory.Poll()
		for _, v := range counting[u] {
			counted[v] = append(counted[v], int32(u))
		}
	}
	return counted, counting
}

// from returns the sums from a least one up, however large a row's total is.
func from(least int64) model.Set {
	const beyond = instance.MaxNumber + 1
	return model.Range(int32(min(least, beyond)), beyond)
}

func exactly(sum int32) model.Set { return model.Set{Low: sum, High: sum} }

// always returns the row that asks for a sum in one set, whatever else is selected.
func always(terms []model.Term, allowed model.Set, origin int32) model.Row {
	return model.Row{Terms: terms, Allowed: [2]model.Set{allowed, allowed}, Gate: model.NoGate, Origin: origin}
}

// either returns the row that asks for a sum in one set if a variable is not selected, and in another if it is.
func either(gate int32, terms []model.Term, unselected, selected model.Set) model.Row {
	return model.Row{Terms: terms, Allowed: [2]model.Set{unselected, selected}, Gate: gate}
}

// ones returns a term for the selection of each of some variables.
func ones(variables []int32) []model.Term {
	terms := make([]model.Term, len(variables), len(variables)+1)
	for i, v := range variables {
		terms[i] = model.Term{Lit: model.Is(v, true), Coefficient: 1}
	}
	return terms
}

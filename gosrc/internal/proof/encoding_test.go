package proof_test

import (
	"fmt"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// tinyInstance returns an instance with any of the things that an OPB file can state.
func tinyInstance(s oracle.Source) *instance.Instance {
	n := s.IntN(7)
	g := s.Graph(n, s.IntN(4) == 0)
	var in *instance.Instance
	switch s.IntN(6) {
	case 0:
		in = oracle.Must(instance.New(g, "vertex-cover"))
	case 1:
		in = oracle.Must(instance.New(s.Graph(n, false), "clique"))
	case 2:
		in = s.Residues(g, 2+s.IntN(3))
	case 3:
		in = s.Own(s.Sets(g))
	default:
		in = s.Sets(g)
	}
	s.Vary(in)
	in.Distance = s.IntN(3)
	if in.Shape.Pairwise() {
		in.Shifts = nil
	} else if s.IntN(3) == 0 {
		for range n {
			in.Penalties = append(in.Penalties, s.Int64N(5)-1)
		}
	}
	if s.IntN(4) == 0 {
		s.Relate(in)
	}
	if s.IntN(2) == 0 {
		s.Constrain(in)
	}
	in.Objective = []instance.Objective{instance.Min, instance.Max}[s.IntN(2)]
	return in.WithLoopsCovered()
}

// extends reports whether some values for the unset variables meet every constraint. The truths are by variable.
func extends(constraints []proof.Constraint, truths []propagate.Truth) bool {
	open := int32(-1) // the heaviest unset variable of the first constraint that is not yet met
	for _, c := range constraints {
		var least, most int64
		unset := int32(-1)
		for _, term := range slices.Backward(c.Terms) {
			switch truth := truths[term.Variable()]; {
			case truth == propagate.Unset:
				most += term.Times
				unset = term.Variable()
			case (truth == propagate.True) == term.Positive():
				least += term.Times
				most += term.Times
			}
		}
		if most < c.Least {
			return false
		}
		if least < c.Least && open < 0 {
			open = unset
		}
	}
	if open < 0 {
		return true
	}
	defer func() { truths[open] = propagate.Unset }()
	return slices.ContainsFunc([]propagate.Truth{propagate.False, propagate.True}, func(truth propagate.Truth) bool {
		truths[open] = truth
		return extends(constraints, truths)
	})
}

// admits reports whether the file, with some more constraints, has a solution with just these vertices.
func admits(file proof.Encoded, selected []bool, more ...proof.Constraint) bool {
	constraints := slices.Concat(file.Constraints, more)
	truths := make([]propagate.Truth, file.Variables)
	for v, chosen := range selected {
		truths[v] = [2]propagate.Truth{propagate.False, propagate.True}[model.Bit(chosen)]
	}
	// Groups of constraints that share no unset variable are searched one by one, or the time would multiply.
	groups := sets.NewForest(file.Variables + len(constraints))
	for i, c := range constraints {
		for _, term := range c.Terms {
			if truths[term.Variable()] == propagate.Unset {
				groups.Unite(int32(file.Variables+i), term.Variable())
			}
		}
	}
	byGroup := map[int32][]proof.Constraint{}
	for i, c := range constraints {
		root := groups.Root(int32(file.Variables + i))
		byGroup[root] = append(byGroup[root], c)
	}
	for _, group := range byGroup {
		if !extends(group, truths) {
			return false
		}
	}
	return true
}

func TestTheEncodingHasExactlyTheInstancesSolutions(t *testing.T) {
	t.Parallel()
	solved := 0
	for seed := range oracle.Seeds(600, 6000) {
		in := tinyInstance(oracle.NewSource(seed))
		file, solutions := proof.Encode(in, oracle.Plenty()), oracle.Solutions(in)
		set := uint32(0)
		for selected := range (&model.Model{Costs: make([]int64, in.Graph.Order())}).Solutions() {
			fail := func(fault string) { t.Fatalf("seed %d: %v %s\n%s", seed, selected, fault, oracle.Describe(in)) }
			at := slices.IndexFunc(solutions, func(s oracle.Solution) bool { return s.Set == set })
			set++
			if at < 0 {
				if admits(file, selected) {
					fail("is no solution, but the file admits it")
				}
				continue
			}
			solved++
			cost := solutions[at].Fine + solutions[at].Weight
			if in.Objective == instance.Max {
				cost = solutions[at].Fine - solutions[at].Weight
			}
			values := proof.Values(in, selected, oracle.Plenty())
			if slices.ContainsFunc(file.Constraints, func(c proof.Constraint) bool { return !holds(c, values) }) {
				fail("is a solution, but its values break the file")
			}
			reaches := proof.Constraint{Terms: file.Objective, Least: cost}
			if !holds(reaches, values) || !holds(proof.AtMost(file.Objective, cost), values) {
				fail("has another cost in the file")
			}
			// If each penalty that is due must be paid, no other values cost less.
			for _, v := range in.Broken(selected) {
				fine := slices.Index(file.Names, fmt.Sprint("p", v+1)) + in.Graph.Order()
				if admits(file, selected, proof.Clause(model.Is(int32(fine), false))) {
					fail("can escape a penalty")
				}
			}
		}
	}
	if solved < 1000 {
		t.Errorf("only %d solutions were checked", solved)
	}
}

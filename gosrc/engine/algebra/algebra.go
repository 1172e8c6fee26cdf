// Package algebra holds the engines for residue classes that work on the solutions of their equations.
package algebra

import (
	"math/big"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/hadamard"
	"resdom/gosrc/internal/value"
	"resdom/gosrc/linear"
)

// The first of these takes a whole model, and the others the parts that elimination leaves.
var (
	Nullspace = engine.Engine{Name: "nullspace", Purpose: "Counts or picks solutions mod 2 when costs and sizes play no part.", Bid: bidNullspace}
	Hadamard  = engine.Engine{Name: "hadamard", Purpose: "Prices all solutions of a short, dense part mod 2 by one transform.", Bid: bidHadamard}
	Trellis   = engine.Engine{Name: "trellis", Purpose: "Tables over just the states that extend to a solution of the equations.", Bid: bidTrellis}
)

func bidNullspace(t *engine.Task) (engine.Bid, bool) {
	m := t.Model
	suits := m.Traits().Residue && m.Traits().Modulus == 2 && !t.Kind.BySize && t.Kind.MaxCost == 0 &&
		!slices.ContainsFunc(m.Costs, func(cost int64) bool { return cost != 0 })
	return engine.Bid{Work: engine.Unlimited, Complete: true, Run: func() {
		var analysis *linear.Analysis
		t.Threaded(func(threads int) {
			resources := linear.Resources{Memory: t.Memory, Threads: threads}
			analysis = linear.NewSystem(m, resources).Analyse(resources)
		})
		t.Nullity = analysis.Nullity
		if !analysis.Feasible {
			t.Finish(engine.NoSolution(t.Kind, t.Memory))
			return
		}
		t.Finish(space{analysis: analysis, total: t.Kind.Many(value.Term{}, new(big.Int).Lsh(big.NewInt(1), uint(t.Nullity)), t.Memory)})
	}}, suits
}

// space is the solutions of a system mod 2. A solution's rank spells its free variables.
type space struct {
	analysis *linear.Analysis
	total    value.Vector
}

func (s space) Total() value.Vector { return s.total }

func (s space) Trace(goals []value.Goal, selected func(int, int32)) {
	for i, goal := range goals {
		for v, x := range s.analysis.Member(goal.Rank()) {
			if x == 1 {
				selected(i, int32(v))
			}
		}
	}
}

func bidHadamard(t *engine.Task) (engine.Bid, bool) {
	if !t.Model.Eliminated || t.Model.Traits().Modulus != 2 {
		return engine.Bid{}, false
	}
	pricing, part := t.Pricing(), linear.NewPart(t.Model, t.Memory)
	dimension, columns, ok := part.Code(pricing.Prices)
	if !ok {
		return engine.Bid{}, false
	}
	return engine.Bid{
		Work: hadamard.Work(dimension, columns, pricing.Kind), Complete: true,
		Branches: func(int) []int32 { return part.Enumeration(t.Memory).Branches() },
		Run: func() {
			t.Threaded(func(threads int) {
				t.Finish(hadamard.Run(dimension, columns, pricing.Kind, threads, t.Memory, t.Progress))
			})
		},
	}, true
}

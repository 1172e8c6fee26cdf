// Package algebra holds the engines for residue classes that work on the solutions of their equations.
package algebra

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Nullspace takes a whole model, before presolve. The query must record neither costs nor sizes.
var Nullspace = engine.Engine{
	Name:     "nullspace",
	Purpose:  "Counts or picks solutions mod 2 when costs and sizes play no part.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    func(m *model.Model) bool { return m.Traits().Residue && m.Traits().Modulus == 2 && !m.HasCosts() },
	Bid:      bidNullspace,
}

// Hadamard takes the parts mod 2 that elimination leaves.
var Hadamard = engine.Engine{
	Name:     "hadamard",
	Purpose:  "Prices all solutions of a short, dense part mod 2 by one transform.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    func(m *model.Model) bool { return m.Eliminated && m.Traits().Modulus == 2 },
	Bid:      bidHadamard,
}

// Trellis takes any part that elimination leaves.
var Trellis = engine.Engine{
	Name:     "trellis",
	Purpose:  "Tables over just the states that extend to a solution of the equations.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    eliminated,
	Bid:      bidTrellis,
}

func eliminated(m *model.Model) bool { return m.Eliminated }

func bidNullspace(t *engine.Task) (engine.Bid, bool) {
	m := t.Model
	return engine.Bid{Work: engine.Unlimited, Run: func() {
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
		solutions := new(big.Int).Lsh(big.NewInt(1), uint(t.Nullity))
		t.Finish(space{analysis: analysis, total: t.Kind.Many(value.Term{}, solutions, t.Memory), memory: t.Memory})
	}}, true
}

// space is the solutions of a system mod 2. A solution's rank spells its free variables.
type space struct {
	analysis *linear.Analysis
	total    value.Vector
	memory   *budget.Budget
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

// Holding implements engine.Holder. A variable is in half of the solutions if some free variable changes it.
func (s space) Holding(weights []value.Weighted, add func(int32, *big.Int)) {
	first := slices.Clone(s.analysis.Member(new(big.Int)))
	varies := make([]bool, len(first))
	for free := range s.analysis.Nullity {
		s.memory.Poll()
		for v, x := range s.analysis.Member(new(big.Int).Lsh(big.NewInt(1), uint(free))) {
			varies[v] = varies[v] || x != first[v]
		}
	}
	all := new(big.Int).Lsh(weights[0].Weight, uint(s.analysis.Nullity))
	half := new(big.Int).Rsh(all, 1)
	for v, x := range first {
		if varies[v] {
			add(int32(v), half)
		} else if x == 1 {
			add(int32(v), all)
		}
	}
}

func bidHadamard(t *engine.Task) (engine.Bid, bool) {
	pricing, part := t.Pricing(), linear.NewPart(t.Model, t.Memory)
	dimension, columns, ok := part.Code(pricing.Prices)
	if !ok {
		return engine.Bid{}, false
	}
	return engine.Bid{
		Work:     hadamard.Work(dimension, columns, pricing.Kind),
		Branches: func(int) []int32 { return part.Enumeration(t.Memory).Branches() },
		Run: func() {
			t.Threaded(func(threads int) {
				t.Finish(hadamard.Run(dimension, columns, pricing.Kind, threads, t.Memory, t.Progress))
			})
		},
	}, true
}

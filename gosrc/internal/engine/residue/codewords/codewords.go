// Package codewords is local search for residue classes, where flipping one variable
// seldom leads from a solution to a solution.
//
// It anneals among the solutions of the equations. A move adds a word of a basis, and so changes one variable
// of an information set (Canteaut and Chabaud, 1998). That variable then leaves the set, in exchange for one that
// has long been at rest. So the words come to run through the variables that good solutions differ in.
// The lightest words that a basis has had stay on as further moves.
// Above the modulus 2, values that no selection has are allowed on the way, at a price that rises while they last.
package codewords

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// Engine improves its task's solution until that is proved.
var Engine = engine.Engine{
	Name:    "codewords",
	Purpose: "Local search on residue classes adds solutions of the homogeneous system.",
	Family:  engine.Heuristic,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool { return m.Traits().Residue }

const (
	lightWord    = 60 // entries: no heavier word is pooled, and one in the basis is proposed less often
	pooledForOne = 2  // the most words in the pool, for each variable
)

func run(t *engine.Task) {
	const variableBytes = 100
	m, resources := t.Model, linear.Resources{Memory: t.Memory, Threads: 1}
	t.Memory.Reserve(variableBytes*int64(m.Variables()) + 16*int64(m.Traits().Terms))
	t.Spend(100 * m.Extent())
	system, classes := mergeTwins(linear.NewSystem(m, resources), m.Costs, t.Memory)
	module, feasible := system.Solutions(resources)
	if !feasible {
		t.Prove()
		return
	}
	w := newWalk(t, classes, system.Modulus)
	for v, x := range module.Origin {
		w.set(int32(v), x)
	}
	w.offer()
	if len(module.Orders) == 0 {
		t.Prove() // there is no other solution
		return
	}
	w.span(module)
	pool := newPool(t, len(classes), w.modulus, pooledForOne*len(classes), lightWord)
	schedule.Run(t, &moves{walk: w, pool: pool}, w.random)
}

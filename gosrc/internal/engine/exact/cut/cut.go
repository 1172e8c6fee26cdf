// Package cut is branch and cut on the linear program of package lp.
//
// The root is cut for as long as that pays, and reduced costs fix variables there. Once enough are
// fixed, what is left is solved anew, each independent part by itself. Floating point only chooses
// what to try: nodes are closed and variables fixed by propagation, or by an lp.Certificate.
package cut

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine finds one best solution of any model.
var Engine = engine.Engine{
	Name:         "cut",
	Purpose:      "Branch and cut, bounded by the linear program.",
	Family:       engine.Search,
	Complete:     true,
	WritesProofs: true,
	Climbs:       true,
	Knows:        model.Connected,
	Bid:          engine.Unplanned(run),
}

func run(t *engine.Task) {
	whole := problem{task: t, model: t.Model, goal: taskGoal{t}, proof: t.Proof}
	whole.withQuotients().solve()
	t.Prove()
}

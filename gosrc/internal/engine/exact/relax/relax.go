// Package relax bounds models that are too large for a proof, so that a run which is stopped can say how good its
// solution is. It cuts the rough linear program of package lp, and then branches on hubs.
package relax

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/params"
)

// Engine raises the bound of any model.
var Engine = engine.Engine{
	Name:    "relax",
	Purpose: "A bound for large models, from a linear program that a first-order method solves roughly.",
	Family:  engine.Search,
	Bid:     engine.Unplanned(run),
}

// restartSteps is the steps of the first-order method from one restart to the next.
const restartSteps = 50

func run(t *engine.Task) {
	program := lp.NewRough(t, t.Model)
	cutRoot(t, program)
	if t.Params.On(params.RelaxHubs) && !t.Done() {
		branch(t, program)
	}
}

// cutRoot adds rounds of cuts until the last few have closed little of the gap.
func cutRoot(t *engine.Task, program *lp.Rough) {
	const window, leastProgress = 5, 0.01
	var bests []float64
	for best := math.Inf(-1); !t.Done(); program.Separate() {
		for range 2 {
			bound, estimate := program.Bound(restartSteps)
			t.Raise(bound)
			best = max(best, estimate)
		}
		bests = append(bests, best)
		gap := max(1, float64(t.Cost)-best)
		if len(bests) > window && best-bests[len(bests)-1-window] < leastProgress*gap {
			return
		}
	}
}

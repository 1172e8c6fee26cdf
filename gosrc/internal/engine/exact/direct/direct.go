// Package direct tries the selection that no other costs less than. If that is a solution it is
// the best, which settles the paper's easy case of 0 in ρ.
package direct

import "resdom/gosrc/internal/engine"

// Engine is the try.
var Engine = engine.Engine{
	Name:    "direct",
	Purpose: "Tries the cheapest of all selections.",
	Family:  engine.Trivial,
	Bid:     engine.Unplanned(run),
}

func run(t *engine.Task) {
	selected := make([]bool, t.Model.Variables())
	for v, cost := range t.Model.Costs {
		selected[v] = cost < 0
	}
	if t.Model.Holds(selected) {
		t.Offer(selected, t.Model.Cost(selected))
		t.Prove()
	}
}

package local

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
)

// Invariant walks among the solutions that some random automorphisms keep. The best solutions of a symmetric model
// often have some symmetry themselves, and the model on its orbits is small.
var Invariant = engine.Engine{
	Name:    "invariant",
	Purpose: "Local search among the solutions that a random subgroup of the model's automorphisms keeps.",
	Family:  engine.Heuristic,
	Takes:   follows,
	Bid:     engine.Unplanned(runInvariant),
}

func runInvariant(t *engine.Task) {
	const headStart, symmetryWork, walkEach = 5e6, 2e7, 2e3
	t.Spend(headStart) // a part that is solved this soon need not pay for the search
	m, random := t.Model, rand.New(rand.NewPCG(t.Seed, 31))
	if order, _ := symmetry.Worthwhile(m, symmetryWork, t.Memory, t.Spend); order == 0 {
		return
	}
	pool := symmetry.NewSampler(symmetry.Find(m, symmetryWork, t.Memory, t.Spend).Generators, random)
	for round := uint(1); !t.Proved(); round++ {
		orbits := symmetry.Orbits(m.Variables(), pool.Subgroup())
		t.Spend(300 * m.Extent())
		work := walkEach * m.Extent() * float64(int(1)<<(bits.TrailingZeros(round)/2))
		if kept := bestOn(t, m.Quotient(orbits), work); kept != nil {
			selected := make([]bool, m.Variables())
			for i, orbit := range orbits {
				for _, v := range orbit {
					selected[v] = kept[i]
				}
			}
			t.Offer(selected, m.Cost(selected))
		}
	}
}

// bestOn returns the best solution of a quotient that some work finds, or nil.
func bestOn(t *engine.Task, quotient *model.Model, work engine.Work) []bool {
	choices := make([]instance.Choices, quotient.Variables())
	for v, row := range quotient.Rows[:len(choices)] {
		if row.Allowed[1].Empty() { // as where an orbit is in conflict with itself
			choices[v] = instance.Exclude
		}
	}
	rest := quotient.Restrict(choices)
	if acceptsNothing(rest.Model) || !slices.Contains(choices, instance.Free) {
		return nil
	}
	found := t.Aside(rest.Model, work, run).Best
	if found == nil {
		return nil
	}
	selected := make([]bool, len(choices))
	rest.Lift(found, selected)
	return selected
}

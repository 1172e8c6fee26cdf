package local

import (
	"math"
	"math/rand/v2"

	"resdom/gosrc/engine"
	"resdom/gosrc/model"
)

// Wander moves a solution in place, by a chain from each variable in turn, until a whole sweep keeps none.
// keep is shown each chain that leads to a solution, already applied, and says whether it stays. Repairs lean
// towards what is cheap under lures, which keep may change. It does nothing to a model with relations or a global constraint.
func Wander(t *engine.Task, selected []bool, lures []int64, keep func(flips []int32, growth int) bool) {
	m := t.Model
	if len(m.Relations) > 0 || m.Global() != model.Local {
		return
	}
	t.Memory.Borrow(func() {
		t.Memory.Reserve(60 * int64(len(m.Rows)))
		c := newChains(m.WithoutSize(), lures, selected, rand.New(rand.NewPCG(t.Seed, 5)), t.Memory.Reserve)
		c.noise = 0.05
		for moved := true; moved; {
			moved = false
			for v := range int32(len(selected)) {
				c.extend(v)
				const longest = 8
				solves := c.repairAll(longest, math.Inf(1)) && (!m.Sized || c.growth == 0)
				moved = c.end(solves && keep(c.flips, c.growth)) || moved
				t.Spend(7 * float64(c.effort))
				c.effort = 0
			}
		}
	})
}

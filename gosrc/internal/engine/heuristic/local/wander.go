package local

import (
	"math"
	"math/rand/v2"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Wander moves a solution in place, by a chain from each variable in turn, until a whole sweep keeps none,
// or more than lean sweeps have kept only a few: a change that can only travel against the sweeps would take one for
// each step. keep is shown each chain that leads to a solution, already applied, and says whether it stays. Repairs
// lean towards what is cheap under lures, which keep may change. It does nothing to a model with relations or a global
// constraint.
func Wander(t *engine.Task, selected []bool, lures []int64, lean int, keep func(flips []int32, growth int) bool) {
	m := t.Model
	if len(m.Relations) > 0 || m.Global() != model.Local || !follows(m) {
		return
	}
	t.Memory.Borrow(func() {
		t.Memory.Reserve(60 * int64(len(m.Rows)))
		c := newChains(m.WithoutSize(), lures, selected, rand.New(rand.NewPCG(t.Seed, 5)), t.Memory.Reserve)
		c.noise = 0.05
		for kept := 1; kept > 0 && lean >= 0; {
			kept = 0
			for v := range int32(len(selected)) {
				c.extend(v)
				const longest = 8
				solves := c.repairAll(longest, math.Inf(1)) && (!m.Sized || c.growth == 0)
				kept += int(model.Bit(c.end(solves && keep(c.flips, c.growth))))
				t.Spend(c.takeWork())
			}
			const fewShare = 64
			if kept < len(selected)/fewShare {
				lean--
			}
		}
	})
}

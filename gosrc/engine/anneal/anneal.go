// Package anneal is simulated annealing for conflict models (Kirkpatrick, Gelatt and Vecchi, 1983).
//
// A move selects a vertex and unselects its neighbours, so every state is a solution. A move that is
// turned down costs constant time whatever the degree, which suits graphs with large cliques.
package anneal

import (
	"math"
	"math/rand/v2"

	"resdom/gosrc/engine"
	"resdom/gosrc/graph"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// Engine is the annealing.
var Engine = engine.Engine{
	Name: "anneal", Purpose: "Simulated annealing on the independent sets of a conflict graph.",
	Bid: engine.Search(false, func(m *model.Model) bool { return m.Traits().Conflict && m.Variables() > 0 }, run),
}

type chain struct {
	task     *engine.Task
	graph    *graph.Graph
	random   *rand.PCG
	selected []bool
	harm     []int64 // what selecting a vertex adds to the cost, once its neighbours have made way
	cost     int64
	visited  int // entries, not yet spent
}

// run cools again and again, each time for longer, since the time that it will be given is not known.
func run(t *engine.Task) {
	n := t.Model.Variables()
	t.Memory.Reserve(16*int64(n) + 16*int64(t.Model.Traits().Terms))
	t.Spend(20 * t.Model.Extent())
	c := &chain{
		task: t, graph: t.Model.Conflicts(), random: rand.NewPCG(t.Seed, 3),
		selected: make([]bool, n), harm: append([]int64{}, t.Model.Costs...),
	}
	var typical float64
	for _, cost := range t.Model.Costs {
		typical -= float64(min(0, cost)) / float64(n)
	}
	hot, cold := t.Params.Of(params.AnnealHot)*typical, t.Params.Of(params.AnnealCold)*typical
	for sweeps := 20; !t.Proved(); sweeps *= 3 {
		for i := 0; i < sweeps && !t.Proved(); i++ {
			c.sweep(hot * math.Pow(cold/hot, float64(i)/float64(sweeps)))
		}
	}
}

// sweep offers each vertex a move, at one temperature.
func (c *chain) sweep(temperature float64) {
	const hopeless = 20 // a harm of this many temperatures is never accepted
	most := int64(min(hopeless*temperature, math.MaxInt64/2))
	for v := range c.harm {
		harm := c.harm[v]
		if harm > most || c.selected[v] || c.task.Model.Costs[v] >= 0 {
			continue
		}
		c.visited += 4
		// A move that changes nothing is skipped half the time, lest a vertex swing back and forth in step with the sweeps.
		draw := float64(c.random.Uint64()>>11) * 0x1p-53
		if harm < 0 || draw < 0.5 && (harm == 0 || 2*draw < math.Exp(-float64(harm)/temperature)) {
			c.move(int32(v))
		}
	}
	c.task.Offer(c.selected, c.cost)
	c.visited += len(c.harm)
	c.spend()
}

func (c *chain) move(v int32) {
	for _, u := range c.graph.Neighbours(int(v)) {
		if c.selected[u] {
			c.flip(u)
		}
	}
	c.flip(v)
	if c.visited > 1<<16 {
		c.spend()
	}
}

func (c *chain) flip(v int32) {
	change := c.task.Model.Costs[v]
	if c.selected[v] {
		change = -change
	}
	c.selected[v], c.cost = !c.selected[v], c.cost+change
	around := c.graph.Neighbours(int(v))
	for _, u := range around {
		c.harm[u] -= change
	}
	c.visited += 4 + len(around)
}

func (c *chain) spend() {
	work := 3.5 * float64(c.visited)
	c.visited = 0
	c.task.Spend(work)
}

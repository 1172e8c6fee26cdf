// Package beliefs finds small covers of large models that are like random ones, where moves of a few variables
// lead nowhere.
//
// Belief propagation estimates how likely each variable is to be selected, if a cover's odds fall exponentially
// with its cost (Zhao, Habibulla and Zhou, 2015). Each estimate is fed back as a bias, ever more strongly, until
// all have settled (Braunstein and Zecchina, 2006).
package beliefs

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits clauses with positive costs.
var Engine = engine.Engine{
	Name:    "beliefs",
	Purpose: "Belief propagation, reinforced until it settles, finds small covers of large random-like models.",
	Family:  engine.Heuristic,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	return m.Variables() > 0 && m.Traits().Covering && slices.Min(m.Costs) > 0 && m.Clausal()
}

// link is a variable's place in a row.
type link struct {
	row    int32
	absent float32 // the chance that the variable is not selected, were it not for this row
}

type network struct {
	task   *engine.Task
	starts []int32
	links  []link
	empty  []float64 // by row: the product of its links' chances
	odds   []float64 // by variable, as a logarithm
	needs  []float64 // by link of the variable at hand: the chance that no other variable meets the row
}

func (n *network) of(v int32) []link { return n.links[n.starts[v]:n.starts[v+1]] }

// run settles again and again, each time more slowly, for as long as that can compete with the other engines.
func run(t *engine.Task) {
	const firstSweeps = 50
	const firstSlack = 0.02 // it leaves the race if its cover is this share above the best; later ones must be nearer
	// In turn, the logarithm of the odds against selecting one more variable of a typical cost.
	colds := [...]float64{10, 10, 8, 11}
	n, sweeps := newNetwork(t), firstSweeps
	for round := 0; !t.Proved() && t.Best != nil; round++ {
		chosen := slices.DeleteFunc(slices.Clone(t.Best), func(selected bool) bool { return !selected })
		typical := float64(t.Cost) / float64(max(1, len(chosen)))
		n.settle(colds[round%len(colds)]/typical, sweeps)
		selected := n.cover()
		cost, slack := t.Model.Cost(selected), firstSlack/float64(1+round*round)
		if float64(cost) > float64(t.Cost)*(1+slack) {
			return
		}
		t.Offer(selected, cost)
		sweeps *= 2
	}
}

func newNetwork(t *engine.Task) *network {
	m := t.Model
	t.Memory.Reserve(40*int64(len(m.Rows)) + 16*int64(m.Traits().Terms))
	n := &network{
		task:   t,
		starts: make([]int32, 1, m.Variables()+1),
		empty:  make([]float64, len(m.Rows)),
		odds:   make([]float64, m.Variables()),
	}
	for v := range int32(m.Variables()) {
		if row := &m.Rows[v]; row.Demand(true) < row.Demand(false) {
			n.links = append(n.links, link{row: v})
		}
		for _, use := range m.Columns().Of(v) {
			if m.Rows[use.Row].Demand(false) > 0 {
				n.links = append(n.links, link{row: use.Row})
			}
		}
		n.starts = append(n.starts, int32(len(n.links)))
		t.Spend(float64(20 + 10*len(n.of(v))))
	}
	return n
}

// settle starts from even beliefs, with odds that fall by e for each 1/cold of cost.
func (n *network) settle(cold float64, sweeps int) {
	const start, mostBias = 0.95, 30
	const lastFeedback = 0.35 // the share of a variable's belief that is its bias, in the last sweep
	clear(n.odds)
	for i := range n.links {
		n.links[i].absent = start
	}
	for sweep := range sweeps {
		if sweep%4 == 0 { // rounding errors add up in the products, and one that has underflowed would stay 0
			for row := range n.empty {
				n.empty[row] = 1
			}
			for _, l := range n.links {
				n.empty[l.row] *= float64(l.absent)
			}
		}
		feedback := lastFeedback * float64(sweep) / float64(sweeps-1)
		for v := range int32(len(n.odds)) {
			bias := max(-mostBias, min(mostBias, feedback*n.odds[v]))
			n.update(v, max(-200, bias-cold*float64(n.task.Model.Costs[v])))
		}
	}
}

// update gives a variable new beliefs, from its rows' and from the logarithm of its own odds.
func (n *network) update(v int32, own float64) {
	const tiny, inertia = 1e-7, 0.4
	links, met := n.of(v), 1.0 // the chance that others meet all its rows
	n.needs = slices.Grow(n.needs[:0], len(links))[:len(links)]
	needs, empty := n.needs, n.empty
	for i, l := range links {
		needs[i] = empty[l.row] / float64(l.absent)
		if others := 1 - needs[i]; others > tiny {
			met *= others
		} else {
			met *= tiny
		}
	}
	met += 1e-200
	odds := math.Exp(own) / met
	n.odds[v] = math.Log(odds)
	for i := range links {
		l, without := &links[i], math.Abs(1-needs[i])+tiny
		l.absent = float32(tiny + inertia*float64(l.absent) + (1-inertia-tiny)/(1+odds*without))
		empty[l.row] = needs[i] * float64(l.absent)
	}
	n.task.Spend(float64(40 + 7*len(links)))
}

// cover takes the likely variables, then the likeliest one of each row that is left,
// and drops those that are needless.
func (n *network) cover() []bool {
	m := n.task.Model
	selected, counts := make([]bool, m.Variables()), make([]int32, len(m.Rows))
	change := func(v, by int32) {
		selected[v] = by > 0
		for _, l := range n.of(v) {
			counts[l.row] += by
		}
	}
	order := model.Indices(len(selected))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(n.odds[b], n.odds[a]) })
	for _, v := range order {
		if n.odds[v] > 0 || slices.ContainsFunc(n.of(v), func(l link) bool { return counts[l.row] == 0 }) {
			change(v, 1)
		}
	}
	for _, v := range slices.Backward(order) {
		if selected[v] && !slices.ContainsFunc(n.of(v), func(l link) bool { return counts[l.row] == 1 }) {
			change(v, -1)
		}
	}
	n.task.Spend(float64(300*len(order) + 5*len(n.links)))
	return selected
}

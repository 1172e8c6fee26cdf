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
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/budget"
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

// walk is a solution of the equations. Its variables are classes of twins. One is broken if its value is above their number.
type walk struct {
	*basis
	pool    *pool
	random  *rand.Rand
	classes []twins
	costs   []int64   // by variable and value; 0 where it is broken
	prices  []float32 // the same in mean costs above the variable's least, and its penalty where it is broken

	values  []uint8
	cost    int64
	broken  int
	moves   int64
	resting *word   // is left out of the next sweep, which would take its move back
	moved   []int64 // when each variable last changed
}

const (
	// The temperature at which each annealing starts, in mean costs.
	codewordsHot = 1.3
	// That at which it ends.
	codewordsCold = 0.35
	// The sweeps over the basis in the first annealing.
	codewordsSweeps = 50.0
	// Each is longer by this factor.
	growth = 1.3
	// A word with k times as many entries is proposed in one sweep of k.
	codewordsLight = 60
	// The lightest words seen are proposed too, up to this many for each variable; 0 for none.
	codewordsPool = 2.0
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
	w.pool = newPool(t, len(classes), w.modulus, int(codewordsPool*float64(len(classes))), codewordsLight)
	hot, cold := codewordsHot, codewordsCold
	for sweeps := codewordsSweeps; !t.Proved(); sweeps *= growth {
		for sweep := 0.0; sweep < sweeps && !t.Proved(); sweep++ {
			w.sweep(hot * math.Pow(cold/hot, sweep/sweeps))
			if system.Modulus > 2 {
				w.adjustPenalties()
			}
		}
	}
}

// The least price of a value that no selection has, in mean costs.
const codewordsPenalty = 2.0

// newWalk returns a walk with every value 0, and no words.
func newWalk(t *engine.Task, classes []twins, modulus int) *walk {
	n, mean := len(classes), 0.0
	w := &walk{
		basis: &basis{task: t, modulus: uint8(modulus)}, random: rand.New(rand.NewPCG(t.Seed, 2)), classes: classes,
		costs: budget.Zeroed[int64](t.Memory, n*modulus), values: make([]uint8, n), moved: make([]int64, n),
	}
	t.Memory.Reserve(4 * int64(n*modulus))
	w.prices = make([]float32, n*modulus)
	for v, class := range classes {
		costs := w.costs[v*modulus:][:min(len(class)+1, modulus)]
		for value := range costs {
			_, costs[value] = class.cheapest(value, modulus, t.Model.Costs)
		}
		w.cost, mean = w.cost+costs[0], mean+math.Abs(float64(costs[1]-costs[0]))/float64(n)
	}
	for v, class := range classes {
		costs := w.costs[v*modulus:][:min(len(class)+1, modulus)]
		for value, cost := range costs {
			w.prices[v*modulus+value] = float32(float64(cost-slices.Min(costs)) / max(mean, 1))
		}
		w.penalise(v, float32(codewordsPenalty))
	}
	return w
}

func (w *walk) place(v int32, value uint8) int { return int(v)*int(w.modulus) + int(value) }

func (w *walk) breaks(v int32, value uint8) bool { return int(value) > len(w.classes[v]) }

func (w *walk) set(v int32, value uint8) {
	old := w.values[v]
	w.cost += w.costs[w.place(v, value)] - w.costs[w.place(v, old)]
	w.broken += int(model.Bit(w.breaks(v, value))) - int(model.Bit(w.breaks(v, old)))
	w.values[v], w.moved[v] = value, w.moves
}

func (w *walk) offer() {
	t := w.task
	if w.broken > 0 || w.cost >= t.Cost {
		return
	}
	selected := make([]bool, t.Model.Variables())
	for v, class := range w.classes {
		number, _ := class.cheapest(int(w.values[v]), int(w.modulus), t.Model.Costs)
		for _, twin := range class[:number] {
			selected[twin] = true
		}
	}
	t.Spend(float64(10 * len(selected)))
	t.Offer(selected, w.cost)
}

func (w *walk) penalise(v int, penalty float32) {
	for value := len(w.classes[v]) + 1; value < int(w.modulus); value++ {
		w.prices[v*int(w.modulus)+value] = penalty
	}
}

const (
	// What each sweep adds to it while a variable has such a value.
	penaltyRise = 0.2
	// The share of that which each other sweep takes back.
	penaltyDecay = 0.002
)

// adjustPenalties raises those of the broken variables, and lets the others fall back.
func (w *walk) adjustPenalties() {
	least, rise, decay := float32(codewordsPenalty), float32(penaltyRise), float32(penaltyDecay)
	for v, value := range w.values {
		penalty := w.prices[w.place(int32(v), w.modulus-1)]
		if w.breaks(int32(v), value) {
			w.penalise(v, penalty+rise)
		} else if penalty > least {
			w.penalise(v, least+(penalty-least)*(1-decay))
		}
	}
	w.task.Spend(float64(len(w.values) * (4 + int(w.modulus)/2)))
}

// sweep proposes each word once, of the pool and then of the basis.
func (w *walk) sweep(temperature float64) {
	stuck := !w.sweepPool(temperature)
	light, before := float64(codewordsLight), w.moves
	light = max(light, 2*float64(len(slices.MinFunc(w.words, func(a, b word) int { return len(a.entries) - len(b.entries) }).entries)))
	for i := range w.words {
		word := &w.words[i]
		if weight := float64(len(word.entries)); word == w.resting || weight > light && w.random.Float64()*weight > light {
			continue
		}
		changed := word.stale
		entries, falls := w.entries(word), w.direction(word)
		if changed {
			w.pool.add(entries)
		}
		if w.accepts(entries, falls, temperature) {
			w.move(word, falls)
			w.offer()
		}
	}
	w.task.Spend(float64(30 + 6*len(w.words)))
	w.resting = nil
	if w.moves == before {
		for range min(len(w.words), 1<<bits.TrailingZeros32(w.random.Uint32()|1<<10)) { // k times as many, k times as seldom
			w.thaw(stuck)
		}
	}
}

// sweepPool proposes each light word once. The basis stays as it is.
func (w *walk) sweepPool(temperature float64) (moved bool) {
	for _, word := range w.pool.words {
		falls := w.modulus > 2 && w.random.IntN(2) == 0
		if word == nil || !w.accepts(word, falls, temperature) {
			continue
		}
		w.moves++
		for _, entry := range word {
			w.set(entry.Variable, w.after(entry, falls))
		}
		w.task.Spend(float64(8 * len(word)))
		w.offer()
		moved = true
	}
	return moved
}

// accepts decides by Metropolis's rule whether to add a word, or to take it away.
func (w *walk) accepts(word []linear.Entry, falls bool, temperature float64) bool {
	w.task.Spend(float64(20 + 3*len(word)))
	var rise float32
	for _, entry := range word {
		rise += w.prices[w.place(entry.Variable, w.after(entry, falls))] - w.prices[w.place(entry.Variable, w.values[entry.Variable])]
	}
	return rise <= 0 || float64(rise) < 15*temperature && float64(rise) < w.random.ExpFloat64()*temperature
}

// direction chooses whether to take a word away or to add it, so that its own variable does not break.
func (w *walk) direction(word *word) (falls bool) {
	own := w.values[word.own]
	return int(own) == len(w.classes[word.own]) || w.modulus > 2 && (own > 0 || !w.breaks(word.own, w.modulus-1)) && w.random.IntN(2) == 0
}

// thaw is for a sweep in which the basis made no move, as where all its words are heavy. It gives a word another variable
// of its own. If the pool is stuck too, it moves at any price where that variable has a dear value, and at times where not.
func (w *walk) thaw(stuck bool) {
	const movesOneIn = 16
	word := &w.words[w.random.IntN(len(w.words))]
	entries := w.entries(word)
	entry := entries[w.random.IntN(len(entries))]
	value := w.values[entry.Variable]
	if w.mayOwn(entry, value) {
		w.exchange(word, entry.Variable)
	}
	if stuck && (w.prices[w.place(entry.Variable, value)] > 0 || w.random.IntN(movesOneIn) == 0) {
		w.move(word, w.direction(word))
		w.offer()
		w.resting = word
	}
}

func (w *walk) mayOwn(entry linear.Entry, value uint8) bool {
	return !w.breaks(entry.Variable, value) && (entry.Coefficient == 1 || entry.Coefficient == w.modulus-1)
}

// after returns a variable's value once an entry is added, or taken away.
func (w *walk) after(entry linear.Entry, falls bool) uint8 {
	return shifted(w.values[entry.Variable], entry.Coefficient, w.modulus, falls)
}

func shifted(value, step, modulus uint8, falls bool) uint8 {
	if falls {
		step = modulus - step
	}
	sum := uint(value) + uint(step)
	return uint8(min(sum, sum-uint(modulus)))
}

// move adds a word. Its own variable is then the one that had rested longest, of those that now have their cheapest value.
func (w *walk) move(word *word, falls bool) {
	w.moves++
	next, oldest := word.own, math.Inf(1)
	for _, entry := range word.entries {
		v, value := entry.Variable, w.after(entry, falls)
		age := float64(w.moved[v]) + w.random.Float64()
		if w.prices[w.place(v, value)] > 0 {
			age += float64(2 * w.moves)
		}
		if age < oldest && w.mayOwn(entry, value) {
			next, oldest = v, age
		}
		w.set(v, value)
	}
	w.task.Spend(float64(15 * len(word.entries)))
	if next != word.own {
		w.exchange(word, next)
	}
}

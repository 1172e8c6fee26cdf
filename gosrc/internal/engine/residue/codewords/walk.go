package codewords

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// walk is a solution of the equations. Its variables are classes of
// twins. One is broken if its value is above their number.
type walk struct {
	*basis
	random  *rand.Rand
	classes []twins
	costs   []int64   // by variable and value; 0 where it is broken
	prices  []float32 // the same in mean costs above the variable's least, and its penalty where it is broken

	values []uint8
	cost   int64
	broken int
	clock  int64   // counts the moves
	moved  []int64 // when each variable last changed
}

// A broken variable's penalty, in mean costs.
const (
	leastPenalty = 2.0
	penaltyRise  = 0.2   // in each sweep that ends with the variable broken
	penaltyDecay = 0.002 // the share of all its rises that any other sweep takes back
)

// newWalk returns a walk with every value 0, and no words.
func newWalk(t *engine.Task, classes []twins, modulus int) *walk {
	n := len(classes)
	w := &walk{
		basis:   &basis{task: t, modulus: uint8(modulus)},
		random:  rand.New(rand.NewPCG(t.Seed, 2)),
		classes: classes,
		costs:   budget.Zeroed[int64](t.Memory, n*modulus),
		values:  make([]uint8, n),
		moved:   make([]int64, n),
	}
	t.Memory.Reserve(4 * int64(n*modulus))
	w.prices = make([]float32, n*modulus)
	unbroken := func(v int) []int64 { return w.costs[v*modulus:][:min(len(classes[v])+1, modulus)] }
	mean := 0.0
	for v, class := range classes {
		costs := unbroken(v)
		for value := range costs {
			_, costs[value] = class.cheapest(value, modulus, t.Model.Costs)
		}
		w.cost += costs[0]
		mean += math.Abs(float64(costs[1]-costs[0])) / float64(n)
	}
	for v := range classes {
		least := slices.Min(unbroken(v))
		for value, cost := range unbroken(v) {
			w.prices[v*modulus+value] = float32(float64(cost-least) / max(mean, 1))
		}
		w.penalise(v, leastPenalty)
	}
	return w
}

func (w *walk) place(v int32, value uint8) int { return int(v)*int(w.modulus) + int(value) }

func (w *walk) price(v int32, value uint8) float32 { return w.prices[w.place(v, value)] }

func (w *walk) breaks(v int32, value uint8) bool { return int(value) > len(w.classes[v]) }

func (w *walk) set(v int32, value uint8) {
	old := w.values[v]
	w.cost += w.costs[w.place(v, value)] - w.costs[w.place(v, old)]
	w.broken += int(model.Bit(w.breaks(v, value))) - int(model.Bit(w.breaks(v, old)))
	w.values[v], w.moved[v] = value, w.clock
}

// offer passes the values on, if they are a selection that beats the record.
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

// penalise sets the price of all the values that break a variable.
func (w *walk) penalise(v int, penalty float32) {
	for value := len(w.classes[v]) + 1; value < int(w.modulus); value++ {
		w.prices[v*int(w.modulus)+value] = penalty
	}
}

// adjustPenalties raises those of the broken variables, and lets the others fall back.
func (w *walk) adjustPenalties() {
	for v, value := range w.values {
		penalty := w.price(int32(v), w.modulus-1)
		if w.breaks(int32(v), value) {
			w.penalise(v, penalty+penaltyRise)
		} else if penalty > leastPenalty {
			w.penalise(v, leastPenalty+(penalty-leastPenalty)*(1-penaltyDecay))
		}
	}
	w.task.Spend(float64(len(w.values) * (4 + int(w.modulus)/2)))
}

// rise returns the change in price from adding a word, or from taking it away.
func (w *walk) rise(word []linear.Entry, falls bool) float64 {
	var rise float32
	for _, entry := range word {
		v := entry.Variable
		rise += w.price(v, w.after(entry, falls)) - w.price(v, w.values[v])
	}
	return float64(rise)
}

// direction chooses whether to take a word away or to add it, so that its own variable does not break.
func (w *walk) direction(word *word) (falls bool) {
	own := w.values[word.own]
	if int(own) == len(w.classes[word.own]) {
		return true
	}
	mayFall := own > 0 || !w.breaks(word.own, w.modulus-1)
	return w.modulus > 2 && mayFall && w.random.IntN(2) == 0
}

// mayOwn reports whether an entry's variable, at this value, can become its word's own.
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
	return uint8(min(sum, sum-uint(modulus))) // the difference wraps round if the sum is below the modulus
}

// move adds a word, or takes it away. Its own variable is then the one
// that had rested longest, of those that now have their cheapest value.
func (w *walk) move(word *word, falls bool) {
	w.clock++
	next, oldest := word.own, math.Inf(1)
	for _, entry := range word.entries {
		v, value := entry.Variable, w.after(entry, falls)
		age := float64(w.moved[v]) + w.random.Float64()
		if w.price(v, value) > 0 {
			age += float64(2 * w.clock)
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

// Package prange seeks a light codeword in random information sets.
//
// A light word has few columns in most information sets, and those few determine it (Prange, 1962). So the search
// tries each free column and some pairs of them (Lee and Brickell, 1988), and then exchanges one column of the set
// (Canteaut and Chabaud, 1998).
package prange

import (
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
)

// Engine improves its task's solution until that is proved.
var Engine = engine.Engine{
	Name:    "prange",
	Purpose: "Random information sets give light codewords, for an upper bound on a distance.",
	Family:  engine.Heuristic,
	Takes:   func(m *model.Model) bool { return m.Traits().Nonzero && tanner.Takes(m) },
	Bid:     engine.Unplanned(run),
}

type walk struct {
	*tanner.Graph
	*tanner.Systematic
	task     *engine.Task
	random   *rand.Rand
	cheapest int64
	most     int // no word with more columns beats the record
	word     []int32
	tail     gf2.Vector
}

func run(t *engine.Task) {
	g := tanner.New(t.Model, t.Memory)
	w := &walk{Graph: g, task: t, random: rand.New(rand.NewPCG(t.Seed, 27)), tail: gf2.NewVector(len(g.Checks), nil)}
	w.cheapest, _ = g.Cheapest()
	order := model.Indices(len(g.Columns))
	w.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	w.Systematic = g.Systematic(order, t.Memory, t.Spend)
	w.trySingles()
	if t.Cost == model.Unsolved { // no word of a basis is nontrivial, and so no sum of them is
		t.Prove()
	}
	for !t.Proved() && len(w.Free) > 0 {
		place := w.random.IntN(len(w.Free))
		w.exchange(place)
		w.trySingles()
		w.tryPairs(int32(place))
	}
}

// exchange takes a free column out of the set, for a random one of its word.
func (w *walk) exchange(place int) {
	w.word = slices.AppendSeq(w.word[:0], w.Tails[place].Ones())
	if len(w.word) > 0 {
		w.task.Spend(w.Exchange(place, w.word[w.random.IntN(len(w.word))]))
	}
}

func (w *walk) trySingles() {
	w.task.Spend(float64(len(w.Free) * (2 + len(w.tail))))
	w.follow()
	for place, tail := range w.Tails {
		if tail.Weight() < w.most {
			w.try(int32(place))
		}
	}
}

func (w *walk) tryPairs(first int32) {
	w.task.Spend(float64(len(w.Free) * (2 + len(w.tail))))
	for place, tail := range w.Tails {
		if tail.Distance(w.Tails[first])+2 <= w.most && int32(place) != first {
			w.try(first, int32(place))
		}
	}
}

// follow takes note of the record.
func (w *walk) follow() {
	w.most = len(w.Columns)
	if w.cheapest > 0 {
		w.most = int(min(int64(w.most), (w.task.Cost-1)/w.cheapest))
	}
}

func (w *walk) try(places ...int32) {
	w.word = w.Word(places, w.word, w.tail)
	w.task.Spend(float64(40 + 20*len(w.word)))
	if cost := w.Cost(w.word); cost < w.task.Cost && w.Nontrivial(w.word) {
		w.task.Offer(w.Selection(w.word), cost)
		w.follow()
	}
}

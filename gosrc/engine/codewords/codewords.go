// Package codewords is local search for models mod 2, where flipping one variable
// never leads from a solution to a solution.
//
// It starts from elimination's solution and adds solutions of the homogeneous
// system, as in decoding by information sets (Canteaut and Chabaud, 1998): the
// basis keeps changing, one pivot at a time, so that its vectors stay sparse and new.
package codewords

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/simd"
	"resdom/gosrc/linear"
	"resdom/gosrc/model"
)

// vector has a bit for each variable, padded to whole words.
type vector []uint8

func (x vector) has(v int) bool { return x[v/8]>>(v%8)&1 != 0 }

func (x vector) word(i int) uint64 { return binary.LittleEndian.Uint64(x[8*i:]) }

func (x vector) set(values []uint8) {
	for v, value := range values {
		x[v/8] |= value << (v % 8)
	}
}

// walk is a solution, and a basis of the differences between solutions.
type walk struct {
	costs   []int64
	task    *engine.Task
	random  *rand.Rand
	basis   []vector
	current vector
	cost    int64
}

// Engine improves its task's solution until that is proved.
var Engine = engine.Engine{
	Name:    "codewords",
	Purpose: "Local search mod 2 adds solutions of the homogeneous system.",
	Bid:     engine.Search(false, func(m *model.Model) bool { return m.Traits().Residue && m.Traits().Modulus == 2 }, run),
}

func run(t *engine.Task) {
	m, resources := t.Model, linear.Resources{Memory: t.Memory, Threads: 1}
	analysis := linear.NewSystem(m, resources).Analyse(resources)
	if !analysis.Feasible {
		t.Prove()
		return
	}
	bytes := (m.Variables() + 63) / 64 * 8
	w := &walk{costs: m.Costs, task: t, random: rand.New(rand.NewPCG(t.Seed, 2)), current: make(vector, bytes)}
	w.current.set(analysis.Origin)
	w.cost = w.change(make(vector, bytes), w.current)
	w.offer()
	if analysis.Nullity == 0 {
		t.Prove() // it is the only solution
		return
	}
	cells := budget.Zeroed[uint8](t.Memory, bytes*analysis.Nullity)
	for i := range analysis.Nullity {
		// Member 2^i is the origin plus the i-th vector of the kernel's basis.
		difference := vector(cells[i*bytes:][:bytes])
		difference.set(analysis.Member(new(big.Int).SetBit(new(big.Int), i, 1)))
		simd.Xor(difference, w.current)
		w.basis = append(w.basis, difference)
		t.Spend(float64(10 * (len(m.Rows) + m.Traits().Terms)))
	}
	for !t.Proved() {
		w.step()
	}
}

// change returns what adding a difference does to the cost of x.
func (w *walk) change(x, difference vector) (change int64) {
	visited := len(x) / 8
	for i := range len(x) / 8 {
		have := x.word(i)
		for flips := difference.word(i); flips != 0; flips &= flips - 1 {
			at := bits.TrailingZeros64(flips)
			change += w.costs[64*i+at] * (1 - 2*int64(have>>at&1))
			visited++
		}
	}
	w.task.Spend(float64(10 + 2*visited))
	return change
}

func (w *walk) add(difference vector, change int64) {
	simd.Xor(w.current, difference)
	w.cost += change
}

func (w *walk) offer() {
	if w.cost < w.task.Cost {
		selected := make([]bool, len(w.costs))
		for v := range selected {
			selected[v] = w.current.has(v)
		}
		w.task.Offer(selected, w.cost)
	}
}

// step makes a random variable of one basis vector its pivot. It sometimes gives
// that variable its cheaper value whatever the rest costs, to leave a local
// optimum, and then takes every vector that the pivot changed if it helps.
func (w *walk) step() {
	chosen := w.basis[w.random.IntN(len(w.basis))]
	at := w.random.IntN(len(chosen) / 8)
	for chosen.word(at) == 0 {
		at = (at + 1) % (len(chosen) / 8)
	}
	turn := w.random.IntN(64)
	v := 64*at + (turn+bits.TrailingZeros64(bits.RotateLeft64(chosen.word(at), -turn)))%64
	change := w.change(w.current, chosen)
	if change <= 0 || w.current.has(v) == (w.costs[v] > 0) && w.random.IntN(1+len(w.basis)/16) == 0 {
		w.add(chosen, change)
	}
	for _, other := range w.basis {
		if &other[0] != &chosen[0] && other.has(v) {
			simd.Xor(other, chosen)
			if change := w.change(w.current, other); change < 0 {
				w.add(other, change)
			}
		}
	}
	w.task.Spend(float64(2 * len(w.basis)))
	w.offer()
}

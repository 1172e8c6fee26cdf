// Package halves prices every solution of a system mod 2, with a proof that takes one short step for each.
//
// The free variables are cut into two halves, and a way of a half is a value for each of its variables. Each other
// variable is a sum over the first half plus one over the second, which gets a variable of the proof. For each way of
// the first half, the cost is linear in those variables, and one constraint says so. For each way of the second,
// another gives them their values. Any two such constraints contradict each other.
package halves

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Engine suits a part whose rows are its solved equations.
var Engine = engine.Engine{
	Name: "halves",
	Purpose: "For a proof: prices each solution of a residue part mod 2, from the " +
		"two halves of its free variables.",
	Family:       engine.Algebra,
	Complete:     true,
	WritesProofs: true,
	Takes:        func(m *model.Model) bool { return m.Systematic && m.Traits().Modulus == 2 },
	Bid:          bid,
}

func bid(t *engine.Task) (engine.Bid, bool) {
	m := t.Model
	dimension := m.Variables() - len(m.Checks)
	forWays := math.Ldexp(2*variableWork*float64(m.Variables()), (dimension+1)/2)
	work := math.Ldexp(solutionWork, dimension) + forWays
	return engine.Bid{Work: work, Run: func() {
		t.Foresee(work)
		newCode(t).run()
	}}, true
}

// The work of a step of the proof, with its text.
const (
	solutionWork = 250 // about one solution
	variableWork = 300 // about one variable, under one way of a half
)

// code is the solutions: each variable is its target plus the free variables of two masks.
type code struct {
	*engine.Task
	free      [2][]int32
	variables []variable
}

type variable struct {
	masks  [2]uint
	target bool
	row    int // of its equation, or -1 if it is free

	// For the proof: a literal for the sum over the second half. The equation from gives that literal,
	// and onward gives the variable from it.
	sum          model.Lit
	from, onward [2]proof.ID
}

func odd(bitSet uint) bool { return bits.OnesCount(bitSet)%2 == 1 }

func newCode(t *engine.Task) *code {
	m := t.Model
	t.Memory.Reserve(100 * int64(m.Variables()))
	c := &code{Task: t, variables: slices.Repeat([]variable{{row: -1}}, m.Variables())}
	for i, check := range m.Checks {
		pivot := check.Terms[0].Variable()
		c.variables[pivot] = variable{row: m.Variables() + i, target: check.Allowed[0].Residue(2) == 1}
	}
	free := slices.DeleteFunc(model.Indices(m.Variables()), func(v int32) bool { return c.variables[v].row >= 0 })
	c.free = [2][]int32{free[:len(free)/2], free[len(free)/2:]}
	for half, list := range c.free {
		for place, v := range list {
			c.variables[v].masks[half] = 1 << place
		}
	}
	for _, check := range m.Checks {
		pivot := &c.variables[check.Terms[0].Variable()]
		for _, term := range check.Terms[1:] {
			masks := c.variables[term.Variable()].masks
			pivot.masks = [2]uint{pivot.masks[0] | masks[0], pivot.masks[1] | masks[1]}
		}
	}
	return c
}

// value returns a variable's value, given those of the two halves.
func (x *variable) value(first, second uint) bool {
	return x.target != odd(x.masks[0]&first) != odd(x.masks[1]&second)
}

func (c *code) run() {
	const wayBytes = 400 // for each way of the larger half: its gain, and what the writer keeps
	c.Memory.Reserve(wayBytes << len(c.free[1]))
	var w *writer
	if c.Proof != nil {
		w = newWriter(c)
	}
	gains := make([]int64, 1<<len(c.free[1]))
	for first := range uint(1) << len(c.free[0]) {
		c.offerBest(first, gains)
		if w != nil {
			w.refute(first)
		}
	}
	if w != nil {
		w.conclude()
	}
	c.Prove()
}

// offerBest prices all values of the second half by a Walsh–Hadamard transform.
func (c *code) offerBest(first uint, gains []int64) {
	clear(gains) // what the unselected variables cost, less what the selected ones do
	for v, cost := range c.Model.Costs {
		x := &c.variables[v]
		gains[x.masks[1]] += cost * (1 - 2*int64(model.Bit(x.value(first, 0))))
	}
	hadamard(gains)
	second := uint(slices.Index(gains, slices.Max(gains)))
	selected := make([]bool, len(c.variables))
	for v := range selected {
		selected[v] = c.variables[v].value(first, second)
	}
	c.Offer(selected, c.Model.Cost(selected))
	c.Spend(float64(30*len(gains) + 50*len(selected)))
}

// hadamard replaces each gain by the sum of all, negated where their indices share an odd number of bits.
func hadamard(gains []int64) {
	for step := 1; step < len(gains); step *= 2 {
		for i := range gains {
			if i&step == 0 {
				gains[i], gains[i+step] = gains[i]+gains[i+step], gains[i]-gains[i+step]
			}
		}
	}
}

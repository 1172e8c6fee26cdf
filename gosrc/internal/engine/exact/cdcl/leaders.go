package cdcl

import (
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Read a selection as a binary number, with the first variable as its highest digit. Among the images of a solution,
// the greatest is no less than its image under any symmetry. So clauses may ask for that (Crawford, Ginsberg, Luks and
// Roy, 1996). All that has been learnt before still holds.

// conflictsBeforeSymmetry is also the conflicts between two looks at whether it is time.
const conflictsBeforeSymmetry = 1000

// seekSymmetry breaks the model's symmetry once the search has had far more work than that takes. It returns the
// conflicts after which to call it again.
func (o *optimiser) seekSymmetry() (conflicts int64) {
	const leastEach, share = 1e4, 0.2 // work for each unit of extent; of the work so far
	t := o.task
	if o.symmetrySought || t.Proof != nil || !t.Params.On(params.CDCLLeaders) {
		return math.MaxInt64
	}
	if o.conflicts < conflictsBeforeSymmetry || t.Spent < leastEach*t.Model.Extent() {
		return conflictsBeforeSymmetry
	}
	o.symmetrySought = true
	if order, _ := symmetry.Worthwhile(t.Model, share*t.Spent, t.Memory, t.Spend); order > 0 {
		o.breakSymmetry(symmetry.Find(t.Model, share*t.Spent, t.Memory, t.Spend).Generators)
	}
	return math.MaxInt64
}

// breakSymmetry adds the clauses for some generators, and for a symmetry that brings each variable to the front.
func (o *optimiser) breakSymmetry(generators [][]int32) {
	const mostCarriers = 500
	o.witness = nil // it need not be the greatest
	for _, generator := range generators {
		o.demandLeader(generator)
	}
	carriers := 0
	for carrier := range symmetry.Carriers(0, generators) {
		o.demandLeader(carrier)
		carriers++
		if carriers == mostCarriers {
			break
		}
	}
	o.makeRoomForWeights()
}

// demandLeader asks that a selection be no less than its image, as far as the first digits tell.
func (o *optimiser) demandLeader(permutation []int32) {
	const mostDigits = 50
	var unless []model.Lit // an earlier digit is greater than its image
	digits := 0
	for v, image := range permutation {
		if image == int32(v) || digits == mostDigits {
			continue
		}
		digits++
		own, other, level := model.Is(int32(v), true), model.Is(image, true), o.newLiteral()
		o.add(append(slices.Clip(unless), own, other.Not())...)
		o.add(append(slices.Clip(unless), own, level)...)
		o.add(append(slices.Clip(unless), other.Not(), level)...)
		unless = []model.Lit{level.Not()}
	}
	o.steps += len(permutation)
	o.spend()
}

package cdcl

import (
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// optimiser rewrites the cost, core by core, as a lower bound plus the weights of the soft literals that fail.
type optimiser struct {
	*sat
	lower    int64
	weights  []int64             // by literal: what it costs if it is false
	listed   []model.Lit         // includes every literal that has weight
	isListed []bool              // by literal
	bounds   map[model.Lit]bound // what the soft literals of totalizers say
	delayed  []bound             // those that have no literal yet

	symmetrySought bool
	briefConflicts int64
}

// bound asks that a totalizer's count be at most k. Each further unit costs the weight.
type bound struct {
	sum    *totalizer
	k      int
	weight int64
}

// brief is the effort of a call that wants only a core, and so gives up when a solution
// seems near. It is more patient once the model has shown itself hard.
func (o *optimiser) brief() effort {
	return effort{conflicts: o.briefConflicts, decisions: 100 + int(min(o.conflicts/8, 1<<20))}
}

// run finds cores among the heavy soft literals first (stratification: Ansótegui et al., 2012). New
// ones wait until the old ones have a solution, which keeps cores small (Berg and Järvisalo, 2017).
func (o *optimiser) run() {
	o.pay(0)
	o.mergeExclusive()
	threshold := o.heaviestBelow(math.MaxInt64) / 2
	var assumptions []model.Lit
	for !o.task.Proved() {
		conflicts := o.seekSymmetry()
		assumptions = o.stratum(assumptions[:0], threshold)
		switch result, core := o.solve(assumptions, effort{conflicts: conflicts, decisions: math.MaxInt}); {
		case o.refuted:
			o.task.Prove()
		case result == contradicted:
			o.relax(o.minimise(core))
		case result == satisfied:
			o.offer()
			if len(o.delayed) == 0 {
				threshold = o.heaviestBelow(threshold) / 2
			}
			for _, b := range o.delayed {
				o.activate(b)
			}
			o.delayed = o.delayed[:0]
		}
	}
}

// offer hands the solver's complete assignment to the task.
func (o *optimiser) offer() {
	selected := make([]bool, o.task.Model.Variables())
	for v := range selected {
		selected[v] = o.trail.Selected(int32(v))
	}
	o.steps += len(selected)
	o.task.Offer(selected, o.task.Model.Cost(selected))
}

// makeRoomForWeights must follow the making of new variables.
func (o *optimiser) makeRoomForWeights() {
	more := len(o.watches) - len(o.weights)
	o.weights = append(o.weights, make([]int64, more)...)
	o.isListed = append(o.isListed, make([]bool, more)...)
}

func (o *optimiser) addSoft(l model.Lit, weight int64) {
	o.makeRoomForWeights()
	o.weights[l] += weight
	if !o.isListed[l] {
		o.isListed[l] = true
		o.listed = append(o.listed, l)
	}
}

// pay raises the lower bound. That holds only for solutions that beat the record,
// and stops at MaxTotalWeight+1, which no solution reaches.
func (o *optimiser) pay(amount int64) {
	o.lower = min(o.lower, instance.MaxTotalWeight+1-amount) + amount
	o.refuted = o.refuted || o.lower > instance.MaxTotalWeight
	o.task.Raise(o.lower)
}

// stratum appends the soft literals of at least this weight. Those that must hold
// if the record is to be beaten become facts (hardening).
func (o *optimiser) stratum(list []model.Lit, threshold int64) []model.Lit {
	o.steps += len(o.listed)
	kept := o.listed[:0]
	var hard []model.Lit
	for _, l := range o.listed {
		switch weight := o.weights[l]; {
		case weight == 0:
			o.isListed[l] = false
		case o.task.Cost != model.Unsolved && o.lower >= o.task.Cost-weight:
			hard = append(hard, l)
			o.weights[l], o.isListed[l] = 0, false
		case weight < threshold:
			kept = append(kept, l)
		default:
			kept = append(kept, l)
			list = append(list, l)
		}
	}
	o.listed = kept
	o.proveHard(hard)
	for _, l := range hard {
		o.add(l)
	}
	return list
}

func (o *optimiser) heaviestBelow(limit int64) (heaviest int64) {
	for _, l := range o.listed {
		if weight := o.weights[l]; weight < limit {
			heaviest = max(heaviest, weight)
		}
	}
	return heaviest
}

// minimise drops the literals that a core is soon seen not to need.
func (o *optimiser) minimise(core []model.Lit) []model.Lit {
	slices.Sort(core)
	for i := len(core) - 1; i >= 0 && len(core) > 1 && !o.refuted; i-- {
		result, smaller := o.solve(slices.Delete(slices.Clone(core), i, i+1), o.brief())
		if result == contradicted && !o.refuted {
			slices.Sort(smaller)
			i, _ = slices.BinarySearch(smaller, core[i])
			core = smaller
		}
	}
	return core
}

// discount takes the least weight of some soft literals off them all, and returns it.
func (o *optimiser) discount(literals []model.Lit) int64 {
	least := int64(math.MaxInt64)
	for _, l := range literals {
		least = min(least, o.weights[l])
	}
	for _, l := range literals {
		o.weights[l] -= least
	}
	return least
}

// relax pays for one failure in a core, and asks for no second one.
func (o *optimiser) relax(core []model.Lit) {
	weight := o.discount(core)
	failures := make([]model.Lit, len(core))
	for i, l := range core {
		failures[i] = l.Not()
		if b, counts := o.bounds[l]; counts {
			o.delayed = append(o.delayed, bound{sum: b.sum, k: b.k + 1, weight: weight})
		}
	}
	sum := newTotalizer(failures)
	if o.proof != nil {
		sum.failures = []proof.ID{o.derive(failures...)}
		o.proof.Enter(sum.failures[0], weight)
	}
	o.add(failures...)
	o.pay(weight)
	o.delayed = append(o.delayed, bound{sum: sum, k: 1, weight: weight})
}

// activate gives a delayed bound its literal, after paying for the counts that are
// soon seen to be out of reach (core exhaustion, as in RC2).
func (o *optimiser) activate(b bound) {
	for ; b.k < len(b.sum.inputs); b.k++ {
		b.sum.extend(o.sat, b.k)
		o.enter(b.sum, b.k, b.weight)
		atMost := b.sum.above[b.k].Not()
		result, _ := o.solve([]model.Lit{atMost}, o.brief())
		if result != contradicted {
			o.addSoft(atMost, b.weight)
			o.bounds[atMost] = b
			return
		}
		o.add(atMost.Not())
		o.pay(b.weight)
	}
}

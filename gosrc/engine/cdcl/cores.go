package cdcl

import (
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// optimiser rewrites the cost, core by core, as a lower bound plus the weights of the soft literals that fail.
type optimiser struct {
	*sat
	lower   int64
	softs   []soft      // by literal
	listed  []model.Lit // includes every literal that has weight
	delayed []soft      // bounds on counts that have no literal yet

	briefConflicts int64
}

// soft is what a literal costs if it is false. If it says that a totalizer's count is at most k,
// each further unit of the count costs as much again.
type soft struct {
	weight int64
	listed bool
	sum    *totalizer
	k      int
}

// brief is the effort of a call that wants only a core, and so gives up when a solution
// seems near. It is more patient once the model has shown itself hard.
func (o *optimiser) brief() effort {
	return effort{conflicts: o.briefConflicts, decisions: 100 + int(min(o.conflicts/8, 1<<20))}
}

// run finds cores among the heavy soft literals first (stratification: Ansótegui et al., 2012). New
// ones wait until the old ones have a solution, which keeps cores small (Berg and Järvisalo, 2017).
func (o *optimiser) run() {
	o.briefConflicts = int64(o.task.Params.Int(params.CDCLBrief))
	o.pay(0)
	o.mergeExclusive()
	threshold := o.heaviestBelow(math.MaxInt64) / 2
	var assumptions []model.Lit
	for !o.task.Proved() {
		assumptions = o.stratum(assumptions[:0], threshold)
		switch result, core := o.solve(assumptions, effort{conflicts: math.MaxInt64, decisions: math.MaxInt}); {
		case o.refuted:
			o.task.Prove()
		case result == contradicted:
			o.relax(o.minimise(core))
		case result == satisfied:
			o.offer()
			if len(o.delayed) == 0 {
				threshold = o.heaviestBelow(threshold) / 2
			}
			for _, bound := range o.delayed {
				o.activate(bound)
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

func (o *optimiser) addSoft(l model.Lit, weight int64) {
	o.softs = append(o.softs, make([]soft, len(o.watches)-len(o.softs))...)
	o.softs[l].weight += weight
	if !o.softs[l].listed {
		o.softs[l].listed, o.listed = true, append(o.listed, l)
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
	o.listed = slices.DeleteFunc(o.listed, func(l model.Lit) bool {
		s := &o.softs[l]
		if s.weight > 0 && o.task.Cost != model.Unsolved && o.lower >= o.task.Cost-s.weight {
			o.add(l)
			s.weight = 0
		}
		s.listed = s.weight > 0
		if s.listed && s.weight >= threshold {
			list = append(list, l)
		}
		return !s.listed
	})
	return list
}

func (o *optimiser) heaviestBelow(limit int64) (heaviest int64) {
	for _, l := range o.listed {
		if weight := o.softs[l].weight; weight < limit {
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
		least = min(least, o.softs[l].weight)
	}
	for _, l := range literals {
		o.softs[l].weight -= least
	}
	return least
}

// relax pays for one failure in a core, and asks for no second one.
func (o *optimiser) relax(core []model.Lit) {
	weight := o.discount(core)
	failures := make([]model.Lit, len(core))
	for i, l := range core {
		failures[i] = l.Not()
		if s := o.softs[l]; s.sum != nil {
			o.delayed = append(o.delayed, soft{weight: weight, sum: s.sum, k: s.k + 1})
		}
	}
	o.add(failures...)
	o.pay(weight)
	o.delayed = append(o.delayed, soft{weight: weight, sum: newTotalizer(core), k: 1})
}

// activate gives a delayed bound its literal, after paying for the counts that are
// soon seen to be out of reach (core exhaustion, as in RC2).
func (o *optimiser) activate(bound soft) {
	for k := bound.k; k < bound.sum.inputs; k++ {
		bound.sum.extend(o.sat, k)
		atMost := bound.sum.above[k].Not()
		result, _ := o.solve([]model.Lit{atMost}, o.brief())
		if result != contradicted {
			o.addSoft(atMost, bound.weight)
			o.softs[atMost].sum, o.softs[atMost].k = bound.sum, k
			return
		}
		o.add(atMost.Not())
		o.pay(bound.weight)
	}
}

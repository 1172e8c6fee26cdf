package weights

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/solve"
)

// leastBits is how much of each cost must outlast the rounding, for a solution within the tolerance to be
// taken at once. Otherwise one huge weight in the answer would excuse any choice among the light vertices.
const leastBits = 10

// partsOfTolerance is the weight of an answer in parts of the gap that Tolerant allows.
var partsOfTolerance = big.NewInt(1e12)

var (
	errLost       = errors.New("internal error: fixing vertices by their weights has left no solution")
	errUnfinished = errors.New("internal error: a run that was not stopped has no proof")
)

// refiner closes in on the optimum under wide weights. It minimises costs: those of the items
// that a solution takes, by selecting a vertex or by paying its penalty. Its methods unwind through
// package budget when a run fails or is stopped.
type refiner struct {
	options solve.Options
	memory  *budget.Budget

	in     *instance.Instance // the conditions, with the fixings so far; no optimal solution breaks those
	costs  []big.Int          // by item; 0 once it is fixed
	offset *big.Int           // the cost of the fixed items that are taken

	result solve.Result // of the first run, but with the best solution and the total time
	taken  []bool       // the items of that solution, or nil
	cost   *big.Int     // its cost
	bound  *big.Int     // no solution costs less
	runs   int
}

func newRefiner(w *Instance, options solve.Options, memory *budget.Budget) *refiner {
	n := w.Scaled.Graph.Order()
	r := &refiner{
		options: options, memory: memory,
		in: withItems(w.Scaled, nil), costs: slices.Clone(w.wide), offset: new(big.Int), bound: new(big.Int),
	}
	r.result = solve.Result{Status: solve.Unknown, Stats: solve.NewStats()}
	r.in.Choices = make([]instance.Choices, n)
	copy(r.in.Choices, w.Scaled.Choices)
	for v, choice := range r.in.Choices {
		if w.Scaled.Objective == instance.Max {
			r.costs[v] = *new(big.Int).Neg(&r.costs[v])
		}
		if choice != instance.Free {
			r.fixItem(v, choice == instance.Include)
		}
		if r.costs[v].Sign() < 0 {
			r.bound.Add(r.bound, &r.costs[v])
		}
	}
	r.bound.Add(r.bound, r.offset)
	return r
}

// fixItem keeps only the solutions that take an item, or only those that do not, and drops its cost.
// A penalty cannot be forced. It is charged to all instead, which only overstates what is not optimal.
func (r *refiner) fixItem(item int, taken bool) {
	n := r.in.Graph.Order()
	switch {
	case item < n && taken:
		r.in.Choices[item] |= instance.Include
	case item < n:
		r.in.Choices[item] |= instance.Exclude
	case !taken:
		r.in.Penalties[item-n] = instance.NoPenalty
	}
	if taken {
		r.offset.Add(r.offset, &r.costs[item])
	}
	r.costs[item] = big.Int{}
}

// scale rounds against the best solution: what it takes up, and all else down. Then no other solution
// can gain more on it than it seems to, and if it stays the best there is no gap at all.
func (r *refiner) scale(costs []big.Int) *scale { return newScale(costs, r.taken, r.memory) }

// priced returns the instance with some integers for costs.
func (r *refiner) priced(costs []int64) *instance.Instance {
	if r.in.Objective == instance.Max {
		costs = slices.Clone(costs)
		for v := range r.in.Graph.Order() {
			costs[v] = -costs[v]
		}
	}
	return withItems(r.in, costs)
}

// run solves with some integers for costs. It returns the items of its solution, if any, and a bound on their sum.
func (r *refiner) run(costs []int64, progress *solve.Progress) (result solve.Result, taken []bool, bound int64) {
	options := r.options
	options.Progress = progress
	r.options.Start = nil // which later runs may have fixed away
	r.runs++
	result = budget.Must(solve.Solve(r.memory.Context(), r.priced(costs), options))
	if result.Status == solve.Infeasible && r.taken != nil {
		budget.Abort(errLost)
	}
	if result.Status.Solved() {
		taken = r.items(result)
	}
	return result, taken, sign(r.in.Objective) * result.Bound
}

// sign turns a weight into a cost, and back.
func sign(objective instance.Objective) int64 {
	if objective == instance.Max {
		return -1
	}
	return 1
}

// prove is run for a step that is of no use unless it is finished.
func (r *refiner) prove(costs []int64) (result solve.Result, taken []bool, least int64) {
	result, taken, least = r.run(costs, nil)
	if result.Status != solve.Optimal {
		budget.Abort(cmp.Or(result.Stopped, errUnfinished))
	}
	return result, taken, least
}

// improve solves under a scale of the costs. It returns false if there is no solution, or one within the gap.
func (r *refiner) improve(s *scale) (goOn bool) {
	start := r.options.Start
	result, taken, scaledBound := r.run(s.values, r.options.Progress)
	if r.runs == 1 {
		r.result = result
	}
	if result.Status == solve.Infeasible {
		return false
	}
	bound := s.atLeast(scaledBound)
	if bound.Add(bound, r.offset).Cmp(r.bound) > 0 {
		r.bound = bound
	}
	r.offer(result, taken)
	if start != nil { // the run has checked it, but may have preferred another by the rounding alone
		r.offerStart(start)
	}
	if withinGap := result.Status == solve.Feasible && result.Stopped == nil && r.options.Gap > 0; withinGap {
		return false
	}
	if result.Status != solve.Optimal {
		budget.Abort(cmp.Or(result.Stopped, errUnfinished))
	}
	return true
}

func (r *refiner) offerStart(start []int32) {
	selected := make([]bool, r.in.Graph.Order())
	for _, v := range start {
		selected[v] = true
	}
	result := solve.Result{Selected: slices.Compact(slices.Sorted(slices.Values(start))), Broken: r.in.Broken(selected)}
	r.offer(result, r.items(result))
}

// items returns the vertices and the penalties that a solution takes.
func (r *refiner) items(result solve.Result) []bool {
	taken := make([]bool, len(r.costs))
	for _, v := range result.Selected {
		taken[v] = true
	}
	for _, v := range result.Broken {
		taken[r.in.Graph.Order()+int(v)] = true
	}
	return taken
}

// offer keeps a solution if it is the best so far.
func (r *refiner) offer(result solve.Result, taken []bool) {
	if taken == nil {
		return
	}
	cost := sumOf(r.costs, taken)
	cost.Add(cost, r.offset)
	if r.taken == nil || cost.Cmp(r.cost) < 0 {
		r.taken, r.cost = taken, cost
		r.result.Selected, r.result.Broken = result.Selected, result.Broken
	}
}

// closed reports whether the best solution is optimal, exactly or within the tolerance.
func (r *refiner) closed(tolerant bool) bool {
	return r.taken != nil && meets(r.cost, r.bound, tolerant)
}

// meets reports whether a bound proves a cost to be the least.
func meets(cost, bound *big.Int, tolerant bool) bool {
	gap := new(big.Int).Sub(cost, bound)
	return gap.Sign() == 0 || tolerant && gap.Mul(gap, partsOfTolerance).CmpAbs(cost) <= 0
}

// resolves reports whether a scale keeps leastBits of every cost.
func (r *refiner) resolves(s *scale) bool {
	shortest := s.step.BitLen() + leastBits
	blurred := func(cost big.Int) bool { return cost.Sign() != 0 && cost.BitLen() < shortest }
	return !slices.ContainsFunc(r.costs, blurred)
}

// fix fixes the items on which all optimal solutions agree with the best one, as far as a scale with this step
// can tell, and reports whether there are any. The best solution must have been optimal under that scale.
//
// It offers a reward for each item in which a solution differs from the best. If even then none gains
// a whole reward, any that differs costs more than the best. Otherwise the items in which the winner differs
// are left open, with no reward, and it tries again.
func (r *refiner) fix(step *big.Int) (progress bool) {
	// The reward must outweigh both the gap and what rounding hides, each less than a step or two an item.
	reward := new(big.Int).Mul(step, big.NewInt(4*int64(len(r.costs)+1)))
	var candidates []int
	for i := range r.costs {
		if r.costs[i].CmpAbs(reward) > 0 {
			candidates = append(candidates, i)
		}
	}
	for len(candidates) > 0 {
		lured := r.withReward(candidates, reward)
		s := r.scale(lured)
		_, winner, least := r.prove(s.values)
		gain := sumOf(lured, r.taken)
		if gain.Sub(gain, s.atLeast(least)).Cmp(reward) < 0 {
			for _, i := range candidates {
				r.fixItem(i, r.taken[i])
			}
			return true
		}
		before := len(candidates)
		candidates = r.withoutDiffering(candidates, winner)
		if len(candidates) == before {
			return false
		}
	}
	return false
}

// withReward returns costs that reward a solution for each of some items in which it differs from the best.
func (r *refiner) withReward(items []int, reward *big.Int) []big.Int {
	lured := slices.Clone(r.costs)
	for _, i := range items {
		r.memory.Poll()
		lured[i] = big.Int{} // so that the cost's own digits are not written to
		if r.taken[i] {
			lured[i].Add(&r.costs[i], reward)
		} else {
			lured[i].Sub(&r.costs[i], reward)
		}
	}
	return lured
}

// withoutDiffering drops the items in which a solution differs from the best. Those that cost
// the same as one of them are likely to tie too, and are dropped now to save a run for each.
func (r *refiner) withoutDiffering(items []int, other []bool) []int {
	differing := map[string]bool{}
	for _, i := range items {
		if other[i] != r.taken[i] {
			differing[string(r.costs[i].Bytes())] = true
		}
	}
	return slices.DeleteFunc(items, func(i int) bool { return differing[string(r.costs[i].Bytes())] })
}

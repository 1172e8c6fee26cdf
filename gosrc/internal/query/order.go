package query

import (
	"cmp"
	"encoding/binary"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/query/sides"
)

// Ranking is a model whose solutions are wanted from the cheapest on. Its first few variables are primary. Solutions
// that agree on those count as one, at the least of their costs.
type Ranking struct {
	Model   *model.Model
	Optimum []bool // an optimal solution
	Primary int

	// Cost returns that least cost for a selection of which only the primary variables need be right.
	Cost func(selected []bool) int64
}

// ranker finds the solutions after the optimal ones in rounds. Each round seeks the cheapest few among those that
// exceed the optimum by less than a reach. Few variables can change within that, and they fall into small components.
type ranker struct {
	*Solver
	Ranking
	least     int64
	magnitude int64  // of all costs, by which no two solutions differ more
	open      []bool // the primary variables that may change within the reach
	scratch   []bool // equals Optimum between uses

	level  int64         // all solutions with a smaller excess have been visited
	priced *sides.Lister // if set, it is tried first
}

// detour is a way to leave the best solution.
type detour struct {
	excess int64   // of its cost
	flips  []int32 // primary variables, ascending
	rest   *detour // what it does in other components, or nil
}

// detourBytes is the memory of a detour without its flips, with its share of the lists that hold it.
const detourBytes = 160

// A round seeks growth times as many solutions as the last, or reaches up to that much further.
const growth = 4

// InOrder calls visit on each solution with its cost, from the cheapest on, until it returns false. Only the primary
// variables of a selection are right, and the slice is valid only during the call.
func (s *Solver) InOrder(ranking Ranking, visit func(selected []bool, cost int64) bool) {
	if s.bySolves() && fewDecide(ranking.Model, ranking.Primary) {
		visit = s.byExclusion(ranking, visit)
	}
	if visit == nil {
		return
	}
	r := &ranker{Solver: s, Ranking: ranking, least: ranking.Model.Cost(ranking.Optimum)}
	r.open, r.scratch = make([]bool, r.Primary), slices.Clone(r.Optimum)
	for _, cost := range r.Model.Costs {
		r.magnitude += max(cost, -cost)
	}
	if optima, more := r.listOptima(visit); more {
		r.listOthers(optima, visit)
	}
}

// listOptima visits the optimal solutions, which may be too many to be kept. It returns their number.
func (r *ranker) listOptima(visit func([]bool, int64) bool) (count int, more bool) {
	count, more = 1, visit(r.Optimum, r.least)
	if !more {
		return count, false
	}
	others := func(selected []bool) bool {
		if !slices.Equal(selected[:r.Primary], r.Optimum[:r.Primary]) {
			count++
			more = visit(selected, r.least)
		}
		return more
	}
	r.priced = r.lister(r.Model, r.Optimum, r.Primary)
	r.Memory.Borrow(func() {
		switch {
		case listByPrices(r.priced, new(r.least+1), others):
		case r.Model.Clique != nil || r.Model.CommonCost() != 0: // where solutions tie so often, little can be fixed
			r.listBelow(r.Model, r.Optimum, r.Primary, new(r.least+1), others)
		default:
			r.listUnder(r.Model, r.Optimum, r.Primary, r.fixWithin(1), others)
		}
	})
	return count, more
}

// listOthers visits the solutions that are not optimal.
func (r *ranker) listOthers(optima int, visit func([]bool, int64) bool) {
	n := int64(max(1, r.Model.Variables()))
	reach := max(2, r.magnitude/n/n) // about the gap to the second best, if costs are random
	wanted := growth * max(optima, growth)
	r.level = 1
	seen := map[string]bool{} // the solutions at that level that have been visited
	for more := true; more; {
		var found []*detour
		r.Memory.Borrow(func() {
			found = r.cheapest(reach, wanted)
			r.Logf("ranked: %d solutions exceed the optimum by less than %d", len(found), reach)
			for i := 0; i < len(found) && more; i++ {
				r.Memory.Poll()
				if found[i].excess > r.level {
					r.level, seen = found[i].excess, map[string]bool{}
				}
				if found[i].excess == r.level {
					more = r.visitOnce(found[i], seen, visit)
				}
			}
		})
		switch {
		case len(found) == wanted:
			wanted *= growth
		case reach > r.magnitude:
			return
		default:
			reach = r.further(reach, len(found))
		}
	}
}

// further returns the next reach, after one within which so many solutions lie. Their number grows ever faster with
// the reach, and so does the work, above all under prices.
func (r *ranker) further(reach int64, found int) int64 {
	step := min(reach, r.magnitude-reach+1)
	switch few := found <= growth; {
	case few && r.priced == nil && step <= r.magnitude/growth:
		step *= growth - 1
	case !few && r.priced != nil:
		step = step/growth + 1
	}
	return reach + step
}

// visitOnce visits a detour's solution unless it has been seen, and reports whether to go on.
func (r *ranker) visitOnce(d *detour, seen map[string]bool, visit func([]bool, int64) bool) bool {
	var flips []int32
	for step := d; step != nil; step = step.rest {
		flips = append(flips, step.flips...)
	}
	slices.Sort(flips)
	var key []byte
	for _, v := range flips {
		key = binary.AppendUvarint(key, uint64(v))
	}
	if seen[string(key)] {
		return true
	}
	seen[string(key)] = true
	r.flip(flips)
	defer r.flip(flips)
	return visit(r.scratch, r.least+d.excess)
}

func (r *ranker) flip(variables []int32) {
	for _, v := range variables {
		r.scratch[v] = !r.scratch[v]
	}
}

// fixWithin returns choices that every solution within a reach keeps.
//
// Each variable that is not open earns the reach if it differs from the best solution. If that one stays optimal, any
// solution that differs in such a variable is out of reach. Otherwise those that differ in the winner become open.
func (r *ranker) fixWithin(reach int64) []instance.Choices {
	m := r.Model
	fixed := make([]instance.Choices, m.Variables())
	rewardsFit := reach <= (instance.MaxTotalWeight-r.magnitude)/int64(r.Primary+1)
	if !rewardsFit || r.Primary < r.Params.Int(params.RankedFixFrom) {
		return fixed
	}
	for slices.Contains(r.open, false) {
		costs := slices.Clone(m.Costs)
		for v, open := range r.open {
			if !open {
				costs[v] += reach * (2*int64(model.Bit(r.Optimum[v])) - 1)
			}
		}
		rewarding := m.WithCosts(costs)
		winner := r.solveAside(rewarding, nil)
		if winner.Cost >= rewarding.Cost(r.Optimum) {
			break
		}
		for v := range r.open {
			r.open[v] = r.open[v] || winner.Best[v] != r.Optimum[v]
		}
	}
	for v, open := range r.open {
		if !open {
			fixed[v] = model.Only(r.Optimum[v])
		}
	}
	return fixed
}

// cheapest returns as many solutions as are wanted, or else all within the reach. None that it leaves out is cheaper
// than one that it returns, unless it has been visited. They ascend.
func (r *ranker) cheapest(reach int64, wanted int) []*detour {
	if found := r.cheapestByPrices(reach, wanted); found != nil {
		return found
	}
	parts := []model.Part{r.Model.Restrict(nil)}
	if r.Model.Clique == nil {
		var loose []int32
		parts, loose, _ = r.Model.Components(r.fixWithin(reach), r.Memory)
		restrictor := model.NewRestrictor(r.Model)
		for _, v := range loose {
			parts = append(parts, restrictor.Restrict([]int32{v}, nil, nil, nil))
		}
	}
	// Small parts come first, since what they find may shorten the reach for the large ones.
	slices.SortStableFunc(parts, func(a, b model.Part) int { return a.Variables() - b.Variables() })
	found := []*detour{{}}
	for _, part := range parts {
		if len(found) == wanted {
			reach = found[wanted-1].excess
		}
		if reach <= r.level {
			break
		}
		list := func(best []bool, primary int, limit *int64, visit func([]bool) bool) {
			r.listBelow(part.Model, best, primary, limit, visit)
		}
		found = r.combine(found, r.detours(part, list, reach, wanted), reach, wanted)
	}
	return found
}

// cheapestByPrices is cheapest for a model that side rows tie together. It returns nil if prices do not reach so far.
func (r *ranker) cheapestByPrices(reach int64, wanted int) []*detour {
	list := func(_ []bool, _ int, limit *int64, visit func([]bool) bool) {
		if !listByPrices(r.priced, limit, visit) {
			r.priced = nil
		}
	}
	var found []*detour
	if r.priced != nil {
		found = r.detours(r.Model.Restrict(nil), list, reach, wanted)
	}
	if r.priced == nil {
		return nil
	}
	return r.combine([]*detour{{}}, found, reach, wanted)
}

// partLister is listBelow for one model.
type partLister func(best []bool, primary int, limit *int64, visit func(selected []bool) bool)

// detours is cheapest for one part, but leaves out the best solution itself.
func (r *ranker) detours(part model.Part, list partLister, reach int64, wanted int) (found []*detour) {
	best, primary := project(part, r.Optimum, r.Primary)
	if primary == 0 {
		return nil
	}
	least := part.Cost(best)
	limit := least + min(reach, r.magnitude+1)
	list(best, primary, &limit, func(selected []bool) bool {
		d := &detour{excess: part.Cost(selected) - least}
		for v, source := range part.Sources[:primary] {
			if selected[v] != best[v] {
				d.flips = append(d.flips, source)
			}
		}
		if primary < len(best) {
			r.flip(d.flips)
			d.excess = r.Cost(r.scratch) - r.least
			r.flip(d.flips)
		}
		if d.flips == nil || d.excess >= limit-least {
			return true
		}
		r.Memory.Reserve(d.bytes())
		found = append(found, d)
		if len(found) > wanted+wanted/growth {
			found = r.keepCheapest(found, wanted)
			limit = least + found[wanted-1].excess
		}
		return limit-least > r.level // or else all that are cheaper have been visited
	})
	return r.keepCheapest(found, wanted)
}

// combine returns the cheapest of some solutions and of their unions with detours in a further part.
func (r *ranker) combine(found, further []*detour, reach int64, wanted int) []*detour {
	earlier := found
	for j, d := range further {
		// The union of the i-th and the j-th costs no less than (i+1)·(j+2) solutions, itself included.
		for _, rest := range earlier[:min(len(earlier), wanted/(j+2))] {
			if d.excess >= reach-rest.excess {
				break
			}
			union := &detour{excess: d.excess + rest.excess, flips: d.flips, rest: rest}
			r.Memory.Reserve(union.bytes())
			found = append(found, union)
		}
		r.Memory.Poll()
	}
	if len(found) == len(earlier) {
		return found
	}
	return r.keepCheapest(found, wanted)
}

func (d *detour) bytes() int64 { return detourBytes + 4*int64(len(d.flips)) }

// keepCheapest sorts detours, and drops those after the first few.
func (r *ranker) keepCheapest(detours []*detour, most int) []*detour {
	slices.SortStableFunc(detours, func(a, b *detour) int { return cmp.Compare(a.excess, b.excess) })
	most = min(most, len(detours))
	for _, d := range detours[most:] {
		r.Memory.Release(d.bytes())
	}
	return detours[:most]
}

package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Start builds a solution greedily, in near-linear time. It polls the memory, but reserves none.
// It returns nil if it finds none, which for a covering model means that there is none.
func Start(m *model.Model, memory *budget.Budget) []bool {
	if m.Sized {
		return sizedStart(m, Start, memory)
	}
	if selected := mendedStart(m, memory); selected != nil || m.Traits().Covering {
		return selected
	}
	best := cheapestSolution(m, greedyChains(m, memory), slices.Repeat([]bool{true}, m.Variables()))
	if best != nil && len(m.Relations) == 0 {
		descend(m, best, memory)
	}
	return best
}

// QuickStart is Start without its long chains, which take several times as long as all the rest.
func QuickStart(m *model.Model, memory *budget.Budget) []bool {
	if !follows(m) {
		return nil
	}
	if m.Sized {
		return sizedStart(m, QuickStart, memory)
	}
	if selected := mendedStart(m, memory); selected != nil || m.Traits().Covering {
		return selected
	}
	all := slices.Repeat([]bool{true}, m.Variables())
	if !m.Holds(all) {
		return nil
	}
	return cheapestSolution(m, all, greedySteps(m, slices.Clone(all), 0, memory))
}

// mendedStart builds a solution of a model without a size from the empty selection, or returns nil.
func mendedStart(m *model.Model, memory *budget.Budget) []bool {
	const effortEach = 10
	none := make([]bool, m.Variables())
	switch traits := m.Traits(); {
	case traits.Covering:
		return greedyCover(m, memory)
	case traits.Conflict:
		return greedyIndependent(m, 0)
	case traits.Residue && !m.Holds(none): // steps seldom solve equations
		return nil
	}
	stepped := greedySteps(m, slices.Clone(none), int(effortEach*m.Extent()), memory)
	best := cheapestSolution(m, stepped, none, greedyIndependent(m, math.MaxInt64))
	if best == nil {
		return nil
	}
	return cheapestSolution(m, best, slices.Repeat([]bool{true}, m.Variables()))
}

// cheapestSolution returns the cheapest selection that is a solution, or nil.
func cheapestSolution(m *model.Model, selections ...[]bool) (best []bool) {
	for _, selected := range selections {
		if (best == nil || m.Cost(selected) < m.Cost(best)) && m.Holds(selected) {
			best = selected
		}
	}
	return best
}

// chainEffort is the most entries that the chains of a start may visit. A huge model gets fewer for its extent.
func chainEffort(m *model.Model) int { return int(2000 + min(100*m.Extent(), 1e7+10*m.Extent())) }

// ranks is the number of classes that rank sorts ratios into.
const ranks = 192 << 4

// rank grows with the logarithm of a ratio, by 16 for each doubling.
func rank(ratio float64) int {
	return min(max(int(math.Float64bits(ratio)>>48)-(1023-96)<<4, 0), ranks-1)
}

// greedyCover takes the variable that meets most demand for its cost until all
// is met (Chvátal, 1979), and then drops those that have become redundant.
func greedyCover(m *model.Model, memory *budget.Budget) []bool {
	columns, selected := m.Columns(), make([]bool, m.Variables())
	lack := make([]int32, len(m.Rows))        // negative for a surplus
	own := make([]int32, len(m.Rows))         // what selecting a row's gate takes off its demand
	short := make([]uint64, len(m.Rows)/64+1) // a bit for each positive lack, to stay in the cache
	for i := range lack {
		lack[i] = m.Rows[i].Demand(false)
		short[i/64] |= uint64(min(lack[i], 1)) << (i % 64)
		own[i] = lack[i] - m.Rows[i].Demand(true)
	}
	supply := func(v uint32, units int32) {
		lack[v] -= units
		short[v/64] &^= uint64(uint32(lack[v]-1)>>31) << (v % 64)
	}
	change := func(v int, by int32) {
		selected[v] = by > 0
		supply(uint32(v), by*own[v])
		for _, use := range columns.Of(int32(v)) {
			supply(uint32(use.Row), by)
		}
	}
	grain := 0 // the bits of a rank to ignore, so that a variable is looked at less often
	if m.Traits().Terms > 2_000_000 {
		grain = 7
	}
	merit := func(v int) int {
		gain := int(min(own[v], max(lack[v], 0)))
		for _, use := range columns.Of(int32(v)) {
			gain += int(short[use.Row>>6] >> (use.Row & 63) & 1)
		}
		return rank(float64(gain)/float64(m.Costs[v])) &^ grain
	}
	first := func(v int) int {
		return rank((float64(own[v])+float64(len(columns.Of(int32(v)))))/float64(m.Costs[v])) &^ grain
	}
	top, dearest := 0, int64(1)
	for v, cost := range m.Costs {
		if cost > 0 {
			top, dearest = max(top, first(v)), max(dearest, cost)
		}
	}
	bottom := rank(1/float64(dearest)) &^ grain // the least merit of a variable that meets any demand
	buckets := make([][]int32, max(0, top+1-bottom))
	for v, cost := range m.Costs {
		if cost <= 0 {
			change(v, 1)
		} else if r := first(v); r >= bottom {
			buckets[r-bottom] = append(buckets[r-bottom], int32(v))
		}
	}
	// Merits only fall, so a variable that still deserves its bucket is among the best.
	var taken []int32
	for r := top; r >= bottom; r-- {
		for i, v := range buckets[r-bottom] {
			memory.PollAt(i)
			if now := merit(int(v)); now >= r {
				change(int(v), 1)
				taken = append(taken, v)
			} else if now > 0 {
				buckets[now-bottom] = append(buckets[now-bottom], v)
			}
		}
		buckets[r-bottom] = nil
	}
	if slices.ContainsFunc(lack, func(missing int32) bool { return missing > 0 }) {
		return nil
	}
	for i := len(taken) - 1; i >= 0; i-- {
		v := int(taken[i])
		needed := func(use model.Use) bool { return lack[use.Row] >= 0 }
		if lack[v]+own[v] <= 0 && !slices.ContainsFunc(columns.Of(taken[i]), needed) {
			change(v, -1)
		}
	}
	return selected
}

// greedyIndependent selects, among the variables that cost at most dearest,
// a maximal set of which none is in another's row.
func greedyIndependent(m *model.Model, dearest int64) []bool {
	buckets := make([][]int32, ranks)
	for v, cost := range m.Costs {
		if cost > dearest {
			continue
		}
		// A variable that costs should block many others, and one that pays few.
		reach := float64(len(m.Rows[v].Terms) + 1)
		r := rank(-float64(cost) / reach * 0x1p32)
		if cost >= 0 {
			r = rank(reach / (float64(cost) + 1) * 0x1p-32)
		}
		buckets[r] = append(buckets[r], int32(v))
	}
	selected, blocked := make([]bool, m.Variables()), make([]bool, m.Variables())
	taken := func(term model.Term) bool { return selected[term.Variable()] }
	for _, bucket := range slices.Backward(buckets) {
		for _, v := range bucket {
			// A conflict may be stated in either variable's row alone.
			if blocked[v] || slices.ContainsFunc(m.Rows[v].Terms, taken) {
				continue
			}
			selected[v] = true
			for _, term := range m.Rows[v].Terms {
				blocked[term.Variable()] = true
			}
		}
	}
	return selected
}

// startChains returns the chains of a start, which are the same whatever the seed.
func startChains(m *model.Model, selected []bool, memory *budget.Budget) *chains {
	memory.Poll()
	return newChains(m, m.Costs, selected, rand.New(rand.NewPCG(0, 0)), func(int64) {})
}

// greedyChains starts from the cheapest selection, and mends its rows one by one. The result need not be a solution.
func greedyChains(m *model.Model, memory *budget.Budget) []bool {
	selected := make([]bool, m.Variables())
	for v, cost := range m.Costs {
		selected[v] = cost < 0
	}
	startChains(m, selected, memory).mendAll(chainEffort(m), memory)
	return selected
}

// descend makes a solution cheaper by one sweep of chains.
func descend(m *model.Model, selected []bool, memory *budget.Budget) {
	c := startChains(m, selected, memory)
	most := chainEffort(m)
	for v := range int32(len(selected)) {
		if c.effort < most && m.Costs[v]*int64(c.direction(v)) < 0 {
			memory.Poll()
			c.run(v, 0, 12+len(c.columns.Of(v)))
		}
	}
}

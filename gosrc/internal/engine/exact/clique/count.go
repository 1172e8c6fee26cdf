package clique

import (
	"maps"
	"math/big"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
	"resdom/gosrc/internal/value"
)

// shape is all of a family that its counts depend on.
type shape struct{ held, optional, wanted int }

func (f *family) shape() shape {
	return shape{held: len(f.held), optional: len(f.optional), wanted: max(-1, f.wanted)}
}

// answer is the cheapest cliques. Ranks go by the first vertex, and then by the order of the search.
type answer struct {
	*search
	total  value.Vector
	firsts []int32    // that have such cliques, if they are traced
	ends   []*big.Int // the number of cliques up to each
	sizes  map[shape]*big.Int
}

// cliques returns the number in a family.
func (a *answer) cliques(s shape) *big.Int {
	if a.sizes[s] == nil && s.wanted < 0 {
		a.sizes[s] = new(big.Int).Lsh(big.NewInt(1), uint(s.optional))
	} else if a.sizes[s] == nil {
		a.sizes[s] = sets.Binomial(s.optional, s.wanted)
	}
	return a.sizes[s]
}

func count(t *engine.Task) {
	a := &answer{search: newSearch(t), sizes: map[shape]*big.Int{}}
	costly := slices.ContainsFunc(a.costs, func(cost int64) bool { return cost != 0 })
	least := int64(model.Unsolved)
	families := map[shape]int64{}
	sum := new(big.Int)
	for root := range a.roots {
		found := false
		a.from(root, func(f *family) {
			if f.cost < least {
				least = f.cost
				a.firsts = nil
				a.ends = nil
				sum = new(big.Int)
				clear(families)
			}
			if costly {
				a.limit = least + 1
			}
			families[f.shape()]++
			if t.Traced {
				sum.Add(sum, a.cliques(f.shape()))
				found = true
			}
		})
		if found {
			t.Memory.Reserve(100)
			a.firsts = append(a.firsts, root)
			a.ends = append(a.ends, new(big.Int).Set(sum))
		}
	}
	bySize := map[int]*big.Int{}
	for s, number := range families {
		ways := big.NewInt(number)
		for k := 0; k <= s.optional; k++ {
			if s.wanted < 0 || k == s.wanted {
				if bySize[s.held+k] == nil {
					bySize[s.held+k] = new(big.Int)
				}
				bySize[s.held+k].Add(bySize[s.held+k], ways)
			}
			ways.Quo(ways.Mul(ways, big.NewInt(int64(s.optional-k))), big.NewInt(int64(k+1)))
		}
		t.Spend(float64(100 * s.optional))
	}
	totals := []value.Vector{t.Kind.Zeros(1, 0, 0, t.Memory)}
	for _, size := range slices.Sorted(maps.Keys(bySize)) {
		term := value.Term{Cost: uint64(least - t.Pricing().Least), Size: size}
		totals = append(totals, t.Kind.Many(term, bySize[size], t.Memory))
	}
	a.total = t.Kind.Union(totals, t.Memory)
	t.Finish(a)
}

func (a *answer) Total() value.Vector { return a.total }

// Trace searches again from the first vertex of each goal's clique, once for all goals that share it.
func (a *answer) Trace(goals []value.Goal, selected func(int, int32)) {
	order := model.Indices(len(goals))
	slices.SortFunc(order, func(i, k int32) int { return goals[i].Rank().Cmp(goals[k].Rank()) })
	for len(order) > 0 {
		at, exact := slices.BinarySearchFunc(a.ends, goals[order[0]].Rank(), (*big.Int).Cmp)
		at += int(model.Bit(exact))
		start, end := new(big.Int), new(big.Int)
		if at > 0 {
			start.Set(a.ends[at-1])
		}
		a.from(a.firsts[at], func(f *family) {
			end.Add(start, a.cliques(f.shape()))
			for ; len(order) > 0 && goals[order[0]].Rank().Cmp(end) < 0; order = order[1:] {
				goal := int(order[0])
				rank := new(big.Int).Sub(goals[goal].Rank(), start)
				f.member(rank, func(v int32) { selected(goal, v) })
			}
			start.Set(end)
		})
	}
}

// member reports the vertices of the clique with this rank, which it uses up.
func (f *family) member(rank *big.Int, report func(v int32)) {
	for _, v := range f.held {
		report(v)
	}
	if f.wanted >= 0 {
		for _, v := range sets.Combination(f.optional, f.wanted, rank) {
			report(v)
		}
		return
	}
	for i, v := range f.optional {
		if rank.Bit(i) == 1 {
			report(v)
		}
	}
}

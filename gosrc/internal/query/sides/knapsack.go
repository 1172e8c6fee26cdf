package sides

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"resdom/gosrc/internal/model"
)

// knapsack chooses at most one change in each of some independent components, so that the side rows hold at the least
// cost. It is a dynamic program over the rows' sums, which takes the cheapest changes first and drops what the prices
// rule out, as Pisinger's expanding core does for one row.
type knapsack struct {
	*search
	prices *prices
	margin int64      // the most excess that is of interest
	groups [][]change // by component, the least excess first
}

// change turns the best priced solution into another, within one component.
type change struct {
	flips        []int32
	excess, cost int64
	sums         []int64 // what it adds to each side row
}

// state is the best priced solution after some changes.
type state struct {
	excess, cost int64
	sums         []int64 // of each side row
	last         *change
	before       *state
}

func (s *search) newKnapsack(p *prices, margin int64) *knapsack {
	return &knapsack{search: s, prices: p, margin: margin}
}

// add notes the solutions of a component.
func (k *knapsack) add(part model.Part, options [][]bool) {
	var group []change
	for _, option := range options {
		c := change{sums: make([]int64, len(k.rows))}
		for place, chosen := range option {
			v := part.Sources[place]
			if chosen == k.prices.best[v] {
				continue
			}
			sign := 2*int64(model.Bit(chosen)) - 1
			c.flips = append(c.flips, v)
			c.excess += sign * part.Costs[place]
			c.cost += sign * k.whole.Costs[v]
			for i := range c.sums {
				c.sums[i] += sign * k.amounts[i][v]
			}
		}
		if c.flips != nil && c.excess <= k.margin {
			group = append(group, c)
		}
	}
	if group != nil {
		slices.SortStableFunc(group, func(a, b change) int { return cmp.Compare(a.excess, b.excess) })
		k.groups = append(k.groups, group)
	}
}

// reach is what the changes that are left can do to one side row: [0] downwards, and [1] upwards.
type reach struct {
	distance [2]int64
	rate     [2]float64 // the least excess for each unit
}

// reaches returns, for each number of groups that are done, the reach on each row.
func (k *knapsack) reaches() [][]reach {
	all := make([][]reach, len(k.groups)+1)
	all[len(k.groups)] = slices.Repeat([]reach{{rate: [2]float64{math.Inf(1), math.Inf(1)}}}, len(k.rows))
	for g, group := range slices.Backward(k.groups) {
		all[g] = slices.Clone(all[g+1])
		for i := range k.rows {
			r := &all[g][i]
			for _, c := range group {
				if way, step := model.Bit(c.sums[i] > 0), max(c.sums[i], -c.sums[i]); step > 0 {
					r.distance[way] = max(r.distance[way], all[g+1][i].distance[way]+step)
					r.rate[way] = min(r.rate[way], float64(c.excess)/float64(step))
				}
			}
		}
	}
	return all
}

// solve offers the best solution within the margin. It returns false if it has given up.
func (k *knapsack) solve() bool {
	const (
		mostStates = 1 << 21 // that are made in all
		stateWork  = 300
	)
	slices.SortStableFunc(k.groups, func(a, b []change) int { return cmp.Compare(a[0].excess, b[0].excess) })
	reaches, made := k.reaches(), 0
	first := &state{cost: k.whole.Cost(k.prices.best)}
	for i := range k.rows {
		first.sums = append(first.sums, int64(k.rows[i].Sum(k.prices.best)))
	}
	k.try(first)
	states, live := []*state{first}, k.liveRows(first, reaches[0])
	defer func(held int64) { k.Memory.Release(k.Memory.Held() - held) }(k.Memory.Held())
	for g, group := range k.groups {
		states = slices.DeleteFunc(states, func(st *state) bool { return k.hopeless(st, group[0].excess, reaches[g]) })
		before := len(states)
		for _, st := range states[:before] {
			for c := 0; c < len(group) && st.excess+group[c].excess <= k.margin; c++ {
				states = append(states, st.after(&group[c]))
				k.try(states[len(states)-1])
			}
			if made+len(states)-before > mostStates {
				return false
			}
		}
		made += len(states) - before
		k.Memory.Reserve(int64(len(states)-before) * int64(80+8*len(k.rows)))
		k.spend(stateWork * float64(len(states)))
		states = k.undominated(states, live)
	}
	k.Logf("sides: the knapsack has %d groups and makes %d states", len(k.groups), made)
	return true
}

func (st *state) after(c *change) *state {
	next := &state{excess: st.excess + c.excess, cost: st.cost + c.cost, sums: slices.Clone(st.sums), last: c,
		before: st}
	for i, step := range c.sums {
		next.sums[i] += step
	}
	return next
}

// try offers a state's solution if that beats the record, and narrows the margin to what can still do so.
func (k *knapsack) try(st *state) {
	better := st.cost < k.record.Cost
	for i := 0; i < len(k.rows) && better; i++ {
		better = k.rows[i].Allowed[0].Contains(int32(st.sums[i]))
	}
	if better {
		selected := slices.Clone(k.prices.best)
		for ; st.last != nil; st = st.before {
			for _, v := range st.last.flips {
				selected[v] = !selected[v]
			}
		}
		k.offer(selected)
	}
	if k.record.Best != nil {
		k.margin = min(k.margin, k.prices.of(k.record.Cost-1)-k.prices.bound)
	}
}

// hopeless reports whether no further changes, the cheapest of which has this excess, lead to a solution within the
// margin. A row that is broken must be mended, and one that leaves some unused must fill that or pay its price.
func (k *knapsack) hopeless(st *state, cheapest int64, reaches []reach) bool {
	const safety = 1 - 1e-9 // for the rounding of floats
	room := float64(k.margin - st.excess)
	for _, l := range k.prices.limits {
		r := &reaches[l.row]
		over := l.overuse(st.sums[l.row])
		towards, away := model.Bit(l.upper), model.Bit(!l.upper)
		switch {
		case over > r.distance[away]:
			return true
		case over > 0 && safety*float64(over)*r.rate[away] > room:
			return true
		case over < 0 && safety*float64(-over)*min(float64(l.price), r.rate[towards]) > room:
			return true
		}
	}
	return st.excess+cheapest > k.margin
}

// liveRows returns the rows that some changes can break, each with the way in which its sum is better: -1 for less,
// +1 for more, and 0 for neither.
func (k *knapsack) liveRows(first *state, reaches []reach) (live [][2]int) {
	for i, r := range reaches {
		allowed, low, high := &k.rows[i].Allowed[0], first.sums[i]-r.distance[0], first.sums[i]+r.distance[1]
		tooLow, tooHigh := low < int64(allowed.Low), high > int64(allowed.High)
		switch {
		case !allowed.Solid() || tooLow && tooHigh:
			live = append(live, [2]int{i, 0})
		case tooLow:
			live = append(live, [2]int{i, 1})
		case tooHigh:
			live = append(live, [2]int{i, -1})
		}
	}
	return live
}

// undominated keeps the cheapest state for each value of the live rows. If only one is live, and has a better way, it
// also drops each state that costs no less than one with a better sum.
func (k *knapsack) undominated(states []*state, live [][2]int) []*state {
	if len(live) == 1 && live[0][1] != 0 {
		row, way := live[0][0], int64(live[0][1])
		slices.SortStableFunc(states, func(a, b *state) int {
			return cmp.Or(cmp.Compare(way*b.sums[row], way*a.sums[row]), cmp.Compare(a.cost, b.cost))
		})
		kept := states[:0]
		for _, st := range states {
			if len(kept) == 0 || st.cost < kept[len(kept)-1].cost {
				kept = append(kept, st)
			}
		}
		return kept
	}
	places, kept := make(map[string]int, len(states)), states[:0]
	var key []byte
	for _, st := range states {
		key = key[:0]
		for _, row := range live {
			key = binary.AppendVarint(key, st.sums[row[0]])
		}
		if place, known := places[string(key)]; !known {
			places[string(key)], kept = len(kept), append(kept, st)
		} else if st.cost < kept[place].cost {
			kept[place] = st
		}
	}
	return kept
}

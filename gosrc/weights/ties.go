package weights

import (
	"math/big"
	"slices"

	"resdom/gosrc/instance"
)

// Limits on the search for a unit: how many are put to the solver, and the divisions spent on choosing each.
const (
	maxSplits    = 16
	maxDivisions = 1 << 20
)

// equivalent returns small costs that have just the same optimal solutions, or nil. It is for many
// vertices that tie because they weigh the same. It also finds an optimum, and so closes the gap.
//
// Write each cost as unit·high + low. That is a positive combination of high and high + 2·low, and so is
// high + low. If one solution is optimal under both of the two, then the optimal solutions of any
// positive combination are exactly those that the two have in common.
//
// Where one cost is the sum of others, or nearly so, a carry can make the two disagree. The
// next unit is then one under which the two solutions tie in their high parts.
func (r *refiner) equivalent() []int64 {
	costs, divisor := make([]big.Int, len(r.costs)), commonDivisor(r.costs, r.memory)
	for i := range costs {
		r.memory.Poll()
		costs[i].Quo(&r.costs[i], divisor)
	}
	// The high parts get half of the room, and the low parts a quarter.
	unit := new(big.Int).Quo(sumOfMagnitudes(costs), big.NewInt(instance.MaxTotalWeight/2))
	unit.Add(unit, big.NewInt(2))
	largest := big.NewInt(instance.MaxTotalWeight / 8 / int64(len(costs)))
	var ties []tie
	for len(ties) < maxSplits && r.findUnit(unit, ties) && unit.Cmp(largest) <= 0 {
		high, once, twice := r.split(costs, unit)
		result, taken, _ := r.prove(twice)
		_, rival, _ := r.prove(high)
		t := newTie(costs, taken, rival)
		if t.holds(unit) {
			r.offer(result, taken)
			r.bound = r.cost
			return once
		}
		ties = append(ties, t)
	}
	return nil
}

// split returns high, high + low and high + 2·low for each cost.
func (r *refiner) split(costs []big.Int, unit *big.Int) (high, once, twice []int64) {
	var multiple, low big.Int
	for i := range costs {
		r.memory.Poll()
		multiple.DivMod(&costs[i], unit, &low)
		high = append(high, multiple.Int64())
		once = append(once, multiple.Int64()+low.Int64())
		twice = append(twice, multiple.Int64()+2*low.Int64())
	}
	return high, once, twice
}

// findUnit raises a unit until all the ties hold, and reports whether it got there.
func (r *refiner) findUnit(unit *big.Int, ties []tie) bool {
	divisions := 0
	breaks := func(t tie) bool {
		divisions += len(t)
		return !t.holds(unit)
	}
	for slices.ContainsFunc(ties, breaks) {
		r.memory.Poll()
		if divisions > maxDivisions {
			return false
		}
		unit.Add(unit, one)
	}
	return true
}

// tie is how many more items of each cost one solution takes than another.
type tie []surplus

type surplus struct {
	cost  *big.Int
	items int64
}

func newTie(costs []big.Int, taken, rival []bool) tie {
	var t tie
	places := map[string]int{}
	for i := range costs {
		if taken[i] == rival[i] {
			continue
		}
		key := costs[i].Text(16)
		if _, known := places[key]; !known {
			places[key] = len(t)
			t = append(t, surplus{cost: &costs[i]})
		}
		if taken[i] {
			t[places[key]].items++
		} else {
			t[places[key]].items--
		}
	}
	return slices.DeleteFunc(t, func(s surplus) bool { return s.items == 0 })
}

// holds reports whether the two solutions have the same sum of high parts.
func (t tie) holds(unit *big.Int) bool {
	var high, low big.Int
	var difference int64
	for _, s := range t {
		high.DivMod(s.cost, unit, &low)
		difference += s.items * high.Int64()
	}
	return difference == 0
}

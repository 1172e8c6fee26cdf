package presolve

import (
	"math"

	"resdom/gosrc/internal/model"
)

// alone stands for the second literal of a flip that has none.
const alone model.Lit = -1

// mayFlip reports whether every solution that extends the trail, and has these literals, stays a
// solution and gets no dearer when they are made false. The second is on the trail, or is alone.
func (p *prober) mayFlip(first, second model.Lit) bool {
	u, v := first.Variable(), second.Variable()
	saving := int64(polarity(first)) * p.costs[u]
	if second != alone {
		saving += int64(polarity(second)) * p.costs[v]
	}
	if saving < 0 || p.frozen[u] || second != alone && p.frozen[v] {
		return false
	}
	// The rows that change are the two columns and the two gated rows, merged in ascending order.
	uses, gated := [2][]model.Use{p.columns.Of(u)}, [2]int32{u, math.MaxInt32}
	if second != alone {
		uses[1], gated[1] = p.columns.Of(v), v
	}
	for {
		i := min(gated[0], gated[1])
		for _, column := range uses {
			if len(column) > 0 {
				i = min(i, column[0].Row)
			}
		}
		if i == math.MaxInt32 {
			return true
		}
		p.spend(2)
		low, high := p.counts.Range(i)
		change, gate := int32(0), alone
		for k, l := range [2]model.Lit{first, second} {
			if gated[k] == i {
				gated[k], gate = math.MaxInt32, l
			}
			if len(uses[k]) == 0 || uses[k][0].Row != i {
				continue
			}
			rise := -polarity(l) * uses[k][0].Coefficient
			change, uses[k] = change+rise, uses[k][1:]
			if p.trail.Free(l.Variable()) { // the range has yet to reflect l
				low, high = low+max(0, -rise), high-max(0, rise)
			}
		}
		if !p.survives(&p.rows[i], low, high, change, gate) {
			return false
		}
	}
}

// survives reports whether a row that holds, with a sum from low to high, still does when the sum
// changes and the literal of its gate, unless that is alone, turns false.
func (p *prober) survives(row *model.Row, low, high, change int32, gate model.Lit) bool {
	for _, selected := range [2]bool{false, true} {
		if !p.counts.Possible(row, selected) || gate != alone && gate.Positive() != selected {
			continue
		}
		first, last := row.Allowed[model.Bit(selected)].Within(low, high)
		if first <= last && !row.Allowed[model.Bit(selected == (gate == alone))].Covers(first+change, last+change) {
			return false
		}
	}
	return true
}

// polarity returns 1 for a positive literal, and -1 for a negated one.
func polarity(l model.Lit) int32 { return 2*int32(model.Bit(l.Positive())) - 1 }

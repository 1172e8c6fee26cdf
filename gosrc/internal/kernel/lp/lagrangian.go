package lp

import (
	"math"

	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// The Lagrangian bound lets each row choose its own sum.
//
// A row pays its multiplier for each unit of the sum that it claims, and a selected variable is paid
// the multipliers of the rows that it adds to. In a solution these payments cancel, so the sum of each
// item's cheapest choice is a lower bound, whatever the multipliers and whatever the sets. For covering
// models the best multipliers give the bound of the linear program. Relations are left out. They are
// found by subgradient steps with momentum (Camerini, Fratta and Maffioli, 1975).

// link is a free variable in a row that has a multiplier.
type link struct{ place, coefficient int32 }

// term is one item's part of the bound.
type term struct {
	from, to               int32
	fewest, most           [2]float64 // sums that it may claim with each value
	base                   [2]float64 // the cost of each value; infinite if it is ruled out
	lowest, highest        float64    // multipliers that can help
	multiplier, best, paid float64
	costs                  [2]float64
	chosen, step           float64
	magnitude              float64 // of its links' coefficients
	free                   float64 // 1 or 0
}

// load sets up the terms of a tight scope, in its order.
func (n *Node) load(scope []int32) {
	n.terms, n.links = n.terms[:0], n.links[:0]
	for place, item := range scope {
		n.Places[item] = int32(place)
	}
	for _, item := range scope {
		t := term{from: int32(len(n.links)), base: [2]float64{0, math.Inf(1)}}
		if n.Free(item) {
			t.base[1], t.free = float64(n.Costs[item]), 1
		}
		if int(item) < len(n.Rows) && n.Binding[item] {
			n.loadRow(item, &t)
		}
		t.multiplier = clamp(n.Multipliers[item], t.lowest, t.highest)
		t.to = int32(len(n.links))
		n.terms = append(n.terms, t)
	}
	for _, item := range scope {
		n.Places[item] = 0
	}
	n.Trail.Work += float64(45*len(scope) + 6*len(n.links))
}

// loadRow sets what a row's free variables may add to its sum, beside what they add when none is selected.
// A gate that has its value takes the place of the first.
func (n *Node) loadRow(i int32, t *term) {
	row := &n.Rows[i]
	low, high := n.counts.Range(i)
	var reach [2][2]int32
	for x := range reach {
		selected := t.free == 1 && x == 1 || row.Gate != model.NoGate && n.Trail.Selected(row.Gate)
		reach[x][0], reach[x][1] = row.Allowed[model.Bit(selected)].Within(low, high)
		if reach[x][0] > low {
			t.highest = math.Inf(1)
		}
		if reach[x][1] < high {
			t.lowest = math.Inf(-1)
		}
	}
	if t.lowest == t.highest { // the row forbids only sums in the middle of its range
		return
	}
	for _, term := range row.Terms {
		if n.Trail.Values[term.Lit] == propagate.Unset {
			n.links = append(n.links, link{place: n.Places[term.Variable()], coefficient: term.Signed()})
			low -= min(0, term.Signed())
			t.magnitude += float64(term.Coefficient)
		}
	}
	for x := range reach {
		t.fewest[x] = float64(reach[x][0] - low)
		t.most[x] = float64(reach[x][1] - low)
	}
}

func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// evaluate returns the bound at the current multipliers, and sets each term's costs and choice.
func (n *Node) evaluate() (bound float64) {
	terms := n.terms
	for i := range terms {
		if t := &terms[i]; t.multiplier != 0 {
			for _, member := range n.links[t.from:t.to] {
				terms[member.place].paid += t.multiplier * float64(member.coefficient)
			}
		}
	}
	for i := range terms {
		t := &terms[i]
		counts := &t.fewest
		if t.multiplier < 0 {
			counts = &t.most
		}
		t.costs = [2]float64{t.base[0] + t.multiplier*counts[0], t.base[1] + t.multiplier*counts[1] - t.paid}
		x := model.Bit(t.costs[1] < t.costs[0])
		t.chosen, t.paid = float64(x), 0
		bound += t.costs[x]
	}
	n.Trail.Work += float64(13*len(terms) + 3*len(n.links))
	return bound
}

// climb takes up to this many subgradient steps, and returns the best bound,
// less a margin for rounding. It stops early once that passes enough. The terms
// are left at the best multipliers, with the running average of their choices.
func (n *Node) climb(scope []int32, enough float64, steps int) float64 {
	const momentum, memory = 0.6, 0.85
	n.load(scope)
	terms := n.terms
	best := math.Inf(-1)
	rate := 1.0
	idle := 0
	patience := 3 + steps/25
	n.average = append(n.average[:0], make([]float64, len(terms))...)
	var scale float64
	for i := range terms {
		if terms[i].free == 1 {
			scale += math.Abs(terms[i].base[1])
		}
	}
	for step, atBest := 0, false; ; step++ {
		bound := n.evaluate()
		atBest = bound > best
		idle++
		if atBest {
			best, idle = bound, 0
			for i := range terms {
				terms[i].best = terms[i].multiplier
			}
		} else if idle >= patience {
			rate *= 0.6
			idle = 0
		}
		var norm float64
		keep := min(memory, float64(step)/float64(step+1))
		for i := range terms {
			t := &terms[i]
			n.average[i] = keep*n.average[i] + (1-keep)*t.chosen
			if t.from == t.to {
				continue
			}
			var actual float64
			for _, member := range n.links[t.from:t.to] {
				actual += terms[member.place].chosen * float64(member.coefficient)
			}
			fewest, most := t.fewest[int(t.chosen)], t.most[int(t.chosen)]
			claimed := fewest
			if t.multiplier < 0 {
				claimed = most
			} else if t.multiplier == 0 {
				claimed = clamp(actual, fewest, most)
			}
			t.step = claimed - actual + momentum*t.step
			norm += t.step * t.step
		}
		n.Spend()
		converged := norm < 1e-12 || rate < 1e-4
		if step == steps || best > enough+1e-6*scale || converged {
			if !atBest {
				for i := range terms {
					terms[i].multiplier = terms[i].best
				}
				n.evaluate()
			}
			break
		}
		// Aim a little past what is enough, but not far past what is known.
		gap := min(enough-best+0.05*scale/float64(len(terms)), 0.1*math.Abs(best)+scale/float64(len(terms))+1)
		length := rate * (best + max(gap, 0.05) - bound) / norm
		for i := range terms {
			t := &terms[i]
			t.multiplier = clamp(t.multiplier+length*t.step, t.lowest, t.highest)
		}
	}
	for i, item := range scope {
		n.Multipliers[item] = terms[i].multiplier
		scale += 2 * math.Abs(terms[i].multiplier) * terms[i].magnitude
	}
	// Each operation errs by less than 1e-15 of the scale, which no partial sum exceeds.
	n.margin = 1e-15 * float64(len(terms)+len(n.links)+1000) * scale
	return best - n.margin
}

// ceiling returns the least integer that is not below a bound, within the range of costs.
func ceiling(bound float64) int64 { return int64(clamp(math.Ceil(bound), -1<<62, 1<<62)) }

package core

import "math"

// Each open row has a multiplier, and a column's reduced price is its price less its rows' multipliers. A cover's price
// is at least the sum of the multipliers and of its columns' reduced prices. So the bound adds up the multipliers and
// the negative reduced prices, and any other column adds its own.

// evaluate sets a node's reduced prices and the lane's subgradient, and returns the bound that some multipliers give.
func (l *lane) evaluate(n *node, multipliers []int32) (bound int64) {
	subgradient := l.subgradient[:len(multipliers)]
	for r, multiplier := range multipliers {
		bound += int64(multiplier)
		subgradient[r] = 1
	}
	entries := 0
	for at := range n.columns {
		c := &n.columns[at]
		rows, reduced := n.rowsOf(c), int64(c.price)
		for _, r := range rows {
			reduced -= int64(multipliers[r])
		}
		c.reduced = reduced
		entries += len(rows)
		if reduced < 0 {
			bound += reduced
			for _, r := range rows {
				subgradient[r]--
			}
		}
	}
	l.work += float64(entries/2 + 6*len(n.columns) + 3*len(multipliers))
	return bound
}

// room returns the highest price of a cover of the open rows that stays below the limit. It is negative if none can.
func (l *lane) room(n *node) int64 {
	if n.cost >= l.limit {
		return -1
	}
	return l.prices.price(l.limit - 1 - n.cost)
}

// tighten raises a node's bound by subgradient steps, and drops the columns that it rules out. It returns false if the
// node has no cover below the limit.
func (l *lane) tighten(n *node) bool {
	const (
		stride, mostStrides = 20, 6 // in steps; another stride follows if it may close the node
		patience, slowing   = 6, 0.6
	)
	room := l.room(n)
	trial := l.trial[:len(n.multipliers)]
	copy(trial, n.multipliers)
	clear(l.directions[:len(trial)])
	n.bound = math.MinInt64
	rate, idle, halfway := 0.9, 0, int64(0)
	for step := 1; step <= stride*mostStrides; step++ {
		bound := l.evaluate(n, trial)
		if bound > room {
			return false
		}
		n.dropAbove(room - bound)
		idle++
		if bound > n.bound {
			n.bound, idle = bound, 0
			copy(n.multipliers, trial)
		} else if idle >= patience {
			rate, idle = rate*slowing, 0
		}
		if step%stride == stride/2 {
			halfway = n.bound
		}
		outOfReach := step%stride == 0 && 3*(n.bound-halfway) < 2*(room-n.bound)
		if outOfReach || !l.climb(trial, rate*(aim(room, n.bound)-float64(bound))) {
			break
		}
	}
	n.bound = l.evaluate(n, n.multipliers)
	n.dropAbove(room - n.bound)
	return n.bound <= room
}

// aim returns a bound a little past the room, but not far past the best so far.
func aim(room, best int64) float64 {
	return min(1.03*float64(room+1), 1.5*float64(max(best, 1<<(priceBits-4))))
}

// climb takes a step with momentum, of the length that would raise the bound by so much if it were linear (Polyak,
// 1969). It returns false if no direction is left.
func (l *lane) climb(multipliers []int32, rise float64) bool {
	const momentum = 0.75
	directions := l.directions[:len(multipliers)]
	var norm float32
	for r, slope := range l.subgradient[:len(directions)] {
		direction := float32(slope) + momentum*directions[r]
		if multipliers[r] == 0 && direction < 0 {
			direction = 0
		}
		directions[r] = direction
		norm += direction * direction
	}
	if norm < 1e-3 {
		return false
	}
	length := float32(rise) / norm
	for r, direction := range directions {
		multipliers[r] = int32(min(max(int64(multipliers[r])+int64(length*direction), 0), 1<<priceBits))
	}
	l.work += float64(4 * len(directions))
	return true
}

package mis

import (
	"math/bits"

	"resdom/gosrc/internal/sets"
)

// unit is a class that a probe met with its last open member.
type unit struct{ class, vertex int32 }

// split finds branches such that no independent set of the other candidates has
// more profit than the slack.
func (d *denseSearch) split(candidates, branches sets.Bits, slack int64) {
	copy(d.rest, candidates)
	for v := range candidates.All {
		d.unpaid[v] = d.profit[v]
	}
	d.prices = d.prices[:0]
	for slack > 0 {
		price := d.addClass(slack)
		if price == 0 {
			break
		}
		slack -= price
	}
	copy(branches, d.rest)
	for v := range d.rest.All {
		if d.absorb(v, candidates) {
			branches.Drop(v)
		} else if d.uniform {
			return // the later ones seldom fare better
		}
	}
}

// addClass pays for a maximal clique of the rest, and returns its price, which is
// 0 if nothing is left. Unless it uses up the slack, it pays off some vertex.
func (d *denseSearch) addClass(slack int64) int64 {
	if inBoth(d.rest, d.rest) == none {
		return 0
	}
	class, open, price := d.classes.row(len(d.prices)), d.open, slack
	clear(class)
	copy(open, d.rest)
	for i := range open {
		for open[i] != 0 {
			v := i<<6 + bits.TrailingZeros64(open[i])
			class.Add(v)
			price = min(price, d.unpaid[v])
			row := d.adjacent.row(v)
			for j := i; j < len(open); j++ {
				open[j] &= row[j]
			}
			d.steps += 3
		}
	}
	for v := range class.All {
		d.unpaid[v] -= price
		if d.unpaid[v] == 0 {
			d.rest.Drop(v)
		}
	}
	d.prices = append(d.prices, price)
	return price
}

// absorb tries to pay for v with groups of classes of which a set with v misses
// at least one. What a group pays is taken off the price of each of its classes.
func (d *denseSearch) absorb(v int, candidates sets.Bits) bool {
	for d.unpaid[v] > 0 {
		conflict := d.propagate(v, candidates)
		if conflict == none {
			return false
		}
		d.blame(v, conflict)
		saving := d.unpaid[v]
		for _, class := range d.blamed {
			saving = min(saving, d.prices[class])
		}
		for _, class := range d.blamed {
			d.prices[class] -= saving
		}
		d.unpaid[v] -= saving
	}
	return true
}

// propagate selects v, and then every last open member of a priced class. It
// returns a priced class that cannot be met, or none.
//
// Vertices that are still branches count as open, since they may be absorbed later.
func (d *denseSearch) propagate(v int, candidates sets.Bits) int32 {
	open := d.open
	for i, word := range d.adjacent.row(v) {
		open[i] = candidates[i] &^ word
	}
	d.met, d.waiting = d.met[:0], d.waiting[:0]
	for class, price := range d.prices {
		if price > 0 {
			d.waiting = append(d.waiting, int32(class))
		}
	}
	for waiting := d.waiting; ; {
		kept := 0
		d.steps += len(waiting)
		for _, class := range waiting {
			switch u := inBoth(d.classes.row(int(class)), open); u {
			case none:
				return class
			case several:
				waiting[kept] = class
				kept++
			default:
				d.met = append(d.met, unit{class: class, vertex: int32(u)})
				for i, word := range d.adjacent.row(u) {
					open[i] &^= word
				}
			}
		}
		if kept == len(waiting) {
			return none
		}
		waiting = waiting[:kept]
	}
}

// blame lists the conflict and the classes that led to it.
func (d *denseSearch) blame(v int, conflict int32) {
	d.blamed = append(d.blamed[:0], conflict)
	unexplained, free := d.involved, d.adjacent.row(v)
	for i, word := range d.classes.row(int(conflict)) {
		unexplained[i] = word &^ free[i]
	}
	for j := len(d.met) - 1; j >= 0; j-- {
		m := d.met[j]
		row := d.adjacent.row(int(m.vertex))
		if inBoth(unexplained, row) == none {
			continue
		}
		d.blamed = append(d.blamed, m.class)
		for i, word := range d.classes.row(int(m.class)) {
			unexplained[i] = unexplained[i]&^row[i] | word&^free[i]
		}
		unexplained.Drop(int(m.vertex))
	}
	d.steps += 2 * len(d.met)
}

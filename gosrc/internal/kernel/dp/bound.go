package dp

import "slices"

// dropByBound compares every state with the cheapest one. Where that has a digit
// which does not cover the state's, changing its selection may make it do so,
// at a known price. Its cost plus those prices bounds what any state may cost.
func (p *pruner) dropByBound(dropped []uint8, w *worker, slots []slot, upgrades [][]upgrade) {
	const impossible = -1
	best := slices.Index(p.costs, slices.Min(p.costs))
	type position struct {
		radix  uint64
		prices []int64 // of covering each digit
	}
	positions, key := make([]position, len(slots)), p.keys[best]
	for i, s := range slots {
		a := w.plan.alphabet(s)
		own := key % a.radix()
		key /= a.radix()
		prices := slices.Repeat([]int64{impossible}, int(a.radix()))
		offer := func(digit uint64, price int64) {
			if prices[digit] == impossible || price < prices[digit] {
				prices[digit] = max(0, price)
			}
		}
		cover := func(digit uint64, price int64) {
			offer(digit, price)
			for _, u := range upgrades[i] {
				if u.to == digit {
					offer(u.from, price+u.extra)
				}
			}
		}
		cover(own, 0)
		l := a.letters[own]
		if other := 1 - l.selected; w.plan.model.isHarmless(s.site, other) && a.rule.variable && a.rule.counters[other].Span() == 1 {
			var price int64
			if s.owned {
				price = w.cost(s.site, other) - w.cost(s.site, l.selected)
			}
			cover(uint64(a.digit(other, 0)), price)
		}
		positions[i] = position{a.radix(), prices}
	}
	for i, key := range p.keys {
		room := p.costs[i] - p.costs[best]
		for k := 0; k < len(positions) && room > 0; k++ {
			price := positions[k].prices[key%positions[k].radix]
			key, room = key/positions[k].radix, room-price
			if price == impossible {
				room = 0
			}
		}
		dropped[i] |= flag(room > 0)
	}
}

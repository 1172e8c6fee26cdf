package dp

import "slices"

// uncovered is the price of a digit that cannot be covered.
const uncovered = -1

// dropByBound compares every state with the cheapest one. Where that has a digit
// which does not cover the state's, changing its selection may make it do so,
// at a known price. Its cost plus those prices bounds what any state may cost.
func (p *pruner) dropByBound(dropped []uint8, w *worker, slots []slot, upgrades [][]upgrade) {
	best := slices.Index(p.costs, slices.Min(p.costs))
	prices := make([][]int64, len(slots)) // by slot and digit
	key := p.keys[best]
	for i, s := range slots {
		radix := w.plan.alphabet(s).radix()
		prices[i] = w.coverPrices(s, key%radix, upgrades[i])
		key /= radix
	}
	for i, key := range p.keys {
		excess := p.costs[i] - p.costs[best]
		for k := 0; k < len(prices) && excess > 0; k++ {
			radix := uint64(len(prices[k]))
			price := prices[k][key%radix]
			key /= radix
			excess -= price
			if price == uncovered {
				excess = 0
			}
		}
		// The other state is strictly cheaper, so this is sound for counts too.
		dropped[i] |= flag(excess > 0)
	}
}

// coverPrices returns, for each digit of a slot, what a state with the digit own must pay to cover it.
func (w *worker) coverPrices(s slot, own uint64, upgrades []upgrade) []int64 {
	a := w.plan.alphabet(s)
	prices := slices.Repeat([]int64{uncovered}, int(a.radix()))
	offer := func(digit uint64, price int64) {
		if prices[digit] == uncovered || price < prices[digit] {
			prices[digit] = max(0, price)
		}
	}
	cover := func(digit uint64, price int64) {
		offer(digit, price)
		for _, u := range upgrades {
			if u.to == digit {
				offer(u.from, price+u.extra)
			}
		}
	}
	cover(own, 0)
	// The site may change its selection if that harms no neighbour, and its own count then no longer matters.
	selected := a.letters[own].selected
	other := 1 - selected
	if w.plan.model.isHarmless(s.site, other) && a.rule.variable && a.rule.counters[other].Span() == 1 {
		var price int64
		if s.owned {
			price = w.cost(s.site, other) - w.cost(s.site, selected)
		}
		cover(uint64(a.digit(other, 0)), price)
	}
	return prices
}

package sides

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// limit is one end of a side row.
type limit struct {
	row   int
	upper bool
	end   int64
	price int64 // of each unit
}

// limits returns the ends of the side rows that a selection can pass.
func (s *search) limits() (limits []limit) {
	for i := range s.rows {
		allowed := &s.rows[i].Allowed[0]
		if allowed.High < s.rows[i].Total {
			limits = append(limits, limit{row: i, upper: true, end: int64(allowed.High)})
		}
		if allowed.Low > 0 {
			limits = append(limits, limit{row: i, end: int64(allowed.Low)})
		}
	}
	return limits
}

// sign returns what a unit of the row's sum adds to the overuse.
func (l *limit) sign() int64 { return 2*int64(model.Bit(l.upper)) - 1 }

// overuse returns by how much a sum of the row passes the limit.
func (l *limit) overuse(sum int64) int64 { return l.sign() * (sum - l.end) }

// scale turns costs into the whole numbers in which prices are stated. It multiplies by 2 to its power, and rounds
// down.
type scale int

func (sc scale) of(cost int64) int64 {
	if sc < 0 {
		return cost >> -sc
	}
	return cost << sc
}

// leastCost returns the least cost of a selection whose scaled costs add up to at least this, up to a limit.
func (sc scale) leastCost(scaled, limit int64) int64 {
	switch {
	case scaled > sc.of(limit):
		return limit
	case sc < 0:
		return max(scaled, sc.of(-instance.MaxTotalWeight)) << -sc
	}
	return -(-scaled >> sc)
}

// The scaled costs and the prices each add up to at most 2 to this power, which leaves room for tilts.
const pricedBits = 50

// chooseScale returns a scale at which rounding a price to a whole number loses next to nothing of the bound.
func (s *search) chooseScale() scale {
	costs := s.whole.Costs
	const steps = 128 // in a price, for each unit of the largest amount
	var total, largest int64
	for _, cost := range costs {
		total += max(cost, -cost)
	}
	for _, amounts := range s.amounts {
		for _, amount := range amounts {
			largest = max(largest, amount, -amount)
		}
	}
	negligible := max(1, meanMagnitude(costs)/1000)
	wanted := bits.Len64(uint64(steps * float64(largest) / negligible))
	return scale(min(wanted, pricedBits-bits.Len64(uint64(total))))
}

// prices is a Lagrangian relaxation of the side rows. A selection's scaled cost is at least the sum of: the bound; its
// excess, by which its priced cost is above that of best; and the price of all that it leaves unused under each limit.
type prices struct {
	scale
	limits []limit
	priced *model.Model // the structure, with the prices in its costs
	best   []bool
	bound  int64
	rivals [][]bool // solutions of the structure that are nearly as good at these prices
}

// newPrices returns some prices, which are given in units of cost, without their solution and bound. It returns nil if
// they are too high for 64 bits.
func (s *search) newPrices(limits []limit, sc scale, each []float64) *prices {
	p := &prices{scale: sc, limits: slices.Clone(limits)}
	costs := make([]int64, s.whole.Variables())
	for v, cost := range s.whole.Costs {
		costs[v] = sc.of(cost)
	}
	for i := range p.limits {
		l, price := &p.limits[i], math.Round(math.Ldexp(each[i], int(sc)))
		if price*(float64(s.rows[l.row].Total)+math.Abs(float64(l.end))) > 1<<pricedBits {
			return nil
		}
		l.price = int64(price)
		for v, amount := range s.amounts[l.row] {
			costs[v] += l.price * l.sign() * amount
		}
	}
	p.priced = s.structure.WithCosts(costs)
	return p
}

// relax solves the structure at some prices, and so finds their bound.
func (s *search) relax(p *prices) {
	p.best = s.solve(p.priced, false)
	for v, chosen := range p.best {
		p.bound += p.of(s.whole.Costs[v]) * int64(model.Bit(chosen))
	}
	for _, l := range p.limits {
		p.bound += l.price * l.overuse(int64(s.rows[l.row].Sum(p.best)))
	}
}

// agreed returns the choices on which some solutions agree.
func agreed(selections [][]bool) []instance.Choices {
	choices := make([]instance.Choices, len(selections[0]))
	for v, chosen := range selections[0] {
		if !slices.ContainsFunc(selections, func(other []bool) bool { return other[v] != chosen }) {
			choices[v] = model.Only(chosen)
		}
	}
	return choices
}

// lowerCaps adds the caps of solutions that change only what the best known ones disagree on. Those are quick to find,
// and spare solves of the whole structure.
func (s *search) lowerCaps(caps *caps, sc scale, enough float64) {
	const mostSolves, quickPart = 8, 100
	if s.largestPart <= quickPart {
		return
	}
	for range mostSolves {
		each, highest, boxed := caps.highest()
		p := s.newPrices(caps.limits, sc, each)
		if boxed || p == nil {
			return
		}
		rivals := caps.tightest(each)
		core, selected := p.priced.Restrict(agreed(rivals)), slices.Clone(rivals[0])
		core.Lift(s.solve(core.Model, false), selected)
		caps.add(selected)
		s.offer(selected)
		if caps.height(len(caps.lines)-1, each) > highest-enough {
			return
		}
	}
}

// findPrices seeks the prices that give the best bound, by Kelley's method: each solution so far caps the bound at
// every price, and the next prices are those with the highest cap. It starts from the best solution without prices.
func (s *search) findPrices(free []bool) (best *prices) {
	const mostSolves, mostSolvesEach = 20, 15
	limits := s.limits()
	if len(limits) == 0 {
		return nil
	}
	sc, caps := s.chooseScale(), s.newCaps(limits)
	caps.add(free)
	enough := max(0.1, meanMagnitude(s.whole.Costs)/500)
	centre := make([]float64, len(limits))
	for range mostSolves + mostSolvesEach*len(limits) {
		if s.record.Best != nil && !slices.ContainsFunc(caps.selections, equalTo(s.record.Best)) {
			caps.add(s.record.Best)
		}
		s.lowerCaps(caps, sc, enough)
		each, highest, boxed := caps.highest()
		if best != nil && !boxed && highest-math.Ldexp(float64(best.bound), -int(sc)) < enough {
			break
		}
		if best != nil && len(limits) > 1 && !boxed { // the method swings widely unless it is held near the best prices
			for i := range each {
				each[i] = (each[i] + centre[i]) / 2
			}
		}
		if boxed {
			caps.widen(each)
		}
		next := s.newPrices(limits, sc, each)
		if next == nil {
			break
		}
		s.relax(next)
		caps.add(next.best)
		s.offer(next.best)
		if best == nil || next.bound > best.bound {
			best, centre = next, each
		} else if len(limits) == 1 && caps.repeats() { // rounding hides what is left to gain
			break
		}
		s.raise(s.costAbove(best, 0))
	}
	if best != nil {
		best.rivals = caps.tightest(centre)
		s.Logf("sides: prices give the bound %d", s.record.Bound)
	}
	return best
}

// costAbove returns the least cost of a solution whose excess is at least this. It is model.Unsolved if none is so
// dear.
func (s *search) costAbove(p *prices, excess int64) int64 {
	most := s.mostCost()
	if cost := p.leastCost(p.bound+excess, most+1); cost <= most {
		return cost
	}
	return model.Unsolved
}

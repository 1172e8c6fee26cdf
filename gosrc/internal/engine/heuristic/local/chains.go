package local

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// chains moves a selection by ejection chains (Glover, 1996). A chain flips one variable, and then
// repairs each row that breaks by flipping others, none twice. It is undone unless it ends with all
// rows repaired. So it follows what the rows force, however many flips that takes, where a walk
// would have to guess each flip in turn. It does not look at relations, and takes no Sized model.
type chains struct {
	model    *model.Model
	columns  *model.Columns
	costs    []int64
	random   *rand.Rand
	selected []bool
	tallies  []tally
	excused  []bool  // the rows that were broken at the start, and are not mended yet
	unit     float64 // a typical cost
	toll     float64 // is added to the cost of each variable
	cost     int64   // of the selection, relative to the first
	count    int     // of its selected variables, likewise

	flips  []int32 // of the chain at hand
	locked []bool  // the same, by variable
	broken []int32 // rows, in the order in which the chain broke them
	rise   int64   // of the cost, by the chain
	growth int     // of the count
	noise  float64 // the mean of what is added to a repair's merit
	effort int     // entries visited, and not yet paid for

	mostEffort int // of one chain: next to a hub, each flip may take as long as the hub's row
}

// newChains returns chains that change a selection in place.
func newChains(m *model.Model, costs []int64, selected []bool, random *rand.Rand, reserve func(bytes int64)) *chains {
	c := &chains{
		model:      m,
		columns:    m.Columns(),
		costs:      costs,
		random:     random,
		selected:   selected,
		tallies:    newTallies(m, func(v int32) bool { return selected[v] }, reserve),
		excused:    make([]bool, len(m.Rows)),
		unit:       typicalCost(costs, 0, selected),
		locked:     make([]bool, len(selected)),
		noise:      0.25,
		mostEffort: chainEffort(m),
	}
	for row := range c.tallies {
		c.excused[row] = c.tallies[row].distance() > 0
	}
	return c
}

// typicalCost returns the mean magnitude of the selected variables' costs with a toll, or failing that of all.
func typicalCost(costs []int64, toll float64, selected []bool) float64 {
	var sums, counts [2]float64
	for v, cost := range costs {
		if price := float64(cost) + toll; price != 0 {
			sums[model.Bit(selected[v])] += math.Abs(price)
			counts[model.Bit(selected[v])]++
		}
	}
	side := model.Bit(counts[1] > 0)
	return max(1, sums[side]/max(1, counts[side]))
}

// takeWork returns the effort since the last call, as work.
func (c *chains) takeWork() float64 {
	const workEach = 7
	work := workEach * c.effort
	c.effort = 0
	return float64(work)
}

// direction returns what a flip of v does to its selection.
func (c *chains) direction(v int32) int32 { return 1 - 2*int32(model.Bit(c.selected[v])) }

// try runs a chain from v, and keeps it if it raises the cost by at most this much.
func (c *chains) try(v int32, allowance float64) {
	// Models differ in the length and the noise that suit them, so each chain draws its own.
	// Twice the length is half as likely, so that each length gets a like share of the work.
	draw := c.random.Uint32()
	c.noise = 0.75 * float64(int(1)<<(draw>>30))
	c.run(v, allowance, (8+len(c.columns.Of(v)))<<bits.TrailingZeros32(draw|1<<10))
}

// run is try for a chain of at most this many flips.
func (c *chains) run(v int32, allowance float64, longest int) {
	c.extend(v)
	ceiling := max(allowance, c.harm()) + c.unit // the rest of a chain seldom wins back more
	c.end(c.repairAll(longest, ceiling) && c.harm() <= allowance)
}

// mend tries to repair an excused row with at most this many flips.
func (c *chains) mend(row int32, longest int) {
	c.excused[row] = false
	c.broken = append(c.broken, row)
	c.excused[row] = !c.end(c.repairAll(longest, math.Inf(1)))
}

// mendAll tries to repair each excused row, with ever longer chains, until it has visited this many entries.
func (c *chains) mendAll(most int, memory *budget.Budget) {
	const tries = 6
	for try := range tries {
		for row := range int32(len(c.tallies)) {
			if c.excused[row] && c.effort < most {
				memory.Poll()
				c.mend(row, (16+len(c.model.Rows[row].Terms))<<try)
			}
		}
	}
}

// end keeps or undoes the chain.
func (c *chains) end(keep bool) bool {
	for _, v := range c.flips {
		c.locked[v] = false
		if !keep {
			c.toggle(v)
		}
	}
	if keep {
		c.cost += c.rise
		c.count += c.growth
	}
	c.flips, c.broken = c.flips[:0], c.broken[:0]
	c.rise, c.growth = 0, 0
	c.effort += 10
	return keep
}

// repairAll extends the chain until no row is broken, or reports that it cannot.
func (c *chains) repairAll(longest int, ceiling float64) bool {
	most := c.effort + c.mostEffort
	for next := 0; next < len(c.broken); {
		row := c.broken[next]
		if c.tallies[row].distance() == 0 {
			next++
			continue
		}
		if len(c.flips) >= longest || c.effort > most || c.harm() > ceiling {
			return false
		}
		v := c.repair(row)
		if v < 0 {
			return false
		}
		c.extend(v)
	}
	return true
}

// harm returns what the chain adds to the cost, with the toll.
func (c *chains) harm() float64 { return float64(c.rise) + c.toll*float64(c.growth) }

// repair returns the best of a few unlocked variables that bring a row nearer, or -1.
func (c *chains) repair(row int32) int32 {
	const mostCandidates = 12
	t, terms := &c.tallies[row], c.model.Rows[row].Terms
	var room [mostCandidates]int32
	candidates := room[:0]
	if t.gated && !c.locked[row] && t.savings().byGate > 0 {
		candidates = append(candidates, row)
	}
	at := int(c.random.Uint64() >> 32 * uint64(len(terms)) >> 32) // a random term, without a division
	seen := 0
	for ; seen < len(terms) && len(candidates) < mostCandidates; seen++ {
		if v := terms[at].Variable(); !c.locked[v] && t.saving(terms[at].Signed()*c.direction(v)) > 0 {
			candidates = append(candidates, v)
		}
		at++
		if at == len(terms) {
			at = 0
		}
	}
	c.effort += 6 + seen
	if len(candidates) == 1 {
		return candidates[0]
	}
	best, most := int32(-1), math.Inf(-1)
	for _, v := range candidates {
		price := (float64(c.costs[v]) + c.toll) * float64(c.direction(v)) / c.unit
		if merit := float64(c.saving(v)) - price + c.noise*c.random.ExpFloat64(); merit > most {
			best, most = v, merit
		}
	}
	return best
}

// saving returns how much nearer a flip of v brings all rows together.
func (c *chains) saving(v int32) (saving int64) {
	uses, direction := c.columns.Of(v), c.direction(v)
	for _, use := range uses {
		saving += int64(c.tallies[use.Row].saving(direction * use.Coefficient))
	}
	if t := &c.tallies[v]; t.gated {
		saving += int64(t.savings().byGate)
	}
	c.effort += 5 + len(uses)
	return saving
}

// extend adds a flip to the chain.
func (c *chains) extend(v int32) {
	uses, direction := c.columns.Of(v), c.direction(v)
	c.flips = append(c.flips, v)
	c.locked[v], c.selected[v] = true, direction > 0
	c.rise += c.costs[v] * int64(direction)
	c.growth += int(direction)
	if t := &c.tallies[v]; t.gated {
		t.side ^= 1
		c.check(v)
	}
	for _, use := range uses {
		c.tallies[use.Row].at += direction * use.Coefficient
		c.check(use.Row)
	}
	c.effort += 6 + 2*len(uses)
}

func (c *chains) check(row int32) {
	if c.tallies[row].distance() > 0 && !c.excused[row] {
		c.broken = append(c.broken, row)
	}
}

// toggle flips v outside any chain.
func (c *chains) toggle(v int32) {
	direction := c.direction(v)
	c.selected[v] = direction > 0
	if t := &c.tallies[v]; t.gated {
		t.side ^= 1
	}
	for _, use := range c.columns.Of(v) {
		c.tallies[use.Row].at += direction * use.Coefficient
	}
}

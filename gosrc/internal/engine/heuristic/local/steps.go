package local

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// The greedy start for rows of any kind takes only harmless steps: flips that bring no row further from its set.
// A step is never taken back, and most harmful ones are seen at their first row, so the time is near-linear even among
// hubs.

// greedySteps changes a selection in place, towards a cheap solution. What harmless steps cannot mend is left to
// chains, which may visit this many entries. The result need not be a solution.
func greedySteps(m *model.Model, selected []bool, effort int, memory *budget.Budget) []bool {
	c := startChains(m, selected, memory)
	c.selectByMerit(memory)
	for row := range c.tallies {
		c.excused[row] = c.tallies[row].distance() > 0
	}
	c.effort, c.mostEffort = 0, effort
	c.mendAll(effort, memory)
	if !slices.Contains(c.excused, true) {
		c.cheapen(memory)
	}
	return selected
}

// harmless reports whether a flip of v brings no row further from its set, and if so how much nearer it brings them
// all.
func (c *chains) harmless(v int32) (saving int64, ok bool) {
	c.effort += 5
	if t := &c.tallies[v]; t.gated {
		saving = int64(t.gateSaving())
	}
	if saving < 0 {
		return 0, false
	}
	direction := c.direction(v)
	for _, use := range c.columns.Of(v) {
		c.effort++
		own := c.tallies[use.Row].saving(direction * use.Coefficient)
		if own < 0 {
			return 0, false
		}
		saving += int64(own)
	}
	return saving, true
}

// merit ranks the selection of v, if that brings the rows this much nearer. It is 0 if there is no reason for it.
// Variables without cost come first, then those that pay and block the fewest others, and then those that mend
// the most for their cost.
func (c *chains) merit(v int32, saving int64) int {
	const band, grain = 0x1p64, 3 // a coarse rank lets a variable be looked at less often
	cost := float64(c.costs[v])
	switch {
	case cost < 0:
		return rank(-cost/float64(len(c.columns.Of(v))+1)*0x1p16) &^ grain
	case saving == 0:
		return 0
	case cost == 0:
		return rank(float64(saving)*band) &^ grain
	}
	return max(1, rank(float64(saving)/cost*0x1p-32)&^grain)
}

// selectByMerit selects the best harmless variable again and again. One that is harmful when its turn comes is left
// out.
func (c *chains) selectByMerit(memory *budget.Budget) {
	buckets := make([][]int32, ranks)
	for v := range int32(len(c.selected)) {
		if !c.selected[v] {
			r := c.merit(v, int64(len(c.columns.Of(v))+1))
			buckets[r] = append(buckets[r], v)
		}
	}
	for r := ranks - 1; r > 0; r-- {
		for i, v := range buckets[r] {
			memory.PollAt(i)
			saving, ok := c.harmless(v)
			if !ok {
				continue
			}
			if now := c.merit(v, saving); now >= r {
				c.toggle(v)
			} else {
				buckets[now] = append(buckets[now], v)
			}
		}
		buckets[r] = nil
	}
}

// cheapen makes a solution cheaper by one sweep of flips, each alone or with a partner. Those in the fewest rows go
// first.
func (c *chains) cheapen(memory *budget.Budget) {
	const longestColumn, effortEach = 64, 40
	var byLength [longestColumn + 1][]int32
	for v := range int32(len(c.selected)) {
		if c.change(v) < 0 {
			length := min(len(c.columns.Of(v)), longestColumn)
			byLength[length] = append(byLength[length], v)
		}
	}
	most := c.effort + int(effortEach*c.model.Extent())
	for _, variables := range byLength {
		for i, v := range variables {
			memory.PollAt(i)
			if c.change(v) < 0 && c.effort < most {
				c.tryWithPartner(v)
			}
		}
	}
}

// change returns what a flip of v adds to the cost.
func (c *chains) change(v int32) int64 { return c.costs[v] * int64(c.direction(v)) }

// tryWithPartner flips v in a solution if that breaks no row, or just one that a harmless flip mends for less than v
// saves.
func (c *chains) tryWithPartner(v int32) {
	saved, broken := -c.change(v), int32(-1)
	if t := &c.tallies[v]; t.gated && t.gateSaving() < 0 {
		broken = v
	}
	for _, use := range c.columns.Of(v) {
		c.effort++
		if c.tallies[use.Row].saving(c.direction(v)*use.Coefficient) >= 0 {
			continue
		}
		if broken >= 0 {
			return
		}
		broken = use.Row
	}
	c.toggle(v)
	if broken < 0 {
		return
	}
	if partner := c.partner(broken, v, saved); partner >= 0 {
		c.toggle(partner)
	} else {
		c.toggle(v)
	}
}

// partner returns a variable other than v whose flip is harmless, mends a row and costs less than a limit, or -1.
// Of the row's first few terms, it takes the one that is in the fewest rows.
func (c *chains) partner(row, v int32, limit int64) int32 {
	const mostCandidates = 16
	t, terms := &c.tallies[row], c.model.Rows[row].Terms
	best := int32(-1)
	consider := func(u, saving int32) {
		c.effort++
		worse := best >= 0 && len(c.columns.Of(u)) >= len(c.columns.Of(best))
		if u == v || saving < t.distance() || c.change(u) >= limit || worse {
			return
		}
		if _, ok := c.harmless(u); ok {
			best = u
		}
	}
	if t.gated {
		consider(row, t.gateSaving())
	}
	for _, term := range terms[:min(len(terms), mostCandidates)] {
		consider(term.Variable(), t.saving(term.Signed()*c.direction(term.Variable())))
	}
	return best
}

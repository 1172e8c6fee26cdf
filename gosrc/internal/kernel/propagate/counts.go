package propagate

import (
	"resdom/gosrc/internal/model"
)

// Counts propagates a model's rows, residue classes included. It keeps the range of sums that each
// row can still reach. A gate loses a selection whose set misses that range, and a term is fixed if
// one of its values would take the range past every allowed sum.
type Counts struct {
	trail   *Trail
	model   *model.Model
	columns *model.Columns // nil until the first literal, since many models force nothing
	by      int32

	tallies []tally
	pending []int32 // rows to examine
	counted int     // literals of the trail
}

type tally struct {
	low, high int32 // the sum if no free term holds, and if all do
	heaviest  int32 // coefficient
	queued    bool  // stays set for a row that is left out
}

// AttachCounts gives a trail the propagator for the rows that wanted accepts, or for all if it is nil.
func AttachCounts(t *Trail, m *model.Model, wanted func(*model.Row) bool) *Counts {
	c := newCounts(t, m)
	c.by = t.Attach(c)
	for i := range m.Rows {
		if wanted == nil || wanted(&m.Rows[i]) {
			c.pending = append(c.pending, int32(i))
		}
	}
	return c
}

// newCounts returns the propagator with every row left out.
func newCounts(t *Trail, m *model.Model) *Counts {
	c := &Counts{trail: t, model: m, tallies: make([]tally, len(m.Rows)), pending: make([]int32, 0, len(m.Rows))}
	for i := range m.Rows {
		row := &m.Rows[i]
		c.tallies[i] = tally{high: row.Total, heaviest: 1, queued: true}
		if int(row.Total) > len(row.Terms) {
			for _, term := range row.Terms {
				c.tallies[i].heaviest = max(c.tallies[i].heaviest, term.Coefficient)
			}
		}
	}
	return c
}

// Range returns the least and the greatest sum that a row can reach, as of the last propagation.
func (c *Counts) Range(row int32) (low, high int32) { return c.tallies[row].low, c.tallies[row].high }

// Possible reports whether a row's gate may still have this selection.
func (c *Counts) Possible(row *model.Row, selected bool) bool {
	return row.Gate == model.NoGate || c.trail.Values[model.Is(row.Gate, selected)] != False
}

// Settled reports whether nothing that the free variables do can break a row, as of the last propagation.
func (c *Counts) Settled(i int32) bool {
	row, tally := &c.model.Rows[i], &c.tallies[i]
	if tally.low == tally.high {
		return true
	}
	if c.Possible(row, false) && !row.Allowed[0].Covers(tally.low, tally.high) {
		return false
	}
	return !c.Possible(row, true) || row.Allowed[1].Covers(tally.low, tally.high)
}

// Propagate implements Propagator.
func (c *Counts) Propagate() (row int32, ok bool) {
	for {
		for ; c.counted < len(c.trail.Lits); c.counted++ {
			c.count(c.trail.Lits[c.counted], 1)
		}
		if len(c.pending) == 0 {
			return 0, true
		}
		row = c.pending[len(c.pending)-1]
		c.pending = c.pending[:len(c.pending)-1]
		c.tallies[row].queued = false
		if !c.examine(row) {
			return row, false
		}
	}
}

// count narrows the ranges by a literal and queues their rows, or with the sign -1 widens them again.
func (c *Counts) count(l model.Lit, sign int32) {
	v := l.Variable()
	if int(v) >= c.model.Variables() {
		return
	}
	if c.columns == nil {
		c.columns = c.model.Columns()
	}
	uses, polarity := c.columns.Of(v), 1-2*int32(l&1)
	for _, use := range uses {
		tally := &c.tallies[use.Row]
		if change := polarity * use.Coefficient; change > 0 {
			tally.low += sign * change
		} else {
			tally.high += sign * change
		}
		if sign > 0 {
			c.queue(use.Row)
		}
	}
	if sign > 0 {
		c.queue(v)
		c.trail.Work += float64(10 + 12*len(uses))
	}
}

func (c *Counts) queue(row int32) {
	if !c.tallies[row].queued {
		c.tallies[row].queued = true
		c.pending = append(c.pending, row)
	}
}

// examine assigns what a row forces, and reports whether it can hold.
func (c *Counts) examine(i int32) bool {
	row := &c.model.Rows[i]
	tally := &c.tallies[i]
	reason := Reason{By: c.by, Constraint: i}
	least, most := tally.high+1, int32(-1) // the allowed sums within reach
	for x := range row.Allowed {
		if !c.Possible(row, x == 1) {
			continue
		}
		first, last := row.Allowed[x].Within(tally.low, tally.high)
		if first <= last {
			least, most = min(least, first), max(most, last)
		} else if row.Gated() && c.trail.Free(row.Gate) {
			c.trail.Assign(model.Is(row.Gate, x == 0), reason) // which queues the row again
			return true
		}
	}
	if least > most {
		return false
	}
	rise, fall := most-tally.low, tally.high-least // how far the range may shrink from each end
	if tally.low == tally.high || tally.heaviest <= min(rise, fall) {
		return true
	}
	c.trail.Work += float64(len(row.Terms))
	for _, term := range row.Terms {
		if c.trail.Values[term.Lit] == Unset && term.Coefficient > min(rise, fall) {
			if term.Coefficient > rise {
				c.trail.Assign(term.Not(), reason)
			} else {
				c.trail.Assign(term.Lit, reason)
			}
		}
	}
	return true
}

// Explain implements Propagator. Were l false, the row's range would lie in a gap between its
// allowed sums. The reason is enough true terms to pass the gap's start, and enough false ones to
// stay below its end.
func (c *Counts) Explain(i int32, l model.Lit, into []model.Lit) []model.Lit {
	row, t := &c.model.Rows[i], c.trail
	supposed := func(other model.Lit) Truth {
		switch {
		case other == l:
			return False
		case other == l.Not():
			return True
		}
		return t.before(other, l)
	}
	low, high := int32(0), row.Total
	for _, term := range row.Terms {
		low += term.Coefficient * int32(model.Bit(supposed(term.Lit) == True))
		high -= term.Coefficient * int32(model.Bit(supposed(term.Lit) == False))
	}
	start, end := int32(0), row.Total
	for x := range row.Allowed {
		if gate := model.Is(row.Gate, x == 1); row.Gated() && supposed(gate) == False {
			if gate != l {
				into = append(into, gate)
			}
			continue
		}
		if first, last := row.Allowed[x].Within(0, low); first <= last {
			start = max(start, last+1)
		}
		if first, last := row.Allowed[x].Within(high, row.Total); first <= last {
			end = min(end, first-1)
		}
	}
	// What the range has to spare at each end lets some terms be left out.
	spare := [...]int32{Unset: -1, True: low - start, False: end - high}
	for _, term := range row.Terms {
		truth := t.before(term.Lit, l)
		switch {
		case truth == Unset:
		case term.Coefficient <= spare[truth]:
			spare[truth] -= term.Coefficient
		case truth == True:
			into = append(into, term.Not())
		default:
			into = append(into, term.Lit)
		}
	}
	t.Work += float64(20 + 6*len(row.Terms))
	return into
}

// Backtrack implements Propagator.
func (c *Counts) Backtrack(length int) {
	for ; c.counted > length; c.counted-- {
		c.count(c.trail.Lits[c.counted-1], -1)
	}
	for _, row := range c.pending {
		c.tallies[row].queued = false
	}
	c.pending = c.pending[:0]
}

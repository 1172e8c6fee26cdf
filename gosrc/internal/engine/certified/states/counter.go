package states

import (
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// counter is the sum of some of a row's terms. It names its classes as states come to them, since a row for a size
// has far more sums than a table meets.
type counter struct {
	index     int32 // of the row
	row       *model.Row
	automaton *automaton.Row
	most      int32 // that those terms add up to
	classes   []class
	known     map[uint64]uint16 // classes by their readings, packed into a word for speed
	tally     *proof.Tally
}

// reading is what a state knows of a row.
type reading struct {
	gate automaton.Gate
	sum  int32
}

// class is the readings that have one future.
type class struct {
	reading               // one of them
	ranges  []proof.Range // of the sums whose future it covers, which is how a proof states it
	feature *proof.Feature
}

// dead is the class of the readings without a future.
const dead = math.MaxUint16

// rest returns the most that the row's other terms add up to.
func (c *counter) rest() int { return int(c.row.Total - c.most) }

func (c *counter) classOf(t *engine.Task, r reading) uint16 {
	key := uint64(r.gate)<<32 | uint64(r.sum)
	id, known := c.known[key]
	if known {
		return id
	}
	if c.known == nil {
		c.known = map[uint64]uint16{}
	}
	id = c.classify(t, r)
	c.known[key] = id
	return id
}

// classify finds a reading's class, or adds it. Two sums have one future exactly if they cover the same sums.
func (c *counter) classify(t *engine.Task, r reading) uint16 {
	if !c.automaton.Live(r.gate, int(r.sum), c.rest()) {
		return dead
	}
	ranges := c.covered(r)
	t.Spend(float64(200 + 20*c.most))
	t.Memory.Reserve(int64(150 + 16*len(ranges)))
	at := slices.IndexFunc(c.classes, func(k class) bool { return k.gate == r.gate && slices.Equal(k.ranges, ranges) })
	if at < 0 {
		at = len(c.classes)
		c.classes = append(c.classes, class{reading: r, ranges: ranges})
	}
	if at >= dead {
		budget.Abort(&budget.Exceeded{})
	}
	return uint16(at)
}

// covered returns the sums that are no more useful than a reading's.
func (c *counter) covered(r reading) (ranges []proof.Range) {
	for other := range int64(c.most) + 1 {
		if !c.automaton.Covers(r.gate, int(r.sum), int(other), c.rest()) {
			continue
		}
		if last := len(ranges) - 1; last >= 0 && ranges[last].High == other-1 {
			ranges[last].High++
		} else {
			ranges = append(ranges, proof.Range{Low: other, High: other})
		}
	}
	return ranges
}

// better returns, for each class, the others that cover it.
func (c *counter) better(t *engine.Task) [][]uint16 {
	better := make([][]uint16, len(c.classes))
	for i, worse := range c.classes {
		inside := func(r proof.Range) bool { return r.Low <= int64(worse.sum) && int64(worse.sum) <= r.High }
		for k, other := range c.classes {
			if k != i && other.gate == worse.gate && slices.ContainsFunc(other.ranges, inside) {
				better[i] = append(better[i], uint16(k))
			}
		}
		t.Spend(float64(10 * len(c.classes)))
	}
	return better
}

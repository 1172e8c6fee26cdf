package states

import (
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// counter is the sum of some of a row's terms.
type counter struct {
	index   int32
	row     *model.Row
	most    int32
	classes []class
	known   map[[2]int32]uint16 // by the gate and the sum
	tally   *proof.Tally
}

// class is the sums that can go on in just the same ways.
type class struct {
	gate    int32         // its value, or eitherGate
	sum     int32         // one of them
	ranges  []proof.Range // of all sums that can go on in no other ways
	feature *proof.Feature
}

const (
	eitherGate = 2
	dead       = math.MaxUint16 // the class of the sums that cannot go on
)

// classOf returns the class of a sum.
func (c *counter) classOf(t *engine.Task, gate, sum int32) uint16 {
	id, known := c.known[[2]int32{gate, sum}]
	if known {
		return id
	}
	if c.known == nil {
		c.known = map[[2]int32]uint16{}
	}
	id = c.classify(t, gate, sum)
	c.known[[2]int32{gate, sum}] = id
	return id
}

func (c *counter) classify(t *engine.Task, gate, sum int32) uint16 {
	sets, rest := c.row.Allowed[:], c.row.Total-c.most
	if gate != eitherGate {
		sets = sets[gate : gate+1]
	}
	if !slices.ContainsFunc(sets, func(s model.Set) bool { first, last := s.Within(sum, sum+rest); return first <= last }) {
		return dead
	}
	next := class{gate: gate, sum: sum}
	for other := range c.most + 1 {
		if slices.ContainsFunc(sets, func(s model.Set) bool { return goesFurther(&s, other, sum, rest) }) {
			continue
		}
		if last := len(next.ranges) - 1; last >= 0 && next.ranges[last].High == int64(other)-1 {
			next.ranges[last].High++
		} else {
			next.ranges = append(next.ranges, proof.Range{Low: int64(other), High: int64(other)})
		}
	}
	t.Spend(float64(200 + 20*c.most))
	t.Memory.Reserve(int64(150 + 16*len(next.ranges)))
	at := slices.IndexFunc(c.classes, func(k class) bool { return k.gate == gate && slices.Equal(k.ranges, next.ranges) })
	if at < 0 {
		at, c.classes = len(c.classes), append(c.classes, next)
	}
	if at >= dead {
		budget.Abort(&budget.Exceeded{})
	}
	return uint16(at)
}

// goesFurther reports whether adding some number up to rest brings one sum into a set, and not the other.
func goesFurther(s *model.Set, sum, other, rest int32) bool {
	first, last := s.Within(sum, sum+rest)
	if first <= last && s.Solid() {
		return !s.Covers(first-sum+other, last-sum+other)
	}
	for at := first; at <= last; at += s.Step {
		if s.Contains(at) && !s.Contains(at-sum+other) {
			return true
		}
	}
	return false
}

// better returns, for each class, the others that can go on in all of its ways.
func (c *counter) better(t *engine.Task) [][]uint16 {
	better := make([][]uint16, len(c.classes))
	for i, worse := range c.classes {
		for k, other := range c.classes {
			inside := func(r proof.Range) bool { return r.Low <= int64(worse.sum) && int64(worse.sum) <= r.High }
			if k != i && other.gate == worse.gate && slices.ContainsFunc(other.ranges, inside) {
				better[i] = append(better[i], uint16(k))
			}
		}
		t.Spend(float64(10 * len(c.classes)))
	}
	return better
}

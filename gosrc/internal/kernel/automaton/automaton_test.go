package automaton

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// future is the verdict on a sum after each amount that may be added.
type future []bool

func futureOf(accepts func(sum int) bool, sum, rest int) (f future) {
	for more := range rest + 1 {
		f = append(f, accepts(sum+more))
	}
	return f
}

func (f future) live() bool { return slices.Contains(f, true) }

func (f future) sure() bool { return !slices.Contains(f, false) }

func (f future) covers(other future) bool {
	for more, accepted := range other {
		if accepted && !f[more] {
			return false
		}
	}
	return true
}

// randomCounter returns a counter, and its verdicts by the definition.
func randomCounter(s oracle.Source) (*Counter, func(sum int) bool) {
	threshold, period := s.IntN(6), 1+s.IntN(6)
	verdicts := make([]bool, threshold+period)
	share := s.Float64()
	for sum := range verdicts {
		verdicts[sum] = s.Float64() < share
	}
	return New(threshold, verdicts...), func(sum int) bool {
		for sum >= len(verdicts) {
			sum -= period
		}
		return verdicts[sum]
	}
}

// horizon is so long that two random counters have repeated by then.
const horizon = 60

func TestCountersKnowTheFuturesOfSums(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(2000, 100_000) {
		s := oracle.NewSource(seed)
		c, accepts := randomCounter(s)
		d, otherAccepts := randomCounter(s)
		sum := s.IntN(20)
		otherSum := s.IntN(20)
		rest := s.IntN(1 + s.IntN(horizon))
		own := futureOf(accepts, sum, rest)
		classes := c.Classes(rest)
		class, otherClass := classes[c.Normal(sum)], classes[c.Normal(otherSum)]
		whole := futureOf(accepts, 0, horizon)
		afterOne := futureOf(accepts, 1, horizon)
		for name, right := range map[string]bool{
			"Accepts":        c.Accepts(sum) == own[0],
			"AcceptsNothing": c.AcceptsNothing() == !whole.live(),
			"Live":           c.Live(sum, rest) == own.live(),
			"Sure":           c.Sure(sum, rest) == own.sure(),
			"Covers":         c.Covers(sum, d, otherSum, rest) == own.covers(futureOf(otherAccepts, otherSum, rest)),
			"Rising":         c.Rising() == afterOne.covers(whole),
			"Falling":        c.Falling() == whole.covers(afterOne),
			"the class 0":    (class != 0) == own.live(),
			"Classes":        (class == otherClass) == slices.Equal(own, futureOf(accepts, otherSum, rest)),
		} {
			if !right {
				t.Fatalf("seed %d: %s is wrong at %d, with %d to come, for %+v", seed, name, sum, rest, c)
			}
		}
	}
}

func TestNoTwoStatesHaveOneFuture(t *testing.T) {
	t.Parallel()
	for seed := range 1000 {
		c, accepts := randomCounter(oracle.NewSource(seed))
		for sum := range c.Span() {
			for lesser := range sum {
				if slices.Equal(futureOf(accepts, sum, horizon), futureOf(accepts, lesser, horizon)) {
					t.Fatalf("seed %d: %+v keeps %d and %d apart", seed, c, lesser, sum)
				}
			}
		}
	}
}

// rowFuture joins the futures under each selection that the gate may have.
func rowFuture(row *model.Row, gate Gate, sum, rest int) (f future) {
	for selected, allowed := range row.Allowed {
		if gate == Undecided || gate == Gate(selected) {
			f = append(f, futureOf(func(sum int) bool { return allowed.Contains(int32(sum)) }, sum, rest)...)
		}
	}
	return f
}

func TestRowsAgreeWithTheirSets(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1500, 50_000) {
		s := oracle.NewSource(seed)
		m := s.Model(16)
		for i, r := range Rows(m, oracle.Plenty()) {
			row, gate := &m.Rows[i], Gate(s.IntN(3))
			seen := s.IntN(int(row.Total) + 1)
			sum := s.IntN(seen + 1)
			other := s.IntN(seen + 1)
			rest := int(row.Total) - seen
			own := rowFuture(row, gate, sum, rest)
			normal := r.Normal(gate, sum)
			for name, right := range map[string]bool{
				"Live":   r.Live(gate, sum, rest) == own.live(),
				"Sure":   r.Sure(gate, sum, rest) == own.sure(),
				"Covers": r.Covers(gate, sum, other, rest) == own.covers(rowFuture(row, gate, other, rest)),
				"Normal": normal <= sum && slices.Equal(own, rowFuture(row, gate, normal, rest)),
			} {
				if !right {
					t.Fatalf("seed %d: %s is wrong at %d, with %d to come and the gate %d, for %+v", seed, name, sum,
						rest, gate, row)
				}
			}
		}
	}
}

func TestALongRangeTakesNoRoom(t *testing.T) {
	t.Parallel()
	const low, high, total = 1_000_000_000, 1_500_000_000, 2_000_000_000
	c := ShapeOf(new(model.Range(low, high)), total).Counter()
	startsAtLow := !c.Live(0, low-1) && c.Live(0, low)
	endsAtHigh := c.Sure(low, high-low) && !c.Live(high+1, total)
	if len(c.flips) != 2 || !startsAtLow || !endsAtHigh {
		t.Errorf("got %+v", c)
	}
}

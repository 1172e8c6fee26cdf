package dp

import (
	"slices"

	"resdom/gosrc/internal/budget"
)

// maxCounterSpan bounds threshold + period, and so the states of one site.
const maxCounterSpan = 1024

// counter is an automaton that counts up and says which totals are accepted.
// From its threshold on, counts repeat with its period.
type counter struct {
	threshold, period int
	accepts           []bool    // for counts below threshold+period
	futures           [][]int32 // memo for classes
}

// never is the counter of a selection that a site is not allowed.
func never() *counter { return &counter{period: 1, accepts: []bool{false}} }

// always is the counter of a pure variable.
func always() *counter { return &counter{period: 1, accepts: []bool{true}} }

// newCounter returns a smallest counter of this shape.
func newCounter(s shape) *counter {
	c := &counter{threshold: int(s.threshold), period: int(s.period), accepts: make([]bool, s.threshold+s.period)}
	for count := range c.accepts {
		c.accepts[count] = s.accepts.Contains(int32(count))
	}
	if span := smallest(c).span(); span > maxCounterSpan {
		budget.Abort(&CounterError{States: span})
	}
	return c
}

// smallest cuts a counter's period and threshold down as far as its verdicts allow.
func smallest(c *counter) *counter {
	cycle := c.accepts[c.threshold:]
	for period := 1; period < c.period; period++ {
		if c.period%period == 0 && slices.Equal(cycle[period:], cycle[:c.period-period]) {
			c.period = period
		}
	}
	for c.threshold > 0 && c.accepts[c.threshold-1] == c.accepts[c.threshold-1+c.period] {
		c.threshold--
	}
	c.accepts = c.accepts[:c.span()]
	return c
}

func (c *counter) span() int { return c.threshold + c.period }

// normal returns the least count that the counter cannot tell from count.
func (c *counter) normal(count int) int {
	if count < c.span() {
		return count
	}
	return c.threshold + (count-c.threshold)%c.period
}

func (c *counter) acceptsNothing() bool { return !slices.Contains(c.accepts, true) }

// closedUnder reports whether an accepted count stays so after a step up, or down.
func (c *counter) closedUnder(step int) bool {
	for count := max(0, -step); count <= c.span(); count++ {
		if c.accepts[c.normal(count)] && !c.accepts[c.normal(count+step)] {
			return false
		}
	}
	return true
}

// classes labels each count below the span. Two counts have the same label when
// adding any of 0..remaining to both gets the same verdict, and label 0 means
// that the verdict is always no.
func (c *counter) classes(remaining int) []int32 {
	remaining = min(remaining, c.span()-1)
	for len(c.futures) <= remaining {
		next := make([]int32, c.span())
		labels := map[[2]int32]int32{{}: 0}
		for count, accepted := range c.accepts {
			var future [2]int32
			if accepted {
				future[0] = 1
			}
			if len(c.futures) > 0 {
				future[1] = c.futures[len(c.futures)-1][c.normal(count+1)]
			}
			if _, known := labels[future]; !known {
				labels[future] = int32(len(labels))
			}
			next[count] = labels[future]
		}
		c.futures = append(c.futures, next)
	}
	return c.futures[remaining]
}

// Package automaton follows a row's sum while its terms are counted a few at a time, as every table engine does.
//
// What matters about a partial sum is its future: which further amounts would bring it into the row's set. A table
// drops a sum that has no future, merges two with the same, and may prefer one whose future covers another's.
// Throughout, rest is the most that the terms still to come can add.
package automaton

import (
	"math"
	"slices"

	"resdom/gosrc/internal/model"
)

// Counter is the smallest automaton that counts up and says which sums are accepted.
// From its threshold on, its verdicts repeat with its period. Its size does not grow with a range of sums.
type Counter struct {
	Threshold, Period int

	flips   []int     // the sums below the span whose verdict differs from the one before; it is no before 0
	classes [][]int32 // by rest, once Classes has been asked
}

// New returns the counter with these verdicts, of which those from the threshold on repeat.
func New(threshold int, accepts ...bool) *Counter {
	return fromVerdicts(threshold, len(accepts)-threshold, func(sum int) bool { return accepts[sum] })
}

func fromVerdicts(threshold, period int, accepts func(sum int) bool) *Counter {
	c := &Counter{Threshold: threshold, Period: period}
	for sum := range c.Span() {
		if accepts(sum) != c.verdict(sum) {
			c.flips = append(c.flips, sum)
		}
	}
	return c.minimised()
}

// Shape defines a counter. It is comparable, and rows of many lengths share one.
type Shape struct {
	members           model.Set // those below threshold+period
	threshold, period int32
}

// ShapeOf returns the shape of a counter that agrees with a row's set on the sums up to its total.
func ShapeOf(allowed *model.Set, total int32) Shape {
	if allowed.Empty() {
		return Shape{members: model.Range(1, 0), period: 1}
	}
	threshold, period := allowed.Periodic(total)
	members := allowed.Shifted(0, int32(threshold+period-1))
	return Shape{members: members, threshold: int32(threshold), period: int32(period)}
}

// Counter returns a new counter of this shape.
func (s Shape) Counter() *Counter {
	threshold, period := int(s.threshold), int(s.period)
	if s.members.Empty() || !s.members.Solid() {
		return fromVerdicts(threshold, period, func(sum int) bool { return s.members.Contains(int32(sum)) })
	}
	c := &Counter{Threshold: threshold, Period: period, flips: []int{int(s.members.Low), int(s.members.High) + 1}}
	return c.minimised()
}

// minimised cuts the period and the threshold down as far as the verdicts allow.
func (c *Counter) minimised() *Counter {
	for period := 1; period < c.Period; period++ {
		if c.Period%period == 0 && c.repeatsWith(period) {
			c.Period = period
		}
	}
	for c.Threshold > 0 && c.verdict(c.Threshold-1) == c.verdict(c.Threshold-1+c.Period) {
		c.Threshold--
	}
	c.flips = c.flips[:c.flipsUpTo(c.Span()-1)]
	return c
}

func (c *Counter) repeatsWith(period int) bool {
	for sum := c.Threshold; sum+period < c.Span(); sum++ {
		if c.verdict(sum) != c.verdict(sum+period) {
			return false
		}
	}
	return true
}

func (c *Counter) flipsUpTo(sum int) int {
	count, _ := slices.BinarySearch(c.flips, sum+1)
	return count
}

// verdict is Accepts for a sum below the span.
func (c *Counter) verdict(sum int) bool { return c.flipsUpTo(sum)%2 == 1 }

// Span returns the number of states. They are the sums from 0 up.
func (c *Counter) Span() int { return c.Threshold + c.Period }

// Normal returns the least sum that the counter cannot tell from this one.
func (c *Counter) Normal(sum int) int {
	if sum < c.Span() {
		return sum
	}
	return c.Threshold + (sum-c.Threshold)%c.Period
}

// Accepts reports whether a sum is accepted.
func (c *Counter) Accepts(sum int) bool { return c.verdict(c.Normal(sum)) }

// AcceptsNothing reports whether no sum is accepted.
func (c *Counter) AcceptsNothing() bool { return len(c.flips) == 0 }

// never is more than any sum, with room to add one.
const never = math.MaxInt / 2

// until returns the least amount that gives a sum this verdict, or never.
func (c *Counter) until(sum int, verdict bool) int {
	sum = c.Normal(sum)
	passed := c.flipsUpTo(sum)
	switch {
	case (passed%2 == 1) == verdict:
		return 0
	case passed < len(c.flips):
		return c.flips[passed] - sum
	}
	// The verdict stays up to the span, where the counter goes back to its threshold.
	passed = c.flipsUpTo(c.Threshold)
	switch {
	case (passed%2 == 1) == verdict:
		return c.Span() - sum
	case passed < len(c.flips):
		return c.Span() - sum + c.flips[passed] - c.Threshold
	}
	return never
}

// Live reports whether some amount up to rest gets a sum accepted.
func (c *Counter) Live(sum, rest int) bool { return c.until(sum, true) <= rest }

// Sure reports whether every amount up to rest does.
func (c *Counter) Sure(sum, rest int) bool { return c.until(sum, false) > rest }

// Covers reports whether every amount up to rest that gets another counter's sum accepted does so for this one's.
func (c *Counter) Covers(sum int, other *Counter, otherSum, rest int) bool {
	rest = min(rest, max(c.Threshold, other.Threshold)+c.Period*other.Period) // from there on both repeat
	// The amounts from..to are a run of those that the other accepts.
	for from := other.until(otherSum, true); from <= rest; {
		to := min(rest, from+other.until(otherSum+from, false)-1)
		if !c.Sure(sum+from, to-from) {
			return false
		}
		from = to + 1 + other.until(otherSum+to+1, true)
	}
	return true
}

// Rising reports whether an accepted sum stays so when it grows.
func (c *Counter) Rising() bool { return c.Covers(1, c, 0, never) }

// Falling reports whether an accepted sum stays so when it shrinks.
func (c *Counter) Falling() bool { return c.Covers(0, c, 1, never) }

// Classes labels each sum below the span. Two have the same label if they have the same future, and the label 0
// means that they have none. It takes time and memory for the square of the span, and is not safe for concurrent use.
func (c *Counter) Classes(rest int) []int32 {
	type future struct {
		accepted bool
		next     int32 // the label of the next sum, with one less to come
	}
	rest = min(rest, c.Span()-1) // a longer future tells no more states apart
	for len(c.classes) <= rest {
		classes := make([]int32, c.Span())
		labels := map[future]int32{{}: 0}
		for sum := range classes {
			f := future{accepted: c.verdict(sum)}
			if len(c.classes) > 0 {
				f.next = c.classes[len(c.classes)-1][c.Normal(sum+1)]
			}
			if _, known := labels[f]; !known {
				labels[f] = int32(len(labels))
			}
			classes[sum] = labels[f]
		}
		c.classes = append(c.classes, classes)
	}
	return c.classes[rest]
}

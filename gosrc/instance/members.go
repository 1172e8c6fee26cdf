package instance

import (
	"cmp"
	"slices"
)

// A set with gaps may span a billion numbers, so nothing here takes time that grows with a range.

// Ends returns the least and the greatest member from low to high. There is none if first > last.
func (s Set) Ends(low, high int64) (first, last int64) {
	if low > high {
		return low, high
	}
	first, last = high+1, low-1
	if at := s.intervalFrom(low); at < len(s.intervals) {
		first = min(first, max(low, s.intervals[at].low))
	}
	if at := s.intervalFrom(high); at < len(s.intervals) && s.intervals[at].low <= high {
		last = high
	} else if at > 0 {
		last = max(last, s.intervals[at-1].high)
	}
	for _, class := range s.classes {
		m, residue := int64(class.Modulus), int64(class.Residue)
		first = min(first, low+((residue-low)%m+m)%m)
		last = max(last, high-((high-residue)%m+m)%m)
	}
	return first, last
}

// intervalFrom returns the index of the first interval that does not end before a number.
func (s Set) intervalFrom(number int64) int {
	byEnd := func(i interval, n int64) int { return cmp.Compare(i.high, n) }
	at, _ := slices.BinarySearchFunc(s.intervals, number, byEnd)
	return at
}

// Includes reports whether all of a progression is known to be in the set. It gives up, and says no, on classes that
// cover a long run although their common period is longer still.
func (s Set) Includes(p Progression) bool {
	const longestRun = 1 << 12
	run := int64(0) // of members that only classes hold
	for number := p.First; number <= p.Last; number += p.Step {
		if at := s.intervalFrom(number); at < len(s.intervals) && s.intervals[at].low <= number {
			number += (min(s.intervals[at].high, p.Last) - number) / p.Step * p.Step
			run = 0
			continue
		}
		if !slices.ContainsFunc(s.classes, func(c Class) bool { return c.contains(number) }) {
			return false
		}
		run++
		if run == longestRun {
			_, period := Set{classes: s.classes}.Periodic()
			return period <= run
		}
	}
	return true
}

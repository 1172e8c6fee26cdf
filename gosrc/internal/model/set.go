package model

import (
	"math"

	"resdom/gosrc/instance"
)

// Set is the sums that a row allows, among those from 0 to its total. They run from Low to
// High, which are members, and differ by multiples of Step. The set is empty if Low > High.
//
// Step is that of the set as it was stated, so it is 0 for one number, and m for a class mod m.
// Low stays in that class even if the row is too short to reach it.
type Set struct {
	Low, High, Step int32

	// If the steps from Low to High are not all members, a sum s is one if s+shift is in pattern.
	shift   int32
	pattern *instance.Set
}

// Range returns the numbers from low to high.
func Range(low, high int32) Set { return Set{Low: low, High: high, Step: 1} }

// Class returns the numbers up to total that are congruent to residue.
func Class(residue int64, modulus, total int32) Set {
	s := Set{Low: modulo(residue, modulus), High: total, Step: modulus}
	if !s.Empty() {
		s.High -= modulo(int64(total-s.Low), modulus)
	}
	return s
}

// modulo avoids a division where it can, since every row pays for several of these.
func modulo(x int64, m int32) int32 {
	switch {
	case m&(m-1) == 0:
		return int32(x) & (m - 1)
	case 0 <= x && x < int64(m):
		return int32(x)
	case x < 0:
		return m - 1 - int32((-x-1)%int64(m))
	}
	return int32(x % int64(m))
}

// NewSet returns the sums up to total that are in a stated set once shift is added.
func NewSet(stated *instance.Set, shift int64, total int32) Set {
	if class, ok := stated.Class(); ok {
		return Class(int64(class.Residue)-shift, int32(class.Modulus), total)
	}
	if low, high, ok := stated.Interval(); ok {
		const farBelow = -1 << 30 // which leaves room to subtract any total
		clip := func(end int64) int32 { return int32(min(max(end, shift+farBelow), shift+math.MaxInt32) - shift) }
		return Set{Low: clip(low), High: clip(high), Step: int32(Bit(high > low))}.Shifted(0, total)
	}
	member, step := stated.Hull()
	if step == 0 {
		return Set{High: -1}
	}
	s := Class(member-shift, int32(step), total)
	s.shift, s.pattern = int32(shift), stated
	return s.Shifted(0, total)
}

// Shifted returns the set for what is left of a row once terms worth by are known to hold, and total remains.
func (s Set) Shifted(by, total int32) Set {
	s.Low, s.High = s.Low-by, min(s.High-by, total)
	if s.Low < 0 && s.Step == 0 {
		s.High = s.Low - 1
	} else if s.Low < 0 {
		s.Low = modulo(int64(s.Low), s.Step)
	}
	if s.Step > 1 && !s.Empty() {
		s.High -= modulo(int64(s.High-s.Low), s.Step)
	}
	if s.pattern == nil {
		return s
	}
	s.shift += by
	s.Low, s.High = s.patternEnds(s.Low, s.High)
	if s.Empty() || s.patternHolds(s.Low, s.High, s.Step) { // no step is left out, so the pattern says nothing more
		s.shift, s.pattern = 0, nil
	}
	return s
}

// patternEnds returns the least and the greatest sum from low to high that is in the pattern, or else low and low-1.
func (s *Set) patternEnds(low, high int32) (first, last int32) {
	shift := int64(s.shift)
	least, most := s.pattern.Ends(int64(low)+shift, int64(high)+shift)
	if least > most {
		return low, low - 1
	}
	return int32(least - shift), int32(most - shift)
}

// patternHolds reports whether the sums from low to high, in steps, are known to be in the pattern.
func (s *Set) patternHolds(low, high, step int32) bool {
	shift := int64(s.shift)
	sums := instance.Progression{First: int64(low) + shift, Last: int64(high) + shift, Step: int64(step)}
	return s.pattern.Includes(sums)
}

func (s *Set) fits(sum int32) bool {
	return s.pattern == nil || s.pattern.Contains(int64(sum)+int64(s.shift))
}

// Empty reports whether the set has no member.
func (s *Set) Empty() bool { return s.Low > s.High }

// Solid reports whether every number from Low to High is a member.
func (s *Set) Solid() bool { return s.Low >= s.High || s.Step == 1 && s.pattern == nil }

// Contains reports whether a sum is allowed.
func (s *Set) Contains(sum int32) bool {
	return s.Low <= sum && sum <= s.High && (s.Step <= 1 || (sum-s.Low)%s.Step == 0) && s.fits(sum)
}

// Covers reports whether every sum from low to high is allowed.
func (s *Set) Covers(low, high int32) bool {
	if low < s.Low || high > s.High {
		return false
	}
	switch {
	case low > high || s.Solid():
		return true
	case low == high:
		return s.Contains(low)
	}
	return s.Step == 1 && s.patternHolds(low, high, 1)
}

// Within returns the least and the greatest member from low to high. There is none if first > last.
func (s *Set) Within(low, high int32) (first, last int32) {
	first, last = max(low, s.Low), min(high, s.High)
	if first > last || s.Solid() {
		return first, last
	}
	if s.pattern != nil {
		return s.patternEnds(first, last)
	}
	first += (s.Step - (first-s.Low)%s.Step) % s.Step
	last -= (last - s.Low) % s.Step
	return first, last
}

// Residue returns the class that the set lies in, for a modulus that divides its step.
func (s *Set) Residue(modulus int) int { return int(modulo(int64(s.Low), int32(modulus))) }

// fills reports whether the set is all of its class up to total.
func (s *Set) fills(modulus int, total int32) bool {
	fromTheStart := int(s.Step) == modulus && s.pattern == nil && s.Low < s.Step
	toTheEnd := s.Low > total || !s.Empty() && s.High+s.Step > total
	if fromTheStart && toTheEnd { // the usual case, which needs no division
		return true
	}
	class := Class(int64(s.Low), int32(modulus), total)
	if class.Empty() || s.Empty() {
		return class.Empty() == s.Empty()
	}
	sameEnds := s.Low == class.Low && s.High == class.High
	sameSteps := s.Low == s.High || s.Step == class.Step
	return sameEnds && sameSteps && s.pattern == nil
}

// Phase returns a number that two sums up to total share only if adding the same to both gets the same verdict.
func (s *Set) Phase(sum, total int32) int64 {
	threshold, period := s.Periodic(total)
	if int64(sum) < threshold {
		return int64(sum)
	}
	return threshold + (int64(sum)-threshold)%period
}

// Periodic returns a threshold and a period such that, from the threshold up to
// total, sum+period is a member exactly when sum is.
func (s *Set) Periodic(total int32) (threshold, period int64) {
	threshold, period = int64(s.High)+1, 1
	switch {
	case s.Empty():
		threshold = 0
	case s.pattern != nil:
		threshold, period = s.pattern.Periodic()
		threshold -= int64(s.shift)
	case s.Step > 0 && int64(s.High)+int64(s.Step) > int64(total):
		threshold, period = int64(s.Low-s.Step+1), int64(s.Step)
	}
	threshold = max(0, threshold)
	if threshold+period > int64(total)+1 {
		return int64(total), 1
	}
	return threshold, period
}

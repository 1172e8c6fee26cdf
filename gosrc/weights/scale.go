package weights

import (
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// scale stands in for wide values with integers that the solver takes.
//
// The values are written in a mixed radix. If each is a multiple of one unit plus a remainder, and the
// remainders' magnitudes add up to less than the unit, then two sums compare by their multiples first
// and by their remainders second. So the unit can shrink to just above the sum of the remainders, which
// are treated in the same way. The last digit may be rounded.
type scale struct {
	values []int64
	digits []digit  // the least significant first
	step   *big.Int // rounding moved each value by less than this; it is 0 if the scale is exact

	raised, lowered *big.Int // how far it moved them up in all, and down
}

type digit struct {
	unit  *big.Int // its worth as given
	step  int64    // its worth as scaled
	floor int64    // the least scaled sum of the lower digits
}

func (s *scale) exact() bool { return s.step.Sign() == 0 }

// atLeast returns a lower bound on the given sum of any values whose scaled sum is at least this.
func (s *scale) atLeast(scaled int64) *big.Int {
	given := new(big.Int).Neg(s.raised)
	for _, d := range slices.Backward(s.digits) {
		multiple := big.NewInt(scaled - d.floor)
		multiple.Div(multiple, big.NewInt(d.step)) // which rounds down
		scaled -= multiple.Int64() * d.step
		given.Add(given, multiple.Mul(multiple, d.unit))
	}
	return given
}

// atMost returns an upper bound on the given sum of any values with this scaled sum.
func (s *scale) atMost(scaled int64) *big.Int {
	given := s.atLeast(scaled)
	return given.Add(given, s.raised).Add(given, s.lowered)
}

// scaler makes scales for one list of values.
type scaler struct {
	roundUp  []bool // the other values are rounded down; may be nil
	findUnit func(descending []*big.Int, total *big.Int, memory *budget.Budget) *big.Int
	memory   *budget.Budget
}

// newScale returns an exact scale if it finds one, and otherwise the finest.
func newScale(values []big.Int, roundUp []bool, memory *budget.Budget) *scale {
	s := scaler{roundUp: roundUp, findUnit: sharedUnit, memory: memory}
	finest := s.fit(values, instance.MaxTotalWeight, nil)
	if finest.exact() {
		return finest
	}
	s.findUnit = nearUnit
	return finer(finest, s.fit(values, instance.MaxTotalWeight, nil))
}

// finer prefers the first of two scales, either of which may be nil.
func finer(a, b *scale) *scale {
	if a == nil || b != nil && b.step.Cmp(a.step) < 0 {
		return b
	}
	return a
}

// fit returns a scale whose magnitudes add up to at most room, or nil. Rounding must add less than the
// headroom to the sum of the magnitudes, so that it stays below the units of higher digits. Nil is no limit.
func (s *scaler) fit(values []big.Int, room int64, headroom *big.Int) *scale {
	total, divisor := sumOfMagnitudes(values), commonDivisor(values, s.memory)
	if new(big.Int).Quo(total, divisor).Cmp(big.NewInt(room)) <= 0 {
		return s.oneDigit(values, divisor)
	}
	descending := descendingMagnitudes(values)
	var layered *scale
	if unit := s.findUnit(descending, total, s.memory); unit != nil {
		layered = s.withTopDigit(values, unit, room, headroom)
	}
	// Rounding adds less than a step to each magnitude.
	count := int64(len(descending))
	if room <= count {
		return layered
	}
	step := new(big.Int).Quo(total, big.NewInt(room-count))
	step.Lsh(one, uint(step.BitLen()))
	fits := headroom == nil || new(big.Int).Mul(step, big.NewInt(count)).Cmp(headroom) < 0
	if !fits || layered != nil && layered.step.Cmp(step) <= 0 {
		return layered
	}
	return s.oneDigit(values, step)
}

// oneDigit rounds the values to multiples of a unit.
func (s *scaler) oneDigit(values []big.Int, unit *big.Int) *scale {
	out := &scale{
		values: make([]int64, len(values)), digits: []digit{{unit: unit, step: 1}},
		step: new(big.Int), raised: new(big.Int), lowered: new(big.Int),
	}
	var multiple, rest big.Int
	for i := range values {
		s.memory.Poll()
		multiple.DivMod(&values[i], unit, &rest)
		out.values[i] = multiple.Int64()
		if rest.Sign() == 0 {
			continue
		}
		out.step = unit
		if s.roundUp != nil && s.roundUp[i] {
			out.values[i]++
			out.raised.Add(out.raised, rest.Sub(unit, &rest))
		} else {
			out.lowered.Add(out.lowered, &rest)
		}
	}
	return out
}

// withTopDigit is fit for values that nearly are multiples of a unit.
func (s *scaler) withTopDigit(values []big.Int, unit *big.Int, room int64, headroom *big.Int) *scale {
	multiples, rests := make([]int64, len(values)), make([]big.Int, len(values))
	var multiple big.Int
	var count int64
	for i := range values {
		s.memory.Poll()
		divideToNearest(&multiple, &rests[i], &values[i], unit)
		if multiple.CmpAbs(big.NewInt(room-count)) > 0 {
			return nil
		}
		multiples[i] = multiple.Int64()
		count += magnitude(multiples[i])
	}
	spare := new(big.Int).Sub(unit, sumOfMagnitudes(rests))
	if headroom != nil && headroom.Cmp(spare) < 0 {
		spare = headroom
	}
	out := s.fit(rests, (room+1)/(count+1)-1, spare)
	if out == nil {
		return nil
	}
	top := digit{unit: unit, step: 1}
	for _, lower := range out.values {
		top.step += magnitude(lower)
		top.floor += min(0, lower)
	}
	for i := range out.values {
		out.values[i] += top.step * multiples[i]
	}
	out.digits = append(out.digits, top)
	return out
}

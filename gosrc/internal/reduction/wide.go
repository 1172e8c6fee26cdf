package reduction

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// room is what a wide sum is scaled down to. It leaves as much again for rounding and carries.
const room = instance.MaxNumber / 2

// An engine that follows a row's sum may look at each of its irregular sums. So a set with more than the first of these
// numbers is taken apart as a wide one is. A proof has no helpers for that, and takes up to the second.
const mostIrregular, mostIrregularInProofs = 1 << 14, 1 << 25

// irregularSums returns how many sums a constraint with coefficients has before its verdicts repeat. It is 0 for one
// range or one class.
func irregularSums(c instance.Constraint) int64 {
	if c.Coefficients == nil {
		return 0
	}
	_, _, solid := c.Allowed.Interval()
	if _, class := c.Allowed.Class(); solid || class {
		return 0
	}
	least, most := c.Range()
	threshold, period := c.Allowed.Periodic()
	return min(most, min(most, max(least, threshold))+period) - least
}

// TooIrregularToProve reports whether a constraint's set has gaps among more sums than a proof can go through.
func TooIrregularToProve(c instance.Constraint) bool { return irregularSums(c) > mostIrregularInProofs }

// rounded returns a constraint that fits in a row, and holds whenever a wide one does.
func rounded(c *instance.Constraint) instance.Constraint {
	least, most := c.Range()
	unit := (most-least)/room + 1
	coarse := instance.Constraint{Vertices: c.Vertices, Coefficients: make([]int64, len(c.Vertices))}
	var lost int64 // the most that a sum can lose by the rounding
	for place, coefficient := range c.Coefficients {
		coarse.Coefficients[place] = instance.FloorDivide(coefficient, unit)
		lost += coefficient - unit*coarse.Coefficients[place]
	}
	low, high := hull(c)
	coarse.Allowed = new(instance.Between(-instance.FloorDivide(lost-low, unit), instance.FloorDivide(high, unit)))
	return coarse
}

// hull returns the least and the greatest sum in a constraint's range that it allows. If there is none, low > high.
func hull(c *instance.Constraint) (low, high int64) {
	least, most := c.Range()
	low, high = most, least
	for _, p := range c.Allowed.Progressions(least, most) {
		low, high = min(low, p.First), max(high, p.Last)
	}
	return low, high
}

// cover returns a constraint that every solution keeps, and that a selection breaks whose sum is past an end of a wide
// constraint. It asks that one of the terms that push the sum that way change. A sum in a gap has none.
func cover(c *instance.Constraint, selected []bool) (cut instance.Constraint, ok bool) {
	low, high := hull(c)
	sum := c.Sum(selected)
	if low <= sum && sum <= high {
		return cut, false
	}
	var taken int64
	for place, v := range c.Vertices {
		coefficient := c.Coefficients[place]
		raises := coefficient > 0 == selected[v]
		if coefficient != 0 && raises == (sum > high) {
			cut.Vertices = append(cut.Vertices, v)
			cut.Coefficients = append(cut.Coefficients, 2*int64(model.Bit(selected[v]))-1)
			taken += int64(model.Bit(selected[v]))
		}
	}
	cut.Allowed = new(instance.Between(math.MinInt64, taken-1))
	return cut, true
}

// wideTerm is a term of any size.
type wideTerm struct {
	model.Lit
	amount int64
}

// stateWide states a wide constraint exactly. Each end of a range is a comparison, which long addition brings down to
// one row. A set of several ranges or classes has a helper for each end and each class.
func stateWide(e *model.Extension, c *instance.Constraint) {
	// A negative multiple of a variable is a positive one of its opposite, plus a constant. So sums start at 0.
	least, most := c.Range()
	var terms []wideTerm
	for place, v := range c.Vertices {
		if coefficient := c.Coefficients[place]; coefficient > 0 {
			terms = append(terms, wideTerm{Lit: e.Selected(v), amount: coefficient})
		} else if coefficient < 0 {
			terms = append(terms, wideTerm{Lit: e.Selected(v).Not(), amount: -coefficient})
		}
	}
	sum := &wideSum{Extension: e, terms: terms, origin: slices.Max(c.Vertices)}
	parts := c.Allowed.Progressions(least, most)
	if len(parts) == 1 && parts[0].Step == 1 {
		sum.keepWithin(parts[0].First-least, parts[0].Last-least, most-least)
		return
	}
	// A class adds 1 if the sum is in it. A range adds 2 if the sum is in it, and otherwise 1.
	var met []model.Term
	ranges := int64(0)
	for _, part := range parts {
		first, last := part.First-least, part.Last-least
		if part.Step > 1 {
			met = append(met, model.Term{Lit: sum.isCongruent(first, int32(part.Step)), Coefficient: 1})
			continue
		}
		met = append(met, model.Term{Lit: sum.reaches(first), Coefficient: 1})
		met = append(met, model.Term{Lit: sum.reaches(last + 1).Not(), Coefficient: 1})
		ranges++
	}
	e.Add(always(met, from(ranges+1), sum.origin))
}

// wideSum states facts about a sum of positive terms.
type wideSum struct {
	*model.Extension
	terms  []wideTerm
	origin int32
}

// keepWithin asks that the sum, which is at most total, lie from first to last.
func (s *wideSum) keepWithin(first, last, total int64) {
	if first > 0 {
		terms, threshold := s.compare(first)
		s.Add(always(narrow(terms), from(threshold), s.origin))
	}
	if last < total {
		terms, threshold := s.compare(last + 1)
		s.Add(always(narrow(terms), model.Range(0, int32(threshold-1)), s.origin))
	}
}

// reaches returns a literal that says that the sum is at least a threshold.
func (s *wideSum) reaches(threshold int64) model.Lit {
	terms, threshold := s.compare(threshold)
	reached, span := model.Is(s.Helper(s.origin), true), total(terms)+1
	// A sum that falls short is lifted into the range by the span, and any other would be lifted out of it.
	terms = append(terms, wideTerm{Lit: reached.Not(), amount: span})
	s.Add(always(narrow(terms), model.Range(int32(threshold), int32(threshold+span-1)), s.origin))
	return reached
}

// compare returns terms that fit in half a row, and that reach a threshold exactly when the sum reaches a given one.
func (s *wideSum) compare(threshold int64) ([]wideTerm, int64) {
	terms := slices.Clone(s.terms)
	for total(terms) >= room {
		// With the threshold padded to a multiple of the base, the last digit matters only by its carry.
		base := min(total(terms)/(room/2)+1, max(2, instance.MaxNumber/int64(4*len(terms)+4)))
		padding := (base - threshold%base) % base
		digits := make([]wideTerm, len(terms))
		for i, term := range terms {
			digits[i] = wideTerm{Lit: term.Lit, amount: term.amount % base}
			terms[i].amount /= base
		}
		terms = append(terms, s.divide(digits, padding, base)...)
		threshold = (threshold + padding) / base
	}
	return terms, threshold
}

// divide returns the binary digits of a quotient, rounded down: that of some small terms and a constant by a base.
func (s *wideSum) divide(terms []wideTerm, constant, base int64) (quotient []wideTerm) {
	for digit := range bits.Len64(uint64((total(terms) + constant) / base)) {
		set := model.Is(s.Helper(s.origin), true)
		quotient = append(quotient, wideTerm{Lit: set, amount: 1 << digit})
		// Taking the digit away is adding its opposite, less a constant.
		terms = append(terms, wideTerm{Lit: set.Not(), amount: base << digit})
		constant -= base << digit
	}
	remainders := model.Range(int32(-constant), int32(base-1-constant))
	s.Add(always(narrow(terms), remainders, s.origin))
	return quotient
}

// isCongruent returns a literal that says that the sum is in the class of a number.
func (s *wideSum) isCongruent(number int64, modulus int32) model.Lit {
	m := int64(modulus)
	residues := slices.Clone(s.terms)
	for i := range residues {
		residues[i].amount %= m
	}
	if total(residues) > instance.MaxNumber {
		budget.Abort(&budget.Exceeded{})
	}
	in, out := instance.Class{Residue: int(number % m), Modulus: int(m)}.Sets()
	congruent, most := s.Helper(s.origin), int32(total(residues))
	s.Add(either(congruent, narrow(residues), model.NewSet(&out, 0, most), model.NewSet(&in, 0, most)))
	return model.Is(congruent, true)
}

func total(terms []wideTerm) (sum int64) {
	for _, term := range terms {
		sum += term.amount
	}
	return sum
}

// narrow returns terms whose total fits in a row as a row's.
func narrow(terms []wideTerm) []model.Term {
	small := make([]model.Term, len(terms))
	for i, term := range terms {
		small[i] = model.Term{Lit: term.Lit, Coefficient: int32(term.amount)}
	}
	return small
}

package weights

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/limits"
)

// Sum is an instance.Constraint whose coefficients, and the ends of whose ranges, are written as for Numbers.
type Sum struct {
	Vertices     []int32
	Coefficients []string // for each of Vertices; nil makes them all 1
	Allowed      string   // a set, in which "all" holds negative sums too

	// Floats says that each decimal is the shortest spelling of a float64. If all are short they stand for
	// themselves. Otherwise they were computed, and the ends have a tolerance.
	Floats bool
}

// Constraint returns a constraint in integers that allows the same selections. Errors are *solve.InputError.
//
// It is exact, but for long Floats and for decimals that are too fine for integers. Then every sum in the set is still
// allowed, and so may be one that misses an end by at most 10^-12 of the end plus what the terms can cancel.
func (s Sum) Constraint() (c instance.Constraint, err error) {
	err = limits.Within(context.Background(), math.MaxInt64, func(memory *budget.Budget) {
		r := s.parse(memory)
		computed := s.Floats && slices.ContainsFunc(r.texts, isLong)
		if computed || !r.shrink() {
			r.approximate()
		}
		c = r.constraint(s.Vertices)
	})
	return c, err
}

// Total returns the sum under a selection of the whole graph. Constraint must have accepted the numbers.
func (s Sum) Total(selected []bool) *big.Rat {
	total, p := new(big.Rat), newParser()
	for place, v := range s.Vertices {
		if selected[v] {
			total.Add(total, p.rational(s.coefficient(place)))
		}
	}
	return total
}

func (s Sum) coefficient(place int) string {
	if s.Coefficients == nil {
		return "1"
	}
	return s.Coefficients[place]
}

// maxNarrow is the largest sum of magnitudes that the solver takes as one row, which is faster and can have a proof.
var maxNarrow = big.NewInt(instance.MaxNumber)

// row is a Sum whose numbers count one unit.
type row struct {
	coefficients []big.Int
	ranges       [][2]*big.Rat // nil is an open end
	classes      instance.Set
	periodic     bool     // there are classes, and so the unit must stay 1
	texts        []string // the coefficients and the ends, as written
}

func (s Sum) parse(memory *budget.Budget) *row {
	if s.Coefficients != nil && len(s.Coefficients) != len(s.Vertices) {
		refuse("there are %d coefficients for %d vertices", len(s.Coefficients), len(s.Vertices))
	}
	p, values := newParser(), make([]ratio, len(s.Vertices))
	for place := range values {
		if text := s.coefficient(place); !p.parse(&values[place], text) {
			refuse("the coefficient %.40q is not a finite number", text)
		}
	}
	r := &row{texts: slices.Clip(s.Coefficients)}
	r.parseSet(p, s.Allowed)
	var unit *big.Rat
	r.coefficients, unit = inCommonUnit(values, memory)
	if r.periodic && !unit.IsInt() {
		refuse("the set %.80q has a residue class, which needs whole coefficients", s.Allowed)
	}
	// Whole numbers stay as they are unless that takes a wide row, so that a proof states the user's own.
	factor := unit.Num()
	if total := sumOfMagnitudes(r.coefficients); r.periodic || total.Mul(total, factor).Cmp(maxNarrow) <= 0 {
		for i := range r.coefficients {
			r.coefficients[i].Mul(&r.coefficients[i], factor)
		}
		unit = new(big.Rat).SetFrac(one, unit.Denom())
	}
	for end := range r.ends {
		end.Quo(end, unit)
	}
	return r
}

func (r *row) parseSet(p *parser, text string) {
	var err error
	r.classes, err = instance.ScanSet(text, func(low, high string) error {
		var ends [2]*big.Rat
		for i, text := range []string{low, high} {
			if text == "" {
				continue
			}
			ends[i] = p.rational(text)
			if ends[i] == nil {
				return fmt.Errorf("%.40q is not a finite number", text)
			}
			r.texts = append(r.texts, text)
		}
		if ends[0] != nil && ends[1] != nil && ends[1].Cmp(ends[0]) < 0 {
			return fmt.Errorf("the range %.40s..%.40s ends before it starts", low, high)
		}
		r.ranges = append(r.ranges, ends)
		return nil
	})
	if err != nil {
		refuse("%w", err)
	}
	r.periodic = r.classes.String() != ""
}

// ends yields each end that is not open.
func (r *row) ends(yield func(*big.Rat) bool) {
	for _, ends := range r.ranges {
		for _, end := range ends {
			if end != nil && !yield(end) {
				return
			}
		}
	}
}

// reach returns the magnitudes of the least and the greatest sum.
func (r *row) reach() (down, up *big.Int) {
	down, up = new(big.Int), new(big.Int)
	for i := range r.coefficients {
		if c := &r.coefficients[i]; c.Sign() < 0 {
			down.Sub(down, c)
		} else {
			up.Add(up, c)
		}
	}
	return down, up
}

func (r *row) fits() bool { return sumOfMagnitudes(r.coefficients).Cmp(maxTotal) <= 0 }

// shrink reports whether the coefficients fit, if need be once the largest are capped. That changes no selection's
// verdict: a term that takes every sum beyond all ends, whatever the others cancel, still does so at the cap.
func (r *row) shrink() bool {
	if r.fits() || r.periodic {
		return r.fits()
	}
	farthest := new(big.Int)
	for end := range r.ends {
		if distance := ceiling(new(big.Rat).Abs(end)); distance.Cmp(farthest) > 0 {
			farthest = distance
		}
	}
	down, _ := r.reach()
	r.cap(+1, down.Add(down, farthest))
	_, up := r.reach()
	r.cap(-1, up.Add(up, farthest))
	return r.fits()
}

// cap lowers the magnitudes of one sign's coefficients to well beyond a distance, so that no tolerance reaches back.
func (r *row) cap(sign int, distance *big.Int) {
	limit := new(big.Int).Lsh(distance, 1)
	limit.Add(limit, one)
	for i := range r.coefficients {
		if c := &r.coefficients[i]; c.Sign() == sign && c.CmpAbs(limit) > 0 {
			c.Mul(limit, big.NewInt(int64(sign)))
		}
	}
}

// constraint converts a row that fits.
func (r *row) constraint(vertices []int32) instance.Constraint {
	least, greatest := r.reach()
	least.Neg(least)
	sets := []instance.Set{r.classes}
	for _, ends := range r.ranges {
		// An end beyond every sum may be too large for an int64, and is as good as open.
		low, high := big.NewInt(math.MinInt64), big.NewInt(math.MaxInt64)
		if ends[0] != nil && ceiling(ends[0]).Cmp(least) >= 0 {
			low = ceiling(ends[0])
		}
		if ends[1] != nil && floor(ends[1]).Cmp(greatest) <= 0 {
			high = floor(ends[1])
		}
		if reachable := low.Cmp(greatest) <= 0 && high.Cmp(least) >= 0; reachable {
			sets = append(sets, instance.Between(low.Int64(), high.Int64()))
		}
	}
	allowed := instance.Union(sets...)
	if allowed.String() == "" { // engines know a range that is out of reach better than an empty set
		allowed = instance.Between(greatest.Int64()+1, math.MaxInt64)
	}
	c := instance.Constraint{Vertices: vertices, Coefficients: narrowed(r.coefficients), Allowed: &allowed}
	if !slices.ContainsFunc(c.Coefficients, func(coefficient int64) bool { return coefficient != 1 }) {
		c.Coefficients = nil
	}
	return c
}

func floor(value *big.Rat) *big.Int { return new(big.Int).Div(value.Num(), value.Denom()) }

func ceiling(value *big.Rat) *big.Int {
	negated := floor(new(big.Rat).Neg(value))
	return negated.Neg(negated)
}

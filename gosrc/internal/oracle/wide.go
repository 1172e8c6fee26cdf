package oracle

import (
	"math"

	"resdom/gosrc/instance"
)

// Widen adds a constraint or two whose coefficients are too large for a row. Many of their sums lie within a few units
// of the set's ends, where no rounding can tell them apart.
func (s Source) Widen(in *instance.Instance) *instance.Instance {
	for range 1 + s.IntN(2) {
		in.Constraints = append(in.Constraints, s.wideConstraint(in.Graph.Order()))
	}
	return in
}

func (s Source) wideConstraint(n int) instance.Constraint {
	c := instance.Constraint{}
	unit := []int64{1_000_000_007, 1 << 40, instance.MaxTotalWeight / int64(8*n+16)}[s.IntN(3)]
	noise, low := []int64{1, 3, 1000, unit}[s.IntN(4)], -2*s.Int64N(2)
	var sums [2]int64 // of random selections, or nearly
	for range min(n, 1) * (2 + s.IntN(n+1)) {
		coefficient := (low+s.Int64N(4))*unit + s.Int64N(noise)
		c.Vertices, c.Coefficients = append(c.Vertices, s.Int32N(int32(n))), append(c.Coefficients, coefficient)
		for i := range sums {
			sums[i] += coefficient * s.Int64N(2)
		}
	}
	first, last := min(sums[0], sums[1])+s.Int64N(2), max(sums[0], sums[1])-s.Int64N(2)
	upTo, from := instance.Between(math.MinInt64, first), instance.Between(last, math.MaxInt64)
	sets := []instance.Set{
		upTo, upTo, from, instance.Between(first, last), instance.Between(last, last),
		instance.Union(upTo, from), instance.Union(from, s.Sets(nil).Rho), s.Sets(nil).Rho,
	}
	c.Allowed = &sets[s.IntN(len(sets))]
	return c
}

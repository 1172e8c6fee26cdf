// Package convolve computes convolutions of values over products of small rings,
// by transforms in a prime field (van Rooij, "Fast Algorithms for Join
// Operations on Tree Decompositions", 2020).
//
// A value is read as a polynomial whose exponents are costs or sizes. Each
// exponent has a plane, the cube of its coefficients. A coefficient of the
// result is found in as many fields as its size needs, and put together by the
// Chinese remainder theorem, so no step is probabilistic.
package convolve

import (
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

const (
	maxCube      = 1 << 26
	maxExponents = 1 << 9
	maxOrder     = 1 << 40
	callWork     = 1500.0 // nanoseconds
)

// Operand is a function on a cube: Values[Places[k]] at Positions[k], and zero
// elsewhere. The positions are distinct.
type Operand struct {
	Values            value.Vector
	Places, Positions []int32
}

// Supports reports whether values of this kind can be convolved.
func Supports(kind value.Kind) bool { return kind.MaxCost == 0 || !kind.BySize }

// Exponents returns the least exponent among some entries, and the length of their range.
func Exponents(kind value.Kind, values value.Vector, places []int32) (least uint64, count float64) {
	if kind.BySize {
		first, last := values.Sizes()
		return uint64(first), float64(max(0, last-first+1))
	}
	least, greatest := uint64(math.MaxUint64), uint64(0)
	for _, place := range places {
		if cell, ok := values.Cell(int(place), 0); ok {
			least = min(least, cell.Cost)
			greatest = max(greatest, cell.Cost)
		}
	}
	if least > greatest {
		return 0, 0
	}
	return least, float64(greatest-least) + 1
}

// Cube returns the number of positions.
func Cube(rings []Ring) float64 {
	cube := 1.0
	for _, r := range rings {
		cube *= float64(r.Size)
	}
	return cube
}

// Estimate returns the nanoseconds and bytes of one Run on operands with these
// numbers of exponents. The time is infinite if Run cannot take them.
func Estimate(rings []Ring, a, b value.Vector, exponentsA, exponentsB float64) (work, bytes float64) {
	cube := Cube(rings)
	planes := exponentsA + exponentsB
	pass := 2.0
	for _, r := range rings {
		pass += r.work()
		if r.Size > MaxRing {
			return math.Inf(1), 0
		}
	}
	if cube > maxCube || max(exponentsA, exponentsB) > maxExponents || order(rings) > maxOrder {
		return math.Inf(1), 0
	}
	fields := math.Ceil(float64(resultBits(a, b, cube, planes)) / fieldBits)
	if a.CountBits() > 0 {
		pass += 6 * fields
	}
	work = fields * (callWork + cube*(1.7*planes*pass+exponentsA*exponentsB))
	bytes = 8 * cube * fields * (planes + 6)
	return work, bytes
}

// resultBits bounds the length of a coefficient of the result. Without counts
// it is the number of pairs, which always fits one field.
func resultBits(a, b value.Vector, cube, exponents float64) int {
	if a.CountBits() == 0 {
		return 1
	}
	_, pairBits := math.Frexp(cube * cube * exponents)
	return a.CountBits() + b.CountBits() + pairBits
}

// order returns the least common multiple of the periods, or more than maxOrder.
func order(rings []Ring) uint64 {
	multiple := uint64(2)
	for _, r := range rings {
		if r.Period == 0 {
			continue
		}
		for step := multiple; multiple <= maxOrder && multiple%uint64(r.Period) != 0; {
			multiple += step
		}
	}
	return multiple
}

// Convolution is a cube, and the resources to work on it.
type Convolution struct {
	Kind    value.Kind
	Rings   []Ring
	Threads int
	Memory  *budget.Budget
}

// Run adds the convolution of a and b to dst. Position p goes to entry
// targets[p], or nowhere if that is negative.
func (c Convolution) Run(dst value.Vector, targets []int32, a, b Operand) {
	leastA, countA := Exponents(c.Kind, a.Values, a.Places)
	leastB, countB := Exponents(c.Kind, b.Values, b.Places)
	if countA == 0 || countB == 0 {
		return
	}
	fields := fieldsFor(order(c.Rings), resultBits(a.Values, b.Values, float64(len(targets)), countA+countB))
	planesA := c.planes(fields, a, leastA, int(countA), len(targets))
	planesB := c.planes(fields, b, leastB, int(countB), len(targets))
	exponents := int(countA+countB) - 1
	atOnce := min(exponents, (c.Threads+len(fields)-1)/len(fields))
	results := make([][]uint64, atOnce*len(fields))
	for i := range results {
		results[i] = budget.Alloc[uint64](c.Memory, len(targets))
	}
	defer c.free(slices.Concat(slices.Concat(planesA...), slices.Concat(planesB...), results))
	out := output{Convolution: c, dst: dst, targets: targets, missing: math.MaxInt}
	// Only a position's least cost matters, so the run ends once each has one.
	if !c.Kind.BySize && c.Kind.Count == value.Uncounted && exponents > 2 {
		out.wanted, out.missing = c.support(fields[0], planesA[0], planesB[0], targets)
		defer budget.Free(c.Memory, out.wanted)
	}
	if c.Kind.Count != value.Uncounted {
		out.numbers = newRemainders(fields, c.Rings)
	}
	for first := 0; first < exponents && out.missing > 0; first += atOnce {
		count := min(atOnce, exponents-first)
		parallel.For(c.Threads, count*len(fields), func(_, i int) {
			f := i % len(fields)
			c.coefficient(fields[f], results[i], planesA[f], planesB[f], first+i/len(fields))
		})
		for i := range count {
			out.add(leastA+leastB+uint64(first+i), results[i*len(fields):][:len(fields)])
		}
	}
}

// output turns the planes of a product into values.
type output struct {
	Convolution
	dst     value.Vector
	targets []int32
	numbers *remainders // nil unless the values have counts
	wanted  []uint64    // if set, not 0 at the positions that still lack their least cost
	missing int         // the number of those
}

// add enters the coefficients of one exponent, given their plane in each field.
func (o *output) add(exponent uint64, planes [][]uint64) {
	size, cell := 0, value.Cell{Cost: exponent}
	if o.Kind.BySize {
		size, cell = int(exponent), value.Cell{}
	}
	wanted, pairs := o.wanted, planes[0]
	for position, target := range o.targets {
		if position%4096 == 0 {
			o.Memory.Poll()
		}
		if target < 0 || wanted != nil && wanted[position] == 0 {
			continue
		}
		if o.numbers != nil {
			cell.Count = o.numbers.restore(planes, position)
		} else if pairs[position] == 0 { // there are fewer pairs than the prime, so this means none
			continue
		}
		o.dst.AddCell(int(target), size, cell)
		if wanted != nil {
			wanted[position] = 0
			o.missing--
		}
	}
}

// planes returns, in each field, the transformed plane of each exponent from least on. A plane of zeros is nil.
func (c Convolution) planes(fields []*field, operand Operand, least uint64, count, cube int) [][][]uint64 {
	all := make([][]uint64, len(fields)*count)
	first, last := operand.Values.Sizes()
	for size := first; size <= last; size++ {
		c.Memory.Poll()
		for k, place := range operand.Places {
			cell, ok := operand.Values.Cell(int(place), size)
			for i := 0; ok && i < len(fields); i++ {
				exponent := cell.Cost + uint64(size) // one of the two is 0
				plane := &all[i*count+int(exponent-least)]
				if *plane == nil {
					*plane = budget.Zeroed[uint64](c.Memory, cube)
				}
				(*plane)[operand.Positions[k]] = 1
				if cell.Count != nil {
					(*plane)[operand.Positions[k]] = fields[i].residue(cell.Count)
				}
			}
		}
	}
	parallel.For(c.Threads, len(all), func(_, i int) {
		if all[i] != nil {
			fields[i/count].apply(all[i], c.Rings, forward, c.Memory)
		}
	})
	return slices.Collect(slices.Chunk(all, count))
}

// coefficient sets result to the plane of one exponent of the product.
func (c Convolution) coefficient(f *field, result []uint64, a, b [][]uint64, exponent int) {
	clear(result)
	empty := true
	for i := max(0, exponent-len(b)+1); i <= min(exponent, len(a)-1); i++ {
		if left, right := a[i], b[exponent-i]; left != nil && right != nil {
			c.Memory.Poll()
			left = left[:len(result)]
			right = right[:len(result)]
			empty = false
			for k, sum := range result {
				result[k] = f.add(sum, f.mul(left[k], right[k]))
			}
		}
	}
	if !empty {
		f.apply(result, c.Rings, backward, c.Memory)
	}
}

// support returns a plane that is nonzero where the product is, and the number
// of such positions that have a target.
func (c Convolution) support(f *field, a, b [][]uint64, targets []int32) (plane []uint64, count int) {
	sum := func(planes [][]uint64) [][]uint64 {
		total := budget.Zeroed[uint64](c.Memory, len(targets))
		for _, plane := range planes {
			for k, entry := range plane {
				total[k] = f.add(total[k], entry)
			}
		}
		return [][]uint64{total}
	}
	left, right := sum(a), sum(b)
	plane = budget.Alloc[uint64](c.Memory, len(targets))
	c.coefficient(f, plane, left, right, 0)
	c.free(left)
	c.free(right)
	for position, pairs := range plane {
		if pairs != 0 && targets[position] >= 0 {
			count++
		}
	}
	return plane, count
}

func (c Convolution) free(planes [][]uint64) {
	for _, plane := range planes {
		budget.Free(c.Memory, plane)
	}
}

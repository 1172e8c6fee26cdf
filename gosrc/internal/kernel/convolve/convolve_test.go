package convolve

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// sum adds two positions of a cube by the definition of its rings.
func sum(rings []Ring, p, q int) (position int) {
	stride := 1
	for _, r := range rings {
		digit := p/stride%r.Size + q/stride%r.Size
		if digit >= r.Size {
			threshold := r.Size - r.Period
			digit = threshold + (digit-threshold)%r.Period
		}
		position += digit * stride
		stride *= r.Size
	}
	return position
}

func randomRings(s oracle.Source) (rings []Ring) {
	for range s.IntN(4) {
		size := 1 + s.IntN(5)
		rings = append(rings, Ring{Size: size, Period: []int{size, size - 1, 0}[s.IntN(3)]})
	}
	return rings
}

// mayHold reports whether a position stays within the integer rings when it is added to another such.
func mayHold(rings []Ring, position int) bool {
	for _, r := range rings {
		if r.Period == 0 && 2*(position%r.Size) >= r.Size {
			return false
		}
		position /= r.Size
	}
	return true
}

// randomOperand has counts of up to this many bits.
func randomOperand(s oracle.Source, kind value.Kind, rings []Ring, bits uint) Operand {
	cube, memory := int(Cube(rings)), oracle.Plenty()
	var terms []value.Term
	var at []int32
	var o Operand
	for place, position := range s.Perm(cube) {
		if !mayHold(rings, position) || s.IntN(4) == 0 {
			continue
		}
		o.Places = append(o.Places, int32(place))
		o.Positions = append(o.Positions, int32(position))
		for range s.IntN(4) {
			terms = append(terms, value.Term{Cost: 3 + s.Uint64N(5), Size: 1 + s.IntN(4)})
			at = append(at, int32(place))
		}
	}
	small := kind.Sum(cube, at, terms, memory)
	factor := new(big.Int).Lsh(big.NewInt(1), bits)
	scale := kind.Many(value.Term{}, factor.Sub(factor, big.NewInt(1)), memory)
	o.Values = small.Blank(scale, cube, 1, memory)
	o.Values.Clear(0, cube)
	value.AddRun(o.Values, 0, cube, small, 0, scale, 0)
	o.Values.Finish()
	return o
}

func cells(v value.Vector, i int) (text string) {
	for size, last := v.Sizes(); size <= last; size++ {
		if cell, ok := v.Cell(i, size); ok {
			text += fmt.Sprint(size, cell, " ")
		}
	}
	return text
}

func TestConvolutionEqualsTheSumOverAllPairs(t *testing.T) {
	t.Parallel()
	kinds := []value.Kind{{}, {MaxCost: 100}, {BySize: true, MaxSize: 6}}
	for seed := range oracle.Seeds(600, 20_000) {
		s := oracle.NewSource(seed)
		kind, rings := kinds[s.IntN(len(kinds))], randomRings(s)
		kind.Count = value.Counting(s.IntN(3))
		bits := 1 + s.UintN(2)*s.UintN(150) // long counts take several fields
		a, b := randomOperand(s, kind, rings, bits), randomOperand(s, kind, rings, bits)
		cube := int(Cube(rings))
		zeros := func() value.Vector {
			v := a.Values.Blank(b.Values, cube, float64(cube*cube), oracle.Plenty())
			v.Clear(0, cube)
			return v
		}
		targets := make([]int32, cube)
		for position, target := range s.Perm(cube + 1)[:cube] {
			targets[position] = int32(target - 1) // one may go nowhere
		}
		got, want := zeros(), zeros()
		Convolution{Kind: kind, Rings: rings, Threads: 1 + s.IntN(3), Memory: oracle.Plenty()}.Run(got, targets, a, b)
		for i, p := range a.Positions {
			for j, q := range b.Positions {
				if target := targets[sum(rings, int(p), int(q))]; target >= 0 {
					value.AddRun(want, int(target), 1, a.Values, int(a.Places[i]), b.Values, int(b.Places[j]))
				}
			}
		}
		for i := range cube {
			if cells(got, i) != cells(want, i) {
				t.Fatalf("seed %d, %+v on %v: got %q, want %q", seed, kind, rings, cells(got, i), cells(want, i))
			}
		}
	}
}

func TestEstimateRefusesWhatRunCannotTake(t *testing.T) {
	t.Parallel()
	one := value.Kind{}.One(oracle.Plenty())
	var coprime []Ring
	for _, period := range []int{251, 241, 239, 233} {
		coprime = append(coprime, Ring{Size: period, Period: period})
	}
	for _, test := range []struct {
		rings     []Ring
		exponents float64
		refused   bool
	}{
		{rings: []Ring{{Size: MaxRing}}, exponents: maxExponents},
		{rings: []Ring{{Size: MaxRing + 1}}, exponents: 1, refused: true},
		{rings: []Ring{modTwo}, exponents: maxExponents + 1, refused: true},
		{rings: coprime, exponents: 1, refused: true},
	} {
		if work, _ := Estimate(test.rings, one, one, test.exponents, 1); math.IsInf(work, 1) != test.refused {
			t.Errorf("%+v: the work is %g", test, work)
		}
	}
}

package convolve

import (
	"math/bits"
	"slices"
)

// remainders restores a number from its residues, by Garner's algorithm.
type remainders struct {
	fields   []*field
	rescales []uint64   // undo the factors that a transformed product carries
	inverses [][]uint64 // [i][j] is the inverse of prime j in field i, as a factor
	digits   []uint64
	limbs    []uint64
}

func newRemainders(fields []*field, rings []Ring) *remainders {
	excess := uint64(1)
	for _, r := range rings {
		if r == modTwo || r == modThree {
			excess *= uint64(r.Size)
		}
	}
	r := &remainders{fields: fields, digits: make([]uint64, len(fields))}
	for i, f := range fields {
		r.rescales = append(r.rescales, f.factor(f.inverse(excess)))
		r.inverses = append(r.inverses, nil)
		for _, earlier := range fields[:i] {
			r.inverses[i] = append(r.inverses[i], f.inverse(earlier.prime))
		}
	}
	return r
}

// restore returns the limbs of the number at one position of each field's plane.
// They are valid until the next call.
func (r *remainders) restore(planes [][]uint64, position int) []uint64 {
	for i, f := range r.fields {
		digit := f.mul(planes[i][position], r.rescales[i])
		for j, inverse := range r.inverses[i] {
			earlier := f.add(r.digits[j], 0) // reduced, since it is a digit of a greater prime
			digit = f.mul(f.sub(digit, earlier), inverse)
		}
		r.digits[i] = digit
	}
	r.limbs = r.limbs[:0]
	for i, carry := range slices.Backward(r.digits) {
		for k, limb := range r.limbs {
			high, low := bits.Mul64(limb, r.fields[i].prime)
			low, up := bits.Add64(low, carry, 0)
			r.limbs[k], carry = low, high+up
		}
		if carry != 0 {
			r.limbs = append(r.limbs, carry)
		}
	}
	return r.limbs
}

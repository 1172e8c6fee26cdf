package convolve

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
)

// field is arithmetic modulo a prime between 2^61 and 2^62. Factors are kept in
// Montgomery form, so multiplying a plain number by one gives a plain number.
type field struct {
	prime      uint64
	negInverse uint64 // -1/prime mod 2^64
	one, scale uint64 // 2^64 and 2^128 mod prime

	mutex      sync.Mutex
	transforms map[Ring]*transform
}

var fields sync.Map // by order and ceiling

// fieldBits is the length of a number that one field always holds.
const fieldBits = 61

// fieldsFor returns the fields of the greatest primes below 2^62 that have a
// root of unity of this order: enough to tell apart all numbers of this length.
func fieldsFor(order uint64, bits int) []*field {
	all := []*field{fieldBelow(order, 1<<62)}
	for len(all)*fieldBits < bits {
		all = append(all, fieldBelow(order, all[len(all)-1].prime))
	}
	return all
}

// fieldBelow returns the field of the greatest prime below a ceiling that is 1 mod order.
func fieldBelow(order, ceiling uint64) *field {
	key := [2]uint64{order, ceiling}
	if f, known := fields.Load(key); known {
		return f.(*field)
	}
	prime := (ceiling-2)/order*order + 1
	for !new(big.Int).SetUint64(prime).ProbablyPrime(0) { // exact below 2^64
		prime -= order
	}
	f := &field{prime: prime, transforms: map[Ring]*transform{}}
	inverse := prime
	for range 5 { // Newton's method: three bits are right, and each round doubles them
		inverse *= 2 - prime*inverse
	}
	f.negInverse = -inverse
	f.one = bits.Rem64(1, 0, prime)
	f.scale = bits.Rem64(f.one, 0, prime)
	fields.Store(key, f)
	return f
}

// Of the two candidates, the wrong one has wrapped around or is past the prime, and so is the greater.
func (f *field) add(a, b uint64) uint64 { return min(a+b, a+b-f.prime) }
func (f *field) sub(a, b uint64) uint64 { return min(a-b, a-b+f.prime) }

// mul returns a·b/2^64.
func (f *field) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	carry, _ := bits.Mul64(low*f.negInverse, f.prime)
	sum := high + carry + min(low, 1)
	return min(sum, sum-f.prime)
}

// factor returns a in Montgomery form.
func (f *field) factor(a uint64) uint64 { return f.mul(a, f.scale) }

// residue reduces a number given in limbs.
func (f *field) residue(limbs []uint64) (r uint64) {
	for _, limb := range slices.Backward(limbs) {
		_, r = bits.Div64(r, limb, f.prime)
	}
	return r
}

// inverse returns the factor that undoes multiplying by a.
func (f *field) inverse(a uint64) uint64 { return f.power(f.factor(a%f.prime), f.prime-2) }

func (f *field) power(factor, exponent uint64) uint64 {
	result := f.one
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = f.mul(result, factor)
		}
		factor = f.mul(factor, factor)
	}
	return result
}

// rootsOfUnity returns the powers of a primitive root of this order, as factors.
func (f *field) rootsOfUnity(order int) []uint64 {
	for base := uint64(2); ; base++ {
		root := f.power(f.factor(base), (f.prime-1)/uint64(order))
		roots := []uint64{f.one}
		for next := root; next != f.one; next = f.mul(next, root) {
			roots = append(roots, next)
		}
		if len(roots) == order {
			return roots
		}
	}
}

// invert returns the inverse of an invertible matrix of factors.
func (f *field) invert(matrix [][]uint64) [][]uint64 {
	n := len(matrix)
	rows := make([][]uint64, n)
	for i := range rows {
		rows[i] = make([]uint64, 2*n)
		copy(rows[i], matrix[i])
		rows[i][n+i] = f.one
	}
	for i := range n {
		pivot := i
		for rows[pivot][i] == 0 {
			pivot++
		}
		rows[i], rows[pivot] = rows[pivot], rows[i]
		inverse := f.power(rows[i][i], f.prime-2)
		for k, entry := range rows[i] {
			rows[i][k] = f.mul(entry, inverse)
		}
		for j, row := range rows {
			if factor := row[i]; j != i && factor != 0 {
				for k, entry := range rows[i] {
					row[k] = f.sub(row[k], f.mul(factor, entry))
				}
			}
		}
	}
	for i := range rows {
		rows[i] = rows[i][n:]
	}
	return rows
}

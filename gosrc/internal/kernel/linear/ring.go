package linear

import "sync/atomic"

// ring is arithmetic mod a number below 256.
type ring struct {
	modulus  uint32
	prime    uint32 // the least that divides the modulus
	magic    uint32
	inverses [256]uint8 // 0 for a number that has none
}

var rings [256]atomic.Pointer[ring]

func ringOf(modulus uint8) *ring {
	if rings[modulus].Load() == nil {
		rings[modulus].Store(newRing(uint32(modulus)))
	}
	return rings[modulus].Load()
}

func newRing(modulus uint32) *ring {
	r := &ring{modulus: modulus, prime: 2, magic: ^uint32(0)/modulus + 1}
	for modulus%r.prime != 0 {
		r.prime++
	}
	for a := range modulus {
		for b := range modulus {
			if r.reduce(a*b) == 1 {
				r.inverses[a] = uint8(b)
			}
		}
	}
	return r
}

// reduce returns x mod the modulus, for x below 2^17, without dividing.
func (r *ring) reduce(x uint32) uint8 { return uint8(uint64(r.magic*x) * uint64(r.modulus) >> 32) }

func (r *ring) mul(a, b uint8) uint8 { return r.reduce(uint32(a) * uint32(b)) }
func (r *ring) neg(a uint8) uint8    { return r.reduce(r.modulus - uint32(a)) }

// addMul returns a + b·c.
func (r *ring) addMul(a, b, c uint8) uint8 { return r.reduce(uint32(a) + uint32(b)*uint32(c)) }

func (r *ring) isUnit(a uint8) bool { return r.inverses[a] != 0 }

// cancelling returns f with a + f·b = 0, if there is one.
func (r *ring) cancelling(a, b uint8) (uint8, bool) {
	if r.isUnit(b) {
		return r.mul(r.neg(a), r.inverses[b]), true
	}
	for f := range uint8(r.modulus) {
		if r.addMul(a, f, b) == 0 {
			return f, true
		}
	}
	return 0, false
}

// primePowers returns the coprime prime powers whose product is m.
func primePowers(m int) (powers []uint8) {
	for p := 2; m > 1; p++ {
		power := 1
		for ; m%p == 0; m /= p {
			power *= p
		}
		if power > 1 {
			powers = append(powers, uint8(power))
		}
	}
	return powers
}

// lift returns the number mod m that is 1 mod its prime power q, and 0 mod the others.
func lift(m int, q uint8) uint8 {
	others := m / int(q)
	return uint8(others * int(ringOf(q).inverses[others%int(q)]) % m)
}

package simd

import (
	"encoding/binary"
	"sync/atomic"
)

// Xor sets dst to dst XOR src. src must be at least as long as dst.
func Xor(dst, src []uint8) {
	for src = src[:len(dst)]; len(dst) > longestCall; dst, src = dst[longestCall:], src[longestCall:] {
		Xor(dst[:longestCall], src)
	}
	if l := fitting(len(dst)); l.bytes > 0 {
		l.xor(address(dst), address(src), len(dst))
		return
	}
	for order := binary.LittleEndian; len(dst) >= 8; dst, src = dst[8:], src[8:] {
		order.PutUint64(dst, order.Uint64(dst)^order.Uint64(src))
	}
	for i, x := range src {
		dst[i] ^= x
	}
}

// Scaler does row operations modulo one number. It is safe for concurrent use.
type Scaler struct {
	modulus uint32
	inverse uint32 // 2^32 / modulus, rounded up
	// negated holds, for each factor, minus its products with 0..15 and with 16 times those.
	negated [256][32]uint8
}

var scalers [256]atomic.Pointer[Scaler]

// NewScaler returns the Scaler for a modulus from 2 to 255.
func NewScaler(modulus int) *Scaler {
	if s := scalers[modulus].Load(); s != nil {
		return s
	}
	s := &Scaler{modulus: uint32(modulus), inverse: ^uint32(0)/uint32(modulus) + 1}
	for factor := range uint32(256) {
		minus := s.modulus - uint32(s.reduce(factor))
		for x := range uint32(16) {
			s.negated[factor][x], s.negated[factor][16+x] = s.reduce(minus*x), s.reduce(minus*16*x)
		}
	}
	scalers[modulus].Store(s)
	return s
}

// reduce returns x mod the modulus for x below 2^16, by the method of Lemire,
// Kaser and Kurz, "Faster remainder by direct computation" (2019).
func (s *Scaler) reduce(x uint32) uint8 { return uint8(uint64(x*s.inverse) * uint64(s.modulus) >> 32) }

// AddScaled sets dst to dst + factor·src. Entries must be below the modulus,
// and src must be at least as long as dst.
func (s *Scaler) AddScaled(dst, src []uint8, factor uint8) {
	for src = src[:len(dst)]; len(dst) > longestCall; dst, src = dst[longestCall:], src[longestCall:] {
		s.AddScaled(dst[:longestCall], src, factor)
	}
	switch l := fitting(len(dst)); {
	case l.bytes == 0:
		for i, x := range src {
			dst[i] = s.reduce(uint32(dst[i]) + uint32(factor)*uint32(x))
		}
	case s.modulus <= 16:
		l.addScaledSmall(address(dst), address(src), len(dst), &s.negated[factor][0], uint64(s.modulus))
	default:
		l.addScaled(address(dst), address(src), len(dst), &s.negated[factor][0], uint64(s.modulus))
	}
}

// Sum adds up the entries.
func Sum(row []uint8) (sum uint64) {
	for l := fitting(len(row)); l.bytes > 0; l = fitting(len(row)) {
		n := min(len(row), longestCall) &^ (l.bytes - 1)
		sum += l.sum(address(row), n)
		row = row[n:]
	}
	for _, x := range row {
		sum += uint64(x)
	}
	return sum
}

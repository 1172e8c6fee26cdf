package weights

import "math/big"

// Rounded is the vertices' weights in a coarser unit, each rounded down. So a bound on their least sum still holds.
type Rounded struct {
	Values []int64

	instance *Instance
	shift    uint
}

// Round returns weights whose magnitudes have at most some bits. The negative ones add up to less than 2^61.
func (w *Instance) Round(bits int) *Rounded {
	const totalBits = 60
	n := w.Scaled.Graph.Order()
	r := &Rounded{Values: make([]int64, n), instance: w}
	var own, gains big.Int
	longest := 0
	multiple := func(v int) *big.Int {
		if w.wide != nil {
			return &w.wide[v]
		}
		return own.SetInt64(w.Scaled.Weight(v))
	}
	for v := range n {
		longest = max(longest, multiple(v).BitLen())
		if multiple(v).Sign() < 0 {
			gains.Sub(&gains, multiple(v))
		}
	}
	r.shift = uint(max(0, longest+1-bits, gains.BitLen()-totalBits))
	for v := range n {
		r.Values[v] = own.Rsh(multiple(v), r.shift).Int64()
	}
	return r
}

// Judge returns a solution's weight, and the bound that one on the rounded weights gives. It reports whether they
// prove the solution optimal under Min.
func (r *Rounded) Judge(selected []int32, bound int64) (weight, least *big.Rat, optimal bool) {
	w := r.instance
	total, floor := w.multiples(selected, nil), new(big.Int).Lsh(big.NewInt(bound), r.shift)
	return w.times(total), w.times(floor), meets(total, floor, w.Tolerant)
}

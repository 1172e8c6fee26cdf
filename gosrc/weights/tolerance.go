package weights

import (
	"math/big"
	"slices"
)

// An end's margin is this part of its scale. The end moves out by two margins, and rounding moves a sum by at most one.
// So a sum within one margin of the set is allowed, and none that is over three away, which is 10^-12 of the scale.
const marginsInScale = 3_000_000_000_000

const tooFineForSum = "the coefficients are too fine to decide the constraint exactly: as multiples of one unit, " +
	"their magnitudes add up to more than the limit of 2^62; round them to fewer digits"

// approximate makes a row of decimals fit, within the tolerance. It refuses any other row.
func (r *row) approximate() {
	if !slices.ContainsFunc(r.texts, isDecimal) {
		refuse(tooFineForSum)
	}
	r.shrink()
	narrowest, widest := r.widen()
	if !r.fits() && !r.periodic && narrowest != nil {
		r.round(narrowest, widest)
	}
	if !r.fits() {
		refuse(tooFineForSum)
	}
}

// widen moves each end out by two margins. It returns the least and the greatest scale that is not 0, or nil.
//
// An end's scale is its magnitude, plus what terms of opposite signs can cancel: the terms of a sum near the end add
// up, in magnitude, to at most twice that.
func (r *row) widen() (narrowest, widest *big.Rat) {
	down, up := r.reach()
	cancelled := new(big.Rat).SetInt(slices.MinFunc([]*big.Int{down, up}, (*big.Int).Cmp))
	r.checkCancelling(cancelled)
	var scales []*big.Rat
	for _, ends := range r.ranges {
		for side, end := range ends {
			if end == nil {
				continue
			}
			scale := new(big.Rat).Abs(end)
			if scale.Add(scale, cancelled).Sign() > 0 {
				scales = append(scales, scale)
			}
			outward := big.NewRat([]int64{-2, 2}[side], marginsInScale)
			end.Add(end, outward.Mul(outward, scale))
		}
	}
	if scales == nil {
		return nil, nil
	}
	return slices.MinFunc(scales, (*big.Rat).Cmp), slices.MaxFunc(scales, (*big.Rat).Cmp)
}

// checkCancelling refuses a row in which the tolerance for large terms that cancel would hide a typical term.
func (r *row) checkCancelling(cancelled *big.Rat) {
	magnitudes := r.ascendingMagnitudes()
	if len(magnitudes) == 0 {
		return
	}
	// The smallest of many random numbers may be tiny by chance, so the one at the first percentile stands for it.
	small := new(big.Rat).SetInt(magnitudes[len(magnitudes)/100])
	if tolerance := new(big.Rat).Mul(cancelled, big.NewRat(3, marginsInScale)); tolerance.Cmp(small) >= 0 {
		refuse("the coefficients are too far apart to decide the constraint: the rounding error of the large ones, " +
			"which can cancel, would hide the small ones; round them to fewer digits")
	}
}

// round takes a coarser unit, in which the errors of a sum near any end add up to at most the narrowest margin.
// It rounds away from 0, so that a sum of more terms than that errs only further away from the ends.
func (r *row) round(narrowest, widest *big.Rat) {
	room, terms := ceiling(new(big.Rat).Add(widest, widest)), int64(1)
	for _, magnitude := range r.ascendingMagnitudes() {
		if room.Sub(room, magnitude).Sign() < 0 {
			break
		}
		terms++
	}
	unit := floor(narrowest)
	unit.Quo(unit, big.NewInt(marginsInScale))
	unit.Quo(unit, big.NewInt(terms))
	if unit.Sign() == 0 {
		return
	}
	var rest big.Int
	for i := range r.coefficients {
		c := &r.coefficients[i]
		c.QuoRem(c, unit, &rest)
		c.Add(c, big.NewInt(int64(rest.Sign())))
	}
	for end := range r.ends {
		end.Quo(end, new(big.Rat).SetInt(unit))
	}
}

// ascendingMagnitudes returns those of the coefficients that are not 0.
func (r *row) ascendingMagnitudes() (magnitudes []*big.Int) {
	for i := range r.coefficients {
		if r.coefficients[i].Sign() != 0 {
			magnitudes = append(magnitudes, new(big.Int).Abs(&r.coefficients[i]))
		}
	}
	slices.SortFunc(magnitudes, (*big.Int).Cmp)
	return magnitudes
}

package weights

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Both functions that find a unit for a scale's top digit return nil, or one that exceeds
// the sum of the values' distances from its multiples.

// sharedUnit returns the first common divisor of the largest magnitudes that exceeds the others' sum.
func sharedUnit(descending []*big.Int, total *big.Int, memory *budget.Budget) *big.Int {
	unit, others := new(big.Int), new(big.Int).Set(total)
	for _, value := range descending {
		memory.Poll()
		unit.GCD(nil, nil, unit, value)
		others.Sub(others, value)
		if tooSmall(unit, total) {
			return nil
		}
		if unit.Cmp(others) > 0 {
			return unit
		}
	}
	return nil
}

// nearUnit returns a unit that all magnitudes nearly are multiples of, as in 10^30 + cost.
// This is Euclid's algorithm, stopped once the remainders add up to less than the unit.
func nearUnit(descending []*big.Int, total *big.Int, memory *budget.Budget) *big.Int {
	var multiple, rest big.Int
	for unit := descending[0]; !tooSmall(unit, total); {
		rests, largest := new(big.Int), new(big.Int)
		for i := 0; i < len(descending) && rests.Cmp(unit) < 0; i++ {
			memory.Poll()
			divideToNearest(&multiple, &rest, descending[i], unit)
			addMagnitude(rests, &rest)
			if rest.CmpAbs(largest) > 0 {
				largest.Abs(&rest)
			}
		}
		if rests.Cmp(unit) < 0 {
			return unit
		}
		unit = largest
	}
	return nil
}

// tooSmall reports that the total is plainly more units than the solver takes.
func tooSmall(unit, total *big.Int) bool { return total.BitLen()-unit.BitLen() > maxTotal.BitLen() }

// descendingMagnitudes returns the magnitudes that are not 0, the longest first. No unit separates two of one length.
func descendingMagnitudes(values []big.Int) []*big.Int {
	var byLength [][]*big.Int
	for i := range values {
		value, length := &values[i], values[i].BitLen()
		if length == 0 {
			continue
		}
		if value.Sign() < 0 {
			value = new(big.Int).Neg(value)
		}
		if length >= len(byLength) {
			byLength = append(byLength, make([][]*big.Int, length+1-len(byLength))...)
		}
		byLength[length] = append(byLength[length], value)
	}
	slices.Reverse(byLength)
	return slices.Concat(byLength...)
}

// divideToNearest sets multiple and rest so that value is multiple·unit + rest, with the rest as small as can be.
func divideToNearest(multiple, rest, value, unit *big.Int) {
	multiple.DivMod(value, unit, rest)
	if new(big.Int).Lsh(rest, 1).Cmp(unit) > 0 {
		multiple.Add(multiple, one)
		rest.Sub(rest, unit)
	}
}

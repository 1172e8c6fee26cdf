package weights

import (
	"math/big"

	"resdom/gosrc/internal/budget"
)

// What exact arithmetic takes for an item: fixed bytes, and copies of its digits.
const (
	bytesPerItem  = 200
	workingCopies = 3
)

var one = big.NewInt(1)

func sumOfMagnitudes(values []big.Int) *big.Int {
	total := new(big.Int)
	for i := range values {
		addMagnitude(total, &values[i])
	}
	return total
}

func addMagnitude(total, value *big.Int) {
	if value.Sign() < 0 {
		total.Sub(total, value)
	} else {
		total.Add(total, value)
	}
}

// sumOf adds up the values that are taken.
func sumOf(values []big.Int, taken []bool) *big.Int {
	total := new(big.Int)
	for i, isTaken := range taken {
		if isTaken {
			total.Add(total, &values[i])
		}
	}
	return total
}

// commonDivisor returns the greatest one, or 1 if all values are 0.
func commonDivisor(values []big.Int, memory *budget.Budget) *big.Int {
	divisor := new(big.Int)
	for i := 0; i < len(values) && divisor.BitLen() != 1; i++ {
		memory.Poll()
		divisor.GCD(nil, nil, divisor, &values[i])
	}
	if divisor.Sign() == 0 {
		return one
	}
	return divisor
}

// narrowed converts values that are known to fit.
func narrowed(values []big.Int) []int64 {
	small := make([]int64, len(values))
	for i := range values {
		small[i] = values[i].Int64()
	}
	return small
}

func magnitude(value int64) int64 { return max(value, -value) }

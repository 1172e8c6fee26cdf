package weights

import (
	"fmt"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/solve"
)

// maxDenominatorBits keeps exact arithmetic linear in the number of weights.
const maxDenominatorBits = 1 << 14

// Numbers are weights and penalties as text: integers, fractions such as 1/3, and decimals such as 0.25 or 1e-3.
// An integer, or both parts of a fraction, may be hexadecimal after 0x. Any decimal makes the instance Tolerant.
type Numbers struct {
	Weights   []string // for each vertex, or nil for the instance's own
	Penalties []string // likewise; that of a vertex without a penalty is not read

	// Floats says that each decimal is the shortest spelling of a float64. If all are short they stand for
	// themselves, so that 0.1 + 0.2 ties with 0.3. Otherwise they were computed, and stand for their binary values.
	Floats bool
}

// ratio is a number that need not be in lowest terms. Equal denominators are mostly shared.
type ratio struct {
	above big.Int
	below *big.Int
}

// values returns the items, and whether any is a decimal.
func (numbers Numbers) values(in *instance.Instance, memory *budget.Budget) (values []ratio, decimal bool) {
	n := in.Graph.Order()
	if numbers.Weights != nil && len(numbers.Weights) != n || numbers.Penalties != nil && len(numbers.Penalties) != n {
		refuse("weights and penalties need one entry for each of the %d vertices", n)
	}
	memory.Reserve(int64(n+len(in.Penalties)) * bytesPerItem)
	p := newParser()
	p.binary = numbers.Floats &&
		(slices.ContainsFunc(numbers.Weights, isLong) || slices.ContainsFunc(numbers.Penalties, isLong))
	values = make([]ratio, n+len(in.Penalties))
	read := func(value *ratio, texts []string, v int, own int64) {
		memory.Poll()
		if texts == nil {
			value.above.SetInt64(own)
			value.below = one
			return
		}
		decimal = decimal || isDecimal(texts[v])
		if !p.parse(value, texts[v]) {
			refuse("%.40q is not a finite number", texts[v])
		}
	}
	for v := range n {
		read(&values[v], numbers.Weights, v, in.Weight(v))
	}
	for v, penalty := range in.Penalties {
		if penalty == instance.NoPenalty {
			values[n+v].below = one
			continue
		}
		read(&values[n+v], numbers.Penalties, v, penalty)
		if values[n+v].above.Sign() < 0 {
			refuse("a penalty cannot be negative")
		}
	}
	return values, decimal
}

// inCommonUnit returns numbers as multiples of their largest common unit. It uses up the values.
func inCommonUnit(values []ratio, memory *budget.Budget) (multiples []big.Int, unit *big.Rat) {
	denominator, longest := big.NewInt(1), 0
	factors := map[*big.Int]*big.Int{} // from each denominator to what makes it the common one
	for i := range values {
		memory.Poll()
		longest = max(longest, values[i].above.BitLen())
		below := values[i].below
		if factors[below] != nil {
			continue
		}
		factor := new(big.Int).GCD(nil, nil, denominator, below)
		factors[below] = factor
		denominator.Mul(denominator, factor.Quo(below, factor))
		if denominator.BitLen() > maxDenominatorBits {
			refuse("the weights' common denominator is past the limit of 2^%d: give them as floats or decimals",
				maxDenominatorBits)
		}
	}
	memory.Reserve(int64(len(values)) * workingCopies * int64(longest+denominator.BitLen()) / 8)
	for below, factor := range factors {
		memory.Poll()
		factor.Quo(denominator, below)
	}
	multiples = make([]big.Int, len(values))
	for i := range values {
		memory.Poll()
		multiples[i] = values[i].above
		if factor := factors[values[i].below]; factor.BitLen() > 1 {
			multiples[i].Mul(&multiples[i], factor)
		}
	}
	divisor := commonDivisor(multiples, memory)
	if divisor.BitLen() > 1 {
		for i := range multiples {
			memory.Poll()
			multiples[i].Quo(&multiples[i], divisor)
		}
	}
	return multiples, new(big.Rat).SetFrac(divisor, denominator)
}

// refuse unwinds with a *solve.InputError.
func refuse(format string, args ...any) {
	budget.Abort(&solve.InputError{Err: fmt.Errorf(format, args...)})
}

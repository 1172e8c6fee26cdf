package weights

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A float64 has floatBits bits, and holds every decimal of floatDigits digits from smallestNormal up.
const (
	floatBits      = 53
	floatDigits    = 15
	smallestNormal = 0x1p-1022
)

// maxExponent keeps a short text from standing for a huge number.
const maxExponent = 5000

// parser reads the texts of Numbers. It is several times as fast as big.Rat, which reduces each.
type parser struct {
	binary       bool // a decimal stands for the nearest float64
	powers       map[[2]int]*big.Int
	denominators map[string]*big.Int
}

func newParser() *parser {
	return &parser{powers: map[[2]int]*big.Int{}, denominators: map[string]*big.Int{}}
}

func isDecimal(text string) bool {
	return strings.ContainsAny(text, ".eE") && !strings.Contains(text, "x")
}

// isLong reports whether a float's shortest spelling has more digits than it can be trusted with.
func isLong(text string) bool {
	if !isDecimal(text) {
		return false
	}
	mantissa, _, hasExponent := strings.Cut(text, "e")
	mantissa = strings.Trim(mantissa, "-.0")
	if long := len(mantissa)-strings.Count(mantissa, ".") > floatDigits; long || !hasExponent {
		return long
	}
	value, _ := strconv.ParseFloat(text, 64)
	return value != 0 && math.Abs(value) < smallestNormal
}

// parse reports whether the text is a number.
func (p *parser) parse(value *ratio, text string) bool {
	switch {
	case !isDecimal(text):
		return p.parseFraction(value, text)
	case p.binary:
		return p.parseFloat(value, text)
	}
	return p.parseDecimal(value, text)
}

// rational returns the number that a text is, or nil.
func (p *parser) rational(text string) *big.Rat {
	var value ratio
	if !p.parse(&value, text) {
		return nil
	}
	return new(big.Rat).SetFrac(&value.above, value.below)
}

func (p *parser) parseFraction(value *ratio, text string) bool {
	above, below, isFraction := strings.Cut(text, "/")
	value.below = one
	if isFraction {
		if p.denominators[below] == nil {
			denominator := new(big.Int)
			if !parseInteger(denominator, below) || denominator.Sign() <= 0 {
				return false
			}
			p.denominators[below] = denominator
		}
		value.below = p.denominators[below]
	}
	return parseInteger(&value.above, above)
}

func (p *parser) parseFloat(value *ratio, text string) bool {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return false
	}
	fraction, exponent := math.Frexp(number)
	value.above.SetInt64(int64(math.Ldexp(fraction, floatBits)))
	zeros := value.above.TrailingZeroBits()
	value.above.Rsh(&value.above, zeros)
	p.scale(value, 2, exponent-floatBits+int(zeros))
	return true
}

func (p *parser) parseDecimal(value *ratio, text string) bool {
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		var err error
		exponent, err = strconv.Atoi(text[at+1:])
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return false
		}
		text = text[:at]
	}
	whole, places, _ := strings.Cut(text, ".")
	if strings.ContainsAny(whole, "0123456789") {
		places = strings.TrimRight(places, "0")
	}
	if !parseInteger(&value.above, whole+places) {
		return false
	}
	p.scale(value, 10, exponent-len(places))
	return true
}

// scale multiplies a whole number by a power.
func (p *parser) scale(value *ratio, base, exponent int) {
	key := [2]int{base, max(exponent, -exponent)}
	power := p.powers[key]
	if power == nil {
		power = new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(key[1])), nil)
		p.powers[key] = power
	}
	value.below = power
	if exponent > 0 {
		value.above.Mul(&value.above, power)
		value.below = one
	}
}

func parseInteger(value *big.Int, text string) bool {
	base := 10 // in which a leading 0 does not mean octal
	if strings.Contains(text, "x") {
		base = 0
	}
	if small, err := strconv.ParseInt(text, base, 64); err == nil {
		value.SetInt64(small)
		return true
	}
	_, ok := value.SetString(text, base)
	return ok
}

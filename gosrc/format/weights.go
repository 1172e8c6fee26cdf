package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/instance"
)

// Limits that keep exact arithmetic on a file's weights linear in its length.
const (
	maxWeightBytes     = 400
	maxDenominatorBits = 4096
	bytesPerFraction   = 128 // beside its text: the string and a big.Rat
)

var fractionSyntax = pattern(`^[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?)$`)

// parseFraction reads an integer, a decimal such as 0.25 or 1e-3, or a fraction such as 1/3.
func parseFraction(text string) (*big.Rat, bool) {
	if len(text) > maxWeightBytes || !fractionSyntax().MatchString(text) {
		return nil, false
	}
	if above, below, found := strings.Cut(text, "/"); found { // big.Rat would take a leading 0 for octal
		numerator, _ := new(big.Int).SetString(above, 10)
		denominator, _ := new(big.Int).SetString(below, 10)
		return new(big.Rat).SetFrac(numerator, denominator), true
	}
	return new(big.Rat).SetString(text)
}

// setFractions gives the file weights that parseFraction takes, and their integer form if there is one.
func (f *GraphFile) setFractions(fractions []string) {
	f.Fractions = fractions
	f.Weights, f.WeightUnit = inCommonUnit(fractions)
}

// inCommonUnit returns numbers as multiples of their largest common unit, or nil if those are too large. "" is 0.
func inCommonUnit(fractions []string) (multiples []int64, unit *big.Rat) {
	values := make([]*big.Rat, len(fractions))
	divisor, denominator := new(big.Int), big.NewInt(1)
	var scratch big.Int
	for v, text := range fractions {
		if v > 0 && text == fractions[v-1] {
			values[v] = values[v-1]
			continue
		}
		value, _ := parseFraction(cmp.Or(text, "0"))
		values[v] = value
		divisor.GCD(nil, nil, divisor, value.Num())
		scratch.GCD(nil, nil, denominator, value.Denom())
		denominator.Mul(denominator, scratch.Quo(value.Denom(), &scratch))
		if denominator.BitLen() > maxDenominatorBits {
			return nil, nil
		}
	}
	if divisor.Sign() == 0 {
		divisor.SetInt64(1)
	}
	unit = new(big.Rat).SetFrac(divisor, denominator)
	multiples = make([]int64, len(values))
	room, multiple := big.NewInt(instance.MaxTotalWeight), new(big.Rat)
	for v, value := range values {
		if v == 0 || value != values[v-1] {
			multiple.Quo(value, unit)
		}
		if room.Sub(room, scratch.Abs(multiple.Num())).Sign() < 0 {
			return nil, nil
		}
		multiples[v] = multiple.Num().Int64()
	}
	return multiples, unit
}

var errWeightsTooFine = errors.New("the weights cannot be solved exactly: as multiples of their largest common unit, " +
	"their magnitudes add up to more than 2^62; round them to fewer digits")

// FormatWeight writes weight times unit exactly: as a decimal if one ends, and otherwise as a fraction.
// A nil unit is 1.
func FormatWeight(weight int64, unit *big.Rat) string {
	if unit == nil {
		return strconv.FormatInt(weight, 10)
	}
	value := new(big.Rat).SetInt64(weight)
	value.Mul(value, unit)
	if digits, exact := value.FloatPrec(); exact {
		return value.FloatString(digits)
	}
	return value.String()
}

// weighByAttribute takes the weights from the attribute that the user named. A vertex without it weighs 1.
func (s *scanner) weighByAttribute(file *GraphFile) {
	name := s.source.Weight
	if s.err != nil {
		return
	}
	named := func(name string) int {
		return slices.IndexFunc(file.Attributes, func(a Attribute) bool { return a.Name == name })
	}
	if name == "" {
		// Python keeps the attribute, and its caller decides.
		if named("weight") >= 0 && !s.source.Keywords {
			s.warn(0, `the vertices' attribute "weight" is not used; give %s to use it`, s.source.option("weight", "weight"))
		}
		return
	}
	at := named(name)
	if at < 0 && name == "weight" && (file.Weights != nil || file.Fractions != nil) {
		return
	}
	if at < 0 {
		s.refuse(0, fmt.Errorf("no vertex has the attribute %.40q; %s", name, describeAttributes(file.Attributes)))
		return
	}
	values := file.Attributes[at].Values
	if !s.reserve(int64(len(values)) * bytesPerFraction) {
		return
	}
	fractions := make([]string, len(values))
	for v, value := range values {
		switch value := value.(type) {
		case nil:
			fractions[v] = "1"
		case json.Number:
			fractions[v] = string(value)
		case string:
			fractions[v] = strings.TrimSpace(value)
		}
		if _, ok := parseFraction(fractions[v]); !ok {
			s.refuse(0, fmt.Errorf("the %s of vertex %s is %.40q, not a finite number", name, file.Labels.Name(v), fmt.Sprint(value)))
			return
		}
	}
	file.setFractions(fractions)
}

func describeAttributes(attributes []Attribute) string {
	const shown = 20
	if len(attributes) == 0 {
		return "the file gives its vertices none"
	}
	var names []string
	for _, a := range attributes[:min(len(attributes), shown)] {
		names = append(names, fmt.Sprintf("%.40q", a.Name))
	}
	return "they have " + strings.Join(names, ", ")
}

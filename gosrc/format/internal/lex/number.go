package lex

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// IsDigits reports whether text is one decimal digit or more.
func IsDigits(text []byte) bool {
	for _, b := range text {
		if b-'0' > 9 {
			return false
		}
	}
	return len(text) > 0
}

// IsNumber reports whether text looks like a number, with a decimal point or comma or neither.
func IsNumber(text []byte) bool {
	for len(text) > 0 && (text[0] == '+' || text[0] == '-' || text[0] == '.') {
		text = text[1:]
	}
	for i, b := range text {
		if b-'0' > 9 && (i == 0 || !isNumberMark(b)) {
			return false
		}
	}
	return len(text) > 0
}

// isNumberMark reports whether a byte that is no digit may stand within a number.
func isNumberMark(b byte) bool {
	switch b {
	case '.', ',', 'e', 'E', '+', '-':
		return true
	}
	return false
}

// IsWord reports whether a label is neither a number nor networkx's attributes in braces.
func IsWord(label string) bool { return !IsNumber([]byte(label)) && !strings.HasPrefix(label, "{") }

// Natural returns the value of up to 18 digits, or -1 for any other text.
func Natural(text []byte) (value int64) {
	if len(text) == 0 || len(text) > 18 {
		return -1
	}
	for _, b := range text {
		if b-'0' > 9 {
			return -1
		}
		value = value*10 + int64(b-'0')
	}
	return value
}

// ParseNumber reads a finite number. One too small for a float64 keeps its sign, and is not 0.
func ParseNumber(text []byte) (value float64, ok bool) {
	if whole := Natural(text); whole >= 0 {
		return float64(whole), true
	}
	if !IsNumber(text) {
		return 0, false
	}
	if bytes.IndexByte(text, ',') >= 0 {
		text = bytes.Replace(text, []byte(","), []byte("."), 1)
	}
	value, err := strconv.ParseFloat(string(text), 64)
	if value == 0 {
		if exponent := bytes.IndexAny(text, "eE"); exponent >= 0 {
			text = text[:exponent]
		}
		if bytes.ContainsAny(text, "123456789") {
			value = math.Copysign(math.SmallestNonzeroFloat64, value)
		}
	}
	return value, err == nil
}

// IsGap tells the bytes that stand between numbers, in a format that holds nothing else.
var IsGap = [256]bool{
	' ': true, '\t': true, ',': true, ';': true, '|': true, '"': true, '\v': true, '\f': true,
	0xc2: true, 0xa0: true, // the two bytes of a no-break space
}

// SplitNumbers appends the fields of a line of numbers, up to a comment. It stops soon after most.
func SplitNumbers(fields [][]byte, line []byte, most int) [][]byte {
	for at := 0; at < len(line) && len(fields) <= most; at++ {
		if IsGap[line[at]] {
			continue
		}
		if line[at] == '#' || line[at] == '%' {
			break
		}
		start := at
		for at < len(line) && !IsGap[line[at]] {
			at++
		}
		fields = append(fields, line[start:at])
	}
	return fields
}

// MaxFractionBytes bounds a fraction's text, which keeps exact arithmetic on a file's weights linear in its length.
const MaxFractionBytes = 400

var fractionSyntax = Pattern(`^[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?)$`)

// ParseFraction reads an integer, a decimal such as 0.25 or 1e-3, or a fraction such as 1/3.
func ParseFraction(text string) (*big.Rat, bool) {
	if len(text) > MaxFractionBytes || !fractionSyntax().MatchString(text) {
		return nil, false
	}
	if above, below, found := strings.Cut(text, "/"); found { // big.Rat would take a leading 0 for octal
		numerator, _ := new(big.Int).SetString(above, 10)
		denominator, _ := new(big.Int).SetString(below, 10)
		return new(big.Rat).SetFrac(numerator, denominator), true
	}
	return new(big.Rat).SetString(text)
}

package format

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

func isDigits(text []byte) bool {
	for _, b := range text {
		if b-'0' > 9 {
			return false
		}
	}
	return len(text) > 0
}

// isNumber reports whether text looks like a number, with a decimal point or comma or neither.
func isNumber(text []byte) bool {
	for len(text) > 0 && (text[0] == '+' || text[0] == '-' || text[0] == '.') {
		text = text[1:]
	}
	for i, b := range text {
		if b-'0' > 9 && (i == 0 || b != '.' && b != ',' && b|0x20 != 'e' && b != '+' && b != '-') {
			return false
		}
	}
	return len(text) > 0
}

// isWord reports whether a label is neither a number nor networkx's attributes in braces.
func isWord(label string) bool { return !isNumber([]byte(label)) && !strings.HasPrefix(label, "{") }

// natural returns the value of up to 18 digits, or -1 for any other text.
func natural(text []byte) (value int64) {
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

// parseNumber reads a finite number. One too small for a float64 keeps its sign, and is not 0.
func parseNumber(text []byte) (value float64, ok bool) {
	if whole := natural(text); whole >= 0 {
		return float64(whole), true
	}
	if !isNumber(text) {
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

// isGap tells the bytes that stand between numbers, in a format that holds nothing else.
var isGap = [256]bool{' ': true, '\t': true, ',': true, ';': true, '|': true, '"': true, '\v': true, '\f': true, 0xc2: true, 0xa0: true}

// splitNumbers appends the fields of a line of numbers, up to a comment. It stops soon after most.
func splitNumbers(fields [][]byte, line []byte, most int) [][]byte {
	for at := 0; at < len(line) && len(fields) <= most; at++ {
		if isGap[line[at]] {
			continue
		}
		if line[at] == '#' || line[at] == '%' {
			break
		}
		start := at
		for at < len(line) && !isGap[line[at]] {
			at++
		}
		fields = append(fields, line[start:at])
	}
	return fields
}

// nextNumbers returns the fields of the next line that has any, or none at the end.
func (s *scanner) nextNumbers(fields [][]byte, most int) [][]byte {
	for fields = fields[:0]; len(fields) == 0 && s.nextLine(); {
		if statedSeparator(s.whole) == 0 {
			fields = splitNumbers(fields, s.rest, most)
		}
	}
	return fields
}

// bounded returns a field, which is what, and lies in low..high.
func (s *scanner) bounded(field []byte, what string, low, high int64) int64 {
	if value := natural(field); value >= max(low, 0) && value <= high {
		return value
	}
	s.rest = field
	return s.integer(what, low, high)
}

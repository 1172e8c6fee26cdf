package codes_test

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/codes"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

var background = context.Background()

const none = math.MaxInt64

// without returns options that switch off some techniques.
func without(names string) solve.Options {
	options := solve.Options{Params: map[string]string{}}
	for name := range strings.FieldsSeq(names) {
		options.Params[name] = "off"
	}
	return options
}

func matrixOf(columns int, rows ...[]int32) *instance.Matrix {
	m := &instance.Matrix{Columns: columns}
	for _, row := range rows {
		m.Rows = append(m.Rows, instance.Vector{Places: slices.Sorted(slices.Values(row))})
	}
	return m
}

// randomMatrix has up to heaviest entries in each column.
func randomMatrix(s oracle.Source, rows, columns, heaviest, modulus int) *instance.Matrix {
	m := &instance.Matrix{Columns: columns, Rows: make([]instance.Vector, rows)}
	for column := range int32(columns) {
		entries := min(rows, heaviest-s.IntN(2)*s.IntN(heaviest+1))
		for _, i := range s.Perm(rows)[:entries] {
			m.Rows[i].Places = append(m.Rows[i].Places, column)
			m.Rows[i].Values = append(m.Rows[i].Values, uint8(1+s.IntN(modulus-1)))
		}
	}
	return m
}

// vary gives a code no weights, equal ones, positive ones, or any, and sometimes choices.
func vary(s oracle.Source, code *codes.Code) {
	ranges := [][2]int64{{1, 1}, {3, 3}, {1, 9}, {4000, 9000}, {0, 2}, {-2, 6}}
	if kind := s.IntN(len(ranges) + 2); kind < len(ranges) {
		for range code.Checks.Columns {
			code.Weights = append(code.Weights, ranges[kind][0]+s.Int64N(ranges[kind][1]-ranges[kind][0]+1))
		}
	}
	if s.IntN(6) == 0 {
		for range code.Checks.Columns {
			code.Choices = append(code.Choices, [8]instance.Choices{instance.Include, instance.Exclude}[s.IntN(8)])
		}
	}
}

// product returns the sums of a matrix's rows over the columns in a mask.
func product(m *instance.Matrix, mask uint, modulus int) (sums instance.Vector) {
	for i, row := range m.Rows {
		sum := 0
		for k, column := range row.Places {
			sum += int(mask>>column&1) * int(row.Value(k))
		}
		if sum%modulus != 0 {
			sums.Places, sums.Values = append(sums.Places, int32(i)), append(sums.Values, uint8(sum%modulus))
		}
	}
	return sums
}

func maskOf(word []int32) (mask uint) {
	for _, column := range word {
		mask |= 1 << column
	}
	return mask
}

func wordOf(mask uint) (word []int32) {
	for ; mask != 0; mask &= mask - 1 {
		word = append(word, int32(bits.TrailingZeros(mask)))
	}
	return word
}

// weightOf returns none for a word that the choices forbid.
func weightOf(code *codes.Code, mask uint) (weight int64) {
	for column := range code.Checks.Columns {
		taken := mask>>column&1 == 1
		switch {
		case code.Choices != nil && !code.Choices[column].Allows(taken):
			return none
		case taken && code.Weights == nil:
			weight++
		case taken:
			weight += code.Weights[column]
		}
	}
	return weight
}

// expect fails unless a result is the lightest of the words that count, by brute force.
func expect(t *testing.T, seed int, code *codes.Code, result codes.Result, counts func(mask uint) bool) {
	t.Helper()
	least := int64(none)
	for mask := range uint(1) << code.Checks.Columns {
		if weight := weightOf(code, mask); weight < least && counts(mask) {
			least = weight
		}
	}
	if least == none {
		if result.Status != solve.Infeasible {
			t.Fatalf("seed %d: got %s, but no word counts", seed, result.Status)
		}
		return
	}
	mask := maskOf(result.Word)
	if result.Status != solve.Optimal || weightOf(code, mask) != least || !counts(mask) {
		t.Fatalf("seed %d: got %s with %v, want the weight %d", seed, result.Status, result.Word, least)
	}
	if result.Weight.Num().Int64() != least || result.Bound.Cmp(result.Weight) != 0 {
		t.Fatalf("seed %d: got the weight %v and the bound %v, want %d", seed, result.Weight, result.Bound, least)
	}
	if code.Observables != nil && !slices.Equal(result.Flipped, product(code.Observables, mask, 2).Places) {
		t.Fatalf("seed %d: %v does not flip %v", seed, result.Word, result.Flipped)
	}
}

// bicycle returns the bivariate bicycle code of two polynomials, given by their exponents, with its columns renumbered.
func bicycle(s oracle.Source, l, m int, a, b [][2]int) *codes.Code {
	numbers := s.Perm(2 * l * m)
	rows := func(left, right [][2]int, sign int) (rows [][]int32) {
		for at := range l * m {
			var row []int32
			for side, terms := range [2][][2]int{left, right} {
				for _, term := range terms {
					x, y := (at/m+sign*term[0]+l)%l, (at%m+sign*term[1]+m)%m
					row = append(row, int32(numbers[side*l*m+x*m+y]))
				}
			}
			rows = append(rows, row)
		}
		return rows
	}
	return &codes.Code{Code: instance.Code{
		Checks: *matrixOf(2*l*m, rows(a, b, 1)...), Stabilizers: matrixOf(2*l*m, rows(b, a, -1)...),
	}}
}

// gross returns the code [[144,12,12]] of Bravyi and others (2024), or with l = 6 their [[72,12,6]].
func gross(l int) *codes.Code {
	return bicycle(oracle.NewSource(l), l, 6, [][2]int{{3, 0}, {0, 1}, {0, 2}}, [][2]int{{0, 3}, {1, 0}, {2, 0}})
}

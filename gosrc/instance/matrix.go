package instance

import (
	"fmt"
	"slices"
)

// Limits on a matrix.
const (
	MaxMatrixSide    = 10_000_000
	MaxMatrixEntries = 100_000_000
)

// Matrix is a sparse matrix of small whole numbers. Rows and columns count from 0.
type Matrix struct {
	Columns int
	Rows    []Vector
}

// Vector is the entries of a row, or of a syndrome, that are not 0.
type Vector struct {
	Places []int32 // ascending
	Values []uint8 // for each of Places; nil makes them all 1
}

// Value returns the entry at Places[i].
func (v Vector) Value(i int) uint8 {
	if v.Values == nil {
		return 1
	}
	return v.Values[i]
}

// At returns the entry at any place.
func (v Vector) At(place int32) uint8 {
	if i, found := slices.BinarySearch(v.Places, place); found {
		return v.Value(i)
	}
	return 0
}

// Validate returns an error unless the vector has this length, and entries from 1 to below the modulus.
func (v Vector) Validate(length, modulus int) error {
	if v.Values != nil && len(v.Values) != len(v.Places) {
		return fmt.Errorf("it has %d values for %d places", len(v.Values), len(v.Places))
	}
	for i, place := range v.Places {
		switch value := int(v.Value(i)); {
		case place < 0 || int(place) >= length:
			return fmt.Errorf("it has an entry at %d, but its length is %d", place, length)
		case i > 0 && place <= v.Places[i-1]:
			return fmt.Errorf("its entry at %d is repeated or out of order", place)
		case value == 0 || value >= modulus:
			return fmt.Errorf("its entry at %d is %d, which is not from 1 to %d", place, value, modulus-1)
		}
	}
	return nil
}

// CheckMatrixSize returns an error if a matrix would be past a limit.
func CheckMatrixSize(rows, columns, entries int) error {
	switch {
	case max(rows, columns) > MaxMatrixSide:
		return fmt.Errorf("a matrix of %d rows and %d columns is past the limit of %d of each",
			rows, columns, MaxMatrixSide)
	case entries > MaxMatrixEntries:
		return fmt.Errorf("a matrix with %d entries is past the limit of %d", entries, MaxMatrixEntries)
	}
	return nil
}

// Entries returns the number of entries that are not 0.
func (m *Matrix) Entries() (entries int) {
	for _, row := range m.Rows {
		entries += len(row.Places)
	}
	return entries
}

// Validate returns an error if the matrix is malformed, past a limit, or has an entry that is not below the modulus.
func (m *Matrix) Validate(modulus int) error {
	if m.Columns < 0 {
		return fmt.Errorf("a matrix cannot have %d columns", m.Columns)
	}
	if err := CheckMatrixSize(len(m.Rows), m.Columns, m.Entries()); err != nil {
		return err
	}
	for i, row := range m.Rows {
		if err := row.Validate(m.Columns, modulus); err != nil {
			return fmt.Errorf("row %d: %w", i, err)
		}
	}
	return nil
}

// Transpose returns a valid matrix with its rows as columns.
func (m *Matrix) Transpose() *Matrix {
	starts := make([]int, m.Columns+1)
	for _, row := range m.Rows {
		for _, column := range row.Places {
			starts[column+1]++
		}
	}
	for column := range m.Columns {
		starts[column+1] += starts[column]
	}
	places, values := make([]int32, starts[m.Columns]), make([]uint8, starts[m.Columns])
	turned := &Matrix{Columns: len(m.Rows), Rows: make([]Vector, m.Columns)}
	for column := range turned.Rows {
		first, end := starts[column], starts[column+1]
		turned.Rows[column] = Vector{Places: places[first:end:end], Values: values[first:end:end]}
	}
	for i, row := range m.Rows {
		for k, column := range row.Places {
			places[starts[column]], values[starts[column]] = int32(i), row.Value(k)
			starts[column]++
		}
	}
	return turned
}

// SumOfRows returns the sum of some rows, mod a modulus.
func (m *Matrix) SumOfRows(rows []int32, modulus int) (sum Vector) {
	const valueBits = 8
	var entries []int64
	for _, i := range rows {
		for k, column := range m.Rows[i].Places {
			entries = append(entries, int64(column)<<valueBits|int64(m.Rows[i].Value(k)))
		}
	}
	slices.Sort(entries)
	total := 0
	for k, entry := range entries {
		total = (total + int(uint8(entry))) % modulus
		if last := k+1 == len(entries) || entries[k+1]>>valueBits != entry>>valueBits; last && total != 0 {
			sum.Places, sum.Values = append(sum.Places, int32(entry>>valueBits)), append(sum.Values, uint8(total))
			total = 0
		}
	}
	return sum
}

// Equal reports whether two valid vectors have the same entries.
func (v Vector) Equal(other Vector) bool {
	if !slices.Equal(v.Places, other.Places) {
		return false
	}
	for i := range v.Places {
		if v.Value(i) != other.Value(i) {
			return false
		}
	}
	return true
}

package matrix

import (
	"cmp"
	"slices"

	"resdom/gosrc/instance"
)

// entry is a place in a matrix, with its value and the line that gives it.
type entry struct {
	row, column int32
	line        int
	value       uint8
}

const bytesPerEntry = 24

// assemble returns the matrix of the entries that are not 0, and fails if a place is given twice.
func (r *marketReader) assemble() (m instance.Matrix) {
	if !r.Reserve(int64(r.rows)*bytesPerRow + int64(len(r.entries))*(bytesPerEntry+bytesPerPlace+1)) {
		return m
	}
	entries, ends := r.groupByRow()
	m = instance.Matrix{Columns: r.columns, Rows: make([]instance.Vector, r.rows)}
	places, values := make([]int32, 0, len(entries)), make([]uint8, 0, len(entries))
	for i, start := 0, 0; i < r.rows && r.Poll(); i++ {
		row, first := entries[start:ends[i]], len(places)
		start = ends[i]
		r.sortRow(row)
		for _, e := range row {
			if e.value != 0 {
				places, values = append(places, e.column), append(values, e.value)
			}
		}
		m.Rows[i].Places = slices.Clip(places[first:])
		if r.modulus > 2 {
			m.Rows[i].Values = slices.Clip(values[first:])
		}
	}
	return m
}

// groupByRow returns the entries row by row, and where each row ends.
func (r *marketReader) groupByRow() (grouped []entry, ends []int) {
	next := make([]int, r.rows+1)
	for i := 0; i < len(r.entries) && r.Poll(); i++ {
		next[r.entries[i].row+1]++
	}
	for row := range r.rows {
		next[row+1] += next[row]
	}
	grouped = make([]entry, len(r.entries))
	for i := 0; i < len(r.entries) && r.Poll(); i++ {
		row := r.entries[i].row
		grouped[next[row]] = r.entries[i]
		next[row]++
	}
	return grouped, next
}

// sortRow orders a row by column, and fails if one is repeated.
func (r *marketReader) sortRow(row []entry) {
	slices.SortFunc(row, func(a, b entry) int { return cmp.Or(cmp.Compare(a.column, b.column), a.line-b.line) })
	for k := 1; k < len(row) && r.Poll(); k++ {
		earlier, e := row[k-1], row[k]
		if earlier.column != e.column {
			continue
		}
		mirror := ""
		if r.symmetric && e.row != e.column {
			mirror = "; in a symmetric matrix an entry stands for its mirror image too"
		}
		r.FailAt(e.line, "row %d, column %d has an entry already, on line %d%s",
			e.row+1, e.column+1, earlier.line, mirror)
	}
}

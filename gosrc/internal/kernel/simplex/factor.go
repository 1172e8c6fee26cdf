package simplex

import (
	"math"
	"math/bits"
)

// factor is a basis as L·R⁻¹·U, where R holds a row operation for each update (Forrest and Tomlin, 1972).
// A column of the basis goes by the row of its pivot, and its rank is its place in the order of pivots.
type factor struct {
	lColumns, lRows, uColumns, uRows [][]link // without the diagonal
	pivots                           []float64
	leaves                           int32    // the first ranks, of slacks; no other row depends on theirs
	uLeaves                          [][]link // the entries of U's columns in those rows, which uColumns lacks
	lRank, uRank                     []int32
	order                            []int32  // the row of each rank; an update adds a rank
	pending                          []uint64 // the ranks that a sweep has yet to visit

	etas       []eta
	etaEntries []Entry
	spike      []Entry // the last entering column, before U
	leaving    []Entry // the last row of U's inverse

	grown int     // entries that updates have added
	work  float64 // for the owner to spend and reset
}

// link is an entry of a triangle. An update removes all links to the row whose rank it changes.
type link struct {
	index, rank int32
	value       float64
}

// eta adds multiples of other rows to a row.
type eta struct{ row, start, end int32 }

// sweep solves with a triangle. It visits only the places that are not 0, by a bit for each rank.
func (f *factor) sweep(v *vector, lists [][]link, rank []int32, pivots []float64, ascending bool) {
	pending, values, visited := f.pending, v.values, 0
	for _, i := range v.index {
		pending[rank[i]>>6] |= 1 << (rank[i] & 63)
	}
	index := v.index[:0]
	word, step := len(pending)-1, -1
	if ascending {
		word, step = 0, 1
	}
	for ; uint(word) < uint(len(pending)); word += step {
		for pending[word] != 0 {
			bit := bits.Len64(pending[word]) - 1
			if ascending {
				bit = bits.TrailingZeros64(pending[word])
			}
			pending[word] &^= 1 << (bit & 63)
			i := f.order[word<<6|bit]
			x := values[i]
			if x < negligible && x > -negligible {
				values[i] = 0
				continue
			}
			if pivots != nil {
				x /= pivots[i]
				values[i] = x
			}
			index = append(index, i)
			visited += len(lists[i])
			for _, e := range lists[i] {
				values[e.index] -= x * e.value
				pending[e.rank>>6] |= 1 << (e.rank & 63)
			}
		}
	}
	v.index = index
	f.work += float64(len(pending) + 24*len(index) + 3*visited)
}

// forward multiplies by the inverse of the basis. A column that is entering is noted for update.
func (f *factor) forward(v *vector, entering bool) {
	f.forwardCore(v, entering)
	f.scatterLeaves(v)
	index := v.index[:0]
	for _, i := range v.index {
		if x := v.values[i]; x > negligible || x < -negligible {
			index = append(index, i)
		} else {
			v.values[i] = 0
		}
	}
	f.work += float64(4 * len(v.index))
	v.index = index
}

// forwardAt is forward, but right only at some places.
func (f *factor) forwardAt(v *vector, places []int32) {
	f.forwardCore(v, false)
	byRows, byColumns := 0, 0
	for _, i := range places {
		if f.uRank[i] < f.leaves {
			byRows += len(f.uRows[i])
		}
	}
	for _, i := range v.index {
		byColumns += len(f.uLeaves[i])
	}
	f.work += float64(4 * (len(places) + len(v.index)))
	if 3*byColumns < byRows {
		f.scatterLeaves(v)
		return
	}
	for _, i := range places {
		if f.uRank[i] < f.leaves {
			sum := 0.0
			for _, e := range f.uRows[i] {
				sum -= e.value * v.values[e.index]
			}
			v.add(i, sum)
		}
	}
	f.work += float64(6*len(places) + 2*byRows)
}

// scatterLeaves finishes what forwardCore began.
func (f *factor) scatterLeaves(v *vector) {
	visited := 0
	for _, i := range v.index {
		x := v.values[i]
		for _, e := range f.uLeaves[i] {
			v.add(e.index, -x*e.value)
		}
		visited += 1 + len(f.uLeaves[i])
	}
	f.work += float64(5 * visited)
}

// forwardCore is forward, but leaves the places of the leaves as they are.
func (f *factor) forwardCore(v *vector, entering bool) {
	f.sweep(v, f.lColumns, f.lRank, nil, true)
	for _, e := range f.etas {
		sum := 0.0
		for _, entry := range f.etaEntries[e.start:e.end] {
			sum += entry.Value * v.values[entry.Index]
		}
		if sum != 0 {
			v.add(e.row, sum)
		}
	}
	f.work += float64(4*len(f.etas) + len(f.etaEntries))
	if entering {
		f.spike = v.entries(f.spike[:0])
	}
	f.sweep(v, f.uColumns, f.uRank, f.pivots, false)
}

// backward multiplies by the transposed inverse. A unit vector whose row is leaving is noted for update.
func (f *factor) backward(v *vector, leaving bool) {
	f.sweep(v, f.uRows, f.uRank, f.pivots, true)
	if leaving {
		f.leaving = v.entries(f.leaving[:0])
	}
	for k := len(f.etas) - 1; k >= 0; k-- {
		e := f.etas[k]
		if x := v.values[e.row]; math.Abs(x) > negligible {
			for _, entry := range f.etaEntries[e.start:e.end] {
				v.add(entry.Index, x*entry.Value)
			}
			f.work += float64(3 * (e.end - e.start))
		}
	}
	f.work += float64(2 * len(f.etas))
	f.sweep(v, f.lRows, f.lRank, nil, false)
}

// update replaces a row's column by the entering one, whose solved value in that row is alpha.
func (f *factor) update(row int32, alpha float64) {
	f.unlink(row, f.uColumns, f.uRows)
	f.unlink(row, f.uLeaves, f.uRows)
	f.unlink(row, f.uRows, f.columnsWith(row))
	rank := int32(len(f.order))
	f.uRank[row] = rank
	f.order = append(f.order, row)
	f.pending = resized(f.pending, len(f.order)/64+1)
	for _, e := range f.spike {
		if e.Index != row && math.Abs(e.Value) > negligible {
			columns := f.columnsWith(e.Index)
			columns[row] = append(columns[row], link{index: e.Index, rank: f.uRank[e.Index], value: e.Value})
			f.uRows[e.Index] = append(f.uRows[e.Index], link{index: row, rank: rank, value: e.Value})
		}
	}
	start := len(f.etaEntries)
	for _, e := range f.leaving {
		if e.Index != row {
			f.etaEntries = append(f.etaEntries, Entry{Index: e.Index, Value: e.Value * f.pivots[row]})
		}
	}
	if len(f.etaEntries) > start {
		f.etas = append(f.etas, eta{row: row, start: int32(start), end: int32(len(f.etaEntries))})
	}
	f.pivots[row] *= alpha
	f.grown += len(f.leaving) + len(f.spike)/2
	f.work += float64(20*len(f.spike) + 4*len(f.leaving))
}

// columnsWith returns the lists that hold a row's entries of U, by column.
func (f *factor) columnsWith(row int32) [][]link {
	if f.uRank[row] < f.leaves {
		return f.uLeaves
	}
	return f.uColumns
}

// unlink empties a line of U, and removes its entries from the lines that cross it.
func (f *factor) unlink(line int32, lines, crossing [][]link) {
	for _, e := range lines[line] {
		list, at := crossing[e.index], 0
		for list[at].index != line {
			at++
		}
		list[at] = list[len(list)-1]
		crossing[e.index] = list[:len(list)-1]
		f.work += float64(10 + at)
	}
	lines[line] = lines[line][:0]
}

// updates returns the number of updates since the basis was factorised.
func (f *factor) updates() int { return len(f.order) - len(f.pivots) }

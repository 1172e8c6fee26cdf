package value

import "resdom/gosrc/internal/budget"

// bySize makes each entry a polynomial in the size, whose coefficients are
// entries of another vector.
type bySize struct {
	window
	n      int
	cells  Vector
	memory *budget.Budget // polled, since one product can take long
}

func (v *bySize) at(i, size int) int         { return i*v.span + size - v.base }
func (v *bySize) Len() int                   { return v.n }
func (v *bySize) EntryBytes() int            { return v.span * v.cells.EntryBytes() }
func (v *bySize) CountBits() int             { return v.cells.CountBits() }
func (v *bySize) Clear(from, to int)         { v.cells.Clear(from*v.span, to*v.span) }
func (v *bySize) Free(memory *budget.Budget) { v.cells.Free(memory) }

func (v *bySize) Blank(other Vector, n int, terms float64, memory *budget.Budget) Vector {
	w, right := v.product(other), other.(*bySize)
	terms *= float64(min(v.span, right.span))
	cells := v.cells.Blank(right.cells, n*w.span, terms, memory)
	return &bySize{window: w, n: n, cells: cells, memory: memory}
}

func (v *bySize) IsZero(i int) bool {
	for size := v.first; size <= v.last; size++ {
		if !v.cells.IsZero(v.at(i, size)) {
			return false
		}
	}
	return true
}

func (v *bySize) Cell(i, size int) (Cell, bool) {
	if !v.holds(size) {
		return Cell{}, false
	}
	return v.cells.Cell(v.at(i, size), 0)
}

func (v *bySize) AddCell(i, size int, cell Cell) {
	if v.holds(size) {
		v.cells.AddCell(v.at(i, size), 0, cell)
	}
}

func (v *bySize) Finish() {
	v.cells.Finish()
	v.narrow(func(size int) bool {
		for i := range v.n {
			if !v.cells.IsZero(v.at(i, size)) {
				return true
			}
		}
		return false
	})
}

func (v *bySize) AddProducts(to []int32, a Vector, from []int32, b Vector, with []int32) {
	for k, i := range to {
		v.addProduct(int(i), a, int(from[k]), b, int(with[k]))
	}
}

// addProduct multiplies two polynomials: each coefficient of the shorter scales a run of the longer.
func (v *bySize) addProduct(i int, a Vector, j int, b Vector, k int) {
	long, short := a.(*bySize), b.(*bySize)
	if long.last-long.first < short.last-short.first {
		long, j, short, k = short, k, long, j
	}
	for size := short.first; size <= short.last; size++ {
		n := min(long.last, v.last-size) - long.first + 1
		if scale := short.at(k, size); n > 0 && !short.cells.IsZero(scale) {
			v.memory.Poll()
			AddRun(v.cells, v.at(i, long.first+size), n, long.cells, long.at(j, long.first), short.cells, scale)
		}
	}
}

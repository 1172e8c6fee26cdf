package linear

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/parallel"
)

// vectorBytes is what rows are padded to.
const vectorBytes = 64

// matrix is dense, with a bit for each cell mod 2 and a byte otherwise. A row
// says that its cells, times the symbols and a final 1, add up to 0.
type matrix struct {
	ring         *ring
	scaler       *simd.Scaler
	rows, stride int
	perByte      int
	cells        []uint8
}

func cellsPerByte(r *ring) int {
	if r.modulus == 2 {
		return 8
	}
	return 1
}

func rowBytes(r *ring, columns int) int {
	perVector := vectorBytes * cellsPerByte(r)
	return (columns + perVector - 1) / perVector * vectorBytes
}

// newMatrix returns a matrix with arbitrary contents.
func newMatrix(r *ring, rows, columns int, memory *budget.Budget) *matrix {
	stride := rowBytes(r, columns)
	return &matrix{
		ring: r, scaler: simd.NewScaler(int(r.modulus)),
		rows: rows, stride: stride, perByte: cellsPerByte(r),
		cells: budget.Alloc[uint8](memory, rows*stride),
	}
}

func (m *matrix) row(i int) []uint8 { return m.cells[i*m.stride:][:m.stride] }

func (m *matrix) get(row []uint8, column int) uint8 {
	if m.perByte == 1 {
		return row[column]
	}
	return row[column>>3] >> (column & 7) & 1
}

// set fills a cell that is 0.
func (m *matrix) set(row []uint8, column int, x uint8) {
	if m.perByte == 1 {
		row[column] = x
	} else {
		row[column>>3] |= x << (column & 7)
	}
}

func (m *matrix) addScaled(dst, src []uint8, factor uint8) {
	if m.perByte == 1 {
		m.scaler.AddScaled(dst, src, factor)
	} else {
		simd.Xor(dst, src)
	}
}

// each calls visit on a row's nonzero cells among the first columns, until it returns false.
func (m *matrix) each(row []uint8, columns int, visit func(column int, x uint8) bool) {
	for at, cells := range row {
		for column := at * m.perByte; cells != 0 && column < min(columns, (at+1)*m.perByte); column++ {
			if x := m.get(row, column); x != 0 && !visit(column, x) {
				return
			}
		}
	}
}

// densePivot is a row with a unit that is to be cleared from all other rows.
type densePivot struct {
	row, column int
	from        int   // the row is 0 before this byte
	scale       uint8 // -1 over the unit
}

func (m *matrix) apply(p densePivot, row []uint8) {
	if x := m.get(row, p.column); x != 0 {
		m.addScaled(row[p.from:], m.row(p.row)[p.from:], m.ring.mul(x, p.scale))
	}
}

// reduce is Gauss–Jordan elimination on units in the first columns. It returns
// each row's pivot column, or -1. Pivots are gathered in panels that stay in
// cache while every other row passes by once.
func (m *matrix) reduce(columns int, memory *budget.Budget, threads int) []int {
	const panelRows, bytesPerTask = 32, 1 << 16
	pivotColumns := make([]int, m.rows)
	var panel []densePivot
	for next := 0; next < m.rows; {
		first := next
		for panel = panel[:0]; next < m.rows && len(panel) < panelRows; next++ {
			memory.Poll()
			row, p := m.row(next), densePivot{row: next, column: -1, from: m.stride}
			for _, earlier := range panel {
				m.apply(earlier, row)
			}
			m.each(row, columns, func(column int, x uint8) bool {
				p.from = min(p.from, column/m.perByte/vectorBytes*vectorBytes)
				if m.ring.isUnit(x) {
					p.column, p.scale = column, m.ring.neg(m.ring.inverses[x])
				}
				return p.column < 0
			})
			pivotColumns[next] = p.column
			if p.column >= 0 {
				for i := first; i < next; i++ {
					m.apply(p, m.row(i))
				}
				for i := range panel {
					panel[i].from = min(panel[i].from, p.from)
				}
				panel = append(panel, p)
			}
		}
		step := 1 + bytesPerTask/m.stride
		parallel.For(threads, (m.rows+step-1)/step, func(_, task int) {
			memory.Poll()
			for i := task * step; i < min(m.rows, (task+1)*step); i++ {
				if row := m.row(i); i < first || i >= next {
					for _, p := range panel {
						m.apply(p, row)
					}
				}
			}
		})
	}
	return pivotColumns
}

// equation returns row i as an equation on the symbols.
func (m *matrix) equation(i int, symbols []int32, a *arena) Equation {
	row, n := m.row(i), 0
	m.each(row, len(symbols), func(int, uint8) bool { n++; return true })
	entries := a.take(n)
	m.each(row, len(symbols), func(column int, x uint8) bool {
		entries = append(entries, Entry{Variable: symbols[column], Coefficient: x})
		return true
	})
	return Equation{Entries: entries, Target: m.ring.neg(m.get(row, len(symbols))), Modulus: uint8(m.ring.modulus)}
}

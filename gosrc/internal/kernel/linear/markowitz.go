package linear

import (
	"math"
	"slices"

	"resdom/gosrc/internal/sets"
)

// markowitz is sparse elimination that keeps fill low: it takes a variable that
// is in one equation only, or else a shortest equation and its rarest variable.
type markowitz struct {
	*arena
	ring      *ring
	rows      []Equation
	retired   []bool    // rows that are pivots, or heavy
	rowsOf    [][]int32 // for each variable; may list rows that have lost it
	counts    []int32   // of the rows that have each variable
	queue     shortest
	lonely    []int32    // variables whose count fell to 1
	scattered []uint8    // the pivot row's coefficients by variable
	marks     sets.Marks // the pivot's variables that the row at hand has too

	pivots  []Equation
	heavy   []Equation // too long to update at each step
	applied int        // pivots that the heavy rows have had
	work    float64    // entries visited
}

func newMarkowitz(equations []Equation, variables int, r *ring, a *arena) *markowitz {
	entries := countEntries(equations)
	a.reserve(40*variables + 8*entries + 16*len(equations))
	m := &markowitz{
		arena: a, ring: r, rows: a.equations(len(equations)), pivots: a.equations(len(equations)),
		rowsOf: make([][]int32, variables), counts: make([]int32, variables),
		scattered: make([]uint8, variables), marks: sets.NewMarks(variables),
	}
	const headroom = 2
	longest := 100 + int(math.Sqrt(float64(entries))) + 4*entries/max(1, len(equations))
	for _, e := range equations {
		if len(e.Entries) > longest {
			m.heavy = append(m.heavy, e)
		} else {
			m.rows = append(m.rows, a.clone(e, headroom))
		}
	}
	m.retired = make([]bool, len(m.rows))
	for i, row := range slices.Backward(m.rows) {
		m.queue.push(int32(i), len(row.Entries))
	}
	index := newColumns(m.rows, variables)
	lists := make([]int32, len(index.equations)+headroom*variables)
	for v := range int32(variables) {
		rows := index.of(v)
		m.rowsOf[v] = append(lists[:0:len(rows)+headroom], rows...)
		lists = lists[len(rows)+headroom:]
		m.counts[v] = int32(len(rows))
		if len(rows) == 1 {
			m.lonely = append(m.lonely, v)
		}
	}
	return m
}

// run pivots until this much work is done, and reports whether no unit is left in any row.
func (m *markowitz) run(work float64) (finished bool) {
	for m.work < work {
		m.memory.Poll()
		row, at := m.next()
		if at < 0 {
			return true
		}
		m.pivot(row, at)
	}
	return false
}

// next returns a row and the index of a unit in it, which is negative if there is none.
func (m *markowitz) next() (row int32, at int) {
	for len(m.lonely) > 0 {
		v := m.lonely[len(m.lonely)-1]
		m.lonely = m.lonely[:len(m.lonely)-1]
		if m.counts[v] != 1 {
			continue
		}
		for _, row := range m.rowsOf[v] {
			if at := m.find(row, v); at >= 0 && m.ring.isUnit(m.rows[row].Entries[at].Coefficient) {
				return row, at
			}
		}
	}
	for {
		row, length, ok := m.queue.pop()
		if !ok {
			return 0, -1
		}
		entries, at := m.rows[row].Entries, -1
		if m.retired[row] || length != len(entries) {
			continue
		}
		for i, entry := range entries {
			rarer := at < 0 || m.counts[entry.Variable] < m.counts[entries[at].Variable]
			if rarer && m.ring.isUnit(entry.Coefficient) {
				at = i
			}
		}
		if at >= 0 {
			return row, at
		}
	}
}

func (m *markowitz) find(row, v int32) int {
	if m.retired[row] {
		return -1
	}
	m.work += float64(len(m.rows[row].Entries)) / 4
	return m.rows[row].index(v)
}

func (m *markowitz) lose(v int32) {
	m.counts[v]--
	if m.counts[v] == 1 {
		m.lonely = append(m.lonely, v)
	}
}

func (m *markowitz) pivot(row int32, at int) {
	pivot := m.solvedFor(m.rows[row], at)
	m.retired[row] = true
	m.pivots = append(m.pivots, pivot)
	for _, entry := range pivot.Entries {
		m.scattered[entry.Variable] = entry.Coefficient
		m.lose(entry.Variable)
	}
	v := pivot.Entries[0].Variable
	for _, other := range m.rowsOf[v] {
		if at := m.find(other, v); at >= 0 {
			m.add(other, pivot, m.ring.neg(m.rows[other].Entries[at].Coefficient))
		}
	}
	for _, entry := range pivot.Entries {
		m.scattered[entry.Variable] = 0
	}
	m.rowsOf[v] = nil
}

// add adds factor times the scattered pivot to a row.
func (m *markowitz) add(row int32, pivot Equation, factor uint8) {
	e := &m.rows[row]
	m.marks.Reset(nil)
	m.work += float64(len(e.Entries) + len(pivot.Entries))
	kept := e.Entries[:0]
	for _, entry := range e.Entries {
		if c := m.scattered[entry.Variable]; c != 0 {
			m.marks.Add(entry.Variable)
			entry.Coefficient = m.ring.addMul(entry.Coefficient, factor, c)
			if entry.Coefficient == 0 {
				m.lose(entry.Variable)
				continue
			}
		}
		kept = append(kept, entry)
	}
	for _, entry := range pivot.Entries {
		v := entry.Variable
		entry.Coefficient = m.ring.mul(entry.Coefficient, factor)
		if m.marks.Has(v) || entry.Coefficient == 0 {
			continue
		}
		if len(kept) == cap(kept) {
			kept = append(m.take(2*len(kept)+2), kept...)
		}
		if len(m.rowsOf[v]) == cap(m.rowsOf[v]) {
			m.reserve(8 * len(m.rowsOf[v]))
		}
		kept = append(kept, entry)
		m.rowsOf[v] = append(m.rowsOf[v], row)
		m.counts[v]++
	}
	e.Entries, e.Target = kept, m.ring.addMul(e.Target, factor, pivot.Target)
	m.queue.push(row, len(kept))
}

// rest returns the equations that are not pivots, in which no pivot's variable
// is left. They share entries with the rows, until the next run.
func (m *markowitz) rest() []Equation {
	sums := m.scattered
	for i, e := range m.heavy {
		m.memory.Poll()
		for _, entry := range e.Entries {
			sums[entry.Variable] = entry.Coefficient
		}
		for _, pivot := range m.pivots[m.applied:] {
			if factor := m.ring.neg(sums[pivot.Entries[0].Variable]); factor != 0 {
				for _, entry := range pivot.Entries {
					sums[entry.Variable] = m.ring.addMul(sums[entry.Variable], factor, entry.Coefficient)
				}
				e.Target = m.ring.addMul(e.Target, factor, pivot.Target)
			}
		}
		e.Entries = nil
		for v, sum := range sums {
			if sum != 0 {
				e.Entries = append(e.Entries, Entry{Variable: int32(v), Coefficient: sum})
				sums[v] = 0
			}
		}
		m.reserve(len(e.Entries) * entryBytes)
		m.heavy[i] = e
	}
	m.applied = len(m.pivots)
	rest := slices.Clone(m.heavy)
	for i, row := range m.rows {
		if !m.retired[i] && (len(row.Entries) > 0 || row.Target != 0) {
			rest = append(rest, row)
		}
	}
	return rest
}

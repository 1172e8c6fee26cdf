package simplex

import (
	"math"
	"slices"
)

// elimination factorises a basis. It takes the slacks first, and then pivots that promise little fill and are
// not small in their column (Markowitz, 1957; Suhl and Suhl, 1990). Singletons promise none, and so come next.
type elimination struct {
	columns           [][]Entry // what is left of each structural column
	rows              [][]int32 // the columns in each row, and some that are done
	byColumn, byRow   buckets
	variables, pivots []int32 // of each column; its pivot's row is -1 until it is done
	lower, upper      []triple
	multipliers       vector
	seen              []bool
}

// triple is an entry of L, whose column is its pivot's row, or of U, whose column is one of the elimination's.
type triple struct {
	row, column int32
	value       float64
}

// buckets lists lines by their number of entries.
type buckets struct{ first, next, previous, count []int32 }

func (b *buckets) reset(lines, most int) {
	b.first, b.next = resized(b.first, most+1), resized(b.next, lines)
	b.previous = resized(b.previous, lines)
	b.count = resized(b.count, lines)
	for i := range b.first {
		b.first[i] = -1
	}
}

func (b *buckets) insert(line, count int32) {
	head := b.first[count]
	b.count[line] = count
	b.next[line] = head
	b.previous[line] = -1
	b.first[count] = line
	if head >= 0 {
		b.previous[head] = line
	}
}

func (b *buckets) remove(line int32) {
	next, previous := b.next[line], b.previous[line]
	if next >= 0 {
		b.previous[next] = previous
	}
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.first[b.count[line]] = next
	}
}

// factorise rebuilds the factor, and moves each basic variable to its pivot's row. It fails if the basis is singular.
func (p *Problem) factorise() bool {
	e, f, m := &p.elimination, &p.factor, len(p.rows)
	f.order, f.pivots = f.order[:0], resized(f.pivots, m)
	e.variables = e.variables[:0]
	e.lower = e.lower[:0]
	e.upper = e.upper[:0]
	for j := range int32(p.n) {
		if p.isBasic[j] {
			e.variables = append(e.variables, j)
		}
	}
	k := len(e.variables)
	e.columns = emptied(e.columns, k)
	e.rows = emptied(e.rows, m)
	e.pivots = resized(e.pivots, k)
	e.byColumn.reset(k, k)
	e.byRow.reset(m, k)
	e.multipliers.reset(m)
	e.seen = resized(e.seen, m)
	for c, j := range e.variables {
		for _, entry := range p.columns[j] {
			if p.isBasic[p.n+int(entry.Index)] {
				e.upper = append(e.upper, triple{row: entry.Index, column: int32(c), value: entry.Value})
			} else {
				e.columns[c] = append(e.columns[c], entry)
				e.rows[entry.Index] = append(e.rows[entry.Index], int32(c))
			}
		}
		e.pivots[c] = -1
		e.byColumn.insert(int32(c), int32(len(e.columns[c])))
		p.charge(float64(20 + 12*len(p.columns[j])))
	}
	for i := range int32(m) {
		if p.isBasic[p.n+int(i)] {
			f.order = append(f.order, i)
			f.pivots[i] = 1
			p.basic[i] = int32(p.n) + i
		} else {
			e.byRow.insert(i, int32(len(e.rows[i])))
		}
	}
	for range k {
		row, column, work := e.choose()
		if row < 0 {
			return false
		}
		pivot, more := e.eliminate(row, column)
		f.order = append(f.order, row)
		f.pivots[row] = pivot
		p.basic[row] = e.variables[column]
		p.charge(float64(80 + 4*(work+more)))
		p.fit(len(e.lower) + len(e.upper))
	}
	e.store(f)
	p.charge(float64(50*m + 30*(len(e.lower)+len(e.upper))))
	return true
}

// choose returns a pivot, whose row is -1 if there is none, and the number of entries that it read.
func (e *elimination) choose() (row, column int32, work int) {
	const threshold, smallest, enoughLines = 0.1, 1e-9, 4
	row, least, lines := int32(-1), math.MaxInt, 0
	consider := func(c, only int32) {
		largest := 0.0
		for _, entry := range e.columns[c] {
			if size := math.Abs(entry.Value); size > largest {
				largest = size
			}
		}
		work += 2 * len(e.columns[c])
		for _, entry := range e.columns[c] {
			stable := math.Abs(entry.Value) >= threshold*largest && largest > smallest
			if stable && (only < 0 || entry.Index == only) {
				if fill := (len(e.columns[c]) - 1) * int(e.byRow.count[entry.Index]-1); fill < least {
					row, column, least = entry.Index, c, fill
				}
			}
		}
	}
	for count := 1; count < len(e.byColumn.first); count++ {
		for c := e.byColumn.first[count]; c >= 0; c = e.byColumn.next[c] {
			consider(c, -1)
			lines++
			if row >= 0 && (lines >= enoughLines || least <= (count-1)*(count-1)) {
				return row, column, work
			}
		}
		for i := e.byRow.first[count]; i >= 0; i = e.byRow.next[i] {
			e.rows[i] = slices.DeleteFunc(e.rows[i], func(c int32) bool { return e.pivots[c] >= 0 })
			for _, c := range e.rows[i] {
				consider(c, i)
			}
			lines++
			if row >= 0 && (lines >= enoughLines || least <= count*(count-1)) {
				return row, column, work
			}
		}
	}
	return row, column, work
}

// take removes a row's entry from a column, and returns its value.
func (e *elimination) take(row, column int32) float64 {
	list, at := e.columns[column], 0
	for list[at].Index != row {
		at++
	}
	value := list[at].Value
	list[at] = list[len(list)-1]
	e.columns[column] = list[:len(list)-1]
	return value
}

// eliminate subtracts the pivot's row from the others of its column.
func (e *elimination) eliminate(row, column int32) (pivot float64, work int) {
	pivot, e.pivots[column] = e.take(row, column), row
	e.byColumn.remove(column)
	e.byRow.remove(row)
	multipliers := &e.multipliers
	for _, entry := range e.columns[column] {
		multipliers.add(entry.Index, entry.Value/pivot)
		e.lower = append(e.lower, triple{row: entry.Index, column: row, value: entry.Value / pivot})
		e.byRow.remove(entry.Index)
		e.byRow.count[entry.Index]--
	}
	for _, c := range e.rows[row] {
		if e.pivots[c] >= 0 {
			continue
		}
		value := e.take(row, c)
		e.upper = append(e.upper, triple{row: row, column: c, value: value})
		list := e.columns[c]
		for at := 0; at < len(list) && len(multipliers.index) > 0; at++ {
			if multiplier := multipliers.values[list[at].Index]; multiplier != 0 {
				list[at].Value -= multiplier * value
				e.seen[list[at].Index] = true
			}
		}
		for _, i := range multipliers.index {
			if !e.seen[i] {
				list = append(list, Entry{Index: i, Value: -multipliers.values[i] * value})
				e.rows[i] = append(e.rows[i], c)
				e.byRow.count[i]++
			}
			e.seen[i] = false
		}
		e.columns[c], work = list, work+6+len(list)+len(multipliers.index)
		e.byColumn.remove(c)
		e.byColumn.insert(c, int32(len(list)))
	}
	for _, i := range multipliers.index {
		e.byRow.insert(i, e.byRow.count[i])
	}
	multipliers.clear()
	return pivot, work
}

// store hands the triangles to a factor that has its order and its pivots.
func (e *elimination) store(f *factor) {
	m := len(f.order)
	f.lRank, f.pending = resized(f.lRank, m), resized(f.pending, m/64+1)
	for rank, i := range f.order {
		f.lRank[i] = int32(rank)
	}
	f.uRank = append(f.uRank[:0], f.lRank...)
	f.lColumns = emptied(f.lColumns, m)
	f.lRows = emptied(f.lRows, m)
	f.uColumns = emptied(f.uColumns, m)
	f.uRows = emptied(f.uRows, m)
	f.leaves, f.uLeaves = int32(m-len(e.variables)), emptied(f.uLeaves, m)
	put := func(columns, rows [][]link, row, column int32, value float64) {
		if math.Abs(value) > negligible {
			columns[column] = append(columns[column], link{index: row, rank: f.lRank[row], value: value})
			rows[row] = append(rows[row], link{index: column, rank: f.lRank[column], value: value})
		}
	}
	for _, t := range e.lower {
		put(f.lColumns, f.lRows, t.row, t.column, t.value)
	}
	for _, t := range e.upper {
		put(f.columnsWith(t.row), f.uRows, t.row, e.pivots[t.column], t.value)
	}
	f.etas = f.etas[:0]
	f.etaEntries = f.etaEntries[:0]
	f.grown = 0
}

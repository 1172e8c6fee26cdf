package propagate

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/model"
)

// Parity propagates all that follows from the sums of rows whose sets are even or odd, by Gauss–Jordan elimination.
//
// Each equation has a basic variable, which is in no other. When that gets a value, a free variable takes its place
// (Han and Jiang, 2012). So an equation with one free variable shows whenever some sum has one. Backtracking undoes no pivot.
type Parity struct {
	trail     *Trail
	by        int32
	variables []int32 // by column; the column after the last is for the right side
	columns   []int32 // by variable of the model, or -1
	equations []equation

	free, ones bitRow // of the columns
	seen       int    // literals of the trail that those reflect

	reasons   []uint64 // copies of equations, since pivots change them
	positions []int    // the length of the trail when each was made
}

type bitRow []uint64

func (r bitRow) has(column int32) bool { return r[column/64]>>(column%64)&1 != 0 }
func (r bitRow) flip(column int32)     { r[column/64] ^= 1 << (column % 64) }

type equation struct {
	bitRow
	basic, watched int32 // if both are free, there is nothing to do; basic is -1 at first
	settled        int   // if positive, all its variables have values within one less than this many literals, and it holds
}

// Parities returns the rows whose sets each lie in one class mod 2, unless all those are single numbers.
func Parities(m *model.Model) (rows []*model.Row) {
	for i := range m.Rows {
		row := &m.Rows[i]
		if steps := row.Allowed[0].Step | row.Allowed[1].Step; steps != 0 && steps%2 == 0 && len(row.Terms) > 0 && !row.Allowed[0].Empty() && !row.Allowed[1].Empty() {
			rows = append(rows, row)
		}
	}
	return rows
}

// ParityBytes estimates the memory that AttachParity takes.
func ParityBytes(variables, rows int) int64 {
	return 8*int64(variables) + int64(rows)*(64+3*int64(variables/8))
}

// AttachParity gives a trail the propagator for some of the Parities of a model with this many variables.
func AttachParity(t *Trail, variables int, rows []*model.Row) {
	p := &Parity{trail: t, columns: slices.Repeat([]int32{-1}, variables)}
	p.by = t.Attach(p)
	for _, row := range rows {
		oddVariables(row, func(v int32) {
			if p.columns[v] < 0 {
				p.columns[v], p.variables = int32(len(p.variables)), append(p.variables, v)
			}
		})
	}
	right := int32(len(p.variables))
	p.free, p.ones = make(bitRow, right/64+1), make(bitRow, right/64+1)
	for column := range right {
		p.free.flip(column)
	}
	p.ones.flip(right)
	for _, row := range rows {
		e := equation{bitRow: make(bitRow, len(p.free)), basic: -1}
		if oddVariables(row, func(v int32) { e.flip(p.columns[v]) }) {
			e.flip(right)
		}
		p.equations = append(p.equations, e)
	}
}

// oddVariables visits the variables of a row's equation mod 2, and reports whether its right side is 1.
func oddVariables(row *model.Row, visit func(v int32)) bool {
	target := row.Allowed[0].Low
	if (row.Allowed[1].Low-target)%2 != 0 {
		visit(row.Gate)
	}
	for _, term := range row.Terms {
		if term.Coefficient%2 != 0 {
			visit(term.Variable())
			target += int32(model.Bit(!term.Positive()))
		}
	}
	return target%2 != 0
}

// Propagate implements Propagator.
func (p *Parity) Propagate() (constraint int32, ok bool) {
	for changed := true; changed; {
		changed = false
		p.trail.Work += float64(2 * len(p.equations))
		for i := range p.equations {
			for ; p.seen < len(p.trail.Lits); p.seen++ {
				p.toggle(p.trail.Lits[p.seen])
			}
			e := &p.equations[i]
			if e.settled > 0 || e.basic >= 0 && e.watched != e.basic && p.free.has(e.basic) && p.free.has(e.watched) && e.has(e.watched) {
				continue
			}
			changed = true
			if !p.examine(e) {
				return p.remember(e), false
			}
		}
	}
	return 0, true
}

func (p *Parity) toggle(l model.Lit) {
	if v := l.Variable(); int(v) < len(p.columns) && p.columns[v] >= 0 {
		p.free.flip(p.columns[v])
		if l.Positive() {
			p.ones.flip(p.columns[v])
		}
	}
}

// examine gives an equation two free variables if it has them, assigns its last one if not, and reports whether it can hold.
func (p *Parity) examine(e *equation) bool {
	p.trail.Work += float64(10 + 2*len(e.bitRow))
	if e.basic < 0 || !p.free.has(e.basic) {
		if column := p.freeColumn(e, -1); column >= 0 {
			p.pivot(e, column)
		}
	}
	open := e.basic >= 0 && p.free.has(e.basic)
	if column := p.freeColumn(e, e.basic); column >= 0 {
		e.watched = column
		return true
	}
	var sum uint64
	for i, word := range e.bitRow {
		sum ^= word & p.ones[i]
	}
	odd := bits.OnesCount64(sum)%2 != 0
	if open {
		p.trail.Assign(model.Is(p.variables[e.basic], odd), Reason{By: p.by, Constraint: p.remember(e)})
	} else if odd {
		return false
	}
	e.settled = len(p.trail.Lits) + 1
	return true
}

// freeColumn returns a free column of an equation other than one, or -1.
func (p *Parity) freeColumn(e *equation, other int32) int32 {
	for i, word := range e.bitRow {
		for word &= p.free[i]; word != 0; word &= word - 1 {
			if column := int32(64*i + bits.TrailingZeros64(word)); column != other {
				return column
			}
		}
	}
	return -1
}

func (p *Parity) pivot(e *equation, column int32) {
	e.basic = column
	work := 2 * len(p.equations)
	for i := range p.equations {
		if other := &p.equations[i]; other != e && other.has(column) {
			for k, word := range e.bitRow {
				other.bitRow[k] ^= word
			}
			work += 4 + len(e.bitRow)
		}
	}
	p.trail.Work += float64(work)
}

func (p *Parity) remember(e *equation) int32 {
	p.reasons, p.positions = append(p.reasons, e.bitRow...), append(p.positions, len(p.trail.Lits))
	return int32(len(p.positions) - 1)
}

// Explain implements Propagator.
func (p *Parity) Explain(constraint int32, l model.Lit, into []model.Lit) []model.Lit {
	before := len(into)
	for i, word := range p.reasons[int(constraint)*len(p.free):][:len(p.free)] {
		for ; word != 0; word &= word - 1 {
			if column := 64*i + bits.TrailingZeros64(word); column < len(p.variables) && p.variables[column] != l.Variable() {
				into = append(into, model.Is(p.variables[column], !p.trail.Selected(p.variables[column])))
			}
		}
	}
	p.trail.Work += float64(10 + len(p.free) + 4*(len(into)-before))
	return into
}

// Backtrack implements Propagator.
func (p *Parity) Backtrack(length int) {
	for ; p.seen > length; p.seen-- {
		p.toggle(p.trail.Lits[p.seen-1])
	}
	for i := range p.equations {
		if p.equations[i].settled > length+1 {
			p.equations[i].settled = 0
		}
	}
	kept, _ := slices.BinarySearch(p.positions, length)
	p.reasons, p.positions = p.reasons[:kept*len(p.free)], p.positions[:kept]
	p.trail.Work += float64(len(p.equations))
}

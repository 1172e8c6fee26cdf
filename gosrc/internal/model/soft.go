package model

import (
	"math"
	"runtime"
	"slices"

	"resdom/gosrc/instance"
)

// softener lets rows be broken at a price. A row gets a variable with that cost, its excuse, under which it always
// holds. A selection of least cost has no excuse that it does not need, so each optimal set of vertices is one optimal
// solution.
type softener struct {
	draft
	provable    bool  // an excuse only ever lifts a row, and is no term of a parity
	largestLump int32 // see lump
}

// The largest coefficient that is put in a row to spare two variables. Searches prefer that form, so it is kept
// as far as tables can hold it at all, unless the question is likely to go to them.
const (
	largestLump         = math.MaxUint8
	largestLumpInTables = 8
)

// soften returns a model in which row v may be broken at the cost q.Penalties[v], unless that is instance.NoPenalty.
// If sizes are to be told, every solution selects the same number of new variables, which is also returned.
func soften(m *Model, q Question) (*Model, int) {
	excuses := 0
	for _, penalty := range q.Penalties {
		excuses += int(Bit(penalty > 0))
	}
	s := &softener{draft: newDraft(m, excuses, q.BySize), provable: q.Provable, largestLump: largestLump}
	if q.Tabled {
		s.largestLump = largestLumpInTables
	}
	for v, penalty := range q.Penalties {
		row := m.Rows[v]
		if penalty == instance.NoPenalty || row.Vacuous() {
			continue
		}
		s.gated[v] = Trivial(row.Gate, row.Origin)
		if penalty > 0 { // a row that is free to break asks nothing
			s.excuse(row, penalty)
		}
	}
	return s.finish(m), s.selected
}

// appendRows is append, with the copying done in blocks. The runtime cannot interrupt one copy of millions of rows,
// so a collection that began meanwhile would hold up every goroutine, and with them the answer to a stop.
func appendRows(rows []Row, more ...Row) []Row {
	const block = 1 << 14
	if need := len(rows) + len(more); need > cap(rows) {
		rows = appendRows(make([]Row, 0, max(need, len(rows)*3/2)), rows...)
	}
	for some := range slices.Chunk(more, block) {
		rows = append(rows, some...)
		if len(some) == block {
			runtime.Gosched()
		}
	}
	return rows
}

// widened returns a row with one more term, and all sums allowed.
func widened(row Row, l Lit, coefficient int32) Row {
	if coefficient > 0 {
		at, _ := slices.BinarySearchFunc(row.Terms, l, func(t Term, l Lit) int { return int(t.Lit - l) })
		row.Terms = slices.Insert(slices.Clip(row.Terms), at, Term{Lit: l, Coefficient: coefficient})
		row.Total += coefficient
	}
	row.Allowed = [2]Set{Range(0, row.Total), Range(0, row.Total)}
	return row
}

// excuse restates a row in the simplest form that its sets allow.
func (s *softener) excuse(row Row, penalty int64) {
	excuse := s.variable(penalty, row.Origin)
	off, on := &row.Allowed[0], &row.Allowed[1]
	parity := off.Step == 2 && on.Step == 2 && off.fills(2, row.Total) && on.fills(2, row.Total)
	switch {
	case parity && !s.provable: // a wrong parity is mended by one more term, and a right one forbids it
		next := widened(row, Is(excuse, true), 1)
		next.Allowed = [2]Set{Class(int64(off.Low), 2, next.Total), Class(int64(on.Low), 2, next.Total)}
		s.gated[row.Gate] = next
	case off.Solid() && on.Solid() && (s.provable || lump(row) <= s.largestLump):
		s.excuseRange(row, excuse)
	case !row.Gated(): // the gate is not needed, so the excuse takes its place
		row.Gate, row.Allowed[1] = excuse, Range(0, row.Total)
		s.gated[excuse] = row
	default:
		s.excuseEither(row, excuse)
		return
	}
	s.keepLevel(excuse, row.Origin)
}

// ends returns the least and the greatest sum of a row's sets. An empty one asks for more than the total.
func ends(row Row) (low, high [2]int32) {
	for x, allowed := range row.Allowed {
		low[x], high[x] = allowed.Low, allowed.High
		if allowed.Empty() {
			low[x], high[x] = row.Total+1, row.Total
		}
	}
	return low, high
}

// lump returns the largest coefficient that excuseRange would give a term. Tables need about as many states for its
// row.
func lump(row Row) int32 {
	low, high := ends(row)
	return max(low[0], low[1], high[0]-high[1], high[1]-high[0])
}

// excuseRange leaves the lower ends with the gate, where the excuse makes up for any lack. The excuse gates the upper
// ends.
func (s *softener) excuseRange(row Row, excuse int32) {
	low, high := ends(row)
	if lack := max(low[0], low[1]); lack > 0 {
		lower := widened(row, Is(excuse, true), lack)
		lower.Allowed[0].Low, lower.Allowed[1].Low = low[0], low[1]
		s.gated[row.Gate] = lower
	}
	if min(high[0], high[1]) < row.Total {
		// The old gate becomes a term, which uses up the difference under the selection that allows less.
		upper := widened(row, Is(row.Gate, high[1] < high[0]), max(high[0]-high[1], high[1]-high[0]))
		upper.Gate, upper.Allowed[0].High = excuse, max(high[0], high[1])
		s.gated[excuse] = upper
	}
}

// excuseEither gives each set a variable that enforces it. One of those is selected, as the gate says, or else the
// excuse.
func (s *softener) excuseEither(row Row, excuse int32) {
	for x, allowed := range row.Allowed {
		enforces := s.variable(0, row.Origin)
		next := row
		next.Gate, next.Allowed = enforces, [2]Set{Range(0, row.Total), allowed}
		if !next.Vacuous() {
			s.gated[enforces] = next
		}
		// A set is enforced only under the gate's selection for it.
		agrees := ClauseRow([]int32{row.Gate, enforces})
		agrees.Terms[0].Lit = Is(row.Gate, x == 1)
		agrees.Terms[1].Lit = Is(enforces, false)
		agrees.Origin = row.Origin
		s.others = appendRows(s.others, agrees)
	}
	s.exactlyOne(row.Origin, excuse, excuse+1, excuse+2)
}

package local

import (
	"math"
	"math/bits"

	"resdom/gosrc/internal/model"
)

// distances holds, for an unselected and a selected gate, how far each step of a grain is from an allowed one.
type distances [][2]int32

// grain says where a row's sums are in its table: sum k is at (k+offset)>>shift. There is a padding at each end.
type grain struct {
	offset int32
	shift  uint8
}

// grainOf returns a coarse grain for a budget or a quota with large coefficients, so that its table stays short and a
// flip moves it a few steps. The row's one end is at the edge of a step, so all sums of a step get the same verdict.
func grainOf(row *model.Row) grain {
	const coarseFrom = 8 // mean coefficient
	allowed, mean := &row.Allowed[0], row.Total/int32(max(1, len(row.Terms)))
	oneSided := allowed.Solid() && !allowed.Empty() && (allowed.Low == 0 || allowed.High == row.Total)
	if mean < coarseFrom || row.Gated() || !oneSided {
		return grain{offset: 1}
	}
	edge := allowed.Low
	if edge == 0 {
		edge = allowed.High + 1
	}
	shift := bits.Len32(uint32(mean)) - 2
	step := int32(1) << shift
	return grain{offset: 2*step - edge%step, shift: uint8(shift)}
}

// follows reports whether every row's table is short enough.
func follows(m *model.Model) bool {
	const longest, longestEach = 1 << 12, 300 // and so many more for each term
	for i := m.Variables(); i < len(m.Rows); i++ {
		row := &m.Rows[i]
		if int(row.Total>>grainOf(row).shift) > longest+longestEach*len(row.Terms) {
			return false
		}
	}
	return true
}

func newDistances(row *model.Row, g grain) distances {
	table := make(distances, (row.Total+g.offset)>>g.shift+2)
	const far = math.MaxInt32 / 2
	for side, allowed := range row.Allowed {
		distance := int32(far)
		for i := range table {
			distance++
			sum := int32(i)<<g.shift - g.offset
			if g.shift > 0 { // the first and the last step reach past the sums that can occur
				sum = max(0, min(sum, row.Total))
			}
			if allowed.Contains(sum) {
				distance = 0
			}
			table[i][side] = distance
		}
		for i := len(table) - 1; i >= 0; i-- {
			distance = min(distance+1, table[i][side])
			table[i][side] = distance
			if allowed.Empty() {
				table[i][side] = 1 // only the gate can help
			}
		}
	}
	return table
}

// tally is the state of a row.
type tally struct {
	table       distances
	at          int32 // the sum, plus the grain's offset
	shift       uint8 // the grain's
	side        uint8 // the gate's selection
	unit, gated bool
}

// savings is how much nearer a row comes with one more, with one fewer, and with a flip of its gate.
type savings struct{ byMore, byFewer, byGate int32 }

func (s savings) minus(t savings) savings {
	return savings{byMore: s.byMore - t.byMore, byFewer: s.byFewer - t.byFewer, byGate: s.byGate - t.byGate}
}

func (t *tally) distance() int32 { return t.table[t.at>>(t.shift&31)][t.side&1] }

// saving returns how much nearer the row comes if its sum changes.
func (t *tally) saving(change int32) int32 {
	return t.distance() - t.table[(t.at+change)>>(t.shift&31)][t.side&1]
}

// gateSaving returns how much nearer the row comes if its gate is flipped.
func (t *tally) gateSaving() int32 { return t.distance() - t.table[t.at>>(t.shift&31)][^t.side&1] }

func (t *tally) savings() savings {
	return savings{byMore: t.saving(1), byFewer: t.saving(-1), byGate: t.gateSaving()}
}

// newTallies returns the state of each row under a selection. It tells reserve of the bytes of each new table.
func newTallies(m *model.Model, selected func(v int32) bool, reserve func(bytes int64)) []tally {
	type shape struct {
		allowed [2]model.Set
		total   int32
		grain   grain
	}
	tallies, tables := make([]tally, len(m.Rows)), map[shape]distances{}
	for c := range m.Rows {
		row := &m.Rows[c]
		g := grainOf(row)
		key := shape{allowed: row.Allowed, total: row.Total, grain: g}
		t := tally{table: tables[key], at: g.offset, shift: g.shift, unit: row.Unit(), gated: row.Gated()}
		if t.table == nil {
			reserve(8 * int64(row.Total>>g.shift))
			t.table = newDistances(row, g)
			tables[key] = t.table
		}
		for _, term := range row.Terms {
			if selected(term.Variable()) == term.Positive() {
				t.at += term.Coefficient
			}
		}
		if t.gated {
			t.side = model.Bit(selected(row.Gate))
		}
		tallies[c] = t
	}
	return tallies
}

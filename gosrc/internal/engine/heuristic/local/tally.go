package local

import (
	"math"

	"resdom/gosrc/internal/model"
)

// distances holds, for an unselected and a selected gate, how far each sum
// is from an allowed one. Sum k is at index k+1, between two paddings.
type distances [][2]int32

func newDistances(row *model.Row) distances {
	table := make(distances, row.Total+3)
	const far = math.MaxInt32 / 2
	for side, allowed := range row.Allowed {
		distance := int32(far)
		for i := range table {
			distance++
			if allowed.Contains(int32(i - 1)) {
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
	at          int32 // the sum's index
	side        uint8 // the gate's selection
	unit, gated bool
}

// savings is how much nearer a row comes with one more, with one fewer, and with a flip of its gate.
type savings struct{ byMore, byFewer, byGate int32 }

func (s savings) minus(t savings) savings {
	return savings{byMore: s.byMore - t.byMore, byFewer: s.byFewer - t.byFewer, byGate: s.byGate - t.byGate}
}

func (t *tally) distance() int32 { return t.table[t.at][t.side&1] }

// saving returns how much nearer the row comes if its sum changes.
func (t *tally) saving(change int32) int32 { return t.distance() - t.table[t.at+change][t.side&1] }

// gateSaving returns how much nearer the row comes if its gate is flipped.
func (t *tally) gateSaving() int32 { return t.distance() - t.table[t.at][^t.side&1] }

func (t *tally) savings() savings {
	return savings{byMore: t.saving(1), byFewer: t.saving(-1), byGate: t.gateSaving()}
}

// newTallies returns the state of each row under a selection. It tells reserve of the bytes of each new table.
func newTallies(m *model.Model, selected func(v int32) bool, reserve func(bytes int64)) []tally {
	type shape struct {
		allowed [2]model.Set
		total   int32
	}
	tallies, tables := make([]tally, len(m.Rows)), map[shape]distances{}
	for c := range m.Rows {
		row := &m.Rows[c]
		key := shape{allowed: row.Allowed, total: row.Total}
		t := tally{table: tables[key], at: 1, unit: row.Unit(), gated: row.Gated()}
		if t.table == nil {
			reserve(8 * int64(row.Total))
			t.table = newDistances(row)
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

// Package bitcover proves that a few variables are the fewest that meet all of a small, dense model's clauses. Linear
// programs say little there. It is branch and bound on bit sets, shared among the threads.
//
// A column is a variable, and its gain the number of open rows that it meets. With room for k more columns, the k
// greatest gains must add up to all those rows. A node branches on the columns of its hardest row, or on those of
// greatest gain if they are fewer.
package bitcover

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// Engine suits clauses, and conflicts, whose variables all have one positive cost.
var Engine = engine.Engine{
	Name:     "bitcover",
	Purpose:  "Branch and bound on bit sets, for small dense covering problems with equal costs.",
	Family:   engine.Search,
	Complete: true,
	Takes:    takes,
	Bid:      engine.Unplanned(run),
}

const mostColumns, mostRows = 1 << 12, 1 << 13

func takes(m *model.Model) bool {
	fits := m.Variables() <= mostColumns && len(m.Rows) <= mostRows
	return fits && len(m.Relations) == 0 && !m.Sized && m.CommonCost() > 0 && suitsRows(m)
}

// incidence is the model, both ways.
type incidence struct {
	columns, rows int
	rowWords      int         // in a set of rows
	columnWords   int         // in a set of columns
	byColumn      []uint64    // the rows of each
	byRow         []uint64    // the columns of each
	forbidden     []sets.Bits // by each column, or nil

	// Both again, word by word, as simd.Overlaps takes them.
	columnPlanes, rowPlanes []uint64
}

func (in *incidence) column(c int32) sets.Bits { return in.byColumn[int(c)*in.rowWords:][:in.rowWords] }
func (in *incidence) row(r int) sets.Bits      { return in.byRow[r*in.columnWords:][:in.columnWords] }

func padded(n int) int { return (n/simd.OverlapGroup + 1) * simd.OverlapGroup }

func newIncidence(t *engine.Task) *incidence {
	rows := clauses(t.Model)
	in := &incidence{
		columns:     t.Model.Variables(),
		rows:        len(rows),
		rowWords:    max(1, (len(rows)+63)/64),
		columnWords: (t.Model.Variables() + 63) / 64,
	}
	t.Memory.Reserve(4 * in.frameBytes())
	in.byColumn = make([]uint64, in.columns*in.rowWords)
	in.byRow = make([]uint64, in.rows*in.columnWords)
	in.rowPlanes = make([]uint64, padded(in.rows)*in.columnWords)
	in.columnPlanes = make([]uint64, len(in.byColumn))
	for r := range rows {
		for _, c := range rows[r] {
			in.column(c).Add(r)
			in.columnPlanes[r>>6*in.columns+int(c)] |= 1 << (r & 63)
			in.row(r).Add(int(c))
			in.rowPlanes[int(c>>6)*padded(in.rows)+r] |= 1 << (c & 63)
		}
	}
	t.Memory.Reserve(int64(in.columns) * int64(24+8*in.columnWords))
	in.forbidden = conflicts(t.Model, in.columnWords)
	t.Spend(20 * t.Model.Extent())
	return in
}

func (in *incidence) frameBytes() int64 {
	return int64(8*(in.rowWords+2)*(in.columns+64) + 8*in.rows)
}

func run(t *engine.Task) {
	in, unit := newIncidence(t), t.Model.Costs[0]
	depth := int64(min(in.rows, in.columns))
	if t.Cost != model.Unsolved {
		depth = min(depth, t.Cost/unit+1)
	}
	t.Memory.Reserve((engine.Lanes + 1) * (depth + 2) * in.frameBytes())
	const symmetryWork = 1e7
	if t.Params.On(params.BitcoverOrbital) {
		t.Symmetries, _ = symmetry.Worthwhile(t.Model, symmetryWork, t.Memory, t.Spend)
	}
	lanes := make([]*lane, engine.Lanes+1) // the last is the scout
	for i := range lanes {
		lanes[i] = newLane(in)
		if t.Symmetries > 0 {
			lanes[i].orbital = symmetry.NewOrbital(t.Model, t.Memory)
		}
	}
	lanes[0].startAtRoot()
	engine.RunLanes(t, lanes[:engine.Lanes], lanes[engine.Lanes], func(l *lane) (int64, bool) {
		if l.found != nil {
			selected := make([]bool, in.columns)
			for _, c := range l.found {
				selected[c] = true
			}
			t.Offer(selected, t.Model.Cost(selected))
			l.found = nil
		}
		return min(depth, (t.Cost-1)/unit) + 1, !t.Proved()
	})
	t.Prove()
}

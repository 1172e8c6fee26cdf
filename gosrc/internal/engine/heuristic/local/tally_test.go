package local

import (
	"testing"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestACoarseTallyKnowsExactlyWhetherItsRowHolds(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
		s := oracle.NewSource(seed)
		row := model.Row{Gate: model.NoGate}
		for v := range int32(6) {
			term := model.Term{Lit: model.Is(v, s.IntN(2) == 0), Coefficient: 1 + s.Int32N(100_000_000)}
			row.Terms, row.Total = append(row.Terms, term), row.Total+term.Coefficient
		}
		end := max(0, min(row.Total, row.Sum([]bool{true, false, true, false, true, true})+s.Int32N(3)-1))
		allowed := [2]model.Set{model.Range(0, end), model.Range(end, row.Total)}[seed%2].Shifted(0, row.Total)
		row.Allowed = [2]model.Set{allowed, allowed}
		m := &model.Model{Costs: make([]int64, 6), Rows: []model.Row{row}}
		for selected := range (&model.Model{Costs: m.Costs}).Solutions() {
			tally := newTallies(m, func(v int32) bool { return selected[v] }, func(int64) {})[0]
			if (tally.distance() == 0) != row.Holds(selected) || len(tally.table) > 100 {
				t.Fatalf("seed %d, %v: the distance is %d, in a table of %d", seed, selected, tally.distance(),
					len(tally.table))
			}
		}
	}
}

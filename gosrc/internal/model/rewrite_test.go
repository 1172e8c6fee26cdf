package model_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// The terms repeat variables, in both senses, and name the gate.
func TestRewritingKeepsARowsSolutions(t *testing.T) {
	t.Parallel()
	const n = 5
	strengthened := 0
	for seed := range 5000 {
		s := oracle.NewSource(seed)
		known := s.Int32N(3)
		whole := model.Row{Total: known}
		for range s.IntN(8) {
			term := model.Term{Lit: model.Is(s.Int32N(n), s.IntN(3) > 0), Coefficient: 1 + s.Int32N(4)}
			whole.Terms, whole.Total = append(whole.Terms, term), whole.Total+term.Coefficient
		}
		in := s.Sets(nil)
		whole.Allowed = [2]model.Set{model.NewSet(&in.Rho, -s.Int64N(4), whole.Total), model.NewSet(&in.Sigma, -s.Int64N(4), whole.Total)}
		row := whole.Rewritten(slices.Clone(whole.Terms), known)
		strengthened += int(model.Bit(row.Strengthen()))
		last, total := row.Gate, int32(0)
		for _, term := range row.Terms {
			if term.Variable() <= last || term.Coefficient <= 0 {
				t.Fatalf("seed %d: the terms are %v", seed, row.Terms)
			}
			last, total = term.Variable(), total+term.Coefficient
		}
		if total != row.Total || max(row.Allowed[0].High, row.Allowed[1].High) > total {
			t.Fatalf("seed %d: %+v has the total %d", seed, row, total)
		}
		for selected := range (&model.Model{Costs: make([]int64, n)}).Solutions() {
			if want := whole.Allowed[model.Bit(selected[0])].Contains(known + whole.Sum(selected)); row.Holds(selected) != want {
				t.Fatalf("seed %d: %+v became %+v, which differs on %v", seed, whole, row, selected)
			}
		}
	}
	if strengthened < 100 {
		t.Errorf("%d rows were strengthened", strengthened)
	}
}

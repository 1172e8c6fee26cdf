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
	for seed := range 5000 {
		s := oracle.NewSource(seed)
		known := s.Int32N(3)
		whole := model.Row{Total: known}
		for range s.IntN(8) {
			term := model.Term{Lit: model.Is(s.Int32N(n), s.IntN(3) > 0), Coefficient: 1 + s.Int32N(4)}
			whole.Terms = append(whole.Terms, term)
			whole.Total += term.Coefficient
		}
		in := s.Sets(nil)
		whole.Allowed[0] = model.NewSet(&in.Rho, -s.Int64N(4), whole.Total)
		whole.Allowed[1] = model.NewSet(&in.Sigma, -s.Int64N(4), whole.Total)
		row := whole.Rewritten(slices.Clone(whole.Terms), known)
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
			want := whole.Allowed[model.Bit(selected[0])].Contains(known + whole.Sum(selected))
			if row.Holds(selected) != want {
				t.Fatalf("seed %d: %+v became %+v, which differs on %v", seed, whole, row, selected)
			}
		}
	}
}

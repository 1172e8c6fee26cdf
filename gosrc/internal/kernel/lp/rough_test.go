package lp

import (
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// withProducts returns a solution, followed by the values of its products.
func withProducts(selected []bool, all products) []bool {
	extended := append(slices.Clone(selected), make([]bool, all.count)...)
	for v, pairs := range all.of {
		for _, pair := range pairs {
			extended[pair.variable] = selected[v] && selected[pair.partner]
		}
	}
	return extended
}

func TestRoughRowsAndCutsKeepEverySolution(t *testing.T) {
	t.Parallel()
	found := make([]int, len(roughSeparators))
	for seed := range oracle.Seeds(1500, 20000) {
		s := oracle.NewSource(seed)
		m := s.Model(9)
		if seed%2 == 0 {
			sigma := oracle.Set([]string{"0", "1", "0..1", "2", "1..3"}[s.IntN(5)])
			in := &instance.Instance{Graph: s.Graph(4+s.IntN(6), seed%8 == 0), Sigma: sigma, Rho: oracle.Set("all")}
			m = model.Compile(in, slices.Repeat([]int64{-1}, in.Graph.Order()))
		}
		r := NewRough(engine.NewTask(&engine.Setting{}, m, engine.Query{}, engine.Blank, oracle.Plenty()), m)
		var solutions [][]bool
		for selected := range m.Solutions() {
			solutions = append(solutions, withProducts(selected, r.products))
		}
		for range 2 {
			if bound, _ := r.Bound(s.IntN(60)); bound > oracle.Least(m) {
				t.Fatalf("seed %d: the bound %d is above the optimum, %d", seed, bound, oracle.Least(m))
			}
			for i, separator := range roughSeparators {
				before := len(r.pool.proposed)
				separator.separate(r.relaxation, r.Values())
				found[i] += len(r.pool.proposed) - before
			}
			r.Separate()
			for _, row := range r.rows {
				checkHolds(t, seed, row.Inequality, solutions)
			}
		}
	}
	for i, s := range roughSeparators {
		if found[i] < 20 {
			t.Errorf("%s found only %d cuts", s.Name(), found[i])
		}
	}
}

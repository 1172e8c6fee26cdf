package dp

import (
	"maps"
	"testing"

	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/oracle"
)

// Every table must be the same with vectors as with lists of moves, for costs of each width.
// The level of package simd is global, so this test runs alone.
func TestShuffledJoinsEqualScalarJoins(t *testing.T) {
	shuffled := 0
	for seed := range rounds(90) {
		s := oracle.NewSource(seed)
		m := 3 + s.IntN(4)
		g := s.Spider(10-m, 2, 4, m+1)
		in := s.Residues(g, m)
		if seed%3 == 0 {
			in = s.Sets(g)
		} else if seed%3 == 1 {
			in.Rho = in.Sigma
		}
		s.Plant(in)
		plan := goodPlan(translate(in, seed%3 == 1))
		o := smallCosts(g.Order(), false)
		if plan.Work() > 2e7 {
			continue
		}
		shift := []int{0, 20, 50}[s.IntN(3)]
		o.Kind.MaxCost <<= shift
		o.Keyed = true
		o.Repeated = true
		o.Route = Pairwise
		o.Threads = 1 + s.IntN(3)
		for v := range o.Prices {
			o.Prices[v][1].Cost = o.Prices[v][1].Cost<<shift - s.Uint64N(1<<shift)
		}
		var want *Tables
		for _, level := range simd.Levels() {
			level.With(func() {
				got := plan.Run(o)
				if want == nil {
					want = got
				}
				if got.main.shuffler.Steps() > 0 {
					shuffled++
				}
				for n := range got.tables {
					compared := got != want && got.tables[n].values != nil
					if compared && !maps.Equal(contents(&got.tables[n]), contents(&want.tables[n])) {
						t.Fatalf("seed %d, %v: table %d differs\n%s", seed, level, n, oracle.Describe(in))
					}
				}
			})
		}
	}
	if len(simd.Levels()) > 1 && shuffled < rounds(90)/4 {
		t.Errorf("only %d runs had a shuffle", shuffled)
	}
}

// BenchmarkLevels fills the same tables mod 3 with each set of kernels.
func BenchmarkLevels(b *testing.B) {
	s := oracle.NewSource(1)
	in := s.Residues(s.Spider(11, 1, 30, 4), 3)
	in.Rho = in.Sigma
	s.Plant(in)
	plan := goodPlan(translate(in, true))
	o := smallCosts(in.Graph.Order(), false)
	o.Traced = false
	for _, level := range simd.Levels() {
		b.Run(level.String(), func(b *testing.B) {
			level.With(func() {
				for b.Loop() {
					plan.Run(o).Free()
				}
			})
		})
	}
}

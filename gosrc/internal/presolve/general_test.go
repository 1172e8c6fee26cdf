package presolve_test

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// bushy returns a graph that grows from a small core by leaves, twins and vertices of degree 2.
func bushy(s oracle.Source, n int) *graph.Graph {
	core := min(n, 2+s.IntN(7))
	ends := edges(s.Graph(core, false))
	for v := int32(core); int(v) < n; v++ {
		u, kind := s.Int32N(v), s.IntN(6)
		if kind < 2 {
			for _, w := range oracle.Must(graph.New(n, slices.Clone(ends))).Neighbours(int(u)) {
				ends = append(ends, v, w)
			}
		}
		if kind > 0 {
			ends = append(ends, v, u)
		}
		if w := s.Int32N(v); kind == 2 && w != u {
			ends = append(ends, v, w)
		}
	}
	return oracle.Must(graph.New(n, ends))
}

// bushyModel returns a model on such a graph, with any sets and costs, and at times a size or relations.
func bushyModel(seed, most int) *model.Model {
	s := oracle.NewSource(seed)
	g := bushy(s, 2+s.IntN(most-1))
	if s.IntN(8) == 0 {
		g = sparse(s, g.Order(), 2+s.IntN(3), s.IntN(2) == 0)
	}
	known := [][2]string{
		{"0", "1.."}, {"0", "1.."}, {"all", "1"}, {"all", "1..2"}, {"0..1", "1.."},
		{"1", "1"}, {"0..1", "2.."}, {"0", "odd"}, {"all", "2.."}, {"even", "1.."},
	}
	in := s.Sets(g)
	if pick := s.IntN(len(known) + 4); pick < len(known) {
		in = problem(g, known[pick][0], known[pick][1])
	}
	var size *int
	switch s.IntN(10) {
	case 0:
		s.Relate(in)
	case 1:
		s.Own(in)
	case 2:
		size = new(s.IntN(g.Order() + 1))
	case 3:
		s.Plant(in)
	}
	spread := []int64{1, 1, 2, 3, 10, 1 << 50}[s.IntN(6)]
	least := []int64{1, 1, 0, -spread / 2, -spread}[s.IntN(5)]
	in.Weights = nil
	for range g.Order() {
		in.Weights = append(in.Weights, least+s.Int64N(spread))
	}
	return oracle.Compile(in, size)
}

func TestRulesForAnyRowsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	rules := map[string]int{}
	for seed := range oracle.Seeds(600, 5000) {
		check(t, seed, bushyModel(seed, 18), rules)
	}
	for rule := params.RowsProbe; rule <= params.RowsImplied; rule++ {
		if rules[rule.Name()] < oracle.Seeds(4, 20) {
			t.Errorf("%s applied %d times", rule.Name(), rules[rule.Name()])
		}
	}
}

func TestRulesForDemandsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	rules := map[string]int{}
	for seed := range oracle.Seeds(500, 3000) {
		s := oracle.NewSource(seed)
		g := bushy(s, 4+s.IntN(20))
		if s.IntN(3) == 0 {
			g = sparse(s, g.Order(), 2+s.IntN(4), s.IntN(3) == 0)
		}
		sets := [][2]string{{"all", "2.."}, {"all", "2.."}, {"all", "3.."}, {"1..", "2.."}, {"1..", "3.."}}[s.IntN(5)]
		in := problem(g, sets[0], sets[1])
		spread := []int64{1, 1, 2, 10, 1 << 50}[s.IntN(5)]
		shifted := s.IntN(3) == 0
		for range g.Order() {
			in.Weights = append(in.Weights, 1+s.Int64N(spread))
			if shifted {
				in.Shifts = append(in.Shifts, s.Int64N(2))
			}
		}
		if s.IntN(6) == 0 {
			s.Relate(in)
		}
		check(t, seed, oracle.Compile(in, nil), rules)
	}
	for rule := params.CoverStars; rule <= params.CoverTwins; rule++ {
		if rules[rule.Name()] < oracle.Seeds(4, 20) {
			t.Errorf("%s applied %d times", rule.Name(), rules[rule.Name()])
		}
	}
}

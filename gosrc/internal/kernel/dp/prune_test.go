package dp

import (
	"math/big"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// A run by size never prunes, so it is the oracle for one that does.
func TestPruningKeepsTheOptimumAndItsCount(t *testing.T) {
	t.Parallel()
	fewer := 0
	seeds := max(25, rounds(250)) // few runs prune
	for seed := range seeds {
		s := oracle.NewSource(seed)
		var ends []int32
		n := 24 + s.Int32N(10)
		for range 2 * n {
			u := s.Int32N(n)
			ends = append(ends, u, (u+1+s.Int32N(4))%n)
		}
		build := graph.New
		if seed%5 == 0 {
			build = graph.NewDirected
		}
		in := s.Sets(oracle.Must(build(int(n), ends)))
		if seed%3 == 0 {
			s.Vary(in)
		}
		if seed%7 < 2 {
			s.Relate(in)
		}
		model := translate(in, false)
		if Splits(compile(in)) && seed%2 == 0 {
			model = translate(in, true)
		}
		plan := goodPlan(model)
		o := smallCosts(int(n), true)
		if plan.Work() > 2e7 {
			continue
		}
		for v := range o.Prices {
			if price := &o.Prices[v]; seed%4 == 0 || seed%4 == 1 && s.IntN(4) == 0 {
				price[0].Cost, price[1].Cost = price[1].Cost, 0
			}
			o.Prices[v][1].Size = 0
		}
		o.Kind.Count = value.Counting(seed / 4 % 2)
		whole := plan.Run(o)
		o.Kind.BySize = false
		pruned := plan.Run(o)
		if got, want := cells(pruned.Total(), 0), cells(whole.Total(), 0); got != want {
			t.Fatalf("seed %d: got %q, want %q\n%s", seed, got, want, oracle.Describe(in))
		}
		traceBest(t, in, pruned)
		if pruned.States() < whole.States() {
			fewer++
		}
	}
	if fewer < seeds/10 {
		t.Errorf("only %d runs had fewer states", fewer)
	}
}

// Counts of hundreds of bits need several fields in a transform.
func TestLongCountsAgreeAcrossRoutes(t *testing.T) {
	t.Parallel()
	problems := [][2]string{
		{"all", "1.."}, {"odd", "odd"}, {"1 mod 3", "1 mod 3"}, {"0..2", "1,0 mod 3"}, {"2..", "2.."},
	}
	if testing.Short() {
		problems = problems[:2]
	}
	for seed, sets := range problems {
		s := oracle.NewSource(seed)
		in := withSets(s.Spider(2, 3, 25, 5), sets[0], sets[1])
		s.Plant(in)
		plan := goodPlan(translate(in, false))
		o := bare(in.Graph.Order())
		o.Kind.Count = value.Exact
		var counts []*big.Int
		for _, o.Route = range []Route{Pairwise, Transform} {
			cell, _ := plan.Run(o).Total().Cell(0, 0)
			counts = append(counts, cell.Number())
		}
		if counts[0].Cmp(counts[1]) != 0 || counts[0].BitLen() < 128 {
			t.Errorf("%v: pairwise %v, by transform %v", sets, counts[0], counts[1])
		}
	}
}

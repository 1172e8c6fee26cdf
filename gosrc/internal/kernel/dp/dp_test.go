package dp

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

func TestEveryRouteAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range rounds(2500) {
		s := oracle.NewSource(seed)
		n := s.IntN(12)
		g := s.Graph(n, s.IntN(6) == 0)
		in := s.Sets(g)
		if seed%3 > 0 {
			in = s.Residues(g, []int{2, 2, 2, 3, 3, 4, 5, 6, 12, 255}[s.IntN(10)])
		}
		s.Vary(in)
		order := randomOrder(s, n)
		plan := translate(in, false).Plan(order, oracle.Plenty())
		if Splits(compile(in)) && s.IntN(2) == 0 {
			plan = splitPlan(in, order)
		}
		o := []Options{smallCosts(n, false), smallCosts(n, true), sizesOnly(n), bare(n)}[s.IntN(4)]
		o.Kind.Count = value.Counting(s.IntN(3))
		want := bruteTotal(in, o)
		for _, o.Route = range []Route{Cheapest, Transform} {
			o.Keyed = s.IntN(3) == 0
			tables := plan.Run(o)
			if got := cells(tables.Total(), 0); got != want {
				t.Fatalf("seed %d, route %d: got %q, want %q\n%s", seed, o.Route, got, want, oracle.Describe(in))
			}
			traceBest(t, in, tables)
		}
		if transfer := plan.Transfer(math.Inf(1), o.Memory, func(float64) {}); transfer != nil {
			tables := transfer.Run(o)
			if got := cells(tables.Total(), 0); got != want {
				t.Fatalf("seed %d, on diagrams: got %q, want %q\n%s", seed, got, want, oracle.Describe(in))
			}
			traceBest(t, in, tables)
		}
	}
}

// Boards have tables of many blocks, and counts that outgrow a word.
func TestTransferAgreesWithKeyedTablesOnBoards(t *testing.T) {
	t.Parallel()
	compared := 0
	for seed := range rounds(60) {
		s := oracle.NewSource(seed)
		g := oracle.Grid(6+s.IntN(8), 4+s.IntN(4))
		in := s.Sets(g)
		if seed%2 == 0 {
			in.Sigma = oracle.Set([]string{"all", "0", "1.."}[s.IntN(3)])
			in.Rho = oracle.Set("1..")
		}
		plan := translate(in, false).Plan(model.Indices(g.Order()), oracle.Plenty())
		o := []Options{smallCosts(g.Order(), false), sizesOnly(g.Order()), bare(g.Order())}[seed%3]
		o.Threads = 1 + s.IntN(3)
		if !o.Kind.BySize {
			o.Kind.Count = value.Counting(s.IntN(3))
		}
		transfer := plan.Transfer(1e6, o.Memory, func(float64) {})
		if transfer == nil {
			continue
		}
		compared++
		tables := transfer.Run(o)
		if got, want := cells(tables.Total(), 0), cells(plan.Run(o).Total(), 0); got != want {
			t.Fatalf("seed %d: got %q, want %q\n%s", seed, got, want, oracle.Describe(in))
		}
		traceBest(t, in, tables)
	}
	if compared < rounds(60)/2 {
		t.Errorf("only %d boards had a transfer", compared)
	}
}

// A row of a grid has as many states under domination as a Pell number says, and a broken row a few more.
func TestTransferHoldsOnlyTheStatesThatAreReached(t *testing.T) {
	t.Parallel()
	const width, pell = 10, 8119
	in := withSets(oracle.Grid(12, width), "all", "1..")
	plan := translate(in, false).Plan(model.Indices(12*width), oracle.Plenty())
	transfer := plan.Transfer(math.Inf(1), oracle.Plenty(), func(float64) {})
	if states := transfer.Run(bare(12 * width)).States(); states < pell/2 || states > 2*pell {
		t.Errorf("the largest table has %d states", states)
	}
}

// Tables of many thousands of states take paths that small ones never do:
// dense loops, pieces, lanes and parallel subtrees.
func TestLargeTablesAgreeAcrossRepresentationsAndThreads(t *testing.T) {
	t.Parallel()
	runs := []Options{{Threads: 1, Route: Pairwise}, {Threads: 3, Route: Pairwise}, {Threads: 2}}
	for seed := range rounds(6) {
		s := oracle.NewSource(seed)
		m := 2 + seed%2
		in := s.Residues(s.Spider([]int{11, 7}[m-2], 3, 8, m+1), m)
		in.Rho = in.Sigma
		s.Plant(in)
		o := smallCosts(in.Graph.Order(), false)
		var want string
		for _, plan := range []*Plan{goodPlan(translate(in, false)), goodPlan(translate(in, true))} {
			for _, o.Keyed = range []bool{false, true}[:4-m] {
				var first []bool
				for _, run := range runs {
					o.Threads, o.Route = run.Threads, run.Route
					tables := plan.Run(o)
					got := cells(tables.Total(), 0)
					selected := traceBest(t, in, tables)
					if want == "" {
						want = got
					}
					if first == nil {
						first = selected
					}
					if got != want || selected == nil || !slices.Equal(selected, first) {
						t.Fatalf("seed %d, %+v: got %q, want %q, or the witness changed", seed, run, got, want)
					}
				}
			}
		}
	}
}

func TestKnownGridValues(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		side       int
		sigma, rho string
		least      uint64 // OEIS A075464, A104519 and A302488
	}{{16, "even", "odd", 104}, {11, "all", "1..", 29}, {10, "1..", "1..", 30}} {
		in := withSets(oracle.Grid(test.side, test.side), test.sigma, test.rho)
		o := smallCosts(in.Graph.Order(), false)
		for v := range o.Prices {
			o.Prices[v][1].Cost = 1
		}
		o.Threads = 2
		tables := goodPlan(translate(in, false)).Run(o)
		if cell, _ := tables.Total().Cell(0, 0); cell.Cost != test.least {
			t.Errorf("%+v: got %d", test, cell.Cost)
		}
		traceBest(t, in, tables)
	}
}

func TestCheckpointsGiveTheSameWitnessInLittleMemory(t *testing.T) {
	t.Parallel()
	width := 11
	if testing.Short() {
		width = 9
	}
	for _, keyed := range []bool{false, true} {
		in := withSets(oracle.Grid(120, width), "even", "odd")
		oracle.NewSource(1).Plant(in)
		plan := goodPlan(translate(in, false))
		o := smallCosts(in.Graph.Order(), false)
		o.Keyed = keyed
		tables := plan.Run(o)
		everything := tables.kept.Load()
		want := traceBest(t, in, tables)

		o.Memory = budget.New(context.Background(), everything/12)
		tables = plan.Run(o)
		if got := traceBest(t, in, tables); !slices.Equal(got, want) {
			t.Errorf("keyed=%v: the witness depends on the memory limit", keyed)
		}
		tables.Free()
		if leaked := o.Memory.Limit() - o.Memory.Available(); leaked > 64 {
			t.Errorf("keyed=%v: %d bytes are still reserved", keyed, leaked)
		}
	}
}

func TestLimitsStopARun(t *testing.T) {
	t.Parallel()
	in := withSets(oracle.Grid(18, 18), "even", "odd")
	plan := goodPlan(translate(in, false))
	o := smallCosts(in.Graph.Order(), false)
	for _, o.Keyed = range []bool{false, true} {
		o.Memory = budget.New(context.Background(), 200_000)
		exceeded, ok := errors.AsType[*budget.Exceeded](budget.Catch(func() { plan.Run(o) }))
		if !ok || exceeded.Need <= 200_000 {
			t.Errorf("keyed=%v: got %v, want a need past the limit", o.Keyed, exceeded)
		}
		ctx, cancel := context.WithCancel(context.Background())
		run := o
		run.Memory = budget.New(ctx, 1<<30)
		run.Threads = 2
		run.Progress = func(float64) { cancel() }
		if err := budget.Catch(func() { plan.Run(run) }); !errors.Is(err, context.Canceled) {
			t.Errorf("keyed=%v: got %v after cancelling", o.Keyed, err)
		}
	}
}

package solve_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// withTwins returns a graph whose last vertices are copies of earlier ones, some joined to their originals.
func withTwins(s oracle.Source, n int) *graph.Graph {
	core := 1 + s.IntN(n)
	g := s.Graph(core, false)
	var ends []int32
	for v := range core {
		for _, u := range g.Neighbours(v) {
			ends = append(ends, int32(v), u)
		}
	}
	for v := int32(core); int(v) < n; v++ {
		original := s.Int32N(min(v, 3))
		for _, u := range oracle.Must(graph.New(n, slices.Clone(ends))).Neighbours(int(original)) {
			ends = append(ends, v, u)
		}
		if original%2 == 0 {
			ends = append(ends, v, original)
		}
	}
	return oracle.Must(graph.New(n, ends))
}

var clauseProblems = []string{
	"dominating-set", "total-dominating-set", "independent-dominating-set", "independent-set", "perfect-code",
	"2-packing",
}

// anyQuestion returns a small instance of any kind, often with twins or only clauses and conflicts, and a query.
func anyQuestion(s oracle.Source, most int) (*instance.Instance, oracle.Query) {
	n := 1 + s.IntN(most)
	g := s.Graph(n, s.IntN(6) == 0)
	if s.IntN(3) == 0 {
		g = withTwins(s, n)
	}
	in := s.Sets(g)
	if s.IntN(2) == 0 {
		in = problem(clauseProblems[s.IntN(len(clauseProblems))], g)
	}
	switch s.IntN(8) {
	case 0:
		s.Relate(in)
	case 1:
		s.Own(in)
	case 2, 3:
		s.Vary(in)
	}
	query := randomObjective(s, instance.Any, instance.Min, instance.Max)
	if s.IntN(5) == 0 {
		query.Size = new(s.IntN(n + 1))
	}
	return in, query
}

// counters are settings that send small instances down each of the counter's paths.
var counters = []solve.Options{
	{Method: solve.Search},
	{Method: solve.Search, Params: settings("count.sieve=0 count.guide-width=1 roles.from=2 all.optimum-rounds=0")},
	{Method: solve.Search, Params: settings("count.sieve-always=0 list.patience=0 list.patience-each=0")},
	{Method: solve.Search, Params: settings("count.cache-bytes=1500 roles.from=0 sizes.wander=0")},
	{Method: solve.Search, Params: settings("count.from=0 count.dense=0 schedule.first-slice=1000 count.twins=0")},
	{Params: settings("all.patience=1 sizes.patience=1 tables.peek-each=0 tables.try=1 bounded-tables.first-each=0")},
}

func bitsOf(vertices []int32) (set uint64) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func TestTheCounterAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(2400) {
		in, query := anyQuestion(oracle.NewSource(seed), 11)
		options, all := counters[seed%len(counters)], oracle.Solutions(in)
		fail := func(what string, got any, err error) {
			t.Fatalf("seed %d, %+v: %s gave %v, %v\n%s", seed, query, what, got, err, oracle.Describe(in))
		}
		var want []uint64
		bySize := map[int]int64{}
		for _, solution := range oracle.Best(all, query.Objective, query.Size) {
			want = append(want, uint64(solution.Set))
			bySize[solution.Size]++
		}
		slices.Sort(want)
		count, _, err := solve.Count(background, query.On(in), options)
		if err != nil || count.Int64() != int64(len(want)) {
			fail("Count", count, err)
		}
		counts, _, err := solve.CountBySize(background, query.On(in), options)
		if err != nil || !sameCounts(counts, bySize) {
			fail("CountBySize", counts, err)
		}
		sizes, _, err := solve.Sizes(background, in, options)
		if err != nil || !slices.Equal(sizes, oracle.Sizes(all)) {
			fail("Sizes", sizes, err)
		}
		var got []uint64
		collect := func(vertices []int32) bool {
			got = append(got, bitsOf(vertices))
			return true
		}
		_, err = solve.List(background, query.On(in), options, collect)
		if err != nil || !slices.Equal(slices.Sorted(slices.Values(got)), want) {
			fail("List", got, err)
		}
		// With 15 draws for each solution, one is missed less than once in a million times.
		got = nil
		if draws := 15 * len(want); draws <= 300 {
			_, err = solve.Sample(background, query.On(in), draws, options, collect)
			if err != nil || !slices.Equal(slices.Compact(slices.Sorted(slices.Values(got))), want) {
				fail("Sample", got, err)
			}
		}
	}
}

func TestTheCounterAgreesWithTheTables(t *testing.T) {
	t.Parallel()
	for seed := range rounds(90) {
		s := oracle.NewSource(seed)
		n := 30 + s.IntN(31)
		g := randomGraph(s, n, n+s.IntN(n/4))
		in := problem(clauseProblems[seed%4], g)
		if seed%3 == 0 {
			in = s.Vary(s.Sets(g))
		}
		query := randomObjective(s, instance.Any, instance.Min, instance.Max)
		want, _, _ := solve.CountBySize(background, query.On(in), byTables)
		options := solve.Options{Method: solve.Search}
		got, _, err := solve.CountBySize(background, query.On(in), options)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: got %v, %v; want %v\n%s", seed, got, err, want, oracle.Describe(in))
		}
	}
}

func TestTheCountersSamplesAreUniform(t *testing.T) {
	t.Parallel()
	const each = 60
	for seed := range rounds(24) {
		s := oracle.NewSource(seed)
		in, options := problem(clauseProblems[seed%4], withTwins(s, 7)), counters[seed%len(counters)]
		query := randomObjective(s, instance.Any, instance.Any, instance.Min)
		solutions := len(oracle.Best(oracle.Solutions(in), query.Objective, nil))
		drawn := map[uint64]float64{}
		_, err := solve.Sample(background, query.On(in), each*solutions, options, func(vertices []int32) bool {
			drawn[bitsOf(vertices)]++
			return true
		})
		var chiSquare float64
		for _, times := range drawn {
			chiSquare += (times - each) * (times - each) / each
		}
		freedom := float64(solutions)
		if err != nil || len(drawn) != solutions || chiSquare > freedom+6*math.Sqrt(2*freedom) {
			t.Errorf("seed %d: %d of %d solutions were drawn, with χ² = %.1f and the error %v", seed, len(drawn),
				solutions, chiSquare, err)
		}
	}
}

// A path is long enough for the listing to skip many decisions at once. Its minimum dominating sets
// number 1, (k² + 5k + 2)/2 and k + 2 for 3k, 3k + 1 and 3k + 2 vertices.
func TestListingPassesOverLongStretchesWithoutASolution(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ n, want int }{{600, 1}, {362, 122}} {
		listed := map[string]bool{}
		options := solve.Options{Method: solve.Search, Params: settings("list.patience=1e4 list.patience-each=0")}
		in := problem("dominating-set", oracle.Grid(1, c.n))
		_, err := solve.List(background, least.On(in), options, func(vertices []int32) bool {
			key := fmt.Sprint(vertices)
			fresh := !listed[key]
			listed[key] = true
			return fresh
		})

		if err != nil || len(listed) != c.want {
			t.Errorf("%d vertices: listed %d, %v; want %d", c.n, len(listed), err, c.want)
		}
	}
}

func TestWideGraphsAreCounted(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("too slow for the race detector")
	}
	var ends []int32
	for v := range int32(300) {
		for u := range v {
			ends = append(ends, u, v)
		}
	}
	clique, power := oracle.Must(graph.New(300, ends)), new(big.Int).Lsh(big.NewInt(1), 300)
	for _, c := range []struct {
		in    *instance.Instance
		query oracle.Query
		want  *big.Int
	}{
		{problem("dominating-set", clique), oracle.Query{}, new(big.Int).Sub(power, big.NewInt(1))},
		{problem("induced-matching", clique), oracle.Query{}, big.NewInt(1 + 300*299/2)},
		{problem("total-dominating-set", queens(5)), least, big.NewInt(70)},
		{problem("dominating-set", queens(6)), least, big.NewInt(4)},
	} {
		got, _, err := solve.Count(background, c.query.On(c.in), solve.Options{})
		if err != nil || got.Cmp(c.want) != 0 {
			t.Errorf("got %v, %v; want %v", got, err, c.want)
		}
	}
}

func renumbered(s oracle.Source, g *graph.Graph) *graph.Graph {
	var ends []int32
	names := s.Perm(g.Order())
	for v, name := range names {
		for _, u := range g.Neighbours(v) {
			ends = append(ends, int32(name), int32(names[u]))
		}
	}
	return oracle.Must(graph.New(g.Order(), ends))
}

func TestBoardsAreCrossedRowByRowUnderAnyNumbering(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", renumbered(oracle.NewSource(1), oracle.Grid(8, 8)))
	options := solve.Options{Params: map[string]string{"tables": "off", "count": "off", "bounded-tables": "off"}}
	for _, query := range []oracle.Query{{}, least} {
		want, _, _ := solve.Count(background, query.On(in), byTables)
		got, stats, err := solve.Count(background, query.On(in), options)
		if err != nil || got.Cmp(want) != 0 || stats.Engines["transfer"] != 1 || stats.States > 3000 {
			t.Errorf("%+v: got %v, %v, with %+v; want %v", query, got, err, stats, want)
		}
	}
}

// The bound that prunes the whole tables has no place in their pieces.
func TestOptimalSolutionsAreCountedInPiecesUnderABound(t *testing.T) {
	t.Parallel()
	if !oracle.Long() {
		t.Skip("no smaller board needs pieces, and this one takes seconds")
	}
	in := problem("dominating-set", oracle.Grid(11, 11))
	want, _, _ := solve.Count(background, least.On(in), byTables)
	cut := false
	options := solve.Options{
		Params: settings("all.patience=1 tables.peek-each=0 tables.try=1 " +
			"count=off transfer=off bounded-tables=off bounded-tables.first-each=0"),
		MemoryLimit: 1600 << 10,
		Log:         func(line string) { cut = cut || strings.Contains(line, "more variables are fixed") },
	}
	if got, _, err := solve.Count(background, least.On(in), options); err != nil || got.Cmp(want) != 0 || !cut {
		t.Errorf("got %v, %v; want %v; in pieces: %v", got, err, want, cut)
	}
}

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

// sharesOf returns the share of some solutions that hold each of n vertices, or nil if there are none.
func sharesOf(solutions []oracle.Solution, n int) (shares []*big.Rat) {
	for v := 0; v < n && len(solutions) > 0; v++ {
		var with int64
		for _, solution := range solutions {
			with += int64(solution.Set >> v & 1)
		}
		shares = append(shares, big.NewRat(with, int64(len(solutions))))
	}
	return shares
}

// checkOptima compares every question about the optimal solutions with brute force. It returns the count's statistics.
func checkOptima(t *testing.T, in *instance.Instance, options solve.Options) solve.Stats {
	t.Helper()
	best := oracle.Best(oracle.Solutions(in), in.Objective, nil)
	check := func(question string, got, want any, err error) {
		t.Helper()
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s, %v: got %v, %v; want %v\n%s", question, options.Params, got, err, want, oracle.Describe(in))
		}
	}
	var sets, listed []uint32
	bySize, counted := map[int]int64{}, map[int]int64{}
	for _, solution := range best {
		sets = append(sets, solution.Set)
		bySize[solution.Size]++
	}
	count, stats, err := solve.Count(background, in, options)
	check("count", count, len(best), err)
	counts, _, err := solve.CountBySize(background, in, options)
	for _, c := range counts {
		counted[c.Size] = c.Count.Int64()
	}
	check("count by size", counted, bySize, err)
	_, err = solve.List(background, in, options, func(vertices []int32) bool {
		listed = append(listed, maskOf(vertices))
		return true
	})
	check("list", slices.Sorted(slices.Values(listed)), sets, err)
	drawn := 0
	_, err = solve.Sample(background, in, 3, options, func(vertices []int32) bool {
		drawn++
		return slices.Contains(sets, maskOf(vertices))
	})
	check("draws", drawn, 3*min(1, len(sets)), err)
	shares, _, err := solve.Frequencies(background, in, options)
	check("frequencies", shares, sharesOf(best, in.Graph.Order()), err)
	return stats
}

func TestFrequenciesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	ways := append([]solve.Options{
		{},
		{Method: solve.Treewidth},
		{Params: settings("frequencies.traced=0")},
		{Params: settings("frequencies.traced=0 tables=0 clique.dense=2")},
	}, counters...)
	for seed := range oracle.Seeds(800, 20_000) {
		s := oracle.NewSource(seed)
		in, options := steeredQuestion(s, 11), ways[s.IntN(len(ways))]
		if seed%8 == 0 {
			in = randomObjective(s, instance.Any, instance.Min).On(s.Vary(s.Residues(in.Graph, 2+s.IntN(2))))
		}
		if options.Method == solve.Treewidth && in.Constraints != nil { // whose sums may need too many states
			options.Method = solve.Auto
		}
		want := sharesOf(oracle.Best(oracle.Solutions(in), in.Objective, nil), in.Graph.Order())
		got, _, err := solve.Frequencies(background, in, options)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d, %+v: got %v, %v; want %v\n%s", seed, options, got, err, want, oracle.Describe(in))
		}
	}
}

func TestOptimaUnderConstraintsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	ways := []solve.Options{
		{},
		{Method: solve.Search, Params: settings("ranked.fix-from=0")},
		{Method: solve.Search, Params: settings("ranked.fix-from=0 sides.drop=0")},
	}
	byPrices := 0
	for seed := range oracle.Seeds(150, 3000) {
		s := oracle.NewSource(seed)
		in, options := s.Constrain(steeredQuestion(s, 9)), ways[seed%len(ways)]
		if slices.Contains(checkOptima(t, in, options).ProvedBy, "sides.price") {
			byPrices++
		}
		checkRanked(t, in, rankedSets(t, in, options))
		checkRoles(t, in, oracle.Query{Objective: in.Objective}, options)
	}
	if byPrices < 3 {
		t.Errorf("only %d counts were made by prices", byPrices)
	}
}

func TestAListInTurnsAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	options := solve.Options{
		Method: solve.Search, Params: settings("count.listing-from=0 roles.from=2 all.optimum-rounds=0"),
	}
	byListing := 0
	for seed := range oracle.Seeds(200, 8000) {
		if slices.Contains(checkOptima(t, steeredQuestion(oracle.NewSource(seed), 10), options).ProvedBy, "listing") {
			byListing++
		}
	}
	if byListing < 20 {
		t.Errorf("only %d counts were made by a list", byListing)
	}
}

// A row of 120 large coefficients is too much for tables, and the solutions are too many for a list.
func TestABudgetThatNoCountedSolutionBreaksIsDropped(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	in := problem("independent-set", oracle.Grid(3, 40))
	budget := instance.Size(120, instance.Between(math.MinInt64, 60*2000)) // since no solution has over 60 vertices
	for range budget.Vertices {
		budget.Coefficients = append(budget.Coefficients, 1500+s.Int64N(500))
	}
	in = in.WithObjective(instance.Any)
	want, _, _ := solve.Count(background, in, solve.Options{})
	in.Constraints = []instance.Constraint{budget}
	if got, _, err := solve.Count(background, in, solve.Options{}); err != nil || got.Cmp(want) != 0 {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestTablesSayWhyTheyRefuseAConstraint(t *testing.T) {
	t.Parallel()
	for want, coefficients := range map[string][]int64{
		"a constraint's sum moves in steps of up to 301": {301, 117, 2, 3, 5, 7, 11, 13},
		"a constraint's sum needs 1":                     {251, 250, 249, 247, 240, 233, 230, 229},
	} {
		in := problem("dominating-set", oracle.Must(graph.New(8, []int32{0, 1})))
		in.Constraints = []instance.Constraint{instance.Size(8, oracle.Set("0..400,1100..1300"))}
		in.Constraints[0].Coefficients = coefficients
		_, _, err := solve.Count(background, in, solve.Options{Method: solve.Treewidth})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// These graphs are too large for brute force, and reach the transfer, the sieve, and parts that share a size.
func TestFrequenciesAgreeWithACountForEachVertex(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	board := problem("dominating-set", oracle.Grid(7, 7)).WithObjective(instance.Any)
	transfer := solve.Options{Params: settings("tables=0 bounded-tables=0 count=0 polynomial=0 transfer.from=0")}
	dense := problem("dominating-set", randomGraph(s, 36, 250))
	for name, c := range map[string]struct {
		in      *instance.Instance
		options solve.Options
	}{
		"transfer":        {in: board, options: transfer},
		"tables by size":  {in: oracle.Query{Objective: instance.Any, Size: new(15)}.On(board)},
		"sieve":           {in: dense.WithObjective(instance.Any), options: solve.Options{Method: solve.Search}},
		"sieve by size":   {in: oracle.Query{Objective: instance.Any, Size: new(9)}.On(dense)},
		"parts of a size": {in: oracle.Query{Objective: instance.Any, Size: new(20)}.On(parities(s))},
	} {
		shares, _, err := solve.Frequencies(background, c.in, c.options)
		total, _, _ := solve.Count(background, c.in, solve.Options{})
		if err != nil || total.Sign() == 0 {
			t.Fatalf("%s: %v, with %v solutions", name, err, total)
		}
		for v := 0; v < len(shares); v += 5 {
			with := *c.in
			with.Choices = make([]instance.Choices, len(shares))
			with.Choices[v] = instance.Include
			count, _, _ := solve.Count(background, &with, solve.Options{})
			if want := new(big.Rat).SetFrac(count, total); shares[v].Cmp(want) != 0 {
				t.Errorf("%s: vertex %d has the share %v, want %v", name, v, shares[v], want)
			}
		}
	}
}

// parities returns a residue problem on a sparse graph, which elimination cuts into several parts.
func parities(s oracle.Source) *instance.Instance {
	return &instance.Instance{Graph: randomGraph(s, 50, 35), Sigma: oracle.Set("even"), Rho: oracle.Set("even")}
}

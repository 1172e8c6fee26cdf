package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/reduction"
	"resdom/gosrc/solve"
)

func isRefusal(err error, cause string) bool {
	_, refused := errors.AsType[*solve.InputError](err)
	return refused && strings.Contains(err.Error(), cause)
}

var literature = []string{
	"restrained-dominating-set", "locating-dominating-set", "identifying-code", "double-dominating-set",
	"paired-dominating-set", "power-dominating-set",
}

// fromLiterature returns one of those problems, with any of the options that it takes but Minimal.
func fromLiterature(s oracle.Source, name string) *instance.Instance {
	n := s.IntN(10)
	g := randomGraph(s, n, n+s.IntN(n+1))
	if s.IntN(3) == 0 {
		g = s.Graph(n, (name == "identifying-code" || name == "locating-dominating-set") && s.IntN(2) == 0)
	}
	in := named(s, name, g)
	if in.Shape != instance.Paired && in.Shape != instance.Power && s.IntN(5) == 0 {
		in.Distance = 2
	}
	if in.Shape == instance.Power && s.IntN(2) == 0 {
		in.ZeroInjection = make([]bool, n)
		for v := range n {
			in.ZeroInjection[v] = s.IntN(3) > 0
		}
	}
	switch s.IntN(6) {
	case 0, 1:
		s.Constrain(in)
	case 2:
		s.Widen(in)
	}
	return in
}

// monotone returns a problem whose minimal solutions are asked for.
func monotone(s oracle.Source) (in *instance.Instance) {
	n := s.IntN(9)
	g := s.Graph(n, s.IntN(4) == 0)
	names := []string{"dominating-set", "total-dominating-set", "vertex-cover"}
	switch kind := s.IntN(6); kind {
	case 0, 1, 2:
		in = named(s, names[kind], g)
		in.Distance = s.IntN(3)
		if s.IntN(3) == 0 {
			s.Constrain(in)
		}
	case 3:
		in = fromLiterature(s, literature[1+s.IntN(3)])
	default:
		in = named(s, "dominating-set", g)
		in.SigmaAt, in.RhoAt, in.Shifts = make([]*instance.Set, n), make([]*instance.Set, n), make([]int64, n)
		for v := range n {
			least := s.Int64N(4) * int64(kind-4)
			in.RhoAt[v] = new(instance.Between(least, math.MaxInt64))
			in.SigmaAt[v] = new(instance.Between(s.Int64N(least+1)/2, math.MaxInt64))
			in.Shifts[v] = s.Int64N(2)
		}
		for range n * s.IntN(2) {
			members := []int32{s.Int32N(int32(n)), s.Int32N(int32(n)), s.Int32N(int32(n)), s.Int32N(int32(n))}
			in.Constraints = append(in.Constraints, instance.Demand(members[s.IntN(2):], s.Int64N(3)))
		}
	}
	if in.Shape == instance.VertexCover {
		in.Constraints = slices.DeleteFunc(in.Constraints, func(c instance.Constraint) bool { return c.Demanded })
	}
	in.Minimal = true
	return in
}

// withWideConstraints returns any of the older kinds of problem with some.
func withWideConstraints(s oracle.Source) *instance.Instance {
	names := []string{"vertex-cover", "clique", "connected-dominating-set", "dominating-set", "independent-set"}
	g := s.Graph(s.IntN(9), false)
	in := named(s, names[s.IntN(len(names))], g)
	if s.IntN(3) == 0 {
		in = s.Vary([]*instance.Instance{s.Sets(g), s.Residues(g, 2+s.IntN(3))}[s.IntN(2)])
	}
	if s.IntN(3) == 0 && !in.Shape.Pairwise() {
		penalise(s, in)
	}
	return s.Widen(in)
}

// anyReduced returns an instance of any of those three kinds.
func anyReduced(s oracle.Source) *instance.Instance {
	switch s.IntN(4) {
	case 0:
		return monotone(s)
	case 1:
		return withWideConstraints(s)
	}
	return fromLiterature(s, literature[s.IntN(len(literature))])
}

func TestTheLiteraturesNamesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1800) {
		s := oracle.NewSource(seed)
		checkEveryQuery(t, s, fromLiterature(s, literature[seed%len(literature)]), randomParams(s))
	}
}

func TestMinimalSolutionsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1500) {
		s := oracle.NewSource(seed)
		checkEveryQuery(t, s, monotone(s), randomParams(s))
	}
}

func TestWideConstraintsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1000) {
		s := oracle.NewSource(seed)
		checkEveryQuery(t, s, withWideConstraints(s), randomParams(s))
	}
}

func TestTheVerifierAgreesWithTheOracleOnEverySelection(t *testing.T) {
	t.Parallel()
	for seed := range rounds(3000) {
		in := anyReduced(oracle.NewSource(seed))
		holds, selected := map[uint32]bool{}, make([]bool, in.Graph.Order())
		for _, solution := range oracle.Solutions(in) {
			holds[solution.Set] = true
		}
		for set := range uint32(1) << len(selected) {
			for v := range selected {
				selected[v] = set>>v&1 != 0
			}
			if broken := in.Violations(selected, 1); holds[set] != (len(broken) == 0) {
				t.Fatalf("seed %d: %v has the violations %v\n%s", seed, selected, broken, oracle.Describe(in))
			}
		}
	}
}

// Blossoms within blossoms need more vertices than the other tests have.
func TestPerfectMatchingsAreFoundWhereTheyWerePlanted(t *testing.T) {
	t.Parallel()
	for seed := range rounds(1500) {
		s := oracle.NewSource(seed)
		n := 2 * (5 + s.IntN(40))
		var ends []int32
		for _, v := range s.Perm(n) {
			ends = append(ends, int32(v))
		}
		for range 2 * s.IntN(2*n) {
			ends = append(ends, s.Int32N(int32(n)))
		}
		in, all := problem("paired-dominating-set", oracle.Must(graph.New(n, ends))), slices.Repeat([]bool{true}, n)
		if broken := in.Violations(all, 1); len(broken) > 0 {
			t.Fatalf("seed %d: %v", seed, broken)
		}
		// Two more vertices with the same one neighbour cannot both be matched.
		hub := s.Int32N(int32(n))
		in.Graph = oracle.Must(graph.New(n+2, append(ends, hub, int32(n), hub, int32(n+1))))
		if len(in.Violations(append(all, true, true), 1)) == 0 {
			t.Fatalf("seed %d: a matching was found where there is none", seed)
		}
	}
}

func TestStartsGapsAndStopsKeepReducedProblemsSound(t *testing.T) {
	t.Parallel()
	for seed := range rounds(2000) {
		s := oracle.NewSource(seed)
		in := randomObjective(s, instance.Min, instance.Max).On(anyReduced(s))
		solutions := oracle.Solutions(in)
		if len(solutions) == 0 {
			continue
		}
		sign := map[instance.Objective]int64{instance.Min: 1, instance.Max: -1}[in.Objective]
		start, optimum := solutions[s.IntN(len(solutions))], oracle.Best(solutions, in.Objective, nil)[0].Weight
		ctx, cancel := context.WithCancel(t.Context())
		lines := s.IntN(12)
		options := solve.Options{Gap: float64(s.IntN(3)) / 5, Start: []int32{}, Log: func(string) {
			lines--
			if lines < 0 {
				cancel()
			}
		}}
		for v := range int32(in.Graph.Order()) {
			if start.Set>>v&1 != 0 {
				options.Start = append(options.Start, v)
			}
		}
		got, err := solve.Solve(ctx, in, options)
		cancel()
		holds := slices.ContainsFunc(solutions, func(s oracle.Solution) bool { return s.Set == asSet(got.Selected) })
		startCost := sign*start.Weight + start.Fine
		ordered := slices.IsSorted([]int64{sign * got.Bound, sign * optimum, sign * got.Weight, startCost})
		honest := got.Status == solve.Feasible || got.Status == solve.Optimal && got.Weight == optimum
		if err != nil || !holds || !ordered || !honest {
			t.Fatalf("seed %d: got %+v, %v; the optimum is %d\n%s", seed, got, err, optimum, oracle.Describe(in))
		}
	}
}

func TestAStoppedPowerDominationHasASolution(t *testing.T) {
	t.Parallel()
	in := problem("power-dominating-set", oracle.Grid(20, 20))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := solve.Solve(ctx, in, solve.Options{Log: func(line string) {
		if strings.Contains(line, "after round 3") {
			cancel()
		}
	}})
	const optimum = 6 // Dorfling and Henning's formula for grids
	if err != nil || got.Status != solve.Feasible || got.Bound < 1 || got.Bound > optimum || got.Weight < optimum {
		t.Errorf("got %s, from %d to %d, %v", got.Status, got.Bound, got.Weight, err)
	}
}

func TestConflictsOfReducedProblemsNameOnlyWhatWasGiven(t *testing.T) {
	t.Parallel()
	explained := 0
	for seed := range rounds(3000) {
		in := anyReduced(oracle.NewSource(seed))
		got := oracle.Must(solve.Solve(background, in, solve.Options{Explain: true, Certify: true}))
		c := got.Conflict
		if c == nil {
			continue
		}
		explained++
		known := !slices.ContainsFunc(c.Vertices, func(v int32) bool { return int(v) >= in.Graph.Order() }) &&
			!slices.ContainsFunc(c.Constraints, func(i int32) bool { return int(i) >= len(in.Constraints) })
		innocent := c.InForce && len(oracle.Solutions(keeping(in, c.Constraints))) > 0
		if got.Status != solve.Infeasible || !known || innocent {
			t.Fatalf("seed %d: %s, with the conflict %+v\n%s", seed, got.Status, c, oracle.Describe(in))
		}
	}
	if explained < rounds(500) {
		t.Errorf("only %d were explained", explained)
	}
}

func TestTwinsExplainWhyThereIsNoIdentifyingCode(t *testing.T) {
	t.Parallel()
	in := problem("identifying-code", oracle.Must(graph.New(5, []int32{0, 1, 1, 2, 2, 3, 2, 4, 3, 4})))
	c := oracle.Must(solve.Solve(background, in, solve.Options{Explain: true})).Conflict
	if c == nil || !slices.Equal(c.Vertices, []int32{3, 4}) || len(c.Constraints) > 0 {
		t.Errorf("got %+v", c)
	}
}

func TestProofsOfReducedProblemsAreAcceptedOrRefused(t *testing.T) {
	t.Parallel()
	prefix := filepath.Join(t.TempDir(), "case")
	for seed := range slowRounds(2000) {
		s := oracle.NewSource(seed)
		in := least.On(anyReduced(s))
		result, err := solve.Solve(background, in, solve.Options{Proof: &solve.Proof{Prefix: prefix}})
		wide := slices.ContainsFunc(in.Narrowed().Constraints, instance.Constraint.Wide) ||
			slices.ContainsFunc(in.Narrowed().Constraints, reduction.TooIrregularToProve)
		unprovable := []instance.Shape{instance.Paired, instance.Power, instance.Connected}
		describe := fmt.Sprintf("seed %d: %s", seed, oracle.Describe(in))
		if wide || in.Minimal || slices.Contains(unprovable, in.Shape) {
			if !isRefusal(err, "a proof cannot certify") {
				t.Fatalf("%s\ngot %v", describe, err)
			}
			continue
		}
		if err != nil || !isBest(result, oracle.Best(oracle.Solutions(in), instance.Min, nil)) {
			t.Fatalf("%s\ngot %s, %d, %v", describe, result.Status, result.Weight, err)
		}
		verified(t, prefix, result, describe)
	}
}

func TestWhatHasNoOneMeaningIsRefused(t *testing.T) {
	t.Parallel()
	arcs := oracle.Must(graph.NewDirected(4, []int32{0, 1}))
	minimal := func(in *instance.Instance) { in.Minimal = true }
	for _, c := range []struct {
		name, cause string
		change      func(in *instance.Instance)
	}{
		{"paired-dominating-set", "needs an undirected graph", func(in *instance.Instance) { in.Graph = arcs }},
		{"power-dominating-set", "takes no distance", func(in *instance.Instance) { in.Distance = 2 }},
		{"identifying-code", "takes no sets", func(in *instance.Instance) { in.Rho = in.Sigma }},
		{"identifying-code", "or shifts", func(in *instance.Instance) { in.Shifts = []int64{0, 1, 0, 0} }},
		{"restrained-dominating-set", "no penalties", func(in *instance.Instance) { in.Penalties = make([]int64, 4) }},
		{"dominating-set", "zero-injection", func(in *instance.Instance) { in.ZeroInjection = make([]bool, 4) }},
		{"power-dominating-set", "one entry for each", func(in *instance.Instance) { in.ZeroInjection = []bool{} }},
		{"perfect-code", "never breaks a condition", minimal},
		{"restrained-dominating-set", "never breaks a condition", minimal},
		{"power-dominating-set", "depends on the whole graph", minimal},
	} {
		in := problem(c.name, oracle.Grid(2, 2))
		c.change(in)
		if _, err := solve.Solve(background, in, solve.Options{}); !isRefusal(err, c.cause) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.cause)
		}
	}
}

// The counts are the diagonal of OEIS A290382.
func TestMinimalDominatingSetsOfGrids(t *testing.T) {
	t.Parallel()
	counts := []int64{1: 1, 6, 16, 306, 6958, 349178, 40307167}
	for side := 1; side <= oracle.Seeds(5, 7); side++ {
		in := oracle.Query{}.On(problem("dominating-set", oracle.Grid(side, side)))
		in.Minimal = true
		if count, _, err := solve.Count(background, in, solve.Options{}); err != nil || count.Int64() != counts[side] {
			t.Errorf("side %d: got %v, %v", side, count, err)
		}
	}
}

// Each of these would take a billion steps if a set's sums were tried one by one.
func TestSetsWithGapsTakeLargeCoefficients(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"1 mod 3,10..20", "5,400000000..900000000", "even,odd,7", "3,799999999"} {
		in := problem("connected-dominating-set", oracle.Grid(3, 3))
		sum := instance.Size(9, oracle.Set(text))
		for v := range int64(9) {
			sum.Coefficients = append(sum.Coefficients, 100_000_000+v*v)
		}
		s := oracle.NewSource(1)
		checkEveryQuery(t, s, in.With(sum), randomParams(s))
		in.Shape = instance.AnyShape
		checkEveryQuery(t, s, in.With(sum), randomParams(s))
		prefix := filepath.Join(t.TempDir(), "case")
		result, err := solve.Solve(background, in.With(sum), solve.Options{Proof: &solve.Proof{Prefix: prefix}})
		if long := strings.Contains(text, "9000") || strings.Contains(text, "999"); long != isRefusal(err, "2^25") {
			t.Errorf("%s: got %v", text, err)
		} else if !long {
			verified(t, prefix, result, text)
		}
	}
}

func TestRankingsAndFrequenciesOfReducedProblemsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range rounds(1500) {
		s := oracle.NewSource(seed)
		in := anyReduced(s)
		in = randomQuery(s, in.Graph.Order()).On(in)
		checkRanked(t, in, rankedSets(t, in, solve.Options{}))
		shares, _, err := solve.Frequencies(background, in, solve.Options{})
		if (in.Shape == instance.Paired || in.Shape == instance.Power) && isRefusal(err, "cannot be counted") {
			continue
		}
		best := oracle.Best(oracle.Solutions(in), in.Objective, nil)
		if err != nil || len(shares) != in.Graph.Order()*min(1, len(best)) {
			t.Fatalf("seed %d: got %v, %v\n%s", seed, shares, err, oracle.Describe(in))
		}
		for v, share := range shares {
			var with int64
			for _, solution := range best {
				with += int64(solution.Set >> v & 1)
			}
			if share.Cmp(big.NewRat(with, int64(len(best)))) != 0 {
				t.Fatalf("seed %d: vertex %d has the share %v\n%s", seed, v, share, oracle.Describe(in))
			}
		}
	}
}

// Its forts make a dense hitting set, whose tables are sparse beside the states of their many shared axes. The value is
// from Dorfling and Henning, "A note on power domination in grid graphs", 2006.
func TestPowerDominationOfASquareGrid(t *testing.T) {
	t.Parallel()
	got := oracle.Must(solve.Solve(background, problem("power-dominating-set", oracle.Grid(8, 8)), solve.Options{}))
	if got.Status != solve.Optimal || got.Weight != 2 {
		t.Errorf("got %s, %d", got.Status, got.Weight)
	}
}

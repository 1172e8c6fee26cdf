package solve_test

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// checkEveryQuery compares every query with brute force, by each method that takes any instance and with some settings.
func checkEveryQuery(t *testing.T, s oracle.Source, in *instance.Instance, settings map[string]string) {
	t.Helper()
	method := []solve.Method{solve.Search, solve.Treewidth}[s.IntN(2)]
	manySums := slices.ContainsFunc(in.Constraints, hasLargeCoefficients)
	hasSets := slices.ContainsFunc(in.Constraints, func(c instance.Constraint) bool { return c.IsHit() })
	followsGraph := in.Distance <= 1 && in.Shape != instance.Clique && !hasSets && !in.Shape.Reduced() && !in.Minimal
	for _, options := range []solve.Options{{}, {Params: settings}, {Method: method}} {
		if manySums && options.Method == solve.Treewidth {
			continue // whose tables refuse so many sums
		}
		takesDecomposition := followsGraph && !manySums && options.Method != solve.Search && options.Params == nil
		if s.IntN(6) == 0 && takesDecomposition {
			options.Decomposition = oracle.Must(solve.Decompose(background, in.Graph, solve.Options{}))
		}
		checkAnswers(t, s, in, options)
		checkRoles(t, in, randomQuery(s, in.Graph.Order()), options)
	}
}

func hasLargeCoefficients(c instance.Constraint) bool {
	return slices.ContainsFunc(c.Coefficients, func(each int64) bool { return each > 10 || each < -10 })
}

func penalise(s oracle.Source, in *instance.Instance) {
	in.Penalties = make([]int64, in.Graph.Order())
	for v := range in.Penalties {
		in.Penalties[v] = s.Int64N(6) - 1
	}
}

// named returns a named problem with weights and choices, and at times a relation.
func named(s oracle.Source, name string, g *graph.Graph) *instance.Instance {
	in := s.Vary(problem(name, g))
	in.Shifts = nil
	if s.IntN(6) == 0 {
		s.Relate(in)
	}
	return in
}

func TestVertexCoversAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range rounds(200) {
		s := oracle.NewSource(seed)
		in := named(s, "vertex-cover", s.Graph(s.IntN(11), seed%5 == 0))
		in.Distance = s.IntN(3)
		checkEveryQuery(t, s, in, randomParams(s))
	}
}

func TestCliquesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(800) {
		s := oracle.NewSource(seed)
		in := named(s, "clique", s.Graph(s.IntN(11), false))
		in.Distance = s.IntN(3)
		checkEveryQuery(t, s, in, map[string]string{"clique.dense": "2"})
	}
}

func TestConnectedSetsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1000) {
		s := oracle.NewSource(seed)
		n := s.IntN(11)
		g := randomGraph(s, n, n+s.IntN(n+1))
		in := named(s, "connected-dominating-set", g)
		if seed%4 == 0 {
			in = s.Vary(s.Sets(g))
			in.Shape = instance.Connected
		}
		if seed%3 == 0 {
			penalise(s, in)
		}
		settings := settings("frontier.race=0 all.patience=0 sizes.patience=0 tables.peek-each=0 list.ranks-patience=1")
		settings[[]string{"cut", "cdcl"}[s.IntN(2)]] = "off"
		settings[[]string{"backbone", "greedy", "propagate", "connected.dominance"}[s.IntN(4)]] = "off"
		checkEveryQuery(t, s, in, settings)
	}
}

func TestDistancesPenaltiesAndSetsToHitAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1000) {
		s := oracle.NewSource(seed)
		n := s.IntN(9)
		g := s.Graph(n, s.IntN(4) == 0)
		kinds := []*instance.Instance{
			s.Sets(g), s.Own(s.Sets(g)), s.Residues(g, 2+s.IntN(3)), problem("dominating-set", g),
		}
		in := s.Vary(kinds[s.IntN(len(kinds))])
		in.Distance = s.IntN(4)
		if seed%4 > 0 {
			penalise(s, in)
		}
		for range s.IntN(2) * s.IntN(6) {
			var members []int32
			for range min(n, 1+s.IntN(4)) {
				members = append(members, s.Int32N(int32(n)))
			}
			in.Constraints = append(in.Constraints, instance.Hit(members))
		}
		checkEveryQuery(t, s, in, randomParams(s))
	}
}

func TestSparseCliquesUnderConstraintsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	rooted := 0
	for seed := range rounds(4000) {
		s := oracle.NewSource(seed)
		in := s.Constrain(named(s, "clique", s.Graph(s.IntN(12), false)))
		in = randomQuery(s, in.Graph.Order()).On(in)
		want := oracle.Best(oracle.Solutions(in), in.Objective, nil)
		got := oracle.Must(solve.Solve(background, in, solve.Options{Params: settings("clique.dense=2")}))
		found := slices.ContainsFunc(want, func(s oracle.Solution) bool { return s.Set == asSet(got.Selected) })
		if (got.Status == solve.Infeasible) != (want == nil) || want != nil && (got.Status != solve.Optimal || !found) {
			t.Fatalf("seed %d: got %+v, want one of %v\n%s", seed, got, want, oracle.Describe(in))
		}
		if slices.Contains(got.Stats.ProvedBy, "clique.roots") {
			rooted++
		}
	}
	if rooted < rounds(1000) {
		t.Errorf("only %d cases went by roots", rooted)
	}
}

func TestConstraintsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	shapes := []string{"vertex-cover", "clique", "connected-dominating-set", "dominating-set", "independent-set"}
	for seed := range slowRounds(1500) {
		s := oracle.NewSource(seed)
		g := s.Graph(s.IntN(10), false)
		in := named(s, shapes[s.IntN(len(shapes))], g)
		if seed%2 == 0 {
			in = s.Vary([]*instance.Instance{s.Sets(g), s.Residues(g, 2+s.IntN(3))}[s.IntN(2)])
		}
		if seed%3 == 0 && !in.Shape.Pairwise() {
			penalise(s, in)
		}
		checkEveryQuery(t, s, s.Constrain(in), randomParams(s))
	}
}

// relaxed returns an instance in which only the conditions of a conflict must hold.
func relaxed(in *instance.Instance, c solve.Conflict) *instance.Instance {
	rest := *in
	rest.Penalties, rest.Constraints = make([]int64, in.Graph.Order()), nil
	for _, v := range c.Vertices {
		rest.Penalties[v] = in.Penalty(int(v))
	}
	if _, size := in.ExactSize(); size >= 0 {
		rest.Constraints = append(rest.Constraints, in.Constraints[size])
	}
	for _, i := range c.Constraints {
		rest.Constraints = append(rest.Constraints, in.Constraints[i])
	}
	return &rest
}

func TestAConflictCannotHoldAndHasNothingToSpare(t *testing.T) {
	t.Parallel()
	explained := 0
	for seed := range rounds(1500) {
		s := oracle.NewSource(seed)
		in, query := anyQuestion(s, 10)
		if n := in.Graph.Order(); seed%5 == 0 && n > 0 {
			vertex := func() int32 { return s.Int32N(int32(n)) }
			in.Constraints = instance.HitEach([][]int32{{vertex()}, {vertex(), vertex()}})
		} else if seed%5 == 1 && n > 0 {
			s.Constrain(in)
		}
		if seed%4 == 0 && !in.Graph.Directed() {
			in.Shape = instance.Connected
		}
		in = query.On(in)
		result := oracle.Must(solve.Solve(background, in, solve.Options{Explain: true, Certify: true}))
		solvable := func(c solve.Conflict) bool {
			return len(oracle.Solutions(relaxed(in, c))) > 0
		}
		c := result.Conflict
		wanted := result.Status == solve.Infeasible
		if wanted && !solvable(solve.Conflict{}) || c != nil && c.InForce { // no condition is to blame
			continue
		}
		if wanted != (c != nil) || wanted && solvable(*c) {
			t.Fatalf("seed %d: %s, with the conflict %v\n%s", seed, result.Status, c, oracle.Describe(in))
		}
		for i := 0; c != nil && i < len(c.Vertices); i++ {
			fewer := slices.Delete(slices.Clone(c.Vertices), i, i+1)
			if !solvable(solve.Conflict{Vertices: fewer, Constraints: c.Constraints}) {
				t.Fatalf("seed %d: the conflict %v can spare %d\n%s", seed, c, c.Vertices[i], oracle.Describe(in))
			}
			explained++
		}
	}
	if explained < rounds(300) {
		t.Errorf("only %d vertices were in conflicts", explained)
	}
}

// The counts are the diagonal of OEIS A291872.
func TestConnectedDominationOfGrids(t *testing.T) {
	t.Parallel()
	for side, want := range map[int]struct{ count, least int64 }{
		3: {129, 3}, 4: {5617, 7}, 5: {964755, 11}, 6: {617429805, 14},
	} {
		in := problem("connected-dominating-set", oracle.Grid(side, side))
		count, _, err := solve.Count(background, oracle.Query{}.On(in), solve.Options{})
		result := oracle.Must(solve.Solve(background, least.On(in), solve.Options{Params: settings("frontier=off")}))
		if err != nil || count.Int64() != want.count || result.Weight != want.least {
			t.Errorf("side %d: got %v and %d, %v", side, count, result.Weight, err)
		}
	}
}

func TestASparseGraphIsNeverComplemented(t *testing.T) {
	t.Parallel()
	const n = 30_000 // whose complement would take gigabytes
	s, ends := oracle.NewSource(1), []int32{}
	for v := range int32(n) {
		ends = append(ends, v, s.Int32N(n), v, s.Int32N(n))
		for u := int32(0); v < 7 && u < v; u++ {
			ends = append(ends, 1000*u, 1000*v)
		}
	}
	in, most := problem("clique", oracle.Must(graph.New(n, ends))), oracle.Query{Objective: instance.Max}
	options := solve.Options{MemoryLimit: 64 << 20}
	result := oracle.Must(solve.Solve(background, most.On(in), options))
	counts, _, err := solve.CountBySize(background, oracle.Query{}.On(in), options)
	edges := int64(in.Graph.Size())
	if result.Weight != 7 || err != nil || counts[2].Count.Int64() != edges || counts[6].Count.Int64() != 7 {
		t.Errorf("got %d, and the counts %v, %v", result.Weight, counts, err)
	}
}

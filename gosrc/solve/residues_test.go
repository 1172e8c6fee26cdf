package solve_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// only returns settings that switch off every engine for residue parts but some.
func only(settings map[string]string, engines ...string) map[string]string {
	all := map[string]string{}
	for _, name := range strings.Fields("direct nullspace hadamard enumeration trellis tables bounded-tables " +
		"information-sets codewords local anneal cdcl cut branch") {
		all[name] = fmt.Sprint(slices.Contains(engines, name))
	}
	maps.Copy(all, settings)
	return all
}

// leafy returns a solvable residue instance on a graph with many twins and leaves, and so with many solutions.
func leafy(s oracle.Source, n, m int) *instance.Instance {
	var ends []int32
	for v := int32(1); int(v) < n; v++ {
		for range 1 + s.IntN(2) {
			ends = append(ends, v, s.Int32N(min(v, int32(2+n/3))))
		}
	}
	in := s.Residues(oracle.Must(graph.New(n, ends)), m)
	if s.IntN(4) > 0 {
		in.Rho = in.Sigma
	}
	s.Plant(in)
	weigh(s, in)
	return in
}

// weigh leaves an instance without weights, or gives it small ones of either sign.
func weigh(s oracle.Source, in *instance.Instance) {
	if spread := []int64{0, 3, 20}[s.IntN(3)]; spread > 0 {
		in.Weights = make([]int64, in.Graph.Order())
		for v := range in.Weights {
			in.Weights[v] = s.Int64N(spread) - spread/3
		}
	}
}

// agree fails unless some settings prove the optimum that others do, and returns their statistics.
func agree(t *testing.T, seed int, in *instance.Instance, tried, trusted solve.Options) solve.Stats {
	t.Helper()
	want := oracle.Must(solve.Solve(background, least.On(in), trusted))
	got, err := solve.Solve(background, least.On(in), tried)
	if err != nil || got.Status != want.Status || got.Weight != want.Weight {
		t.Fatalf("seed %d, %v: got %s %d, %v; want %s %d\n%s", seed, tried.Params, got.Status, got.Weight, err,
			want.Status, want.Weight, oracle.Describe(in))
	}
	return got.Stats
}

var moduli = []int{2, 2, 2, 3, 3, 4, 5, 6}

func TestTheRulesForEquationsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	rules, applied := strings.Fields("pairs twins dominance free shorten"), map[string]int{}
	for seed := range rounds(600) {
		s := oracle.NewSource(seed)
		settings := map[string]string{"equations.from": "0", "parity-lp": "0", "cluster": "0"} // they precede presolve
		settings["equations."+rules[s.IntN(len(rules))]] = fmt.Sprint(seed%3 > 0)
		// Up to 12 vertices, the audit also compares presolve with brute force.
		in := leafy(s, 4+s.IntN([]int{9, 26}[seed%2]), moduli[s.IntN(len(moduli))])
		for rule, times := range agree(t, seed, in, solve.Options{Params: settings}, solve.Options{}).Rules {
			applied[rule] += times
		}
	}
	for _, rule := range rules {
		if applied["equations."+rule] == 0 {
			t.Errorf("the rule %s never applied", rule)
		}
	}
}

func TestCutsAndLocalSearchAgreeWithTheTrellisOnResidues(t *testing.T) {
	t.Parallel()
	for seed := range rounds(200) {
		s := oracle.NewSource(seed)
		settings := map[string]string{"equations.from": fmt.Sprint(seed % 2 * 64)}
		in := leafy(s, 8+s.IntN(45), moduli[s.IntN(len(moduli))])
		agree(t, seed, in, solve.Options{Params: only(settings, "cut", "codewords")}, solve.Options{})
	}
}

func TestInformationSetsAgreeWithTheTransform(t *testing.T) {
	t.Parallel()
	proofs := 0
	for seed := range rounds(200) {
		s := oracle.NewSource(seed)
		in := leafy(s, 10+s.IntN(25), 2)
		if seed%2 == 0 {
			shapes := [][2]int{{4, 4}, {9, 9}, {11, 11}, {9, 19}, {19, 19}, {11, 23}, {16, 16}, {14, 14}, {23, 23}}
			shape := shapes[s.IntN(len(shapes))]
			in = problem("lights-out", oracle.Grid(shape[0], shape[1]))
			s.Plant(in)
			weigh(s, in)
		}
		// Short lists make it dismiss patterns.
		settings := map[string]string{
			"information-sets.from":         "0",
			"information-sets.slack":        fmt.Sprint(s.IntN(5)),
			"information-sets.groups":       fmt.Sprint(seed%8 > 0),
			"information-sets.first-list":   "1",
			"information-sets.longest-list": []string{"40", "1e6"}[s.IntN(2)],
		}
		want := oracle.Must(solve.Solve(background, least.On(in), solve.Options{Params: only(nil, "hadamard")}))
		got, err := solve.Solve(background, least.On(in), solve.Options{Params: only(settings, "information-sets")})
		_, gaveUp := errors.AsType[*solve.LimitError](err)
		if !gaveUp && (err != nil || got.Status != want.Status || got.Weight != want.Weight) {
			t.Fatalf("seed %d: got %s %d, %v; want %d", seed, got.Status, got.Weight, err, want.Weight)
		}
		proofs += min(1, got.Stats.Engines["information-sets"])
	}
	if proofs < rounds(200)/2 {
		t.Errorf("the information sets proved only %d instances", proofs)
	}
}

// The 61×61 board has 2⁴⁰ solutions. The transform finds the same value among them, in minutes.
func TestGroupsOfLowRankAreFoundUnderAnyNumbering(t *testing.T) {
	t.Parallel()
	in := problem("lights-out", renumbered(oracle.NewSource(1), oracle.Grid(61, 61)))
	result, err := solve.Solve(background, least.On(in), solve.Options{Params: only(nil, "information-sets")})
	if err != nil || result.Status != solve.Optimal || result.Weight != 1629 {
		t.Errorf("got %s %d, %v", result.Status, result.Weight, err)
	}
}

// mixedChecks returns an instance mod 2 with k free variables, and k more that are each the sum of three near ones.
// Its checks are random sums of those equations, so that they show nothing of that structure.
func mixedChecks(s oracle.Source, k int) *instance.Instance {
	places, checks := s.Perm(2*k), k+20
	var ends []int32
	for check := range checks {
		odd := make([]bool, 2*k)
		for i := range k {
			if s.IntN(2) == 0 {
				for _, v := range []int{k + i, i, (i + 1) % k, (i + 3) % k} {
					odd[v] = !odd[v]
				}
			}
		}
		for v, place := range places {
			if odd[v] {
				ends = append(ends, int32(place), int32(2*k+check))
			}
		}
	}
	g := oracle.Must(graph.NewDirected(2*k+checks, ends))
	in := &instance.Instance{Graph: g, Sigma: oracle.Set("even"), Rho: oracle.Set("even")}
	s.Plant(in)
	in.Choices = append(make([]instance.Choices, 2*k), slices.Repeat([]instance.Choices{instance.Exclude}, checks)...)
	return in
}

func TestASparseCodeIsNarrowWhateverItsChecks(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("planning is slow under the race detector")
	}
	k := oracle.Seeds(36, 60)
	in, options := mixedChecks(oracle.NewSource(1), k), solve.Options{Params: only(nil, "trellis")}
	counts, stats, err := solve.CountBySize(background, oracle.Query{}.On(in), options)
	if err != nil || stats.Width > 20 {
		t.Fatalf("width %d, %v", stats.Width, err)
	}
	total := uint64(0)
	for _, c := range counts {
		total += c.Count.Uint64()
	}
	if total != 1<<k {
		t.Errorf("%d solutions", total)
	}
}

func TestTheTrellisOfASparseBasisAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range rounds(300) {
		s := oracle.NewSource(seed)
		eager := map[string]string{"trellis.set-up": "1", "equations.from": "1000"}
		in := leafy(s, 8+s.IntN(20), moduli[s.IntN(len(moduli))])
		trusted := solve.Options{Params: only(nil, "hadamard", "enumeration", "branch")}
		agree(t, seed, in, solve.Options{Params: only(eager, "trellis")}, trusted)
	}
}

func TestASizeWithHeavyWeightsThatOnlyTheFreeVerticesShareADivisorOf(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{
		Graph: oracle.Must(graph.New(2, nil)), Sigma: oracle.Set("0 mod 3"), Rho: oracle.Set("0 mod 3"),
		Weights: []int64{-38824, 35785}, Choices: []instance.Choices{instance.Exclude, instance.Free},
	}
	result, err := solve.Solve(background, oracle.Query{Objective: instance.Max, Size: new(0)}.On(in), solve.Options{})
	if err != nil || result.Status != solve.Optimal || result.Weight != 0 {
		t.Errorf("got %s %d, %v", result.Status, result.Weight, err)
	}
}

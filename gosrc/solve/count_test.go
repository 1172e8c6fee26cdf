package solve_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func sameCounts(counts []solve.SizeCount, bySize map[int]int64) bool {
	wrong := func(c solve.SizeCount) bool { return c.Count.Int64() != bySize[c.Size] }
	return len(counts) == len(bySize) && !slices.ContainsFunc(counts, wrong)
}

// checkCounts compares Count, CountBySize, List and Sample with the solutions that they should cover.
func checkCounts(t *testing.T, in *instance.Instance, query oracle.Query, options solve.Options,
	solutions []oracle.Solution) {
	t.Helper()
	fail := func(question string, got, want any, err error) {
		t.Helper()
		t.Fatalf("%s by %q, %+v: got %v, %v; want %v\n%s", question, options.Method, query, got, err, want,
			oracle.Describe(in))
	}
	// wrong reports whether an answer that rests on a count is wrong, or should have been refused.
	wrong := func(err error, right func() bool) bool {
		if in.Shape == instance.Paired || in.Shape == instance.Power {
			return !isRefusal(err, "cannot be counted")
		}
		return err != nil || !right()
	}
	count, _, err := solve.Count(background, query.On(in), options)
	if wrong(err, func() bool { return count.Int64() == int64(len(solutions)) }) {
		fail("count", count, len(solutions), err)
	}
	var sets []uint32
	bySize := map[int]int64{}
	for _, s := range solutions {
		sets = append(sets, s.Set)
		bySize[s.Size]++
	}
	counts, _, err := solve.CountBySize(background, query.On(in), options)
	if wrong(err, func() bool { return sameCounts(counts, bySize) }) {
		fail("count by size", counts, bySize, err)
	}
	var listed []uint32
	collect := func(vertices []int32) bool {
		listed = append(listed, asSet(vertices))
		return true
	}
	_, err = solve.List(background, query.On(in), options, collect)
	slices.Sort(listed)
	if err != nil || !slices.Equal(listed, sets) {
		fail("list", listed, sets, err)
	}
	listed = nil
	_, err = solve.Sample(background, query.On(in), 3, options, collect)
	isStray := func(set uint32) bool { return !slices.Contains(sets, set) }
	if wrong(err, func() bool { return len(listed) == 3*min(1, len(sets)) && !slices.ContainsFunc(listed, isStray) }) {
		fail("sample", listed, sets, err)
	}
}

// checkCountAndDraws compares a method's count with the tables', and checks that listing repeats nothing.
func checkCountAndDraws(t *testing.T, in *instance.Instance, query oracle.Query, options solve.Options) {
	t.Helper()
	want, _, _ := solve.Count(background, query.On(in), byTables)
	if got, _, err := solve.Count(background, query.On(in), options); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("got the count %v, %v; want %v\n%s", got, err, want, oracle.Describe(in))
	}
	distinct, listed := map[string]bool{}, 0
	_, listErr := solve.List(background, query.On(in), options, func(vertices []int32) bool {
		distinct[fmt.Sprint(vertices)] = true
		listed++
		return listed < 100
	})

	_, sampleErr := solve.Sample(background, query.On(in), 20, options, func([]int32) bool { return true })
	complete := listed >= 100 || int64(listed) == want.Int64()
	if listErr != nil || sampleErr != nil || len(distinct) != listed || !complete {
		t.Fatalf("listed %d distinct of %d, of %v: %v, %v", len(distinct), listed, want, listErr, sampleErr)
	}
}

func TestKnownCounts(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		problem   string
		side      int
		objective instance.Objective
		want      string
	}{
		{"independent-set", 10, instance.Any, "2030049051145980050"}, // OEIS A006506
		{"dominating-set", 4, instance.Any, "28661"},                 // OEIS A133515
		{"dominating-set", 10, instance.Min, "4"},                    // OEIS A347632
		{"lights-out", 79, instance.Any, "18446744073709551616"},     // the nullity is 64
	} {
		in := problem(test.problem, oracle.Grid(test.side, test.side))
		got, _, err := solve.Count(background, in.WithObjective(test.objective), solve.Options{})
		if err != nil || got.String() != test.want {
			t.Errorf("%+v: got %v, %v", test, got, err)
		}
	}
}

func TestIndependentSetsOfAPathAreFibonacci(t *testing.T) {
	t.Parallel()
	const n = 5000
	a, b := big.NewInt(1), big.NewInt(2)
	for range n {
		a, b = b, a.Add(a, b)
	}
	in := problem("independent-set", oracle.Grid(1, n))
	if got, _, err := solve.Count(background, oracle.Query{}.On(in), solve.Options{}); err != nil || got.Cmp(a) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

// chiSquare returns how many standard deviations the statistic lies from its mean.
func chiSquare(observed map[uint32]int, outcomes, draws int) float64 {
	expected := float64(draws) / float64(outcomes)
	statistic := float64(outcomes-len(observed)) * expected
	for _, count := range observed {
		statistic += math.Pow(float64(count)-expected, 2) / expected
	}
	return math.Abs(statistic-float64(outcomes-1)) / math.Sqrt(2*float64(outcomes-1))
}

func TestSamplesAreUniform(t *testing.T) {
	t.Parallel()
	const draws = 30_000
	for name, in := range map[string]*instance.Instance{
		"tables": problem("dominating-set", oracle.Grid(3, 3)), "linear": problem("lights-out", oracle.Grid(4, 4)),
	} {
		observed := map[uint32]int{}
		tally := func(vertices []int32) bool {
			observed[asSet(vertices)]++
			return true
		}
		oracle.Must(solve.Sample(background, oracle.Query{}.On(in), draws, solve.Options{Seed: 1}, tally))
		if deviations := chiSquare(observed, len(oracle.Solutions(in)), draws); deviations > 4 {
			t.Errorf("%s: %.1f standard deviations from uniform", name, deviations)
		}
	}
}

// With 5^100 solutions, ranks are long numbers; each small component must still be uniform.
func TestSamplesAreUniformWhenCountsAreLong(t *testing.T) {
	t.Parallel()
	const paths, draws = 100, 2000
	var ends []int32
	for v := int32(0); v < 3*paths; v += 3 {
		ends = append(ends, v, v+1, v+1, v+2)
	}
	in, observed := problem("independent-set", oracle.Must(graph.New(3*paths, ends))), map[uint32]int{}
	oracle.Must(solve.Sample(background, oracle.Query{}.On(in), draws, solve.Options{}, func(vertices []int32) bool {
		var sets [paths]uint32
		for _, v := range vertices {
			sets[v/3] |= 1 << (v % 3)
		}
		observed[sets[0]<<6|sets[paths/2]<<3|sets[paths-1]]++
		return true
	}))
	if deviations := chiSquare(observed, 125, draws); deviations > 4 {
		t.Errorf("%.1f standard deviations from uniform", deviations)
	}
}

func TestDrawsDependOnTheSeedAlone(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", oracle.Grid(9, 9))
	draw := func(k int, options solve.Options) (draws []string) {
		oracle.Must(solve.Sample(background, oracle.Query{}.On(in), k, options, func(vertices []int32) bool {
			draws = append(draws, fmt.Sprint(vertices))
			return true
		}))
		return draws
	}
	want := draw(100, solve.Options{Seed: 7, Threads: 1})
	if got := draw(30, solve.Options{Seed: 7, Threads: 3}); !slices.Equal(got, want[:30]) {
		t.Error("the draws depend on their number or on the threads")
	}
	if got := draw(100, solve.Options{Seed: 7, MemoryLimit: 3 << 20}); !slices.Equal(got, want) {
		t.Error("the draws depend on the memory limit")
	}
	if got := draw(1, solve.Options{Seed: 8}); got[0] == want[0] {
		t.Error("the draws do not depend on the seed")
	}
}

func TestPerfectCodesGetTheLinearStep(t *testing.T) {
	t.Parallel()
	const side = 60 // a torus has ten perfect codes when 5 divides its side
	var ends []int32
	for v := range int32(side * side) {
		ends = append(ends, v, v/side*side+(v+1)%side, v, (v+side)%(side*side))
	}
	in := problem("perfect-code", oracle.Must(graph.New(side*side, ends)))
	count, stats, err := solve.Count(background, oracle.Query{}.On(in), solve.Options{})
	if err != nil || count.Int64() != 10 || stats.Method != string(solve.Linear) {
		t.Errorf("got %v by %s, %v", count, stats.Method, err)
	}
}

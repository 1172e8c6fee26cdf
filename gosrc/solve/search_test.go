package solve_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func randomGraph(s oracle.Source, n, edges int) *graph.Graph {
	ends := make([]int32, 2*edges)
	for i := range ends {
		ends[i] = s.Int32N(int32(n))
	}
	return oracle.Must(graph.New(n, ends))
}

// Past the reach of brute force, tables are the oracle.
func TestSearchAgreesWithTablesOnAnyThreads(t *testing.T) {
	t.Parallel()
	for seed := range rounds(150) {
		s := oracle.NewSource(seed)
		n := 20 + s.IntN(25)
		in := s.Vary(s.Sets(randomGraph(s, n, n+s.IntN(n/2))))
		if seed%5 == 0 {
			s.Relate(in)
		}
		query := oracle.Query{Objective: []instance.Objective{instance.Min, instance.Max}[seed%2]}
		want := oracle.Must(solve.Solve(background, query.On(in), byTables))
		for _, method := range []solve.Method{solve.Search, solve.Auto} {
			one, err := solve.Solve(background, query.On(in), solve.Options{Method: method, Threads: 1})
			if err != nil || one.Status != want.Status || one.Weight != want.Weight {
				t.Fatalf("seed %d, %s: got %+v, %v; want %+v\n%s", seed, method, one, err, want, oracle.Describe(in))
			}
			if three, _ := solve.Solve(background, query.On(in), solve.Options{Method: method, Threads: 3}); !slices.Equal(one.Selected, three.Selected) {
				t.Fatalf("seed %d, %s: the solution depends on the threads", seed, method)
			}
		}
	}
}

// At these limits the speculative tables and the other engines do not all fit.
func TestTightMemoryGivesOneAnswerOnAnyThreads(t *testing.T) {
	t.Parallel()
	for seed := range max(2, rounds(12)) {
		s := oracle.NewSource(seed)
		in := problem([]string{"dominating-set", "total-dominating-set", "independent-dominating-set"}[seed%3], randomGraph(s, 90, 300))
		options := solve.Options{MemoryLimit: 300<<10 + s.Int64N(2<<20), Threads: 1}
		one, err := solve.Solve(background, least.On(in), options)
		for _, options.Threads = range []int{2, 4} {
			many, manyErr := solve.Solve(background, least.On(in), options)
			if (err == nil) != (manyErr == nil) || !slices.Equal(one.Selected, many.Selected) || !slices.Equal(one.Stats.ProvedBy, many.Stats.ProvedBy) {
				t.Fatalf("seed %d: %+v, %v on one thread, and %+v, %v on %d", seed, one, err, many, manyErr, options.Threads)
			}
		}
		if err != nil {
			t.Errorf("seed %d: branching fits in %d bytes, but got %v", seed, options.MemoryLimit, err)
		}
	}
}

func queens(side int32) *graph.Graph {
	var ends []int32
	for u := range side * side {
		for v := range u {
			if rows, columns := u/side-v/side, u%side-v%side; rows == 0 || columns == 0 || rows == max(columns, -columns) {
				ends = append(ends, u, v)
			}
		}
	}
	return oracle.Must(graph.New(int(side*side), ends))
}

func TestDenseGraphsAreNotRefused(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"dominating-set": 5, "independent-dominating-set": 5} { // OEIS A075458, A075324
		if result, err := solve.Solve(background, least.On(problem(name, queens(8))), solve.Options{}); result.Status != solve.Optimal || len(result.Selected) != want {
			t.Errorf("%s: got %+v, %v", name, result, err)
		}
	}
	count, _, err := solve.Count(background, oracle.Query{Size: new(7)}.On(problem("independent-set", queens(7))), solve.Options{})
	if err != nil || count.Int64() != 40 {
		t.Errorf("seven queens: got %v, %v", count, err)
	}
}

func TestASizeIsMetOrRefutedOnAWideGraph(t *testing.T) {
	t.Parallel()
	g := randomGraph(oracle.NewSource(2), 80, 260)
	for name, objective := range map[string]instance.Objective{"dominating-set": instance.Min, "independent-set": instance.Max} {
		best := len(oracle.Must(solve.Solve(background, oracle.Query{Objective: objective}.On(problem(name, g)), solve.Options{})).Selected)
		for _, size := range []int{best - 7, best - 1, best, best + 1, best + 7} {
			got := oracle.Must(solve.Solve(background, oracle.Query{Size: &size}.On(problem(name, g)), solve.Options{}))
			if exists := size == best || size > best == (objective == instance.Min); exists != (got.Status == solve.Optimal) {
				t.Errorf("%s of size %d: %s, and the best size is %d", name, size, got.Status, best)
			}
		}
	}
}

func TestAStoppedSearchGivesASolutionAndAnHonestBound(t *testing.T) {
	t.Parallel()
	g := randomGraph(oracle.NewSource(1), 3000, 12000)
	cancelled, cancel := context.WithCancel(background)
	cancel()
	for _, ctx := range []context.Context{background, cancelled} {
		for name, objective := range map[string]instance.Objective{"dominating-set": instance.Min, "independent-set": instance.Max} {
			result, err := solve.Solve(ctx, oracle.Query{Objective: objective}.On(problem(name, g)),
				solve.Options{TimeLimit: 300 * time.Millisecond, Params: patient})

			if err != nil || result.Status != solve.Feasible || result.Bound < result.Weight != (objective == instance.Min) {
				t.Errorf("%s: got %s with weight %d and bound %d, %v", name, result.Status, result.Weight, result.Bound, err)
			}
		}
	}
}

func TestTablesALittleTooLargeAreSplit(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	in := problem("lights-out", randomGraph(s, 40, 230))
	s.Plant(in)
	want, count := oracle.Must(solve.Solve(background, least.On(in), solve.Options{})), 0
	splits := 0
	options := solve.Options{Method: solve.Treewidth, MemoryLimit: 1 << 20, Log: func(line string) { splits += strings.Count(line, "are fixed") }}
	if got, err := solve.Solve(background, least.On(in), options); err != nil || got.Weight != want.Weight || splits == 0 {
		t.Errorf("got %d presses, %v, after %d splits; want %d", got.Weight, err, splits, want.Weight)
	}
	options.MemoryLimit, splits = 4<<20, 0
	_, err := solve.List(background, oracle.Query{}.On(in), options, func([]int32) bool { count++; return true })
	if err != nil || count != 1<<want.Stats.Nullity || splits == 0 {
		t.Errorf("listed %d solutions, %v, after %d splits; the nullity is %d", count, err, splits, want.Stats.Nullity)
	}
}

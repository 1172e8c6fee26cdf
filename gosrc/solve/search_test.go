package solve_test

import (
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

var searchProblems = map[string]instance.Objective{"dominating-set": instance.Min, "independent-set": instance.Max}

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
			three, _ := solve.Solve(background, query.On(in), solve.Options{Method: method, Threads: 3})
			if !slices.Equal(one.Selected, three.Selected) {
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
		in := problem(clauseProblems[seed%3], randomGraph(s, 90, 300))
		options := solve.Options{MemoryLimit: 300<<10 + s.Int64N(2<<20), Threads: 1}
		one, err := solve.Solve(background, least.On(in), options)
		for _, options.Threads = range []int{2, 4} {
			many, manyErr := solve.Solve(background, least.On(in), options)
			same := slices.Equal(one.Selected, many.Selected) && slices.Equal(one.Stats.ProvedBy, many.Stats.ProvedBy)
			if (err == nil) != (manyErr == nil) || !same {
				t.Fatalf("seed %d: %+v, %v on one thread, and %+v, %v on %d", seed, one, err, many, manyErr,
					options.Threads)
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
			rows, columns := u/side-v/side, u%side-v%side
			if rows == 0 || columns == 0 || rows == max(columns, -columns) {
				ends = append(ends, u, v)
			}
		}
	}
	return oracle.Must(graph.New(int(side*side), ends))
}

func TestDenseGraphsAreNotRefused(t *testing.T) {
	t.Parallel()
	// OEIS A075458 and A075324.
	for name, want := range map[string]int{"dominating-set": 5, "independent-dominating-set": 5} {
		result, err := solve.Solve(background, least.On(problem(name, queens(8))), solve.Options{})
		if result.Status != solve.Optimal || len(result.Selected) != want {
			t.Errorf("%s: got %+v, %v", name, result, err)
		}
	}
	seven := oracle.Query{Size: new(7)}.On(problem("independent-set", queens(7)))
	count, _, err := solve.Count(background, seven, solve.Options{})
	if err != nil || count.Int64() != 40 {
		t.Errorf("seven queens: got %v, %v", count, err)
	}
}

func TestASizeIsMetOrRefutedOnAWideGraph(t *testing.T) {
	t.Parallel()
	g := randomGraph(oracle.NewSource(2), 80, 260)
	for name, objective := range searchProblems {
		in := problem(name, g)
		best := len(oracle.Must(solve.Solve(background, in.WithObjective(objective), solve.Options{})).Selected)
		for _, size := range []int{best - 7, best - 1, best, best + 1, best + 7} {
			got := oracle.Must(solve.Solve(background, oracle.Query{Size: &size}.On(in), solve.Options{}))
			exists := size == best || size > best == (objective == instance.Min)
			if exists != (got.Status == solve.Optimal) {
				t.Errorf("%s of size %d: %s, and the best size is %d", name, size, got.Status, best)
			}
		}
	}
}

func TestAStoppedSearchGivesASolutionAndAnHonestBound(t *testing.T) {
	t.Parallel()
	g := randomGraph(oracle.NewSource(1), 3000, 12000)
	for when, stop := range stops {
		for name, objective := range searchProblems {
			ctx, options := stop.prepare(t)
			result, err := solve.Solve(ctx, problem(name, g).WithObjective(objective), options)
			honest := result.Bound < result.Weight == (objective == instance.Min)
			if err != nil || result.Status != solve.Feasible || !honest {
				t.Errorf("%s, %s: got %s with weight %d and bound %d, %v",
					name, when, result.Status, result.Weight, result.Bound, err)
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
	options := solve.Options{Method: solve.Treewidth, MemoryLimit: 1 << 20}
	options.Log = func(line string) { splits += strings.Count(line, "are fixed") }
	got, err := solve.Solve(background, least.On(in), options)
	if err != nil || got.Weight != want.Weight || splits == 0 {
		t.Errorf("got %d presses, %v, after %d splits; want %d", got.Weight, err, splits, want.Weight)
	}
	options.MemoryLimit, splits = 4<<20, 0
	_, err = solve.List(background, oracle.Query{}.On(in), options, func([]int32) bool {
		count++
		return true
	})
	if err != nil || count != 1<<want.Stats.Nullity || splits == 0 {
		t.Errorf("listed %d solutions, %v, after %d splits; the nullity is %d", count, err, splits, want.Stats.Nullity)
	}
}

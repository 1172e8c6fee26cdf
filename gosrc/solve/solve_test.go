package solve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

var (
	background = context.Background()
	least      = oracle.Query{Objective: instance.Min}
	byTables   = solve.Options{Method: solve.Treewidth}
)

func problem(name string, g *graph.Graph) *instance.Instance {
	return oracle.Must(instance.New(g, name))
}

// settings parses words such as "cut=off" into parameters.
func settings(words string) map[string]string {
	values := map[string]string{}
	for word := range strings.FieldsSeq(words) {
		name, value, _ := strings.Cut(word, "=")
		values[name] = value
	}
	return values
}

// rounds returns how many of a property test's n seeds are tried.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return oracle.Seeds(n/5, n)
}

// slowRounds is rounds for a test whose seeds each take many solves.
func slowRounds(n int) int {
	if testing.Short() {
		return max(1, n/75)
	}
	return oracle.Seeds(max(1, n/20), n)
}

// randomObjective returns a query with one of some objectives.
func randomObjective(s oracle.Source, among ...instance.Objective) oracle.Query {
	return oracle.Query{Objective: among[s.IntN(len(among))]}
}

// isBest reports whether a result has proved the weight of some best solutions, or that there is none.
func isBest(result solve.Result, best []oracle.Solution) bool {
	if len(best) == 0 {
		return result.Status == solve.Infeasible
	}
	return result.Status == solve.Optimal && result.Weight == result.Bound && result.Weight == best[0].Weight
}

func randomQuery(s oracle.Source, n int) oracle.Query {
	query := randomObjective(s, instance.Min, instance.Max, instance.Any)
	if s.IntN(3) == 0 {
		query.Size = new(s.IntN(n + 2))
	}
	return query
}

// randomParams turns a third of the switches off, but keeps an engine for each query.
func randomParams(s oracle.Source) map[string]string {
	settings := map[string]string{}
	for _, p := range solve.Parameters() {
		if p.Switch && s.IntN(3) == 0 && !slices.Contains([]string{"branch", "count", "frontier"}, p.Name) {
			settings[p.Name] = "off"
		}
	}
	return settings
}

func asSet(vertices []int32) (set uint32) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

// checkAnswers compares the answer to every question with brute force.
func checkAnswers(t *testing.T, s oracle.Source, in *instance.Instance, options solve.Options) {
	t.Helper()
	solutions, query := oracle.Solutions(in), randomQuery(s, in.Graph.Order())
	best := oracle.Best(solutions, query.Objective, query.Size)
	result, err := solve.Solve(background, query.On(in), options)
	found := oracle.Solution{Set: asSet(result.Selected), Size: len(result.Selected), Weight: result.Weight}
	right := result.Status == solve.Infeasible
	if len(best) > 0 {
		right = result.Status == solve.Optimal && slices.Contains(best, found) && result.Bound == found.Weight
	}
	if err != nil || !right {
		t.Fatalf("%s, %+v: got %+v, %v; want one of %v\n%s",
			options.Method, query, result, err, best, oracle.Describe(in))
	}
	sizes, _, err := solve.Sizes(background, in, options)
	if want := oracle.Sizes(solutions); err != nil || !slices.Equal(sizes, want) {
		t.Fatalf("%s: got sizes %v, %v; want %v\n%s", options.Method, sizes, err, want, oracle.Describe(in))
	}
	checkCounts(t, in, query, options, best)
}

func TestResiduesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(1000) {
		s := oracle.NewSource(seed)
		m := []int{2, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 30, 255}[s.IntN(16)]
		in := s.Residues(s.Graph(s.IntN(13), s.IntN(6) == 0), m)
		if seed%4 == 0 {
			s.Own(in)
		}
		s.Vary(in)
		options := byTables
		if seed%3 == 0 {
			options.Decomposition = oracle.Must(solve.Decompose(background, in.Graph, solve.Options{}))
		}
		checkAnswers(t, s, in, solve.Options{Params: randomParams(s)})
		for _, options.Method = range []solve.Method{solve.Treewidth, solve.Auto, solve.Linear, solve.Search} {
			if options.Method == solve.Linear {
				options.Decomposition = nil
			}
			checkAnswers(t, s, in, options)
		}
	}
}

func TestAnySetsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(700) {
		s := oracle.NewSource(seed)
		in := s.Sets(s.Graph(s.IntN(14), s.IntN(4) == 0))
		if seed%3 == 0 {
			s.Own(in)
		}
		s.Vary(in)
		checkAnswers(t, s, in, solve.Options{Params: randomParams(s)})
		checkAnswers(t, s, in, byTables)
		checkAnswers(t, s, in, solve.Options{})
		checkAnswers(t, s, in, solve.Options{Method: solve.Search})
		if _, related := in.Hull(); related {
			checkAnswers(t, s, in, solve.Options{Method: solve.Linear})
		}
	}
}

func TestRelationsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range slowRounds(900) {
		s := oracle.NewSource(seed)
		g := s.Graph(s.IntN(12), s.IntN(6) == 0)
		in, options := s.Residues(g, 2+s.IntN(3)), solve.Options{Method: solve.Linear}
		if seed%2 == 0 {
			in, options.Method = s.Sets(g), solve.Auto
		}
		s.Relate(s.Vary(in))
		checkAnswers(t, s, in, options)
		checkAnswers(t, s, in, solve.Options{Method: solve.Search})
		options.Method = solve.Treewidth
		if seed%3 == 0 {
			options.Decomposition = oracle.Must(solve.Decompose(background, g, solve.Options{}))
		}
		checkAnswers(t, s, in, options)
	}
}

func TestExactlyOneOfManyNeedsNoWideBag(t *testing.T) {
	t.Parallel()
	const n = 300
	in := &instance.Instance{Graph: oracle.Grid(1, n), Sigma: oracle.Set("all"), Rho: oracle.Set("all")}
	var one instance.Relation
	for v := range n {
		row := make([]bool, n)
		row[v] = true
		one.Scope, one.Accepted = append(one.Scope, int32(v)), append(one.Accepted, row)
	}
	in.Relations = []instance.Relation{one}
	count, _, err := solve.Count(background, oracle.Query{}.On(in), solve.Options{})
	if err != nil || count.Int64() != n {
		t.Errorf("got %v, %v", count, err)
	}
}

func TestALongPathNeedsNoDeepStack(t *testing.T) {
	t.Parallel()
	n := slowRounds(1_000_000) / 3 * 3
	result, err := solve.Solve(background, least.On(problem("lights-out", oracle.Grid(1, n))), byTables)
	if err != nil || len(result.Selected) != n/3 {
		t.Errorf("got %d presses and %v, want %d", len(result.Selected), err, n/3)
	}
}

func TestTooWideIsALimitError(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("the search for a narrower decomposition runs to its end")
	}
	for _, side := range []int{30, 40, 80}[:oracle.Seeds(1, 3)] {
		options := solve.Options{Method: solve.Treewidth, MemoryLimit: 32 << 20}
		_, err := solve.Solve(background, least.On(problem("lights-out", oracle.Grid(side, side))), options)
		limit, ok := errors.AsType[*solve.LimitError](err)
		namesWidth := ok && limit.Width == side && strings.Contains(err.Error(), fmt.Sprint("width ", side))
		if !namesWidth || limit.Need < 32<<20 {
			t.Errorf("side %d: got %v", side, err)
		}
	}
}

func TestAStoppedRunIsUnknown(t *testing.T) {
	t.Parallel()
	in := problem("lights-out", oracle.Grid(200, 22))
	for name, stop := range stops {
		ctx, options := stop.prepare(t)
		options.Method = solve.Treewidth
		result, err := solve.Solve(ctx, least.On(in), options)
		if err != nil || result.Status != solve.Unknown || !errors.Is(result.Stopped, stop.reason) {
			t.Errorf("%s: got %+v, %v", name, result, err)
		}
		ctx, options = stop.prepare(t)
		options.Method = solve.Treewidth
		if _, _, err := solve.Sizes(ctx, in, options); !errors.Is(err, stop.reason) {
			t.Errorf("%s: sizes gave %v", name, err)
		}
	}
}

func TestBadRequestsAreInputErrors(t *testing.T) {
	t.Parallel()
	in := problem("lights-out", oracle.Grid(2, 2))
	for cause, request := range map[string]struct {
		query   oracle.Query
		options solve.Options
	}{
		"unknown objective": {query: oracle.Query{Objective: "best"}},
		"unknown method":    {options: solve.Options{Method: "magic"}},
		"threads":           {options: solve.Options{Threads: -1}},
		"decomposition":     {options: solve.Options{Decomposition: &decomp.Tree{Bags: [][]int32{{0, 1}}}}},
	} {
		_, err := solve.Solve(background, request.query.On(in), request.options)
		if _, ok := errors.AsType[*solve.InputError](err); !ok || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}

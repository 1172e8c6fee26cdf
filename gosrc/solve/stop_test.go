package solve_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// patient makes a stopped run wait for its work, however slow the machine is.
var patient = map[string]string{"schedule.grace": "600"}

// stops are the ways to stop a run at a point that does not depend on the machine's speed.
var stops = map[string]struct {
	reason  error
	prepare func(*testing.T) (context.Context, solve.Options)
}{
	"cancelled at once": {context.Canceled, func(t *testing.T) (context.Context, solve.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		return ctx, solve.Options{Params: patient}
	}},
	"cancelled after presolve": {context.Canceled, func(t *testing.T) (context.Context, solve.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		return ctx, solve.Options{Params: patient, Log: func(string) { cancel() }}
	}},
	"out of time": {context.DeadlineExceeded, func(t *testing.T) (context.Context, solve.Options) {
		return t.Context(), solve.Options{Params: patient, TimeLimit: time.Nanosecond}
	}},
}

// hubs returns a network that has grown by preferential attachment.
func hubs(n int) *graph.Graph {
	s, ends := oracle.NewSource(1), []int32{0, 1}
	for v := int32(2); v < int32(n); v++ {
		before := len(ends)
		for range 3 {
			ends = append(ends, v, ends[s.IntN(before)])
		}
	}
	return oracle.Must(graph.New(n, ends))
}

func star(leaves int) *graph.Graph {
	var ends []int32
	for leaf := range int32(leaves) {
		ends = append(ends, 0, 1+leaf)
	}
	return oracle.Must(graph.New(leaves+1, ends))
}

func TestARunThatIsStoppedAtOnceHasAFairSolution(t *testing.T) {
	t.Parallel()
	const n = 2000
	g := hubs(n)
	cancelled, cancel := context.WithCancel(background)
	cancel()
	for name, share := range map[string][2]float64{
		"dominating-set": {0.1, 0.16}, "total-dominating-set": {0.1, 0.17}, "connected-dominating-set": {0.1, 0.17},
		"independent-dominating-set": {0.1, 0.33}, "vertex-cover": {0.4, 0.55},
		"independent-set": {0.45, 0.6}, "induced-matching": {0.3, 0.5}, "2-packing": {0.085, 0.16},
	} {
		for _, from := range []string{"0", "1e12"} { // before presolve, or after the stop
			for _, penalty := range []int64{instance.NoPenalty, 1000} {
				in, query := problem(name, g), oracle.Query{Objective: oracle.Must(instance.LookUp(name)).Objective}
				if penalty > 0 && name != "vertex-cover" {
					in.Penalties = slices.Repeat([]int64{penalty}, n)
				}
				settings := map[string]string{"schedule.first-solution": from, "schedule.grace": "600"}
				options := solve.Options{Params: settings}
				got, err := solve.Solve(cancelled, query.On(in), options)
				if weight := float64(got.Weight); err != nil || got.Status != solve.Feasible ||
					weight < share[0]*n || weight > share[1]*n {
					t.Errorf("%s, from %s, penalty %d: got %s with weight %d, %v", name, from, penalty, got.Status,
						got.Weight, err)
				}
			}
		}
	}
}

func TestTheFirstSolutionChangesNoFinishedAnswer(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"dominating-set", "2-packing", "induced-matching", "connected-dominating-set"} {
		in, query := problem(name, hubs(40)), oracle.Query{Objective: oracle.Must(instance.LookUp(name)).Objective}
		want := oracle.Must(solve.Solve(background, query.On(in), solve.Options{Threads: 1, Heuristic: true}))
		early := solve.Options{Threads: 3, Heuristic: true, Params: map[string]string{"schedule.first-solution": "0"}}
		got := oracle.Must(solve.Solve(t.Context(), query.On(in), early))
		if !slices.Equal(got.Selected, want.Selected) {
			t.Errorf("%s: got %v, want %v", name, got.Selected, want.Selected)
		}
	}
}

func TestRolesByTablesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	options := solve.Options{Params: map[string]string{"roles.tables-from": "0", "roles.exchange": "off",
		"roles.steps": "0", "roles.tables-each": "1e9"}}
	for seed := range rounds(900) {
		s := oracle.NewSource(seed)
		g := s.Graph(s.IntN(13), false)
		in := [...]*instance.Instance{
			s.Vary(s.Sets(g)),
			s.Vary(s.Residues(g, 2+s.IntN(2))),
			named(s, "connected-dominating-set", g),
		}[seed%3]
		if seed%5 == 0 {
			penalise(s, in)
		}
		checkRoles(t, in, randomQuery(s, g.Order()), options)
	}
}

// Each solve that roles makes on its largest part is logged.
func TestRolesOfLongNarrowGraphsTakeFewSolves(t *testing.T) {
	t.Parallel()
	n := int32(oracle.Seeds(601, 3001))
	var ring []int32
	for v := range n {
		ring = append(ring, v, (v+1)%n)
	}
	for _, g := range []*graph.Graph{oracle.Grid(1, int(n)), oracle.Must(graph.New(int(n), ring))} {
		for _, name := range []string{"dominating-set", "perfect-dominating-set", "connected-dominating-set"} {
			solves := 0
			options := solve.Options{Log: func(line string) { solves += strings.Count(line, "unsettled") }}
			got, err := solve.Roles(background, least.On(problem(name, g)), options)
			if err != nil || slices.Contains(got.Roles, solve.Undecided) || solves > 9 {
				t.Errorf("%s on %d edges: %d solves, %v", name, g.Size(), solves, err)
			}
		}
	}
}

func TestTablesTakeAHubWithAPenalty(t *testing.T) {
	t.Parallel()
	for _, leaves := range []int{9, 255, 256, 3000} {
		for name, want := range map[string]int64{"independent-dominating-set": 1, "perfect-code": 1,
			"induced-matching": 2, "2-packing": int64(leaves) - 2} {
			in := problem(name, star(leaves))
			in.Penalties = slices.Repeat([]int64{instance.NoPenalty}, leaves+1)
			in.Penalties[0] = 2
			if name == "induced-matching" { // the hub pays, and takes all its leaves
				want = int64(leaves) - 1
			}
			query := oracle.Query{Objective: oracle.Must(instance.LookUp(name)).Objective}
			got, err := solve.Solve(background, query.On(in), byTables)
			count, _, countErr := solve.Count(background, query.On(in), byTables)
			if err != nil || countErr != nil || got.Weight != want || count.Int64() != 1 {
				t.Errorf("%s, %d leaves: got %d and %v optima, want %d; %v, %v", name, leaves, got.Weight, count,
					want, err, countErr)
			}
		}
	}
}

func TestPenaltiesOfHubsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("too slow for the race detector")
	}
	for seed := range rounds(8) {
		s := oracle.NewSource(seed)
		in := s.Vary(s.Sets(randomGraph(s, 12, 120)))
		penalise(s, in)
		checkAnswers(t, s, in, byTables)
		checkAnswers(t, s, in, solve.Options{})
	}
}

func TestTheMemoryThatARefusalNamesWillDo(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		in      *instance.Instance
		options solve.Options
	}{
		"tables": {problem("dominating-set", oracle.Grid(11, 11)), solve.Options{Method: solve.Treewidth,
			MemoryLimit: 200 << 10}},
		"input": {problem("dominating-set", oracle.Grid(2, 4000)), solve.Options{MemoryLimit: 1 << 20}},
	} {
		_, _, err := solve.Count(background, oracle.Query{}.On(c.in), c.options)
		limit, refused := errors.AsType[*solve.LimitError](err)
		if !refused || limit.Need < 2*float64(limit.Limit) || limit.Guessed {
			t.Fatalf("%s: got %v", name, err)
		}
		c.options.MemoryLimit = int64(limit.Need)
		if _, _, err := solve.Count(background, oracle.Query{}.On(c.in), c.options); err != nil {
			t.Errorf("%s: after %v: %v", name, limit, err)
		}
	}
}

func TestAGivenDecompositionIsUsedOrRefused(t *testing.T) {
	t.Parallel()
	const n = 22
	oneBag := &decomp.Tree{Bags: [][]int32{make([]int32, n)}}
	for v := range int32(n) {
		oneBag.Bags[0][v] = v
	}
	given := solve.Options{Decomposition: oneBag}
	for _, name := range []string{"dominating-set", "lights-out", "vertex-cover", "connected-dominating-set"} {
		in := problem(name, oracle.Grid(1, n))
		solved := oracle.Must(solve.Solve(background, least.On(in), given))
		_, counted, countErr := solve.Count(background, least.On(in), given)
		listed, listErr := solve.List(background, least.On(in), given, func([]int32) bool { return true })
		byTables := slices.Equal(solved.Stats.ProvedBy, []string{"tables"}) ||
			slices.Equal(solved.Stats.ProvedBy, []string{"frontier"})
		given := solved.Stats.Width == n-1 && counted.Width == n-1 && listed.Width == n-1
		if !byTables || !given || countErr != nil || listErr != nil {
			t.Errorf("%s: got %+v, %+v and %+v", name, solved.Stats, counted, listed)
		}
	}
	for cause, change := range map[string]func(*instance.Instance, *solve.Options){
		"method search": func(_ *instance.Instance, o *solve.Options) { o.Method = solve.Search },
		"method linear": func(_ *instance.Instance, o *solve.Options) { o.Method = solve.Linear },
		"distance 2":    func(in *instance.Instance, _ *solve.Options) { in.Distance = 2 },
		"clique":        func(in *instance.Instance, _ *solve.Options) { *in = *problem("clique", in.Graph) },
		"sets to hit": func(in *instance.Instance, _ *solve.Options) {
			in.Constraints = instance.HitEach([][]int32{{0, 5}})
		},
	} {
		in, options := problem("lights-out", oracle.Grid(1, n)), given
		change(in, &options)
		_, err := solve.Solve(background, least.On(in), options)
		if _, refused := errors.AsType[*solve.InputError](err); !refused || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}

func TestAGivenDecompositionKeepsASizeWithPenaltiesNarrow(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", oracle.Grid(2, 100))
	in.Penalties = slices.Repeat([]int64{1}, 200)
	options := solve.Options{Decomposition: oracle.Must(solve.Decompose(background, in.Graph, solve.Options{}))}
	got, err := solve.Solve(background, oracle.Query{Objective: instance.Min, Size: new(10)}.On(in), options)
	if err != nil || got.Weight != 10+160 {
		t.Errorf("got %d, %v", got.Weight, err)
	}
}

func TestAProofThatIsStoppedAtOnceIsWhole(t *testing.T) {
	t.Parallel()
	cancelled, cancel := context.WithCancel(background)
	cancel()
	in, prefix := problem("independent-dominating-set", hubs(60)), filepath.Join(t.TempDir(), "case")
	in.Penalties = slices.Repeat([]int64{2}, 60)
	options := solve.Options{Proof: &solve.Proof{Prefix: prefix}, Params: patient}
	got, err := solve.Solve(cancelled, least.On(in), options)
	if err != nil || got.Status != solve.Feasible {
		t.Fatalf("got %s, %v", got.Status, err)
	}
	verified(t, prefix, got, fmt.Sprint("a run with the weight ", got.Weight))
}

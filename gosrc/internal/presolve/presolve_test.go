package presolve_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/branch"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/presolve"
)

func problem(g *graph.Graph, sigma, rho string) *instance.Instance {
	return &instance.Instance{Graph: g, Sigma: oracle.Set(sigma), Rho: oracle.Set(rho)}
}

func independent(g *graph.Graph) *instance.Instance {
	in := problem(g, "0", "all")
	in.Weights = slices.Repeat([]int64{-1}, g.Order())
	return in
}

func reduce(m *model.Model, tuned *params.Values, memory *budget.Budget) *presolve.Reduction {
	setting := &engine.Setting{Params: tuned, Logf: func(string, ...any) {}}
	return presolve.Run(engine.NewTask(setting, m, engine.Query{}, engine.Blank, memory), true)
}

// check compares a reduction, with a quarter of the rules off or with none, with a search that does
// not presolve. It lifts best solutions of the parts, and then whichever are found first.
func check(t *testing.T, seed int, m *model.Model, rules map[string]int) {
	t.Helper()
	s, settings := oracle.NewSource(seed), map[string]string{}
	for _, entry := range params.Table() {
		if entry.Switch && seed%5 == 0 && s.IntN(4) == 0 {
			settings[entry.Name] = "off"
		}
	}
	search := func(m *model.Model) *engine.Task {
		return oracle.Run(t, branch.Engine, engine.Setting{}, m, engine.Query{}, engine.Unlimited)
	}
	r := reduce(m, oracle.Must(params.Parse(settings, params.Table())), oracle.Plenty())
	want := search(m)
	r.Tally(rules)
	unsolvable := func(part model.Part) bool { return search(part.Model).Best == nil }
	feasible := !r.Infeasible && !slices.ContainsFunc(r.Parts, unsolvable)
	if feasible != (want.Best != nil) {
		t.Fatalf("seed %d: feasible is %v", seed, feasible)
	}
	for round := 0; feasible && round < 2; round++ {
		promised := r.Offset
		lifted := r.Lift(func(i int) []bool {
			part := r.Parts[i]
			costs := slices.Clone(part.Costs)
			if round > 0 {
				s.Shuffle(len(costs), func(i, j int) { costs[i], costs[j] = -costs[j], -costs[i] })
			}
			repriced := &model.Model{Costs: costs, Rows: part.Rows, Relations: part.Relations, Sized: part.Sized}
			selected := search(repriced).Best
			promised += part.Cost(selected)
			return selected
		})
		if !m.Holds(lifted) || m.Cost(lifted) > promised || round == 0 && promised != want.Cost {
			t.Fatalf("seed %d: lifted %d, promised %d, optimum %d", seed, m.Cost(lifted), promised, want.Cost)
		}
	}
}

func TestAnyModelKeepsItsOptimum(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 4000) {
		check(t, seed, oracle.NewSource(seed).Model(11), map[string]int{})
	}
}

// sparse returns a graph whose degrees are close to each other, so that rules apply late or never.
func sparse(s oracle.Source, n, degree int, directed bool) *graph.Graph {
	var ends []int32
	for range degree {
		for _, v := range s.Perm(n)[:n&^1] {
			ends = append(ends, int32(v))
		}
	}
	if directed {
		return oracle.Must(graph.NewDirected(n, ends))
	}
	return oracle.Must(graph.New(n, ends))
}

func edges(g *graph.Graph) (ends []int32) {
	for v := range int32(g.Order()) {
		for _, u := range g.Neighbours(int(v)) {
			if v < u {
				ends = append(ends, v, u)
			}
		}
	}
	return ends
}

// withTriangles returns a graph whose dominating sets correspond to the vertex covers of g.
func withTriangles(g *graph.Graph) *graph.Graph {
	ends, next := edges(g), int32(g.Order())
	for edge := range slices.Chunk(edges(g), 2) {
		ends = append(ends, edge[0], next, edge[1], next)
		next++
	}
	return oracle.Must(graph.New(int(next), ends))
}

// withHub joins a further vertex to nearly all others.
func withHub(s oracle.Source, g *graph.Graph) *graph.Graph {
	ends, hub := edges(g), int32(g.Order())
	for v := range hub {
		if s.IntN(16) > 0 {
			ends = append(ends, v, hub)
		}
	}
	return oracle.Must(graph.New(int(hub)+1, ends))
}

func TestEachRuleKeepsTheOptimum(t *testing.T) {
	t.Parallel()
	rules := map[string]int{}
	for seed := range oracle.Seeds(600, 6000) {
		s := oracle.NewSource(seed)
		sets := [][2]string{
			{"all", "1.."}, {"all", "1.."}, {"1..", "1.."}, {"all", "2.."}, {"1..", "2.."}, {"1..", "3.."},
		}[s.IntN(6)]
		in := problem(sparse(s, 3+s.IntN(20), 2+s.IntN(4), s.IntN(3) == 0), sets[0], sets[1])
		sign := int64(1)
		switch seed % 12 {
		case 0, 1, 2, 3:
			in = problem(sparse(s, 4+s.IntN(24), 2+s.IntN(8), false), "0", "all")
			sign = -1
		case 4:
			in = problem(withTriangles(sparse(s, 8+s.IntN(4), 3+s.IntN(2), false)), "all", "1..")
		case 5:
			in = problem(withHub(s, sparse(s, 63, 1+s.IntN(2), false)), "all", "1..")
		case 6, 7: // other constraints freeze some variables
			s.Relate(in)
		case 8:
			s.Own(in)
		case 9:
			for range in.Graph.Order() {
				in.Shifts = append(in.Shifts, s.Int64N(4)/2)
			}
		}
		spread := []int64{1, 1, 2, 3, 10, 1 << 50}[s.IntN(6)]
		for range in.Graph.Order() {
			in.Weights = append(in.Weights, sign*(1+s.Int64N(spread)))
		}
		check(t, seed, oracle.Compile(in, nil), rules)
	}
	for rule := params.Propagate; rule <= params.PackingCrowns; rule++ {
		testedElsewhere := rule == params.Eliminate || strings.HasPrefix(rule.Name(), "rows.")
		if rules[rule.Name()] == 0 && !testedElsewhere {
			t.Errorf("%s never applied", rule.Name())
		}
	}
}

func knights(side int32) *graph.Graph {
	var ends []int32
	for v := range side * side {
		for _, move := range [][2]int32{{1, 2}, {1, -2}, {2, 1}, {2, -1}} {
			if row, file := v/side+move[0], v%side+move[1]; row < side && file >= 0 && file < side {
				ends = append(ends, v, row*side+file)
			}
		}
	}
	return oracle.Must(graph.New(int(side*side), ends))
}

func TestSolvedOutright(t *testing.T) {
	t.Parallel()
	var fan []int32 // a hub over a long path
	for v := range int32(30_000) {
		fan = append(fan, v, v+1, v, 30_001)
	}
	var windmill []int32 // a hub that sees two corners of each triangle
	for v := int32(1); v < 600; v += 3 {
		windmill = append(windmill, 0, v, 0, v+1, v, v+1, v, v+2, v+1, v+2)
	}
	for name, c := range map[string]struct {
		in   *instance.Instance
		want int64
	}{
		"knights":           {independent(knights(20)), -200},
		"odd knights":       {independent(knights(9)), -41},
		"cover of knights":  {problem(withTriangles(knights(20)), "all", "1.."), 200},
		"independent grid":  {independent(oracle.Grid(60, 60)), -1800},
		"dominated path":    {problem(oracle.Grid(1, 30_000), "all", "1.."), 10_000},
		"totally dominated": {problem(oracle.Grid(1, 30_000), "1..", "1.."), 15_000},
		"independent fan":   {independent(oracle.Must(graph.New(30_002, fan))), -15_001},
		"windmill":          {independent(oracle.Must(graph.New(601, windmill))), -201},
		"perfect code":      {problem(oracle.Grid(1, 3000), "0", "1"), 1000},
		"dominated fan":     {problem(oracle.Must(graph.New(30_002, fan)), "all", "1.."), 2},
	} {
		m := oracle.Compile(c.in, nil)
		r := reduce(m, nil, oracle.Plenty())
		if r.Infeasible || len(r.Parts) > 0 || r.Offset != c.want || !m.Holds(r.Lift(nil)) {
			t.Errorf("%s: %d parts and offset %d, want none and a solution of %d", name, len(r.Parts), r.Offset, c.want)
		}
	}
}

func TestVertexCoverBecomesIndependentSet(t *testing.T) {
	t.Parallel()
	g := withTriangles(sparse(oracle.NewSource(1), 100, 8, false))
	r := reduce(oracle.Compile(problem(g, "all", "1.."), nil), nil, oracle.Plenty())
	if len(r.Parts) != 1 || !r.Parts[0].Traits().Conflict || r.Parts[0].Variables() > 100 {
		t.Errorf("the %d parts are not one independent set on the original vertices", len(r.Parts))
	}
}

func TestLimitsStopIt(t *testing.T) {
	t.Parallel()
	m := oracle.Compile(problem(oracle.Grid(30, 30), "all", "1.."), nil)
	if err := budget.Catch(func() { reduce(m, nil, budget.New(context.Background(), 100_000)) }); !budget.Outgrew(err) {
		t.Errorf("with little memory: %v", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if err := budget.Catch(func() { reduce(m, nil, budget.New(ctx, 1<<30)) }); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}

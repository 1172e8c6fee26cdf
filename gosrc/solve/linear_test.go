package solve_test

import (
	"context"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// Past the reach of brute force, tables are the oracle.
func TestLinearAgreesWithTables(t *testing.T) {
	t.Parallel()
	engines := map[string]int{}
	for seed := range rounds(200) {
		s := oracle.NewSource(seed)
		m := 2 + s.IntN(8)
		spider := s.Spider(2+s.IntN(2), 3, 2+s.IntN(10), 1+s.IntN(m))
		strip := oracle.Grid(2+s.IntN(3), 5+s.IntN(30))
		g := []*graph.Graph{spider, spider, spider, strip}[seed%4]
		in := s.Vary(s.Residues(g, m))
		if s.IntN(2) == 0 {
			in.Rho, in.Choices = in.Sigma, nil
			s.Plant(in)
		}
		query := randomQuery(s, g.Order())
		if g.Order() > 100 {
			query.Size = nil
		} else if query.Size != nil {
			query.Size = new(g.Order()/2 - s.IntN(4))
		}
		want := oracle.Must(solve.Solve(background, query.On(in), byTables))
		var first []int32
		ways := []solve.Options{{Method: solve.Linear, Threads: 1}, {Method: solve.Linear, Threads: 3}, {}}
		for _, options := range ways {
			got, err := solve.Solve(background, query.On(in), options)
			if first == nil {
				first = got.Selected
			}
			sameWeight := query.Objective == instance.Any || got.Weight == want.Weight
			sameSolution := options.Threads == 0 || slices.Equal(got.Selected, first)
			if err != nil || got.Status != want.Status || !sameWeight || !sameSolution {
				t.Fatalf("seed %d, %+v: got %+v, %v; want %+v", seed, options, got, err, want)
			}
			if seed%4 == 0 && options.Threads == 1 {
				checkCountAndDraws(t, in, query, options)
			}
			for name, parts := range got.Stats.Engines {
				engines[name] += parts
			}
		}
	}
	if engines["trellis"] == 0 || engines["enumeration"] == 0 || engines["hadamard"] == 0 {
		t.Errorf("the engines used were %v", engines)
	}
}

func TestACertificateComesExactlyWhenTheEquationsHaveNoSolution(t *testing.T) {
	t.Parallel()
	certified := 0
	for seed := range rounds(1000) {
		s := oracle.NewSource(seed)
		m := []int{2, 3, 4, 6, 8, 12}[s.IntN(6)]
		in := s.Vary(s.Residues(s.Graph(1+s.IntN(4), seed%5 == 0), m))
		in.Shifts = make([]int64, in.Graph.Order())
		for v := range in.Shifts {
			in.Shifts[v] = s.Int64N(20) - 10
		}
		if slices.Contains(in.Choices, instance.Include|instance.Exclude) {
			continue
		}
		exists := false
		try := instance.Certificate{
			Modulus:     m,
			Vertices:    []int32{0, 1, 2, 3}[:len(in.Shifts)],
			Multipliers: make([]uint8, len(in.Shifts)),
		}
		for code := 0; code < m*m*m*m && !exists; code++ {
			for v, rest := 0, code; v < len(in.Shifts); v, rest = v+1, rest/m {
				try.Multipliers[v] = uint8(rest % m)
			}
			exists = in.Refutes(&try)
		}
		result := oracle.Must(solve.Solve(background, least.On(in), solve.Options{Certify: true}))
		certifies := result.Certificate != nil
		if exists != certifies || exists && (!in.Refutes(result.Certificate) || len(oracle.Solutions(in)) > 0) {
			t.Fatalf("seed %d: a certificate exists: %v; got %+v\n%s", seed, exists, result, oracle.Describe(in))
		}
		if exists {
			certified++
		}
	}
	if certified == 0 {
		t.Error("no instance had a certificate")
	}
}

func TestEasyCasesNeedNoWidth(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	var ends []int32
	for range 6000 {
		ends = append(ends, s.Int32N(1000), s.Int32N(1000))
	}
	wide := oracle.Must(graph.New(1000, ends))
	for name, in := range map[string]*instance.Instance{
		"lights-out": problem("lights-out", wide),
		"all-off":    problem("all-off", oracle.Grid(200, 200)),
		"0 in rho":   {Graph: wide, Sigma: oracle.Set("2 mod 5"), Rho: oracle.Set("0 mod 5")},
	} {
		result, err := solve.Solve(background, oracle.Query{}.On(in), solve.Options{})
		if err != nil || result.Status != solve.Optimal {
			t.Errorf("%s: got %s, %v", name, result.Status, err)
		}
	}
}

func TestWideBoards(t *testing.T) {
	t.Parallel()
	for side, want := range map[int]int{19: 141, 30: 376, 34: 520, 40: 696} { // OEIS A075464
		result, err := solve.Solve(background, problem("lights-out", oracle.Grid(side, side)), solve.Options{})
		if len(result.Selected) != want {
			t.Errorf("side %d: got %d presses, %v", side, len(result.Selected), err)
		}
	}
	if testing.Short() {
		return // planning for the largest board takes minutes under the race detector
	}
	ctx, stop := context.WithCancel(background)
	defer stop()
	afterPresolve := solve.Options{Log: func(string) { stop() }, Params: map[string]string{"schedule.grace": "100"}}
	stopped, err := solve.Solve(ctx, problem("lights-out", oracle.Grid(123, 123)), afterPresolve)
	if err != nil || stopped.Status != solve.Feasible || stopped.Bound > stopped.Weight {
		t.Errorf("a stopped parity problem: got %s, %v", stopped.Status, err)
	}
}

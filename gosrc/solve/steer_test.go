package solve_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func TestStartsAndGapsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	names := []string{"vertex-cover", "clique", "connected-dominating-set", "induced-matching", "lights-out"}
	stopped, stop := context.WithCancel(background)
	stop()
	for seed := range rounds(3000) {
		s := oracle.NewSource(seed)
		g := s.Graph(s.IntN(12), false)
		in := []*instance.Instance{named(s, names[s.IntN(len(names))], g), s.Vary(s.Sets(g))}[seed%2]
		if seed%5 == 0 && !in.Shape.Pairwise() {
			penalise(s, in)
		}
		if seed%3 == 0 {
			s.Constrain(in)
		}
		in = randomQuery(s, g.Order()).On(in)
		solutions := oracle.Solutions(in)
		if len(solutions) == 0 {
			continue
		}
		start := oracle.Best(solutions[s.IntN(len(solutions)):][:1], in.Objective, nil)[0]
		options := solve.Options{Start: []int32{}, Gap: []float64{0, 0, 0.3}[s.IntN(3)], Params: randomParams(s)}
		for v := range int32(g.Order()) {
			if start.Set>>v&1 != 0 {
				options.Start = append(options.Start, v)
			}
		}
		best := oracle.Best(solutions, in.Objective, nil)[0].Weight
		sign := map[instance.Objective]int64{instance.Min: 1, instance.Max: -1}[in.Objective]
		for _, ctx := range []context.Context{background, stopped} {
			got, err := solve.Solve(ctx, in, options)
			isSolution := slices.ContainsFunc(solutions, func(s oracle.Solution) bool {
				return s.Set == asSet(got.Selected)
			})
			ordered := sign*got.Bound <= sign*best && sign*got.Weight <= sign*start.Weight
			near := math.Abs(float64(got.Weight-got.Bound)) <= options.Gap*math.Abs(float64(got.Weight))
			finished := got.Status == solve.Optimal && near || got.Status == solve.Feasible && options.Gap > 0 && near
			if err != nil || !isSolution || !ordered || ctx == background && !finished {
				t.Fatalf("seed %d, from %v: got %+v, %v; want %d\n%s", seed, start, got, err, best, oracle.Describe(in))
			}
		}
	}
}

func TestAGapEndsAHardSolve(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", randomGraph(oracle.NewSource(1), 600, 1800))
	got := oracle.Must(solve.Solve(background, in, solve.Options{Gap: 0.3}))
	if got.Status != solve.Feasible || got.Stopped != nil || 10*(got.Weight-got.Bound) > 3*got.Weight {
		t.Errorf("got %s, %d with the bound %d", got.Status, got.Weight, got.Bound)
	}
}

func TestBadSteeringIsRefused(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", oracle.Grid(1, 5))
	_, err := solve.Solve(background, in, solve.Options{Start: []int32{1}})
	if broken, ok := errors.AsType[*solve.StartError](err); !ok || broken.Vertex != 3 {
		t.Errorf("a start that leaves a vertex out: got %v", err)
	}
	_, negative := solve.Solve(background, in, solve.Options{Gap: -1})
	_, _, counted := solve.Count(background, in, solve.Options{Gap: 0.1})
	for _, err := range []error{negative, counted} {
		if _, refused := errors.AsType[*solve.InputError](err); !refused {
			t.Errorf("got %v", err)
		}
	}
}

package solve

import (
	"context"
	"errors"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

func onGrid(name string, side int) *instance.Instance {
	named := oracle.Must(instance.LookUp(name))
	return &instance.Instance{Graph: oracle.Grid(side, side), Sigma: named.Sigma, Rho: named.Rho, Shape: named.Shape}
}

func TestWorkThatMissesAStopIsLeftBehindAndSilenced(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	release, ended, heard := make(chan struct{}), make(chan struct{}), 0
	_, err := run(ctx, onGrid("dominating-set", 5), Options{Log: func(string) { heard++ }}, func(j *job) {
		defer close(ended)
		stop()
		<-release
		j.Logf("too late")
		j.guard(func([]int32) bool { heard++; return true })(nil)
		heard++
	})
	close(release)
	<-ended
	if !wasLeftBehind(err) || !errors.Is(err, context.Canceled) || heard > 0 {
		t.Errorf("got %v, and heard %d calls", err, heard)
	}
}

// Each result that is put by must be sound, whenever it is read.
func TestStandbysImproveAndStayValid(t *testing.T) {
	in := onGrid("dominating-set", 9)
	var kept []func() Result
	var final Result
	options := Options{Method: Search, Heuristic: true, Params: map[string]string{"schedule.first-solution": "0"}}
	_, err := run(t.Context(), in, options, func(j *job) {
		j.Salvages, j.keep = true, func(result func() Result) { kept = append(kept, result) }
		j.solve(newProblem(in, Query{Objective: instance.Min}), &final)
	})
	if err != nil || final.Weight != 20 || len(kept) < 4 {
		t.Fatalf("got %d after %d standbys, %v", final.Weight, len(kept), err)
	}
	weight, bound := int64(81), int64(0)
	for i, read := range kept[1:] {
		got := read()
		if got.Status == Unknown || got.Weight > weight || got.Bound < bound || got.Bound > 20 ||
			len(got.Stats.FoundBy) == 0 {
			t.Fatalf("standby %d is %+v, after the weight %d and the bound %d", i, got, weight, bound)
		}
		weight, bound = got.Weight, got.Bound
	}
}

func TestScatteredSelectionsAreSolutions(t *testing.T) {
	names := []string{"dominating-set", "total-dominating-set", "independent-dominating-set", "independent-set",
		"induced-matching", "2-packing", "vertex-cover", "clique"}
	for _, name := range names {
		for distance := 1; distance <= 4; distance++ {
			in := onGrid(name, 20)
			in.Distance = distance
			selected := scattered(in)
			if broken := in.Violations(selected, 1); len(broken) > 0 || !slices.Contains(selected, true) ||
				!slices.Contains(selected, false) {
				t.Errorf("%s at distance %d: %v", name, distance, broken)
			}
		}
	}
}

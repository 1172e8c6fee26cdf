package solve

import (
	"context"
	"errors"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

func onGrid(name string, side int) *instance.Instance {
	return oracle.Must(instance.New(oracle.Grid(side, side), name))
}

func TestWorkThatMissesAStopIsLeftBehindAndSilenced(t *testing.T) {
	t.Parallel()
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
	t.Parallel()
	in := onGrid("dominating-set", 9)
	var kept []func() Result
	var final Result
	options := Options{Method: Search, Heuristic: true, Params: map[string]string{"schedule.first-solution": "0"}}
	_, err := run(t.Context(), in, options, func(j *job) {
		j.Salvages, j.keep = true, func(result func() Result) { kept = append(kept, result) }
		j.solve(newProblem(in), &final)
	})
	if err != nil || final.Weight != 20 || len(kept) < 4 {
		t.Fatalf("got %d after %d standbys, %v", final.Weight, len(kept), err)
	}
	weight, bound := int64(81), int64(0)
	for i, read := range kept[1:] {
		got := read()
		improves := got.Weight <= weight && got.Bound >= bound
		if got.Status == Unknown || !improves || got.Bound > 20 || len(got.Stats.FoundBy) == 0 {
			t.Fatalf("standby %d is %+v, after the weight %d and the bound %d", i, got, weight, bound)
		}
		weight, bound = got.Weight, got.Bound
	}
}

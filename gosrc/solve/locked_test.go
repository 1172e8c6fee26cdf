package solve_test

import (
	"runtime"
	"slices"
	"testing"

	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// A package's init, a window's main loop and a call from C are all locked to their thread.
func TestACallerMayBeLockedToItsThread(t *testing.T) {
	options := solve.Options{Method: solve.Search, Threads: 3, Params: map[string]string{"schedule.thread-work": "1"}}
	for seed := range 5 {
		in := problem("total-dominating-set", randomGraph(oracle.NewSource(seed), 70, 350))
		want := oracle.Must(solve.Solve(background, least.On(in), options))
		runtime.LockOSThread()
		got, err := solve.Solve(background, least.On(in), options)
		runtime.UnlockOSThread()
		if err != nil || got.Status != solve.Optimal || !slices.Equal(got.Selected, want.Selected) {
			t.Fatalf("seed %d: got %+v, %v; want %+v", seed, got, err, want)
		}
	}
}

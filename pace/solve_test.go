package main

import (
	"bufio"
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

func TestUnprovenAnswersNeedHeuristic(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("SIGINT"))
	in := &instance.Instance{Objective: instance.Min}
	j := job{file: &format.GraphFile{}, instance: in, weighted: &weights.Instance{Scaled: in}}
	unknown := outcome{3, "", "resdom: stopped by SIGINT before a solution was found; no solution has size below 1; " +
		"try letting it run longer\n"}
	for _, c := range []struct {
		status    solve.Status
		heuristic bool
		want      outcome
	}{
		{solve.Feasible, true, outcome{0, "c status feasible\nc bound 1\n2\n1\n5\n", ""}},
		{solve.Feasible, false,
			outcome{3, "", "resdom: stopped by SIGINT before a proof; the best solution found has size 2; " +
				"no solution has size below 1; try letting it run longer, or --heuristic to print it\n"}},
		{solve.Unknown, true, unknown},
		{solve.Unknown, false, unknown},
	} {
		var stdout, stderr strings.Builder
		a := &app{stdout: bufio.NewWriter(&stdout), stderr: &stderr}
		a.options.Heuristic = c.heuristic
		found := solve.Result{Status: c.status, Selected: []int32{0, 4}}
		result := weights.Result{Result: found, Weight: big.NewRat(2, 1), Bound: big.NewRat(1, 1)}
		code := a.report(a.answer(ctx, j, result))
		if err := a.stdout.Flush(); err != nil {
			t.Fatal(err)
		}
		if got := (outcome{code, stdout.String(), stderr.String()}); got != c.want {
			t.Errorf("%s, heuristic %v: got %+v", c.status, c.heuristic, got)
		}
	}
}

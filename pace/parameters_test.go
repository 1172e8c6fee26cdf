package main

import (
	"regexp"
	"strings"
	"testing"

	"resdom/gosrc/solve"
)

func TestSet(t *testing.T) {
	check(t, []example{
		{"count --set local=off --set branch.node-steps=20 " + ring, "", 0, "4\n", ""},
		{"--set local", "", 2, "", "use NAME=VALUE"},
		{"--set locale=off", "", 2, "", `unknown parameter "locale"`},
		{"--set local=2", "", 2, "", "local must be on or off"},
		{"lights-out --grid 2x2 --set branch.node-steps=-1", "", 2, "", "must be a number from 0"},
	})
	for setting, want := range map[string]bool{"cover.dominance=on": true, "cover.dominance=off": false} {
		got := runText("", "--json", "--set", "cover.dominance=off", "--set", setting, "--problem",
			"total-dominating-set", ring)
		if got.code != 0 || strings.Contains(got.stdout, `"cover.dominance":`) != want {
			t.Errorf("%s: got %+v", setting, got)
		}
	}
}

func TestParametersAreListed(t *testing.T) {
	got := runText("", "parameters").stdout
	if lines := strings.Count(got, "\n"); lines != 1+len(solve.Parameters()) {
		t.Errorf("got %d lines", lines)
	}
	for _, row := range []string{`local +on +on or off +\w`, `branch\.node-steps +\d+ +0 to \S+ +\w`} {
		if !regexp.MustCompile("(?m)^" + row).MatchString(got) {
			t.Errorf("no row is %s", row)
		}
	}
}

func TestStatsNameTheEngines(t *testing.T) {
	got := runText("", "--verbose", "--json", "--method", "treewidth", ring)
	for _, want := range []string{
		"found by: tables", "proved by: tables", "spent: ", `"found_by":["tables"]`, `"rules":{`,
	} {
		if !strings.Contains(got.stdout+got.stderr, want) {
			t.Errorf("%+v lacks %s", got, want)
		}
	}
}

func TestALoweredMemoryLimitIsNotToBeRaised(t *testing.T) {
	for _, c := range []struct {
		asked   int64
		width   int
		lowered bool
	}{{0, 40, false}, {1 << 30, 40, false}, {1 << 40, 40, true}, {1 << 40, -1, true}} {
		var stderr strings.Builder
		a := &app{askedMemory: c.asked, stderr: &stderr}
		code := a.report(atGraph(2, &solve.LimitError{Width: c.width, Need: 1e15, Limit: 1 << 30}))
		got := stderr.String()
		if code != exitStopped || !strings.Contains(got, "graph 2") ||
			strings.Contains(got, "lowered from --memory-limit") != c.lowered ||
			strings.Contains(got, "raise") == c.lowered {
			t.Errorf("%+v: got exit %d, %q", c, code, got)
		}
	}
}

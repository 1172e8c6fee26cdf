package solve_test

import (
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func TestTablesThatGoOnAloneGiveOneAnswerOnAnyThreads(t *testing.T) {
	t.Parallel()
	const optimum = 47 // OEIS A104519
	in := oracle.Must(instance.New(oracle.Grid(14, 14), "dominating-set"))
	var results []solve.Result
	for _, threads := range []int{1, 3} {
		sprinted := false
		options := solve.Options{
			Threads: threads,
			Params:  settings("cut=off cdcl=off transfer=off bounded-tables.first-each=0"),
			Log:     func(line string) { sprinted = sprinted || strings.Contains(line, "goes on alone") },
		}
		result := oracle.Must(solve.Solve(background, in, options))
		if !sprinted || result.Weight != optimum || result.Bound != optimum {
			t.Fatalf("%d threads: got %d with the bound %d; sprinted: %v", threads, result.Weight, result.Bound,
				sprinted)
		}
		results = append(results, result)
	}
	if !slices.Equal(results[0].Selected, results[1].Selected) {
		t.Errorf("one thread selects %v, and three %v", results[0].Selected, results[1].Selected)
	}
}

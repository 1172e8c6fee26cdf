package pace_test

import (
	"fmt"
	"strings"
	"testing"

	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/internal/lex"
)

func weighted(weights ...string) string {
	text := fmt.Sprintf("p ds %d 0\n", len(weights))
	for v, weight := range weights {
		text += fmt.Sprintf("c resdom weight %d %s\n", v+1, weight)
	}
	return text
}

func TestFractionalWeights(t *testing.T) {
	t.Parallel()
	for _, weights := range []string{"1/10 3/10 0.2", "1/3 -.5 010/08", "2e3 4000 0", "4611686018427387904 1"} {
		text := weighted(strings.Fields(weights)...)
		file := formattest.MustRead(t, formattest.Source(text))
		if got := strings.Join(file.Fractions, " "); got != weights || file.Weights != nil {
			t.Errorf("%s became %s and %v", weights, got, file.Weights)
		}
		if again := formattest.Written(t, file); again != text {
			t.Errorf("%q became %q", text, again)
		}
	}
	for _, weight := range []string{
		"1/0", "nan", "inf", "0x10", "1e9999", "1_0", strings.Repeat("9", lex.MaxFractionBytes+1),
	} {
		cases := [][2]string{{weighted(weight), "f:2: the weight must be a number"}}
		formattest.CheckErrors(t, cases, true, formattest.GraphError)
	}
}

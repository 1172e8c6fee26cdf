package format

import (
	"fmt"
	"strings"
	"testing"
)

func weighted(weights ...string) string {
	text := fmt.Sprintf("p ds %d 0\n", len(weights))
	for v, weight := range weights {
		text += fmt.Sprintf("c resdom weight %d %s\n", v+1, weight)
	}
	return text
}

func TestFractionalWeights(t *testing.T) {
	for _, weights := range []string{"1/10 3/10 0.2", "1/3 -.5 010/08", "2e3 4000 0", "4611686018427387904 1"} {
		text := weighted(strings.Fields(weights)...)
		file := mustRead(t, source(text))
		if got := strings.Join(file.Fractions, " "); got != weights || file.Weights != nil {
			t.Errorf("%s became %s and %v", weights, got, file.Weights)
		}
		if again := written(t, file); again != text {
			t.Errorf("%q became %q", text, again)
		}
	}
	for _, weight := range []string{"1/0", "nan", "inf", "0x10", "1e9999", "1_0", strings.Repeat("9", maxWeightBytes+1)} {
		checkErrors(t, map[string]string{weighted(weight): "f:2: the weight must be a number"}, true, graphError)
	}
}

func TestEveryVertexNeedsTheNamedAttribute(t *testing.T) {
	from := source(`graph [ node [ id 0 cost 100 ] node [ id 1 ] node [ id 2 cost 100 ] edge [ source 0 target 1 ] ]`)
	from.Weight = "cost"
	const want = `vertex 1 lacks the attribute "cost", as 1 of the 3 vertices do`
	if _, err := ReadGraph(from); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

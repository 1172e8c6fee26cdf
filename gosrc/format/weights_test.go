package format

import (
	"fmt"
	"math/big"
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
	for weights, want := range map[string]string{
		"1/10 3/10 0.2":  "[1 3 2] of 1/10",
		"1/3 -.5 010/08": "[4 -6 15] of 1/12",
		"2e3 4000 0":     "[1 2 0] of 2000/1",
		"0.0 0":          "[0 0] of 1/1",
		"4611686018427387904 4611686018427387904": "[1 1] of 4611686018427387904/1",
	} {
		text := weighted(strings.Fields(weights)...)
		file := mustRead(t, source(text))
		if got := fmt.Sprint(file.Weights, " of ", file.WeightUnit); got != want {
			t.Errorf("%s: got %s, want %s", weights, got, want)
		}
		if again := written(t, file); again != text {
			t.Errorf("%q became %q", text, again)
		}
	}
	for _, weight := range []string{"1/0", "nan", "inf", "0x10", "1e9999", "1_0", strings.Repeat("9", maxWeightBytes+1)} {
		checkErrors(t, map[string]string{weighted(weight): "f:2: the weight must be a number"}, true, graphError)
	}
}

func TestWeightsNeverVanish(t *testing.T) {
	for _, weights := range [][]string{{"1e20", "1"}, {"4611686018427387904", "1"}, {"1e-30", "1"}} {
		file := mustRead(t, source(weighted(weights...)))
		if _, _, err := file.Instance(Statement{}); err != errWeightsTooFine {
			t.Errorf("%v: got %v", weights, err)
		}
	}
}

func TestFormatWeight(t *testing.T) {
	got := []string{FormatWeight(7, nil), FormatWeight(-3, big.NewRat(1, 8)), FormatWeight(2, big.NewRat(1, 6)), FormatWeight(6, big.NewRat(1, 6))}
	if want := "[7 -0.375 1/3 1]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func FuzzWeights(f *testing.F) {
	f.Add("1/3", "-2.5e-3")
	f.Fuzz(func(t *testing.T, first, second string) {
		file, err := ReadGraph(source(weighted(first, second)))
		if err != nil || file.WeightUnit == nil {
			return
		}
		for v, weight := range file.Weights {
			want, _ := parseFraction(file.Fractions[v])
			if got, _ := new(big.Rat).SetString(FormatWeight(weight, file.WeightUnit)); got.Cmp(want) != 0 {
				t.Fatalf("%s became %s", file.Fractions[v], got)
			}
		}
	})
}

package matrix_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
)

func TestWeights(t *testing.T) {
	const text = "\ufeffsep=,\r\n# weights\r\n 3 \r\n\r\n\"-2.5e-1\",\r\n1/3"
	got, err := format.ReadColumnWeights(formattest.Source(text), 3)
	if !slices.Equal(got, []string{"3", "-2.5e-1", "1/3"}) {
		t.Errorf("got %q, %v", got, err)
	}
	formattest.CheckErrors(t, [][2]string{
		{"1\n", "f: the file has 1 weight, but the code has 2 columns"},
		{"1\n2\n3\n", "f: the file has 3 weights"},
		{"1 2\n", `f:1: a line must hold one weight, such as 3, 0.25 or 1/3, not "1 2"`},
		{"1\n0,5\n", "f:2: a line must hold one weight"},
		{"1\n,5\n", "f:2: a line must hold one weight"},
		{"#N/A\n1\n2\n", "f:1: the line starts with a spreadsheet's error"},
		{"1\ninf\n", "f:2: a line must hold one weight"},
		{"1\n1/0\n", "f:2: a line must hold one weight"},
	}, true, func(source format.Source) error {
		_, err := format.ReadColumnWeights(source, 2)
		return err
	})
}

func FuzzWeights(f *testing.F) {
	f.Add("# w\n1/3\n-2.5e1\n")
	f.Fuzz(func(t *testing.T, text string) {
		weights, err := format.ReadColumnWeights(formattest.Source(text), 2)
		if (err == nil) != (len(weights) == 2) {
			t.Errorf("got %q, and %v", weights, err)
		}
		for _, weight := range weights {
			above, _, _ := strings.Cut(weight, "/")
			if _, isNumber := new(big.Rat).SetString(above); !isNumber {
				t.Errorf("%q is no number", weight)
			}
		}
	})
}

package pace_test

import (
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
)

func TestReadSolution(t *testing.T) {
	t.Parallel()
	selected, err := pace.ReadSolution(formattest.Source("c status optimal\n2\r\n\n3\nc\n 1"), 3, nil)
	if err != nil || !slices.Equal(selected, []bool{true, false, true}) {
		t.Errorf("got %v, %v", selected, err)
	}
}

func TestMalformedSolutions(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{"", "f: the file holds no solution"},
		{"c status infeasible\n", "f:1: the file holds no solution"},
		{"4\n", "f:1: the solution's size must be in 0..3"},
		{"2 1 3\n", `f:1: unexpected "1"`},
		{"2\n1 3\n", `f:2: unexpected "3"`},
		{"1\n0\n", "f:2: a vertex must be in 1..3, not 0"},
		{"2\n1\n1\n", "f:3: vertex 1 is listed twice"},
		{"1\n1\n2\n", "f:3: more vertices than the 1"},
		{"2\n1\n", "f:2: the file ends after 1 of the 2 vertices"},
	}, true, func(from graphfile.Source) error {
		_, err := pace.ReadSolution(from, 3, nil)
		return err
	})
}

func FuzzReadSolution(f *testing.F) {
	f.Add("c status optimal\n2\n3\n1\n", uint8(3))
	f.Fuzz(func(t *testing.T, text string, vertices uint8) {
		selected, err := pace.ReadSolution(formattest.Source(text), int(vertices), nil)
		if err != nil {
			return
		}
		var chosen []int32
		for v, is := range selected {
			if is {
				chosen = append(chosen, int32(v))
			}
		}
		var copied strings.Builder
		if err := pace.WriteSolution(&copied, chosen, nil); err != nil {
			t.Fatal(err)
		}
		again, err := pace.ReadSolution(formattest.Source(copied.String()), int(vertices), nil)
		if err != nil || !slices.Equal(again, selected) {
			t.Fatalf("%v became %v, %v", selected, again, err)
		}
	})
}

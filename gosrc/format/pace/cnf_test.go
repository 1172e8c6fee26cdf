package pace_test

import (
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/logic"
)

func TestReadFormula(t *testing.T) {
	t.Parallel()
	got, err := pace.ReadFormula(formattest.Source("\xef\xbb\xbfc x\r\np cnf 3  3\r\n1 -2\n\t3 0 -1 0\n0\n%\n0\n"))
	want := (&logic.Formula{Variables: 3, Clauses: [][]int32{{1, -2, 3}, {-1}, {}}})
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for text, want := range map[string]string{
		"":                         "f: there is no header",
		"1 0":                      "f:1: a clause comes before the header",
		"p tw 1 1":                 "f:1: expected the header",
		"p cnf 2 1\n1 3 0":         "f:2: a literal must be in -2..2",
		"p cnf 2 1\n1 x 0":         "f:2: a literal must be an integer",
		"p cnf 2 2\n1\n2":          "f:3: the file ends after 0 of the 2 clauses",
		"p cnf 2 1\n1 0\n2":        "f:3: more clauses than the 1",
		"p cnf 2 2\n1 0":           "f:2: the file ends after 1 of the 2 clauses",
		"p cnf 2 1\n1 0\n2 0":      "f:3: more clauses than the 1",
		"p cnf 2 0\np cnf 2 0":     "f:2: expected literals",
		"p cnf 99999999999999 1\n": "f:1: the number of variables must be in",
	} {
		if _, err := pace.ReadFormula(formattest.Source(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTheLastClauseNeedsItsZero(t *testing.T) {
	t.Parallel()
	for _, ending := range []string{"", "\n", "\nc end\n", "\n%\n0\n"} {
		_, err := pace.ReadFormula(formattest.Source("p cnf 2 2\n1 0\n-1\n2" + ending))
		if err == nil || !strings.HasPrefix(err.Error(), "f:3: the last clause") {
			t.Errorf("%q: got %v", ending, err)
		}
	}
}

func FuzzReadFormula(f *testing.F) {
	f.Add("p cnf 3 2\n1 -2 0\n3 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := pace.ReadFormula(formattest.Source(text))
		if err != nil {
			return
		}
		for _, clause := range formula.Clauses {
			for _, literal := range clause {
				if literal == 0 || int(max(literal, -literal)) > formula.Variables {
					t.Fatalf("the literal %d was read", literal)
				}
			}
		}
	})
}

package format

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/logic"
)

func named(text string) Source {
	return Source{Reader: strings.NewReader(text), Name: "f", MemoryLimit: 1 << 24}
}

const problemText = "{\"domain\": 3, \"variables\": 2,\r\n\r\n \"constraints\": [{\"scope\": [0, 1], \"accept\": [[0, 1], [1, 2.0]]}]}"

func TestReadFormula(t *testing.T) {
	got, err := ReadFormula(named("\xef\xbb\xbfc x\r\np cnf 3  3\r\n1 -2\n\t3 0 -1 0\n0\n%\n0\n"))
	if want := (&logic.Formula{Variables: 3, Clauses: [][]int32{{1, -2, 3}, {-1}, {}}}); err != nil || !reflect.DeepEqual(got, want) {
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
		if _, err := ReadFormula(named(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTheLastClauseNeedsItsZero(t *testing.T) {
	for _, ending := range []string{"", "\n", "\nc end\n", "\n%\n0\n"} {
		_, err := ReadFormula(named("p cnf 2 2\n1 0\n-1\n2" + ending))
		if err == nil || !strings.HasPrefix(err.Error(), "f:3: the last clause") {
			t.Errorf("%q: got %v", ending, err)
		}
	}
}

func TestReadProblem(t *testing.T) {
	got, err := ReadProblem(named(problemText))
	want := &logic.Problem{Domain: 3, Variables: 2, Constraints: []logic.Constraint{{Scope: []int32{0, 1}, Accept: [][]int32{{0, 1}, {1, 2}}}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, test := range [][3]string{
		{"2.0", "null", "f:3: constraints[0].accept[1][1]: expected an integer"},
		{"2.0", "2.5", "f:3: constraints[0].accept[1][1]: expected an integer"},
		{"2.0", "3", "f: constraints[0].accept[1][1]: 3 is not between 0 and 2"},
		{", 2.0", "", "f: constraints[0].accept[1]: it has 1 values for a scope of 2"},
		{"2.0", "2,", "f:3: expected a value in JSON"},
		{"[0, 1],", "[0, 2],", "f: constraints[0].scope[1]: 2 is not one of the 2 variables"},
		{"[0, 1],", "0,", "f:3: constraints[0].scope: expected an array"},
		{"scope", "scopes", `f:3: constraints[0]: unknown field "scopes"`},
		{"variables", "domain", `f:1: the field "domain" comes twice`},
		{`"domain": 3,`, "", `f:3: the field "domain" is missing`},
		{"}]}", "}", "f:3: the file ends before its JSON"},
		{"}]}", "}]} 1", "f:3: more follows"},
		{problemText, "", "f:1: the file ends before its JSON"},
	} {
		if _, err := ReadProblem(named(strings.Replace(problemText, test[0], test[1], 1))); err == nil || !strings.HasPrefix(err.Error(), test[2]) {
			t.Errorf("%q for %q: got %v, want %s", test[1], test[0], err, test[2])
		}
	}
}

func TestRelationLines(t *testing.T) {
	file, err := ReadGraph(named("c resdom relation 3 1: 10 01\np tw 3 0\nc resdom relation 2 :\n"))
	want := []instance.Relation{{Scope: []int32{2, 0}, Accepted: [][]bool{{true, false}, {false, true}}}, {Scope: []int32{1}}}
	if err != nil || !reflect.DeepEqual(file.Relations, want) {
		t.Fatalf("got %v, %v", file, err)
	}
	var written strings.Builder
	if err := WriteGraph(&written, file); err != nil || written.String() != "p tw 3 0\nc resdom relation 3 1 : 10 01\nc resdom relation 2 :\n" {
		t.Errorf("wrote %q, %v", written.String(), err)
	}
	for line, want := range map[string]string{
		"1 2 10": "needs a colon", ": 1": "needs a vertex", "1 1 : 11": "vertex 1 is in the relation's scope twice",
		"1 2 : 1": `the selection "1" must be`, "1 2 : 1x": `the selection "1x" must be`, "1 4 : 10": "must be in 1..3, not 4", "0 : 1": "must be in 1..",
	} {
		_, err := ReadGraph(named("p tw 3 0\nc resdom relation " + line + "\nc\n"))
		if text := fmt.Sprint(err); !strings.HasPrefix(text, "f:2: ") || !strings.Contains(text, want) {
			t.Errorf("%q: got %v, want %s", line, err, want)
		}
	}
}

func FuzzReadFormula(f *testing.F) {
	f.Add("p cnf 3 2\n1 -2 0\n3 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := ReadFormula(named(text))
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

func FuzzReadProblem(f *testing.F) {
	f.Add(problemText)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ReadProblem(named(text)); err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatalf("the error does not name the file: %v", err)
		}
	})
}

package nested_test

import (
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/nested"
	"resdom/gosrc/logic"
)

const problemText = "{\"domain\": 3, \"variables\": 2,\r\n\r\n \"constraints\": [{\"scope\": [0, 1], \"accept\": " +
	"[[0, 1], [1, 2.0]]}]}"

func TestReadProblem(t *testing.T) {
	t.Parallel()
	got, err := nested.ReadProblem(formattest.Source(problemText))
	want := &logic.Problem{Domain: 3, Variables: 2,
		Constraints: []logic.Constraint{{Scope: []int32{0, 1}, Accept: [][]int32{{0, 1}, {1, 2}}}}}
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
		_, err := nested.ReadProblem(formattest.Source(strings.Replace(problemText, test[0], test[1], 1)))
		if err == nil || !strings.HasPrefix(err.Error(), test[2]) {
			t.Errorf("%q for %q: got %v, want %s", test[1], test[0], err, test[2])
		}
	}
}

func FuzzReadProblem(f *testing.F) {
	f.Add(problemText)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := nested.ReadProblem(formattest.Source(text)); err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatalf("the error does not name the file: %v", err)
		}
	})
}

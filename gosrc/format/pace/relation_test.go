package pace_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/instance"
)

func TestRelationLines(t *testing.T) {
	t.Parallel()
	file, err := format.ReadGraph(formattest.Source("c resdom relation 3 1: 10 01\np tw 3 0\nc resdom relation 2 :\n"))
	want := []instance.Relation{{Scope: []int32{2, 0}, Accepted: [][]bool{{true, false}, {false, true}}},
		{Scope: []int32{1}}}
	if err != nil || !reflect.DeepEqual(file.Relations, want) {
		t.Fatalf("got %v, %v", file, err)
	}
	var written strings.Builder
	err = pace.WriteGraph(&written, file)
	if err != nil || written.String() != "p tw 3 0\nc resdom relation 3 1 : 10 01\nc resdom relation 2 :\n" {
		t.Errorf("wrote %q, %v", written.String(), err)
	}
	for line, want := range map[string]string{
		"1 2 10": "needs a colon", ": 1": "needs a vertex", "1 1 : 11": "vertex 1 is in the relation's scope twice",
		"1 2 : 1":  `the selection "1" must be`,
		"1 2 : 1x": `the selection "1x" must be`,
		"1 4 : 10": "must be in 1..3, not 4",
		"0 : 1":    "must be in 1..",
	} {
		_, err := format.ReadGraph(formattest.Source("p tw 3 0\nc resdom relation " + line + "\nc\n"))
		if text := fmt.Sprint(err); !strings.HasPrefix(text, "f:2: ") || !strings.Contains(text, want) {
			t.Errorf("%q: got %v, want %s", line, err, want)
		}
	}
}

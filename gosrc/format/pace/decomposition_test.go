package pace_test

import (
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
)

const threeBags = "c bags in any order\ns td 3 3 4\nb 2 4 3 4 3\r\n\nb 3\nb 1 1 2 3\n1 2\n3 2"

func TestReadDecomposition(t *testing.T) {
	t.Parallel()
	tree, err := pace.ReadDecomposition(formattest.Source(threeBags), 4)
	want := &decomp.Tree{Bags: [][]int32{{0, 1, 2}, {2, 3}, {}}, Edges: [][2]int32{{0, 1}, {2, 1}}}
	if err != nil || !reflect.DeepEqual(tree, want) {
		t.Errorf("got %v, %v", tree, err)
	}
}

func TestMalformedDecompositions(t *testing.T) {
	t.Parallel()
	const s = "s td 2 2 4\nb 1 1 2\n"
	formattest.CheckErrors(t, [][2]string{
		{"", "f: the file is empty"},
		{"c\n", "f:1: the file ends without a header"},
		{"b 1 1\n", "f:1: expected the header"},
		{"1 2\n", "f:1: expected the header"},
		{"s tw 1 1 4\n", "f:1: the header must be"},
		{"s td 1 1 4 4\n", `f:1: unexpected "4"`},
		{"s td 1 1 5\n", "f:1: the decomposition is of a graph with 5 vertices, but this graph has 4"},
		{"s td 1 2 4\nb 1 1\n", "f:1: the header says that the largest bag has 2 vertices, but it has 1"},
		{s, "f:2: the file ends after 1 of the 2 bags"},
		{s + s, "f:3: a second header"},
		{s + "x", "f:3: expected a bag"},
		{s + "b", "f:3: the line ends where a bag's number should be"},
		{s + "b 3", "f:3: a bag's number must be in 1..2, not 3"},
		{s + "b 1 3", "f:3: bag 1 is given twice"},
		{s + "b 2 5", "f:3: a vertex must be in 1..4, not 5"},
		{s + "b 2 2 3 4", "f:3: bag 2 has 3 vertices"},
		{s + "1 2\nb 2", "f:4: a bag comes after an edge"},
		{s + "b 2\n1 3", "f:4: a bag's number must be in 1..2, not 3"},
		{s + "b 2\n1", "f:4: the line ends"},
	}, true, func(from graphfile.Source) error {
		_, err := pace.ReadDecomposition(from, 4)
		return err
	})
}

func FuzzReadDecomposition(f *testing.F) {
	f.Add(threeBags, uint8(4))
	f.Add("s td 0 0 0", uint8(0))
	f.Fuzz(func(t *testing.T, text string, vertices uint8) {
		tree, err := pace.ReadDecomposition(formattest.Source(text), int(vertices))
		if err != nil {
			return
		}
		var copied strings.Builder
		if err := pace.WriteDecomposition(&copied, tree, int(vertices), nil); err != nil {
			t.Fatal(err)
		}
		again, err := pace.ReadDecomposition(formattest.Source(copied.String()), int(vertices))
		if err != nil || !reflect.DeepEqual(again, tree) {
			t.Fatalf("%v became %v, %v", tree, again, err)
		}
	})
}

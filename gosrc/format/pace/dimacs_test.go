package pace_test

import (
	"fmt"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
)

func TestDIMACSDialects(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, graph, weights, dropped, warning string }{
		{"p edge 3 1\nv 2 5\ne 1 2\n", "3: 0-1", "[1 5 1]", "[]", ""},
		{
			"p edge 3 1\nd 2 L2\nv 2 5\nv 0.5 1\nx seed 4\ne 1 2\n",
			"3: 0-1",
			"[]",
			"[coordinates generator parameters]",
			"",
		},
		{"p edge 3 1 7\ne 1 2 9\n", "3: 0-1", "[]", "[the header's last number edge weights]", ""},
		{"p col 3 1\ne 1 2\ne 2 1\n", "3: 0-1", "[]", "[]", ""},
		{"p sp 3 2\na 1 2 7\na 3 2 1\n", "3: 0>1 2>1", "[]", "[edge weights]", "--undirected"},
		{"p td 3 1\n3 1\n", "3: 0-2", "[]", "[]", ""},
		{"p tw 3 1\nc resdom directed\n3 1\n", "3: 2>0", "[]", "[]", "--undirected"},
	} {
		from, warning := formattest.Source(c.text), ""
		from.Warn = func(message string) { warning += message }
		file := formattest.MustRead(t, from)
		got := fmt.Sprintf("%s %v %v", formattest.ArcsOf(file.Graph), file.Weights, file.Dropped)
		if want := c.graph + " " + c.weights + " " + c.dropped; got != want ||
			!strings.Contains(warning, c.warning) || c.warning == "" && warning != "" {
			t.Errorf("%q: got %s and the warning %q, want %s and %q", c.text, got, warning, want, c.warning)
		}
	}
	formattest.CheckErrors(t, [][2]string{
		{"p edge 3 4\ne 1 2\ne 2 1\n", "f:3: the file ends after 2 of the 4"}, // so it lists both ends, and is cut
		{"p edge 3 0\nv 1 2\nd 2 L2\n", `f:3: this "d" line makes the "v" lines coordinates`},
		{"p sp 2 1\ne 1 2\n", "f:2: expected an arc"},
	}, true, formattest.GraphError)
}

const binaryPreamble = "c x\np edge 10 3\n"

// binaryGraph has the edges 0-1, 4-8 and 6-8. The row of vertex 8 starts with the byte of a newline.
var binaryGraph = fmt.Sprintf("%d\n%s", len(binaryPreamble), binaryPreamble) +
	"\x00\x80\x00\x00\x00\x00\x00\x00\x0a\x00\x00\x00"

func TestBinaryDIMACS(t *testing.T) {
	t.Parallel()
	file := formattest.MustRead(t, formattest.Source(binaryGraph))
	if got := formattest.ArcsOf(file.Graph); got != "10: 0-1 4-8 6-8" || file.Format != graphfile.BinaryDIMACS {
		t.Errorf("got %s in %s", got, file.Format)
	}
	formattest.CheckErrors(t, [][2]string{
		{binaryGraph[:len(binaryGraph)-1], "f: the file ends after 9 of the 10 rows"},
		{binaryGraph + "\x00", "f: the file goes on after the 10 rows"},
		{strings.Replace(binaryGraph, "\x80", "\x20", 1), "f: row 2 of the matrix has a bit past the diagonal"},
		{strings.Replace(binaryGraph, "\x80", "\x00", 1), "f:3: the file ends after 2 of the 3 edges"},
		{"99\n" + binaryPreamble, "f:1: the file ends inside its preamble"},
	}, true, formattest.GraphError)
}

func FuzzBinaryDIMACS(f *testing.F) {
	f.Add(binaryGraph)
	f.Fuzz(func(t *testing.T, text string) {
		from := formattest.Source(text)
		from.Format = graphfile.BinaryDIMACS
		file, err := format.ReadGraph(from)
		if err == nil && (file.Graph.Order() > len(text) || file.Graph.Size() > 8*len(text)) {
			t.Fatalf("%d bytes gave %s", len(text), formattest.ArcsOf(file.Graph))
		}
	})
}

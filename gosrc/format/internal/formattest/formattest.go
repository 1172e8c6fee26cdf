package formattest

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/graph"
)

// Sketch lists a file's edges and isolated vertices, sorted.
func Sketch(file *graphfile.File) string {
	var items []string
	for u := range file.Graph.Order() {
		if len(file.Graph.Neighbours(u)) == 0 {
			items = append(items, file.Labels.Text(u))
		}
		for _, v := range file.Graph.Neighbours(u) {
			if a, b := file.Labels.Text(u), file.Labels.Text(int(v)); a < b {
				items = append(items, a+"~"+b)
			}
		}
	}
	slices.Sort(items)
	return strings.Join(items, "|")
}

// Packed returns text compressed as an extension such as ".gz" says.
func Packed(t testing.TB, packing, text string) string {
	var data strings.Builder
	err := archive.Write(&data, packing, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// Source returns text as a file named f, with a memory limit of 4 MiB.
func Source(text string) graphfile.Source {
	return graphfile.Source{Reader: strings.NewReader(text), Name: "f", MemoryLimit: 4 << 20}
}

// MustRead reads a graph, or ends the test.
func MustRead(t *testing.T, from graphfile.Source) *graphfile.File {
	t.Helper()
	file, err := format.ReadGraph(from)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// Written returns a graph as PACE or DIMACS text.
func Written(t *testing.T, file *graphfile.File) string {
	t.Helper()
	var text strings.Builder
	if err := pace.WriteGraph(&text, file); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// CheckErrors expects read to refuse the first text of each pair, with a message that starts as the second.
func CheckErrors(t *testing.T, cases [][2]string, syntax bool, read func(graphfile.Source) error) {
	t.Helper()
	for _, c := range cases {
		text, want := c[0], c[1]
		err := read(Source(text))
		_, isSyntax := errors.AsType[*graphfile.SyntaxError](err)
		if err == nil || !strings.HasPrefix(err.Error(), want) || isSyntax != syntax {
			t.Errorf("%q: got %T %v, want %q", text, err, err, want)
		}
	}
}

// GraphError returns the error of reading a graph.
func GraphError(from graphfile.Source) error {
	_, err := format.ReadGraph(from)
	return err
}

// EncodeUTF16 returns text as UTF-16, and adds no byte-order mark.
func EncodeUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// RandomGraph returns a PACE file of n vertices and m edges, and the ends of those.
func RandomGraph(n, m int) (text []byte, ends []int32) {
	random := rand.New(rand.NewPCG(1, 2))
	text = fmt.Appendf(nil, "p tw %d %d\n", n, m)
	for range m {
		u, v := random.IntN(n), random.IntN(n)
		text, ends = fmt.Appendf(text, "%d %d\n", u+1, v+1), append(ends, int32(u), int32(v))
	}
	return text, ends
}

// ArcsOf writes a graph's order and its arcs, each edge once.
func ArcsOf(g *graph.Graph) string {
	text := fmt.Sprint(g.Order(), ":")
	for u := range g.Order() {
		for _, v := range g.Successors(u) {
			if g.Directed() {
				text += fmt.Sprintf(" %d>%d", u, v)
			} else if u < int(v) {
				text += fmt.Sprintf(" %d-%d", u, v)
			}
		}
	}
	return text
}

// SketchArcs is sketch, with a > for each arc of a directed graph.
func SketchArcs(file *graphfile.File) string {
	if !file.Graph.Directed() {
		return Sketch(file)
	}
	var items []string
	for u := range file.Graph.Order() {
		if len(file.Graph.Neighbours(u)) == 0 {
			items = append(items, file.Labels.Text(u))
		}
		for _, v := range file.Graph.Successors(u) {
			items = append(items, file.Labels.Text(u)+">"+file.Labels.Text(int(v)))
		}
	}
	slices.Sort(items)
	return strings.Join(items, "|")
}

// Unlimited returns text as a file with no name and no memory limit.
func Unlimited(text string) graphfile.Source {
	return graphfile.Source{Reader: strings.NewReader(text)}
}

// Says reports whether there is an error, and its message holds part.
func Says(err error, part string) bool { return err != nil && strings.Contains(err.Error(), part) }

// OutOfMemory reports whether the memory limit has stopped reading.
func OutOfMemory(err error) bool {
	_, is := errors.AsType[*graphfile.MemoryError](err)
	return is
}

package format_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/format"
)

func sourceOf(text string) format.Source {
	return format.Source{Reader: strings.NewReader(text), Name: "t.csv", MemoryLimit: 1 << 24}
}

func TestMinimalAndZeroInjectionAreWritten(t *testing.T) {
	t.Parallel()
	for _, passes := range [][]bool{nil, {false, false}, {false, true}} {
		file, err := format.ReadGraph(sourceOf("p tw 2 0\n"))
		if err != nil {
			t.Fatal(err)
		}
		file.Minimal, file.ZeroInjection = true, passes
		var text bytes.Buffer
		if err := format.WriteGraph(&text, file); err != nil {
			t.Fatal(err)
		}
		again, err := format.ReadGraph(sourceOf(text.String()))
		if err != nil || !again.Minimal || !slices.Equal(again.ZeroInjection, passes) {
			t.Errorf("%q is read as %+v, %v", &text, again, err)
		}
	}
}

// FuzzRequest checks that whatever is accepted is a valid instance, with a vertex for each row of its table.
func FuzzRequest(f *testing.F) {
	const pairs, table = "a,b,km\nx,y,1\ny,z,2.5\n", "id;cost;tag\nx;1,5;p\ny;2;q\nz;1.000,5;p\nw;0;q\n"
	f.Add(pairs, table, "", "km<2", "km", "cost", "x,tag=p", "cost*tag=q,-2*x : ..4")
	f.Add(pairs, table, "a,b", "km!=1", "", "cost", `"y"`, "x y>=1")
	f.Add(",x,y\nu,1,0\nv,0,1\n", table, "columns", "", "", "2", "w", "cost<=3")
	f.Add(",x,y\nx,1,0.4\ny,0.4,1\n", "", "", "value>0.3", "", "", "", "")
	f.Fuzz(func(t *testing.T, edges, vertices, cover, where, length, numbers, included, constraint string) {
		source := sourceOf(edges)
		source.Length, source.Weight, source.Penalty = length, numbers, numbers
		source.Vertices, _ = format.ReadTable(sourceOf(vertices))
		source.Cover, _ = format.ParseCover(cover)
		if source.Cover != nil {
			source.Penalty = ""
		}
		if condition, err := format.ParseCondition(where); err == nil {
			source.Where = []format.Condition{condition}
		}
		if included != "" {
			source.Include = []string{included}
		}
		if constraint != "" {
			source.Constraints = []string{constraint}
		}
		file, err := format.ReadGraph(source)
		if err != nil {
			return
		}
		if source.Vertices != nil && file.Selectable() != len(source.Vertices.Rows) {
			t.Fatalf("%d vertices for %d rows", file.Selectable(), len(source.Vertices.Rows))
		}
		if network := file.Network; network != nil && len(network.Ends) != 2*len(network.Lengths) {
			t.Fatalf("%d ends for %d lengths", len(network.Ends), len(network.Lengths))
		}
		for _, c := range file.Constraints {
			if err := c.Check(file.Selectable()); err != nil {
				t.Fatal(err)
			}
		}
		if in, err := file.Conditions(format.Statement{}); file.Cover && (err != nil || in.Validate() != nil) {
			t.Fatalf("the cover is no instance: %v", err)
		}
	})
}

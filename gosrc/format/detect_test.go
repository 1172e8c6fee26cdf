package format_test

import (
	"encoding/binary"
	"reflect"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/graph"
)

func TestDetection(t *testing.T) {
	t.Parallel()
	for want, texts := range map[string][]string{
		"1~2|2~3|4": {
			"c x\np edge 4 2\ne 1 2\ne 2 3 7\n", "p col 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "Cg\n", ">>graph6<<Cg",
			"1 2\n2\t3\n4\n", "u,v\n1,2\n2,3\n4,\n", "# FromNodeId\tToNodeId\n1\t2\n2\t3\n4\n", "a b\n1 2\n2 3\n4\n",
			"1 2 0,5\n2 3 1,5\n4\n", "\"1\" \"2\"\n\"2\" \"3\"\n4\n",
		},
		"a~b|b~c|d": {
			"a b\nb c\nd\n",
			"c b\nb a # note\n% x\nd",
			"a,b\nb , c\n,\nd,\n",
			"a;b;1,5\nb;c;2,5\nd;;\n",
			"a\t\tb\n\tb\tc\t\nd\n",
			"Source,Target\na,b\nb,c\nd\nSource,Target\n",
			"w,to,from\n1,a,b\n2,b,c\n3,d,\n",
			",x,y\n0,a,b\n1,b,c\n2,d,\n",
			"x,y,cost\na,b,1\nb,c,2\nd\n", "a b {'w': 1, 'k': 2}\nb c {}\nd\n", "id,node1,node2\n1,a,b\n2,b,c\n3,d,\n",
			"sep=|\na|b\nb|c\nd\n", "a,\tb\nb,\tc\nd\n",
			"from,to,note\na,b,\"two\nlines, \"\"x\"\"\"\nb,c,\nd,,\n",
			",a,b\n,b,c\n,d,\n",
			"# caf\xe9\na\tb\t\t1\nb\tc\tx\t2\nd\n",
		},
		"A, B~C D|C D~É\"": {
			`"A, B",C D` + "\nC D,\"É\"\"\"\n",
			"A, B\tC D\nC D\tÉ\"\n",
			`"A, B" "C D"` + "\n\"C D\" É\"\n",
			"A, B;C D\nC D;É\"\n",
		},
		"(0, 0)~(0, 1)": {"(0, 0) (0, 1) {}\n", "\"(0, 0)\",\"(0, 1)\"\n"},
		"cat~cow|cow~p": {"p cow\ncat cow\n", "cat cow\ncow p\n"},
		"a~b":           {"Roads,\nfrom,to\na,b\n", "a b\n#a x\n"},
		"NA~a|a~x":      {"from,to\na,\"NA\"\nx,a\n"},
		"2~New York":    {"c resdom label 1 New York \np tw 2 1\n1 2\n"},
	} {
		for _, text := range texts {
			spellings := []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", " \r\n\r\n"),
				formattest.Packed(t, ".gz", text)}
			for _, spelling := range append(spellings, formattest.EncodeUTF16("\ufeff"+text, binary.LittleEndian)) {
				from := formattest.Source(spelling)
				from.Warn = func(message string) { t.Errorf("%q: %s", spelling, message) }
				if file, err := format.ReadGraph(from); err != nil {
					t.Errorf("%q: %v", spelling, err)
				} else if got := formattest.Sketch(file); got != want {
					t.Errorf("%q: got %s, want %s", spelling, got, want)
				}
			}
		}
	}
}

// TestANamedFormatSettlesADoubt has files that are refused, and what each holds by its format's definition.
func TestANamedFormatSettlesADoubt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		form              graphfile.Format
		text, cause, want string
	}{
		{graphfile.EdgeList, "a,\u00e9\na,e\u0301\n", `the labels "\u00e9" and "e\u0301"`, "a~e\u0301|a~\u00e9"},
		{graphfile.EdgeList, "source,target\n1,2.0\n2,3\n", `the labels "2" and "2.0"`, "1~2.0|2~3"},
		{graphfile.EdgeList, "source,target\n007,1\n7,1\n", `the labels "7" and "007"`, "007~1|1~7"},
		{graphfile.EdgeList, "from,to,km\na,b,2\nTotal,,2\n", "f:3: this may be a row of totals", "Total|a~b"},
		{graphfile.EdgeList, "a,b\nb,x\nNew York\n", `f:3: "New York" may be a note`, "New York|a~b|b~x"},
		{
			graphfile.EdgeList,
			"from,to\na,b\n,\nSource: a census,\n",
			`f:4: "Source: a census" may be a note`,
			"Source: a census|a~b",
		},
		{graphfile.EdgeList, "from,to\na,NA\n", `f:2: "NA" may be a missing value`, "NA~a"},
		{graphfile.EdgeList, "from,to\na,b\n,c\n", "f:3: the edge's first cell is empty", "a~b|c"},
		{graphfile.EdgeList, "from,to\na,b\n#x,b\n", "f:3: this may be a row whose first label starts with #", "a~b"},
		{graphfile.EdgeList, "a b\nb d\n%x b\n", "f:3: this may be a row whose first label starts with", "a~b|b~d"},
		{graphfile.EdgeList, "Emma\nAnn Bo\n", `f:1: "Emma" may be a title`, "Ann~Bo|Emma"},
		{graphfile.EdgeList, "1 2\n2 3\n1\n", `f:3: "1" is in an edge too`, "1~2|2~3"},
		{graphfile.EdgeList, "1 2 7\n2 3\n", "f:2: the row has 2 cells, but line 1 has 3", "1~2|2~3"},
		{graphfile.EdgeList, "3 2\n1 2\n1 3\n", "f:1: this line may count the rest", "1~2|1~3|2~3"},
		{graphfile.EdgeList, "1 Ann\n2 Bo\n#\n1 2\n", "may start a section", "1~2|1~Ann|2~Bo"},
		{graphfile.EdgeList, "# a\nb 2\n# b\nc 3\n", "may start a section", "2~b|3~c"},
		{graphfile.CountedEdges, "4 2\n1 2 7\n2 3 7\n", "f:1: no edge has the vertex 0 or 4", "1~2|2~3|4"},
		{graphfile.SNAP, "# Nodes: 3 Edges: 1\n70 80\n", "1 of them are in no row", "1|70~80"},
		{graphfile.KONECT, "% sym dynamic\n1 2\n", "changes with time", "1~2"},
		{graphfile.DIMACS, "p edge 3 4\ne 1 2\ne 2 3\n", "may be cut short", "1~2|2~3"},
		{graphfile.AdjacencyMatrix, "0 -1 0\n-1 0 0\n0 0 0\n", "the entry -1 may stand for no edge", "1~2|3"},
		{graphfile.AdjacencyList, "name: Ann\nage: 7\n", "no neighbour has a row", "7~age|Ann~name"},
		{graphfile.GML, "graph [ node [ id 0 gid 1 ] node [ id 1 isGroup 1 ] ]", "may be just their group", "0|1"},
		{
			graphfile.GraphML,
			`<graphml><graph><node id="g"><graph><node id="a"/></graph></node></graph></graphml>`,
			"their group",
			"a|g",
		},
		{
			graphfile.GraphML,
			`<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>`,
			"no node declares",
			"a~b",
		},
		{
			graphfile.GEXF,
			`<gexf><graph><nodes><node id="g"/><node id="a" pid="g"/></nodes></graph></gexf>`,
			"their group",
			"a|g",
		},
		{graphfile.GEXF, `<gexf><graph mode="dynamic"/></gexf>`, "changes with time", ""},
		{
			graphfile.NodeLink,
			`{"elements": [{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}]}`,
			"their group",
			"a|g",
		},
		{graphfile.NodeLink, `{"nodes": [{"id": 1}, {"id": 2}], "links": [[0, 1]]}`, "and others are not", "1~2"},
		{graphfile.DOT, "digraph { a -> b [dir=back] }", "dir=back contradicts", "a~b"},
		{graphfile.DOT, "digraph { edge [dir=none]; a -> b }", "give --undirected", "a~b"},
		{graphfile.DOT, "graph { a -- b [dir=forward] }", "dir=forward contradicts", "a~b"},
		{graphfile.DOT, "graph { a -- b [style=invis] }", "an invisible edge", "a~b"},
		{graphfile.DOT, "graph { subgraph cluster0 { a } b -- cluster0 }", "their group", "a|b~cluster0"},
	} {
		from := formattest.Source(c.text)
		err := formattest.GraphError(from)
		if !formattest.Says(err, c.cause) || !formattest.Says(err, "--format "+string(c.form)) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.cause)
		}
		from = formattest.Source(c.text)
		from.Format = c.form
		if file, err := format.ReadGraph(from); err != nil || formattest.Sketch(file) != c.want {
			t.Errorf("%q as %s: got %v, %v, want %s", c.text, c.form, file, err, c.want)
		}
	}
}

func TestOtherBytesNeedAnEncoding(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"a,b\nb,caf\xe9\n",
		"p tw 1 0\nc resdom label 1 caf\xe9\n",
		"graph { caf\xe9 }",
		"graph [ node [ id 0 label \"caf\xe9\" ] ]",
		"<graphml><graph><node id=\"caf\xe9\"/></graph></graphml>",
		"*Vertices 1\n1 caf\xe9\n",
		"{\"nodes\": [\"caf\xe9\"], \"links\": []}",
		formattest.EncodeUTF16("p tw 1 0\n", binary.LittleEndian), formattest.EncodeUTF16("a b\n", binary.BigEndian),
	} {
		if err := formattest.GraphError(formattest.Source(text)); !formattest.Says(err, "--encoding") {
			t.Errorf("%q: got %v", text, err)
		}
		from := formattest.Source(text)
		from.Encoding, _ = graphfile.ParseEncoding("cp1252")
		if !strings.Contains(text, "\x00") && !slices.Contains(formattest.MustRead(t, from).Labels, "café") {
			t.Errorf("%q has no café", text)
		}
	}
}

func TestDoubtsAreErrors(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{"c a graph\n1 2\n2 3\n", "f:2: an edge comes before the header"},
		{"c one\nc two\n", "f:2: the file ends without a header"},
		{"p t", "f:1: the header must be"},
		{"p 3 2\n1 2\n2 3\n", "f:1: the header must be"},
		{"ptw 3 2\n1 2\n2 3\n", "f:2: the row has 2 cells"},
		{"tw 3 2\n1 2\n2 3\n", "f:2: the row has 2 cells"},
		{"comment\np tw 3 2\n1 2\n", "f:3: the file ends after 1"},
		{"e 1 2\ne 2 3\n", "f:1: expected the header"},
		{"3 2\n1 2\n2 3\n", "f:1: this line may count the rest"},
		{"p edge 3 3\ne 1 2\n", "f:2: the file ends after 1"},
		{"p edge 3 1\ne 1 2\ne 2 3\n", "f:3: more edges"},
		{"p edge 3 1\n1 2\n", `f:2: expected an edge, "e U V"`},
		{"Cg\nCg\n", "f:2: a second graph"},
		{"IheA@GU", "f:1: no line has two labels"},
		{"who,whom\na,b\nb,d\n", `f:1: "who" and "whom" may be an edge`},
		{"source,target\nsource,a\n", `f:1: "source" and "target" may be an edge`},
		{"a b\nb New York\n", "f:2: the row has 3 cells"},
		{"a,b\nb,d\nd e\n", `f:3: "d e" may be a note, or an edge`},
		{"a,\"b\nb,d\n", "f:1: a quote is not closed"},
		{"a,b,1\nb,,2\n", "f:2: columns 1 and 2"},
		{"#x,a\na,#x\n", `f: this may be a row whose first label`},
		{"1|2\n2|3\n", "f:2: no line has two labels"},
		{"a,b\nb,\x01\n", "f:2: the label"},
		{"p tw 2 0\nc resdom label 1 2", "f:2: vertices 1 and 2 both"},
		{"p tw 2 0\nc resdom label 3 x", "f:2: a vertex must be in 1..2"},

		{strings.Repeat("1 2\n", 1<<16) + "p tw 2 65536\n", "f:65537: other text comes before this line"},
	}, true, formattest.GraphError)
	if _, err := format.ReadGraph(graphfile.Source{Reader: strings.NewReader("1 2\n"), Name: "g.GR.gz"}); err == nil {
		t.Error("a .gr file was taken for an edge list")
	}
}

func TestDialect(t *testing.T) {
	t.Parallel()
	encoding := func(name string) graphfile.Encoding {
		parsed, err := graphfile.ParseEncoding(name)
		if err != nil {
			t.Fatal(err)
		}
		return parsed
	}
	for _, c := range []struct {
		dialect    graphfile.Dialect
		text, want string
	}{
		{graphfile.Dialect{Header: new(true)}, "who,whom\na,b\n", "a~b"},
		{graphfile.Dialect{Header: new(false)}, "from,to\na,b\n", "a~b|from~to"},
		{graphfile.Dialect{Format: graphfile.EdgeList}, "c a\nc b\n", "a~c|b~c"},
		{graphfile.Dialect{Separator: '|'}, "a b|c\n", "a b~c"},
		{graphfile.Dialect{Encoding: encoding("Windows-1250")}, "a,\xa3\n", "a~Ł"},
		{graphfile.Dialect{Encoding: encoding("cp850")}, "a,\x82\n", "a~é"},
		{graphfile.Dialect{Encoding: encoding("mac_roman")}, "a,\x8e\n", "a~é"},
		{graphfile.Dialect{Encoding: encoding("latin-1")}, "\ufeffa,é\n", "a~é"},
		{graphfile.Dialect{Encoding: encoding("shift_jis")}, "a,\x93\x8c\n", "a~東"},
		{graphfile.Dialect{Encoding: encoding("utf-8-sig")}, "a,é\n", "a~é"},
		{graphfile.Dialect{Encoding: encoding("utf_16_be")}, formattest.EncodeUTF16("a b", binary.BigEndian), "a~b"},
		{
			graphfile.Dialect{Encoding: encoding("utf-16le")},
			formattest.EncodeUTF16("東京都,a", binary.LittleEndian),
			"a~東京都",
		},
	} {
		got := formattest.Sketch(formattest.MustRead(t,
			graphfile.Source{Reader: strings.NewReader(c.text), Dialect: c.dialect}))
		if got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

// FuzzLabels checks that any labels survive each kind of file, or are refused when written.
func FuzzLabels(f *testing.F) {
	f.Add("c", "p", "c status optimal")
	f.Add("source", "=1+1", "'@x")
	f.Add("a, \"b\"", " #", "-7")
	f.Add("2", "1", "(x")
	f.Add("00", ",", "0")
	f.Add("a", "b\tb", "0")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		labels := graphfile.Labels{a, b, c}
		all := a + " " + b + " " + c
		if len(labels.Index()) < 3 || strings.ToValidUTF8(all, "") != all || len(all) > graphfile.MaxLabelBytes {
			return
		}
		g, _ := graph.New(3, []int32{0, 1})
		for _, name := range []string{"f.gr", "f.col", "f.csv", "f.tsv", "f.edges"} {
			file := &graphfile.File{Graph: g, Labels: labels}
			file.Format, _ = format.FormatToWrite(name)
			var text strings.Builder
			if err := format.WriteFile(&text, name, file); err != nil {
				continue
			}
			again, err := format.ReadGraph(formattest.Source(text.String()))
			if err != nil || formattest.Sketch(again) != formattest.Sketch(file) {
				t.Fatalf("%s: %q gave %+v, %v", name, text.String(), again, err)
			}
		}
		var text strings.Builder
		pace.WriteSolution(&text, []int32{0, 2}, labels)
		again, err := pace.ReadSolution(formattest.Source(text.String()), 3, labels)
		if err != nil || !reflect.DeepEqual(again, []bool{true, false, true}) {
			t.Fatalf("%q gave %v, %v", text.String(), again, err)
		}
	})
}

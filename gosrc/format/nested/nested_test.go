package nested_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/nested"
)

func readAs(form graphfile.Format, from graphfile.Source) (*graphfile.File, error) {
	s := scan.New(from)
	s.Format = form
	return nested.Read(s), s.Err
}

func inGraphML(content string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">` + content +
		"</graph></graphml>"
}

func inGEXF(content string) string { return "<gexf><graph>" + content + "</graph></gexf>" }

const nodesABC = `<node id="a"/><node id="b"/><node id="c"/>`

// nestedSamples holds texts of each format, and their sketches.
var nestedSamples = map[graphfile.Format][][2]string{
	graphfile.GML: {
		{"graph []", ""},
		{
			"# x\nCreator \"me\"\nVersion 2.2\ngraph\n[\nnode [id 1] node[id 02] node [id 5] # y\nedge [source 2 " +
				"target 1]]",
			"1~2|5",
		},
		{
			`graph [edge [source 1 target 0] node [label "a &amp; &#233;&eacute;&#x41;" id 0] ` +
				`node [id 1 label "\&copy=1 &x;"] directed 1]`,
			`\&copy=1 &x;>a & ééA`,
		},
		{`graph [node [id 0 label "a"] node [id 1 label "a"] edge [source 0 target 1]]`, "0~1"},
		{`graph [node [id 0 label "a"] node [id 1]]`, "0|1"},
		{`Creator "igraph version 1" graph [node [id 0 label "l" name "n"]]`, "n"},
		{
			`graph [node [id "x" graphics [id 4 node [id 9]]] node [id y] ` +
				`edge [source "x" target y graphics [source 4]]]`,
			"x~y",
		},
		{
			"graph [node [id 0] node [id 1] node [id 2] edge [source 0 target 1 directed 1] edge [source 1 target 2 " +
				"directed 0]]",
			"0>1|1>2|2>1",
		},
		{"graph [directed 0 node [id 0] node [id 1] edge [source 0 target 1 directed 1]]", "0~1"},
	},
	graphfile.GraphML: {
		{inGraphML(""), ""},
		{
			"<?xml version='1.0'?>\n<!-- <gexf> -->\n<!DOCTYPE graphml SYSTEM 'g.dtd'>\n" +
				inGraphML(nodesABC+`<edge source="a" target="b"/>`),
			"a~b|c",
		},
		{
			inGraphML(`<edge source="a" target="b" directed="true"/><edge source="c" target="b"/>` + nodesABC),
			"a>b|b>c|c>b",
		},
		{
			`<graphml><graph edgedefault="directed">` + nodesABC +
				`<edge source="a" target="b" directed="false"/></graph></graphml>`,
			"a~b|c",
		},
		{
			inGraphML(`<node id="g"><graph edgedefault="directed">` + nodesABC +
				`<edge source="a" target="b"/></graph></node>`),
			"a>b|c|g",
		},
		{
			inGraphML(`<node id="&lt;&#233;"><port name="p"/><data key="k"><node id="no"/></data></node>` +
				`<edge source="&lt;é" target="x"/>`),
			"<é~x",
		},
		{`<g:graphml xmlns:g="u"><g:graph><g:node id="a"/></g:graph></g:graphml>`, "a"},
		{
			`<graphml><key id="v_name" attr.name="name"/><graph><node id="n0"><data key="v_name">a<![CDATA[<]]>` +
				`</data></node></graph></graphml>`,
			"a<",
		},
		{
			`<graphml><key id="d0" attr.name="name"/><graph><node id="n0"><data key="d0">a</data></node>` +
				`</graph></graphml>`,
			"n0",
		},
		{"<?xml version='1.0' encoding='ISO-8859-2'?>" + inGraphML("<node id='\xa3'/>"), "Ł"},
	},
	graphfile.GEXF: {
		{
			inGEXF(`<nodes><node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/></nodes>` +
				`<edges><edge source="0" target="1"/></edges>`),
			"a~b|c",
		},
		{`<?xml version="1.0"?><gexf><graph defaultedgetype="directed"><nodes>` + nodesABC +
			`</nodes><edges><edge source="a" target="b"/><edge source="b" target="c" type="mutual"/></edges>` +
			`</graph></gexf>`, "a>b|b>c|c>b"},
		{
			inGEXF(`<nodes><node id="g"><nodes>` + nodesABC +
				`</nodes><edges><edge source="a" target="b"/></edges></node></nodes>`),
			"a~b|c|g",
		},
		{
			`<gexf><meta><creator>NetworkX 3</creator></meta><graph><nodes><node id="a" label="x"/></nodes>` +
				`</graph></gexf>`,
			"a",
		},
	},
	graphfile.DOT: {
		{"graph{}", ""},
		{"/* x */ // y\n# z\nSTRICT Graph \"a {\"\n{ a -- b -- c; d }", "a~b|b~c|d"},
		{"digraph g { a->{b c}->d [x=1,y=2;z][w=<<b>]</b>>] rankdir=LR node [shape=box] }", "a>b|a>c|b>d|c>d"},
		{"digraph { subgraph s { a; { b } } c -> subgraph s { d } }", "c>a|c>b|c>d"},
		{"digraph { {a -> b} -> c; {} -> d }", "a>b|a>c|b>c|d"},
		{"graph { a:p:n -- b:\"q\"; c, d -- -1.5--.5 }", "-1.5~.5|-1.5~c|-1.5~d|a~b"},
		{"graph { \"a\\\"\" + \"b\\\nc\" -- <x<i>y</i>>; \"node\" -- é; \"\\\\\" }", `\\|a"bc~x<i>y</i>|node~é`},
		{"graph { charset=latin1; \"\x80\xe9\" }", "\u0080é"},
		{"/* Created by igraph 1 */ graph { 0 [name=\"a\\\\\"]; 1 [name=07]; 1 -- 0 }", `07~a\`},
		{"graph { 0 [name=a label=b] }", "0"},
	},
	graphfile.Pajek: {
		{"*Vertices 0", ""},
		{"% x\n*Network n\n*vertices 3\n*Arcs\n*Edges\n1 2 0.5 c Red\n", "1~2|3"},
		{
			"*Vertices 4\n2 \"a \"b\" c\" 0.1 0.2 ic \"Red\"\n1 x&#34;\n3 \"\\\"\n*Arcs\n1 2\n*Edges\n3 4\n",
			`4>\|\>4|x">a "b" c`,
		},
		{"*Vertices 4\n*Arcslist\n1 2 3\n4\n", "1>2|1>3|4"},
		{"*Vertices 3\n*Edgeslist\n1 2 3\n*Edges :2 \"r\"\n2: 2 3\n", "1~2|1~3|2~3"},
		{"*Vertices 2\n*Matrix\n0 1.5\n0\n0\n", "1>2"},
		{"*Vertices 3 1\n*Matrix\n0 1\n", "1~3|2"},
		{"*Vertices 2\n0 a\n7 b\n*Edges\n0 7\n", "a~b"},
		{"*Vertices 2\n1 a\n2 a\n", "1|2"},
		{
			"*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n1\n2\n",
			"1~2",
		},
	},
	graphfile.NodeLink: {
		{`{"nodes": [], "links": []}`, ""},
		{
			`{"links": [{"source": "a", "target": "\u00e9\"'\\"}], "nodes": [{"id": "a", "w": NaN}, ` +
				`{"id": "é\"'\\"}, {"id": "c"}], "directed": true}`,
			`a>é"'\|c`,
		},
		{
			`{"graph": {"nodes": 1}, "nodes": [{"id": 2}, {"id": 0}, {"id": 1}], ` +
				`"edges": [{"source": 0, "target": 1.0}]}`,
			"0~1|2",
		},
		{`{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 2}]}`, "a~c|b"},
		{`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]}`, "a~b"},
		{`{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]}`, "0~1"},
		{`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}`, "a~b"},
		{`{"nodes": [{"id": "7"}, {"id": "8"}], "edges": [{"from": 7, "to": 8}]}`, "7~8"},
		{
			`{"nodes": [{"id": [0, ["a"]]}, {"id": 1}, {"id": "1"}], "links": [{"source": [0, ["a"]], "target": "1"}]}`,
			"'1'~(0, ('a',))|1",
		},
		{`{"nodes": ["a", "b"], "edges": [["a", "b", {"w": 1}], ["b", "c"]]}`, "a~b|b~c"},
		{`{"directed": true, "nodes": [{"id": 5}, {"id": 0}], "adjacency": [[{"id": 0}], []]}`, "5>0"},
		{`{"options": {"type": "mixed"}, "nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}],
			"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "undirected": true}]}`,
			"a>b|b>c|c>b"},
		{
			`{"elements": {"nodes": [{"data": {"id": "7", "name": "a"}}, {"data": {"id": "8", "name": "b"}}], ` +
				`"edges": [{"data": {"source": "7", "target": "8"}}]}}`,
			"a~b",
		},
		{
			`{"elements": [{"data": {"id": "a"}}, {"group": "nodes", "data": {"id": "b"}}, ` +
				`{"data": {"id": "e", "source": "a", "target": "b"}}]}`,
			"a~b",
		},
		{`{"multigraph": false, "elements": {"nodes": [{"data": {"id": "(1,)", "value": [1]}}], "edges": []}}`, "(1,)"},
	},
}

func TestNestedFormats(t *testing.T) {
	t.Parallel()
	for form, samples := range nestedSamples {
		for _, sample := range samples {
			text, want := sample[0], sample[1]
			if got := nested.Mark([]byte(text)); got != form {
				t.Errorf("%q is recognised as %q", text, got)
			}
			spellings := []string{text, "\n" + strings.ReplaceAll(text, "\n", "\r\n") + "\r\n"}
			if utf8.ValidString(text) {
				spellings = append(spellings, formattest.EncodeUTF16("\ufeff"+text, binary.BigEndian))
			}
			for _, spelling := range spellings {
				from := formattest.Source(spelling)
				from.Reader, from.Format = iotest.OneByteReader(from.Reader), form
				if file, err := readAs(form, from); err != nil {
					t.Errorf("%q: %v", spelling, err)
				} else if got := formattest.SketchArcs(file); got != want || file.Format != form {
					t.Errorf("%q: got %s in %s, want %s", spelling, got, file.Format, want)
				}
			}
		}
	}
}

func TestTruncatedNestedFilesAreRefused(t *testing.T) {
	t.Parallel()
	for form, samples := range nestedSamples {
		for _, sample := range samples {
			for length := 0; length < len(sample[0]) && form != graphfile.Pajek; length++ {
				if _, err := readAs(form, formattest.Source(sample[0][:length])); err == nil {
					t.Errorf("%q was read", sample[0][:length])
				}
			}
		}
	}
}

func TestEdgeListsAreNotNested(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"",
		"graph a\na b\n",
		"graph,a\n",
		"graph\ttheory\t1\n",
		"digraph graph\n",
		"strict graph\na b\n",
		"graph [x]\n[x] y\n",
		"graph a {}\na b {}\n",
		"graph a {'weight': 1}\n",
		"graph a {\"w\": 1}\na b {}\n",
		"a b {}\ngraph a {}\n",
		"Creator a\ngraph b\n",
		"<a> <b>\n<b> <c>\n",
		"<http://a/> <http://b/>\n",
		"[0, 1] [0, 2]\n",
		"[1],[2]\n",
		"[a] b\n",
		"{1,2} {3}\n",
		"{} {1}\n",
		"* a\n",
		"*a b\n",
		"{" + strings.Repeat("}", 295), "p tw 1 0\nc graph {\n", "# graph {\na b\n", "% *Vertices 2\n1 2\n",
	} {
		if got := nested.Mark([]byte(text)); got != "" {
			t.Errorf("%q is recognised as %s", text, got)
		}
	}
}

func nestedError(from graphfile.Source) error {
	s := scan.New(from)
	s.Format = nested.Mark(s.Head())
	if s.Format == "" {
		return errors.New("not recognised")
	}
	nested.Read(s)
	return s.Err
}

func TestNestedErrors(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{"graph [\nnode [id 1]\nedge [source 1 target 2]]", `f:3: an edge ends at "2", but no node`},
		{"graph [node [id 1]\nnode [id 1]]", `f:2: a second node has the id "1"`},
		{"graph [node [label \"a\"]]", "f:1: the node has no id"},
		{"graph [node [id 1] edge [source 1]]", "f:1: the edge needs a source and a target"},
		{"graph [node [id 1] edge [source 1 target 1 target 1]]", `f:1: "target" must have one value`},
		{"graph [directed 2]", `f:1: a graph has "directed 0" or`},
		{"graph [Node [id 1]]", `f:1: GML spells "Node"`},
		{"graph []\ngraph []", "f:2: a second graph"},
		{"graph []\nnode [id 1]", "f:2: this node is outside"},
		{"graph [\nnode [id 1", `f:2: the file ends before this "["`},

		{"<!DOCTYPE html>\n<html><p>404", "f:2: this is XML or HTML with the root <html>"},
		{"<rows><a>1 2</a></rows>", "f:1: this is XML or HTML with the root <rows>"},
		{"<graph label='x'/>", "f:1: this is XML or HTML with the root <graph>"},
		{"<graphml/>", "f: the GraphML has no <graph>"},
		{"<graphml><graph/><graph/></graphml>", "f:1: a second graph"},
		{inGraphML("") + "\n" + inGraphML(""), "f:2: a second graph"},
		{inGraphML("<hyperedge/>"), "f:1: resdom does not read hyperedges"},
		{inGraphML("<locator/>"), "f:1: resdom does not read <locator>"},
		{inGraphML("<node id='a' id='b'/>"), `f:1: <node> has "id" twice`},
		{inGraphML("<edge source='a'/>"), `f:1: <edge> has no "target"`},
		{inGraphML("<node id='&eacute;'/>"), "f:1: this is not well-formed XML: invalid character entity"},
		{inGraphML("<node id='\xe9'/>"), "f:1: the XML is not UTF-8"},
		{"<graphml><graph edgedefault='x'/></graphml>", `f:1: edgedefault="x" says neither`},
		{inGEXF("<node id='a'/>"), "f:1: resdom does not read <node> within <graph>"},
		{"<gexf><graph/>\n<graph/></gexf>", "f:2: a second graph"},
		{"graph { a -> b }", "f:1: the edges of a graph are written"},
		{"graph { a -- }", `f:1: expected a node after "--" in DOT, but found "}"`},
		{"graph { 2b }", `f:1: "2b" is neither a name nor a number`},
		{"graph { a-1 }", `f:1: "a-1" is neither a name nor a number`},
		{"digraph my-graph { a }", `f:1: "my-graph" is neither`},
		{"graph { a -- node }", `f:1: expected a node after "--" in DOT, but found the keyword`},
		{"graph {}\n\ndigraph {}", "f:3: a second graph"},
		{"*Vertices 2\n*Edges\n1 3", "f:3: a vertex must be in 1..2"},
		{"*Vertices 2\n*Edges\n1", "f:3: the line ends where a vertex"},
		{"*Vertices 2\n1 a\n1 b", "f:3: a second vertex has the number 1"},
		{"*Vertices 2\n0\n*Edges", "f:2: a vertex must be in 1..2"},
		{"*Vertices 1\n1 a\n1 1", "f:3: more vertices than the 1"},
		{"*Vertices 1\n1 \"a", "f:2: a quote is not closed"},
		{"*Vertices 2\n*Matrix\n0 1\n1", "f:2: the matrix ends after 3"},
		{"*Vertices 1\n*Matrix\n0 1", "f:3: the matrix has more than"},
		{"*Vertices 1\n*Vertices 1", "f:2: a second graph"},
		{"*Vertices 1\n*Hyperedges", "f:2: resdom does not read Pajek's section"},
		{"*Edges\n1 2", "f:1: *Edges comes before"},
		{`{"nodes": ["a", "b"], "links": [["A ", "b"]]}`, `f:1: an edge ends at "A ", which no node declares`},
		{"[[1, 2], [2, 3]]", "f:1: this JSON is not an object"},
		{"[1,2]\n[2,3]\n", "f:1: this JSON is not an object"},
		{`{"a": ["b"], "b": []}`, "f: this JSON holds no graph"},
		{`{"nodes": [1], "arcs": []}`, "f: this JSON holds no graph"},
		{`{'nodes': []}`, "f:1: expected a key in double quotes"},
		{`{"nodes": [1,], "links": []}`, "f:1: expected a value in JSON"},
		{`{"nodes": [1, 1], "links": []}`, "f: two nodes have the id 1"},
		{`{"nodes": [{}, {"id": 1}], "links": []}`, `f: some nodes have an "id", but the node at position 0`},
		{`{"nodes": [], "nodes": []}`, `f:1: the key "nodes" comes twice`},
		{`{"nodes": [], "links": [[1, 2, 3]]}`, "f:1: an edge has two ends"},
		{`{"nodes": ["a", "b"], "links": [[1, 2]]}`, "f:1: an edge ends at 1, which is neither"},
		{`{"nodes": ["1", "0"], "links": [[0, 1]]}`, "f: the numbers in the edges may be"},
		{`{"nodes": [1], "adjacency": []}`, `f: "adjacency" has 0 rows for 1 nodes`},
		{`{"links": [[1, 2]], "edges": [[1, 2]]}`, `f:1: both "links" and "edges"`},
		{`{"directed": "yes"}`, `f:1: "directed" must be true or false`},
		{"{\"nodes\": [], \"links\": []}\n{\"a\": 1}\n", "f:2: a second graph"},
	}, true, nestedError)
}

func TestNestedLimits(t *testing.T) {
	t.Parallel()
	long, names := strings.Repeat("x", nested.MaxTokenBytes+1), ""
	for i := range 4000 {
		names += fmt.Sprint(i, " ")
	}
	for _, c := range [][2]string{
		{"graph [" + strings.Repeat("a [", 1000), "the nesting is deeper"},
		{"graph {" + strings.Repeat("{", 1000), "the nesting is deeper"},
		{`{"a":` + strings.Repeat("[", 1000), "the nesting is deeper"},
		{"<graphml>" + strings.Repeat("<a>", 1000), "the nesting is deeper"},
		{`graph [a "` + long, "longer than the limit of 16 MiB"},
		{"graph {" + long, "longer than the limit of 16 MiB"},
		{`{"a": "` + long, "longer than the limit of 16 MiB"},
		{"<graphml>" + long, "longer than the limit of 16 MiB"},
		{"graph {" + long[:graphfile.MaxLabelBytes+1] + "}", "a label is longer"},
		{`{"links": [], "nodes": ["` + long[:graphfile.MaxLabelBytes+1] + `"]}`, "a label is longer"},
		{"graph {{" + names + "} -- {" + names + "}}", "expand past the limit"},
		{"*Vertices 99999999999", "99999999999"},
		{`<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>`, "declares entities"},
		{`<?xml version="1.0" encoding="Klingon"?><graphml/>`, `declares an unknown encoding "Klingon"`},
	} {
		if err := nestedError(formattest.Unlimited(c[0])); !formattest.Says(err, c[1]) {
			t.Errorf("%.40q: got %v, want %s", c[0], err, c[1])
		}
	}
	const many = 300_000
	for _, text := range []string{
		"graph [node [id 0]" + strings.Repeat("edge [source 0 target 0]", many),
		"graph {" + strings.Repeat("a--", many),
		`{"nodes": [` + strings.Repeat("{},", many), `{"nodes": [{` + strings.Repeat(`"a":1,`, many),
		"<graphml " + strings.Repeat("a='' ", many), "*Vertices 9000000\n1 a",
	} {
		if !formattest.OutOfMemory(nestedError(formattest.Source(text))) {
			t.Errorf("%.40q was not stopped by the memory limit", text)
		}
	}
}

func TestNestedAttributes(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, attributes, dropped string }{
		{
			`graph [name "g" node [id 0 label "a" w 1.E-05 l 1 l 2] node [id 1 label "b" w +INF s "5" g [x 1]] ` +
				`edge [source 0 target 1 weight 2]]`,
			`[{"Name":"w","Values":[1.0E-05,"+INF"]},{"Name":"s","Values":[null,"5"]}]`,
			"[graph attributes: name node attributes: l, g edge attributes: weight]",
		},
		{
			`<graphml><key id="w" for="node" attr.name="cost" attr.type="int"><default>3</default></key>` +
				`<key id="b" attr.type="boolean"/><graph>` +
				`<node id="a"><data key="w"> +05 </data><data key="b">True</data></node>` +
				`<node id="b"><data key="y"><S><NodeLabel>B<M/></NodeLabel></S></data></node></graph></graphml>`,
			`[{"Name":"cost","Values":[5,3]},{"Name":"b","Values":[true,null]},{"Name":"label","Values":[null,"B"]}]`,
			"[node attributes: y]",
		},
		{
			inGEXF(`<attributes class="node"><attribute id="0" title="w" type="double"><default>.5</default>` +
				`</attribute></attributes><nodes><node id="0" label="a">` +
				`<attvalues><attvalue for="0" value="2"/></attvalues><color/></node><node id="1" label="b"/></nodes>` +
				`<edges><edge source="0" target="1" weight="2"/></edges>`),
			`[{"Name":"w","Values":[2,0.5]},{"Name":"id","Values":["0","1"]}]`,
			"[node attributes: color edge attributes: weight]",
		},
		{
			`graph { a; node [w=2]; { node [w=3]; b } c; d [w="007"]; a -- b [w=9] }`,
			`[{"Name":"w","Values":[null,3,2,"007"]}]`,
			"[edge attributes: w]",
		},
		{
			"*Vertices 1\n1 a 0.5 1 box w 4\n*Edges\n1 1 2",
			`[{"Name":"x","Values":[0.5]},{"Name":"y","Values":[1]},{"Name":"shape","Values":["box"]},` +
				`{"Name":"w","Values":[4]}]`,
			"[edge attributes: weight]",
		},
		{
			`{"nodes": [{"id": 1, "w": 1e400, "p": [1]}, {"id": 2, "w": null, "p": 1}], "links": []}`,
			`[{"Name":"w","Values":[1e400,null]}]`,
			"[node attributes: p]",
		},
	} {
		text, want := c.text, c.attributes+" "+c.dropped
		file, err := readAs(nested.Mark([]byte(text)), formattest.Source(text))
		attributes, _ := json.Marshal(file.Attributes)
		if got := fmt.Sprintf("%s %s", attributes, file.Dropped); err != nil || got != want || file.Weights != nil {
			t.Errorf("%s: got %s, %v", text, got, err)
		}
	}
}

func TestDirectionOfMixedEdges(t *testing.T) {
	t.Parallel()
	for direction, want := range map[graphfile.Direction]string{
		graphfile.AsStated: "1>2|2>3|3>2", graphfile.Directed: "1>2|2>3|3>2", graphfile.Undirected: "1~2|2~3",
	} {
		from := formattest.Source("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n3 3\n")
		from.Direction = direction
		file, err := readAs(graphfile.Pajek, from)
		if err != nil {
			t.Fatal(err)
		}
		oneLoop := file.SelfLoops == 1 && file.FirstSelfLoopLine == 6
		if formattest.SketchArcs(file) != want || file.ParallelEdges != 0 || !oneLoop {
			t.Errorf("direction %d: got %+v", direction, file)
		}
	}
}

func TestRepeatedLabelsLeaveTheIds(t *testing.T) {
	t.Parallel()
	from, warning := formattest.Source(`graph [node [id 0 label "a"] node [id 1 label "a"]]`), ""
	from.Warn = func(message string) { warning = message }
	got := formattest.Sketch(formattest.MustRead(t, from))
	if got != "0|1" || !strings.HasPrefix(warning, "f: not every node has a label") {
		t.Errorf("got %s and %q", got, warning)
	}
}

func TestTextAboveANestedFormatIsRefused(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"A title\n" + inGraphML(""),
		"A title\ndigraph g {\na -> b\n}",
		"A title\n*Vertices 1",
		"```json\n{\n\"nodes\": []}\n```",
		"// saved\n{\"nodes\": []}",
		"var g = {nodes: []}",
		"```dot\ngraph { a -- b }\n```",
		"```\ngraph\n[\nnode [id 1]]\n```",
	} {
		if file, err := format.ReadGraph(formattest.Source(text)); err == nil {
			t.Errorf("%q is read as %s", text, formattest.Sketch(file))
		}
	}
}

// fuzzNested checks that a reader either names the file in its error, or returns a consistent graph.
func fuzzNested(f *testing.F, form graphfile.Format) {
	for _, sample := range nestedSamples[form] {
		f.Add(sample[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		nested.Mark([]byte(text))
		file, err := readAs(form, formattest.Source(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		order := file.Graph.Order()
		if file.Labels != nil && (len(file.Labels) != order || len(file.Labels.Index()) != order) ||
			!utf8.ValidString(strings.Join(file.Labels, " ")) {
			t.Fatalf("%d vertices have the labels %q", order, file.Labels)
		}
		for _, attribute := range file.Attributes {
			if _, err := json.Marshal(attribute.Values); err != nil || len(attribute.Values) != order {
				t.Fatalf("%d vertices have %v: %v", order, attribute, err)
			}
		}
	})
}

func FuzzGML(f *testing.F)      { fuzzNested(f, graphfile.GML) }
func FuzzGraphML(f *testing.F)  { fuzzNested(f, graphfile.GraphML) }
func FuzzGEXF(f *testing.F)     { fuzzNested(f, graphfile.GEXF) }
func FuzzDOT(f *testing.F)      { fuzzNested(f, graphfile.DOT) }
func FuzzPajek(f *testing.F)    { fuzzNested(f, graphfile.Pajek) }
func FuzzNodeLink(f *testing.F) { fuzzNested(f, graphfile.NodeLink) }

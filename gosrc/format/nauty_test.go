package format

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"resdom/gosrc/graph"
)

// arcsOf writes a graph's order and its arcs, each edge once.
func arcsOf(g *graph.Graph) string {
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

func nautySource(text string) Source {
	from := source(text)
	from.Format = Graph6
	return from
}

// The first three are the examples of nauty's formats.txt.
func TestNautyFormats(t *testing.T) {
	for text, want := range map[string]string{
		"DQc":               "5: 0-2 0-4 1-3 3-4",
		":Fa@x^":            "7: 0-1 0-2 1-2 5-6",
		"&DI?AO?":           "5: 0>2 0>4 3>1 3>4",
		">>sparse6<<:Fa@x^": "7: 0-1 0-2 1-2 5-6",
		">>digraph6<<\n&AO": "2: 0>1",
		":?":                "0:",
		":@":                "1:",
		":CcJ":              "4: 0-1 0-2 1-2",
	} {
		if got := arcsOf(mustRead(t, nautySource(text)).Graph); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
		if first, _, _ := strings.Cut(text, "\n"); nautyFormat([]byte(first)) == "" {
			t.Errorf("%q is not recognised", text)
		}
	}
	for _, text := range []string{"Alice", "DQ", "&DI?AO", "1 2", ":", "~"} {
		if format := nautyFormat([]byte(text)); format != "" {
			t.Errorf("%q is taken for %s", text, format)
		}
	}
}

func TestMalformedNauty(t *testing.T) {
	checkErrors(t, map[string]string{
		">>graph6<<": "f:1: the file ends before its first graph",
		"&DI?AO":     "f:1: as digraph6 this is a graph of 5 vertices",
		":Fa 1":      `f:1: sparse6 has only the characters from ? to ~, but character 4 is " "`,
		";Fa@x^":     "f:1: this is incremental sparse6",
		"DQc\n\nDQc": "f:3: a second graph follows the one on line 1",
	}, true, func(from Source) error {
		from.Format = Graph6
		return graphError(from)
	})
}

func TestReadGraphsYieldsEachAndThenTheError(t *testing.T) {
	from, warnings := nautySource("DQc\n:Fa@x^\n&AO\n&AG\nDQ\n"), 0
	from.Warn = func(string) { warnings++ }
	var got []string
	for file, err := range ReadGraphs(from) {
		if err != nil {
			got = append(got, err.Error()[:4])
		} else {
			got = append(got, fmt.Sprint(file.Format, file.Graph.Size()))
		}
	}
	if want := "[graph64 sparse64 digraph61 digraph61 f:5:]"; fmt.Sprint(got) != want || warnings != 1 {
		t.Errorf("got %v and %d warnings, want %s and 1", got, warnings, want)
	}
}

func TestMemoryLimitIsForEachGraph(t *testing.T) {
	const graphs = 40_000 // together far past the limit
	read := 0
	for _, err := range ReadGraphs(nautySource(strings.Repeat("D~{\n", graphs))) {
		if err != nil {
			t.Fatal(err)
		}
		read++
	}
	if read != graphs {
		t.Errorf("read %d graphs", read)
	}
}

func TestDirectedGraphsComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		n := 1 + random.IntN(70)
		ends := make([]int32, 2*random.IntN(3*n))
		for i := range ends {
			ends[i] = random.Int32N(int32(n))
		}
		g, err := graph.NewDirected(n, ends)
		if err != nil {
			t.Fatal(err)
		}
		for _, format := range []Format{PACE, DIMACS, Graph6} {
			if format == Graph6 && len(g.Loops()) > 0 {
				continue
			}
			var text strings.Builder
			if err := WriteFile(&text, "f", &GraphFile{Graph: g, Format: format}); err != nil {
				t.Fatal(err)
			}
			from := source(text.String())
			from.Format = format
			if back := mustRead(t, from).Graph; !back.Directed() || arcsOf(back) != arcsOf(g) {
				t.Fatalf("%s: %s became %s", format, arcsOf(g), arcsOf(back))
			}
		}
	}
}

func FuzzNauty(f *testing.F) {
	for _, text := range []string{"DQc\n:Fa@x^\n&DI?AO?", ">>sparse6<<:~?@??_", ":~~??????", ":@??"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for file, err := range ReadGraphs(nautySource(text)) {
			if err != nil || file.Graph.Order() > 200 {
				return
			}
			var again strings.Builder
			if err := writeGraph6(&again, file.Graph); err != nil {
				t.Fatal(err)
			}
			if back := mustRead(t, nautySource(again.String())); arcsOf(back.Graph) != arcsOf(file.Graph) {
				t.Fatalf("%s became %s", arcsOf(file.Graph), arcsOf(back.Graph))
			}
		}
	})
}

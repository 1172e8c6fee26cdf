package nauty_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/format/nauty"
	"resdom/gosrc/graph"
)

func nautySource(text string) graphfile.Source {
	from := formattest.Source(text)
	from.Format = graphfile.Graph6
	return from
}

// The first three are the examples of nauty's formats.txt.
func TestNautyFormats(t *testing.T) {
	t.Parallel()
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
		if got := formattest.ArcsOf(formattest.MustRead(t, nautySource(text)).Graph); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
		if first, _, _ := strings.Cut(text, "\n"); signature.Nauty([]byte(first)) == "" {
			t.Errorf("%q is not recognised", text)
		}
	}
	for _, text := range []string{"Alice", "DQ", "&DI?AO", "1 2", ":", "~"} {
		if form := signature.Nauty([]byte(text)); form != "" {
			t.Errorf("%q is taken for %s", text, form)
		}
	}
}

func TestMalformedNauty(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{">>graph6<<", "f:1: the file ends before its first graph"},
		{"&DI?AO", "f:1: as digraph6 this is a graph of 5 vertices"},
		{":Fa 1", `f:1: sparse6 has only the characters from ? to ~, but character 4 is " "`},
		{";Fa@x^", "f:1: this is incremental sparse6"},
		{"DQc\n\nDQc", "f:3: a second graph follows the one on line 1"},
	}, true, func(from graphfile.Source) error {
		from.Format = graphfile.Graph6
		return formattest.GraphError(from)
	})
}

func TestReadGraphsYieldsEachAndThenTheError(t *testing.T) {
	t.Parallel()
	from, warnings := nautySource("DQc\n:Fa@x^\n&AO\n&AG\nDQ\n"), 0
	from.Warn = func(string) { warnings++ }
	var got []string
	for file, err := range format.ReadGraphs(from) {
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
	t.Parallel()
	const graphs = 40_000 // together far past the limit
	read := 0
	for _, err := range format.ReadGraphs(nautySource(strings.Repeat("D~{\n", graphs))) {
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
	t.Parallel()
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
		for _, form := range []graphfile.Format{graphfile.PACE, graphfile.DIMACS, graphfile.Graph6} {
			if form == graphfile.Graph6 && len(g.Loops()) > 0 {
				continue
			}
			var text strings.Builder
			if err := format.WriteFile(&text, "f", &graphfile.File{Graph: g, Format: form}); err != nil {
				t.Fatal(err)
			}
			from := formattest.Source(text.String())
			from.Format = form
			back := formattest.MustRead(t, from).Graph
			if !back.Directed() || formattest.ArcsOf(back) != formattest.ArcsOf(g) {
				t.Fatalf("%s: %s became %s", form, formattest.ArcsOf(g), formattest.ArcsOf(back))
			}
		}
	}
}

func FuzzNauty(f *testing.F) {
	for _, text := range []string{"DQc\n:Fa@x^\n&DI?AO?", ">>sparse6<<:~?@??_", ":~~??????", ":@??"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for file, err := range format.ReadGraphs(nautySource(text)) {
			if err != nil || file.Graph.Order() > 200 {
				return
			}
			var again strings.Builder
			if err := nauty.Write(&again, file.Graph); err != nil {
				t.Fatal(err)
			}
			back := formattest.MustRead(t, nautySource(again.String()))
			if formattest.ArcsOf(back.Graph) != formattest.ArcsOf(file.Graph) {
				t.Fatalf("%s became %s", formattest.ArcsOf(file.Graph), formattest.ArcsOf(back.Graph))
			}
		}
	})
}

func TestOneGraphOnAPipeIsEnough(t *testing.T) {
	t.Parallel()
	for line, form := range map[string]graphfile.Format{"IheA@GUAo\n": "", "Bw\n": "", "Frank\n": graphfile.Graph6} {
		reader, writer := io.Pipe()
		go io.WriteString(writer, line)
		for file, err := range format.ReadGraphs(graphfile.Source{Reader: reader,
			Dialect: graphfile.Dialect{Format: form}}) {
			if err != nil || file.Format != graphfile.Graph6 {
				t.Errorf("%q: got %v, %v", line, file, err)
			}
			break
		}
		writer.Close()
	}
}

package pace_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

const fullGraph = `p tw 4 5
c resdom sigma 0 mod 3
c resdom rho 1..2
c resdom shift 2 -1
c resdom weight 1 -7
c resdom weight 4 0
c resdom include 1
c resdom include 3
c resdom exclude 3
1 1
1 2
2 3
3 4
4 4
`

func TestReadGraph(t *testing.T) {
	t.Parallel()
	file := formattest.MustRead(t,
		formattest.Source("c résumé\nc resdom weight 1 -7\nc resdom include 1 3\nc resdom sigma 0  mod 3\n"+
			"p tw 4 6\n2 1\n1 2\n4 4\nc resdom weight 4 0\nc resdom weight 1 -7\n2 3\n1 1\nc resdomino\n3 4\n"+
			"C Resdom exclude 3\nc resdom shift 2 -1\nc resdom rho 1,2\n"))
	if got := formattest.Written(t, file); got != fullGraph {
		t.Errorf("got\n%s", got)
	}
	choices := []instance.Choices{instance.Include, 0, instance.Include | instance.Exclude, 0}
	numbers := slices.Equal(file.Weights, []int64{-7, 1, 1, 0}) && slices.Equal(file.Shifts, []int64{0, -1, 0, 0})
	if !numbers || !slices.Equal(file.Choices, choices) || file.SelfLoops != 2 || file.FirstSelfLoopLine != 8 {
		t.Errorf("got %+v", file)
	}
}

func TestSpellingsOfOneFile(t *testing.T) {
	t.Parallel()
	windows := strings.ReplaceAll(fullGraph, "\n", "\r\n")
	for name, text := range map[string]string{
		"CRLF":             windows,
		"CR":               strings.ReplaceAll(fullGraph, "\n", "\r"),
		"tabs":             strings.ReplaceAll(fullGraph, " ", "\t"),
		"no-break spaces":  strings.ReplaceAll(fullGraph, " ", "\u00a0"),
		"padding":          strings.ReplaceAll(fullGraph, "\n", " \n\n \t\n  "),
		"no final newline": strings.TrimSpace(fullGraph),
		"BOM":              "\ufeff" + fullGraph,
		"UTF-16LE":         formattest.EncodeUTF16("\ufeff"+windows, binary.LittleEndian),
		"UTF-16BE":         formattest.EncodeUTF16("\ufeff"+windows, binary.BigEndian),
		"long comment":     "c " + strings.Repeat("\xe9", 100_000) + "\n" + fullGraph,
	} {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{
				strings.NewReader(text), iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text))),
			} {
				if got := formattest.Written(t, formattest.MustRead(t, graphfile.Source{Reader: r})); got != fullGraph {
					t.Errorf("got\n%s", got)
				}
			}
		})
	}
}

func TestMalformedGraphs(t *testing.T) {
	t.Parallel()
	const p = "p tw 3 0\nc resdom "
	formattest.CheckErrors(t, [][2]string{
		{"", "f: the file is empty"},
		{"c hello\n", "f:1: the file ends without a header"},
		{"1 2\np tw 2 1\n", "f:2: other text comes before this line"},
		{"p cnf 2 1\n", "f:1: the header must be"},
		{"p tw 2\n", "f:1: the line ends where the number of edges should be"},
		{"p tw -2 0\n", "f:1: the number of vertices must be at least 0"},
		{"p tw 18446744073709551617 0", "f:1: the number of vertices is absurdly large"},
		{"p tw 0 0 7\n", `f:1: unexpected "7"`},
		{"p tw 0 0\np tw 0 0\n", "f:2: a second header"},
		{"p tw 0 1\n1 1\n", "f:2: a vertex is given as 1, but the header declares none"},
		{"p tw 3 2\n1 2\n0 1\n", "f:3: a vertex must be in 1..3, not 0"},
		{"p tw 3 3\r\n1 2\r\n2 3\r\n\r\n1 4\r\n", "f:5: a vertex must be in 1..3, not 4"},
		{"p tw 3 2\n1 2\n4294967297 2\n", "f:3: a vertex must be in 1..3, not 4294967297"},
		{"p tw 3 2\n1 2\n2 3x\n", `f:3: a vertex must be an integer, not "3x"`},
		{"p tw 3 2\n1 2\n2 3 1\n", `f:3: unexpected "1"`},
		{"p tw 3 2\n1 2\n2", "f:3: the line ends where a vertex should be"},
		{"p tw 3 1\ne 1 2\n", "f:2: expected an edge"},
		{"p tw 3 1\n1 2\n2 3\n", "f:3: more edges than the 1"},
		{"p tw 3 2\n1 2\n", "f:2: the file ends after 1 of the 2 edges"},
		{"c resdom shift 4 1\np tw 3 0", "f:1: a vertex must be in 1..3, not 4"},
		{p + "include 1 0", "f:2: a vertex must be in 1..3, not 0"},
		{p + "colour 1", `f:2: unknown "c resdom" line "colour"`},
		{p, `f:2: unknown "c resdom" line ""`},
		{p + "weight 1 1,5", "f:2: the weight must be a number"},
		{p + "weight 1 2 3", `f:2: unexpected "3"`},
		{p + "shift 1 1000000001", "f:2: the shift must be in"},
		{p + "sigma 3 mod 3", "f:2: bad set"},
		{p + "problem chess", "f:2: unknown problem"},
		{p + "weight 1 1\nc resdom weight 1 2", "f:3: vertex 1 has weight 2 here, but 1"},
		{p + "rho odd\nc resdom rho even", "f:3: rho is even here, but odd"},
		{p + "rho odd\nc resdom problem all-off", "f:3: the file both names a problem and gives"},
		{p + "problem 2-packing\nc resdom problem all-off", "f:3: the problem is all-off here"},
	}, true, formattest.GraphError)
}

func TestRefusedGraphs(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{"p tw 50000001 0", "f:1: 50000001 vertices is past the limit"},
		{"p tw 2 500000001", "f:1: 500000001 edges is past the limit"},
		{"\x1f\x8b\x08\x00", "f: the gzip data is cut short"},
		{"\xfd7zXZ\x00", "f: the xz data is cut short"},
		{"\xff\xfe\x00\x00p\x00\x00\x00", "f: the file is UTF-32"},
	}, false, formattest.GraphError)
}

func TestReadErrorIsNotAnEnd(t *testing.T) {
	t.Parallel()
	broken := errors.New("broken")
	from := graphfile.Source{Reader: io.MultiReader(strings.NewReader(fullGraph), iotest.ErrReader(broken))}
	if err := formattest.GraphError(from); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	n := 0
	for n+len(e) <= len(p) {
		n += copy(p[n:], e)
	}
	return n, nil
}

func TestLineLengthIsBounded(t *testing.T) {
	t.Parallel()
	err := formattest.GraphError(graphfile.Source{Reader: endless("c"), Name: "f"})
	if err == nil || !strings.HasPrefix(err.Error(), "f:1: the line is longer") {
		t.Errorf("got %v", err)
	}
}

func TestMemoryLimit(t *testing.T) {
	t.Parallel()
	for head, body := range map[string]endless{
		"p tw 2 500000000\n":                     "1 2\n",
		"p tw 50000000 0\nc resdom weight 1 2\n": "c\n",
		"c resdom include 1\n":                   "c resdom exclude 1\n",
		"c":                                      "c",
	} {
		from := formattest.Source(head)
		from.Reader = io.MultiReader(from.Reader, body)
		if !formattest.OutOfMemory(formattest.GraphError(from)) {
			t.Errorf("%q was not stopped by the limit", head)
		}
	}
	if !formattest.OutOfMemory(formattest.GraphError(formattest.Source("p tw 50000000 0"))) {
		t.Error("many vertices were not stopped by the limit")
	}
}

func TestHeadersAloneTakeNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	graphErr := formattest.GraphError(formattest.Unlimited("p tw 50000000 500000000\n1 2\n"))
	_, treeErr := pace.ReadDecomposition(formattest.Unlimited("s td 2000000000 1 1\nb 2000000000 1\n"), 1)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; graphErr == nil || treeErr == nil || taken > 1<<20 {
		t.Errorf("took %d bytes, with errors %v and %v", taken, graphErr, treeErr)
	}
}

func TestLargeGraph(t *testing.T) {
	const n = 3000
	text, ends := formattest.RandomGraph(n, 80_000)
	want, err := graph.New(n, ends)
	if err != nil {
		t.Fatal(err)
	}
	var file *graphfile.File
	allocations := testing.AllocsPerRun(1, func() {
		file = formattest.MustRead(t, graphfile.Source{Reader: bytes.NewReader(text)})
	})
	if !reflect.DeepEqual(file.Graph, want) || allocations > 50 {
		t.Errorf("the graph differs, or %v allocations are too many", allocations)
	}
}

func TestInstance(t *testing.T) {
	t.Parallel()
	set := func(text string) *instance.Set {
		parsed, _ := instance.ParseSet(text)
		return &parsed
	}
	packing, _ := instance.LookUp("2-packing")
	const named = "p ds 0 0\nc resdom problem independent-set"
	for _, c := range []struct {
		text     string
		override graphfile.Statement
		want     string
	}{
		{"p ds 0 0", graphfile.Statement{}, "all 1.. min"},
		{"p tw 0 0", graphfile.Statement{}, graphfile.ErrNoProblem.Error()},
		{"p ds 0 0", graphfile.Statement{Sigma: set("1")}, graphfile.ErrNoRho.Error()},
		{"p ds 0 0\nc resdom rho 1", graphfile.Statement{}, graphfile.ErrNoSigma.Error()},
		{"p tw 0 0\nc resdom rho 1", graphfile.Statement{Sigma: set("2")}, "2 1 min"},
		{fullGraph, graphfile.Statement{Problem: &packing}, "0 0..1 max"},
		{fullGraph, graphfile.Statement{Rho: set("5")}, "0 mod 3 5 min"},
		{named, graphfile.Statement{}, "0 all max"},
		{named, graphfile.Statement{Sigma: set("2")}, "2 all max"},
		{named, graphfile.Statement{Sigma: set("2"), Rho: set("3")}, "2 3 min"},
	} {
		in, err := formattest.MustRead(t, formattest.Source(c.text)).Instance(c.override)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%s %s %s", in.Sigma, in.Rho, in.Objective)
		}
		if got != c.want {
			t.Errorf("%q with %+v: got %q, want %q", c.text, c.override, got, c.want)
		}
	}
}

// FuzzReadGraph checks that the fast path for edges, which one-byte reads never
// reach, changes nothing, and that what is read survives writing.
func FuzzReadGraph(f *testing.F) {
	f.Add(fullGraph)
	f.Add("c resdom problem all-off\r\nc resdom exclude 1 2\rp ds 12 3\n1 12\n3 3\n10 2")
	f.Add(formattest.EncodeUTF16("\ufeff"+fullGraph, binary.LittleEndian))
	for _, text := range []string{
		"p edge 3 1\nn 1 4\ne 1 2\ne 2 1\n", ">>graph6<<IheA@GUAo\n", "id,From,To\n1,\"a,b\",c\n2,d,\n",
		"a b {'w': 1}\n(0, 1) b {}\n# x\nz\n",
		"sep=;\nx;y;w\n1;2;0,5\n",
		"\tu\tv\n0\t\xe9\t'=1\n",
		"p tw 2 0\nc resdom label 1 \"c\\n\"\n",
		"p hs 3 2\n1 2\n3\n",
		"2 3\n5 1 2\n2 1 3\n1 2\n",
		"2 2\n4 2 1 2\n1 1 2\n",
		"p ds 2 1\nc resdom distance 2\nc resdom penalty 1 4\n1 2\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := format.ReadGraph(formattest.Source(text))
		slowly := formattest.Source(text)
		slowly.Reader = iotest.OneByteReader(slowly.Reader)
		slow, slowErr := format.ReadGraph(slowly)
		if fmt.Sprint(err) != fmt.Sprint(slowErr) || !reflect.DeepEqual(file, slow) {
			t.Fatalf("one byte at a time gives %+v, %v, not %+v, %v", slow, slowErr, file, err)
		}
		isEmpty := func(set []int32) bool { return len(set) == 0 } // PACE's format cannot say that
		if err == nil && !slices.ContainsFunc(file.Hyperedges, isEmpty) {
			if !file.Format.HoldsSets() {
				file.Format = graphfile.PACE
			}
			first := formattest.Written(t, file)
			if second := formattest.Written(t, formattest.MustRead(t, formattest.Unlimited(first))); first != second {
				t.Fatalf("%q became %q", first, second)
			}
		}
	})
}

func BenchmarkReadGraph(b *testing.B) {
	text, _ := formattest.RandomGraph(300_000, 1_000_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if err := formattest.GraphError(graphfile.Source{Reader: bytes.NewReader(text)}); err != nil {
			b.Fatal(err)
		}
	}
}

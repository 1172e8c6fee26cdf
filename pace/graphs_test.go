package main

import (
	"bufio"
	"context"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

// In graph6: a path of three vertices with 3 in the middle, a four-cycle, and a triangle.
const pathLine, cycleLine, triangleLine = "BW\n", "Cl\n", "Bw\n"

func TestManyGraphs(t *testing.T) {
	const three, code = pathLine + cycleLine + triangleLine, " --problem perfect-code"
	const middle, none = "c status optimal\n1\n3\n", "c status infeasible\n"
	check(t, []example{
		{"count" + code, three, 0, "1\n0\n3\n", ""},
		{"solve" + code, pathLine + cycleLine + pathLine, 0, middle + none + middle, ""},
		{"solve" + code, cycleLine + pathLine, 0, none + middle, ""},
		{"solve" + code, cycleLine + cycleLine, 20, none + none, ""},
		{"sizes" + code, three, 0, "1\nc graph 2\n" + none + "c graph 3\n1\n", ""},
		{"count --by-size" + code, three, 0, "1 1\nc graph 2\nc graph 3\n1 3\n", ""},
		{"list" + code, pathLine + cycleLine + pathLine, 0, "3\nc graph 2\n" + none + "c graph 3\n3\n", ""},
		{"list --json" + code, pathLine + pathLine, 0,
			`{"size":1,"weight":1,"vertices":[3]}` + "\n" + `{"graph":2,"size":1,"weight":1,"vertices":[3]}` + "\n",
			""},
		{"count" + code, three + "B\n" + pathLine, 2, "1\n0\n3\n", "<stdin>:4: as graph6"},
		{"count --memory-limit 1M" + code, three + ":~A??\n" + pathLine, 3, "1\n0\n3\n", "graph 4: the input needs"},
		{"count --memory-limit 8M" + code, three + ":~A??\n" + pathLine, 0, "1\n0\n3\n1\n1\n", ""},
		{"verify - " + ring + code, three, 2, "", "a second graph follows"},
	})
}

func TestManyGraphsKeepTheirOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var input, want strings.Builder
	for range 1500 {
		line := []byte{'G', 0, 0, 0, 0, '?', '\n'} // eight vertices
		for i := 1; i <= 4; i++ {
			line[i] = '?' + byte(random.IntN(64))
		}
		input.Write(line)
		want.WriteString(runText(string(line), "--problem", "dominating-set").stdout)
	}
	for _, threads := range []string{"1", "4"} {
		got := runText(input.String(), "--problem", "dominating-set", "--threads", threads)
		if got.code != 0 || got.stdout != want.String() {
			t.Errorf("with %s threads, exit %d and other answers than one by one: %s", threads, got.code, got.stderr)
		}
	}
}

func TestManyGraphsAreAnsweredAsTheyArrive(t *testing.T) {
	stdin, feed := io.Pipe()
	answers, stdout := io.Pipe()
	defer feed.Close()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var stderr strings.Builder
	code := make(chan int)
	go func() { code <- run(ctx, []string{"count", "--problem", "perfect-code"}, stdin, stdout, &stderr) }()
	lines := bufio.NewScanner(answers)
	for _, step := range [][2]string{{pathLine, "1"}, {triangleLine, "3"}, {cycleLine, "0"}} {
		io.WriteString(feed, step[0])
		if !lines.Scan() || lines.Text() != step[1] {
			t.Fatalf("%q: got %q, want %s", step[0], lines.Text(), step[1])
		}
	}
	cancel()
	got := <-code
	if got != exitStopped || !strings.Contains(stderr.String(), "graph 4: stopped") {
		t.Errorf("got exit %d and %q", got, stderr.String())
	}
}

func TestDirection(t *testing.T) {
	const arcs, pairs = "p ds 3 2\nc resdom directed\n1 2\n3 2\n", "p ds 3 2\n1 2\n3 2\n"
	const ends, middle = "c status optimal\n2\n1\n3\n", "c status optimal\n1\n2\n"
	check(t, []example{
		{"solve", arcs, 0, ends, "--undirected"},
		{"--directed", arcs, 0, ends, ""},
		{"--undirected", arcs, 0, middle, ""},
		{"--directed", pairs, 0, ends, ""},
		{"--directed --problem dominating-set", pathLine, 0, "c status optimal\n1\n3\n", ""},
		{"--directed --undirected", pairs, 2, "", "not both"},
	})
}

func TestFractionalWeights(t *testing.T) {
	const tenths = "p ds 3 2\n1 2\n2 3\nc resdom weight 1 1/10\nc resdom weight 2 0.3\nc resdom weight 3 2/10\n"
	const third = "p ds 1 0\nc resdom weight 1 1/3\n"
	check(t, []example{
		{"count --objective min", tenths, 0, "2\n", ""},
		{"--objective max", tenths, 0, "c status optimal\nc weight 0.6\n3\n1\n2\n3\n", ""},
		{"solve", third, 0, "c status optimal\nc weight 1/3\n1\n1\n", ""},
		{"list --json", third, 0, `{"size":1,"weight":0.33333333333333333,"vertices":[1]}` + "\n", ""},
		{"solve", "p ds 2 0\nc resdom weight 1 1e20\n", 0,
			"c status optimal\nc weight 100000000000000000001\n2\n1\n2\n", ""},
	})
}

func TestWeightsFromAnAttribute(t *testing.T) {
	const text = `graph { a -- b -- c; b [weight=2.5]; a [weight=1, cost=x]; c [weight=1] }`
	check(t, []example{
		{"--problem dominating-set", text, 0, "c status optimal\n1\nb\n", "give --weight weight"},
		{"--problem dominating-set --weight weight", text, 0, "c status optimal\nc weight 2\n2\na\n\"c\"\n", ""},
		{"info --weight wieght", text, 2, "", `no vertex has the attribute "wieght"; they have "weight", "cost"`},
		{"info --weight cost", text, 2, "", `the cost of vertex a is "x"`},
	})
}

func TestInfo(t *testing.T) {
	const text = "p edge 4 3\nn 1 2\ne 1 2 7\ne 2 1 7\ne 3 3 1\n"
	check(t, []example{
		{"info", text, 0, "format      dimacs\ndirected    no\nvertices    4\nedges       1\nisolated    2\n" +
			"labels      no\nweights     yes\n" +
			"dropped     1 self-loop (but not for a vertex cover); 1 repeated edge; edge weights\n", "self-loop"},
		{"info --json", pathLine, 0, `{"format":"graph6","columns":null,"directed":false,"vertices":3,"edges":2,` +
			`"isolated":0,"labels":false,"weights":false,"attributes":[],` +
			`"self_loops":0,"parallel_edges":0,"dropped":[]}` + "\n", ""},
	})
}

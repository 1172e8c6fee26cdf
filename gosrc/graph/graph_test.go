package graph_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
)

func ExampleNew() {
	// A path, with a repeated edge and a self-loop, and an isolated vertex.
	g, err := graph.New(4, []int32{0, 1, 1, 2, 2, 1, 2, 2})
	if err != nil {
		panic(err)
	}
	fmt.Println(g.Size(), g.Neighbours(1), g.Loops())
	// Output: 2 [0 2] [2]
}

func TestGraphsAgreeWithAMatrix(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 1))
	for round := range 1000 {
		n, pairs, directed := 1+r.IntN(9), r.IntN(20), round%2 == 0
		if round%50 < 2 { // long rows are sorted another way
			n, pairs = 1+r.IntN(140), r.IntN(4000)
		}
		var (
			arc  [140][140]bool
			ends []int32
		)
		for range pairs {
			u, v := r.IntN(n), r.IntN(n)
			ends = append(ends, int32(u), int32(v))
			arc[u][v] = u != v
			arc[v][u] = arc[v][u] || u != v && !directed
		}
		build, given := graph.New, slices.Clone(ends)
		if directed {
			build = graph.NewDirected
		}
		g, err := build(n, ends)
		if err != nil || !slices.Equal(ends, given) {
			t.Fatalf("%v: error %v, and the list is now %v", given, err, ends)
		}
		size := 0
		for u := range n {
			var out, in, both []int32
			for v := range int32(n) {
				if arc[u][v] {
					out = append(out, v)
					if directed || u < int(v) {
						size++
					}
				}
				if arc[v][u] {
					in = append(in, v)
				}
				if arc[u][v] || arc[v][u] {
					both = append(both, v)
				}
				if g.HasArc(u, int(v)) != arc[u][v] {
					t.Fatalf("%v: HasArc(%d, %d) is wrong", ends, u, v)
				}
			}
			if !slices.Equal(g.Successors(u), out) || !slices.Equal(g.Predecessors(u), in) ||
				!slices.Equal(g.Neighbours(u), both) {
				t.Fatalf("%v, directed %t: the rows of %d are wrong", ends, directed, u)
			}
		}
		if g.Order() != n || g.Size() != size || g.Directed() != directed {
			t.Fatalf("%v: order %d, size %d, directed %t", ends, g.Order(), g.Size(), g.Directed())
		}
	}
}

func TestBadGraphsAreRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		n    int
		ends []int32
		want string
	}{
		{-1, nil, "cannot have -1 vertices"},
		{graph.MaxVertices + 1, nil, "past the limit"},
		{2, []int32{0}, "odd number of ends"},
		{2, []int32{0, 2}, "index 2"},
		{2, []int32{-1, 0}, "index -1"},
	} {
		for _, build := range []func(int, []int32) (*graph.Graph, error){graph.New, graph.NewDirected} {
			if _, err := build(c.n, c.ends); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		}
	}
	if graph.CheckSize(graph.MaxVertices, graph.MaxEdges) != nil || graph.CheckSize(1, graph.MaxEdges+1) == nil {
		t.Error("the limit on edges is not MaxEdges")
	}
}

type lists [][]int

func (l lists) Order() int { return len(l) }

func (l lists) Visit(v int, do func(int, int64) bool) bool {
	return slices.ContainsFunc(l[v], func(w int) bool { return do(w, 1) })
}

func TestFrom(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		source   lists
		size     int
		directed bool
	}{
		{lists{}, 0, false},
		{lists{{1, 0}, {0, 0}}, 1, false},
		{lists{{1}, {0, 2}, {}}, 3, true},
	} {
		g, err := graph.From(c.source)
		if err != nil || g.Size() != c.size || g.Directed() != c.directed {
			t.Fatalf("%v: got %v, %v", c.source, g, err)
		}
		if again, err := graph.From(g); err != nil || !reflect.DeepEqual(again, g) {
			t.Errorf("a copy of %v is %v, %v", g, again, err)
		}
	}
	if _, err := graph.From(lists{{1 << 32, 0}}); err == nil {
		t.Error("a vertex that wraps around to 0 was accepted")
	}
}

func TestVisitStops(t *testing.T) {
	t.Parallel()
	g, _ := graph.New(4, []int32{0, 3, 0, 1, 0, 2})
	var seen []int
	stopped := g.Visit(0, func(w int, _ int64) bool {
		seen = append(seen, w)
		return w == 2
	})
	if !stopped || !slices.Equal(seen, []int{1, 2}) {
		t.Errorf("stopped %t after %v", stopped, seen)
	}
}

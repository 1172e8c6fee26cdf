package decomp

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/oracle"
)

func build(n int, ends ...int32) *graph.Graph { return oracle.Must(graph.New(n, ends)) }

func randomEnds(r *rand.Rand, n, edges int) []int32 {
	ends := make([]int32, 2*edges)
	for i := range ends {
		ends[i] = r.Int32N(int32(n))
	}
	return ends
}

// shuffled numbers a graph's vertices at random.
func shuffled(g *graph.Graph, r *rand.Rand) *graph.Graph {
	name := r.Perm(g.Order())
	var ends []int32
	for v := range name {
		for _, u := range g.Neighbours(v) {
			ends = append(ends, int32(name[v]), int32(name[u]))
		}
	}
	return build(g.Order(), ends...)
}

// checkOrder checks that the order gives a valid tree of the width it states.
func checkOrder(t *testing.T, g *graph.Graph, order Order) *Tree {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(order.Vertices)), identity(nil, g.Order())) {
		t.Fatalf("not a permutation: %v", order.Vertices)
	}
	tree := order.Tree(g)
	if err := tree.Validate(g); err != nil || tree.Width() != order.Width {
		t.Fatalf("a width of %d is claimed for %d: %v", order.Width, tree.Width(), err)
	}
	return tree
}

func search(t *testing.T, g *graph.Graph, o Options) (Order, *Tree) {
	t.Helper()
	order := oracle.Must(Search(t.Context(), g, o))
	return order, checkOrder(t, g, order)
}

func TestSearchOnRandomGraphs(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 1))
	search(t, build(0), Options{})
	for range 300 {
		n := 1 + r.IntN(40)
		g := oracle.Must(graph.NewDirected(n, randomEnds(r, n, r.IntN(3*n))))
		order, tree := search(t, g, Options{Seed: r.Uint64()})
		if again := tree.Order(g); again.Width > order.Width || again.Tree(g).Validate(g) != nil {
			t.Fatalf("the tree of %v gave back %v", order, again)
		}
	}
}

func TestGridsGetTheirTreewidth(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 2))
	sizes := [][2]int{{5, 2000}, {50, 50}, {40, 25}}
	for h := 2; h <= 14; h++ {
		sizes = append(sizes, [2]int{h, h}, [2]int{h, h + 1}, [2]int{3 * h, h})
	}
	if testing.Short() {
		sizes = sizes[3:24]
	} else if !oracle.Long() {
		sizes = sizes[3:]
	}
	for _, size := range sizes {
		grid := oracle.Grid(size[0], size[1])
		for _, g := range []*graph.Graph{grid, shuffled(grid, r)} {
			order, _ := search(t, g, Options{MaxWidth: 64})
			if order.Width != min(size[0], size[1]) {
				t.Errorf("grid %v, shuffled %t: width %d", size, g != grid, order.Width)
			}
		}
	}
}

func TestLargeNarrowGraphs(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("large, and on one thread, so the race detector would find nothing")
	}
	const n = 100_000
	for name, family := range map[string]struct {
		width int
		ends  func(v int32) []int32
	}{
		"path":     {1, func(v int32) []int32 { return []int32{v, max(v-1, 0)} }},
		"star":     {1, func(v int32) []int32 { return []int32{v, 0} }},
		"two hubs": {2, func(v int32) []int32 { return []int32{max(v, 2), 0, max(v, 2), 1} }},
		"matching": {1, func(v int32) []int32 { return []int32{v, v ^ 1} }},
	} {
		var ends []int32
		for v := range int32(n) {
			ends = append(ends, family.ends(v)...)
		}
		if order, _ := search(t, build(n, ends...), Options{}); order.Width != family.width {
			t.Errorf("%s: width %d", name, order.Width)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	t.Parallel()
	g := build(120, randomEnds(rand.New(rand.NewPCG(3, 3)), 120, 220)...)
	one, _ := search(t, g, Options{Seed: 7, Threads: 1})
	many, _ := search(t, g, Options{Seed: 7, Threads: 4})
	if !slices.Equal(one.Vertices, many.Vertices) {
		t.Errorf("one thread gave %v, and four %v", one, many)
	}
}

func TestTooWide(t *testing.T) {
	t.Parallel()
	_, err := Search(t.Context(), oracle.Grid(12, 12), Options{MaxWidth: 11})
	if wide, ok := errors.AsType[*TooWideError](err); !ok || wide.Width != 12 {
		t.Errorf("got %v, want width 12", err)
	}
}

func TestBagsFitTheMemoryLimit(t *testing.T) {
	t.Parallel()
	g, some := oracle.Grid(70, 70), int64(200_000)
	if testing.Short() {
		g, some = oracle.Grid(12, 30), 10_000
	}
	for _, limit := range []int64{1, some} {
		_, tree := search(t, g, Options{MemoryLimit: limit})
		if entries := len(slices.Concat(tree.Bags...)); entries > max(int(limit/8), g.Order()) {
			t.Errorf("%d entries under a limit of %d bytes", entries, limit)
		}
	}
}

// countdown is a context that is done after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	t.Parallel()
	for _, polls := range []int{0, 3, 200} {
		_, err := Search(&countdown{Context: t.Context(), left: polls}, oracle.Grid(30, 30), Options{Threads: 1})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("after %d polls: got %v", polls, err)
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	r := rand.New(rand.NewPCG(4, 4))
	for name, g := range map[string]*graph.Graph{
		"path":     oracle.Grid(1, 1_000_000),
		"strip":    oracle.Grid(5, 200_000),
		"square":   oracle.Grid(1000, 1000),
		"random":   build(300_000, randomEnds(r, 300_000, 1_000_000)...),
		"isolated": build(1_000_000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := Search(b.Context(), g, Options{MaxWidth: 64})
				if _, wide := errors.AsType[*TooWideError](err); err != nil && !wide {
					b.Fatal(err)
				}
			}
		})
	}
}

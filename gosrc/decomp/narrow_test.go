package decomp

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/oracle"
)

// treewidth is the dynamic program over subsets.
func treewidth(g *graph.Graph) int {
	n := g.Order()
	rows := make([]uint32, n)
	for v := range n {
		for _, u := range g.Neighbours(v) {
			rows[v] |= 1 << u
		}
	}
	widths := make([]int, 1<<n)
	for set := uint32(1); set < 1<<n; set++ {
		widths[set] = n
		for rest := set; rest != 0; rest &= rest - 1 {
			last := rest & -rest
			reached, seen := last, uint32(0)
			for reached&set&^seen != 0 {
				v := bits.TrailingZeros32(reached & set &^ seen)
				reached |= rows[v]
				seen |= 1 << v
			}
			widths[set] = min(widths[set], max(widths[set&^last], bits.OnesCount32(reached&^set)))
		}
	}
	return widths[1<<n-1]
}

// narrowest returns the last tree that Narrow finds, and checks each.
func narrowest(t *testing.T, ctx context.Context, g *graph.Graph, o Options, untiring bool) (last *Tree) {
	t.Helper()
	Narrow(ctx, g, o, untiring, func(tree *Tree) {
		if err := tree.Validate(g); err != nil {
			t.Fatal(err)
		}
		last = tree
	})
	return last
}

func TestNarrowFindsTheTreewidthOfSmallGraphs(t *testing.T) {
	t.Parallel()
	for seed := range 40 {
		s := oracle.NewSource(seed)
		g := s.Graph(1+s.IntN(13), false)
		if width := narrowest(t, t.Context(), g, Options{}, false).Width(); width != treewidth(g) {
			t.Errorf("seed %d: width %d, want %d", seed, width, treewidth(g))
		}
	}
}

func TestRefiningKeepsAnOrderAndNeverAddsWork(t *testing.T) {
	t.Parallel()
	improved := 0
	for seed := range 30 {
		s := oracle.NewSource(seed)
		g := oracle.Grid(3+s.IntN(10), 3+s.IntN(20))
		w := &worker{widthLimit: maxGreedyDegree, random: rand.New(rand.NewPCG(1, 2))}
		costs := newCostModel(3)
		whole := wholeGraph(&w.meter, g)
		order := slices.Clone(w.tieOrder(g.Order()))
		tables := func() (work float64) {
			w.forest.build(&w.meter, whole, order)
			for _, size := range w.forest.bagSize {
				work += costs.table(size)
			}
			return work
		}
		before := tables()
		w.stopAt = w.spent + 300_000
		w.refine(whole, order, costs)
		if !slices.Equal(slices.Sorted(slices.Values(order)), identity(nil, g.Order())) || tables() > before*1.000001 {
			t.Fatalf("seed %d: the order is broken, or its work rose from %g to %g", seed, before, tables())
		}
		if tables() < before/2 {
			improved++
		}
	}
	if improved < 20 {
		t.Errorf("only %d random orders were much improved", improved)
	}
}

func TestAMinimumCutAcrossAGridIsAColumn(t *testing.T) {
	t.Parallel()
	w := &worker{widthLimit: maxGreedyDegree, stopAt: 1 << 40}
	whole := wholeGraph(&w.meter, oracle.Grid(40, 7))
	all := identity(nil, 280)
	cut, near := w.minimumCut(whole, all[:70], all[210:])
	hasBothEnds := func(s side) bool {
		return slices.Min(s.vertices[:s.inner]) < 70 && slices.Max(s.vertices[:s.inner]) >= 210
	}
	if len(cut) != 7 || near+7 > 210 || slices.ContainsFunc(w.sides(whole, cut), hasBothEnds) {
		t.Errorf("the cut %v, with %d vertices before it, does not part the ends", cut, near)
	}
}

func TestNarrowAnswersWhenStoppedAndOnAnyThreads(t *testing.T) {
	t.Parallel()
	g := build(50, randomEnds(oracle.NewSource(1).Rand, 50, 100)...)
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	if width := narrowest(t, cancelled, g, Options{}, true).Width(); width > 25 {
		t.Errorf("a stopped run has the width %d", width)
	}
	one := narrowest(t, t.Context(), g, Options{Threads: 1}, false)
	three := narrowest(t, t.Context(), g,
		Options{Threads: 3}, false)
	if !reflect.DeepEqual(one, three) {
		t.Error("the tree depends on the threads")
	}
}

func TestNarrowShowsABriefTreeOfALargeGraphBeforeAStop(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("slow under the race detector, and stopped before any trials run side by side")
	}
	g := oracle.Grid(300, 300)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var trees []*Tree
	Narrow(ctx, g, Options{}, true, func(tree *Tree) {
		trees = append(trees, tree)
		cancel()
	})
	if len(trees) != 1 || trees[0].Validate(g) != nil || trees[0].Width() > 330 {
		t.Fatalf("got %d trees", len(trees))
	}
	if entries := len(slices.Concat(trees[0].Bags...)); entries > briefEntries+g.Order() {
		t.Errorf("the bags hold %d entries", entries)
	}
	if narrowest(t, ctx, g, Options{}, true) != nil {
		t.Error("a tree was made after the stop")
	}
}

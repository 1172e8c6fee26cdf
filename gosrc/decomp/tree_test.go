package decomp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/oracle"
)

func TestValidateNamesTheFault(t *testing.T) {
	t.Parallel()
	type (
		bags  = [][]int32
		edges = [][2]int32
	)
	path := build(3, 0, 1, 1, 2)
	for _, test := range []struct {
		tree Tree
		want string
	}{
		{Tree{}, "vertex 1 is in no bag"},
		{Tree{Bags: bags{{3}}}, "bag 1 holds vertex 4, but the graph has 3 vertices"},
		{Tree{Bags: bags{{-1}}}, "bag 1 holds vertex 0, but the graph has 3 vertices"},
		{Tree{Bags: bags{{0, 1, 1, 2}}}, "bag 1 holds vertex 2 twice"},
		{Tree{Bags: bags{{0, 1, 2}}, Edges: edges{{0, 1}}}, "a tree edge names bag 2, but there are 1 bags"},
		{Tree{Bags: bags{{0, 1}, {1, 2}}}, "the bags do not form a tree: no path joins bags 1 and 2"},
		{Tree{Bags: bags{{0, 1}, {1, 2}}, Edges: edges{{0, 1}, {1, 0}}},
			"the bags do not form a tree: the edge between bags 2 and 1 closes a cycle"},
		{Tree{Bags: bags{{0, 1}, {}, {1, 2}}, Edges: edges{{0, 1}, {1, 2}}},
			"vertex 2 is in bags 1 and 3, but not in every bag between them"},
		{Tree{Bags: bags{{0, 1}, {2}}, Edges: edges{{0, 1}}}, "no bag holds both ends of the edge between 2 and 3"},
	} {
		if err := test.tree.Validate(path); err == nil || err.Error() != test.want {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
	f, _ := errors.AsType[*Fault]((&Tree{Bags: bags{{0, 2}}}).Validate(path))
	labels := []string{"a", "100%d", "c"}
	if got := f.Describe(func(v int) string { return labels[v] }); got != "vertex 100%d is in no bag" {
		t.Errorf("with labels: %q", got)
	}
}

// validByDefinition checks a tree of well-formed bags.
func validByDefinition(tree *Tree, g *graph.Graph) bool {
	for v := range int32(g.Order()) {
		pieces := 0
		for _, bag := range tree.Bags {
			if slices.Contains(bag, v) {
				pieces++
			}
		}
		for _, edge := range tree.Edges {
			if slices.Contains(tree.Bags[edge[0]], v) && slices.Contains(tree.Bags[edge[1]], v) {
				pieces--
			}
		}
		if pieces != 1 {
			return false
		}
		for _, u := range g.Neighbours(int(v)) {
			holdsBoth := func(bag []int32) bool { return slices.Contains(bag, u) && slices.Contains(bag, v) }
			if !slices.ContainsFunc(tree.Bags, holdsBoth) {
				return false
			}
		}
	}
	return true
}

func TestValidateAgreesWithTheDefinition(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(5, 5))
	verdicts := map[bool]int{}
	for range 10_000 {
		n := 1 + r.IntN(5)
		g := build(n, randomEnds(r, n, r.IntN(6))...)
		tree := &Tree{}
		for b := range 1 + r.Int32N(5) {
			bag := slices.DeleteFunc(identity(nil, n), func(int32) bool { return r.IntN(2) == 0 })
			tree.Bags = append(tree.Bags, bag)
			if b > 0 {
				tree.Edges = append(tree.Edges, [2]int32{b, r.Int32N(b)})
			}
		}
		valid := validByDefinition(tree, g)
		verdicts[valid]++
		if err := tree.Validate(g); valid != (err == nil) {
			t.Fatalf("%v of %v: valid is %t, but got %v", tree, g, valid, err)
		}
		if valid && tree.Order(g).Width > tree.Width() {
			t.Fatalf("the order of %v is wider than it", tree)
		}
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

// matrix eliminates by the definition.
type matrix [][]bool

func newMatrix(g *graph.Graph) matrix {
	m := make(matrix, g.Order())
	for v := range m {
		m[v] = make([]bool, len(m))
		for _, u := range g.Neighbours(v) {
			m[v][u] = true
		}
	}
	return m
}

func (m matrix) neighbours(v int32) []int32 {
	return slices.DeleteFunc(identity(nil, len(m)), func(u int32) bool { return !m[v][u] })
}

func (m matrix) degree(v int32) int { return len(m.neighbours(v)) }

func (m matrix) fill(v int32) (missing int) {
	around := m.neighbours(v)
	for i, a := range around {
		for _, b := range around[:i] {
			if !m[a][b] {
				missing++
			}
		}
	}
	return missing
}

func (m matrix) eliminate(v int32) {
	around := m.neighbours(v)
	for _, a := range around {
		for _, b := range around {
			m[a][b] = a != b
		}
		m[a][v] = false
	}
}

func TestTreeOfAnyOrder(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(6, 6))
	for range 500 {
		n := 1 + r.IntN(20)
		g := build(n, randomEnds(r, n, r.IntN(2*n))...)
		order := identity(nil, n)
		r.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
		var f forest
		f.build(&meter{}, wholeGraph(&meter{}, g), order)
		m := newMatrix(g)
		for k, v := range order {
			if want := m.degree(v) + 1; int(f.bagSize[k]) != want {
				t.Fatalf("bag %d of %v has size %d, want %d", k, order, f.bagSize[k], want)
			}
			m.eliminate(v)
		}
		tree := Order{Vertices: order}.Tree(g)
		if err := tree.Validate(g); err != nil {
			t.Fatal(err)
		}
		for i, inner := range tree.Bags {
			for j, outer := range tree.Bags {
				if i != j && !slices.ContainsFunc(inner, func(v int32) bool { return !slices.Contains(outer, v) }) {
					t.Fatalf("bag %v lies inside %v", inner, outer)
				}
			}
		}
	}
}

func TestGreedyHeuristicsTakeALeastVertex(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(7, 7))
	for _, c := range []struct {
		name           string
		heuristic      heuristic
		key            func(matrix, int32) int
		n, edges, hubs int
	}{
		{"min-degree", minDegree, matrix.degree, 60, 150, 0},
		{"min-degree with hubs", minDegree, matrix.degree, 300, 2500, 6},
		{"min-fill", minFill, matrix.fill, 70, 170, 0},
	} {
		ends := randomEnds(r, c.n, c.edges)
		for hub := range int32(c.hubs) {
			for range c.n {
				ends = append(ends, hub, r.Int32N(int32(c.n)))
			}
		}
		g := build(c.n, ends...)
		w := worker{stopAt: math.MaxInt64, widthLimit: c.n}
		order := c.heuristic(&w, wholeGraph(&w.meter, g), nil)
		m := newMatrix(g)
		if len(order) != c.n {
			t.Fatalf("%s ordered %d vertices", c.name, len(order))
		}
		for k, v := range order {
			key := c.key(m, v)
			if slices.ContainsFunc(order[k:], func(u int32) bool { return c.key(m, u) < key }) {
				t.Fatalf("%s: step %d is not the least", c.name, k)
			}
			m.eliminate(v)
		}
	}
}

func TestOrderRootsAPathAtAnEnd(t *testing.T) {
	t.Parallel()
	tree := Tree{
		Bags:  [][]int32{{2, 3}, {1, 2}, {3, 4}, {0, 1}, {4, 5}},
		Edges: [][2]int32{{0, 1}, {0, 2}, {1, 3}, {2, 4}},
	}
	const withoutJoins = 5*4 + 2
	if order := tree.Order(oracle.Grid(1, 6)); order.Work != withoutJoins {
		t.Errorf("got %v, want work %d", order, withoutJoins)
	}
}

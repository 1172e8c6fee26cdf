package symmetry_test

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func find(m *model.Model, work float64) symmetry.Group {
	return symmetry.Find(m, work, oracle.Plenty(), func(float64) {})
}

// domination returns the model of dominating set on a graph whose vertices are renumbered.
func domination(n int, joined func(u, v int) bool) *model.Model {
	numbers := oracle.NewSource(n).Perm(n)
	var ends []int32
	for u := range n {
		for v := range u {
			if joined(u, v) {
				ends = append(ends, int32(numbers[u]), int32(numbers[v]))
			}
		}
	}
	return oracle.Compile(oracle.Must(instance.New(oracle.Must(graph.New(n, ends)), "dominating-set")), nil)
}

func cube(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 }

func TestOrdersOfKnownGroups(t *testing.T) {
	shrikhande := func(u, v int) bool {
		return slices.Contains([]int{1, 3, 4, 12, 5, 15}, (u/4-v/4+4)%4*4+(u%4-v%4+4)%4)
	}
	rooks := func(u, v int) bool { return u/4 == v/4 || u%4 == v%4 }
	for order, m := range map[int64]*model.Model{
		1:             domination(1, nil),
		2:             domination(9, func(u, v int) bool { return u-v == 1 }),
		2 * 11:        domination(11, func(u, v int) bool { return u-v == 1 || u-v == 10 }),
		3628800:       domination(10, func(int, int) bool { return true }),
		1 << 7 * 5040: domination(1<<7, cube),
		192:           domination(16, shrikhande),
		2 * 24 * 24:   domination(16, rooks),
		6 * 6 * 6 * 6: domination(9, func(u, v int) bool { return u/3 == v/3 }),
		192 * 2 * 24 * 24: domination(32, func(u, v int) bool {
			return u < 16 && shrikhande(u, v) || v >= 16 && rooks(u, v)
		}),
	} {
		if group := find(m, math.Inf(1)); !group.Complete || group.Order.Int64() != order {
			t.Errorf("got the order %v, want %d", group.Order, order)
		}
	}
}

func TestALimitOnWorkLeavesASubgroup(t *testing.T) {
	if group := find(domination(1<<7, cube), 1e5); group.Complete || group.Order.Int64() >= 1<<7*5040 {
		t.Errorf("got the order %v, and complete is %v", group.Order, group.Complete)
	}
}

func TestGeneratorsKeepTheSolutionsAndTheirCosts(t *testing.T) {
	generators := 0
	for seed := range oracle.Seeds(500, 10000) {
		m := oracle.NewSource(seed).Model(7)
		for _, generator := range find(m, math.Inf(1)).Generators {
			generators++
			for solution := range m.Solutions() {
				image := make([]bool, len(solution))
				for v, selected := range solution {
					image[generator[v]] = selected
				}
				if !m.Holds(image) || m.Cost(image) != m.Cost(solution) {
					t.Fatalf("seed %d: %v takes %v to no such solution", seed, generator, solution)
				}
			}
		}
	}
	if generators == 0 {
		t.Error("no model had a symmetry")
	}
}

// automorphisms counts those of a graph that extend the images of its first vertices.
func automorphisms(g *graph.Graph, images []int32) (count int64) {
	v := len(images)
	if v == g.Order() {
		return 1
	}
	for image := range int32(g.Order()) {
		fits := !slices.Contains(images, image)
		for u, other := range images {
			fits = fits && slices.Contains(g.Neighbours(v), int32(u)) == slices.Contains(g.Neighbours(int(image)),
				other)
		}
		if fits {
			count += automorphisms(g, append(images, image))
		}
	}
	return count
}

func TestOrderAgainstBruteForce(t *testing.T) {
	for seed := range oracle.Seeds(300, 5000) {
		g := oracle.NewSource(seed).Graph(1+seed%7, false)
		m := oracle.Compile(oracle.Must(instance.New(g, "dominating-set")), nil)
		if got, want := find(m, math.Inf(1)).Order.Int64(), automorphisms(g, nil); got != want {
			t.Fatalf("seed %d: got the order %d, want %d", seed, got, want)
		}
	}
}

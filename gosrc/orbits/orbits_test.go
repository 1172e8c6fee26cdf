package orbits

import (
	"context"
	"math/bits"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

var background = context.Background()

// automorphisms returns, by brute force, those of a graph that keep each vertex's data and take each constraint and
// relation to one with the same solutions.
func automorphisms(in *instance.Instance, images []int32) (all [][]int32) {
	v, g := len(images), in.Graph
	if v == g.Order() {
		if keepsConditions(in, images) {
			return [][]int32{slices.Clone(images)}
		}
		return nil
	}
	arc := func(from, to int) bool { return slices.Contains(g.Predecessors(to), int32(from)) }
	for image := range g.Order() {
		fits := !slices.Contains(images, int32(image)) && in.Weight(v) == in.Weight(image) &&
			in.Choice(v) == in.Choice(image) && in.Shift(v) == in.Shift(image) && in.Penalty(v) == in.Penalty(image)
		for u, other := range images {
			fits = fits && arc(u, v) == arc(int(other), image) && arc(v, u) == arc(image, int(other))
		}
		if fits {
			all = append(all, automorphisms(in, append(images, int32(image)))...)
		}
	}
	return all
}

// keepsConditions knows the at most one constraint and one relation of plant.
func keepsConditions(in *instance.Instance, images []int32) bool {
	for _, c := range in.Constraints {
		for place := range c.Vertices {
			if c.Coefficient(place) != c.Coefficient(int(images[place])) {
				return false
			}
		}
	}
	for _, r := range in.Relations {
		if images[r.Scope[0]] != r.Scope[0] || images[r.Scope[1]] != r.Scope[1] {
			return false
		}
	}
	return true
}

// plant returns an instance on a graph with much symmetry, of which its data keeps some.
func plant(s oracle.Source) *instance.Instance {
	n, directed, kinds := 1+s.IntN(8), s.IntN(5) == 0, 1+s.IntN(3)
	steps, byKind := s.Uint32(), s.IntN(2) == 0
	var ends []int32
	for u := range n {
		for v := range n {
			step := (v - u + n) % n
			if byKind {
				step = 1 + u%kinds*kinds + v%kinds
			}
			if u != v && steps>>step&1 == 1 {
				ends = append(ends, int32(u), int32(v))
			}
		}
	}
	build := graph.New
	if directed {
		build = graph.NewDirected
	}
	in := s.Sets(oracle.Must(build(n, ends)))
	if s.IntN(4) == 0 {
		in = s.Residues(in.Graph, 2+s.IntN(2))
	}
	in.Objective = []instance.Objective{instance.Any, instance.Min, instance.Max}[s.IntN(3)]
	data := func() (values []int64) {
		period := 1 + s.IntN(n)
		for v := range n {
			values = append(values, 1+int64(min(v%period, 1)))
		}
		return values
	}
	switch s.IntN(8) {
	case 0:
		in.Weights = data()
	case 1:
		in.Shifts = data()
	case 2:
		in.Penalties = data()
	case 3:
		for _, value := range data() {
			in.Choices = append(in.Choices, instance.Choices(value-1)*instance.Exclude)
		}
	case 4:
		budget := instance.Size(n, instance.Between(0, int64(n)))
		budget.Coefficients = data()
		in = in.With(budget, budget)
	case 5:
		if n > 1 {
			in.Relations = []instance.Relation{{Scope: []int32{1, 0},
				Accepted: [][]bool{{true, false}, {false, false}}}}
		}
	}
	return in
}

func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	large := 0
	for seed := range oracle.Seeds(150, 2000) {
		in := plant(oracle.NewSource(seed))
		group := automorphisms(in, nil)
		if len(group) > 2000 {
			large++
		}
		least := func(set uint32) uint32 {
			smallest := set
			for _, images := range group {
				var image uint32
				for v, to := range images {
					image |= set >> v & 1 << to
				}
				smallest = min(smallest, image)
			}
			return smallest
		}
		var want []uint32
		for _, solution := range oracle.Best(oracle.Solutions(in), in.Objective, nil) {
			want = append(want, least(solution.Set))
		}
		want = slices.Compact(slices.Sorted(slices.Values(want)))
		check(t, seed, orbits{oracle.Must(weights.Integers(background, in, 0))}, want, least)
	}
	if large == 0 {
		t.Error("no group was large")
	}
}

// check compares each way with the least sets of the orbits. A small group goes the way of a large one too.
func check(t *testing.T, seed int, o orbits, want []uint32, least func(uint32) uint32) {
	var listed, branched []uint32
	into := func(sets *[]uint32) func([]int32) bool {
		return func(vertices []int32) bool {
			var set uint32
			for _, v := range vertices {
				set |= 1 << v
			}
			*sets = append(*sets, least(set))
			return true
		}
	}
	oracle.Must(o.List(background, solve.Options{}, into(&listed)))
	oracle.Must(o.ask(background, solve.Options{}, func(r *run) {
		r.elements = nil
		r.branch(into(&branched))
	}))
	slices.Sort(listed)
	slices.Sort(branched)
	count, _, err := o.Count(background, solve.Options{})
	if err != nil || count.Int64() != int64(len(want)) || !slices.Equal(listed, want) || !slices.Equal(branched, want) {
		t.Fatalf("seed %d: %s\ngot %v, %v, %v and %v, want %v", seed, oracle.Describe(o.Scaled), count, listed,
			branched, err, want)
	}
	counts, _, err := o.CountBySize(background, solve.Options{})
	for _, c := range counts {
		others := slices.DeleteFunc(slices.Clone(want), func(set uint32) bool {
			return bits.OnesCount32(set) == c.Size
		})
		if c.Count.Int64() != int64(len(want)-len(others)) {
			t.Fatalf("seed %d: got %v of size %d, among %v", seed, c.Count, c.Size, want)
		}
		want = others
	}
	if err != nil || len(want) > 0 {
		t.Fatalf("seed %d: the sizes of %v are missing, with %v", seed, want, err)
	}
}

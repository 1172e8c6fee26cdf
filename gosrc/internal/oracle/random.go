package oracle

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Source makes random instances.
type Source struct{ *rand.Rand }

// NewSource returns a source that depends only on the seed.
func NewSource(seed int) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 1))} }

// Must returns a result, and panics if it came with an error.
func Must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Set parses a set that is known to be well formed.
func Set(text string) instance.Set { return Must(instance.ParseSet(text)) }

// Graph returns a graph of n vertices and any density.
func (s Source) Graph(n int, directed bool) *graph.Graph {
	var ends []int32
	for range s.IntN(1 + n*s.IntN(n/2+2)) {
		ends = append(ends, s.Int32N(int32(n)), s.Int32N(int32(n)))
	}
	if directed {
		return Must(graph.NewDirected(n, ends))
	}
	return Must(graph.New(n, ends))
}

// Grid returns the grid graph, numbered by rows.
func Grid(height, width int) *graph.Graph {
	var ends []int32
	for v := range int32(height * width) {
		if int(v+1)%width != 0 {
			ends = append(ends, v, v+1)
		}
		if int(v)+width < height*width {
			ends = append(ends, v, v+int32(width))
		}
	}
	return Must(graph.New(height*width, ends))
}

// Spider returns arms that all start at the same `width` checks, numbered first.
// Each arm goes on with further checks, and each of those with members that see
// it and three of the `width` checks before it. With σ = ρ the arms' tables are
// full, and they can meet only in a join.
func (s Source) Spider(width, arms, length, members int) *graph.Graph {
	var ends []int32
	next := int32(width)
	for range arms {
		var checks []int32
		for check := range int32(width) {
			checks = append(checks, check)
		}
		for range length {
			check, window := next, checks[len(checks)-width:]
			for next++; next <= check+int32(members); next++ {
				for _, seen := range [4]int32{check, window[0], window[s.IntN(width)], window[s.IntN(width)]} {
					ends = append(ends, next, seen)
				}
			}
			checks = append(checks, check)
		}
	}
	return Must(graph.New(int(next), ends))
}

// Residues returns an instance on g with two classes mod m, often equal.
func (s Source) Residues(g *graph.Graph, m int) *instance.Instance {
	class := func() instance.Set { return instance.ResidueSet(instance.Class{Residue: s.IntN(m), Modulus: m}) }
	in := &instance.Instance{Graph: g, Sigma: class(), Rho: class()}
	if s.IntN(3) == 0 {
		in.Rho = in.Sigma
	}
	return in
}

// Sets returns an instance on g with any two sets.
func (s Source) Sets(g *graph.Graph) *instance.Instance {
	if s.IntN(3) == 0 {
		problems := instance.Problems() // which starts with those that are a pair of sets
		problems = problems[:slices.IndexFunc(problems, func(p instance.Problem) bool { return p.Shape != "" })]
		problem := problems[s.IntN(len(problems))]
		return &instance.Instance{Graph: g, Sigma: problem.Sigma, Rho: problem.Rho}
	}
	term := func() string {
		low, m := s.IntN(4), 1+s.IntN(4)
		forms := []string{
			fmt.Sprint(low),
			fmt.Sprintf("%d..%d", low, low+m),
			fmt.Sprintf("%d..", low),
			fmt.Sprintf("%d mod %d", low%m, m),
		}
		return forms[s.IntN(len(forms))]
	}
	set := func() instance.Set {
		text := term()
		for s.IntN(3) == 0 {
			text += "," + term()
		}
		return Set(text)
	}
	in := &instance.Instance{Graph: g, Sigma: set(), Rho: set()}
	if s.IntN(4) == 0 {
		in.Rho = in.Sigma
	}
	return in
}

// Own gives some vertices sets of their own: classes of the same modulus, if the instance has one.
func (s Source) Own(in *instance.Instance) *instance.Instance {
	_, rho, residues := in.Residues()
	n, rarity := in.Graph.Order(), 1+s.IntN(5)
	in.SigmaAt, in.RhoAt = make([]*instance.Set, n), make([]*instance.Set, n)
	for v := range n {
		other := s.Sets(nil)
		if residues {
			other = s.Residues(nil, rho.Modulus)
		}
		if s.IntN(rarity) == 0 {
			in.SigmaAt[v] = &other.Sigma
		}
		if s.IntN(rarity) == 0 {
			in.RhoAt[v] = &other.Rho
		}
	}
	return in
}

// Plant sets shifts under which a random selection is a solution, and returns the selection.
func (s Source) Plant(in *instance.Instance) []bool {
	n := in.Graph.Order()
	selected := make([]bool, n)
	for v := range selected {
		selected[v] = s.IntN(2) == 0
	}
	in.Shifts = make([]int64, n)
	for v := range n {
		var count, total int64
		for _, u := range in.Graph.Predecessors(v) {
			if selected[u] {
				count++
			}
		}
		for !in.AllowedAt(v, selected[v]).Contains(total) {
			total++
		}
		if !in.AllowedAt(v, selected[v]).Contains(count) {
			in.Shifts[v] = total - count
		}
	}
	return selected
}

// Vary sometimes adds shifts, weights and choices, most often keeping a planted solution.
func (s Source) Vary(in *instance.Instance) *instance.Instance {
	n := in.Graph.Order()
	planted := make([]bool, n)
	if s.IntN(4) > 0 {
		planted = s.Plant(in)
	}
	if scale := []int64{0, 0, 4, 10, 100_000, 1 << 50}[s.IntN(6)]; scale > 0 {
		in.Weights = make([]int64, n)
		for v, low := 0, s.Int64N(2)*-scale/2; v < n; v++ {
			in.Weights[v] = low + s.Int64N(scale)
		}
	}
	if n > 0 && s.IntN(3) == 0 {
		in.Choices = make([]instance.Choices, n)
		for range 1 + n/4 {
			if v := s.IntN(n); planted[v] != (s.IntN(12) == 0) {
				in.Choices[v] |= instance.Include
			} else {
				in.Choices[v] |= instance.Exclude
			}
		}
	}
	return in
}

// Relate adds a few relations: arbitrary ones, and ones that only count.
func (s Source) Relate(in *instance.Instance) *instance.Instance {
	for n, left := in.Graph.Order(), 1+s.IntN(3); n > 0 && left > 0; left-- {
		var r instance.Relation
		for _, v := range s.Perm(n)[:1+s.IntN(min(n, 7))] {
			r.Scope = append(r.Scope, int32(v))
		}
		counts, sizes := s.IntN(3) == 0, s.Uint()|s.Uint()
		for row := range uint(1) << len(r.Scope) {
			accepted := make([]bool, len(r.Scope))
			for i := range accepted {
				accepted[i] = row>>i&1 != 0
			}
			copies := s.IntN(3)
			if counts {
				copies = int(sizes >> bits.OnesCount(row) & 1)
			}
			for range copies {
				r.Accepted = append(r.Accepted, accepted)
			}
		}
		in.Relations = append(in.Relations, r)
	}
	return in
}

// Constrain adds a few constraints of every kind: sets to hit, sizes, and sums with any coefficients and sets.
func (s Source) Constrain(in *instance.Instance) *instance.Instance {
	for range 1 + s.IntN(3) {
		in.Constraints = append(in.Constraints, s.constraint(in.Graph.Order()))
	}
	return in
}

func (s Source) constraint(n int) instance.Constraint {
	c := instance.Constraint{}
	for range min(n, 1) * s.IntN(n+2) {
		c.Vertices = append(c.Vertices, s.Int32N(int32(n)))
	}
	switch s.IntN(6) {
	case 0:
		return instance.Hit(c.Vertices)
	case 1:
		c = instance.Size(n, instance.Set{})
	case 2, 3, 4:
		scale := []int64{3, 8, 100, 1_000_000}[s.IntN(4)]
		low := s.Int64N(2) * -scale / 2
		for range c.Vertices {
			c.Coefficients = append(c.Coefficients, low+s.Int64N(scale))
		}
	}
	var sum int64 // of a random selection, so that the set is seldom out of reach
	for place := range c.Vertices {
		sum += c.Coefficient(place) * s.Int64N(2)
	}
	sets := []instance.Set{
		instance.Between(math.MinInt64, sum),
		instance.Between(math.MinInt64, sum),
		instance.Between(sum, math.MaxInt64),
		instance.Between(sum, sum),
		instance.Between(sum-1, sum+2),
		s.Sets(nil).Rho,
	}
	c.Allowed = &sets[s.IntN(len(sets))]
	return c
}

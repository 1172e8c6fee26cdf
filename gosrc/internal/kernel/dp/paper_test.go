package dp

import (
	"maps"
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// language is a set of states, each as the letters of a table's slots.
type language [][]letter

// sparse is the paper's definition: σ(x)·w(y) ≡ σ(y)·w(x) for all x and y.
func (l language) sparse(m int) bool {
	for _, x := range l {
		for _, y := range l {
			difference := 0
			for i := range x {
				difference += int(x[i].selected)*int(y[i].count) - int(y[i].selected)*int(x[i].count)
			}
			if difference%m != 0 {
				return false
			}
		}
	}
	return true
}

// classes runs a plan with a weight in place of each vertex's size, and returns
// each table's states by the weight, mod m, of their selected forgotten vertices.
func classes(plan *Plan, m int, weight func(v int) int) map[int32][]language {
	n := plan.model.variables
	o := Options{Kind: value.Kind{BySize: true, MaxSize: n * m}, Memory: oracle.Plenty(), Traced: true, Keyed: true}
	for v := range n {
		o.Prices = append(o.Prices, value.Price{{}, {Size: (weight(v)%m + m) % m}})
	}
	tables := plan.Run(o)
	all := map[int32][]language{}
	for _, node := range plan.postOrder(plan.root, nil) {
		paid := map[int32]bool{} // sites whose weight this table includes
		for _, below := range plan.postOrder(node, nil) {
			if plan.nodes[below].isLeaf() {
				members, _ := plan.leafAt(below)
				for _, member := range members {
					paid[member.site] = paid[member.site] || member.owned
				}
			}
		}
		t := &tables.tables[node]
		if t.values == nil {
			continue
		}
		all[node] = make([]language, m)
		for key := range contents(t) {
			place, _ := t.find(key)
			state, inBag := []letter{}, 0
			for _, s := range plan.slotsOf(node) {
				a := plan.alphabet(s)
				l := a.letters[key%a.radix()]
				state = append(state, l)
				key /= a.radix()
				if paid[s.site] {
					inBag += o.Prices[s.site][l.selected].Size
				}
			}
			seen := map[int]bool{}
			for size, last := t.values.Sizes(); size <= last; size++ {
				if _, ok := t.values.Cell(place, size); ok && !seen[(size-inBag)%m] {
					seen[(size-inBag)%m] = true
					all[node][(size-inBag)%m] = append(all[node][(size-inBag)%m], state)
				}
			}
		}
	}
	return all
}

func charge(in *instance.Instance) func(v int) int {
	_, rho, _ := in.Residues()
	return func(v int) int { return rho.Residue - int(in.Shift(v)) }
}

func TestChargeClassesAreSparseAndWithinTheBound(t *testing.T) {
	t.Parallel()
	tight, denseBySize := 0, 0
	for seed := range rounds(600) {
		s := oracle.NewSource(seed)
		n, m := 2+s.IntN(9), 2+s.IntN(5)
		in := s.Residues(s.Graph(n, false), m)
		s.Plant(in)
		plan := translate(in, false).Plan(randomOrder(s, n), oracle.Plenty())
		for node, languages := range classes(plan, m, charge(in)) {
			bag, states := len(plan.slotsOf(node)), 0
			bound := int(math.Pow(float64(m), float64(bag)))
			for _, l := range languages {
				states += len(l)
				if !l.sparse(m) || len(l) > bound {
					t.Fatalf("seed %d: a class of %d states on %d vertices is not sparse\n%s", seed, len(l), bag,
						oracle.Describe(in))
				}
			}
			if bag > 0 && states > bound {
				t.Fatalf("seed %d: all classes together have %d states on %d vertices", seed, states, bag)
			}
			if bag > 2 && states == bound {
				tight++
			}
		}
		for _, languages := range classes(plan, m, func(int) int { return 1 }) {
			if slices.ContainsFunc(languages, func(l language) bool { return !l.sparse(m) }) {
				denseBySize++
			}
		}
	}
	if tight == 0 || denseBySize == 0 {
		t.Errorf("the bound was met %d times, and classes by size failed %d times; both should happen", tight,
			denseBySize)
	}
}

func TestTransformJoinEqualsPairwiseJoin(t *testing.T) {
	t.Parallel()
	for _, m := range []int{2, 3, 4, 5, 6} {
		var transforms int64
		for seed := range rounds(60) {
			s := oracle.NewSource(seed)
			g := s.Spider(2+s.IntN(2), 3, 3, m+1)
			if seed%2 == 0 {
				g = s.Graph(6+s.IntN(6), false)
			}
			in := s.Residues(g, m)
			s.Plant(in)
			plan := goodPlan(translate(in, false))
			n := g.Order()
			o := []Options{smallCosts(n, false), sizesOnly(n)}[seed/2%2]
			o.Keyed = seed%3 > 0
			o.Route = Pairwise
			pairwise := plan.Run(o)
			o.Route = Transform
			transformed := plan.Run(o)
			joins := int64(0)
			for _, node := range plan.postOrder(plan.root, nil) {
				if !plan.nodes[node].isLeaf() {
					joins++
				}
				if !maps.Equal(contents(&pairwise.tables[node]), contents(&transformed.tables[node])) {
					t.Fatalf("m=%d, seed %d: the joins differ at node %d\n%s", m, seed, node, oracle.Describe(in))
				}
			}
			transforms += joins
			if pairwise.Transforms() != 0 || transformed.Transforms() != joins {
				t.Fatalf("m=%d, seed %d: the routes were not forced", m, seed)
			}
		}
		if transforms == 0 {
			t.Errorf("m=%d: no join was made", m)
		}
	}
}

func TestDefiningSetIsMinimalAndHasWitnesses(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
		s := oracle.NewSource(seed)
		n := 1 + s.IntN(8)
		var selections []uint64
		for _, selection := range s.Perm(1 << n)[:1+s.IntN(min(12, 1<<n))] {
			selections = append(selections, uint64(selection))
		}
		c := newCompression(selections, n, 3, oracle.Plenty())
		distinct := map[uint64]bool{}
		for _, selection := range selections {
			distinct[selection&c.defining] = true
		}
		if len(distinct) != len(selections) {
			t.Fatalf("%b does not tell %b apart", c.defining, selections)
		}
		for position, w := range c.witnesses {
			if c.drops(position) && ((w[0]^w[1])&c.defining != 1<<position || w[1]>>position&1 != 1 ||
				!slices.Contains(selections, w[0]) || !slices.Contains(selections, w[1])) {
				t.Fatalf("%b are no witnesses for position %d of %b in %b", w, position, c.defining, selections)
			}
		}
	}
}

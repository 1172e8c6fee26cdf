package decomp

import (
	"math"

	"resdom/gosrc/internal/sets"
)

// forest is the elimination forest of an order. Its nodes are positions in the
// order, so a parent is greater than its children.
type forest struct {
	position []int32 // of each vertex
	parent   []int32
	bagSize  []int32

	first, postorder, lastFirst, lastLeaf, largestChild []int32 // scratch

	subtrees sets.Forest // scratch; linked by hand, so that a root is its subtree's top and not its least node
}

// build takes near-linear time however large the bags are.
func (f *forest) build(m *meter, g *adjacency, order []int32) {
	f.position = resized(f.position, len(order))
	for k, v := range order {
		f.position[v] = int32(k)
	}
	f.findParents(m, g, order)
	f.numberInPostorder(m)
	f.countBags(m, g, order)
}

// findParents is Liu's elimination tree algorithm.
func (f *forest) findParents(m *meter, g *adjacency, order []int32) {
	f.parent = filled(f.parent, len(order), none)
	f.subtrees = identity(f.subtrees, len(order))
	for k, v := range order {
		k, row := int32(k), g.row(v)
		for _, u := range row {
			if j := f.position[u]; j < k {
				if root := f.subtrees.Root(j); root != k {
					f.parent[root], f.subtrees[root] = k, k
				}
			}
		}
		m.spend(2 + 2*len(row))
	}
}

// numberInPostorder fills postorder, and first with the place where each subtree starts in it.
func (f *forest) numberInPostorder(m *meter) {
	n := len(f.parent)
	f.subtrees = filled(f.subtrees, n, 1)
	f.first, f.postorder = resized(f.first, n), resized(f.postorder, n)
	size := f.subtrees // a node's entry becomes its next child's start, once it is placed
	for k, p := range f.parent {
		if p != none {
			size[p] += size[k]
		}
	}
	var nextRoot int32
	for k := n - 1; k >= 0; k-- {
		next := &nextRoot
		if p := f.parent[k]; p != none {
			next = &size[p]
		}
		f.first[k] = *next
		*next += size[k]
		f.postorder[*next-1] = int32(k)
		size[k] = f.first[k]
		m.spend(3)
	}
}

// countBags is the column count algorithm of Gilbert, Ng and Peyton. The bags
// that hold a vertex form a subtree: add one at each of its leaves, take one
// off where consecutive leaves meet and above its root, and sum upwards.
func (f *forest) countBags(m *meter, g *adjacency, order []int32) {
	n := len(order)
	f.bagSize = filled(f.bagSize, n, 0)
	f.subtrees = identity(f.subtrees, n)
	f.lastFirst = filled(f.lastFirst, n, none)
	f.lastLeaf = filled(f.lastLeaf, n, none)
	for place, k := range f.postorder {
		if f.first[k] == int32(place) {
			f.bagSize[k]++
		}
		row := g.row(order[k])
		for _, u := range row {
			later := f.position[u]
			if later < k || f.first[k] <= f.lastFirst[later] { // k is no leaf of that vertex's subtree
				continue
			}
			f.bagSize[k]++
			if leaf := f.lastLeaf[later]; leaf != none {
				f.bagSize[f.subtrees.Root(leaf)]--
			}
			f.lastFirst[later], f.lastLeaf[later] = f.first[k], k
		}
		if p := f.parent[k]; p != none {
			f.bagSize[p] += f.bagSize[k] - 1
			f.subtrees[k] = p
		}
		m.spend(4 + 2*len(row))
	}
}

// score is how good an order is.
type score struct {
	width int
	work  float64
}

// score sums the work of every bag, and of joining each child but the largest into it.
func (f *forest) score(m *meter, costs *costModel) score {
	s := score{width: -1}
	f.largestChild = filled(f.largestChild, len(f.parent), 0)
	for k, p := range f.parent {
		size := f.bagSize[k]
		s.width = max(s.width, int(size)-1)
		s.work += costs.table(size)
		if p != none {
			if other := f.largestChild[p]; other > 0 {
				s.work += costs.join(f.bagSize[p], min(size, other)-1)
			}
			f.largestChild[p] = max(f.largestChild[p], size)
		}
		m.spend(2)
	}
	return s
}

// costModel estimates table work, in units of about two nanoseconds.
type costModel struct {
	halfPowers []float64 // states^(i/2); the last stands for all higher ones
}

// transformFactor is the cost of a join by convolution, for each state and bag vertex.
const transformFactor = 40

func newCostModel(states float64) *costModel {
	if !(states > 1) {
		states = 2
	}
	powers := make([]float64, 2049) // as far as 2^1024, which is infinite
	powers[0], powers[1] = 1, math.Sqrt(states)
	for i := 2; i < len(powers); i++ {
		powers[i] = powers[i-2] * states
	}
	return &costModel{halfPowers: powers}
}

func (c *costModel) halfPower(i int32) float64 {
	return c.halfPowers[min(int(i), len(c.halfPowers)-1)]
}

func (c *costModel) table(bag int32) float64 { return c.halfPower(2 * bag) }

// join is the cheaper of the pairwise join and the join by convolution.
func (c *costModel) join(bag, shared int32) float64 {
	return min(c.halfPower(2*bag+shared), transformFactor*float64(bag)*c.table(bag))
}

package decomp

import (
	"iter"
	"math/bits"
	"slices"
)

// maxTorso is the most vertices of a graph held as bit sets.
const maxTorso = 512

type vertexSet [maxTorso / 64]uint64

func (s *vertexSet) add(v int32)    { s[v/64] |= 1 << (v % 64) }
func (s *vertexSet) remove(v int32) { s[v/64] &^= 1 << (v % 64) }

func (s *vertexSet) and(t *vertexSet) (both vertexSet) {
	for i := range both {
		both[i] = s[i] & t[i]
	}
	return both
}

func (s *vertexSet) without(t *vertexSet) (rest vertexSet) {
	for i := range rest {
		rest[i] = s[i] &^ t[i]
	}
	return rest
}

func (s *vertexSet) size() (n int32) {
	for _, word := range s {
		n += int32(bits.OnesCount64(word))
	}
	return n
}

func (s *vertexSet) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// chordal is a small graph with a triangulation of it. Each set of neighbours includes its own vertex.
type chordal struct {
	edges, filled []vertexSet
	later         []vertexSet // each vertex's neighbours when it is eliminated
	scores        []int32
}

func (c *chordal) load(g *adjacency) {
	c.edges = filled(c.edges, g.order(), vertexSet{})
	for v := range int32(g.order()) {
		c.edges[v].add(v)
		for _, u := range g.row(v) {
			c.edges[v].add(u)
		}
	}
}

// eliminate sets the triangulation that an order makes.
func (c *chordal) eliminate(m *meter, order []int32) {
	c.filled = append(c.filled[:0], c.edges...)
	c.later = resized(c.later, len(order))
	var gone vertexSet
	for _, v := range order {
		gone.add(v)
		c.later[v] = c.filled[v].without(&gone)
		for u := range c.later[v].all() {
			for i, word := range c.later[v] {
				c.filled[u][i] |= word
			}
		}
		m.spend(4 + 3*int(c.later[v].size()))
	}
}

// minimise removes added edges until the triangulation needs all that are left.
// An edge can go exactly when its ends' common neighbours are a clique.
func (c *chordal) minimise(m *meter, order []int32) {
	for again := true; again; {
		again = false
		for _, v := range slices.Backward(order) {
			added := c.filled[v].and(&c.later[v])
			added = added.without(&c.edges[v])
			for u := range added.all() {
				if common := c.filled[u].and(&c.filled[v]); c.isClique(m, &common) {
					c.filled[u].remove(v)
					c.filled[v].remove(u)
					again = true
				}
			}
		}
	}
}

func (c *chordal) isClique(m *meter, set *vertexSet) bool {
	for v := range set.all() {
		m.spent += 3
		if set.without(&c.filled[v]) != (vertexSet{}) {
			return false
		}
	}
	return true
}

// reorder sets an order that adds nothing to the triangulation, and ends with
// the vertices from inner on, which are a clique. It is maximum cardinality search.
func (c *chordal) reorder(m *meter, order []int32, inner int) {
	const placed = -1 << 30
	c.scores = filled(c.scores, len(order), 0)
	for place := len(order) - 1; place >= 0; place-- {
		v := int32(place)
		if place < inner {
			for u, score := range c.scores[:inner] {
				if score > c.scores[v] {
					v = int32(u)
				}
			}
		}
		order[place], c.scores[v] = v, placed
		for u := range c.filled[v].all() {
			c.scores[u]++
		}
		m.spend(8 + inner/3)
	}
}

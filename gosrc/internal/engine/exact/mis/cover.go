package mis

import "slices"

// cover is a list of cliques with prices, such that each vertex's cliques cost as
// much as its profit. Their total price bounds the profit of an independent set.
type cover struct {
	*kernel
	cliques []clique
	members []int32
	within  [][]int32 // the cliques of each vertex

	rank       []int32 // place in the order that the cover is built in
	unpaid     []int64
	candidates []int32
	order      []int32
	counts     []int32
	probe      probe
}

type clique struct {
	start, end int // in members
	price      int64
	open       int32 // members that the probe has not ruled out
	blamed     bool
}

func newCover(k *kernel) *cover {
	n := len(k.alive)
	return &cover{
		kernel: k,
		within: make([][]int32, n),
		rank:   make([]int32, n),
		unpaid: make([]int64, n),
		probe:  probe{reason: slices.Repeat([]int32{undecided}, n)},
	}
}

func (c *cover) membersOf(i int32) []int32 { return c.members[c.cliques[i].start:c.cliques[i].end] }

// atMost tries to show that no independent set of the vertices passes the limit.
func (c *cover) atMost(vertices []int32, limit int64) bool {
	if limit < 0 {
		return false
	}
	total := c.build(c.byDegree(vertices))
	// Conflicts seldom save more than a quarter.
	return total-total/4 <= limit && c.tighten(total, limit) <= limit
}

// byDegree returns the vertices by ascending degree, valid until the next call.
func (c *cover) byDegree(vertices []int32) []int32 {
	c.counts = append(c.counts[:0], make([]int32, len(vertices)+1)...)
	c.order = append(c.order[:0], vertices...)
	for _, v := range vertices {
		c.counts[c.degree[v]+1]++
	}
	for d := range vertices {
		c.counts[d+1] += c.counts[d]
	}
	for _, v := range vertices {
		c.order[c.counts[c.degree[v]]] = v
		c.counts[c.degree[v]]++
	}
	c.steps += 3 * len(vertices)
	return c.order
}

// build covers the vertices greedily in this order, and returns the total price.
func (c *cover) build(order []int32) (total int64) {
	c.cliques, c.members = c.cliques[:0], c.members[:0]
	for i, v := range order {
		c.rank[v] = int32(i)
		c.unpaid[v] = c.profit[v]
		c.within[v] = c.within[v][:0]
	}
	for _, v := range order {
		for c.unpaid[v] > 0 {
			start := len(c.members)
			price := c.grow(v)
			for _, u := range c.members[start:] {
				c.unpaid[u] -= price
				c.within[u] = append(c.within[u], int32(len(c.cliques)))
			}
			end := len(c.members)
			c.cliques = append(c.cliques, clique{start: start, end: end, price: price, open: int32(end - start)})
			total += price
			c.steps += 10
			c.spend()
		}
	}
	return total
}

// grow appends a maximal clique of unpaid vertices around v to the members, and
// returns the least that one of them is owed.
func (c *cover) grow(v int32) int64 {
	price, candidates := c.unpaid[v], c.candidates[:0]
	c.members = append(c.members, v)
	for _, u := range c.neighbours(v) {
		if c.alive[u] && c.unpaid[u] > 0 {
			candidates = append(candidates, u)
		}
	}
	c.candidates = candidates
	for len(candidates) > 0 {
		next := candidates[0]
		for _, u := range candidates[1:] {
			if c.rank[u] < c.rank[next] {
				next = u
			}
		}
		c.members = append(c.members, next)
		price = min(price, c.unpaid[next])
		if len(candidates) == 1 {
			break
		}
		c.marks.Reset(c.neighbours(next))
		candidates = slices.DeleteFunc(candidates, func(u int32) bool { return !c.marks.Has(u) })
	}
	return price
}

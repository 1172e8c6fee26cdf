package mis

const (
	undecided = -1
	// maxProbe limits the vertices that one probe decides, so that tightening a
	// cover takes linear time.
	maxProbe = 1000
)

// probe is the state of a unit propagation that tries to meet every priced clique. It counts open
// members, since rescanning cliques as the dense search does would make a sparse cover quadratic.
type probe struct {
	reason  []int32 // for each vertex, the clique whose last member decided it
	decided []int32
	units   []int32 // cliques with one open member
	blamed  []int32 // cliques that cannot all be met
	pending []int32
}

// tighten lowers the cover's total, until it reaches the limit, by the cheapest
// price in each of some groups of cliques that no independent set meets all of.
func (c *cover) tighten(total, limit int64) int64 {
	for size := 1; size <= 2; size++ {
		for i := range int32(len(c.cliques)) {
			for total > limit && c.cliques[i].price > 0 && len(c.membersOf(i)) == size {
				saving := c.refute(i)
				c.spend()
				if saving == 0 {
					break
				}
				total -= saving
			}
		}
	}
	return total
}

// refute tries each member of a clique. If all lead to conflicts, it takes the
// least price off all the cliques to blame, and returns it.
func (c *cover) refute(first int32) int64 {
	p := &c.probe
	p.blamed = p.blamed[:0]
	saving := c.cliques[first].price
	for _, v := range c.membersOf(first) {
		conflict := c.propagate(v, first)
		if conflict != undecided {
			c.blame(conflict)
		}
		c.retract()
		if conflict == undecided {
			return 0
		}
	}
	for _, i := range p.blamed {
		saving = min(saving, c.cliques[i].price)
	}
	for _, i := range p.blamed { // which may name a clique twice
		if q := &c.cliques[i]; !q.blamed {
			q.price -= saving
			q.blamed = true
		}
	}
	c.acquit(p.blamed)
	return saving
}

// propagate selects v for a clique, and then every last open member of a priced
// clique. It returns a priced clique that cannot be met, or undecided.
func (c *cover) propagate(v, first int32) int32 {
	p := &c.probe
	p.units = p.units[:0]
	conflict := c.choose(v, first)
	for i := 0; i < len(p.units) && conflict == undecided && len(p.decided) < maxProbe; i++ {
		for _, u := range c.membersOf(p.units[i]) {
			if p.reason[u] == undecided {
				conflict = c.choose(u, p.units[i])
				break
			}
		}
	}
	return conflict
}

// choose rules out v's neighbours. It leaves v undecided: nothing that is chosen
// later is its neighbour, and choosing it again does nothing.
func (c *cover) choose(v, reason int32) (conflict int32) {
	p := &c.probe
	conflict = undecided
	for _, u := range c.neighbours(v) {
		if !c.alive[u] || p.reason[u] != undecided {
			continue
		}
		p.reason[u] = reason
		p.decided = append(p.decided, u)
		c.steps += 2 * len(c.within[u])
		for _, i := range c.within[u] {
			q := &c.cliques[i]
			q.open--
			if q.price == 0 || i == reason {
				continue
			}
			if q.open == 1 {
				p.units = append(p.units, i)
			} else if q.open == 0 {
				conflict = i
			}
		}
		if conflict != undecided {
			break
		}
	}
	return conflict
}

// blame adds the conflict and the cliques that led to it to the blamed ones.
func (c *cover) blame(conflict int32) {
	p := &c.probe
	p.pending = append(p.pending[:0], conflict)
	c.cliques[conflict].blamed = true
	for next := 0; next < len(p.pending); next++ {
		for _, u := range c.membersOf(p.pending[next]) {
			if i := p.reason[u]; i != undecided && !c.cliques[i].blamed {
				c.cliques[i].blamed = true
				p.pending = append(p.pending, i)
			}
			c.steps++
		}
	}
	p.blamed = append(p.blamed, p.pending...)
	c.acquit(p.pending)
}

func (c *cover) acquit(cliques []int32) {
	for _, i := range cliques {
		c.cliques[i].blamed = false
	}
}

func (c *cover) retract() {
	for _, u := range c.probe.decided {
		c.probe.reason[u] = undecided
		for _, i := range c.within[u] {
			c.cliques[i].open++
		}
	}
	c.probe.decided = c.probe.decided[:0]
}

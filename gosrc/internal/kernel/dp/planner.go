package dp

import (
	"slices"
	"unsafe"

	"resdom/gosrc/internal/budget"
)

// planner builds a plan by bucket elimination: when a site's turn comes, it
// joins the tables that hold the site, and then the site's remaining links.
type planner struct {
	*Plan
	memory  *budget.Budget
	rank    []int32 // of each site in the order
	counted []bool  // links that a leaf has taken
	owned   []bool  // sites whose price a leaf has taken
	waiting []int32 // for each site, the first table that waits for its turn
	next    []int32 // for each node, the next table that waits for the same site
	place   []int32 // scratch: one more than a site's position in the slots at hand
	columns []int32 // of each site, if the slots are to be in that order
	scratch [3][]slot
}

func (m *Model) newPlanner(memory *budget.Budget) *planner {
	n := len(m.sites)
	plan := &Plan{
		model:   m,
		fits:    true,
		nodes:   make([]node, 0, 2*n),
		slots:   make([]slot, 0, 4*n),
		leaves:  make([]leaf, 0, n),
		members: make([]member, 0, n+len(m.links)),
		flows:   make([]flow, 0, len(m.links)),
	}
	return &planner{
		Plan:    plan,
		memory:  memory,
		rank:    make([]int32, n),
		counted: make([]bool, len(m.links)),
		owned:   make([]bool, n),
		waiting: slices.Repeat([]int32{none}, n),
		next:    make([]int32, 0, 2*n),
		place:   make([]int32, n),
	}
}

// Plan returns a plan that eliminates the sites in this order, and then
// any that it leaves out, which must be the last.
func (m *Model) Plan(order []int32, memory *budget.Budget) *Plan {
	p := m.newPlanner(memory)
	order = slices.Clip(order)
	for s := len(order); s < len(m.sites); s++ {
		order = append(order, int32(s))
	}
	for i, s := range order {
		p.rank[s] = int32(i)
	}
	var roots, tables, links []int32
	for i := range m.relations {
		if leaf := p.addRelationLeaf(i); !p.postpone(leaf) {
			roots = append(roots, leaf)
		}
	}
	for i, s := range order {
		if i%256 == 0 {
			p.account()
		}
		tables = tables[:0]
		for table := p.waiting[s]; table != none; table = p.next[table] {
			tables = append(tables, table)
		}
		table := p.joinAll(tables)
		links = p.takeLinks(links[:0], s, table)
		table = p.joinLinks(table, links)
		if !p.fits {
			return p.Plan
		}
		if m.ties(s) == 0 {
			table = p.addLoneLeaf(s)
		}
		if table != none && !p.postpone(table) {
			roots = append(roots, table)
		}
	}
	p.finish(roots)
	return p.Plan
}

// Free gives back the memory that the plan has reserved.
func (p *Plan) Free(memory *budget.Budget) {
	memory.Release(p.bytes)
	p.bytes = 0
}

// account reserves what the plan has grown by, with as much again for a run's bookkeeping.
func (p *planner) account() {
	p.memory.Poll()
	const nodeBytes, slotBytes = int(unsafe.Sizeof(node{})), int(unsafe.Sizeof(slot{}))
	bytes := 2 * int64(cap(p.nodes)*nodeBytes+cap(p.slots)*slotBytes)
	p.memory.Reserve(bytes - p.bytes)
	p.bytes = bytes
}

// postpone queues a table for the first of its sites, if it has any.
func (p *planner) postpone(table int32) bool {
	slots := p.slotsOf(table)
	if len(slots) == 0 {
		return false
	}
	first := slots[0].site
	for _, s := range slots[1:] {
		if p.rank[s.site] < p.rank[first] {
			first = s.site
		}
	}
	p.next[table], p.waiting[first] = p.waiting[first], table
	return true
}

// finish multiplies the components' totals in a balanced tree, so that values
// that grow with the input meet others of their own size.
func (p *planner) finish(roots []int32) {
	if len(roots) == 0 {
		p.root = none
		return
	}
	for len(roots) > 1 {
		roots = append(roots[2:], p.addJoin(roots[0], roots[1]))
	}
	p.root, p.states = roots[0], 1
	for _, n := range p.postOrder(p.root, nil) {
		if node := &p.nodes[n]; !node.isLeaf() && p.nodes[node.b].states > costlyPartner {
			p.nodes[node.a].costly, p.nodes[node.b].costly = true, true
		}
		p.work += float64(p.nodes[n].work)
		p.states = max(p.states, float64(p.nodes[n].states))
	}
}

// takeLinks appends the uncounted links of s. After each one that brings a new
// site into the table come that site's links to the others there: counting
// them early lets states merge and die early.
func (p *planner) takeLinks(links []int32, s, table int32) []int32 {
	present := p.scratch[0][:0]
	if table != none {
		present = append(present, p.slotsOf(table)...)
	}
	p.mark(present)
	take := func(l int32) {
		if l != none && !p.counted[l] {
			p.counted[l] = true
			links = append(links, l)
		}
	}
	for _, l := range p.model.linksAt(s) {
		if p.place[p.model.links[l].other(s)] != 0 {
			take(l)
		}
	}
	for _, l := range p.model.linksAt(s) {
		if p.counted[l] {
			continue
		}
		take(l)
		newcomer := p.model.links[l].other(s)
		if int(p.model.degree(newcomer)) <= 8*len(present) { // go through the shorter list
			for _, k := range p.model.linksAt(newcomer) {
				if p.place[p.model.links[k].other(newcomer)] != 0 {
					take(k)
				}
			}
		} else {
			for _, other := range present {
				take(p.model.between(newcomer, other.site))
			}
		}
		if len(present) < 2*maxSlots {
			present = append(present, slot{site: newcomer})
			p.place[newcomer] = int32(len(present))
		}
	}
	p.unmark(present)
	p.scratch[0] = present
	return links
}

// joinLinks joins links onto a table, a leaf at a time.
func (p *planner) joinLinks(table int32, links []int32) int32 {
	for len(links) > 0 && p.fits {
		var leaf int32
		leaf, links = p.addLeaf(links)
		if table == none {
			table = leaf
		} else {
			table = p.addJoin(table, leaf)
		}
	}
	return table
}

// mark enters the slots in place, which must be all 0.
func (p *planner) mark(slots []slot) {
	for i, s := range slots {
		p.place[s.site] = int32(i + 1)
	}
}

func (p *planner) unmark(slots []slot) {
	for _, s := range slots {
		p.place[s.site] = 0
	}
}

// settle sets a slot's alphabet, and reports whether the site still has links to come.
func (p *planner) settle(s *slot) bool {
	if s.links == p.model.ties(s.site) {
		s.alphabet = p.model.rule(s.site).closed
		return false
	}
	s.alphabet = p.model.alphabets.find(p.model.rule(s.site), s.seen, p.model.sites[s.site].inflow-s.seen)
	return true
}

func (p *planner) addNode(a, b int32, t outline) int32 {
	keyed := p.model.modulus != 2
	if len(t.slots) > maxSlots || keyed && p.space(t.slots) > maxKeys {
		p.fits = false
		p.states = max(p.states, t.states)
	}
	from := len(p.slots)
	p.slots = append(p.slots, t.slots...)
	p.nodes = append(p.nodes, node{
		a:      a,
		b:      b,
		slots:  newSpan(from, len(p.slots)),
		states: float32(t.states),
		work:   float32(t.work),
	})
	p.next = append(p.next, none)
	return int32(len(p.nodes) - 1)
}

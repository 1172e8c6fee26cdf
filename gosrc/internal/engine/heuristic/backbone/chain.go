package backbone

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// item is a node, or after those a variable that is none.
type item struct {
	neighbours []int32 // that may be selected
	rows       []int32
	cost       int64
	height     int64
	variable   int32   // or model.In or model.Out
	needs      int32   // the rows and the nodes that rely on it alone
	lower      support // its selected neighbours of less height
	on         bool
}

// support is some selected items.
type support struct {
	count, xor int32 // which names a sole one
}

func (s *support) add(i int32) {
	s.count++
	s.xor ^= i
}

// chain is a solution that moves.
type chain struct {
	model  *model.Model
	memory *budget.Budget // is polled in each pass over the items
	random *rand.Rand
	items  []item
	nodes  int32 // items that are nodes
	rows   []support
	cost   int64
	size   int // selected nodes
	steps  int // not yet paid for

	freed, dropped []int32
	early, late    []int32 // the nodes that raise has reached: those that are needed, and the others
}

// newChain starts from all that can be selected, and prunes that. It returns nil if that is no solution.
func newChain(m *model.Model, seed uint64, memory *budget.Budget) *chain {
	c := &chain{model: m, memory: memory, random: rand.New(rand.NewPCG(seed, 7))}
	c.listRows(c.listItems())
	if !c.selectAll() {
		return nil
	}
	c.descend()
	return c
}

func (c *chain) usable(node int32) bool { return c.model.Connected.Variables[node] != model.Out }

// listItems returns the item of each variable.
func (c *chain) listItems() (places []int32) {
	connected := c.model.Connected
	c.items, c.nodes = make([]item, len(connected.Variables)), int32(len(connected.Variables))
	unusable := func(node int32) bool { return !c.usable(node) }
	for node, v := range connected.Variables {
		c.memory.PollAt(node)
		c.items[node].variable = v
		if v != model.Out {
			c.items[node].neighbours = slices.DeleteFunc(slices.Clone(connected.Graph.Neighbours(node)), unusable)
		}
	}
	places = connected.Nodes(c.model.Variables())
	for v, cost := range c.model.Costs {
		if places[v] < 0 {
			places[v] = int32(len(c.items))
			c.items = append(c.items, item{variable: int32(v), on: true})
		}
		c.items[places[v]].cost = cost
	}
	return places
}

// listRows gives each item the rows that it can meet.
func (c *chain) listRows(places []int32) {
	for i, row := range c.model.WithoutSize().Rows {
		c.memory.PollAt(i)
		if row.Demand(false) <= 0 {
			continue
		}
		for v := range row.Clause {
			it := &c.items[places[v]]
			it.rows = append(it.rows, int32(len(c.rows)))
		}
		c.rows = append(c.rows, support{})
	}
}

// root returns a node that must be selected, or else the busiest that may be, or else -1.
func (c *chain) root() int {
	g, root := c.model.Connected.Graph, -1
	for node, v := range slices.Backward(c.model.Connected.Variables) {
		if v == model.In {
			return node
		}
		if v != model.Out && (root < 0 || len(g.Neighbours(node)) >= len(g.Neighbours(root))) {
			root = node
		}
	}
	return root
}

// selectAll selects the nodes that the root can reach, and reports whether that is a solution.
func (c *chain) selectAll() bool {
	root := c.root()
	if root < 0 {
		return false
	}
	for _, node := range graph.NewWalker(c.model.Connected.Graph).Component(root, c.usable) {
		c.items[node].on = true
		c.size++
	}
	for i := range int32(len(c.items)) {
		c.memory.PollAt(int(i))
		if it := &c.items[i]; it.on {
			c.cost += it.cost
			for _, row := range it.rows {
				c.join(&c.rows[row], i)
			}
		} else if it.variable == model.In {
			return false
		}
	}
	return !slices.ContainsFunc(c.rows, func(s support) bool { return s.count == 0 })
}

// descend drops first what does least for its cost.
func (c *chain) descend() {
	order := model.Indices(len(c.items))
	merit := func(i int32) float64 {
		it := &c.items[i]
		return float64(len(it.rows)) / max(1e-9, float64(it.cost))
	}
	budget.SortStable(c.memory, order, func(a, b int32) int { return cmp.Compare(merit(a), merit(b)) })
	for _, share := range [...]int{2, 4, 8} {
		c.raise()
		for at, i := range order[:len(order)-len(order)/share] {
			c.memory.PollAt(at)
			if c.spare(i) {
				c.flip(i)
			}
		}
	}
	c.prune()
}

func (c *chain) join(s *support, i int32) {
	if s.count == 0 {
		c.items[i].needs++
	} else if s.count == 1 {
		c.release(s.xor)
	}
	s.add(i)
}

func (c *chain) leave(s *support, i int32) {
	s.count--
	s.xor ^= i
	if s.count == 0 {
		c.items[i].needs--
	} else if s.count == 1 {
		c.items[s.xor].needs++
	}
}

func (c *chain) release(i int32) {
	c.items[i].needs--
	if c.items[i].needs == 0 {
		c.freed = append(c.freed, i)
	}
}

// spare reports whether an item can be dropped at no loss.
func (c *chain) spare(i int32) bool {
	it := &c.items[i]
	return it.on && it.needs == 0 && it.variable >= 0 && it.cost >= 0
}

// flip selects an item at its height, or drops it.
func (c *chain) flip(i int32) {
	it := &c.items[i]
	it.on = !it.on
	change, sign := c.join, 1
	if !it.on {
		change, sign = c.leave, -1
	}
	c.cost += int64(sign) * it.cost
	c.size += sign * int(model.Bit(i < c.nodes))
	for _, row := range it.rows {
		change(&c.rows[row], i)
	}
	if !it.on && it.lower.count == 1 {
		c.release(it.lower.xor)
	}
	it.lower = support{}
	for _, u := range it.neighbours {
		switch other := &c.items[u]; {
		case !other.on:
		case other.height > it.height:
			change(&other.lower, i)
		case other.height < it.height && it.on:
			it.lower.add(u)
		}
	}
	if it.lower.count == 1 {
		c.items[it.lower.xor].needs++
	}
	c.steps += 4 + len(it.rows) + len(it.neighbours)
}

// raise gives the selected nodes heights by a random search that puts off those which could go.
// So each cycle through one of those ends at one.
func (c *chain) raise() {
	const spacing, unreached, waiting = 1 << 24, -1, -2
	for i := range c.nodes {
		it := &c.items[i]
		if it.lower.count == 1 {
			c.items[it.lower.xor].needs--
		}
		it.lower, it.height = support{}, unreached
	}
	root := c.drawRoot()
	c.steps += 2 * int(c.nodes)
	if root < 0 {
		return
	}
	c.early, c.late = append(c.early[:0], root), c.late[:0]
	for height := int64(0); len(c.early)+len(c.late) > 0; height += spacing {
		c.memory.PollAt(int(height / spacing))
		list := &c.early
		if len(c.early) == 0 {
			list = &c.late
		}
		it := &c.items[c.takeAny(list)]
		it.height = height
		for _, u := range it.neighbours {
			switch other := &c.items[u]; {
			case !other.on || other.height == waiting:
			case other.height != unreached:
				it.lower.add(u)
			case c.spare(u):
				other.height = waiting
				c.late = append(c.late, u)
			default:
				other.height = waiting
				c.early = append(c.early, u)
			}
		}
		if it.lower.count == 1 {
			c.items[it.lower.xor].needs++
		}
		c.steps += 6 + len(it.neighbours)
	}
}

// drawRoot returns a random selected node, if possible one that cannot go, or -1.
func (c *chain) drawRoot() int32 {
	root, needed := int32(-1), 0
	for i := range c.nodes {
		switch {
		case !c.items[i].on:
		case !c.spare(i):
			needed++
			if c.random.IntN(needed) == 0 {
				root = i
			}
		case needed == 0:
			root = i
		}
	}
	return root
}

// takeAny removes a random entry from a list.
func (c *chain) takeAny(list *[]int32) int32 {
	entries := *list
	at, last := c.random.IntN(len(entries)), len(entries)-1
	taken := entries[at]
	entries[at] = entries[last]
	*list = entries[:last]
	return taken
}

// prune draws new heights, and drops what can go then.
func (c *chain) prune() {
	c.raise()
	c.freed = c.freed[:0]
	for i := range int32(len(c.items)) {
		if c.spare(i) {
			c.freed = append(c.freed, i)
		}
	}
	c.dropFreed(-1)
}

// dropFreed drops the freed items but one in a random order, and those that this frees.
func (c *chain) dropFreed(kept int32) {
	c.dropped = c.dropped[:0]
	for len(c.freed) > 0 {
		i := c.takeAny(&c.freed)
		if i != kept && c.spare(i) {
			c.flip(i)
			c.dropped = append(c.dropped, i)
			c.memory.PollAt(len(c.dropped))
		}
	}
}

package backbone

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// item is a node, or after those a variable that is none.
type item struct {
	neighbours []int32 // that may be selected
	rows       []int32
	cost       int64
	height     int64
	variable   int32 // or model.In or model.Out
	needs      int32 // the rows and the nodes that rely on it alone
	lower      support
	on         bool
}

// support is some selected items.
type support struct {
	count, xor int32 // which names a sole one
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
	steps  int

	freed, dropped []int32
	early, late    []int32
}

// newChain starts from all that can be selected, and prunes that. It returns nil if that is no solution.
func newChain(m *model.Model, seed uint64, memory *budget.Budget) *chain {
	g, variables := m.Connected.Graph, m.Connected.Variables
	c := &chain{
		model: m, memory: memory, random: rand.New(rand.NewPCG(seed, 7)),
		items: make([]item, len(variables)), nodes: int32(len(variables)),
	}
	places, usable := m.Connected.Nodes(m.Variables()), func(node int32) bool { return variables[node] != model.Out }
	root := int32(-1)
	for node, v := range variables {
		memory.PollAt(node)
		c.items[node].variable = v
		if v != model.Out {
			c.items[node].neighbours = slices.DeleteFunc(slices.Clone(g.Neighbours(node)), func(u int32) bool { return !usable(u) })
			if root < 0 || v == model.In || variables[root] != model.In && len(g.Neighbours(node)) > len(g.Neighbours(int(root))) {
				root = int32(node)
			}
		}
	}
	for v, cost := range m.Costs {
		if places[v] < 0 {
			places[v], c.items = int32(len(c.items)), append(c.items, item{variable: int32(v), on: true})
		}
		c.items[places[v]].cost = cost
	}
	if root < 0 {
		return nil
	}
	for _, node := range graph.NewWalker(g).Component(int(root), usable) {
		c.items[node].on, c.size = true, c.size+1
	}
	for i, row := range m.WithoutSize().Rows {
		memory.PollAt(i)
		if row.Demand(false) > 0 {
			for v := range row.Clause {
				c.items[places[v]].rows = append(c.items[places[v]].rows, int32(len(c.rows)))
			}
			c.rows = append(c.rows, support{})
		}
	}
	for i := range int32(len(c.items)) {
		memory.PollAt(int(i))
		if it := &c.items[i]; it.on {
			c.cost += it.cost
			for _, row := range it.rows {
				c.join(&c.rows[row], i)
			}
		} else if it.variable == model.In {
			return nil
		}
	}
	if slices.ContainsFunc(c.rows, func(s support) bool { return s.count == 0 }) {
		return nil
	}
	c.descend()
	return c
}

// descend drops first what does least for its cost.
func (c *chain) descend() {
	order := model.Indices(len(c.items))
	merit := func(i int32) float64 { return float64(len(c.items[i].rows)) / math.Max(1e-9, float64(c.items[i].cost)) }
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
	s.count, s.xor = s.count+1, s.xor^i
}

func (c *chain) leave(s *support, i int32) {
	s.count, s.xor = s.count-1, s.xor^i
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
	c.cost, c.size = c.cost+int64(sign)*it.cost, c.size+sign*int(model.Bit(i < c.nodes))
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
			it.lower = support{count: it.lower.count + 1, xor: it.lower.xor ^ u}
		}
	}
	if it.lower.count == 1 {
		c.items[it.lower.xor].needs++
	}
	c.steps += 4 + len(it.rows) + len(it.neighbours)
}

// raise gives the selected nodes heights by a random search that puts off those which could go. So each cycle through one of those ends at one.
func (c *chain) raise() {
	const spacing, unreached, waiting = 1 << 24, -1, -2
	root, candidates := int32(-1), 0
	for i := range c.nodes {
		it := &c.items[i]
		if it.lower.count == 1 {
			c.items[it.lower.xor].needs--
		}
		it.lower, it.height = support{}, unreached
	}
	for i := range c.nodes {
		if c.items[i].on && (candidates == 0 || !c.spare(i)) {
			candidates += int(model.Bit(!c.spare(i)))
			if candidates == 0 || c.random.IntN(candidates) == 0 {
				root = i
			}
		}
	}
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
		at, last := c.random.IntN(len(*list)), len(*list)-1
		it := &c.items[(*list)[at]]
		(*list)[at], *list, it.height = (*list)[last], (*list)[:last], height
		for _, u := range it.neighbours {
			switch other := &c.items[u]; {
			case !other.on || other.height == waiting:
			case other.height != unreached:
				it.lower = support{count: it.lower.count + 1, xor: it.lower.xor ^ u}
			case c.spare(u):
				other.height, c.late = waiting, append(c.late, u)
			default:
				other.height, c.early = waiting, append(c.early, u)
			}
		}
		if it.lower.count == 1 {
			c.items[it.lower.xor].needs++
		}
		c.steps += 6 + len(it.neighbours)
	}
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
		at, last := c.random.IntN(len(c.freed)), len(c.freed)-1
		i := c.freed[at]
		c.freed[at], c.freed = c.freed[last], c.freed[:last]
		if i != kept && c.spare(i) {
			c.flip(i)
			c.dropped = append(c.dropped, i)
			c.memory.PollAt(len(c.dropped))
		}
	}
}

// typicalCost returns the mean magnitude of the selected variables' costs.
func (c *chain) typicalCost() float64 {
	total, count := 1e-9, 1e-9
	for i := range c.items {
		if it := &c.items[i]; it.on && it.cost != 0 {
			total, count = total+math.Abs(float64(it.cost)), count+1
		}
	}
	return total / count
}

// sweep offers a move to as many items as there are.
func (c *chain) sweep(temperature float64, spend func(engine.Work)) {
	const stepWork = 4
	for range c.items {
		c.try(c.random.Int32N(int32(len(c.items))), temperature)
		if c.steps > 10_000 {
			spend(stepWork * engine.Work(c.steps))
			c.steps = 0
		}
	}
}

func (c *chain) try(i int32, temperature float64) {
	it, lowest := &c.items[i], int64(math.MaxInt64)
	c.steps += 4
	if it.on || it.variable < 0 {
		return
	}
	for _, u := range it.neighbours {
		if c.items[u].on {
			lowest = min(lowest, c.items[u].height)
		}
	}
	it.height = 0
	if lowest < math.MaxInt64 {
		it.height = lowest + 1 + c.random.Int64N(1<<10)
	} else if i < c.nodes && c.size > 0 {
		return
	}
	before := c.cost
	c.freed = c.freed[:0]
	c.flip(i)
	c.dropFreed(i)
	if rise := float64(c.cost - before); rise > 0 && rise > temperature*c.random.ExpFloat64() {
		for _, dropped := range slices.Backward(c.dropped) {
			c.flip(dropped)
		}
		c.flip(i)
	}
}

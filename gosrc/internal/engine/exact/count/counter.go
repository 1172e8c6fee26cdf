package count

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// counter is a search with components and a cache (Bayardo and Pehoushek, 2000; Sang et al., 2004).
//
// Each subproblem has a room, and only its solutions that cost less than that need be counted.
type counter struct {
	*lp.Node
	task     *engine.Task
	bySize   bool
	mostSize int
	bounded  bool // the Lagrangian bound prunes
	steps    int

	known   *cache[string, result]
	key     []byte
	ranks   []int32 // of the variables to branch on; nil if there is no good order
	leaders []int32 // of each variable's twins; nil if they are not used
	sieves  bool

	depth, deepest int
}

// result is a component's tally, which is right for the costs below room.
type result struct {
	tally
	room int64
}

func newCounter(t *engine.Task, m *model.Model, bySize, bounded bool) (*counter, []int32) {
	node, scope := lp.NewNode(t, m)
	c := &counter{
		Node:     node,
		task:     t,
		bySize:   bySize,
		mostSize: t.Kind.MaxSize,
		bounded:  bounded,
		steps:    t.Params.Int(params.BranchNodeSteps),
		sieves:   t.Params.On(params.CountSieve),
	}
	const entryBytes, cellBytes = 150, 40
	c.known = newCache(t.Memory, cacheRoom(t), func(key string, r result) int64 {
		return entryBytes + int64(len(key)+cellBytes*len(r.cells)+16*(r.words()-len(r.cells)))
	})
	if t.Params.On(params.CountTwins) {
		t.Spend(100 * m.Extent())
		c.leaders = findTwins(m, t.Memory)
	}
	c.ranks = separatorsFirst(t, m)
	return c, scope
}

// cacheShare is the share of the memory limit from which one of the counter's caches evicts.
const cacheShare = 0.15

func cacheRoom(t *engine.Task) int64 {
	return int64(min(t.Params.Of(params.CountCacheBytes), cacheShare*float64(t.Memory.Limit())))
}

// less returns what is left of a room after a cost.
func less(room, cost int64) int64 {
	if room == model.Unsolved {
		return room
	}
	return room - cost
}

// decide selects the first few of some twins, and no others.
func (c *counter) decide(twins []int32, chosen int) {
	for i, v := range twins {
		c.Decide(v, i < chosen)
	}
}

// divide propagates the trail from a mark, and returns what that adds and the components that are left of a scope. If
// prunes is set, it may drop solutions that do not fit the room, which the trail's cost at the mark counts towards
// limit.
func (c *counter) divide(
	scope []int32, mark int, limit int64, prunes bool,
) (fixed cell, size int, components [][]int32) {
	open := false
	if prunes && limit != model.Unsolved {
		scope, open = c.Reduce(slices.Clone(scope), &limit, c.steps)
	} else {
		scope, open = c.Tighten(slices.Clone(scope))
	}
	if !open {
		return cell{}, 0, nil
	}
	fixed.count = number{small: 1}
	for _, l := range c.Trail.Lits[mark:] {
		if l.Positive() {
			fixed.cost += c.Costs[l.Variable()]
			size += int(model.Bit(c.bySize))
		}
	}
	components = c.Split(scope)
	if components == nil && len(scope) > 0 {
		components = [][]int32{scope}
	}
	for _, component := range components {
		slices.Sort(component)
	}
	c.Trail.Work += float64(200 + 30*len(scope))
	return fixed, size, components
}

// branch counts the solutions of a scope in which the first few of some twins are selected, and no others.
func (c *counter) branch(scope, twins []int32, chosen int, room int64) tally {
	mark, limit := len(c.Trail.Lits), less(room, -c.Cost())
	defer c.Undo(mark)
	c.decide(twins, chosen)
	fixed, size, components := c.divide(scope, mark, limit, c.bounded)
	if fixed.count.isZero() || size > c.mostSize {
		return tally{}
	}
	return c.multiply(single(fixed.cost, size, fixed.count), components, room, func(i int, room int64) tally {
		return c.count(components[i], room)
	})
}

// multiply returns the product of a tally with those of some components, each within the room that the others' bounds
// leave.
func (c *counter) multiply(product tally, components [][]int32, room int64, count func(i int, room int64) tally) tally {
	bounds, others := make([]int64, len(components)), int64(0)
	for i := 0; i < len(components) && room != model.Unsolved; i++ {
		bounds[i] = c.Least(components[i])
		if c.bounded && len(components) > 1 {
			bounds[i] = c.Bound(components[i], model.Unsolved, 0)
		}
		others += bounds[i]
	}
	if product.least() >= less(room, others) {
		return tally{}
	}
	for i := 0; i < len(components) && !product.isZero(); i++ {
		others -= bounds[i]
		factor := count(i, less(less(room, others), product.least()))
		c.Trail.Work += float64(40 + 5*product.words()*factor.words())
		product = product.times(factor, c.mostSize, less(room, others))
		c.Spend()
	}
	return product
}

// count returns the tally of a component, whose items are ascending.
func (c *counter) count(component []int32, room int64) tally {
	if v := component[0]; len(component) == 1 && !c.Binding[v] {
		return single(0, 0, number{small: 1}).plus(single(c.Costs[v], int(model.Bit(c.bySize)), number{small: 1}))
	}
	c.depth++
	defer func() { c.depth-- }()
	c.Descend(c.depth, &c.deepest)
	key := c.keyOf(component)
	// Without sizes, a solution that was found in any room is a cheapest one.
	if known, ok := c.known.get(key); ok && (known.room >= room || !c.bySize && !known.isZero()) {
		return known.tally
	}
	found, done := c.sieve(component)
	if done {
		room = model.Unsolved
	} else {
		found = c.search(component, room)
	}
	c.known.put(key, result{tally: found, room: room})
	return found
}

// keyOf returns a string that components have in common only if they have the same solutions.
func (c *counter) keyOf(component []int32) string {
	key, last := c.key[:0], int32(0)
	for _, item := range component {
		flags := model.Bit(c.Free(item))<<1 | model.Bit(c.Binding[item])
		key = binary.AppendUvarint(key, uint64(item-last)<<2|uint64(flags))
		last = item
		if c.Binding[item] {
			key = c.AppendState(key, item)
		}
	}
	c.key = key
	c.Trail.Work += float64(300 + 30*len(component))
	return string(key)
}

// choose returns the variable of a component to branch on, and the value to try first.
func (c *counter) choose(component []int32) (v int32, selected bool) {
	v, selected = c.busiest(component), true
	if c.bounded && c.ranks == nil {
		c.Bound(component, model.Unsolved, 0)
		v, selected = c.Choose(component)
	}
	return v, selected
}

// search branches on the number that is selected among a variable and its twins.
func (c *counter) search(component []int32, room int64) (sum tally) {
	v, selected := c.choose(component)
	twins := c.twinsOf(v, component)
	for i := range len(twins) + 1 {
		chosen := i
		if selected && len(twins) == 1 {
			chosen = 1 - i
		}
		found := c.branch(component, twins, chosen, room)
		if !found.isZero() && len(twins) > 1 {
			found = found.times(single(0, 0, ways(len(twins), chosen)), c.mostSize, model.Unsolved)
		}
		sum = sum.plus(found)
		if c.bounded && !c.bySize && !sum.isZero() {
			// Only solutions that are as cheap still count.
			room = sum.least() + 1
		}
	}
	return sum
}

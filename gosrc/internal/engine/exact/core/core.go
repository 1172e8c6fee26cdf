// Package core proves the cheapest cover of a dense model whose costs vary. It is branch and bound with a Lagrangian
// bound, shared among the threads.
//
// A column is a variable. Reduced costs rule out most columns at once, and more at every node. So each node has a
// matrix of its own, its core: the rows that are open, and the columns that are left.
package core

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits clauses whose variables have positive costs. It gives up if the core stays large.
var Engine = engine.Engine{
	Name:     "core",
	Purpose:  "Branch and bound on the columns that a Lagrangian bound leaves, for dense covering problems.",
	Family:   engine.Search,
	Complete: true,
	Takes:    takes,
	Bid:      engine.Unplanned(run),
}

const mostRows = 1 << 13

func takes(m *model.Model) bool {
	return m.Variables() > 0 && slices.Min(m.Costs) > 0 && m.Clausal() && len(clauses(m)) <= mostRows
}

// clauses returns the rows that ask for a variable.
func clauses(m *model.Model) (rows []*model.Row) {
	for i := range m.Rows {
		if m.Rows[i].Demand(false) > 0 {
			rows = append(rows, &m.Rows[i])
		}
	}
	return rows
}

// currency turns costs into prices, the whole numbers in which bounds are computed exactly.
type currency struct {
	costs []int64
	unit  int64 // divides the costs
	total int64 // of the costs
	shift int   // a price is a number of units times 2 to this, rounded down
}

// priceBits is the size of the highest price.
const priceBits = 24

func newCurrency(m *model.Model) *currency {
	c := &currency{costs: m.Costs, unit: m.CostUnit()}
	for _, cost := range m.Costs {
		c.total += cost
	}
	c.shift = priceBits - bits.Len64(uint64(slices.Max(m.Costs)/c.unit))
	return c
}

// price rounds down, so the prices of some columns add up to no more than that of their total cost.
func (c *currency) price(cost int64) int64 {
	return min(cost, c.total) / c.unit << max(0, c.shift) >> max(0, -c.shift)
}

// newRoot returns the node with all of a model.
func newRoot(m *model.Model, prices *currency) *node {
	rows := clauses(m)
	members := make([][]uint16, m.Variables())
	for r, row := range rows {
		for v := range row.Clause {
			members[v] = append(members[v], uint16(r))
		}
	}
	root := &node{multipliers: make([]int32, len(rows))}
	for v, own := range members {
		from := int32(len(root.entries))
		root.entries = append(root.entries, own...)
		price := int32(prices.price(m.Costs[v]))
		root.columns = append(root.columns,
			column{variable: int32(v), price: price, from: from, to: int32(len(root.entries))})
	}
	return root
}

// shrink leaves the root with its core, and with good multipliers. It returns false if no cover beats the record.
func shrink(t *engine.Task, root *node, prices *currency) bool {
	const rounds = 12
	l := newLane(root, prices)
	for range rounds {
		l.limit, l.work = t.Cost, 0
		if !l.tighten(root) {
			return false
		}
		t.Spend(l.work)
	}
	whole := *root
	*root = node{}
	l.restrict(&whole, nil, math.MaxInt64, root)
	return true
}

func run(t *engine.Task) {
	m := t.Model
	t.Memory.Reserve(int64(100*len(m.Rows) + 10*m.Traits().Terms))
	t.Spend(40 * m.Extent())
	prices := newCurrency(m)
	root := newRoot(m, prices)
	if !shrink(t, root, prices) {
		t.Prove()
		return
	}
	// No path is longer than the cheapest columns that fit below the limit.
	depth := min(int64(len(root.multipliers)), t.Cost/slices.Min(m.Costs)) + 2
	bytes := (engine.Lanes + 1) * depth * root.bytes()
	if bytes > t.Memory.Limit()/8 { // so deep a search would not finish, and must not crowd out the others
		return
	}
	t.Memory.Reserve(bytes)
	lanes := make([]*lane, engine.Lanes+1) // the last is the scout
	for i := range lanes {
		lanes[i] = newLane(root, prices)
	}
	lanes[0].startAtRoot()
	engine.RunLanes(t, lanes[:engine.Lanes], lanes[engine.Lanes], func(l *lane) (int64, bool) {
		if l.found != nil {
			selected := make([]bool, m.Variables())
			for _, v := range l.found {
				selected[v] = true
			}
			t.Offer(selected, m.Cost(selected))
			l.found = nil
		}
		return t.Cost, !t.Proved()
	})
	t.Prove()
}

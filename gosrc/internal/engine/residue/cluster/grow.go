package cluster

import (
	"math"
	"slices"
)

// The bound gives each unsatisfied check a price, such that no column costs less than the prices of its checks. Some
// column must satisfy each, so any completion costs at least all the prices. A check's price is the least that a
// column of it costs for each unsatisfied check that it has.

// child is a column of the check that a node branches on.
type child struct {
	column int32
	hits   int32
	viable bool // the bound allows it
}

// grow searches all ways to complete the word within the limit.
func (g *grower) grow() {
	switch {
	case g.cost > g.limit || len(g.word) == g.sharedAt && !g.owned():
		return
	case len(g.open) == 0:
		g.finish()
		return
	case g.work > g.turn:
		g.postpone()
		return
	}
	slack := g.price()
	if slack < 0 {
		return
	}
	first, steps := len(g.children), len(g.path)
	g.listChildren(g.choose(), slack)
	for i, end := first, len(g.children); i < end; i++ {
		next := g.children[i]
		g.decide(next.column)
		if next.viable && g.mayComplete(next.column) {
			g.take(next.column)
			g.grow()
			g.drop()
		}
		g.path[len(g.path)-1] = ^next.column
	}
	g.children = g.children[:first]
	g.retract(steps)
}

// owned reports whether the node is this piece's. Nothing that shapes the tree above it depends on the limit or on the
// record, so all pieces meet the same nodes there.
func (g *grower) owned() bool {
	const prime = 0x100000001b3
	var key uint64
	for _, column := range g.word {
		key = (key ^ key>>32 + uint64(column) + 1) * prime
	}
	return g.piece.Owns(key)
}

// finish takes a word that satisfies every check.
func (g *grower) finish() {
	g.work += 100
	switch nontrivial := !g.Nonzero || g.Nontrivial(g.word); {
	case g.collects && !nontrivial:
		g.trivial = append(g.trivial, slices.Clone(g.word))
	case !g.collects && nontrivial:
		g.best, g.found = slices.Clone(g.word), true
		g.limit = g.cost - 1
	}
}

// price sets the prices, and returns what the limit leaves beside them. It stops as soon as that is sure to be
// negative.
func (g *grower) price() (slack float64) {
	least := g.leastPrice
	slack = float64(g.limit-g.cost) - least*float64(len(g.open))
	g.work += g.nodeWork
	for _, check := range slices.Backward(g.open) { // the latest are the dearest
		var price float64
		if g.uniform {
			price = g.uniformPrices[g.mostHits(check)]
		} else {
			price = g.weightedPrice(check)
		}
		g.prices[check] = price
		slack -= price - least
		if slack < 0 {
			break
		}
	}
	return slack
}

// mostHits returns the most that a free column of a check has, or 0 if none is free.
func (g *grower) mostHits(check int32) (most int32) {
	hits := g.hits
	for _, column := range g.Checks[check] {
		most = max(most, hits[column])
	}
	return most
}

func (g *grower) weightedPrice(check int32) float64 {
	price := math.Inf(1)
	for _, column := range g.Checks[check] {
		if hits := g.hits[column]; hits > 0 {
			if own := float64(g.Costs[column]) * g.shares[hits]; own < price {
				price = own
			}
		}
	}
	return price
}

// choose returns the check to branch on. That has few free columns, and among them one with many hits, since barring
// it raises prices in all later branches.
func (g *grower) choose() int32 {
	best, hits := int64(math.MaxInt64), g.hits
	for _, check := range g.open {
		var most, free int32
		for _, column := range g.Checks[check] {
			most = max(most, hits[column])
			free += 1 + hits[column]>>31
		}
		best = min(best, int64(free-2*most)<<32|int64(check))
	}
	g.work += g.nodeWork
	return int32(best)
}

// listChildren appends a check's free columns, those with the most hits first.
func (g *grower) listChildren(check int32, slack float64) {
	first, room := len(g.children), float64(g.limit-g.cost)
	for _, column := range g.Checks[check] {
		hits := g.hits[column]
		if hits <= 0 {
			continue
		}
		checks, cost := g.Columns[column], float64(g.Costs[column])*g.shares[1]
		leftOpen := len(g.open) + len(checks) - 2*int(hits)
		next := child{column: column, hits: hits, viable: cost+g.leastPrice*float64(leftOpen) <= room}
		next.viable = next.viable && cost-g.paid(checks) <= slack
		at := len(g.children)
		g.children = append(g.children, next)
		for ; at > first && g.children[at-1].hits < hits; at-- {
			g.children[at] = g.children[at-1]
		}
		g.children[at] = next
	}
}

// paid returns the prices of those checks that are unsatisfied.
func (g *grower) paid(checks []int32) (prices float64) {
	for _, check := range checks {
		if g.missing[check] != 0 {
			prices += g.prices[check]
		}
	}
	return prices
}

package lp

import (
	"math"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// QuickBound returns a cost that no solution is below, in linear time. For a
// covering model it charges each demand the least that any variable pays for a
// unit of cover, which is a solution of the dual linear program. A conflict model is covered by cliques.
func QuickBound(m *model.Model) (bound int64) {
	bound = m.LeastCost()
	if m.Traits().Conflict && !m.Traits().Covering {
		return cliqueBound(m)
	}
	if !m.Traits().Covering {
		return bound
	}
	own := func(row *model.Row) int32 { return row.Demand(false) - row.Demand(true) }
	rates := make([]float64, m.Variables())
	for v := range rates {
		covered := int(own(&m.Rows[v])) + len(m.Columns().Of(int32(v)))
		rates[v] = float64(max(0, m.Costs[v])) / float64(max(1, covered))
	}
	var sum float64
	for i := range m.Rows {
		row, rate := &m.Rows[i], math.Inf(1)
		if own(row) > 0 {
			rate = rates[i]
		}
		for _, term := range row.Terms {
			rate = min(rate, rates[term.Variable()])
		}
		if !math.IsInf(rate, 1) {
			sum += rate * float64(row.Demand(false))
		}
	}
	return bound + min(ceiling(sum*(1-1e-15*float64(len(m.Rows)+1000))), instance.MaxTotalWeight)
}

// cliqueBound puts each variable in the largest earlier clique that it is joined to in full, or else in
// one of its own. A solution has at most one variable of each. A conflict that only the earlier of its
// two rows states is missed, which weakens the bound and no more.
func cliqueBound(m *model.Model) (bound int64) {
	type clique struct {
		size, joined, stamp int32
		least               int64
	}
	cliques := make([]clique, m.Variables())
	home := make([]int32, m.Variables())
	for v := range int32(m.Variables()) {
		home[v] = v
		for _, term := range m.Rows[v].Terms {
			if term.Variable() > v {
				break
			}
			c := &cliques[home[term.Variable()]]
			if c.stamp != v {
				c.stamp, c.joined = v, 0
			}
			c.joined++
			if c.joined == c.size && c.size > cliques[home[v]].size {
				home[v] = home[term.Variable()]
			}
		}
		c := &cliques[home[v]]
		bound += min(c.least, m.Costs[v]) - c.least
		c.size++
		c.least = min(c.least, m.Costs[v])
	}
	return bound
}

package presolve

import (
	"math"
	"slices"

	"resdom/gosrc/internal/params"
)

// selectNeeded selects a variable that constraint k cannot do without, or all of them. With one to spare, k may be a
// star.
func (c *cover) selectNeeded(k int32) {
	size := c.constraints.degree[k]
	switch {
	case size > c.demand[k]:
		c.splitStar(k)
	case c.heavy(k):
		c.include(k)
	default:
		c.partners = append(c.partners[:0], c.members(k)...)
		for _, v := range c.partners {
			c.include(v)
		}
	}
}

// settleLeaf decides a variable that is free of cost, is of no use, or is in just one pair.
// Like every rule that drops a variable, it relies on selectNeeded having run.
func (c *cover) settleLeaf(v int32) {
	switch {
	case c.frozen[v]:
	case c.costs[v] <= 0:
		c.log.Fix(in(v), in(v))
		c.include(v)
	case c.variables.degree[v] == 0:
		c.log.Fix(out(v), out(v))
		c.exclude(v)
	case c.variables.degree[v] == 1 && c.leaves:
		k := c.constraintsOf(v)[0]
		if !c.pair(k) || c.frozen[c.partner(v, k)] {
			return
		}
		c.applied[params.CoverLeaf]++
		u := c.partner(v, k)
		if c.costs[u] <= c.costs[v] {
			// The partner does all that v does, at no greater cost.
			c.log.Fix(out(v), out(v), in(u))
		} else {
			// Some optimum has exactly one of the two. So v's cost is paid now, and the partner pays the difference.
			c.log.Either(out(v), out(u), out(v))
			c.log.Replace(v, out(u))
			c.costs[u] -= c.costs[v]
			c.Offset += c.costs[v]
			c.unless(v, u)
			c.drop(k)
			c.changes++
		}
		c.exclude(v)
	}
}

// compare simplifies other constraints by constraint k.
func (c *cover) compare(k int32) {
	c.dropSupersets(k)
	switch {
	case c.heavy(k) && c.twins:
		c.mergeTwin(k)
	case c.pair(k) && c.discount:
		c.discountPartners(k)
	}
}

// dropSupersets drops the constraints that have all variables of k, and follow from it.
func (c *cover) dropSupersets(k int32) {
	if !c.supersets {
		return
	}
	members, least := c.members(k), c.demand[k]
	if c.heavy(k) {
		// Its own variable alone may meet k, and is then all that a superset is sure to get.
		least = 1
	}
	bits := signature(members)
	c.constraintSignature[k] = bits
	c.marked.Reset(members)
	c.partners = append(c.partners[:0], c.constraintsOf(c.variables.rarest(members))...)
	for _, other := range c.partners {
		mayContain := bits&^c.constraintSignature[other] == 0 && int(c.constraints.degree[other]) >= len(members)
		if !mayContain || other == k || c.demand[other] > least || c.exhausted() {
			continue
		}
		if c.constraints.holdsAll(other, &c.variables, members, &c.marked, c.effort) {
			c.drop(other)
			c.applied[params.CoverSuperset]++
		}
	}
}

// dropDominated drops v if others can always stand in for it.
func (c *cover) dropDominated(v int32) {
	if !c.dominance || c.frozen[v] || c.constraints.alive[v] && c.heavy(v) {
		return
	}
	list := c.constraintsOf(v)
	var most int32
	for _, k := range list {
		most = max(most, c.demand[k])
	}
	bits := signature(list)
	c.variableSignature[v] = bits
	c.marked.Reset(list)
	// With as many stand-ins as any demand, one is unselected or v is not needed.
	cheaper := false
	c.witness = c.witness[:0]
	for _, u := range c.members(c.constraints.rarest(list)) {
		cheaper = cheaper || c.costs[u] < c.costs[v]
		if bits&^c.variableSignature[u] != 0 || u == v {
			continue
		}
		mayStandIn := !c.frozen[u] && c.costs[u] <= c.costs[v] && int(c.variables.degree[u]) >= len(list)
		if !mayStandIn || c.exhausted() {
			continue
		}
		if c.variables.holdsAll(u, &c.constraints, list, &c.marked, c.effort) {
			c.witness = append(c.witness, in(u))
		}
		if len(c.witness) == int(most) {
			break
		}
	}
	if last := len(c.witness) - 1; last+1 == int(most) && last >= 0 {
		for _, standIn := range c.witness[:last] {
			c.log.Either(out(v), standIn, out(v), standIn)
		}
		c.witness = c.witness[last:]
	} else if most > 1 || most == 1 && !(cheaper && c.replaceable(v, list)) {
		return
	}
	c.witness = append(c.witness, out(v))
	c.log.Fix(out(v), c.witness...)
	c.exclude(v)
	c.applied[params.CoverDominance]++
}

// replaceable reports whether v costs as much as one other variable from each of its constraints, which it makes the
// witness.
func (c *cover) replaceable(v int32, constraints []int32) bool {
	left := c.costs[v]
	c.witness = c.witness[:0]
	for _, k := range constraints {
		left -= c.cheapest(k, v)
		if left < 0 {
			return false
		}
	}
	return true
}

// cheapest returns the cost of a cheap variable of k other than v: the least
// among the first few. It adds that variable to the witness.
func (c *cover) cheapest(k, v int32) int64 {
	least, cheapest := int64(math.MaxInt64), v
	list := c.constraints.lists[k]
	if len(list) > 2*int(c.constraints.degree[k]) {
		list = c.members(k)
	}
	list = list[:min(len(list), 2*hubRatio)]
	c.spend(len(list))
	for _, u := range list {
		if u != v && c.variables.alive[u] && !c.frozen[u] && c.costs[u] < least {
			least, cheapest = c.costs[u], u
		}
	}
	c.witness = append(c.witness, in(cheapest))
	return least
}

// selectForPartners selects v if its partners in pairs, who are all needed without
// it, cost as much as v and a variable for each constraint that v does not take over.
func (c *cover) selectForPartners(v int32) bool {
	list := c.constraintsOf(v)
	c.seen.Reset(nil)
	c.partners = c.partners[:0]
	left := -c.costs[v]
	for _, k := range list {
		if !c.pair(k) {
			continue
		}
		u := c.partner(v, k)
		isHub := c.variables.degree[u] > hubRatio*c.variables.degree[v]
		if !c.seen.Has(u) && !c.frozen[u] && !isHub {
			c.seen.Add(u)
			c.partners = append(c.partners, u)
			left += c.costs[u]
		}
	}
	if left < 0 {
		return false
	}
	c.marked.Reset(list)
	c.witness = append(c.witness[:0], in(v))
	for _, u := range c.partners {
		for _, k := range c.constraintsOf(u) {
			if c.demand[k] > 1 {
				return false
			}
			if !c.marked.Has(k) {
				c.marked.Add(k)
				left -= c.cheapest(k, v)
				if left < 0 {
					return false
				}
			}
		}
	}
	for _, u := range c.partners {
		c.witness = append(c.witness, out(u))
	}
	c.log.Fix(in(v), c.witness...)
	c.include(v)
	c.applied[params.CoverPartners]++
	return true
}

// fold merges the partners of a variable that is in two pairs and nothing else.
// If neither costs more than it, some optimum has either it or both of them.
func (c *cover) fold(v int32) bool {
	if c.variables.degree[v] != 2 {
		return false
	}
	list := c.constraintsOf(v)
	first, second := list[0], list[1]
	if !c.pair(first) || !c.pair(second) {
		return false
	}
	kept, merged := c.partner(v, first), c.partner(v, second)
	if kept == merged || c.frozen[kept] || c.frozen[merged] || c.costs[v] < max(c.costs[kept], c.costs[merged]) {
		return false
	}
	if c.variables.degree[kept] < c.variables.degree[merged] {
		kept, merged = merged, kept
	}
	// A variable cannot count twice, nor enter its own constraint.
	blocks := func(k int32) bool {
		entersOwn := k == kept && c.own[k] == 0 && k != first && k != second
		return c.demand[k] > 1 || entersOwn
	}
	if slices.ContainsFunc(c.constraintsOf(merged), blocks) {
		return false
	}
	c.log.Either(out(v), out(kept), out(v), in(merged))
	c.log.Either(out(v), out(merged), out(v), in(kept))
	c.log.Replace(v, out(kept))
	c.log.Replace(merged, in(kept))
	c.drop(first)
	c.drop(second)
	c.exclude(v)
	c.Offset += c.costs[v]
	// Selecting the kept variable now stands for both partners in the place of v.
	c.costs[kept] += c.costs[merged] - c.costs[v]
	c.unless(v, kept)
	c.follow(merged, kept)
	c.fix(merged, false, 0) // until the step is undone
	c.applied[params.CoverFold]++
	for _, k := range c.variables.remove(merged, &c.constraints, c.effort) {
		if !c.variables.joined(kept, &c.constraints, k, c.effort) {
			c.join(kept, k)
		}
		for _, u := range c.nearby(k) {
			c.variables.touch(u)
		}
	}
	return true
}

package presolve

import (
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// The covering rules in this file are for demands above 1, as in k-domination. They keep every solution.

// excused reports whether constraint k is heavy, and is met once its own variable is selected.
func (c *cover) excused(k int32) bool { return c.heavy(k) && c.own[k] >= c.demand[k] }

// sparePairs returns how many constraints to set aside for splitting: enough for the rows that are stars or nearly so.
func sparePairs(m *model.Model) (spare int) {
	for i := 0; i < m.Variables() && !m.Sized; i++ {
		row := &m.Rows[i]
		if demand := row.Demand(false); demand-row.Demand(true) > 1 && len(row.Terms) <= 2*int(demand) {
			spare += min(int(demand), len(row.Terms))
		}
	}
	return spare
}

// splitStar turns a constraint that asks for its own variable or else all the others into a pair with each of them.
func (c *cover) splitStar(k int32) {
	if !c.excused(k) || c.constraints.degree[k] != c.demand[k]+1 || int(c.demand[k]) > cap(c.centres)-len(c.centres) {
		return
	}
	c.applied[params.CoverStars]++
	for _, v := range c.constraints.remove(k, &c.variables, c.effort) {
		if v == k {
			continue
		}
		pair := int32(len(c.demand) - cap(c.centres) + len(c.centres))
		c.centres = append(c.centres, k)
		c.constraints.alive[pair], c.demand[pair] = true, 1
		c.join(k, pair)
		c.join(v, pair)
		c.constraints.touch(pair)
	}
}

// rejoinStars gives the pairs of each split star back to its centre's row, where they cost the tables least.
// Those that have lost their centre become rows of their own.
func (c *cover) rejoinStars(rows []model.Row) []model.Row {
	first := int32(len(rows))
	for i, centre := range c.centres {
		k := first + int32(i)
		if !c.constraints.alive[k] {
			continue
		}
		members := c.members(k)
		slices.Sort(members)
		if !c.pair(k) || !slices.Contains(members, centre) {
			row := model.Row{Gate: model.NoGate, Total: int32(len(members)), Origin: rows[centre].Origin}
			for _, v := range members {
				row.Terms = append(row.Terms, model.Term{Lit: model.Is(v, true), Coefficient: 1})
			}
			row.Allowed = [2]model.Set{model.Range(1, row.Total), model.Range(1, row.Total)}
			rows = append(rows, row)
			continue
		}
		row := &rows[centre]
		term := model.Term{Lit: model.Is(c.partner(centre, k), true), Coefficient: 1}
		at, present := slices.BinarySearchFunc(row.Terms, term, func(a, b model.Term) int { return int(a.Lit - b.Lit) })
		if !present {
			row.Terms = slices.Insert(row.Terms, at, term)
			row.Total++
			row.Allowed = [2]model.Set{model.Range(row.Total, row.Total), model.Range(0, row.Total)}
		}
	}
	return rows
}

// discountPartners takes each variable of pair k out of the other's constraint, and lowers the demand there.
// That constraint matters only while its own variable is unselected, and the partner is then selected.
func (c *cover) discountPartners(k int32) {
	both := [2]int32(c.members(k))
	for i, v := range both {
		partner := both[1-i]
		if !c.constraints.alive[v] || !c.excused(v) || !c.variables.joined(partner, &c.constraints, v, c.effort) {
			continue
		}
		c.variables.unlink(partner, v, c.effort)
		c.constraints.unlink(v, partner, c.effort)
		c.demand[v]--
		for _, u := range c.nearby(v) {
			c.variables.touch(u)
		}
		c.applied[params.CoverDiscount]++
	}
}

// mergeTwin looks for another heavy constraint on the same variables as k, which is heavy. If both have
// the demand 2, each rules out that the other's variable is selected alone, and together they ask for any two.
func (c *cover) mergeTwin(k int32) {
	if c.demand[k] != 2 {
		return
	}
	c.partners = c.constraints.twins(c.partners[:0], k, &c.variables, &c.marked, c.effort)
	at := slices.IndexFunc(c.partners, func(twin int32) bool { return c.demand[twin] == 2 && c.heavy(twin) })
	if at < 0 {
		return
	}
	twin := c.partners[at]
	if c.log != nil {
		two := proof.Clause(each(in, c.members(k))...)
		two.Least = 2
		c.log.Assert(two, nil, in(k), in(twin))
	}
	c.own[k] = 1
	c.drop(twin)
	c.constraints.touch(k)
	c.applied[params.CoverTwins]++
}

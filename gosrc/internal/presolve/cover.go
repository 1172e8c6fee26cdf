package presolve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// cover is a model's covering rows, here called constraints. Constraint k needs demand[k] from its
// selected variables: own[k] from variable k, which is in it if that is positive, and 1 from any
// other. Selecting every live variable meets them all, and the rules keep it so.
type cover struct {
	presolver
	*effort
	variables, constraints nodes
	costs                  []int64
	demand, own            []int32
	frozen                 []bool // the variable is in a constraint of another kind
	thawed                 bool   // one of those has been selected
	changes                int    // folds and changes of cost, whose effects reach beyond the worklists

	// The constraints after the model's rows are the pairs of split stars. This has the centre of each,
	// and its capacity is the room for them.
	centres []int32

	leaves, supersets, dominance, discount, twins bool // switches

	// A signature has the bit of every entry of a list, and perhaps more.
	variableSignature, constraintSignature []uint64
	marked, seen                           sets.Marks
	partners                               []int32
	witness                                []model.Lit // scratch: what a rule changes in a solution
}

// bit hashes an entry to one bit of a signature.
func bit(v int32) uint64 { return 1 << (uint32(v) * 0x9e3779b1 >> 26) }

func signature(list []int32) (bits uint64) {
	for _, v := range list {
		bits |= bit(v)
	}
	return bits
}

// reduceCover returns the model with its covering rows reduced, and whether that has fixed a variable of its other
// constraints.
func (p presolver) reduceCover(m *model.Model) (_ *model.Model, thawed bool) {
	const pairBytes = 160
	on, spare := p.task.Params.On, 0
	if on(params.CoverStars) {
		spare = sparePairs(m)
	}
	bytes := workingBytes(m) + pairBytes*int64(spare)
	p.task.Memory.Reserve(bytes)
	defer p.task.Memory.Release(bytes)
	n, rows := m.Variables(), len(m.Rows)+spare
	c := &cover{
		presolver:           p,
		effort:              p.newEffort(rows + m.Traits().Terms),
		variables:           newNodes(n),
		constraints:         newNodes(rows),
		costs:               slices.Clone(m.Costs),
		demand:              make([]int32, rows),
		own:                 make([]int32, rows),
		frozen:              make([]bool, n),
		leaves:              on(params.CoverLeaf),
		supersets:           on(params.CoverSuperset),
		dominance:           on(params.CoverDominance),
		discount:            on(params.CoverDiscount),
		twins:               on(params.CoverTwins),
		centres:             make([]int32, 0, spare),
		variableSignature:   make([]uint64, n),
		constraintSignature: make([]uint64, rows),
		marked:              sets.NewMarks(rows),
		seen:                sets.NewMarks(n),
	}
	others := c.load(m)
	if !p.Infeasible {
		c.reduce(on(params.CoverPartners), on(params.CoverFold))
	}
	return c.rewrite(m, others), c.thawed
}

// load takes in the covering rows, and returns which rows are of another kind.
func (c *cover) load(m *model.Model) (others []bool) {
	others = make([]bool, len(m.Rows))
	for v, choice := range c.Choices {
		c.variables.alive[v] = choice == instance.Free
	}
	for _, relation := range m.Relations {
		for _, v := range relation.Scope {
			c.frozen[v] = true
		}
	}
	for k := range m.Rows {
		row := &m.Rows[k]
		c.spend(1 + len(row.Terms))
		covering := m.Traits().Covering || row.Covering()
		isSize := m.Sized && k == len(m.Rows)-1
		if !covering || isSize {
			others[k] = true
			for _, term := range row.Terms {
				c.frozen[term.Variable()] = true
			}
			if row.Gated() {
				c.frozen[k] = true
			}
			continue
		}
		c.demand[k] = row.Demand(row.Gated() && c.Choices[k] == instance.Include)
		if row.Gated() && c.variables.alive[k] {
			c.own[k] = row.Demand(false) - row.Demand(true)
		}
		supply := c.own[k]
		for _, term := range row.Terms {
			c.demand[k] -= int32(model.Bit(c.Choices[term.Variable()] == instance.Include))
			supply += int32(model.Bit(c.variables.alive[term.Variable()]))
		}
		c.constraints.alive[k] = c.demand[k] > 0
		c.Infeasible = c.Infeasible || supply < c.demand[k]
	}
	eachEntry := func(do func(v, constraint int32)) {
		for k := range int32(len(m.Rows)) {
			if !c.constraints.alive[k] {
				continue
			}
			if c.own[k] > 0 {
				do(k, k)
			}
			c.spend(1 + len(m.Rows[k].Terms))
			for _, term := range m.Rows[k].Terms {
				if c.variables.alive[term.Variable()] {
					do(term.Variable(), k)
				}
			}
		}
	}
	eachEntry(func(v, k int32) {
		c.variables.degree[v]++
		c.constraints.degree[k]++
	})
	c.variables.allocate()
	c.constraints.allocate()
	eachEntry(c.join)
	return others
}

func (c *cover) join(v, k int32) {
	c.variables.add(v, k)
	c.constraints.add(k, v)
	c.variableSignature[v] |= bit(k)
	c.constraintSignature[k] |= bit(v)
}

func (c *cover) members(k int32) []int32       { return c.constraints.list(k, &c.variables, c.effort) }
func (c *cover) constraintsOf(v int32) []int32 { return c.variables.list(v, &c.constraints, c.effort) }
func (c *cover) drop(k int32)                  { c.constraints.remove(k, &c.variables, c.effort) }

func (c *cover) exclude(v int32) {
	c.fix(v, false, 0)
	c.variables.remove(v, &c.constraints, c.effort)
}

func (c *cover) include(v int32) {
	c.log.Fix(in(v))
	c.fix(v, true, c.costs[v])
	c.thawed = c.thawed || c.frozen[v]
	for _, k := range c.variables.remove(v, &c.constraints, c.effort) {
		if k == v {
			c.demand[k] -= c.own[k]
		} else {
			c.demand[k]--
		}
		if c.demand[k] <= 0 {
			c.drop(k)
		} else {
			for _, u := range c.nearby(k) {
				c.variables.touch(u)
			}
		}
	}
}

// nearby returns the variables of k, unless they are too many to visit at every change.
func (c *cover) nearby(k int32) []int32 {
	if c.constraints.degree[k] > hubRatio {
		return nil
	}
	return c.members(k)
}

// heavy reports whether constraint k gets more than 1 from its own variable.
func (c *cover) heavy(k int32) bool { return min(c.own[k], c.demand[k]) > 1 && c.variables.alive[k] }

// pair reports whether constraint k is "one of these two".
func (c *cover) pair(k int32) bool { return c.constraints.degree[k] == 2 && c.demand[k] == 1 }

// partner returns the other variable of a pair.
func (c *cover) partner(v, k int32) int32 {
	both := c.members(k)
	return both[0] ^ both[1] ^ v
}

// reduce applies the rules until none applies. Folding comes last, since it
// parts variables from their constraints.
func (c *cover) reduce(partners, fold bool) {
	for before := -1; before != c.changes && (before < 0 || !c.exhausted()); {
		before = c.changes
		c.spend(len(c.costs))
		c.variables.touchAll()
		c.constraints.touchAll()
		c.settle()
		for v := range int32(len(c.costs)) {
			if !c.variables.alive[v] || c.frozen[v] || c.exhausted() {
				continue
			}
			if partners && c.selectForPartners(v) || fold && c.fold(v) {
				c.changes++
				c.settle()
			}
		}
	}
}

// settle empties the worklists, cheapest rules first.
func (c *cover) settle() {
	run := func(side *nodes, list *worklist, rule func(int32)) {
		c.spend(1)
		if v := list.pop(); side.alive[v] {
			rule(v)
		}
	}
	variables, constraints := &c.variables, &c.constraints
	for {
		switch {
		case constraints.quick.size > 0:
			run(constraints, &constraints.quick, c.selectNeeded)
		case variables.quick.size > 0:
			run(variables, &variables.quick, c.settleLeaf)
		case c.exhausted():
			return
		case variables.slow.size > 0 && variables.slow.size >= constraints.slow.size/2:
			run(variables, &variables.slow, c.dropDominated)
		case constraints.slow.size > 0:
			run(constraints, &constraints.slow, c.compare)
		default:
			return
		}
	}
}

// rewrite returns the model with what is left of the covering rows.
func (c *cover) rewrite(m *model.Model, others []bool) *model.Model {
	rewritten := &model.Model{Costs: c.costs, Rows: slices.Clone(m.Rows), Relations: m.Relations, Sized: m.Sized}
	total := 0
	for k, alive := range c.constraints.alive {
		total += int(c.constraints.degree[k]) * int(model.Bit(alive))
	}
	// The rows share one array of terms, from whose front each takes its own.
	terms := make([]model.Term, 0, total)
	for k := range int32(len(m.Rows)) {
		if others[k] {
			continue
		}
		row := &rewritten.Rows[k]
		demand := int32(0)
		own := int32(0)
		if c.constraints.alive[k] {
			demand = c.demand[k]
			members := c.members(k)
			slices.Sort(members)
			for _, v := range members {
				if v == k {
					own = c.own[k]
				} else {
					terms = append(terms, model.Term{Lit: model.Is(v, true), Coefficient: 1})
				}
			}
		}
		row.Terms = terms[:len(terms):len(terms)]
		row.Total = int32(len(terms))
		terms = terms[len(terms):]
		row.Allowed = [2]model.Set{model.Range(demand, row.Total), model.Range(max(0, demand-own), row.Total)}
	}
	rewritten.Rows = c.rejoinStars(rewritten.Rows)
	return rewritten
}

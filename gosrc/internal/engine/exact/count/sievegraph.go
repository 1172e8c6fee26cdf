package count

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

type nodes = [mostSieveNodes / 64]uint64

// sieveGraph is a component's conflicts and clauses, as a sieve takes them.
type sieveGraph struct {
	neighbours []nodes
	variables  int
}

// sieve counts a component by inclusion and exclusion, if it is small, dense, and only conflicts and clauses.
// Counts can be subtracted only if their solutions cost the same, so the costs must be 0, or equal and counted by size.
func (c *counter) sieve(component []int32) (found tally, done bool) {
	if !c.sieves || c.bounded || len(component) > 2*mostSieveNodes {
		return tally{}, false
	}
	variables := slices.DeleteFunc(slices.Clone(component), func(item int32) bool { return !c.Free(item) })
	if len(variables) > mostSieveVariables {
		return tally{}, false
	}
	g := c.sieveGraph(component, variables)
	if g == nil {
		return tally{}, false
	}
	if !c.bySize {
		return single(0, 0, sift(c.task, g, totals).number()).trimmed(), true
	}
	for size, count := range sift(c.task, g, polynomials(c.mostSize)) {
		found.cells = append(found.cells, cell{cost: int64(size) * c.Costs[variables[0]], count: count.number()})
	}
	return found.trimmed(), true
}

// sieveFrom is the mean length of the clauses from which the sieve takes a component that is not tiny.
const sieveFrom = 5.0

// sieveGraph returns nil if a component does not suit the sieve.
func (c *counter) sieveGraph(component, variables []int32) *sieveGraph {
	g := &sieveGraph{neighbours: make([]nodes, len(variables)), variables: len(variables)}
	for place, v := range variables {
		c.Places[v] = int32(place)
	}
	defer func() {
		for _, v := range variables {
			c.Places[v] = 0
		}
	}()
	var clauses []nodes
	for _, item := range component {
		if !c.Binding[item] {
			continue
		}
		clause, ok := c.restate(item, g)
		if !ok {
			return nil
		}
		if clause != (nodes{}) {
			clauses = append(clauses, clause)
		}
	}
	// A clause is implied by any subset of it.
	slices.SortStableFunc(clauses, func(a, b nodes) int { return size(a) - size(b) })
	c.Trail.Work += float64(3 * len(clauses) * len(clauses))
	for _, clause := range clauses {
		within := func(kept nodes) bool { return without(kept, clause) == nodes{} }
		if slices.ContainsFunc(g.neighbours[g.variables:], within) {
			continue
		}
		if len(g.neighbours) == mostSieveNodes {
			return nil
		}
		g.neighbours = append(g.neighbours, nodes{})
		g.join(len(g.neighbours)-1, clause)
	}
	// Where clauses are short, the terms of the sum mostly cancel, and a search with propagation has less to do.
	terms := 0
	for _, clause := range g.neighbours[g.variables:] {
		terms += size(clause)
	}
	tiny := float64(len(g.neighbours)) <= c.task.Params.Of(params.CountSieveAlways)
	short := float64(terms) < sieveFrom*float64(len(g.neighbours)-g.variables)
	if short && !tiny {
		return nil
	}
	return g
}

// restate adds a row's conflicts to the graph, and returns its clause, which is empty if it has none.
// ok is false if the row says more than those can.
func (c *counter) restate(item int32, g *sieveGraph) (clause nodes, ok bool) {
	if int(item) >= len(c.Rows) {
		return clause, false
	}
	row, unit := &c.Rows[item], true
	var members nodes
	for _, term := range row.Terms {
		if c.Trail.Free(term.Variable()) {
			members = with(members, int(c.Places[term.Variable()]))
			unit = unit && term.Signed() == 1
		}
	}
	c.Trail.Work += float64(50 + 4*len(row.Terms))
	all, gated := int32(size(members)), row.Gated() && c.Free(item)
	var fewest, most [2]int32 // of the members, for each selection of the gate
	for x := range 2 {
		selected := gated && x == 1 || row.Gate != model.NoGate && c.Trail.Selected(row.Gate)
		var solid bool
		fewest[x], most[x], solid = c.Needs(item, selected)
		// A clause asks for one member, and conflicts allow one. Any other limit must be none at all.
		limited := most[x] > 1 && most[x] < all
		if !unit || !solid || fewest[x] > 1 || limited {
			return clause, false
		}
	}
	// Selecting the gate may meet the clause and may rule out all members, and do nothing else.
	meetsAtMost := fewest[1] <= fewest[0]
	excludesAtMost := most[1] == most[0] || most[1] == 0
	if !meetsAtMost || !excludesAtMost || most[0] == 0 {
		return clause, false
	}
	for v := 0; v < g.variables && most[0] < all; v++ {
		if only := with(nodes{}, v); without(only, members) == (nodes{}) {
			g.join(v, without(members, only))
		}
	}
	if most[1] == 0 {
		g.join(int(c.Places[item]), members)
	}
	switch {
	case fewest[0] == 0:
		return clause, true
	case fewest[1] == 0:
		return with(members, int(c.Places[item])), true
	}
	return members, true
}

// join adds the edges between a node and some variables.
func (g *sieveGraph) join(node int, variables nodes) {
	for i, word := range variables {
		g.neighbours[node][i] |= word
		for ; word != 0; word &= word - 1 {
			v := i<<6 | bits.TrailingZeros64(word)
			g.neighbours[v] = with(g.neighbours[v], node)
		}
	}
}

func size(set nodes) (count int) {
	for _, word := range set {
		count += bits.OnesCount64(word)
	}
	return count
}

package dp

import (
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// relation is a leaf that lists its selections. Bit i of a row is sites[i]'s.
type relation struct {
	sites []int32
	rows  []uint64
}

// leastCounted is the arity from which a relation that only counts becomes a
// counter, which spares the decomposition a bag for the whole scope.
const leastCounted = 5

// ScopeError reports a relation with more variables than a table has room for.
type ScopeError struct{ Vertices int }

func (e *ScopeError) Error() string { return "a relation's scope is wider than any table" }

func (e *ScopeError) Unwrap() error { return &budget.Exceeded{} }

// addRelations must come after the rows' links.
func (t *translator) addRelations() {
	for _, r := range t.source.Relations {
		sites, rows := sorted(r)
		if accepts := symmetric(len(sites), rows); accepts != nil && len(sites) >= leastCounted {
			t.addCounter(sites, accepts)
			continue
		}
		if len(sites) >= maxSlots {
			budget.Abort(&ScopeError{Vertices: len(sites)})
		}
		listed := relation{sites: sites}
		for _, row := range rows {
			var bits uint64
			for i := range row {
				bits |= uint64(row[i]) << i
			}
			listed.rows = append(listed.rows, bits)
		}
		for _, s := range sites {
			t.model.sites[s].relations++
		}
		t.model.relations = append(t.model.relations, listed)
	}
}

// sorted returns a relation's variables, ascending, and its distinct accepted selections, with a byte for each.
func sorted(r instance.Relation) (sites []int32, rows []string) {
	columns := model.Indices(len(r.Scope))
	slices.SortFunc(columns, func(i, j int32) int { return int(r.Scope[i] - r.Scope[j]) })
	row := make([]byte, len(columns))
	for _, accepted := range r.Accepted {
		for k, i := range columns {
			row[k] = flag(accepted[i])
		}
		rows = append(rows, string(row))
	}
	slices.Sort(rows)
	return slices.Sorted(slices.Values(r.Scope)), slices.Compact(rows)
}

// symmetric returns which numbers of selected vertices are accepted, if nothing else matters.
func symmetric(arity int, rows []string) []bool {
	bySize := make([]int, arity+1)
	for _, row := range rows {
		size := 0
		for i := range row {
			size += int(row[i])
		}
		bySize[size]++
	}
	accepts := make([]bool, arity+1)
	for size, count := range bySize {
		accepts[size] = count > 0
		if accepts[size] && !isBinomial(count, arity, size) { // some selections of this size are missing
			return nil
		}
	}
	return accepts
}

// isBinomial reports whether count is n choose k, which may be far too large to compute.
func isBinomial(count, n, k int) bool {
	binomial := 1.0
	for i := 0; i < min(k, n-k) && binomial <= float64(count); i++ {
		binomial = math.Round(binomial * float64(n-i) / float64(i+1))
	}
	return binomial == float64(count)
}

// addCounter adds a constraint that counts the selected ones among some sites.
func (t *translator) addCounter(sites []int32, accepts []bool) {
	m, c := t.model, automaton.New(len(sites), accepts...)
	if c.Span() > maxCounterSpan {
		budget.Abort(&ScopeError{Vertices: len(sites)})
	}
	for _, s := range sites {
		t.addLink(link{u: s, v: int32(len(m.sites)), toV: 1})
	}
	m.sites = append(m.sites, site{rule: m.addRule(c, never()), inflow: int32(len(sites))})
}

// addRelationLeaf makes the leaf of the relation with this index.
func (p *planner) addRelationLeaf(index int) int32 {
	first, r := len(p.members), p.model.relations[index]
	for _, s := range r.sites {
		p.members = append(p.members, member{slot: slot{site: s, links: 1}})
	}
	n := p.closeLeaf(first, len(p.flows))
	p.leaves[p.nodes[n].b].relation = int32(index)
	p.nodes[n].states = float32(max(1, len(r.rows)))
	return n
}

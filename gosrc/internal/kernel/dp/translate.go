package dp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// CounterError reports a row that needs too many states, or else has too large a coefficient.
type CounterError struct {
	States, Coefficient int  // the one that is not to blame is 0
	Constraint          bool // the row is no vertex's condition
}

func (e *CounterError) Error() string {
	sum := "a vertex's count"
	if e.Constraint {
		sum = "a constraint's sum"
	}
	if e.Coefficient > 0 {
		return fmt.Sprintf("%s moves in steps of up to %d, and tables allow %d", sum, e.Coefficient, math.MaxUint8)
	}
	return fmt.Sprintf("%s needs %d states, and tables allow %d", sum, e.States, maxCounterSpan)
}

func (e *CounterError) Unwrap() error { return &budget.Exceeded{} }

// Splits reports whether some row's gate makes no difference, so that a split model differs.
func Splits(m *model.Model) bool { return slices.ContainsFunc(m.Rows[:m.Variables()], idle) }

// idle reports whether a row counts something, and its gate makes no difference.
func idle(r model.Row) bool { return !r.Gated() && len(r.Terms) > 0 }

// NewModel returns the model with a site for each row, which is shared with the row's gate. If split
// is set, a row whose gate makes no difference gets a site apart. Total domination of a bipartite
// graph then falls into two independent halves.
func NewModel(source *model.Model, split bool, memory *budget.Budget) *Model {
	n := source.Variables()
	traits := source.Traits()
	m := &Model{variables: n, sites: make([]site, n, len(source.Rows)), keys: make([]int32, n, len(source.Rows))}
	t := &translator{
		source: source,
		model:  m,
		rules:  map[[2]automaton.Shape]int32{},
		hosts:  make([]int32, len(source.Rows)),
	}
	for i := range source.Rows {
		memory.PollAt(i)
		row := &source.Rows[i]
		apart := i >= n || split && idle(*row)
		if apart {
			t.hosts[i] = int32(len(m.sites))
			m.sites = append(m.sites, t.site(row, true, traits.Modulus))
			m.keys = append(m.keys, int32(2*i+1))
			row = new(model.Trivial(int32(i), 0)) // for the variable's own site
		} else {
			t.hosts[i] = int32(i)
		}
		if i < n {
			m.sites[i] = t.site(row, false, traits.Modulus)
			m.keys[i] = int32(2 * i)
		}
	}
	symmetric := t.addLinks(memory)
	if traits.Residue && traits.Cyclic && !m.negated {
		// The paper's argument counts the edges between two solutions both ways. It holds for any
		// symmetric coefficients and any classes, and further rows only take states away.
		m.modulus, m.sparse = traits.Modulus, symmetric && !split
	}
	t.addRelations()
	m.index()
	return m
}

// Ranks returns each site's place in an order, by key. The key of row i's site is 2i if that is a
// variable's too, and 2i+1 if not. Both keys of a row have a rank.
func (m *Model) Ranks(order []int32, rows int) []int32 {
	ranks := slices.Repeat([]int32{none}, 2*rows)
	for rank, s := range order {
		if int(s) < len(m.keys) {
			ranks[m.keys[s]] = int32(rank)
			if other := m.keys[s] ^ 1; ranks[other] == none {
				ranks[other] = int32(rank)
			}
		}
	}
	return ranks
}

// Follow returns the sites in the order of their keys' ranks. It leaves out the counters of relations.
func (m *Model) Follow(rank func(key int32) int32) []int32 {
	order := model.Indices(len(m.keys))
	slices.SortFunc(order, func(s, t int32) int {
		return cmp.Or(cmp.Compare(rank(m.keys[s]), rank(m.keys[t])), cmp.Compare(s, t))
	})
	return order
}

type translator struct {
	source *model.Model
	model  *Model
	rules  map[[2]automaton.Shape]int32
	hosts  []int32 // the site with each row's counter
}

// site returns the site that counts for a row. A pure constraint is never selected.
func (t *translator) site(row *model.Row, pure bool, modulus int) site {
	if row.Total > math.MaxUint8 {
		checkCoefficients(row)
	}
	selected := &row.Allowed[1]
	if pure {
		selected = new(model.Range(1, 0))
	}
	shapes := [2]automaton.Shape{automaton.ShapeOf(&row.Allowed[0], row.Total), automaton.ShapeOf(selected, row.Total)}
	index, known := t.rules[shapes]
	if !known {
		index = t.model.addRule(counterOf(shapes[0], row), counterOf(shapes[1], row))
		t.rules[shapes] = index
	}
	s := site{rule: index, inflow: row.Total}
	if modulus == 2 {
		s.parity = uint8(row.Allowed[0].Residue(2) | row.Allowed[1].Residue(2)<<1)
	}
	if t.model.rules[index].span == 1 {
		s.inflow = 0 // the verdict does not depend on the count
	}
	return s
}

// checkCoefficients unwinds unless each of a row's coefficients fits a link.
func checkCoefficients(row *model.Row) {
	largest := int32(0)
	for _, term := range row.Terms {
		largest = max(largest, term.Coefficient)
	}
	if largest > math.MaxUint8 {
		budget.Abort(&CounterError{Coefficient: int(largest), Constraint: row.Side})
	}
}

// counterOf unwinds if a row's counter has too many states for a table.
func counterOf(shape automaton.Shape, row *model.Row) *automaton.Counter {
	c := shape.Counter()
	if c.Span() > maxCounterSpan {
		budget.Abort(&CounterError{States: c.Span(), Constraint: row.Side})
	}
	return c
}

// addLinks reports whether any two variables have the same coefficient in each other's rows.
func (t *translator) addLinks(memory *budget.Budget) (symmetric bool) {
	columns, n := t.source.Columns(), int32(t.model.variables)
	t.model.links = make([]link, 0, t.source.Traits().Terms/2)
	symmetric = true
	for u := range n {
		memory.PollAt(int(u))
		if !t.linkVariables(u, columns.Of(u)) {
			symmetric = false
		}
		for _, use := range columns.Of(u) { // pure constraints come after all variables
			if l := (link{u: u, v: t.hosts[use.Row]}); l.v >= n {
				l.toV, l.flipU = t.flow(l.v, use.Coefficient)
				t.addLink(l)
			}
		}
	}
	return symmetric
}

// linkVariables links u to the later variables, by merging its row with its column. It reports whether those agree.
func (t *translator) linkVariables(u int32, uses []model.Use) (symmetric bool) {
	n := int32(t.model.variables)
	terms := t.source.Rows[u].Terms
	if t.hosts[u] != u {
		terms = nil
	}
	symmetric = true
	for len(terms) > 0 || len(uses) > 0 {
		if len(uses) > 0 && t.hosts[uses[0].Row] >= n {
			uses = uses[1:]
			continue
		}
		l := link{u: u, v: n}
		if len(terms) > 0 {
			l.v = terms[0].Variable()
		}
		if len(uses) > 0 && uses[0].Row <= l.v {
			l.v = uses[0].Row
			l.toV, l.flipU = t.flow(l.v, uses[0].Coefficient)
			uses = uses[1:]
		}
		if len(terms) > 0 && terms[0].Variable() == l.v {
			l.toU, l.flipV = t.flow(u, terms[0].Signed())
			terms = terms[1:]
		}
		if l.v > u {
			symmetric = symmetric && l.toU == l.toV
			t.addLink(l)
		}
	}
	return symmetric
}

// flow returns what a term adds to a site's counter, and 1 if its literal is negated.
func (t *translator) flow(to, signed int32) (amount, flip uint8) {
	inflow, size := t.model.sites[to].inflow, max(signed, -signed)
	t.model.negated = t.model.negated || signed < 0
	return uint8(size) * flag(inflow > 0), flag(signed < 0)
}

func (t *translator) addLink(l link) {
	if l.toU != 0 || l.toV != 0 {
		t.model.links = append(t.model.links, l)
	}
}

// Package model is the one form of a problem that presolve and the engines see:
// 0/1 variables with costs, rows, and relations. The aim is a solution of least cost.
//
// A row asks that a weighted sum of literals lie in a set, and its gate, a variable,
// chooses between two such sets. A vertex is a variable and the row that it gates:
// the sum of its neighbours must lie in σ if it is selected, and in ρ if not.
// A required size is a row without a gate.
package model

import (
	"iter"
	"math"
	"slices"
	"sync"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Unsolved is the cost of having no solution. No solution's cost has a magnitude
// above instance.MaxTotalWeight.
const Unsolved = math.MaxInt64

// Lit says that a variable is selected, or that it is not.
type Lit int32

// Is returns the literal that holds when v has this selection.
func Is(v int32, selected bool) Lit { return Lit(2*v + 1 - int32(Bit(selected))) }

// Variable returns the variable that the literal speaks of.
func (l Lit) Variable() int32 { return int32(l >> 1) }

// Positive reports whether the literal holds when its variable is selected.
func (l Lit) Positive() bool { return l&1 == 0 }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// In reports whether the literal holds in a selection.
func (l Lit) In(selected []bool) bool { return selected[l>>1] == l.Positive() }

// Bit returns 1 for true and 0 for false.
func Bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// Model is a problem. It must not change once a method has been called, and is then safe for concurrent use.
type Model struct {
	Costs []int64 // of selecting each variable

	// Rows[v] is gated by variable v, and is Trivial if v gates nothing. The rows after those have no gate.
	Rows      []Row
	Relations []instance.Relation
	Sized     bool // the last row asks for an exact number of selected variables

	// At most one of these is set. Few engines know them: see Global.
	Connected *Connectivity
	Clique    *graph.Graph // every two selected variables are joined in it; engines take no other row than a size

	// Eliminated says that the rows are residue classes whose equations have a solution, though perhaps
	// not of zeros and ones. Checks then has the same solutions, in rows without gates whose terms are
	// in no order. If they are Systematic, the first variable of each is in no other of its modulus.
	Eliminated, Systematic bool
	Checks                 []Row

	mirror    *graph.Graph // if set, the terms of each variable's row are its neighbours there, once each
	traits    lazy[Traits]
	columns   lazy[*Columns]
	conflicts lazy[*graph.Graph]
	formula   lazy[*Formula]
}

// lazy is a value that is made on first use.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

// Variables returns the number of variables.
func (m *Model) Variables() int { return len(m.Costs) }

// Extent measures the model, for estimates of work. For an undirected graph it is the vertices plus the edges.
func (m *Model) Extent() float64 { return float64(len(m.Rows) + m.Traits().Terms/2) }

// Cost returns the cost of a selection.
func (m *Model) Cost(selected []bool) (cost int64) {
	for v, chosen := range selected {
		cost += m.Costs[v] * int64(Bit(chosen))
	}
	return cost
}

// LeastCost returns the cost of the cheapest selection, which need not be a solution.
func (m *Model) LeastCost() (least int64) {
	for _, cost := range m.Costs {
		least += min(0, cost)
	}
	return least
}

// Holds reports whether a selection is a solution.
func (m *Model) Holds(selected []bool) bool {
	for i := range m.Rows {
		if !m.Rows[i].Holds(selected) {
			return false
		}
	}
	broken := func(r instance.Relation) bool { return !r.Holds(selected) }
	return !slices.ContainsFunc(m.Relations, broken) && m.holdsGlobally(selected)
}

// Solutions tries every selection, and so suits only a few variables. It reuses the slice.
func (m *Model) Solutions() iter.Seq[[]bool] {
	return func(yield func([]bool) bool) {
		selected := make([]bool, m.Variables())
		for bits := range 1 << len(selected) {
			for v := range selected {
				selected[v] = bits>>v&1 != 0
			}
			if m.Holds(selected) && !yield(selected) {
				return
			}
		}
	}
}

// Size returns the number of variables that a Sized model must select. It is negative if none will do.
func (m *Model) Size() int {
	allowed := m.Rows[len(m.Rows)-1].Allowed[0]
	if allowed.Empty() {
		return -1
	}
	return int(allowed.Low)
}

// WithoutSize returns the model without the row for its size.
func (m *Model) WithoutSize() *Model {
	if !m.Sized {
		return m
	}
	return m.with(m.Costs, m.Rows[:len(m.Rows)-1], false, m.mirror)
}

// with returns a model that keeps the constraints other than rows.
func (m *Model) with(costs []int64, rows []Row, sized bool, mirror *graph.Graph) *Model {
	return &Model{
		Costs: costs, Rows: rows, Relations: m.Relations, Sized: sized,
		Connected: m.Connected, Clique: m.Clique, mirror: mirror,
	}
}

// WithRows returns a model with other costs and rows, none of them a size. Further variables follow the model's own.
func (m *Model) WithRows(costs []int64, rows []Row) *Model { return m.with(costs, rows, false, nil) }

// WithSize returns a model without a size, with a row for one.
func (m *Model) WithSize(size int) *Model {
	return m.with(m.Costs, append(slices.Clip(m.Rows), sizeRow(int32(m.Variables()), size)), true, m.mirror)
}

// WithCosts returns the same constraints with other costs.
func (m *Model) WithCosts(costs []int64) *Model {
	return m.with(costs, m.Rows, m.Sized, m.mirror)
}

// WithOnly returns a model that has not been restricted, without those rows that are neither listed nor its size.
func (m *Model) WithOnly(listed []int32) *Model {
	rows := make([]Row, m.Variables())
	for v := range rows {
		rows[v] = Trivial(int32(v), m.Rows[v].Origin)
	}
	for _, i := range listed {
		if int(i) < m.Variables() {
			rows[i] = m.Rows[i]
		} else {
			rows = append(rows, m.Rows[i])
		}
	}
	if m.Sized {
		rows = append(rows, m.Rows[len(m.Rows)-1])
	}
	next := m.with(m.Costs, rows, m.Sized, nil)
	if c := m.Connected; c != nil {
		// A node was dominated by its row, which may be gone.
		next.Connected = &Connectivity{Graph: c.Graph, Variables: c.Variables}
		next.Connected.Dominated = make([]bool, len(c.Dominated))
		for v, dominated := range c.Dominated {
			next.Connected.Dominated[v] = dominated && !rows[v].IsTrivial()
		}
	}
	return next
}

// WithClause returns the model with a row that asks for one of some literals, whose variables differ.
func (m *Model) WithClause(lits []Lit) *Model {
	some := Range(1, int32(len(lits)))
	row := Row{Allowed: [2]Set{some, some}, Gate: NoGate, Total: int32(len(lits))}
	for _, l := range slices.Sorted(slices.Values(lits)) {
		row.Terms = append(row.Terms, Term{Lit: l, Coefficient: 1})
	}
	rows := slices.Insert(slices.Clone(m.Rows), len(m.Rows)-int(Bit(m.Sized)), row)
	return m.with(m.Costs, rows, m.Sized, nil)
}

// Use is a variable's term in a row. The coefficient is negated if the literal is.
type Use struct{ Row, Coefficient int32 }

// Columns lists each variable's terms, by ascending row. Gates are not terms.
type Columns struct {
	starts []int32
	uses   []Use
}

// Of returns a variable's terms.
func (c *Columns) Of(v int32) []Use { return c.uses[c.starts[v]:c.starts[v+1]] }

// Columns returns the transpose of the rows.
func (m *Model) Columns() *Columns {
	return m.columns.get(func() *Columns {
		if m.mirror != nil && !m.Sized { // symmetric, so it can be written in order
			c := &Columns{starts: make([]int32, 1, m.Variables()+1), uses: make([]Use, 0, 2*m.mirror.Size())}
			for v := range m.Variables() {
				for _, u := range m.mirror.Neighbours(v) {
					c.uses = append(c.uses, Use{Row: u, Coefficient: 1})
				}
				c.starts = append(c.starts, int32(len(c.uses)))
			}
			return c
		}
		// A counting sort, in which starts[v+1] runs from the start of column v to its end.
		starts := make([]int32, m.Variables()+2)
		for i := range m.Rows {
			for _, term := range m.Rows[i].Terms {
				starts[term.Variable()+2]++
			}
		}
		for v := 2; v < len(starts); v++ {
			starts[v] += starts[v-1]
		}
		uses := make([]Use, starts[len(starts)-1])
		for i := range m.Rows {
			for _, term := range m.Rows[i].Terms {
				next := &starts[term.Variable()+1]
				uses[*next] = Use{Row: int32(i), Coefficient: term.Signed()}
				*next++
			}
		}
		return &Columns{starts: starts, uses: uses}
	})
}

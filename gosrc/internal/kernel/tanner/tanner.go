// Package tanner views a residue model as coding theory does, for the searches whose work depends on how light a
// solution is. Variables are columns, equations are checks, and a word is a set of columns. The empty word is the
// cheapest selection, so no column has a negative cost.
//
// Everything here may unwind through package budget.
package tanner

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// Graph is the Tanner graph of a model, which asks for the cheapest word whose columns add up to the syndrome.
type Graph struct {
	Modulus  int
	Costs    []int64   // of each column
	Base     int64     // the model's cost of the empty word
	Checks   [][]int32 // the columns of each, ascending
	Columns  [][]int32 // the checks of each, ascending
	Entries  [][]uint8 // beside Columns
	Syndrome []uint8

	// Under Nonzero the syndrome is 0, and a word must be Nontrivial.
	Nonzero     bool
	Observables int
	Flips       [][]int32 // the observables of each column, ascending; nil if every column is one of its own

	variables int     // of the model
	sources   []int32 // the variable of each column
	inverted  []bool  // the column is in a word if its variable is not selected
	parities  []int32 // the variable that is selected if an observable is flipped, or -1

	checkRows, observableRows []int32 // of the model; the latter count only beside a parity
}

// Takes reports whether a model has a graph.
func Takes(m *model.Model) bool {
	return m.Traits().Residue || m.Traits().Nonzero && m.LeastCost() == 0
}

// New returns the graph of a model that it takes.
func New(m *model.Model, memory *budget.Budget) *Graph {
	const variableBytes, termBytes = 120, 12
	memory.Reserve(variableBytes*int64(len(m.Rows)) + termBytes*int64(m.Traits().Terms))
	g := &Graph{Modulus: 2, variables: m.Variables(), Nonzero: m.Traits().Nonzero}
	if g.Nonzero {
		last := len(m.Rows) - 1
		g.setNonzero(m, linear.Parities(m.Rows[:last], memory), m.Rows[last].Terms)
		return g
	}
	system := linear.NewSystem(m, linear.Resources{Memory: memory})
	g.Modulus = system.Modulus
	g.setChecks(system.Equations, g.setColumns(m, nil))
	return g
}

// setColumns makes a column of each variable that is not skipped, and returns each variable's column.
func (g *Graph) setColumns(m *model.Model, skipped []bool) (columns []int32) {
	columns = make([]int32, m.Variables())
	for v, cost := range m.Costs {
		if skipped != nil && skipped[v] {
			columns[v] = -1
			continue
		}
		columns[v] = int32(len(g.Costs))
		g.Costs = append(g.Costs, max(cost, -cost))
		g.sources = append(g.sources, int32(v))
		g.inverted = append(g.inverted, cost < 0)
		g.Base += min(0, cost)
	}
	return columns
}

// setChecks makes a check of each equation that asks anything.
func (g *Graph) setChecks(equations []linear.Equation, columns []int32) {
	degrees := make([]int32, len(g.Costs))
	var lengths []int32
	for row, e := range equations {
		if len(e.Entries) == 0 && e.Target == 0 {
			continue
		}
		g.checkRows = append(g.checkRows, int32(row))
		lengths = append(lengths, int32(len(e.Entries)))
		for _, entry := range e.Entries {
			degrees[columns[entry.Variable]]++
		}
	}
	g.Columns, g.Entries, g.Checks = lists[int32](degrees), lists[uint8](degrees), lists[int32](lengths)
	for check, row := range g.checkRows {
		e := &equations[row]
		target := int(e.Target)
		for _, entry := range e.Entries {
			column, coefficient := columns[entry.Variable], int(entry.Coefficient)
			if g.inverted[column] { // c·x is c − c·(1 − x)
				coefficient = g.Modulus - coefficient
				target = (target + coefficient) % g.Modulus
			}
			g.Columns[column] = append(g.Columns[column], int32(check))
			g.Entries[column] = append(g.Entries[column], uint8(coefficient))
		}
		g.Syndrome = append(g.Syndrome, uint8(target))
	}
	g.fillChecks()
}

func (g *Graph) fillChecks() {
	for column, checks := range g.Columns {
		for _, check := range checks {
			g.Checks[check] = append(g.Checks[check], int32(column))
		}
	}
}

// lists returns empty lists with these capacities, side by side in memory.
func lists[T any](capacities []int32) [][]T {
	total := 0
	for _, capacity := range capacities {
		total += int(capacity)
	}
	all, room := make([][]T, len(capacities)), make([]T, total)
	for i, capacity := range capacities {
		all[i], room = room[:0:capacity], room[capacity:]
	}
	return all
}

// Variable returns the model's variable for a column.
func (g *Graph) Variable(column int32) int32 { return g.sources[column] }

// Literal returns the model's literal which says that a column is taken, or that it is not.
func (g *Graph) Literal(column int32, taken bool) model.Lit {
	return model.Is(g.sources[column], taken != g.inverted[column])
}

// CheckRow returns the model's row for a check.
func (g *Graph) CheckRow(check int32) int32 { return g.checkRows[check] }

// Cost returns the cost of a word, without the base.
func (g *Graph) Cost(word []int32) (cost int64) {
	for _, column := range word {
		cost += g.Costs[column]
	}
	return cost
}

// Selection returns the model's selection for a word.
func (g *Graph) Selection(word []int32) []bool {
	selected := make([]bool, g.variables)
	for column, v := range g.sources {
		selected[v] = g.inverted[column]
	}
	for _, column := range word {
		selected[g.sources[column]] = !g.inverted[column]
	}
	for _, observable := range g.flipped(word) {
		if v := g.parities[observable]; v >= 0 {
			selected[v] = true
		}
	}
	return selected
}

// Cheapest returns the least cost of a column, and whether all cost that. Without columns it returns 1.
func (g *Graph) Cheapest() (cost int64, uniform bool) {
	if len(g.Costs) == 0 {
		return 1, true
	}
	cost = slices.Min(g.Costs)
	return cost, cost == slices.Max(g.Costs)
}

// Heaviest returns the most checks that a column has.
func (g *Graph) Heaviest() (most int) {
	for _, checks := range g.Columns {
		most = max(most, len(checks))
	}
	return most
}

// Size returns the number of edges and vertices, for estimates of work.
func (g *Graph) Size() float64 {
	size := len(g.Columns)
	for _, columns := range g.Checks {
		size += 1 + len(columns)
	}
	return float64(size)
}

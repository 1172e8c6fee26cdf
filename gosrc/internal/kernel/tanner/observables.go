package tanner

import (
	"slices"

	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// setNonzero reads the observables off a clause. A variable of the clause that costs nothing and is in one equation
// is the parity of that equation's other variables. Any other is a column that is an observable by itself.
func (g *Graph) setNonzero(m *model.Model, equations []linear.Equation, clause []model.Term) {
	uses, lastUse := make([]int32, m.Variables()), make([]int32, m.Variables())
	for i, e := range equations {
		for _, entry := range e.Entries {
			uses[entry.Variable]++
			lastUse[entry.Variable] = int32(i)
		}
	}
	var observables [][]linear.Entry
	isParity := make([]bool, m.Variables())
	for _, term := range clause {
		v := term.Variable()
		g.observableRows = append(g.observableRows, lastUse[v])
		if m.Costs[v] == 0 && uses[v] == 1 && equations[lastUse[v]].Entries != nil {
			isParity[v] = true
			g.parities = append(g.parities, v)
			observables = append(observables, equations[lastUse[v]].Entries)
			equations[lastUse[v]].Entries = nil
		} else {
			g.parities = append(g.parities, -1)
			observables = append(observables, []linear.Entry{{Variable: v}})
		}
	}
	columns := g.setColumns(m, isParity)
	g.setChecks(equations, columns)
	if len(clause) == len(g.Costs) && !slices.Contains(isParity, true) {
		return
	}
	g.Observables, g.Flips = len(observables), make([][]int32, len(g.Costs))
	for observable, entries := range observables {
		for _, entry := range entries {
			if column := columns[entry.Variable]; column >= 0 {
				g.Flips[column] = append(g.Flips[column], int32(observable))
			}
		}
	}
}

// ObservableRow returns the model's row for an observable, and the variable for its parity. That is −1 if the
// observable is one column, and has no row.
func (g *Graph) ObservableRow(observable int) (row, parity int32) {
	return g.observableRows[observable], g.parities[observable]
}

// Observed reports whether a column is in some observable.
func (g *Graph) Observed(column int32) bool { return g.Flips == nil || len(g.Flips[column]) > 0 }

// Nontrivial reports whether a word flips some observable.
func (g *Graph) Nontrivial(word []int32) bool {
	if g.Flips == nil {
		return len(word) > 0
	}
	return len(g.flipped(word)) > 0
}

// flipped returns the observables that a word meets oddly.
func (g *Graph) flipped(word []int32) (odd []int32) {
	if g.Flips == nil {
		return nil
	}
	var room [64]int32
	met := room[:0]
	for _, column := range word {
		met = append(met, g.Flips[column]...)
	}
	slices.Sort(met)
	for i := 0; i < len(met); i++ {
		if i+1 < len(met) && met[i] == met[i+1] {
			i++
		} else {
			odd = append(odd, met[i])
		}
	}
	return odd
}

// ObservableRows returns the columns of each observable. It returns nil if Flips is.
func (g *Graph) ObservableRows() (rows [][]int32) {
	rows = slices.Grow(rows, g.Observables)[:g.Observables]
	for column, observables := range g.Flips {
		for _, observable := range observables {
			rows[observable] = append(rows[observable], int32(column))
		}
	}
	return rows
}

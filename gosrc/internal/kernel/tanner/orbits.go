package tanner

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
)

// Automorphisms returns generators for permutations of a Nonzero graph's columns that take solutions to solutions of
// the same cost. It seeks them for about this much work, and reports whether more work would find no more.
//
// The observables need not be permuted. A word is trivial if it meets all of the row space evenly, so it is enough that
// each observable's image stays in there.
func (g *Graph) Automorphisms(space *RowSpace, work float64, memory *budget.Budget,
	spend func(work float64)) (generators [][]int32, complete bool) {
	group := symmetry.Find(g.checksAlone(), work, memory, spend)
	observables := g.ObservableRows()
	var image []int32
	for _, generator := range group.Generators {
		leaves := func(observable []int32) bool {
			image = image[:0]
			for _, column := range observable {
				image = append(image, generator[column])
			}
			return !space.Holds(image)
		}
		if !slices.ContainsFunc(observables, leaves) {
			generators = append(generators, generator)
		}
	}
	return generators, group.Complete
}

// checksAlone returns the model whose variables are the columns, and whose rows are the checks.
func (g *Graph) checksAlone() *model.Model {
	m := &model.Model{Costs: g.Costs}
	for column := range int32(len(g.Costs)) {
		m.Rows = append(m.Rows, model.Trivial(column, column))
	}
	for _, columns := range g.Checks {
		row := model.ClauseRow(columns)
		even := model.Class(0, 2, row.Total)
		row.Allowed = [2]model.Set{even, even}
		m.Rows = append(m.Rows, row)
	}
	return m
}

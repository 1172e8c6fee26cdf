package linear

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Twins divides the variables into classes that have the same coefficient in every equation. Each class is ascending.
func Twins(equations []Equation, variables int, memory *budget.Budget) (classes [][]int32) {
	columns := make([][]Entry, variables) // whose variables are equations
	for i, e := range equations {
		memory.PollAt(i)
		for _, entry := range e.Entries {
			column := &columns[entry.Variable]
			*column = append(*column, Entry{Variable: int32(i), Coefficient: entry.Coefficient})
		}
	}
	byEntry := func(a, b Entry) int { return cmp.Or(byVariable(a, b), cmp.Compare(a.Coefficient, b.Coefficient)) }
	compare := func(u, v int32) int { return slices.CompareFunc(columns[u], columns[v], byEntry) }
	order := model.Indices(variables)
	budget.Sort(memory, order, func(u, v int32) int { return cmp.Or(compare(u, v), cmp.Compare(u, v)) })
	for len(order) > 0 {
		end := 1
		for end < len(order) && compare(order[0], order[end]) == 0 {
			end++
		}
		classes = append(classes, order[:end:end])
		order = order[end:]
	}
	return classes
}

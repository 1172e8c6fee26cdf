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
			columns[entry.Variable] = append(columns[entry.Variable], Entry{Variable: int32(i), Coefficient: entry.Coefficient})
		}
	}
	compare := func(u, v int32) int {
		return slices.CompareFunc(columns[u], columns[v], func(a, b Entry) int { return cmp.Or(byVariable(a, b), cmp.Compare(a.Coefficient, b.Coefficient)) })
	}
	order := model.Indices(variables)
	budget.Sort(memory, order, func(u, v int32) int { return cmp.Or(compare(u, v), cmp.Compare(u, v)) })
	for len(order) > 0 {
		end := 1
		for end < len(order) && compare(order[0], order[end]) == 0 {
			end++
		}
		classes, order = append(classes, order[:end:end]), order[end:]
	}
	return classes
}

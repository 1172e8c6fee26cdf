package tanner

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// OfCode returns the graph of a valid binary code, with its own checks and columns, for any number of syndromes. A word
// of the graph says how one of the code differs from the cheapest, which is returned too. A column that the choices fix
// has no checks.
func OfCode(code *instance.Code, columns *instance.Matrix, costs []int64, memory *budget.Budget) (*Graph, []int32) {
	const columnBytes, entryBytes = 40, 4
	memory.Reserve(columnBytes*int64(len(costs)+len(code.Checks.Rows)) + entryBytes*int64(code.Checks.Entries()))
	g := &Graph{Modulus: 2, Costs: make([]int64, len(costs)), Columns: make([][]int32, len(costs))}
	var cheapest []int32
	for column, cost := range costs {
		choice := instance.Free
		if code.Choices != nil {
			choice = code.Choices[column]
		}
		if choice == instance.Free {
			g.Costs[column], g.Columns[column] = max(cost, -cost), columns.Rows[column].Places
		}
		if choice == instance.Include || choice == instance.Free && cost < 0 {
			cheapest = append(cheapest, int32(column))
			g.Base += cost
		}
	}
	lengths := make([]int32, len(code.Checks.Rows))
	for check, row := range code.Checks.Rows {
		lengths[check] = int32(len(row.Places))
	}
	g.Checks = lists[int32](lengths)
	g.fillChecks()
	return g, cheapest
}

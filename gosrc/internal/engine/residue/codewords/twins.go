package codewords

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
)

// twins is some variables with equal columns, by ascending cost. Only the number that are selected matters, mod m.
type twins []int32

// mergeTwins returns the system with one variable for each class of twins.
func mergeTwins(system *linear.System, costs []int64, memory *budget.Budget) (merged *linear.System, classes []twins) {
	places, leads := make([]int32, len(costs)), make([]bool, len(costs))
	for _, class := range linear.Twins(system.Equations, len(costs), memory) {
		slices.SortStableFunc(class, func(u, v int32) int { return cmp.Compare(costs[u], costs[v]) })
		places[class[0]], leads[class[0]] = int32(len(classes)), true
		classes = append(classes, class)
	}
	merged = &linear.System{Modulus: system.Modulus, Variables: len(classes)}
	for i, e := range system.Equations {
		memory.PollAt(i)
		e.Entries = slices.DeleteFunc(e.Entries, func(entry linear.Entry) bool { return !leads[entry.Variable] })
		for i := range e.Entries {
			e.Entries[i].Variable = places[e.Entries[i].Variable]
		}
		merged.Equations = append(merged.Equations, e)
	}
	return merged, classes
}

// cheapest returns the best number to select among those with a residue, and its cost.
// There must be as many twins as the residue.
func (t twins) cheapest(residue, modulus int, costs []int64) (number int, least int64) {
	var cost int64
	for selected := 0; ; selected++ {
		if selected == residue || selected%modulus == residue && cost < least {
			number, least = selected, cost
		}
		if selected == len(t) {
			return number, least
		}
		cost += costs[t[selected]]
	}
}

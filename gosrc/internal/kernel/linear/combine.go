package linear

import (
	"slices"

	"resdom/gosrc/internal/budget"
)

// Combine returns sums of equations, in which each variable of an order is eliminated from all but one, as far as
// no sum grows past longest. The equations have one modulus, and their entries are by ascending variable. Only new
// sums are returned.
func Combine(equations []Equation, order []int32, variables, longest int, memory *budget.Budget,
	spend func(work float64)) (sums []Equation) {
	memory.Reserve(int64(len(equations))*int64(equationBytes+2*entryBytes*longest) + 32*int64(variables))
	rows, holders, wanted := slices.Clone(equations), make([][]int32, variables), make([]bool, variables)
	for _, v := range order {
		wanted[v] = true
	}
	for i, e := range rows {
		for _, entry := range e.Entries {
			if wanted[entry.Variable] && len(e.Entries) <= longest {
				holders[entry.Variable] = append(holders[entry.Variable], int32(i))
			}
		}
		spend(float64(10 + 5*len(e.Entries)))
	}
	used, changed := make([]bool, len(rows)), make([]bool, len(rows))
	var room []Entry
	for _, v := range order {
		wanted[v] = false
		pivot := int32(-1)
		for _, i := range holders[v] { // some may have lost the variable since
			shorter := pivot < 0 || len(rows[i].Entries) < len(rows[pivot].Entries)
			if !used[i] && shorter && ringOf(rows[i].Modulus).isUnit(rows[i].at(v)) {
				pivot = i
			}
		}
		if pivot < 0 {
			continue
		}
		used[pivot] = true
		by, r := rows[pivot], ringOf(rows[pivot].Modulus)
		for _, i := range holders[v] {
			times, _ := r.cancelling(rows[i].at(v), by.at(v))
			if i == pivot || times == 0 {
				continue
			}
			room = addEntries(room[:0], rows[i].Entries, by.Entries, times, r)
			spend(float64(100 + 12*len(room)))
			if len(room) > longest {
				continue
			}
			for _, entry := range by.Entries {
				if wanted[entry.Variable] && rows[i].at(entry.Variable) == 0 {
					holders[entry.Variable] = append(holders[entry.Variable], i)
				}
			}
			rows[i].Entries = slices.Clone(room)
			rows[i].Target = r.addMul(rows[i].Target, times, by.Target)
			changed[i] = true
		}
	}
	for i, e := range rows {
		if changed[i] && len(e.Entries) > 0 {
			sums = append(sums, e)
		}
	}
	return sums
}

// at returns a variable's coefficient, or 0. The entries must be by ascending variable.
func (e *Equation) at(v int32) uint8 {
	at, found := slices.BinarySearchFunc(e.Entries, Entry{Variable: v}, byVariable)
	if !found {
		return 0
	}
	return e.Entries[at].Coefficient
}

// addEntries appends a + times·b. All are by ascending variable.
func addEntries(sum, a, b []Entry, times uint8, r *ring) []Entry {
	for _, entry := range b {
		for ; len(a) > 0 && a[0].Variable < entry.Variable; a = a[1:] {
			sum = append(sum, a[0])
		}
		own := uint8(0)
		if len(a) > 0 && a[0].Variable == entry.Variable {
			own, a = a[0].Coefficient, a[1:]
		}
		entry.Coefficient = r.addMul(own, times, entry.Coefficient)
		if entry.Coefficient != 0 {
			sum = append(sum, entry)
		}
	}
	return append(sum, a...)
}

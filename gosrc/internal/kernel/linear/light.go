package linear

import (
	"slices"

	"resdom/gosrc/internal/budget"
)

// Light returns the part's equations in terms of a sparse basis of its code, which is the differences between its
// solutions. Each equation gives one variable as a sum of those of an information set, so each variable of that set
// stands for the basis word of the equations that it is in. It returns nil unless the checks are systematic, and of
// one modulus.
//
// Variables are exchanged with the set for as long as that makes the words lighter, or for about effort nanoseconds.
func (p *Part) Light(effort float64, memory *budget.Budget) *SparsePart {
	const entryWork = 4
	if !p.systematic || slices.ContainsFunc(p.checks, func(e Equation) bool { return int(e.Modulus) != p.modulus }) {
		return nil
	}
	s := spans{
		arena:  arena{memory: memory},
		ring:   ringOf(uint8(p.modulus)),
		rows:   p.checks,
		visits: int(min(effort/entryWork, 1e15)),
	}
	for _, e := range s.rows {
		slices.SortFunc(e.Entries, byVariable)
	}
	for lighter := true; lighter && s.visits > 0; {
		lighter = false
		words, changed := make([][]int32, p.variables), make([]bool, p.variables)
		for i, e := range s.rows {
			for _, entry := range e.Entries {
				words[entry.Variable] = append(words[entry.Variable], int32(i))
			}
			s.visits -= 4 * len(e.Entries)
		}
		for v := int32(0); int(v) < len(words) && s.visits > 0; v++ {
			if changed[v] {
				continue
			}
			if pivot := s.bestPivot(v, words[v]); pivot >= 0 {
				s.pivot(v, words[v], pivot)
				for _, entry := range s.rows[pivot].Entries {
					changed[entry.Variable], lighter = true, true
				}
			}
		}
	}
	return &SparsePart{variables: p.variables, modulus: p.modulus, equations: s.rows}
}

// bestPivot returns that one of a variable's rows which shortens the others most
// when it removes the variable from them, or -1.
func (s *spans) bestPivot(v int32, rows []int32) int32 {
	best, most := int32(-1), 0
	for _, pivot := range rows {
		gain := 0
		for _, row := range rows {
			factor, ok := s.ring.cancelling(s.rows[row].at(v), s.rows[pivot].at(v))
			if !ok || s.visits < 0 {
				gain = 0
				break
			}
			if row != pivot {
				s.sum = addEntries(s.sum[:0], s.rows[row].Entries, s.rows[pivot].Entries, factor, s.ring)
				gain += len(s.rows[row].Entries) - len(s.sum)
				s.visits -= 10 + len(s.rows[row].Entries) + len(s.rows[pivot].Entries)
			}
		}
		if gain > most {
			best, most = pivot, gain
		}
	}
	return best
}

func (s *spans) pivot(v int32, rows []int32, pivot int32) {
	for _, row := range rows {
		if row != pivot {
			factor, _ := s.ring.cancelling(s.rows[row].at(v), s.rows[pivot].at(v))
			s.add(&s.rows[row], s.rows[pivot], factor)
		}
	}
}

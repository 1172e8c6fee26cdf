package presolve

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// examineRow solves a row of up to two variables.
func (s *equations) examineRow(row int32) {
	e := s.rows[row]
	if len(e.Entries) > 2 || len(e.Entries) > 0 && !s.on(params.EquationsPairs) {
		return
	}
	var solutions []int // a bit for each entry
	for bits := range 1 << len(e.Entries) {
		sum := 0
		for i, entry := range e.Entries {
			sum += int(entry.Coefficient) * (bits >> i & 1)
		}
		if sum%int(s.modulus) == int(e.Target) {
			solutions = append(solutions, bits)
		}
	}
	switch {
	case len(solutions) == 0:
		s.Infeasible = true
	case len(e.Entries) == 0:
	case len(solutions) == 1:
		s.settle(e.Entries[0].Variable, solutions[0]&1 == 1, params.EquationsPairs)
	default: // no coefficient is 0, so the two solutions differ in both variables
		s.equate(e.Entries[0].Variable, e.Entries[1].Variable, solutions[0] != 0)
	}
}

// equate replaces one of two variables by the other, or by its opposite.
func (s *equations) equate(v, u int32, opposite bool) {
	if len(s.uses[v]) > len(s.uses[u]) {
		v, u = u, v
	}
	by := linear.Equation{Entries: []linear.Entry{
		{Variable: v, Coefficient: 1},
		{Variable: u, Coefficient: uint8(s.modulus - 1)},
	}}
	if opposite {
		by.Entries[1].Coefficient, by.Target = 1, 1
		s.Offset += s.costs[v]
		s.costs[u] -= s.costs[v]
		s.unless(s.part.Sources[v], s.part.Sources[u])
	} else {
		s.costs[u] += s.costs[v]
		s.follow(s.part.Sources[v], s.part.Sources[u])
	}
	if u < v {
		slices.Reverse(by.Entries)
	}
	s.remove(v, by, params.EquationsPairs)
}

func (s *equations) examineVariable(v int32) {
	switch {
	case s.gone[v]:
	case len(s.uses[v]) == 0:
		s.settle(v, s.costs[v] < 0, params.EquationsDominance)
	case s.modulus != 2 || s.exhausted():
	case s.on(params.EquationsDominance) && s.repairCost(v) <= magnitude(s.costs[v]):
		s.settle(v, s.costs[v] < 0, params.EquationsDominance)
	case s.on(params.EquationsFree) && s.costs[v] == 0:
		s.solveFor(v)
	}
}

func magnitude(cost int64) int64 { return max(cost, -cost) }

// repairCost returns the most that it costs, mod 2, to mend each of a variable's rows by another that is in no other
// row.
func (s *equations) repairCost(v int32) (total int64) {
	for _, row := range s.uses[v] {
		least := int64(model.Unsolved)
		for _, entry := range s.rows[row].Entries {
			if u := entry.Variable; u != v && len(s.uses[u]) == 1 {
				least = min(least, magnitude(s.costs[u]))
			}
		}
		s.spend(2 * len(s.rows[row].Entries))
		if least > magnitude(s.costs[v])-total {
			return model.Unsolved
		}
		total += least
	}
	return total
}

// mostGrowth is the most terms that solving for a variable may add.
const mostGrowth = 4

// solveFor removes a variable without cost, mod 2, together with its shortest row, unless the others would grow.
func (s *equations) solveFor(v int32) {
	row := slices.MinFunc(s.uses[v], func(a, b int32) int { return len(s.rows[a].Entries) - len(s.rows[b].Entries) })
	by := s.rows[row]
	if growth := (len(s.uses[v])-1)*(len(by.Entries)-2) - len(by.Entries); growth > mostGrowth {
		return
	}
	by.Entries = slices.Clone(by.Entries)
	var others []int32
	for _, entry := range by.Entries {
		if entry.Variable != v {
			others = append(others, s.part.Sources[entry.Variable])
		}
	}
	s.sum(s.part.Sources[v], by.Target == 1, others...)
	s.remove(v, by, params.EquationsFree)
}

// mergeTwins looks for variables with the same coefficient in every row.
func (s *equations) mergeTwins() {
	if !s.on(params.EquationsTwins) || s.Infeasible {
		return
	}
	s.spend(10 * (len(s.rows) + s.part.Traits().Terms))
	for _, twins := range linear.Twins(s.rows, len(s.costs), s.presolver.task.Memory) {
		if len(twins) > 1 && len(s.uses[twins[0]]) > 0 {
			slices.SortStableFunc(twins, func(u, v int32) int { return cmp.Compare(s.costs[u], s.costs[v]) })
			s.thinTwins(twins)
		}
	}
}

// thinTwins takes twins by ascending cost. Some optimum selects the first few, and m more or fewer would do as well.
func (s *equations) thinTwins(twins []int32) {
	if s.modulus == 2 {
		for _, v := range twins[1:] {
			s.mergePair(twins[0], v)
		}
		return
	}
	gaining := 0
	for gaining < len(twins) && s.costs[twins[gaining]] < 0 {
		gaining++
	}
	for i, v := range twins {
		if i <= gaining-int(s.modulus) || i >= gaining+int(s.modulus)-1 {
			s.settle(v, i < gaining, params.EquationsTwins)
		}
	}
}

// mergePair lets u stand for the sum of two twins mod 2, and gives each sum its cheaper selections.
func (s *equations) mergePair(u, v int32) {
	both := s.costs[u]+s.costs[v] < 0 // v's selection if the sum is 0
	rather := s.costs[v] < s.costs[u] // and if it is 1
	even, odd := min(0, s.costs[u]+s.costs[v]), min(s.costs[u], s.costs[v])
	s.Offset += even
	s.costs[u] = odd - even
	kept, dropped := s.part.Sources[u], s.part.Sources[v]
	s.sum(kept, false, kept, dropped)
	if both == rather {
		s.sum(dropped, both)
	} else {
		s.sum(dropped, both, kept)
	}
	s.remove(v, constant(v, false), params.EquationsTwins)
	s.changedVariables.push(u)
}

// shortenAll adds each row to those that it makes shorter, or takes it from them. Above the modulus 2 it must cancel in
// full, since small coefficients are worth more to a search than short rows.
func (s *equations) shortenAll() {
	if !s.on(params.EquationsShorten) {
		return
	}
	agreeing := make([][2]int32, len(s.rows)) // by row: the entries that are equal, and opposite
	var met []int32
	for i := range int32(len(s.rows)) {
		e := s.rows[i]
		if s.exhausted() || s.Infeasible {
			return
		}
		met = met[:0]
		for _, entry := range e.Entries {
			s.spend(8 * len(s.uses[entry.Variable]))
			for _, row := range s.uses[entry.Variable] {
				other, tally := int32(1), &agreeing[row]
				if s.modulus > 2 {
					other = s.coefficient(row, entry.Variable)
				}
				met = append(met, row)
				tally[0] += int32(model.Bit(other == int32(entry.Coefficient)))
				tally[1] += int32(model.Bit(other+int32(entry.Coefficient) == s.modulus))
			}
		}
		needed := int32(len(e.Entries))
		if s.modulus == 2 {
			needed = needed/2 + 1
		}
		for _, row := range met {
			tally := agreeing[row]
			agreeing[row] = [2]int32{}
			if row != i && max(tally[0], tally[1]) >= needed {
				times := int32(1)
				if tally[0] >= needed {
					times = s.modulus - 1
				}
				s.add(row, e, times)
				s.shortened++
				s.applied[params.EquationsShorten]++
			}
		}
	}
}

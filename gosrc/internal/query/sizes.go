package query

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/value"
)

// sizes finds a witness for each size, or a proof that it has none. It solves for the least and the
// greatest, wanders from each witness to sizes that lack one, and then solves for each size that is left.
func (s *Solver) sizes(m *model.Model, q engine.Query) engine.Answer {
	seen, n := make([]bool, m.Variables()+1), m.Variables()
	var ends [2]int
	for end, each := range [2]int64{1, -1} {
		record := s.solveAside(m.WithCosts(slices.Repeat([]int64{each}, n)), nil)
		if record.Best == nil {
			return engine.NoSolution(q.Kind, s.Memory)
		}
		ends[end] = int(each * record.Cost)
		s.wander(m, record.Best, ends[end], seen)
	}
	even := m.EvenSizes()
	var terms []value.Term
	for size := ends[0]; size <= ends[1]; size++ {
		if !seen[size] && !(even && size%2 == 1) {
			s.Logf("sizes: solving for %d", size)
			if witness := s.below(m.WithSize(size), 1); witness != nil {
				s.wander(m, witness, size, seen)
			}
		}
		if seen[size] {
			terms = append(terms, value.Term{Size: size})
		}
	}
	s.Stats.Method = string(portfolio.Search)
	return engine.Untraced(q.Kind.Sum(1, make([]int32, len(terms)), terms, s.Memory))
}

// wander notes a solution's size, and the new ones that chains lead to from it.
func (s *Solver) wander(m *model.Model, selected []bool, size int, seen []bool) {
	s.Witness(selected)
	seen[size] = true
	if !s.Params.On(params.SizesWander) {
		return
	}
	if m.Connected != nil {
		s.grow(m, selected, size, seen)
		return
	}
	s.Wander(m, selected, m.Costs, math.MaxInt, func(_ []int32, growth int) bool {
		if seen[size+growth] {
			return false
		}
		size += growth
		seen[size] = true
		s.Witness(selected)
		return true
	})
}

// grow is wander for a connected model. It selects one neighbour after another.
func (s *Solver) grow(m *model.Model, selected []bool, size int, seen []bool) {
	for v := range portfolio.Outward(m, selected) {
		s.Memory.Poll()
		selected[v] = true
		if seen[size+1] || !m.Holds(selected) {
			return
		}
		size++
		seen[size] = true
		s.Witness(selected)
	}
}

package zimmermann

import (
	"slices"

	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/params"
)

// class is a residue class that holds the number of columns of every solution.
type class struct{ residue, modulus int }

// atLeast returns the least member from a number up.
func (c class) atLeast(n int) int { return n + (c.residue-n)&(c.modulus-1) }

// atMost returns the greatest member from a number down.
func (c class) atMost(n int) int { return n - (n-c.residue)&(c.modulus-1) }

// weightClass finds whether all solutions have one parity, or weigh a multiple of 4. A sum of two words that do so does
// too, if they share an even number of columns.
func (s *search) weightClass() class {
	if !s.task.Params.On(params.WeightClass) {
		return class{modulus: 1}
	}
	space, basis := s.RowSpace(s.task.Memory), s.blocks[0].Tails
	s.task.Spend(space.Work)
	if space.Parity < 0 {
		return class{modulus: 1}
	}
	doublyEven := s.Nonzero && !slices.ContainsFunc(basis, func(tail gf2.Vector) bool { return tail.Weight()%4 != 3 })
	for i := 0; i < len(basis) && doublyEven; i++ {
		s.task.Spend(float64(i * len(basis[i])))
		doublyEven = !slices.ContainsFunc(basis[:i], func(tail gf2.Vector) bool {
			return tail.Distance(basis[i])%4 != 2
		})
	}
	if doublyEven {
		return class{modulus: 4}
	}
	return class{residue: space.Parity, modulus: 2}
}

package symmetry

import (
	"math/rand/v2"
	"slices"
)

// Sampler draws nearly uniform elements of a group, by product replacement (Celler and others, 1995).
type Sampler struct {
	elements [][]int32
	random   *rand.Rand
}

// NewSampler returns one for the group of at least one generator.
func NewSampler(generators [][]int32, random *rand.Rand) *Sampler {
	const leastElements, warmUp = 10, 8
	s := &Sampler{elements: slices.Clone(generators), random: random}
	for len(s.elements) < leastElements {
		s.elements = append(s.elements, generators...)
	}
	for range warmUp * len(s.elements) {
		s.next()
	}
	return s
}

// Images returns where a permutation takes each of some variables. Given two permutations, it is their product.
func Images(variables, permutation []int32) []int32 {
	images := make([]int32, len(variables))
	for i, v := range variables {
		images[i] = permutation[v]
	}
	return images
}

func (s *Sampler) next() []int32 {
	i := s.random.IntN(len(s.elements))
	other := (i + 1 + s.random.IntN(len(s.elements)-1)) % len(s.elements)
	s.elements[i] = Images(s.elements[i], s.elements[other])
	return s.elements[i]
}

// Subgroup returns one or two generators, each a power of a random element. Powers have shorter cycles.
func (s *Sampler) Subgroup() (generators [][]int32) {
	const twoOneIn, highestPower = 4, 6
	for len(generators) == 0 || len(generators) == 1 && s.random.IntN(twoOneIn) == 0 {
		element := s.next()
		power := element
		for range s.random.IntN(highestPower) {
			power = Images(power, element)
		}
		generators = append(generators, power)
	}
	return generators
}

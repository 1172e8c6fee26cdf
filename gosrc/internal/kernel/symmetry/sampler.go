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

func product(first, then []int32) []int32 {
	result := make([]int32, len(first))
	for v, image := range first {
		result[v] = then[image]
	}
	return result
}

func (s *Sampler) next() []int32 {
	i := s.random.IntN(len(s.elements))
	other := (i + 1 + s.random.IntN(len(s.elements)-1)) % len(s.elements)
	s.elements[i] = product(s.elements[i], s.elements[other])
	return s.elements[i]
}

// Subgroup returns one or two generators, each a power of a random element. Powers have shorter cycles.
func (s *Sampler) Subgroup() (generators [][]int32) {
	const twoOneIn, highestPower = 4, 6
	for len(generators) == 0 || len(generators) == 1 && s.random.IntN(twoOneIn) == 0 {
		element := s.next()
		power := element
		for range s.random.IntN(highestPower) {
			power = product(power, element)
		}
		generators = append(generators, power)
	}
	return generators
}

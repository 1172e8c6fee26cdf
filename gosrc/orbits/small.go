package orbits

import (
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/solve"
)

func keyOf(numbers []int32) string {
	key, _ := binary.Append(nil, binary.LittleEndian, numbers) // which fails only for other types
	return string(key)
}

// elements returns all products of some permutations of n vertices, the identity first, or nil if there are many.
func elements(generators [][]int32, n int, memory *budget.Budget) [][]int32 {
	const mostElements, mostEntries = 2000, 2e7
	all := [][]int32{model.Indices(n)}
	known := map[string]bool{keyOf(all[0]): true}
	for i := 0; i < len(all); i++ {
		for _, generator := range generators {
			memory.Poll()
			product := symmetry.Images(all[i], generator)
			if key := keyOf(product); !known[key] {
				memory.Reserve(8 * int64(n))
				known[key], all = true, append(all, product)
			}
			if len(all) > mostElements || len(all) > 16 && len(all)*n > mostEntries {
				return nil
			}
		}
	}
	return all
}

// byLeastImage returns a test for whether a solution is the first of its orbit that it has been shown.
func (r *run) byLeastImage() func(vertices []int32) bool {
	seen := map[string]bool{}
	least, image := make([]byte, (r.vertices()+7)/8), make([]byte, (r.vertices()+7)/8)
	return func(vertices []int32) bool {
		if len(r.elements) == 1 {
			return true
		}
		for i, element := range r.elements {
			clear(image)
			for _, v := range vertices {
				image[element[v]>>3] |= 1 << (element[v] & 7)
			}
			if i == 0 || string(image) < string(least) {
				least, image = image, least
			}
		}
		if seen[string(least)] {
			return false
		}
		r.memory.Reserve(int64(64 + len(least)))
		seen[string(least)] = true
		return true
	}
}

// burnside adds up the solutions that each element keeps, and divides by their number.
func (r *run) burnside(found tally, bySize bool) {
	var optimum *big.Rat
	for i, class := range r.classes() {
		in := keeping(r.weighed.Scaled, class.cycles)
		if in.Objective != instance.Any && len(r.elements) > 1 {
			weight, _ := r.best(in)
			if i == 0 { // the identity
				optimum = weight
			}
			if weight == nil || weight.Cmp(optimum) != 0 {
				continue
			}
		}
		for _, c := range r.countsOf(in, bySize) {
			found.add(c.Size, c.Count.Mul(c.Count, big.NewInt(class.elements)))
		}
	}
	for _, count := range found {
		if _, rest := count.QuoRem(count, big.NewInt(int64(len(r.elements))), new(big.Int)); rest.Sign() != 0 {
			budget.Abort(errors.New("internal error: the number of orbits is not whole"))
		}
	}
}

func (r *run) countsOf(in *instance.Instance, bySize bool) []solve.SizeCount {
	if bySize {
		counts, stats, err := r.narrowed(in).CountBySize(r.ctx, r.options)
		r.note(stats, err)
		return counts
	}
	count, stats, err := r.narrowed(in).Count(r.ctx, r.options)
	r.note(stats, err)
	return []solve.SizeCount{{Count: count}}
}

// class is some elements that keep equally many solutions of each size and weight.
type class struct {
	cycles   [][]int32 // of one of them
	elements int64
}

// classes divides the elements, the identity's first. Two are in a class if an automorphism takes the one's cycles to
// the other's.
func (r *run) classes() (classes []class) {
	places := map[string]int{} // by the key of some cycles
	for _, element := range r.elements {
		cycles := symmetry.Orbits(len(element), [][]int32{element})
		if _, known := places[cyclesKey(cycles, r.elements[0])]; !known {
			for _, other := range r.elements {
				r.memory.Poll()
				places[cyclesKey(cycles, other)] = len(classes)
			}
			classes = append(classes, class{cycles: cycles})
		}
		classes[places[cyclesKey(cycles, r.elements[0])]].elements++
	}
	return classes
}

// cyclesKey names the images of some cycles under a permutation, by the least vertex of each one's own.
func cyclesKey(cycles [][]int32, permutation []int32) string {
	least := make([]int32, len(permutation))
	for _, cycle := range cycles {
		images := symmetry.Images(cycle, permutation)
		first := slices.Min(images)
		for _, v := range images {
			least[v] = first
		}
	}
	return keyOf(least)
}

// keeping returns an instance whose solutions hold all of each cycle, or none of it. Residue classes stay equations.
func keeping(in *instance.Instance, cycles [][]int32) *instance.Instance {
	kept := in.With()
	kept.Relations = slices.Clone(in.Relations)
	sigma, _, residues := in.Residues()
	zero := instance.ResidueSet(instance.Class{Modulus: max(2, sigma.Modulus)})
	for _, cycle := range cycles {
		for i := 1; i < len(cycle); i++ {
			pair := cycle[i-1 : i+1]
			if residues {
				equation := instance.Constraint{Vertices: pair, Coefficients: []int64{1, int64(sigma.Modulus - 1)},
					Allowed: &zero}
				kept.Constraints = append(kept.Constraints, equation)
			} else {
				kept.Relations = append(kept.Relations,
					instance.Relation{Scope: pair, Accepted: [][]bool{{false, false}, {true, true}}})
			}
		}
	}
	return kept
}

package symmetry

import (
	"iter"

	"resdom/gosrc/internal/model"
)

// Carriers yields, for each other variable of an orbit, a product of the generators that takes one variable there.
// The permutations must not be changed.
func Carriers(v int32, generators [][]int32) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		if len(generators) == 0 {
			return
		}
		reached := map[int32]bool{v: true}
		for queue := [][]int32{model.Indices(len(generators[0]))}; len(queue) > 0; queue = queue[1:] {
			for _, generator := range generators {
				image := generator[queue[0][v]]
				if reached[image] {
					continue
				}
				reached[image] = true
				queue = append(queue, Images(queue[0], generator))
				if !yield(queue[len(queue)-1]) {
					return
				}
			}
		}
	}
}

package orbits

import (
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/symmetry"
)

// brancher follows the rule of symmetry.Orbital, which leaves a solution of each orbit.
type brancher struct {
	*run
	optimum *big.Rat
	yield   func([]int32) bool
}

// branch yields a best solution of each orbit.
func (r *run) branch(yield func([]int32) bool) {
	choices := make([]instance.Choices, r.vertices())
	copy(choices, r.weighed.Scaled.Choices)
	b := &brancher{run: r, yield: r.firsts(yield)}
	b.optimum, _ = r.best(r.weighed.Scaled)
	if b.optimum != nil {
		b.explore(choices, nil)
	}
}

// explore goes through the solutions under some choices, which it changes. Those include the vertices that were taken.
// It returns false once yield has.
func (b *brancher) explore(choices []instance.Choices, taken []int32) (more bool) {
	orbits := symmetry.Orbits(len(choices), b.stabiliser(taken))
	excluded := func(v int32) bool { return choices[v] == instance.Exclude }
	for _, orbit := range orbits {
		if slices.ContainsFunc(orbit, excluded) {
			exclude(choices, orbit)
		}
	}
	in := b.weighed.Scaled.With()
	in.Choices = choices
	for {
		weight, solution := b.best(in)
		if weight == nil || weight.Cmp(b.optimum) != 0 {
			return true
		}
		orbit := widest(orbits, choices, solution)
		if orbit == nil {
			more = true
			b.note(b.narrowed(in).List(b.ctx, b.options, func(vertices []int32) bool {
				more = b.yield(vertices)
				return more
			}))
			return more
		}
		child := slices.Clone(choices)
		child[orbit[0]] = instance.Include
		if !b.explore(child, append(slices.Clip(taken), orbit[0])) {
			return false
		}
		exclude(choices, orbit)
	}
}

func exclude(choices []instance.Choices, orbit []int32) {
	for _, v := range orbit {
		choices[v] |= instance.Exclude
	}
}

// widest returns the largest free orbit of several vertices, if possible one that a solution meets, or nil.
func widest(orbits [][]int32, choices []instance.Choices, solution []int32) (best []int32) {
	inSolution := func(v int32) bool {
		_, found := slices.BinarySearch(solution, v)
		return found
	}
	most := 0
	for _, orbit := range orbits {
		score := len(orbit)
		if slices.ContainsFunc(orbit, inSolution) {
			score += len(choices)
		}
		if len(orbit) > 1 && choices[orbit[0]] == instance.Free && score > most {
			best, most = orbit, score
		}
	}
	return best
}

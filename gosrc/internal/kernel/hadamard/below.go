package hadamard

import (
	"math"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/value"
)

// Below calls visit on the words that cost less than a limit, in order and on one thread. It asks for the limit
// before each block, and says what share of the words is done. spend is told of the work, in nanoseconds.
func Below(dimension int, columns []Column, memory *budget.Budget, spend func(work float64),
	limit func(done float64) int, visit func(word uint64, cost int)) {
	c := newCode(dimension, columns, value.Kind{MaxCost: math.MaxInt64}, memory)
	c.dimension = dimension // even if all words cost the same
	spend(200 * float64(len(columns)))
	c.engine().below(memory, spend, limit, visit)
}

func (b blocks[T]) below(memory *budget.Budget, spend func(float64), limit func(float64) int,
	visit func(uint64, int)) {
	const scanWork, visitWork = 0.5, 15
	scanners, free := b.scanners(1, memory)
	defer free()
	s, base, rare := &scanners[0], int(b.base.Cost), false
	for block := range uint64(1) << b.highBits {
		below := limit(math.Ldexp(float64(block), -b.highBits)) - base
		if rare { // a block is likely to have none
			spend(b.blockWork())
			if least, _ := s.least(block); int(least) >= below {
				continue
			}
		}
		costs, _ := s.fill(block)
		doubled := T(2*min(max(below, 0), int(b.cost.spread)+1) - 1) // the lanes hold twice the costs
		found := 0
		for k := 0; below > 0 && k < len(costs); k++ {
			k += firstUpTo(costs[k:], doubled)
			if k < len(costs) {
				visit(block<<b.blockBits|uint64(k), base+int(costs[k]/2))
				found++
			}
		}
		spend(b.blockWork() + scanWork*float64(len(costs)) + visitWork*float64(found))
		rare = found == 0
		if rare {
			clear(s.costs)
		}
	}
}

// firstUpTo returns the place of the first cost that is at most this, or their number.
func firstUpTo[T simd.Lane](costs []T, most T) int {
	for k, cost := range costs {
		if cost <= most {
			return k
		}
	}
	return len(costs)
}

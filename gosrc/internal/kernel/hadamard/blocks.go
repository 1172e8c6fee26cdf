package hadamard

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

const (
	absent      = math.MaxUint64
	recordBytes = 24
	mostRecords = 1 << 18
	taskWork    = 200e3 // nanoseconds between polls
)

// record is the least cost at one size, the first block that has it, and how
// many words have it. Without counting, that number is 1.
type record struct{ cost, block, words uint64 }

// engine hides the width of the lanes.
type engine interface {
	// sweep returns, for each of some runs of blocks, the records of its words by size.
	sweep(threads int, memory *budget.Budget, progress func(share float64)) [][]record
	// scan calls visit on the words from a block on, with their costs and sizes, until it returns false.
	scan(block uint64, mostCost uint64, memory *budget.Budget, visit func(word uint64, term value.Term) bool)
	below(memory *budget.Budget, spend func(float64), limit func(float64) int, visit func(uint64, int))
}

type blocks[T simd.Lane] struct {
	*code
	shape
}

// scanner is one thread's view of one block at a time.
type scanner[T simd.Lane] struct {
	costWaves, sizeWaves *simd.Walsh[T] // nil if the measure is constant
	costs, sizes         []T            // doubled; all zeros until filled
	words                int            // fewer than a block's lanes if the code is tiny
}

func (b blocks[T]) walsh(m measure) *simd.Walsh[T] {
	if m.spread == 0 {
		return nil
	}
	waves := append(make([]simd.Wave[T], 0, 1+len(m.waves)), simd.Wave[T]{Weight: T(m.spread)})
	for _, wave := range m.waves {
		waves = append(waves, simd.Wave[T]{Mask: wave.Mask, Weight: T(wave.Weight)})
	}
	return simd.NewWalsh(waves, b.blockBits)
}

// scanners returns a scanner for each thread, and the function that frees them.
func (b blocks[T]) scanners(threads int, memory *budget.Budget) ([]scanner[T], func()) {
	shared := int64(simd.WaveBytes * (len(b.cost.waves) + len(b.size.waves)))
	memory.Reserve(shared)
	entries := 1 << b.blockBits
	buffer := budget.Zeroed[T](memory, 2*threads*entries+1<<simd.RowBits[T]())
	room := simd.Aligned(buffer, 2*threads*entries)
	costWaves, sizeWaves := b.walsh(b.cost), b.walsh(b.size)
	scanners := make([]scanner[T], threads)
	for i := range scanners {
		own := room[2*i*entries:][:2*entries]
		scanners[i] = scanner[T]{
			costWaves: costWaves, sizeWaves: sizeWaves,
			costs: own[:entries], sizes: own[entries:],
			words: 1 << min(b.dimension, b.blockBits),
		}
	}
	return scanners, func() {
		budget.Free(memory, buffer)
		memory.Release(shared)
	}
}

// fill returns the doubled cost and size of each word in a block.
func (s *scanner[T]) fill(block uint64) (costs, sizes []T) {
	if s.costWaves != nil {
		s.costWaves.Fill(s.costs, block)
	}
	if s.sizeWaves != nil {
		s.sizeWaves.Fill(s.sizes, block)
	}
	return s.costs[:s.words], s.sizes[:s.words]
}

// least returns a block's least cost, or 0 where that has no quick way.
func (s *scanner[T]) least(block uint64) (cost uint64, known bool) {
	if s.sizeWaves != nil || s.costWaves == nil {
		return 0, false
	}
	return uint64(s.costWaves.Least(s.costs, block) / 2), true
}

// tally brings the records up to date with a block. Blocks must come in order.
func (s *scanner[T]) tally(records []record, block uint64, counted bool) {
	if cost, known := s.least(block); known && (!counted || cost > records[0].cost) {
		if cost < records[0].cost {
			records[0] = record{cost: cost, block: block, words: 1}
		}
		return
	}
	costs, sizes := s.fill(block)
	for k, size := range sizes[:len(costs)] {
		if r, cost := &records[size/2], uint64(costs[k]/2); cost < r.cost {
			*r = record{cost: cost, block: block, words: 1}
		} else if counted && cost == r.cost {
			r.words++
		}
	}
}

func (b blocks[T]) sweep(threads int, memory *budget.Budget, progress func(share float64)) [][]record {
	const mostRunBits = 12
	sizes, betweenPolls := b.size.spread+1, 1+uint64(taskWork/b.blockWork())
	runBits := max(0, min(b.highBits-bits.Len64(betweenPolls), mostRunBits, max(4, bits.Len64(mostRecords/sizes))))
	runs, blockBits := make([][]record, 1<<runBits), b.highBits-runBits
	threads = min(threads, len(runs))
	scanners, free := b.scanners(threads, memory)
	defer free()
	memory.Require(recordBytes * float64(len(runs)) * float64(sizes))
	parallel.For(threads, len(runs), func(thread, run int) {
		runs[run] = slices.Repeat([]record{{cost: absent}}, int(sizes))
		for i := range uint64(1) << blockBits {
			if i%betweenPolls == 0 {
				memory.Poll()
			}
			scanners[thread].tally(runs[run], uint64(run)<<blockBits|i, b.counted)
		}
		if progress != nil {
			progress(1 / float64(len(runs)))
		}
	})
	return runs
}

func (b blocks[T]) scan(block, mostCost uint64, memory *budget.Budget, visit func(word uint64, term value.Term) bool) {
	scanners, free := b.scanners(1, memory)
	defer free()
	for ; block < 1<<b.highBits; block++ {
		memory.Poll()
		if cost, _ := scanners[0].least(block); cost > mostCost {
			continue
		}
		costs, sizes := scanners[0].fill(block)
		for k, cost := range costs {
			if uint64(cost/2) > mostCost {
				continue
			}
			term := value.Term{Cost: uint64(cost / 2), Size: int(sizes[k] / 2)}
			if !visit(block<<b.blockBits|uint64(k), term) {
				return
			}
		}
	}
	panic("hadamard: a record has fewer words than it says")
}

package linear

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/parallel"
)

const (
	// lightBlockWork is about the nanoseconds between two polls of the context.
	lightBlockWork = 1 << 20
	// maxLightBlocks keeps the count from overflowing. No search gets that far.
	maxLightBlocks = 1 << 62
)

// lightRow is a member of a part. Of two with one sum, the earlier block's is better.
type lightRow struct {
	row   []uint8
	sum   int64
	block int
}

func bySum(a, b lightRow) int { return cmp.Or(cmp.Compare(a.sum, b.sum), a.block-b.block) }

// lightMove adds factor times a generator.
type lightMove struct{ generator, factor uint8 }

// search returns the least sum of the part's variables, and passes the row that
// has it to keep. If the search unwinds, keep gets the best row so far.
func (p *modulePart) search(modulus int, options LightestOptions, share float64, keep func(row []uint8)) int64 {
	inner, blockSize := 1, p.orders[0]
	for inner < len(p.orders) && float64(blockSize*p.orders[inner])*p.stepWork() <= lightBlockWork {
		blockSize *= p.orders[inner]
		inner++
	}
	blocks := 1
	for _, order := range p.orders[inner:] {
		blocks = min(blocks, maxLightBlocks/order) * order
	}
	moves := grayMoves(p.orders[:inner], modulus)
	threads := max(1, min(options.Threads, blocks))
	scratch := 2 * int64(threads) * int64(len(p.places))
	options.Memory.Reserve(scratch)
	defer options.Memory.Release(scratch)

	bests, rows := make([]lightRow, threads), make([][]uint8, threads)
	for worker := range threads {
		bests[worker] = lightRow{row: slices.Clone(p.origin), sum: math.MaxInt64}
		rows[worker] = make([]uint8, len(p.origin), len(p.origin)+128) // apart from the next one's cache lines
	}
	defer func() { keep(slices.MinFunc(bests, bySum).row) }()
	scaler := simd.NewScaler(modulus)
	parallel.For(threads, blocks, func(worker, block int) {
		options.Memory.Poll()
		row, best := rows[worker], &bests[worker]
		copy(row, p.origin)
		for i, rest := inner, block; rest > 0; i, rest = i+1, rest/p.orders[i] {
			scaler.AddScaled(row, p.rows[i], uint8(rest%p.orders[i]))
		}
		for step := 0; ; step++ {
			if sum := p.sum(row); sum < best.sum {
				best.sum, best.block = sum, block
				copy(best.row, row)
			}
			if step == len(moves) {
				break
			}
			scaler.AddScaled(row, p.rows[moves[step].generator], moves[step].factor)
		}
		options.Progress(share / float64(blocks))
	})
	return slices.MinFunc(bests, bySum).sum
}

// sum adds up the variables that a row stands for.
func (p *modulePart) sum(row []uint8) (sum int64) {
	start := 0
	for bit, end := range p.ends {
		if end > start {
			sum += int64(simd.Sum(row[start:end])) << bit
		}
		start = end
	}
	return sum
}

// grayMoves returns the moves of a reflected Gray code, which visits every
// choice of digits below orders. It steps back where a counter would wrap,
// because a generator times its order need not be 0.
func grayMoves(orders []int, modulus int) (moves []lightMove) {
	for i, order := range orders {
		sweep := slices.Clone(moves)
		for range order - 1 {
			slices.Reverse(sweep)
			for k := range sweep {
				sweep[k].factor = uint8(modulus) - sweep[k].factor
			}
			moves = append(append(moves, lightMove{generator: uint8(i), factor: 1}), sweep...)
		}
	}
	return moves
}

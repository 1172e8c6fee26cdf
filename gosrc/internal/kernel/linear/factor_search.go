package linear

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/parallel"
)

const (
	// lightBlockWork is about the nanoseconds between two polls of the context.
	lightBlockWork = 1 << 20
	// maxLightBlocks keeps the count from overflowing. No search gets that far.
	maxLightBlocks = 1 << 53
)

// enumerator goes through a factor's members in blocks, and can go on where it has left off.
type enumerator struct {
	// A class of equal variables has one place in the rows for each bit of its
	// size. The places up to ends[0] count once, those from there to ends[1] twice, and so on.
	places []int32 // a variable of each place's class
	ends   []int

	inner, outer      int // the generators before inner vary within a block, and those from there to outer between
	blockSize, blocks int
	next              int // the first block that has not been seen
}

// layOut chooses the places and the blocks. It clears the sizes of the factor's classes.
func (f *Factor) layOut(sizes []int32) {
	var byBit [32][]int32
	classOf := f.whole.classes.of
	for _, v := range f.Variables {
		for size := &sizes[classOf[v]]; *size != 0; *size &= *size - 1 {
			bit := bits.TrailingZeros32(uint32(*size))
			byBit[bit] = append(byBit[bit], v)
		}
	}
	f.enumerator = &enumerator{inner: 1, blockSize: f.orders[0], blocks: 1}
	for _, variables := range byBit {
		f.places = append(f.places, variables...)
		f.ends = append(f.ends, len(f.places))
	}
	f.ends = slices.Clone(f.ends[:slices.Index(f.ends, len(f.places))+1])
	for place, v := range f.places {
		f.whole.position[classOf[v]] = int32(place)
	}
	for f.inner < len(f.orders) && f.blockWork()*float64(f.orders[f.inner]) <= lightBlockWork {
		f.blockSize *= f.orders[f.inner]
		f.inner++
	}
	for f.outer = f.inner; f.outer < len(f.orders) && f.blocks <= maxLightBlocks; f.outer++ {
		f.blocks *= f.orders[f.outer]
	}
}

// blockWork is about the nanoseconds that one block takes.
func (p *enumerator) blockWork() float64 {
	return float64(p.blockSize) * (16 + float64(len(p.places))/16)
}

// Work is about the nanoseconds, on one core, that the rest of the enumeration takes.
func (p *enumerator) Work() float64 { return float64(p.blocks-p.next) * p.blockWork() }

// lightRow is a member of a factor. Of two with one sum, the earlier block's is better.
type lightRow struct {
	row   []uint8
	sum   int64
	block int
}

func bySum(a, b lightRow) int { return cmp.Or(cmp.Compare(a.sum, b.sum), a.block-b.block) }

// lightMove adds factor times a generator.
type lightMove struct{ generator, factor uint8 }

// Enumerate tries further members for about this much work, and tells spend of it from any thread. After the last one
// the factor is solved. The lightest is kept even if it unwinds, and does not depend on the number of threads.
func (f *Factor) Enumerate(work float64, resources Resources, spend func(work float64)) {
	memory, modulus := resources.Memory, f.whole.module.modulus
	blocks := f.blocks - f.next
	if work < f.Work() {
		blocks = min(blocks, int(work/f.blockWork())+1)
	}
	threads := max(1, min(resources.Threads, blocks))
	bytes := int64(f.outer+1+2*threads) * int64(len(f.places))
	memory.Reserve(bytes)
	defer memory.Release(bytes)
	origin, generators := f.rows(memory)
	moves := grayMoves(f.orders[:f.inner], modulus)

	bests, rows := make([]lightRow, threads), make([][]uint8, threads)
	for worker := range threads {
		bests[worker] = lightRow{row: slices.Clone(origin), sum: math.MaxInt64}
		rows[worker] = make([]uint8, len(origin), len(origin)+128) // apart from the next one's cache lines
	}
	defer func() { f.keep(slices.MinFunc(bests, bySum)) }()
	scaler, p := simd.NewScaler(modulus), f.enumerator
	parallel.For(threads, blocks, func(worker, block int) {
		memory.Poll()
		row, best := rows[worker], &bests[worker]
		copy(row, origin)
		for i, rest := p.inner, p.next+block; rest > 0; i, rest = i+1, rest/f.orders[i] {
			scaler.AddScaled(row, generators[i], uint8(rest%f.orders[i]))
		}
		for step := 0; ; step++ {
			if sum := p.sum(row); sum < best.sum {
				best.sum, best.block = sum, block
				copy(best.row, row)
			}
			if step == len(moves) {
				break
			}
			scaler.AddScaled(row, generators[moves[step].generator], moves[step].factor)
		}
		spend(p.blockWork())
	})
	f.next += blocks
	if f.next == f.blocks && f.outer == len(f.orders) {
		f.Bound = min(f.Sum, slices.MinFunc(bests, bySum).sum)
	}
}

// rows returns the module's origin and the generators that the blocks use, at the factor's places.
func (f *Factor) rows(memory *budget.Budget) (origin []uint8, generators [][]uint8) {
	whole := f.whole
	origin = make([]uint8, len(f.places))
	for place, v := range f.places {
		origin[place] = whole.module.Origin[v]
	}
	for _, i := range f.generators[:f.outer] {
		memory.Poll()
		generators = append(generators, whole.source.at(i, f.places))
	}
	return origin, generators
}

// keep takes a member as the factor's lightest, if it is.
func (f *Factor) keep(found lightRow) {
	if found.sum >= f.Sum {
		return
	}
	f.Sum = found.sum
	for _, v := range f.Variables {
		f.whole.Member[v] = found.row[f.whole.position[f.whole.classes.of[v]]]
	}
}

// sum adds up the variables that a row stands for.
func (p *enumerator) sum(row []uint8) (sum int64) {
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

package simd

import (
	"math/bits"
	"unsafe"
)

// A block of a transform is made of rows of one cache line, whose lanes are the
// lowest bits of the position. Waves enter with those bits already transformed,
// so every butterfly is between whole rows.
const (
	rowBytes = 64
	tileBits = 8 // a tile of this many rows stays in the first-level cache

	// WaveBytes is the most memory that one wave takes.
	WaveBytes = 16 + 2*rowBytes
)

// RowBits returns the number of bits of a position that pick a lane in a row.
func RowBits[T Lane]() int { return log2(rowBytes / width[T]()) }

// Aligned returns the first n entries of buffer that start a cache line. The
// buffer needs one row to spare.
func Aligned[T Lane](buffer []T, n int) []T {
	skip := int(-uintptr(unsafe.Pointer(address(buffer)))%rowBytes) / width[T]()
	return buffer[skip:][:n]
}

// Wave is the function of u that is Weight where Mask & u has even parity, and
// −Weight elsewhere. Arithmetic wraps around.
type Wave[T Lane] struct {
	Mask   uint64
	Weight T
}

type wave struct {
	high         uint64 // the mask's bits above the block
	row, pattern uint32 // in bytes
}

// Walsh evaluates a sum of waves, one block of positions at a time. It is safe
// for concurrent use.
type Walsh[T Lane] struct {
	entries  int // in a block
	waves    []wave
	patterns []T // pairs of a row and its negation
}

// MostWaves keeps the patterns' offsets within 32 bits.
const MostWaves = 1 << 24

// NewWalsh prepares blocks of 2^blockBits positions, from one row to 1 MiB.
func NewWalsh[T Lane](waves []Wave[T], blockBits int) *Walsh[T] {
	if blockBits < RowBits[T]() || blockBits > log2(longestCall/width[T]()) || len(waves) > MostWaves {
		panic("simd: a transform is out of range")
	}
	w := &Walsh[T]{entries: 1 << blockBits, waves: make([]wave, len(waves))}
	lanes := 1 << RowBits[T]()
	places := map[Wave[T]]int{}
	for i, whole := range waves {
		low := Wave[T]{Mask: whole.Mask & uint64(lanes-1), Weight: whole.Weight}
		place, known := places[low]
		if !known {
			place = len(places)
			places[low] = place
		}
		row := int(whole.Mask&uint64(w.entries-lanes)) * width[T]()
		w.waves[i] = wave{high: whole.Mask >> blockBits, row: uint32(row), pattern: uint32(2 * rowBytes * place)}
	}
	w.patterns = Aligned(make([]T, (2*len(places)+1)*lanes), 2*len(places)*lanes)
	for low, place := range places {
		pair := w.patterns[2*lanes*place:]
		for lane := range lanes {
			odd := bits.OnesCount64(low.Mask&uint64(lane)) & 1
			pair[odd*lanes+lane], pair[(1-odd)*lanes+lane] = low.Weight, -low.Weight
		}
	}
	return w
}

// Fill sets block to the sums at the positions whose bits above the block are high.
func (w *Walsh[T]) Fill(block []T, high uint64) {
	block = block[:w.entries]
	clear(block)
	w.scatter(block, high)
	for tile := upperStages(block); len(block) > 0; block = block[tile:] {
		butterflies(block[:tile], RowBits[T]())
	}
}

// Least returns the least of the sums that Fill would give, or Infinity if that
// is less. The scratch block must be all zeros, and is left so.
func (w *Walsh[T]) Least(scratch []T, high uint64) T {
	block := scratch[:w.entries]
	least := Infinity[T]()
	l := active
	w.scatter(block, high)
	for tile, fused := upperStages(block), RowBits[T]()+l.stages; len(block) > 0; block = block[tile:] {
		if l.bytes > 0 && tile >= 1<<fused {
			butterflies(block[:tile], fused)
			least = min(least, T(kernels[T](l).least(address(block), tile*width[T]())))
			continue
		}
		butterflies(block[:tile], RowBits[T]())
		for _, sum := range block[:tile] {
			least = min(least, sum)
		}
		clear(block[:tile])
	}
	return least
}

func (w *Walsh[T]) scatter(block []T, high uint64) {
	if l := active; l.bytes > 0 {
		for waves := w.waves; len(waves) > 0; {
			n := min(len(waves), longestCall/rowBytes)
			kernels[T](l).scatter(address(block), address(w.patterns), address(waves), n, high)
			waves = waves[n:]
		}
		return
	}
	size := width[T]()
	for _, wave := range w.waves {
		at := int(wave.pattern) + bits.OnesCount64(wave.high&high)&1*rowBytes
		pattern := w.patterns[at/size:][:rowBytes/size]
		row := block[int(wave.row)/size:][:len(pattern)]
		for lane, x := range pattern {
			row[lane] += x
		}
	}
}

// upperStages does the stages between tiles, and returns the length of a tile.
func upperStages[T Lane](block []T) int {
	butterflies(block, RowBits[T]()+tileBits)
	return min(len(block), 1<<(RowBits[T]()+tileBits))
}

// butterflies does the stages for the bits of a position from bit up.
func butterflies[T Lane](block []T, bit int) {
	l, end := active, log2(len(block))
	for bit < end {
		stages := min(end-bit, l.stages)
		if bit >= RowBits[T]()+tileBits {
			stages = min(stages, 3) // rows this far apart share one cache set, of 8 ways
		}
		switch {
		case l.bytes > 0:
			kernels[T](l).butterflies[stages-1](address(block), len(block)*width[T](), width[T]()<<bit)
		case stages == 2:
			radix4(block, 1<<bit)
		default:
			radix2(block, 1<<bit)
		}
		bit += stages
	}
}

func radix2[T Lane](block []T, stride int) {
	for ; len(block) > 0; block = block[2*stride:] {
		p := block[:stride]
		q := block[stride:][:stride]
		for i := range p {
			p[i], q[i] = p[i]+q[i], p[i]-q[i]
		}
	}
}

func radix4[T Lane](block []T, stride int) {
	for ; len(block) > 0; block = block[4*stride:] {
		p := block[:stride]
		q := block[stride:][:stride]
		r := block[2*stride:][:stride]
		s := block[3*stride:][:stride]
		for i := range p {
			a := p[i] + q[i]
			b := p[i] - q[i]
			c := r[i] + s[i]
			d := r[i] - s[i]
			p[i] = a + c
			q[i] = b + d
			r[i] = a - c
			s[i] = b - d
		}
	}
}

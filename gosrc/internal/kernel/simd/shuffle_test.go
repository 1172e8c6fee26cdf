package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestShuffleMatchesItsDefinition(t *testing.T) {
	atEveryLevel(t, checkShuffle[uint16])
	atEveryLevel(t, checkShuffle[uint32])
	atEveryLevel(t, checkShuffle[uint64])
}

func checkShuffle[T Lane](t *testing.T, r *rand.Rand) {
	fewest, most := BlockLimits(width[T]())
	if (most == 0) != (VectorBytes() == 0) {
		t.Fatalf("blocks of %d entries in vectors of %d bytes", most, VectorBytes())
	}
	below := func(n, limit int) (numbers []int32) {
		for range n {
			numbers = append(numbers, r.Int32N(int32(limit)))
		}
		return numbers
	}
	var s Shuffle
	for range min(most, 1) * 1000 {
		source := fewest + r.IntN(most-fewest+1)
		target := fewest + r.IntN(most-fewest+1)
		blocks := 1 + r.IntN(4)
		fresh := r.IntN(2) == 0
		// Two turns, whose blocks alternate. The last entry of dst is in neither.
		src := randomCosts[T](r, 4*source)
		dst := randomCosts[T](r, 2*blocks*target+1)
		basesSrc := []int32{int32(source), 0}
		basesDst := []int32{0, int32(target)}
		want := slices.Clone(dst)
		for i := range want[:len(want)-1] {
			if fresh {
				want[i] = Infinity[T]()
			}
		}
		var targets []int32
		for i := range blocks {
			targets = append(targets, int32(2*i*target))
		}
		s.Reset(width[T](), source, target)
		for _, cost := range randomCosts[T](r, r.IntN(4)) {
			steps, moves := r.IntN(5), r.IntN(source+1)
			offsets := below(steps, 2*source+1)
			numbers := below(steps, blocks)
			from := below(moves, source)
			to := below(moves, target)
			s.Add(offsets, numbers, from, to, uint64(cost))
			for turn := range basesDst {
				for i, offset := range offsets {
					for k := range from {
						entry := &want[basesDst[turn]+targets[numbers[i]]+to[k]]
						*entry = min(*entry, src[basesSrc[turn]+offset+from[k]]+cost)
					}
				}
			}
		}
		s.Seal(targets)
		RunShuffle(&s, dst, src, basesDst, basesSrc, fresh)
		if !slices.Equal(dst, want) {
			t.Fatalf("blocks of %d and %d entries, fresh %v: got %v, want %v", source, target, fresh, dst, want)
		}
	}
}

package simd

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// atEveryLevel changes the level of the whole package, so no test here runs in parallel.
func atEveryLevel(t *testing.T, test func(t *testing.T, r *rand.Rand)) {
	if testing.Short() && len(Levels()) > 1 {
		t.Skip("slow under the race detector, which cannot see into assembly")
	}
	for _, level := range Levels() {
		t.Run(level.String(), func(t *testing.T) { level.With(func() { test(t, rand.New(rand.NewPCG(1, 2))) }) })
	}
}

func randomRow(r *rand.Rand, n, modulus int) []uint8 {
	row := make([]uint8, n)
	for i := range row {
		row[i] = uint8(r.IntN(modulus))
	}
	return row
}

// randomCosts favours the ends of the range.
func randomCosts[T Lane](r *rand.Rand, n int) []T {
	costs := make([]T, n)
	for i := range costs {
		costs[i] = [...]T{0, Infinity[T](), T(r.Uint64()) >> 1, T(r.Uint64()) >> 2, T(r.Uint64()) >> 3}[r.IntN(5)]
	}
	return costs
}

// lengths covers every tail, and a row that takes several calls.
func lengths(width int) []int {
	all := []int{longestCall/width + 37}
	for n := range 200 {
		all = append(all, n)
	}
	return all
}

func TestRowsMatchTheirDefinitions(t *testing.T) {
	atEveryLevel(t, func(t *testing.T, r *rand.Rand) {
		for _, n := range lengths(1) {
			dst := randomRow(r, n+2, 256)
			src := randomRow(r, n, 256)
			want, sum := slices.Clone(dst), uint64(0)
			for i, x := range src {
				want[1+i] ^= x
				sum += uint64(x)
			}
			Xor(dst[1:1+n], src)
			if !slices.Equal(dst, want) || Sum(src) != sum {
				t.Fatalf("length %d", n)
			}
			checkScaled(t, r, n, 7, 3)
			checkScaled(t, r, n, 251, 200)
		}
		for modulus := 2; modulus < 256; modulus++ {
			for factor := range 256 {
				checkScaled(t, r, 70, modulus, factor)
			}
		}
	})
}

func checkScaled(t *testing.T, r *rand.Rand, n, modulus, factor int) {
	dst := randomRow(r, n+2, modulus)
	src := randomRow(r, n, modulus)
	want := slices.Clone(dst)
	for i, x := range src {
		want[1+i] = uint8((int(want[1+i]) + factor*int(x)) % modulus)
	}
	NewScaler(modulus).AddScaled(dst[1:1+n], src, uint8(factor))
	if !slices.Equal(dst, want) {
		t.Fatalf("length %d, modulus %d, factor %d", n, modulus, factor)
	}
}

func TestOverlapsMatchTheirDefinition(t *testing.T) {
	atEveryLevel(t, func(t *testing.T, r *rand.Rand) {
		for range 300 {
			n := OverlapGroup * (1 + r.IntN(9))
			other := randomCosts[uint64](r, 1+r.IntN(9))
			planes := randomCosts[uint64](r, n*len(other))
			counts := make([]uint16, n)
			marks := make([]uint8, n/8)
			least := r.IntN(100)
			Overlaps(counts, marks, planes, other, least)
			for i, count := range counts {
				want := 0
				for w, word := range other {
					want += bits.OnesCount64(word & planes[w*n+i])
				}
				if int(count) != want || marks[i/8]>>(i%8)&1 == 1 != (want >= least) {
					t.Fatalf("set %d of %d: got %d, want %d", i, n, count, want)
				}
			}
		}
	})
}

func TestInduceMatchesItsDefinition(t *testing.T) {
	atEveryLevel(t, func(t *testing.T, r *rand.Rand) {
		for range 100 {
			words := 1 + r.IntN(RowSlack+2)
			matrix := randomCosts[uint64](r, 64*words*words+RowSlack)
			among := make([]uint64, words)
			var vertices []int32
			for _, v := range r.Perm(64 * words)[:r.IntN(min(64*words, MostInduced)+1)] {
				vertices = append(vertices, int32(v))
				among[v>>6] |= 1 << (v & 63)
			}
			var got, want [MostInduced][2]uint64
			for i, v := range vertices {
				for k, u := range vertices {
					want[i][k>>6] |= matrix[int(v)*words+int(u>>6)] >> (u & 63) & 1 << (k & 63)
				}
			}
			Induce(&got, matrix, vertices, among, make([][2]uint64, 64*words))
			if got != want {
				t.Fatalf("%d vertices, %d words", len(vertices), words)
			}
		}
	})
}

func TestMinPlusMatchesItsDefinition(t *testing.T) {
	atEveryLevel(t, checkMinPlus[uint16])
	atEveryLevel(t, checkMinPlus[uint32])
	atEveryLevel(t, checkMinPlus[uint64])
}

func checkMinPlus[T Lane](t *testing.T, r *rand.Rand) {
	for _, n := range lengths(width[T]()) {
		dst := randomCosts[T](r, n+2)
		src := randomCosts[T](r, n)
		cost := randomCosts[T](r, 1)[0]
		want := slices.Clone(dst)
		for i, x := range src {
			want[1+i] = min(want[1+i], x+cost)
		}
		MinPlus(dst[1:1+n], src, cost)
		if !slices.Equal(dst, want) {
			t.Fatalf("length %d, cost %d", n, cost)
		}
	}
}

func TestJoinMatchesItsDefinition(t *testing.T) {
	atEveryLevel(t, checkJoin[uint16])
	atEveryLevel(t, checkJoin[uint32])
	atEveryLevel(t, checkJoin[uint64])
}

func checkJoin[T Lane](t *testing.T, r *rand.Rand) {
	for range 2000 {
		a := randomCosts[T](r, 1<<r.IntN(11))
		b := randomCosts[T](r, 1<<r.IntN(11))
		var flipsA, flipsB []int32
		for range r.IntN(9) {
			flipsA = append(flipsA, r.Int32N(int32(len(a)))>>r.IntN(6))
			flipsB = append(flipsB, r.Int32N(int32(len(b))))
		}
		for i := range min(len(flipsA), log2(len(a)), r.IntN(10)) {
			flipsA[i] = 1 << i
			flipsB[i] >>= r.IntN(12) // as in most real joins
		}
		n := 1 << len(flipsA)
		join := NewJoin(a, b, flipsA, flipsB)
		if fits := VectorBytes() > 0 && n*width[T]() >= 32; fits != (join != nil) {
			t.Fatalf("%d entries: join = %v", n, join)
		} else if !fits {
			continue
		}
		dst := randomCosts[T](r, n+1)
		fresh := r.IntN(2) == 0
		want := slices.Clone(dst)
		baseA := r.Int32N(int32(len(a)))
		baseB := r.Int32N(int32(len(b)))
		for k := range n {
			i, j := baseA, baseB
			for bit := range flipsA {
				if k>>bit&1 != 0 {
					i, j = i^flipsA[bit], j^flipsB[bit]
				}
			}
			if fresh {
				want[k] = Infinity[T]()
			}
			want[k] = min(want[k], a[i]+b[j])
		}
		join.Add(dst, baseA, baseB, fresh)
		if !slices.Equal(dst, want) {
			t.Fatalf("flips %v and %v, fresh %v", flipsA, flipsB, fresh)
		}
	}
}

func TestWalshMatchesItsDefinition(t *testing.T) {
	atEveryLevel(t, checkWalsh[uint16])
	atEveryLevel(t, checkWalsh[uint32])
	atEveryLevel(t, checkWalsh[uint64])
}

func checkWalsh[T Lane](t *testing.T, r *rand.Rand) {
	for rows := range 13 {
		blockBits := RowBits[T]() + rows
		high := r.Uint64() >> 20
		waves := make([]Wave[T], 20)
		if rows == 1 {
			waves = make([]Wave[T], longestCall/rowBytes+5)
		}
		for i := range waves {
			waves[i] = Wave[T]{Mask: r.Uint64(), Weight: T(r.Uint64())}
		}
		want := make([]T, 1<<blockBits)
		for k := range want {
			for _, wave := range waves {
				want[k] += wave.Weight * (1 - 2*T(bits.OnesCount64(wave.Mask&(high<<blockBits|uint64(k)))&1))
			}
		}
		w := NewWalsh(waves, blockBits)
		block := make([]T, len(want))
		if got := w.Least(block, high); got != min(slices.Min(want), Infinity[T]()) || slices.Max(block) != 0 {
			t.Fatalf("2^%d rows: least = %d, and %d is left behind", rows, got, slices.Max(block))
		}
		block[0] = 1
		w.Fill(block, high)
		if !slices.Equal(block, want) {
			t.Fatalf("2^%d rows: wrong sums", rows)
		}
	}
}

func BenchmarkRows(b *testing.B) {
	dst := make([]uint8, 64)
	src := make([]uint8, 64)
	scaler := NewScaler(5)
	for _, level := range Levels() {
		level.With(func() {
			b.Run("Xor/"+level.String(), func(b *testing.B) {
				for b.Loop() {
					Xor(dst, src)
				}
			})
			b.Run("AddScaled/"+level.String(), func(b *testing.B) {
				for b.Loop() {
					scaler.AddScaled(dst, src, 3)
				}
			})
		})
	}
}

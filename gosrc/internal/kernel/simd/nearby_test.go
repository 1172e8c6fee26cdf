package simd

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNextWithinAtEachLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 300 {
		words, length := []int{1, 2, 3, MostPlanes}[round%4], random.IntN(90)
		planes, centre, vector := NewPlanes(words, length), make([]uint64, words), make([]uint64, words)
		for w := range centre {
			centre[w] = random.Uint64() * uint64(round%3) // 0 is near the room after the last vector
		}
		radius := 32*words - random.IntN(12)
		var want []int
		for i := range length {
			distance := 0
			for w := range vector {
				vector[w] = []uint64{random.Uint64(), ^centre[w]}[i%2]
				distance += bits.OnesCount64(vector[w] ^ centre[w])
			}
			planes.Set(i, vector)
			if distance <= radius {
				want = append(want, i)
			}
		}
		for _, level := range Levels() {
			var got []int
			level.With(func() {
				for i := planes.NextWithin(0, centre, radius); i < length; i = planes.NextWithin(i+1, centre, radius) {
					got = append(got, i)
				}
			})
			if !slices.Equal(got, want) {
				t.Fatalf("%v, round %d: got %v, want %v", level, round, got, want)
			}
		}
	}
}

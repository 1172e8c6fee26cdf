package graph

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const ampleMemory = 1 << 30

// Lengths in tenths are not exact as floats, so this also tests paths that are just as long as the radius.
func TestWithinRadiusAgreesWithFloydWarshall(t *testing.T) {
	t.Parallel()
	const far = 1 << 20
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, radius := 1+random.IntN(14), random.IntN(16)
		network := Network{Order: n, Directed: seed%2 == 0}
		tenths := slices.Repeat([]int{far}, n*n)
		for range random.IntN(4 * n) {
			u, v, length := random.IntN(n), random.IntN(n), random.IntN(8)
			network.Ends = append(network.Ends, int32(u), int32(v))
			network.Lengths = append(network.Lengths, float64(length)/10)
			tenths[u*n+v] = min(tenths[u*n+v], length)
			if !network.Directed {
				tenths[v*n+u] = tenths[u*n+v]
			}
		}
		for via := range n {
			for pair := range n * n {
				tenths[pair] = min(tenths[pair], tenths[pair/n*n+via]+tenths[via*n+pair%n])
			}
		}
		g, err := WithinRadius(t.Context(), network, float64(radius)/10, ampleMemory)
		if err != nil {
			t.Fatal(err)
		}
		for pair, length := range tenths {
			u, v := pair/n, pair%n
			if want := u != v && length <= radius; g.HasArc(u, v) != want {
				t.Fatalf("seed %d: %d and %d are %d apart, but joined is %v", seed, u, v, length, !want)
			}
		}
		if !slices.Equal(g.Loops(), loopsIn(network.Ends)) || g.Directed() != network.Directed {
			t.Fatalf("seed %d: the loops or the direction changed", seed)
		}
	}
}

func TestWholeLengthsAreExact(t *testing.T) {
	t.Parallel()
	network := Network{Order: 4, Ends: []int32{0, 1, 1, 2, 2, 3}, Lengths: []float64{1e15, 1, math.Inf(1)}}
	g, err := WithinRadius(t.Context(), network, 1e15, ampleMemory)
	if err != nil || g.Size() != 2 {
		t.Fatalf("got %v, %v", g, err)
	}
}

func TestWithinRadiusRefusesAndStops(t *testing.T) {
	t.Parallel()
	for _, bad := range []float64{-1, math.NaN()} {
		edge := Network{Order: 2, Ends: []int32{0, 1}, Lengths: []float64{bad}}
		if _, err := WithinRadius(t.Context(), edge, 1, ampleMemory); err == nil {
			t.Errorf("the length %v was taken", bad)
		}
		if _, err := WithinRadius(t.Context(), Network{}, bad, ampleMemory); err == nil {
			t.Errorf("the radius %v was taken", bad)
		}
	}
	star := Network{Order: 2000}
	for v := range int32(star.Order) {
		star.Ends = append(star.Ends, 0, v)
		star.Lengths = append(star.Lengths, 1)
	}
	_, err := WithinRadius(t.Context(), star, 2, 1<<20)
	if dense, ok := errors.AsType[*DenseError](err); !ok || dense.Need <= 1<<20 {
		t.Errorf("two million pairs in a megabyte gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := WithinRadius(ctx, star, 2, ampleMemory); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
}

package lightsout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

var withoutEnumeration = solve.Options{Params: map[string]string{"presses.enumerate": "0"}}

// planted returns a puzzle that can be cleared. Each vertex joins an earlier one, and often all that one's neighbours,
// which makes for many solutions.
func planted(random *rand.Rand, n, states int, directed bool) *instance.Puzzle {
	var ends []int32
	for v := int32(1); v < int32(n); v++ {
		u := random.Int32N(v)
		if random.IntN(2) == 0 {
			for edge := range slices.Chunk(slices.Clone(ends), 2) {
				if edge[0] == u || edge[1] == u {
					ends = append(ends, v, edge[0]+edge[1]-u)
				}
			}
		}
		ends = append(ends, u, v)
	}
	build := graph.New
	if directed {
		build = graph.NewDirected
	}
	g, _ := build(n, ends)
	p := &instance.Puzzle{Graph: g, States: states, Lamps: make([]uint8, n)}
	for v := range n {
		for range random.IntN(states) {
			pressVertex(p, p.Lamps, v)
		}
	}
	return p
}

func pressVertex(p *instance.Puzzle, lamps []uint8, v int) {
	for _, u := range append([]int32{int32(v)}, p.Graph.Successors(v)...) {
		lamps[u] = uint8((int(lamps[u]) + 1) % p.States)
	}
}

// playAll returns the fewest presses of the vertices from v on that clear some lamps, or MaxInt32.
func playAll(p *instance.Puzzle, lamps []uint8, v int) int64 {
	best := int64(math.MaxInt32)
	if v == len(lamps) {
		if slices.Max(lamps) == 0 {
			return 0
		}
		return best
	}
	for count := range int64(p.States) {
		best = min(best, count+playAll(p, lamps, v+1))
		pressVertex(p, lamps, v)
	}
	return best
}

func TestGraphsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	seen := map[solve.Status]int{}
	for states, most := range map[int]int{2: 10, 3: 8, 4: 6, 6: 5, 9: 4, 12: 4, 23: 3, 130: 2} {
		for seed := range oracle.Seeds(40, 1000) {
			random := rand.New(rand.NewPCG(uint64(seed), uint64(states)))
			p := planted(random, most-random.IntN(2), states, random.IntN(4) == 0)
			if random.IntN(4) == 0 {
				p.Lamps[0] = uint8(random.IntN(states))
			}
			want, size := solve.Optimal, playAll(p, slices.Clone(p.Lamps), 0)
			if size == math.MaxInt32 {
				want, size = solve.Infeasible, 0
			}
			for _, options := range []solve.Options{{}, withoutEnumeration} {
				got, err := SolveGraph(t.Context(), p, options)
				if err != nil || got.Status != want || got.Size != size {
					t.Fatalf("mod %d, seed %d: got %+v, %v; want %s, %d", states, seed, got, err, want, size)
				}
			}
			seen[want]++
		}
	}
	if seen[solve.Optimal] < 100 || seen[solve.Infeasible] < 10 {
		t.Errorf("too few cases: %v", seen)
	}
}

func TestDigitsAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for states, n := range map[int]int{3: 16, 4: 13, 6: 10, 8: 9, 12: 8, 13: 8} {
		for seed := range oracle.Seeds(5, 200) {
			p := planted(rand.New(rand.NewPCG(uint64(seed), uint64(states))), n, states, false)
			want, wantErr := SolveGraph(t.Context(), p, solve.Options{Params: map[string]string{"presses.digits": "0"}})
			got, err := SolveGraph(t.Context(), p, withoutEnumeration)
			if err != nil || wantErr != nil || got.Status != solve.Optimal || got.Size != want.Size {
				t.Fatalf("mod %d, seed %d: got %+v, %v; want %+v, %v", states, seed, got, err, want, wantErr)
			}
		}
	}
}

// A clique has one equation, and far too many solutions to compare.
func TestACliqueNeedsNoEnumeration(t *testing.T) {
	t.Parallel()
	const n = 100
	var ends []int32
	for v := range int32(n) {
		for u := range v {
			ends = append(ends, u, v)
		}
	}
	g, _ := graph.New(n, ends)
	p := &instance.Puzzle{Graph: g, States: 7, Lamps: slices.Repeat([]uint8{2}, n)}
	if got, err := SolveGraph(t.Context(), p, solve.Options{}); err != nil || got.Bound != 5 || got.Size != 5 {
		t.Errorf("got %+v, %v", got, err)
	}
}

package linear

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/internal/budget"
)

// One equation on each group of variables leaves parts that take many blocks,
// and whose least sums a knapsack finds.
func TestLightestAgainstKnapsack(t *testing.T) {
	t.Parallel()
	for modulus, size := range map[int]int{2: 19, 3: 12, 4: 10, 6: 8, 12: 6, 255: 3} {
		random := rand.New(rand.NewPCG(1, uint64(modulus)))
		system, want := &System{Modulus: modulus, Variables: 2 * size}, int64(0)
		for group := range 2 {
			e := Equation{Modulus: uint8(modulus)}
			least := slices.Repeat([]int64{math.MaxInt32}, modulus)
			least[0] = 0
			for v := range size {
				coefficient := 1 + random.IntN(modulus-1)
				e.Entries = append(e.Entries, Entry{int32(group*size + v), uint8(coefficient)})
				e.Target = uint8((int(e.Target) + coefficient*random.IntN(modulus)) % modulus)
				for residue, sum := range slices.Clone(least) {
					for x := range modulus {
						next := (residue + x*coefficient) % modulus
						least[next] = min(least[next], sum+int64(x))
					}
				}
			}
			system.Equations, want = append(system.Equations, e), want+least[e.Target]
		}
		var first []uint8
		for _, threads := range []int{1, 3} {
			resources := Resources{Memory: budget.New(t.Context(), 1<<30), Threads: threads}
			module, _ := system.Solutions(resources)
			got, err := FindLightest(module, LightestOptions{resources, math.Inf(1), func(float64) {}})
			differs := first != nil && !slices.Equal(first, got.Member)
			if err != nil || got.Sum != want || got.Bound != want || differs {
				t.Errorf("mod %d on %d threads: got %+v, %v; want the sum %d", modulus, threads, got, err, want)
			}
			first = got.Member
		}
	}
}

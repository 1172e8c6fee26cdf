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
			got, sum := module.Factor(resources.Memory), int64(0)
			for _, factor := range got.Factors {
				for !factor.Solved() { // in several turns
					factor.Enumerate(3*lightBlockWork, resources, func(float64) {})
				}
			}
			for _, entry := range got.Member {
				sum += int64(entry)
			}
			differs := first != nil && !slices.Equal(first, got.Member)
			if sum != want || got.Bound() != want || differs {
				t.Errorf("mod %d on %d threads: got %v; want the sum %d", modulus, threads, got.Member, want)
			}
			first = got.Member
		}
	}
}

func TestIndexedGeneratorsAreTheModules(t *testing.T) {
	t.Parallel()
	const variables = 3 * fewGenerators
	for _, modulus := range []int{3, 4, 12, 27, 250} {
		random := rand.New(rand.NewPCG(2, uint64(modulus)))
		system := &System{Modulus: modulus, Variables: variables}
		for range variables / 2 {
			e := Equation{Modulus: uint8(modulus)}
			for _, v := range random.Perm(variables)[:4] {
				e.Entries = append(e.Entries, Entry{int32(v), uint8(1 + random.IntN(modulus-1))})
			}
			system.Equations = append(system.Equations, e)
		}
		memory := budget.New(t.Context(), 1<<30)
		module, _ := system.Solutions(Resources{Memory: memory, Threads: 1})
		source := newGeneratorSource(module, memory)
		for i := range module.Orders {
			got := slices.SortedFunc(slices.Values(source.entries(i)), byVariable)
			if want := appendNonzero(nil, module.Generator(i)); !slices.Equal(got, want) {
				t.Fatalf("mod %d, generator %d: got %v, want %v", modulus, i, got, want)
			}
		}
	}
}

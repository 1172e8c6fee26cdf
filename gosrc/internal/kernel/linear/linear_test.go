package linear

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

func testResources() Resources {
	return Resources{Memory: budget.New(context.Background(), 4<<30), Threads: 2}
}

// randomSystem has equations of about this length, which hold at a random point if planted is set.
func randomSystem(s oracle.Source, m, variables, equations, length int, planted bool) *System {
	system, point := &System{Modulus: m, Variables: variables}, make([]int, variables)
	for v := range point {
		point[v] = s.IntN(m)
	}
	for range equations {
		e, sum, used := Equation{Modulus: uint8(m)}, 0, map[int]bool{}
		for range s.IntN(2*length + 1) {
			if v, c := s.IntN(variables), 1+s.IntN(m-1); !used[v] {
				used[v] = true
				e.Entries = append(e.Entries, Entry{Variable: int32(v), Coefficient: uint8(c)})
				sum += c * point[v]
			}
		}
		if !planted && s.IntN(3) == 0 {
			sum = s.IntN(m)
		}
		e.Target = uint8(sum % m)
		system.Equations = append(system.Equations, e)
	}
	return system
}

func (s *System) holds(x []uint8, homogeneous bool) bool {
	for _, e := range s.Equations {
		sum := 0
		for _, entry := range e.Entries {
			sum += int(entry.Coefficient) * int(x[entry.Variable])
		}
		if homogeneous {
			e.Target = 0
		}
		if sum%s.Modulus != int(e.Target) {
			return false
		}
	}
	return true
}

func (s *System) refutedBy(multipliers []uint8) bool {
	sums, target := make([]int, s.Variables), 0
	for i, multiplier := range multipliers {
		for _, entry := range s.Equations[i].Entries {
			sums[entry.Variable] += int(multiplier) * int(entry.Coefficient)
		}
		target += int(multiplier) * int(s.Equations[i].Target)
	}
	return target%s.Modulus != 0 && !slices.ContainsFunc(sums, func(sum int) bool { return sum%s.Modulus != 0 })
}

// odometer calls visit on every vector below the limits.
func odometer(limits []int, visit func(digits []uint8)) {
	digits := make([]uint8, len(limits))
	for i := 0; i < len(digits) || i == 0; {
		visit(digits)
		for i = 0; i < len(digits); i++ {
			digits[i]++
			if int(digits[i]) < limits[i] {
				break
			}
			digits[i] = 0
		}
		if len(digits) == 0 {
			return
		}
	}
}

func TestModuleListsEverySolutionOnce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(400, 1500) {
		s := oracle.NewSource(seed)
		m := []int{2, 3, 4, 5, 6, 8, 9, 12, 16, 27}[s.IntN(10)]
		n := 1 + s.IntN(int(math.Log(5000)/math.Log(float64(m))))
		system, want := randomSystem(s, m, n, s.IntN(n+3), 2, false), map[string]int{}
		odometer(slices.Repeat([]int{m}, n), func(x []uint8) {
			if system.holds(x, false) {
				want[string(x)] = 1
			}
		})
		module, solvable := system.Solutions(testResources())
		multipliers := system.Refute(testResources())
		refuted := multipliers != nil && system.refutedBy(multipliers)
		if solvable != (len(want) > 0) || solvable != (multipliers == nil) || solvable == refuted {
			t.Fatalf("seed %d: %v has %d solutions, but solvable=%v with multipliers %v",
				seed, system, len(want), solvable, multipliers)
		}
		if !solvable {
			continue
		}
		var generators [][]uint8
		for i := range module.Orders {
			generators = append(generators, module.Generator(i))
		}
		odometer(module.Orders, func(times []uint8) {
			x := slices.Clone(module.Origin)
			for i, generator := range generators {
				for v := range x {
					x[v] = uint8((int(x[v]) + int(times[i])*int(generator[v])) % m)
				}
			}
			want[string(x)]--
		})
		for x, missing := range want {
			if missing != 0 {
				t.Fatalf("seed %d: %v is listed %d times too few in %v", seed, []byte(x), missing, system)
			}
		}
	}
}

// Large systems reach sparse elimination, heavy equations, strips and panels.
// Either verdict can be checked.
func TestLargeSystemsGiveASolutionOrARefutation(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(16, 60) {
		s := oracle.NewSource(seed)
		m, n := []int{2, 2, 3, 4, 6, 9, 128, 251}[seed%8], 300+s.IntN(3000)
		system := randomSystem(s, m, n, n+s.IntN(40)-20, 1+s.IntN(5), true)
		system.Equations = append(system.Equations, randomSystem(s, m, n, s.IntN(3), n, false).Equations...)
		if seed%3 == 0 {
			e := &system.Equations[s.IntN(n/2)]
			e.Target = (e.Target + 1) % e.Modulus
		}
		module, solvable := system.Solutions(testResources())
		if !solvable {
			if !system.refutedBy(system.Refute(testResources())) {
				t.Fatalf("seed %d: neither a solution nor a refutation", seed)
			}
			continue
		}
		if !system.holds(module.Origin, false) || !system.holds(module.Generator(s.IntN(len(module.Orders))), true) {
			t.Fatalf("seed %d: the origin or a generator is wrong", seed)
		}
	}
}

func TestAGridIsChasedWithOneSymbolForEachColumn(t *testing.T) {
	t.Parallel()
	for side, nullity := range map[int]int{5: 2, 39: 32, 79: 64, 100: 0} {
		in := &instance.Instance{Graph: oracle.Grid(side, side), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
		system := NewSystem(oracle.Compile(in, nil), testResources())
		if symbols := len(newChase(system.Equations, system.Variables,
			testResources().Memory).symbols); symbols != side {
			t.Errorf("side %d: %d symbols", side, symbols)
		}
		if got := system.Analyse(testResources()).Nullity; got != nullity {
			t.Errorf("side %d: nullity %d, want %d", side, got, nullity)
		}
	}
}

func TestResidueSetsRotate(t *testing.T) {
	t.Parallel()
	for _, m := range []int{2, 63, 64, 65, 128, 200, 255} {
		for x := range m {
			for c := 1; c < m; c += 1 + m/20 {
				if got := only(uint8(x)).plus(uint8(c), uint8(m)); got != only(uint8((x+c)%m)) {
					t.Fatalf("%d + %d mod %d: got %x", x, c, m, got)
				}
			}
		}
	}
}

type engine interface {
	Total() value.Vector
	Trace([]value.Goal, func(int, int32))
}

// Every engine gives a part the same total, and traces a solution.
func TestEnginesAgreeOnEachPart(t *testing.T) {
	t.Parallel()
	compared := map[string]int{}
	for seed := range oracle.Seeds(100, 300) {
		s := oracle.NewSource(seed)
		m := []int{2, 2, 3, 3, 4, 5, 6, 8, 9, 12}[s.IntN(10)]
		in := s.Residues(s.Spider(2+s.IntN(2), 1+s.IntN(2), 2+s.IntN(2), 1+m/2), m)
		in.Rho = in.Sigma
		s.Plant(in)
		whole, resources := oracle.Compile(in, nil), testResources()
		analysis := NewSystem(whole, resources).Analyse(resources)
		analysis.Split()
		for _, reduced := range analysis.Parts(whole) {
			part := NewPart(reduced.Model, resources.Memory)
			n, enumeration := part.variables, part.Enumeration(resources.Memory)
			if enumeration.Work > 5e6 {
				continue
			}
			kind := value.Kind{MaxCost: uint64(5 * n), BySize: seed%2 == 0, MaxSize: n, Count: value.Counting(seed % 3)}
			prices, order := make([]value.Price, n), make([]int32, n)
			for i, v := range s.Perm(n) {
				order[i], prices[v] = int32(v), value.Price{{Cost: s.Uint64N(3)}, {Cost: s.Uint64N(5), Size: 1}}
			}
			trellis, _ := NewSparsePart(reduced.Model, resources.Memory).Trellis(order, math.Inf(1), resources.Memory)
			engines := map[string]engine{
				"enumeration": enumeration.Run(kind, prices, resources),
				"trellis": trellis.Run(dp.Options{Kind: kind, Prices: prices, Traced: true,
					Memory: resources.Memory}),
			}
			if dimension, columns, ok := part.Code(prices); ok {
				engines["hadamard"] = hadamard.Run(dimension, columns, kind, 2, resources.Memory, nil)
			}
			totals := map[string]bool{}
			for name, e := range engines {
				compared[name]++
				totals[describe(e.Total())] = true
				first, _ := e.Total().Sizes()
				goal, _ := value.GoalAt(e.Total(), 0, first)
				x := make([]uint8, n)
				e.Trace([]value.Goal{goal}, func(_ int, v int32) { x[v] = 1 })
				if !NewSystem(reduced.Model, resources).holds(x, false) {
					t.Fatalf("seed %d: %s traced %v, which is no solution", seed, name, x)
				}
			}
			if len(totals) != 1 {
				t.Fatalf("seed %d: the totals differ: %v", seed, totals)
			}
		}
	}
	if len(compared) != 3 {
		t.Errorf("only these engines ran: %v", compared)
	}
}

func describe(v value.Vector) (text string) {
	for size, last := v.Sizes(); size <= last; size++ {
		if cell, ok := v.Cell(0, size); ok {
			text += fmt.Sprint(size, cell)
		}
	}
	return text
}

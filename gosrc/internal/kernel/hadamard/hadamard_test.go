package hadamard

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

func unitColumns(dimension, n int) []Column {
	r, columns := rand.New(rand.NewPCG(1, 2)), make([]Column, n)
	for i := range columns {
		columns[i] = Column{r.Uint64N(1 << dimension), r.IntN(2) == 0, value.Price{{}, {Cost: 1, Size: 1}}}
	}
	return columns
}

func selects(c Column, word uint64) bool { return (bits.OnesCount64(c.Mask&word)&1 == 1) != c.Flip }

type witness struct{ cost, word uint64 }

// bruteForce returns the first cheapest word of each size.
func bruteForce(dimension int, columns []Column, kind value.Kind) map[int]witness {
	best := map[int]witness{}
	for word := range uint64(1) << dimension {
		var term value.Term
		for _, c := range columns {
			if selects(c, word) {
				term = term.Plus(c.Price[1])
			} else {
				term = term.Plus(c.Price[0])
			}
		}
		term = kind.Project(term)
		if old, ok := best[term.Size]; !ok || term.Cost < old.cost {
			best[term.Size] = witness{term.Cost, word}
		}
	}
	return best
}

func check(t *testing.T, dimension int, columns []Column, kind value.Kind, threads int) {
	t.Helper()
	best := bruteForce(dimension, columns, kind)
	for _, level := range simd.Levels() {
		level.With(func() {
			name := fmt.Sprintf("%v, dimension %d, %d columns, %+v", level, dimension, len(columns), kind)
			memory := oracle.Plenty()
			s := Run(dimension, columns, kind, threads, memory, nil)
			total := s.Total()
			for size := range kind.MaxSize + 1 {
				goal, ok := value.GoalAt(total, 0, size)
				want, exists := best[size]
				if ok != exists || ok && goal.Cost != want.cost {
					t.Fatalf("%s: size %d has %v, %v; want %v, %v", name, size, goal, ok, want, exists)
				}
				if !ok || size%5 != 0 {
					continue
				}
				got := make([]bool, len(columns))
				s.Trace([]value.Goal{goal}, func(_ int, column int32) { got[column] = true })
				agrees := func(c Column, on bool) bool { return selects(c, want.word) == on }
				if !slices.EqualFunc(columns, got, agrees) {
					t.Fatalf("%s: size %d is not traced to word %d", name, size, want.word)
				}
			}
			total.Free(memory)
			if memory.Available() != memory.Limit() {
				t.Fatalf("%s: memory is still reserved", name)
			}
		})
	}
}

// These tests set the level of vector instructions, which is global, so none runs in parallel.
func TestEveryKindMatchesBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for round := range oracle.Seeds(34, 170) {
		dimension, scale := round%17, [...]uint64{2, 1500, 1 << 20, 1 << 40, 1 << 56}[round%5]
		columns := make([]Column, r.IntN(40))
		for i := range columns {
			price := value.Price{{Cost: r.Uint64N(scale), Size: r.IntN(2)}, {Cost: r.Uint64N(scale), Size: r.IntN(3)}}
			columns[i] = Column{r.Uint64N(1 << dimension), r.IntN(2) == 0, price}
		}
		most, sizes := 1+scale*uint64(len(columns)), r.IntN(2*len(columns)+1)
		for _, kind := range []value.Kind{
			{}, {MaxCost: most}, {BySize: true, MaxSize: sizes}, {MaxCost: most, BySize: true, MaxSize: sizes},
		} {
			check(t, dimension, columns, kind, 1)
		}
	}
}

func TestThreadsAgreeOnTheWitness(t *testing.T) {
	columns := unitColumns(21, 12) // so few that every block ties
	check(t, 21, columns, value.Kind{MaxCost: 12}, 3)
	check(t, 21, columns, value.Kind{BySize: true, MaxSize: 12}, 3)
}

func TestManyColumns(t *testing.T) {
	check(t, 15, unitColumns(15, 600), value.Kind{MaxCost: 600}, 2)
}

func TestCostsAtTheLimitsOfEachLane(t *testing.T) {
	for _, limit := range []uint64{math.MaxInt16, math.MaxUint16, math.MaxInt32, math.MaxUint32, 1 << 62} {
		for cost := limit - 2; cost <= limit+1; cost++ {
			for _, mask := range []uint64{1, 1 << 13} {
				columns := []Column{{mask, true, value.Price{{}, {Cost: cost, Size: 1}}}}
				check(t, 14, columns, value.Kind{MaxCost: cost}, 1)
				check(t, 14, columns, value.Kind{MaxCost: cost, BySize: true, MaxSize: 1}, 1)
			}
		}
	}
}

func TestALongRunReportsProgressAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var shares []float64
	err := budget.Catch(func() {
		Run(34, unitColumns(34, 100), value.Kind{MaxCost: 100}, 1, budget.New(ctx, 1<<30), func(share float64) {
			shares = append(shares, share)
			if len(shares) == 3 {
				cancel()
			}
		})
	})
	if !errors.Is(err, context.Canceled) || len(shares) != 3 || !slices.IsSorted(shares) || shares[0] <= 0 {
		t.Errorf("error %v after %v", err, shares)
	}
}

// BenchmarkLevels runs codes on one thread at every level. It reports each
// level's time, its speed over plain Go, and its time over Work's estimate. The
// first code has the shape of Lights Out on a 39×39 board.
func BenchmarkLevels(b *testing.B) {
	for _, test := range []struct {
		dimension, columns int
		bySize             bool
	}{{32, 1521, false}, {28, 4225, false}, {28, 100, false}, {26, 1521, true}, {4, 25, false}} {
		b.Run(fmt.Sprintf("%+v", test), func(b *testing.B) {
			columns, kind := unitColumns(test.dimension, test.columns), value.Kind{MaxCost: uint64(test.columns)}
			if test.bySize {
				kind = value.Kind{BySize: true, MaxSize: test.columns}
			}
			levels := simd.Levels()
			spent := make([]float64, len(levels))
			for b.Loop() {
				for i, level := range levels {
					start := time.Now()
					level.With(func() { Run(test.dimension, columns, kind, 1, oracle.Plenty(), nil) })
					spent[i] += float64(time.Since(start))
				}
			}
			for i, level := range levels {
				each := spent[i] / float64(b.N)
				b.ReportMetric(each/1e6, level.String()+"-ms")
				level.With(func() {
					b.ReportMetric(each/Work(test.dimension, columns, kind), level.String()+"/estimate")
				})
				if i > 0 {
					b.ReportMetric(spent[0]/spent[i], level.String()+"-speedup")
				}
			}
		})
	}
}

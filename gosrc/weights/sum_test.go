package weights_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"resdom/gosrc/weights"
)

func sumOver(coefficients []string, allowed string, floats bool) weights.Sum {
	sum := weights.Sum{Coefficients: coefficients, Allowed: allowed, Floats: floats}
	for v := range coefficients {
		sum.Vertices = append(sum.Vertices, int32(v))
	}
	return sum
}

func selectionOf(mask, n int) []bool {
	selected := make([]bool, n)
	for v := range selected {
		selected[v] = mask>>v&1 == 1
	}
	return selected
}

func TestSumAllowsTheRightSelections(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		coefficients, allowed string
		floats                bool
		masks                 []int
	}{
		{"0.1 0.2", "0.3", true, []int{3}},
		{"0.1 0.2", "0.30000000000000004..", true, []int{3}},
		{"0.1 0.2", "0.30000000000000004..", false, nil},
		{"0.1 0.2 0.3333333333333333", "..0.3", true, []int{0, 1, 2, 3}},
		{"0.1 0.2 -0.30000000000000004", "0", true, []int{0, 7}},
		{"1/3 0.5", "1/2..5/6", false, []int{2, 3}},
		{"-1 -2", "all", false, []int{0, 1, 2, 3}},
		{"-1 -2", "-2..-1", false, []int{1, 2}},
		{"-1 4.0", "odd,4", false, []int{1, 2, 3}},
		{"2 4", "2.5..3.5", false, nil},
		{"1 1", "-1e300..1e300", false, []int{0, 1, 2, 3}},
		{"1e30 1 2", "..2", false, []int{0, 2, 4}},
		{"1e30 2e30", "..2e30", false, []int{0, 1, 2}},
		{"1e-300 0.3333333333333333", "0", true, []int{0}},
	} {
		sum := sumOver(strings.Fields(c.coefficients), c.allowed, c.floats)
		constraint, err := sum.Constraint()
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		var masks []int
		for mask := range 1 << len(sum.Vertices) {
			if constraint.Holds(selectionOf(mask, len(sum.Vertices))) {
				masks = append(masks, mask)
			}
		}
		if !slices.Equal(masks, c.masks) {
			t.Errorf("%v: got %v", c, masks)
		}
	}
}

func TestLargeRoundSumsAreDivided(t *testing.T) {
	t.Parallel()
	c, err := sumOver([]string{"2e9", "3e9"}, "..4.5e9", false).Constraint()
	if err != nil || !slices.Equal(c.Coefficients, []int64{2, 3}) || c.Allowed.String() != "..4" {
		t.Errorf("got %v in %v, %v", c.Coefficients, c.Allowed, err)
	}
}

func TestSumRefusals(t *testing.T) {
	t.Parallel()
	huge := "1" + strings.Repeat("0", 30)
	for _, c := range []struct{ coefficients, allowed, want string }{
		{"0.5 1", "even", "needs whole coefficients"},
		{"nan", "1", "not a finite number"},
		{"1", "..x", "not a finite number"},
		{"1", "0.5..-1", "ends before it starts"},
		{huge + " 1", huge, "too fine"},
		{"1e30 -1e30 0.5", "..0.25", "too far apart"},
	} {
		_, err := sumOver(strings.Fields(c.coefficients), c.allowed, false).Constraint()
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

// A range that ends at a sum of floats holds that selection, and none that misses it by more than the tolerance.
func TestSumOfFloatsKeepsItsTolerance(t *testing.T) {
	t.Parallel()
	const n = 7
	spell := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		planted := random.IntN(1 << n)
		var texts []string
		var end, magnitudes float64
		for v := range n {
			value := math.Exp(3 * random.NormFloat64())
			if seed%2 == 0 && random.IntN(3) == 0 {
				value = -value
			}
			texts = append(texts, spell(value))
			end += value * float64(planted>>v&1)
			magnitudes += math.Abs(value)
		}
		for side, form := range map[int]string{+1: "..%s", -1: "%s.."} {
			sum := sumOver(texts, fmt.Sprintf(form, spell(end)), true)
			constraint, err := sum.Constraint()
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for mask := range 1 << n {
				selected := selectionOf(mask, n)
				excess, _ := new(big.Rat).Sub(sum.Total(selected), new(big.Rat).SetFloat64(end)).Float64()
				excess *= float64(side)
				inside, outside := excess <= 0 || mask == planted, excess > 2e-12*magnitudes
				if holds := constraint.Holds(selected); inside && !holds || outside && holds {
					t.Fatalf("seed %d: %v is wrong about %b", seed, sum, mask)
				}
			}
		}
	}
}

func TestSumOfManyFloatsFits(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 0))
	texts := make([]string, 40_000)
	for v := range texts {
		texts[v] = strconv.FormatFloat(random.Float64(), 'g', -1, 64)
	}
	for _, allowed := range []string{"..50", "..200", "10000.."} {
		if _, err := sumOver(texts, allowed, true).Constraint(); err != nil {
			t.Errorf("%s: %v", allowed, err)
		}
	}
}

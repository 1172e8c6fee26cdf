package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// recorder is both the moves and the task. It notes the temperature of each sweep, by cooling.
type recorder struct {
	coolings [][]float64
	moves    int // in a sweep
	left     int // sweeps
	spent    float64
	payments int
}

func (r *recorder) BeginCooling() (hot, cold float64) {
	r.coolings = append(r.coolings, nil)
	return 16, 1
}

func (r *recorder) BeginSweep() int { return r.moves }
func (r *recorder) EndSweep()       { r.left-- }
func (r *recorder) Proved() bool    { return r.left == 0 }

func (r *recorder) Try(move int, bath *Bath) float64 {
	if move == 0 {
		last := &r.coolings[len(r.coolings)-1]
		*last = append(*last, bath.Temperature)
	}
	return 100
}

func (r *recorder) Spend(work float64) {
	r.spent += work
	r.payments++
}

func TestCoolingsLengthenUntilTheTaskIsProved(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		schedule Schedule
		sweeps   int
		want     [][]float64 // the first is what precedes all coolings
	}{
		{Schedule{Sweeps: 3, Growth: 1.7}, 9, [][]float64{{}, {16, 4, 1}, {16, 8, 4, 2, 1}, {16}}},
		{Schedule{Sweeps: 3, Growth: 2, Quench: true}, 10, [][]float64{{0}, {16, 1, 0}, {16, 8, 4, 2, 1, 0}}},
	} {
		r := &recorder{coolings: [][]float64{nil}, moves: 1, left: c.sweeps}
		c.schedule.Run(r, r, nil)
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
		same := func(a, b []float64) bool { return slices.EqualFunc(a, b, near) }
		if !slices.EqualFunc(r.coolings, c.want, same) {
			t.Errorf("%+v: got %v, want %v", c.schedule, r.coolings, c.want)
		}
	}
}

func TestAllWorkIsPaidForWithinTheSweep(t *testing.T) {
	t.Parallel()
	long, empty := &recorder{moves: 10_000, left: 1}, &recorder{left: 1}
	for _, r := range []*recorder{long, empty} {
		Schedule{Sweeps: 2, Growth: 2}.Run(r, r, nil)
	}
	if empty.spent == 0 || long.spent != empty.spent+1e6 || long.payments < 10 {
		t.Errorf("spent %g in %d payments, and %g without moves", long.spent, long.payments, empty.spent)
	}
}

func TestRisesAreAcceptedByMetropolissRule(t *testing.T) {
	t.Parallel()
	const draws = 20_000
	for _, c := range []struct{ temperature, rise, chance float64 }{
		{2, -1, 1}, {2, 1, math.Exp(-0.5)}, {2, 6, math.Exp(-3)}, {2, 100, 0}, {0, 0, 1}, {0, 1e-9, 0},
	} {
		bath, accepted := &Bath{Temperature: c.temperature, Random: rand.New(rand.NewPCG(1, 1))}, 0.0
		for range draws {
			if bath.Accepts(c.rise) {
				accepted++
			}
		}
		if math.Abs(accepted/draws-c.chance) > 0.01 {
			t.Errorf("%+v: %g of %d are accepted", c, accepted, draws)
		}
	}
}

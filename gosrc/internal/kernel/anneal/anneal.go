// Package anneal is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) for any set of moves.
//
// The driver owns the temperature, the rule of acceptance and the counting of work. It does not know how long it
// will run. So it cools again and again, each time more slowly, and each cooling starts where the last one ended.
package anneal

import (
	"math"
	"math/rand/v2"
)

// Moves is a state, with the ways to change it. It keeps or passes on its own best states.
type Moves interface {
	// BeginCooling returns the first and the last temperature of the next cooling, in units of cost.
	BeginCooling() (hot, cold float64)
	// BeginSweep returns the number of moves in the next sweep.
	BeginSweep() int
	// Try makes one move of the sweep, if the bath accepts it. It returns the work that is not yet paid for.
	Try(move int, bath *Bath) (work float64)
	// EndSweep follows the last move of a sweep.
	EndSweep()
}

// Task pays for the work, and says when to stop.
type Task interface {
	// Spend may pause, and may unwind.
	Spend(work float64)
	// Proved reports whether no better state is left to find.
	Proved() bool
}

// Schedule gives the lengths of the coolings.
type Schedule struct {
	Sweeps float64 // in the first cooling; at least 2, or 3 with Quench
	Growth float64 // each cooling is longer than the last by this factor
	Quench bool    // the last few sweeps of each cooling, and the very first sweep, accept no rise
}

// Run anneals until the task is proved.
func (s Schedule) Run(t Task, moves Moves, random *rand.Rand) {
	bath := &Bath{Random: random}
	if s.Quench { // on a huge model, that may be all that there is time for
		sweep(t, moves, bath)
	}
	for length := s.Sweeps; !t.Proved(); length *= s.Growth {
		hot, cold := moves.BeginCooling()
		sweeps := int(length)
		for i := 0; i < sweeps && !t.Proved(); i++ {
			bath.Temperature = s.temperature(hot, cold, i, sweeps)
			sweep(t, moves, bath)
		}
	}
}

// temperature falls from hot to cold by the same factor in each sweep.
func (s Schedule) temperature(hot, cold float64, sweep, sweeps int) float64 {
	if s.Quench {
		sweeps -= 1 + sweeps/32
	}
	if sweep >= sweeps || hot == 0 {
		return 0
	}
	return hot * math.Pow(cold/hot, float64(sweep)/float64(sweeps-1))
}

// sweep tries each move once.
func sweep(t Task, moves Moves, bath *Bath) {
	const (
		batch     = 2e4 // work is paid for in such amounts, since one move may take less time than the payment
		sweepWork = 30  // so that even a sweep without moves can be paused
	)
	unpaid := float64(sweepWork)
	for move := range moves.BeginSweep() {
		unpaid += moves.Try(move, bath)
		if unpaid > batch {
			t.Spend(unpaid)
			unpaid = 0
		}
	}
	moves.EndSweep()
	t.Spend(unpaid)
}

// Bath decides on moves by Metropolis's rule: a rise in cost is accepted with the chance exp(−rise/Temperature).
type Bath struct {
	Temperature float64
	Random      *rand.Rand
}

// Accepts decides on a move whose rise is known.
func (b *Bath) Accepts(rise float64) bool {
	const hopeless = 15 // temperatures: the chance is too small to be worth a draw
	return rise <= 0 || rise < hopeless*b.Temperature && rise < b.Allowance()
}

// Allowance draws the greatest rise that the next move may have, so that a long move can give up early.
func (b *Bath) Allowance() float64 { return b.Temperature * b.Random.ExpFloat64() }

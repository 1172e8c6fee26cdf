package local

import (
	"math"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// annealer is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) by chains, which takes turns
// with a walk. Its moves are local and always lead to a solution, so unlike the walk it improves
// all of a large model at once. Each cooling is twice as long as the last.
//
// A size is left out of the chains, where it would tie each move to another far away. A toll steers towards it instead.
type annealer struct {
	walk      *walk
	chains    *chains // nil until there is a solution
	hot, cold float64 // as shares of a typical cost

	sweep, sweeps int   // of this cooling
	next          int32 // the variable whose turn it is
	temperature   float64
	unharvested   float64 // the work since the last harvest
	firstCost     int64   // of the solution that the chains began with
	multiplier    float64 // the Lagrange multiplier of the size

	lead                float64 // the work that it may spend before the walk goes on
	share               float64 // its work for each unit of the walk's while neither gains, or 0 if it is off
	walkYield, ownYield yield
}

// yield is the cost that a method has lately saved, and the work that it took.
type yield struct{ gain, work float64 }

// add forgets the past over a third of the total work so far, since the coolings lengthen too.
func (y *yield) add(gain, work, total float64) {
	keep := total / (total + 3*work)
	y.gain, y.work = y.gain*keep+gain, y.work*keep+work
}

func (y *yield) rate() float64 { return y.gain / (y.work + 1) }

const (
	// The first temperature of annealing, as a share of a typical cost.
	localHot = 0.3
	// Its last temperature, if all costs are equal.
	localCold = 0.1
)

func newAnnealer(w *walk) *annealer {
	tuned, m := w.best.task.Params, w.model
	a := &annealer{walk: w, hot: localHot, cold: localCold, sweeps: 4}
	if !tuned.On(params.LocalAnneal) || len(m.Relations) > 0 || m.Traits().Conflict || w.best.standsIn() {
		return a
	}
	a.share = 1
	if m.Traits().Covering {
		a.share = 0.1 // the walk is at its best there
	} else if m.Sized {
		a.share = 3 // and there at its worst
	}
	// It goes first for about two sweeps of a sparse model, to show what it yields.
	a.lead = min(2000*float64(m.Variables()), 5e8)
	return a
}

func (a *annealer) due() bool { return a.lead > 0 && a.walk.best.solved() }

// walked notes a stride of the walk that began at a best cost, and shares out work by what each has lately gained.
func (a *annealer) walked(before int64, work float64) {
	if before == model.Unsolved {
		return
	}
	const most = 5
	total := a.walk.best.task.Spent + 1
	a.walkYield.add(float64(before)-float64(a.walk.best.cost), work, total)
	prior := float64(a.walk.cheapest) / total // a rate that is too small to have shown
	ratio := (a.ownYield.rate() + prior) / (a.walkYield.rate() + prior)
	a.lead += work * min(a.share*max(ratio, 0.5), most)
}

// stride tries chains from the next few variables.
func (a *annealer) stride() {
	w := a.walk
	if a.chains == nil {
		w.best.task.Memory.Reserve(60 * int64(len(w.model.Rows)))
		a.chains = newChains(w.model.WithoutSize(), w.costs, slices.Clone(w.best.selected), w.random, w.best.task.Memory.Reserve)
		a.firstCost = w.best.cost
		a.pay(3 * w.model.CrossWork())
	}
	c := a.chains
	for ; c.effort < 5000 && int(a.next) < len(c.selected); a.next++ {
		c.try(a.next, a.temperature*w.random.ExpFloat64())
		if w.model.Sized {
			a.steer()
		}
	}
	const workEach = 7
	a.pay(float64(workEach * c.effort))
	c.effort = 0
	if int(a.next) == len(c.selected) {
		a.next = 0
		a.cool()
	}
	if a.unharvested > 30*w.model.CrossWork() {
		a.harvest()
	}
}

// steer sets the toll by the excess over the size, as in the augmented Lagrangian method (Hestenes, 1969).
// It harvests a cheaper selection that has the size, since that may not last.
func (a *annealer) steer() {
	w, c := a.walk, a.chains
	const stiffness, uptake = 0.02, 0.5 // of a typical cost for each variable in excess, and of that pull in each sweep
	pull := stiffness * c.unit * float64(c.count)
	a.multiplier += uptake * pull / float64(len(c.selected))
	c.toll = a.multiplier + pull
	if c.count == 0 && a.firstCost+c.cost < w.best.cost && a.unharvested > 3*w.model.CrossWork() {
		a.harvest()
	}
}

// cool ends a sweep. The last few sweeps of a cooling accept nothing dearer.
func (a *annealer) cool() {
	w, c := a.walk, a.chains
	a.sweep++
	if a.sweep == a.sweeps {
		a.harvest()
		a.sweep, a.sweeps = 0, 2*a.sweeps
		c.unit = typicalCost(w.costs, a.multiplier, w.best.selected)
	}
	// Unequal costs have finer differences to settle.
	hot, cold := a.hot*c.unit, a.cold*math.Sqrt(c.unit*max(float64(w.cheapest), c.unit/100))
	a.temperature = hot + (cold-hot)*float64(a.sweep)/float64(a.sweeps-2)
	if a.sweep >= a.sweeps-1-a.sweeps/32 {
		a.temperature = 0
	}
}

// harvest gives the best solution the pieces in which the annealed one is cheaper.
func (a *annealer) harvest() {
	w := a.walk
	if w.model.Sized && a.chains.count != 0 {
		return
	}
	crossed := slices.Clone(w.best.selected)
	if saved := w.model.Cross(crossed, a.chains.selected); saved > 0 {
		a.ownYield.gain += float64(saved)
		w.adopt(crossed, w.best.cost-saved)
	}
	a.pay(w.model.CrossWork())
	a.unharvested = 0
}

func (a *annealer) pay(work float64) {
	a.lead, a.unharvested = a.lead-work, a.unharvested+work
	a.ownYield.add(0, work, a.walk.best.task.Spent+1)
	a.walk.best.spend(work)
}

package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/anneal"
	"resdom/gosrc/internal/model"
)

// Annealer improves a solution by simulated annealing. Its moves are chains, which are local and always lead to
// a solution. So unlike the walk it improves all of a large model at once.
var Annealer = engine.Engine{
	Name:    "anneal",
	Purpose: "Simulated annealing follows each flip with a chain of repairs, and so goes from solution to solution.",
	Family:  engine.Heuristic,
	Takes:   func(m *model.Model) bool { return len(m.Relations) == 0 && follows(m) },
	Bid:     engine.Unplanned(runAnnealer),
}

// The first and the last temperature of a cooling, as shares of a typical cost if all costs are equal.
const hotShare, coldShare = 0.3, 0.1

var schedule = anneal.Schedule{Sweeps: 4, Growth: 2, Quench: true}

// moves are the chains from each variable in turn.
//
// A size is left out of the chains, where it would tie each move to another far away. A toll steers towards it.
// The chains' cost is kept as the model's would be at that size, and their count as the excess over it.
type moves struct {
	*chains
	task       *engine.Task
	cheapest   int64   // the least that a flip changes the cost by, if it does
	multiplier float64 // the Lagrange multiplier of the size

	best        []bool // the good pieces of all that has been harvested, which the record may have lost
	bestCost    int64
	crossWork   float64 // of one harvest
	unharvested float64 // the work since the last
}

func runAnnealer(t *engine.Task) {
	first := firstSelection(t)
	if t.Proved() {
		return
	}
	t.Memory.Reserve(80 * int64(len(t.Model.Rows)))
	costs, offset := shiftedCosts(t.Model)
	random := rand.New(rand.NewPCG(t.Seed, 3))
	m := &moves{
		chains:    newChains(t.Model.WithoutSize(), costs, first, random, t.Memory.Reserve),
		task:      t,
		cheapest:  cheapestFlip(costs),
		crossWork: t.Model.CrossWork(),
	}
	m.cost = offset
	for v, selected := range first {
		m.cost += costs[v] * int64(model.Bit(selected))
		m.count += int(model.Bit(selected))
	}
	if t.Model.Sized {
		m.count -= t.Model.Size()
	}
	t.Spend(3 * m.crossWork)
	schedule.Run(t, m, random)
}

// firstSelection returns a solution of all rows but the size. If need be, it gives up its turns until another
// engine has found one. It returns nil if the task is proved by then.
func firstSelection(t *engine.Task) []bool {
	if t.Best == nil && t.Model.Sized {
		t.Spend(startWork(t.Model))
		if unsized := Start(t.Model.WithoutSize(), t.Memory); unsized != nil {
			return unsized
		}
	}
	const idleWork = 1e6
	for t.Best == nil && !t.Proved() {
		t.Spend(idleWork)
	}
	return slices.Clone(t.Best)
}

func (m *moves) BeginCooling() (hot, cold float64) {
	m.harvest()
	m.unit = typicalCost(m.costs, m.multiplier, m.selected)
	finest := max(float64(m.cheapest), m.unit/100) // unequal costs have finer differences to settle
	return hotShare * m.unit, coldShare * math.Sqrt(m.unit*finest)
}

func (m *moves) BeginSweep() int { return len(m.selected) }

func (m *moves) EndSweep() {}

func (m *moves) Try(move int, bath *anneal.Bath) float64 {
	m.try(int32(move), bath.Allowance())
	if m.task.Model.Sized {
		m.steer()
	}
	work := m.takeWork()
	m.unharvested += work
	if m.harvestIsDue() {
		m.harvest()
	}
	return work
}

// steer sets the toll by the excess over the size, as in the augmented Lagrangian method (Hestenes, 1969).
func (m *moves) steer() {
	const (
		stiffness = 0.02 // the pull of each variable in excess, as a share of a typical cost
		uptake    = 0.5  // the share of the pull that the multiplier takes up in a sweep
	)
	pull := stiffness * m.unit * float64(m.count)
	m.multiplier += uptake * pull / float64(len(m.selected))
	m.toll = m.multiplier + pull
}

// harvestIsDue keeps harvests a small share of the work. A cheaper
// selection that has the size is harvested sooner, since that may not last.
func (m *moves) harvestIsDue() bool {
	const usual, soonest = 30, 3 // times the work of a harvest
	if m.unharvested <= soonest*m.crossWork {
		return false
	}
	fleeting := m.task.Model.Sized && m.cost < m.task.Cost
	return fleeting || m.unharvested > usual*m.crossWork
}

// harvest gives the best solution the pieces in which the record, or the annealed one, is cheaper.
func (m *moves) harvest() {
	t := m.task
	if t.Model.Sized && m.count != 0 {
		return
	}
	work := m.crossWork
	switch {
	case t.Best == nil: // the toll has led to the first solution of the size
		m.best, m.bestCost = slices.Clone(m.selected), m.cost
	case m.best == nil:
		m.best, m.bestCost = slices.Clone(t.Best), t.Cost
	case t.Cost < m.bestCost:
		m.bestCost -= t.Model.Cross(m.best, t.Best)
		work += m.crossWork
	}
	m.bestCost -= t.Model.Cross(m.best, m.selected)
	t.Offer(m.best, m.bestCost)
	m.unharvested = 0
	t.Spend(work)
}

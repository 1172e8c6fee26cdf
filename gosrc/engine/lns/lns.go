// Package lns is large neighbourhood search (Shaw, 1998). It frees a connected region of the best
// solution, and has the subsolver find the region's cheapest selection while all else stays fixed.
//
// A sweep grows a region from each variable that no earlier region of the sweep has had at its
// heart. Regions grow for as long as they are quick to solve, and get more work after a sweep without gain.
package lns

import (
	"math/rand/v2"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// Engine improves its task's solution, once another engine has found one.
var Engine = engine.Engine{
	Name:    "lns",
	Purpose: "Neighbourhood search solves regions of the best solution exactly.",
	Bid: func(t *engine.Task) (engine.Bid, bool) {
		return engine.Bid{Work: engine.Unlimited, Run: func() { run(t) }}, !t.All && t.Subsolver != nil
	},
}

// smallest is the fewest variables that a region is grown to.
const smallest = 12

// search is a solution that moves region by region.
type search struct {
	task     *engine.Task
	random   *rand.Rand
	regions  *regions
	selected []bool // apart from the record's, so that it can change in place
	cost     int64
	silence  engine.Work // since the last offer

	size, largest float64     // the variables in the next region, and the most
	mostWork      engine.Work // of one region
}

func run(t *engine.Task) {
	const wait = 1e5
	for t.Best == nil && !t.Proved() {
		t.Spend(wait)
	}
	if t.Proved() {
		return
	}
	m := t.Model
	t.Memory.Reserve(40*int64(len(m.Rows)) + 8*int64(m.Traits().Terms))
	s := &search{
		task: t, random: rand.New(rand.NewPCG(t.Seed, 1)), regions: newRegions(m), selected: slices.Clone(t.Best), cost: t.Cost,
		largest: t.Params.Of(params.LNSLargest), mostWork: t.Params.Of(params.LNSWork),
	}
	s.size = min(100, s.largest)
	for !t.Proved() {
		before := s.cost
		s.sweep()
		s.offer()
		if s.cost == before {
			const growth, mostGrowth = 1.2, 30
			s.mostWork = min(s.mostWork*growth, mostGrowth*t.Params.Of(params.LNSWork))
			s.largest = min(s.largest*growth, mostGrowth*t.Params.Of(params.LNSLargest))
		}
	}
}

// sweep improves regions until each variable has been near the seed of one.
func (s *search) sweep() {
	m := s.task.Model
	visited := make([]bool, m.Variables())
	s.task.Spend(100 + 20*float64(len(visited)))
	for _, seed := range s.random.Perm(len(visited)) {
		if visited[seed] || s.task.Proved() {
			continue
		}
		s.takeUp()
		region := s.regions.grow(int32(seed), int(s.size), s.random)
		for _, v := range region[:(len(region)+1)/2] {
			visited[v] = true
		}
		s.improve(region)
	}
}

// takeUp crosses the solution with a cheaper one of another engine.
func (s *search) takeUp() {
	if t := s.task; t.Cost < s.cost {
		s.cost -= t.Model.Cross(s.selected, t.Best)
		s.offer()
		t.Spend(t.Model.CrossWork())
	}
}

func (s *search) offer() {
	s.task.Offer(s.selected, s.cost)
	s.silence = 0
}

// improve solves one region, and adapts the size of the next. A selection of equal cost is taken too, to move along plateaus.
func (s *search) improve(region []int32) {
	t := s.task
	part := s.regions.cut(region, s.selected)
	var cost int64
	for i, v := range region {
		cost += part.Costs[i] * int64(model.Bit(s.selected[v]))
	}
	selected, _, work := t.Solve(engine.Subproblem{Model: part.Model, Below: cost + 1}, s.mostWork)
	if selected == nil || work > s.mostWork/2 {
		s.size = max(s.size*0.85, smallest)
	} else {
		s.size = min(s.size*1.1, s.largest, float64(len(s.selected)))
	}
	if selected != nil {
		part.Lift(selected, s.selected)
		s.cost += part.Cost(selected) - cost
	}
	s.silence += work
	if s.silence >= float64(len(s.selected)) { // enough to pay for the copy
		s.offer()
	}
	t.Spend(s.regions.takeWork() + work/2) // small tables take longer than they count
}

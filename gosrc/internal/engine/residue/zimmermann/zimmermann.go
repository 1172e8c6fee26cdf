// Package zimmermann finds the lightest solution of dense equations mod 2, by the method of Brouwer and Zimmermann
// (see Grassl, "Searching for Linear Codes with Large Minimum Distance", 2006).
//
// It divides the columns into blocks, each within an information set, and goes through the solutions by their number
// of columns in a block. A solution that has not been seen has more in every block than those that have, and the sum of
// those numbers is a bound. Where a block falls short of an information set, the other columns of the set take all
// values. So that block adds to the bound from the start, at twice the work for each column that it lacks.
package zimmermann

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
)

// Engine suits a few hundred columns, none of which is free of cost.
var Engine = engine.Engine{
	Name:     "zimmermann",
	Purpose:  "Bounds dense equations mod 2 by the solutions with few columns in disjoint information sets.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    takes,
	Bid:      bid,
}

func takes(m *model.Model) bool {
	return tanner.Takes(m) && (m.Traits().Nonzero || m.Traits().Modulus == 2)
}

type search struct {
	*tanner.Graph
	task     *engine.Task
	cheapest int64
	blocks   []*block
	class    class
}

func bid(t *engine.Task) (engine.Bid, bool) {
	s := &search{Graph: tanner.New(t.Model, t.Memory), task: t}
	s.cheapest, _ = s.Cheapest()
	return engine.Bid{Work: engine.Unlimited, Run: s.run}, s.cheapest > 0
}

func (s *search) run() {
	t := s.task
	if !s.divide() {
		t.Prove()
		return
	}
	s.class = s.weightClass()
	for {
		seen := 0
		for _, b := range s.blocks {
			seen += b.next
		}
		exhausted := slices.ContainsFunc(s.blocks, func(b *block) bool { return b.next > b.own })
		if exhausted || seen > s.mostColumns() {
			t.Prove()
			return
		}
		t.Raise(s.Base + s.cheapest*int64(s.class.atLeast(seen)))
		if t.Proved() {
			return
		}
		plan, work := s.plan(s.mostColumns() + 1 - seen)
		t.Foresee(min(work, 1e30))
		s.enumerate(plan)
		plan.next++
	}
}

// mostColumns returns the most that a solution which beats the record can have.
func (s *search) mostColumns() int {
	most := int64(len(s.Columns))
	if s.task.Cost != model.Unsolved {
		most = min(most, (s.task.Cost-s.Base+s.cheapest-1)/s.cheapest-1)
	}
	return s.class.atMost(int(most))
}

// plan returns the block whose next step is the shortest, and the work of some steps if each is chosen so.
func (s *search) plan(steps int) (first *block, total engine.Work) {
	taken := make([]int, len(s.blocks))
	for range steps {
		best, least := 0, math.Inf(1)
		for i, b := range s.blocks {
			if work := b.work(b.next + taken[i]); work < least {
				best, least = i, work
			}
		}
		if first == nil {
			first = s.blocks[best]
		}
		total += least
		taken[best]++
		if s.blocks[best].next+taken[best] > s.blocks[best].own || total > engine.Hopeless {
			break
		}
	}
	return first, total
}

// divide chooses the blocks, and reports whether the equations have a solution. Of a few random ways, it keeps the one
// whose early blocks are the largest.
func (s *search) divide() bool {
	const tries = 8
	random := rand.New(rand.NewPCG(s.task.Seed, 28))
	for range tries {
		blocks := s.randomBlocks(random)
		if blocks == nil {
			return false
		}
		if slices.CompareFunc(blocks, s.blocks, func(a, b *block) int { return a.own - b.own }) > 0 {
			s.blocks = blocks
		}
		if !slices.ContainsFunc(blocks[:len(blocks)-1], (*block).short) {
			break
		}
	}
	return true
}

func (s *search) randomBlocks(random *rand.Rand) (blocks []*block) {
	const mostBlocks, mostLacking = 64, 48
	fresh := model.Indices(len(s.Columns))
	random.Shuffle(len(fresh), func(i, j int) { fresh[i], fresh[j] = fresh[j], fresh[i] })
	var used []int32
	isUsed := make([]bool, len(fresh))
	for len(blocks) == 0 || len(fresh) > 0 && len(blocks) < mostBlocks {
		form := s.Systematic(slices.Concat(used, fresh), s.task.Memory, s.task.Spend)
		if form == nil {
			return nil
		}
		// Free is in the order of the columns, so those of earlier blocks come first.
		b := &block{Systematic: form}
		for _, column := range form.Free {
			if isUsed[column] {
				b.lacking++
			} else {
				b.own++
				isUsed[column], used = true, append(used, column)
			}
		}
		if len(blocks) > 0 && (b.own == 0 || b.lacking > mostLacking) {
			break
		}
		blocks = append(blocks, b)
		fresh = slices.DeleteFunc(fresh, func(column int32) bool { return isUsed[column] })
	}
	return blocks
}

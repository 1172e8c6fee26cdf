package infosets

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/params"
)

// group is some variables, with their lightest patterns. A pattern's label is its word's parities with the basis.
type group struct {
	variables []int32
	basis     []uint64
	total     int // of the variables' weights

	lists [][]uint32 // by weight, every label that has it; nothing is known of greater weights
	least int        // the patterns below this weight are dismissed, or there are none
	room  float64    // the labels that the lists were made for
}

const labelBytes = 10 // with room to grow

func (c *code) newGroup(variables []int32) *group {
	g := &group{variables: variables}
	var f frame
	for _, v := range variables {
		if f.add(c.columns[v].mask) {
			g.basis = append(g.basis, c.columns[v].mask)
		}
		g.total += c.columns[v].weight
	}
	return g
}

// at returns the labels of a weight. known is false past the lists' end.
func (g *group) at(weight int) (labels []uint32, known bool) {
	if weight < len(g.lists) {
		return g.lists[weight], true
	}
	return nil, weight > g.total
}

// trim moves least up to the first pattern.
func (g *group) trim() {
	for g.least < len(g.lists) && len(g.lists[g.least]) == 0 {
		g.least++
	}
}

// independent reports whether every selection of the group's variables is a pattern.
func (g *group) independent() bool { return len(g.basis) == len(g.variables) }

// nextRoom returns the labels that longer lists would be made for. A transform is too slow to repeat often.
func (s *search) nextRoom(g *group) float64 {
	const (
		listGrowth = 8    // of a list that proves too short
		listShare  = 0.01 // of all the patterns, that a transform lists at least
	)
	tuned := s.task.Params.Of
	room := max(tuned(params.InfoSetsFirstList), listGrowth*g.room)
	if !g.independent() {
		room = max(room, math.Ldexp(listShare, len(g.basis)))
	}
	fitting := s.task.Memory.Limit() / int64(8*labelBytes*len(s.sets))
	return min(room, tuned(params.InfoSetsLongestList), float64(fitting))
}

func (s *search) lengtheningWork(g *group) engine.Work {
	const labelWork = 20
	room := s.nextRoom(g)
	switch {
	case room <= g.room:
		return engine.Unlimited
	case g.independent():
		return labelWork * room
	}
	return labelWork*room + 2*s.transformWork(len(g.basis), len(g.variables))
}

// lengthen makes a group's lists anew, with more room. Dismissed patterns stay out.
func (s *search) lengthen(g *group) {
	s.task.Foresee(float64(2*len(s.sets)) * s.lengtheningWork(g))
	room := s.nextRoom(g)
	s.task.Memory.Reserve(int64(labelBytes*(room-g.room)) + 24*int64(g.total))
	g.room, g.lists = room, make([][]uint32, g.total+1)
	if g.independent() {
		s.listSubsets(g)
	} else {
		s.listByTransform(g)
	}
	g.trim()
}

// listByTransform weighs every pattern. Whenever the lists fill faster than the room allows, it drops the heaviest.
func (s *search) listByTransform(g *group) {
	f := s.extend(frame{}, g.variables)
	columns, kept := make([]hadamard.Column, len(g.variables)), 0
	for i, v := range g.variables {
		columns[i] = s.columns[v].priced(f.coordinates(s.columns[v].mask), s.columns[v].flip)
	}
	shorten := func(most float64) int {
		for last := len(g.lists) - 1; last >= 0 && float64(kept) > most; last-- {
			kept -= len(g.lists[last])
			g.lists[last] = nil
			g.lists = g.lists[:last]
		}
		return len(g.lists)
	}
	const headroom = 1.0 / 16
	below := func(done float64) int { return shorten(g.room * min(1, 2*done+headroom)) }
	hadamard.Below(len(g.basis), columns, s.task.Memory, s.task.Spend, below, func(label uint64, weight int) {
		if weight >= g.least {
			g.lists[weight] = append(g.lists[weight], uint32(label))
			kept++
		}
	})
	shorten(g.room)
}

// listSubsets lists the lightest subsets of independent variables.
func (s *search) listSubsets(g *group) {
	counts, lightest := make([]float64, g.total+1), uint32(0)
	counts[0] = 1
	for i, v := range g.variables {
		for weight, step := g.total, s.columns[v].weight; weight >= step; weight-- {
			counts[weight] += counts[weight-step]
		}
		if s.columns[v].flip {
			lightest |= 1 << i
		}
	}
	end, labels := 0, 0.0
	for ; end <= g.total && labels+counts[end] <= g.room; end++ {
		labels += counts[end]
		g.lists[end] = make([]uint32, 0, int(counts[end]))
	}
	s.task.Spend(20*labels + float64(g.total*len(g.variables)))
	g.lists = slices.Clip(g.lists[:end])
	var grow func(label uint32, weight, from int)
	grow = func(label uint32, weight, from int) {
		if weight >= end {
			return
		}
		if weight >= g.least {
			g.lists[weight] = append(g.lists[weight], label)
		}
		for i := from; i < len(g.variables); i++ {
			grow(label^1<<i, weight+s.columns[g.variables[i]].weight, i+1)
		}
	}
	grow(lightest, 0, 0)
}

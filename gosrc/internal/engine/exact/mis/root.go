package mis

import (
	"math/rand/v2"
	"slices"
)

// rootRounds is the most times that the root is covered by cliques anew.
const rootRounds = 300

// denseRootTerms limits the terms that all those rounds read of a dense graph, whose search should begin soon.
const denseRootTerms = 10_000_000

// boundRoot raises the task's bound by iterated greedy covering (Culberson, 1992):
// with unit weights, covering again clique by clique never needs more cliques.
func (s *solver) boundRoot(vertices []int32) {
	const patience = 30 // rounds without a cheaper cover
	c, t, rounds := s.cover, s.task, rootRounds
	if terms := t.Model.Traits().Terms; s.dense(len(vertices), terms) {
		rounds = min(rounds, 1+denseRootTerms/max(1, terms))
	}
	random := rand.New(rand.NewPCG(t.Seed, 0))
	order := s.trianglesFirst(c.byDegree(vertices))
	least := int64(0)
	for round, last := 0, 0; round < rounds && round-last < patience && !t.Proved(); round++ {
		total := c.build(order)
		if round == 0 || total < least {
			least, last = total, round
			t.Raise(-s.gained - total)
		}
		if round == last && round < patience || round%patience == 0 {
			t.Raise(-s.gained - c.tighten(total, -t.Cost-s.gained))
		}

		s.marks.Reset(nil)
		order = order[:0]
		for _, i := range random.Perm(len(c.cliques)) {
			for _, v := range c.membersOf(int32(i)) {
				if !s.marks.Has(v) {
					s.marks.Add(v)
					order = append(order, v)
				}
			}
		}
		s.steps += 5 * len(c.members)
	}
}

// trianglesFirst returns the vertices with those that are seen to be in a triangle
// in front, so that covering the others by edges does not break the triangles up.
func (s *solver) trianglesFirst(vertices []int32) []int32 {
	const maxTried, maxScanned = 8, 256
	var front, back []int32
	shared := func(w int32) bool { return s.alive[w] && s.marks.Has(w) }
	closes := func(u int32) bool {
		return s.alive[u] && s.degree[u] <= maxScanned && slices.ContainsFunc(s.neighbours(u), shared)
	}
	for _, v := range vertices {
		around := s.neighbours(v)
		s.marks.Reset(around)
		if slices.ContainsFunc(around[:min(len(around), maxTried)], closes) {
			front = append(front, v)
		} else {
			back = append(back, v)
		}
		s.spend()
	}
	return append(front, back...)
}

package lp

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// conflicts is a graph on literals, with an edge between two that no solution has together.
type conflicts struct {
	task       *engine.Task
	neighbours [][]model.Lit // ascending
}

// newConflicts returns the graph of some pairs, and of those that one inequality forbids while they are few.
func newConflicts(t *engine.Task, variables int, pairs [][2]model.Lit, inequalities []Inequality) *conflicts {
	const pairBytes, mostInRow, mostInAll = 16, 5000, 1_000_000
	c := &conflicts{task: t, neighbours: make([][]model.Lit, 2*variables)}
	join := func(a, b model.Lit) {
		c.neighbours[a] = append(c.neighbours[a], b)
		c.neighbours[b] = append(c.neighbours[b], a)
	}
	for _, pair := range pairs {
		join(pair[0], pair[1])
		t.Spend(30)
	}
	var found [][2]model.Lit
	for i, room := 0, mostInAll; i < len(inequalities) && room > 0; i++ {
		q := &inequalities[i]
		spare := q.total() - q.Least
		if 2*int64(q.heaviest().Coefficient) <= spare {
			continue
		}
		// Two terms cannot both fail if together they outweigh what the inequality has to spare.
		heavierFirst := func(a, b model.Term) int { return cmp.Compare(b.Coefficient, a.Coefficient) }
		terms := slices.SortedStableFunc(slices.Values(q.Terms), heavierFirst)
		found = found[:0]
		for at, a := range terms {
			for _, b := range terms[at+1:] {
				if int64(a.Coefficient)+int64(b.Coefficient) <= spare || len(found) >= mostInRow {
					break
				}
				found = append(found, [2]model.Lit{a.Not(), b.Not()})
			}
		}
		t.Memory.Reserve(pairBytes * int64(len(found)))
		for _, pair := range found {
			join(pair[0], pair[1])
		}
		room -= len(found)
		t.Spend(float64(200 + 40*len(terms) + 20*len(found)))
	}
	for l, list := range c.neighbours {
		slices.Sort(list)
		c.neighbours[l] = slices.Compact(list)
		t.Spend(float64(5 + 20*len(list)))
	}
	return c
}

// common keeps the candidates that conflict with a literal.
func (c *conflicts) common(candidates []model.Lit, l model.Lit) []model.Lit {
	c.task.Spend(float64(10 + 15*len(candidates)))
	return slices.DeleteFunc(candidates, func(other model.Lit) bool {
		_, adjacent := slices.BinarySearch(c.neighbours[l], other)
		return !adjacent
	})
}

// grow adds the first candidate to a clique until none is left. Each must conflict with all of the clique.
func (c *conflicts) grow(clique, candidates []model.Lit) []model.Lit {
	for len(candidates) > 0 {
		clique = append(clique, candidates[0])
		candidates = c.common(candidates[1:], candidates[0])
	}
	return clique
}

// atMostOne makes an empty expression say that at most one of a clique holds.
func atMostOne(clique []model.Lit, e *expression) {
	e.constant = 1
	for _, l := range clique {
		e.add(l, -1)
	}
}

// cover returns the inequalities of greedy maximal cliques that hold each of these edges.
func (c *conflicts) cover(pairs [][2]model.Lit, e *expression, scope *proof.Scope) (inequalities []Inequality) {
	starts := make([]int, len(c.neighbours)+1)
	for l, list := range c.neighbours {
		starts[l+1] = starts[l] + len(list)
	}
	covered := make([]bool, starts[len(c.neighbours)])
	edge := func(a, b model.Lit) *bool {
		at, _ := slices.BinarySearch(c.neighbours[min(a, b)], max(a, b))
		return &covered[starts[min(a, b)]+at]
	}
	var clique, candidates []model.Lit
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		c.task.Spend(20)
		if *edge(a, b) {
			continue
		}
		if len(c.neighbours[a]) > len(c.neighbours[b]) {
			a, b = b, a
		}
		candidates = append(candidates[:0], c.neighbours[a]...)
		clique = c.grow(append(clique[:0], a, b), c.common(candidates, b))
		for at, l := range clique {
			for _, other := range clique[:at] {
				*edge(l, other) = true
			}
			c.task.Spend(float64(50 + 20*at))
		}
		atMostOne(clique, e)
		if q, ok := e.proved(scope, byExclusion(scope, clique), nil, math.MaxInt32); ok {
			c.task.Memory.Reserve(termBytes * int64(len(clique)-2))
			inequalities = append(inequalities, q)
		}
	}
	return inequalities
}

// separateCliques grows a clique from each fractional literal, taking the greatest values first.
func separateCliques(p *relaxation, x []float64) {
	var clique, candidates []model.Lit
	taken := make([]bool, len(p.conflicts.neighbours))
	for i, neighbours := range p.conflicts.neighbours {
		l := model.Lit(i)
		if len(neighbours) < 2 || taken[l] || !Fractional(x[l.Variable()]) {
			continue
		}
		candidates = append(candidates[:0], neighbours...)
		slices.SortStableFunc(candidates, func(a, b model.Lit) int { return cmp.Compare(valueOf(b, x), valueOf(a, x)) })
		p.task.Spend(float64(60 * len(candidates)))
		clique = p.conflicts.grow(append(clique[:0], l), candidates)
		sum := 0.0
		for _, member := range clique {
			sum += valueOf(member, x)
		}
		if sum > 1+leastViolation {
			for _, member := range clique {
				taken[member] = true
			}
			atMostOne(clique, &p.expression)
			p.propose(x, byExclusion(p.proof, clique))
		}
	}
}

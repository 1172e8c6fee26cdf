// Package backtrack goes through all solutions of a system of equations, and writes a step for each.
package backtrack

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Engine suits a part whose rows give each other variable in terms of a few free ones.
var Engine = engine.Engine{
	Name:         "backtrack",
	Purpose:      "For a proof: tries each value of the free variables of a residue part.",
	Family:       engine.Algebra,
	Complete:     true,
	WritesProofs: true,
	Takes:        func(m *model.Model) bool { return m.Systematic },
	Bid:          engine.Unplanned(run),
}

type search struct {
	*engine.Task
	trail *propagate.Trail
	path  []model.Lit // the opposites of the decisions
}

func run(t *engine.Task) {
	m := t.Model
	t.Memory.Reserve(propagate.Bytes(m))
	s := &search{Task: t}
	s.trail, _ = propagate.New(m)
	free := freeVariables(m)
	t.Foresee(math.Ldexp(20*m.Extent(), len(free)) / float64(1+len(free)))
	t.Proof.Suppose()
	s.explore(0, append(free, model.Indices(m.Variables())...), m.LeastCost())
	t.Prove()
}

// freeVariables lists those of short equations first, so that other variables are decided early.
func freeVariables(m *model.Model) (free []int32) {
	listed := make([]bool, m.Variables())
	shorter := func(a, b model.Row) int { return len(a.Terms) - len(b.Terms) }
	for _, check := range slices.SortedStableFunc(slices.Values(m.Checks), shorter) {
		for _, term := range check.Terms[1:] {
			if v := term.Variable(); !listed[v] {
				listed[v] = true
				free = append(free, v)
			}
		}
	}
	return free
}

// explore searches below the decisions, the last of which is at a length of the trail. The literals before that cost
// at least least. It leaves the checker able to refute the decisions by propagation, with the clauses that it returns.
func (s *search) explore(length int, order []int32, least int64) (clauses []proof.ID) {
	conflict, ok := s.trail.Propagate()
	s.Proof.Follow(s.trail, length, conflict, ok)
	for _, l := range s.trail.Lits[length:] {
		if cost := s.Model.Costs[l.Variable()]; (cost > 0) == l.Positive() {
			least += max(cost, -cost)
		}
	}
	s.Spend(200 + s.trail.Work)
	s.trail.Work = 0
	if !ok || least >= s.Cost {
		return nil
	}
	at := slices.IndexFunc(order, s.trail.Free)
	if at < 0 {
		selected := make([]bool, s.Model.Variables())
		for v := range selected {
			selected[v] = s.trail.Selected(int32(v))
		}
		s.Offer(selected, least)
		return nil
	}
	length = len(s.trail.Lits)
	for _, selected := range [2]bool{false, true} {
		l := model.Is(order[at], selected)
		s.trail.Assign(l, propagate.Reason{})
		s.path = append(s.path, l.Not())
		below := s.explore(length, order[at+1:], least)
		if selected {
			clauses = append(clauses, below...)
		} else if s.Proof != nil { // this clause propagates the second value, which so needs none of its own
			clauses = []proof.ID{s.Proof.Propagated(proof.Clause(s.path...))}
			s.Proof.Log().Delete(below...)
		}
		s.path = s.path[:len(s.path)-1]
		s.trail.Backtrack(length)
	}
	return clauses
}

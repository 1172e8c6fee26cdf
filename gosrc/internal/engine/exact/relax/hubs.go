package relax

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/pdhg"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// node is the solutions that have its literals.
type node struct {
	lits     []model.Lit
	bound    int64
	estimate float64 // the bound before it was rounded
	state    pdhg.State
	hub      int32 // to branch on
}

func (n *node) before(other *node) bool {
	return n.bound < other.bound || n.bound == other.bound && n.estimate < other.estimate
}

// tree is a best-first search, whose open nodes hold every solution that beats the record.
type tree struct {
	task    *engine.Task
	program *lp.Rough
	trail   *propagate.Trail
	fixed   int // literals of the trail that the program has
	open    *sets.Queue[*node]
}

// mostTreeBytes ends the search, since by then each doubling of the nodes gains little.
const mostTreeBytes = 1 << 28

func branch(t *engine.Task, program *lp.Rough) {
	t.Memory.Reserve(propagate.Bytes(t.Model))
	s := &tree{task: t, program: program, open: sets.NewQueue((*node).before)}
	s.trail, _ = propagate.New(t.Model)
	if _, ok := s.trail.Propagate(); !ok {
		t.Prove()
		return
	}
	s.follow()
	root := &node{bound: engine.Blank.Bound, estimate: math.Inf(-1), state: program.Save()}
	s.visit(root, nil)
	for s.open.Len() > 0 {
		n := s.open.Pop()
		t.Raise(n.bound)
		if t.Done() || n.state.Bytes()*int64(s.open.Len()) > min(mostTreeBytes, t.Memory.Limit()/16) {
			return
		}
		for _, selected := range [2]bool{true, false} {
			s.visit(n, append(slices.Clip(n.lits), model.Is(n.hub, selected)))
		}
		t.Memory.Release(n.state.Bytes())
	}
	t.Prove()
}

// visit bounds a child, and keeps it if it may hold a better solution.
func (s *tree) visit(parent *node, lits []model.Lit) {
	t := s.task
	defer s.undo(len(s.trail.Lits))
	if !s.assume(lits) {
		return
	}
	if len(s.trail.Lits) == t.Model.Variables() {
		s.offer()
		return
	}
	s.program.Resume(parent.state)
	s.program.Bound(restartSteps / 2)
	bound, estimate := s.program.Bound(restartSteps / 2)
	if bound >= t.Cost {
		return
	}
	n := &node{
		lits: lits, bound: max(bound, parent.bound), estimate: max(estimate, parent.estimate),
		state: s.program.Save(), hub: s.hub(),
	}
	t.Memory.Reserve(n.state.Bytes())
	s.open.Push(n)
}

// assume makes literals hold, each of which was free after those before. It returns false if propagation fails.
func (s *tree) assume(lits []model.Lit) bool {
	for _, l := range lits {
		s.trail.Assign(l, propagate.Reason{})
	}
	_, ok := s.trail.Propagate()
	s.task.Spend(s.trail.Work)
	s.trail.Work = 0
	if ok {
		s.follow()
	}
	return ok
}

// follow gives the program the trail's literals.
func (s *tree) follow() {
	for ; s.fixed < len(s.trail.Lits); s.fixed++ {
		s.program.Fix(s.trail.Lits[s.fixed])
	}
}

func (s *tree) undo(length int) {
	for ; s.fixed > length; s.fixed-- {
		s.program.Release(s.trail.Lits[s.fixed-1].Variable())
	}
	s.trail.Backtrack(length)
}

// offer passes on the selection of a full trail, if it is a solution.
func (s *tree) offer() {
	m := s.task.Model
	selected := make([]bool, m.Variables())
	for v := range selected {
		selected[v] = s.trail.Selected(int32(v))
	}
	if m.Holds(selected) {
		s.task.Offer(selected, m.Cost(selected))
	}
}

// hub returns a free variable that is far from whole, and of whose row the point selects much.
func (s *tree) hub() (hub int32) {
	m, x, most := s.task.Model, s.program.Values(), -1.0
	for v := range int32(m.Variables()) {
		mass := 1e-3
		for _, term := range m.Rows[v].Terms {
			mass += x[term.Variable()]
		}
		if score := x[v] * (1 - x[v]) * mass; score > most && s.trail.Free(v) {
			hub, most = v, score
		}
	}
	s.task.Spend(4 * m.Extent())
	return hub
}

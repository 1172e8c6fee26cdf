package cut

import (
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// node is the solutions that have its literals and those of its ancestors.
type node struct {
	parent   *node
	lits     []model.Lit // the branch, and then what was found to be forced
	bound    int64       // on its solutions below the limit
	estimate float64     // of the parent's program
	rank     float64     // among open nodes of one bound, the least goes first
	value    float64     // of the branch's variable there
	share    float64     // of the tree, were each branch an equal split

	orbits symmetry.Partition // its own once it has been entered, and before that its parent's
	start  *lp.Bookmark       // of the parent's program, while the node is open; may be nil

	witnesses  *witnesses // of its orbits, for a proof
	proved     []proof.ID // what is needed until it is closed
	halfClosed bool       // a proof has closed one of its children
}

// before orders the open nodes.
func (n *node) before(other *node) bool {
	return n.bound < other.bound || n.bound == other.bound && n.rank < other.rank
}

// explore takes the open node of least bound, and plunges from it until a node is closed.
func (s *search) explore() ending {
	const nodeBytes, litBytes = 110, 8
	nodes := sets.NewQueue((*node).before)
	root := &node{bound: s.root.Bound(), share: 1}
	s.findRootOrbits(root)
	nodes.Push(root)
	start, behind := s.task.Spent, 0.0
	// A node's bound rests on a certificate that is gone. So a proof takes none for granted, and visits every node.
	for nodes.Len() > 0 && (nodes.First().bound < s.goal.limit() || s.proof != nil) {
		s.undo(s.settled)
		if s.proof == nil {
			s.goal.raise(nodes.First().bound)
		}
		end := s.tightenRoot()
		if end != open {
			return end
		}
		if s.orbital.Orbital == nil {
			s.seekSymmetry()
			if s.orbital.Orbital != nil { // the tree so far is small beside what it spares
				return s.explore()
			}
		}
		n := nodes.Pop()
		for alive := s.enter(n); alive; {
			first, second := s.split(n)
			if first == nil {
				break
			}
			s.task.Memory.Reserve(2*nodeBytes + litBytes*int64(len(n.lits)))
			s.postpone(nodes, second)
			if s.strays(first, nodes.First()) {
				s.postpone(nodes, first)
				n = &node{} // which adds nothing to the share that is behind
				break
			}
			first.start = nil
			n, alive = first, s.descendTo(first, first.lits...)
		}
		behind += n.share
		s.task.Forecast = start + (s.task.Spent-start)/behind
	}
	return closed
}

// depthCredit is the share of a unit of cost that each level of depth makes up for, among open nodes of one bound.
const depthCredit = 0.1

// postpone makes a node open. Bookmarks are kept for so many nodes as a share of the memory holds.
func (s *search) postpone(nodes *sets.Queue[*node], n *node) {
	if n.start != nil && n.start.Bytes()*int64(nodes.Len()) > min(s.task.Memory.Limit()/16, 1<<28) {
		n.start = nil
	}
	if n.start != nil {
		s.task.Memory.Reserve(n.start.Bytes())
	}
	// All nodes of the least bound must be closed unless one has a solution of that cost, which a deep one is nearer
	// to.
	n.rank = n.estimate + depthCredit*float64(s.program.Unit())*math.Log2(n.share)
	nodes.Push(n)
}

// plungeLoss is the share of the gap that a plunge may lose before it ends.
const plungeLoss = 0.15

// strays reports whether a plunge has come so far above the best open node that a better solution is likelier there.
func (s *search) strays(n, best *node) bool {
	limit := s.goal.limit()
	if limit == model.Unsolved || n.bound <= best.bound {
		return false
	}
	return n.estimate-best.estimate > plungeLoss*(float64(limit)-best.estimate)
}

// enter takes the trail from the root to a node, and returns false if propagation closes it.
func (s *search) enter(n *node) bool {
	if n.start != nil {
		s.program.Resume(n.start)
		s.task.Memory.Release(n.start.Bytes())
		n.start = nil
	}
	var lits []model.Lit
	for above := n; above != nil; above = above.parent {
		lits = append(lits, above.lits...)
	}
	return s.descendTo(n, lits...)
}

// nodeAge is the number of rounds of lazy cuts below the root after which an idle cut goes to the pool.
const nodeAge = 5

// split returns the two children of the node that the trail is at, or nil if no solution there is below the limit.
func (s *search) split(n *node) (first, second *node) {
	if n.orbits != nil && n.parent != nil && n.lits[0] == s.orbital.taken(n.lits[0].Variable()) {
		s.findOrbits(n)
	}
	for visit := 0; ; visit++ {
		if !s.fixOrbits(n) {
			return nil, nil
		}
		if len(s.trail.Lits) == s.model.Variables() {
			s.offer(s.trail.Selected)
			s.proveClosed(n, nil)
			return nil, nil
		}
		s.bound(&s.local)
		length := len(s.trail.Lits)
		estimate, x := s.program.Estimate(), slices.Clone(s.program.Values())
		if visit == 0 && n.parent != nil && n.parent.orbits == nil && s.status != simplex.Infeasible {
			s.learn(n.lits[0], n.value, estimate-n.estimate)
		}
		n.bound = max(n.bound, s.local.Bound())
		if !s.tighten(n, &s.local) {
			return nil, nil
		}
		n.lits = append(n.lits, s.forced...)
		if len(s.trail.Lits) == s.model.Variables() || s.moved(x, length) {
			continue
		}
		if s.status == simplex.Optimal && visit < nodeRounds && s.enforce() {
			s.program.Age(nodeAge)
			continue
		}
		if s.status == simplex.Optimal && s.heuristicsDue() {
			s.findSolutions()
		}
		// The limit may have fallen. A proof needs the certificate at hand to show that.
		if n.bound >= s.goal.limit() && (s.proof == nil || s.local.Bound() >= s.goal.limit()) {
			s.proveClosed(n, &s.local)
			return nil, nil
		}
		var start *lp.Bookmark
		if s.task.Params.On(params.CutResume) {
			start = s.program.Bookmark()
		}
		l, onOrbit := s.chooseOrbit(n, x)
		forced := false
		if !onOrbit {
			l, forced = s.choose(n, x, estimate)
		}
		if !forced {
			child := func(l model.Lit) *node {
				return &node{
					parent:   n,
					lits:     []model.Lit{l},
					bound:    n.bound,
					estimate: estimate,
					value:    x[l.Variable()],
					share:    n.share / 2,
					start:    start,
					orbits:   n.orbits,
				}
			}
			first, second = child(l), child(l.Not())
			if s.proof != nil && n.orbits != nil {
				s.passOn(n, first, second, onOrbit)
			}
			return first, second
		}
		n.lits = append(n.lits, l)
		if !s.descendTo(n, l) {
			return nil, nil
		}
	}
}

// moved reports whether the trail, past a length, has fixed a variable far from its value at a point.
func (s *search) moved(x []float64, length int) bool {
	far := func(l model.Lit) bool { return (x[l.Variable()] > 0.5) != l.Positive() }
	return slices.ContainsFunc(s.trail.Lits[length:], far)
}

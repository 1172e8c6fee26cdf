package cut

import (
	"container/heap"
	"slices"

	"resdom/gosrc/model"
	"resdom/gosrc/params"
	"resdom/gosrc/simplex"
)

// node is the solutions that have its literals and those of its ancestors.
type node struct {
	parent   *node
	lits     []model.Lit // the branch, and then what was found to be forced
	bound    int64       // on its solutions below the limit
	estimate float64     // of the parent's program
	value    float64     // of the branch's variable there
	share    float64     // of the tree, were each branch an equal split
}

// frontier is a heap of the open nodes, the least bound first.
type frontier []*node

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f frontier) Less(i, j int) bool {
	return f[i].bound < f[j].bound || f[i].bound == f[j].bound && f[i].estimate < f[j].estimate
}
func (f *frontier) Push(n any) { *f = append(*f, n.(*node)) }
func (f *frontier) Pop() any {
	last := len(*f) - 1
	n := (*f)[last]
	(*f)[last], *f = nil, (*f)[:last]
	return n
}

// explore takes the open node of least bound, and plunges from it until a node is closed.
func (s *search) explore() ending {
	const nodeBytes, litBytes = 110, 8
	nodes := frontier{{bound: s.root.Bound(), share: 1}}
	start, behind := s.task.Spent, 0.0
	for len(nodes) > 0 && nodes[0].bound < s.goal.limit() {
		s.undo(s.settled)
		s.goal.raise(nodes[0].bound)
		end := s.tightenRoot()
		if end != open {
			return end
		}
		n := heap.Pop(&nodes).(*node)
		for alive := s.enter(n); alive; {
			if s.late() {
				return open
			}
			first, second := s.split(n)
			if first == nil {
				break
			}
			s.task.Memory.Reserve(2*nodeBytes + litBytes*int64(len(n.lits)))
			heap.Push(&nodes, second)
			n, alive = first, s.assume(first.lits...)
		}
		behind += n.share
		if s.nesting == 0 {
			s.task.Forecast = start + (s.task.Spent-start)/behind
		}
	}
	return closed
}

// enter takes the trail from the root to a node, and returns false if propagation closes it.
func (s *search) enter(n *node) bool {
	var lits []model.Lit
	for ; n != nil; n = n.parent {
		lits = append(lits, n.lits...)
	}
	return s.assume(lits...)
}

// split returns the two children of the node that the trail is at, or nil if no solution there is below the limit.
func (s *search) split(n *node) (first, second *node) {
	rounds := s.task.Params.Int(params.CutNodeRounds)
	for visit := 0; ; visit++ {
		if len(s.trail.Lits) == s.model.Variables() {
			s.offer(s.trail.Selected)
			return nil, nil
		}
		alive, length := s.bound(&s.local), len(s.trail.Lits)
		estimate, x := s.program.Estimate(), slices.Clone(s.program.Values())
		if visit == 0 && n.parent != nil && s.status != simplex.Infeasible {
			s.learn(n.lits[0], n.value, estimate-n.estimate)
		}
		n.bound = max(n.bound, s.local.Bound())
		if !alive || !s.tighten(&s.local) {
			return nil, nil
		}
		n.lits = append(n.lits, s.forced...)
		if len(s.trail.Lits) == s.model.Variables() || s.moved(x, length) {
			continue
		}
		if s.status == simplex.Optimal && s.program.Lazy() && visit < rounds && s.program.Enforce() > 0 {
			s.program.Age(s.task.Params.Int(params.CutNodeAge))
			continue
		}
		if s.status == simplex.Optimal && s.heuristicsDue() {
			s.findSolutions()
		}
		if n.bound >= s.goal.limit() {
			return nil, nil
		}
		l, forced := s.choose(x, estimate)
		if !forced {
			child := func(l model.Lit) *node {
				return &node{parent: n, lits: []model.Lit{l}, bound: n.bound, estimate: estimate, value: x[l.Variable()], share: n.share / 2}
			}
			return child(l), child(l.Not())
		}
		n.lits = append(n.lits, l)
		if !s.assume(l) {
			return nil, nil
		}
	}
}

// moved reports whether the trail, past a length, has fixed a variable far from its value at a point.
func (s *search) moved(x []float64, length int) bool {
	return slices.ContainsFunc(s.trail.Lits[length:], func(l model.Lit) bool { return (x[l.Variable()] > 0.5) != l.Positive() })
}

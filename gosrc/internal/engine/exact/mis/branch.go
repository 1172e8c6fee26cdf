package mis

import (
	"cmp"
	"slices"
)

// solver is the branch and reduce.
type solver struct {
	*kernel
	cover *cover
	dense func(vertices, arcs int) bool // whether a node goes to the bitsets
	queue []int32
}

// search finds the best set among the vertices of the scope, which no other living
// vertex is joined to. It permutes the scope, and leaves the kernel as it was.
func (s *solver) search(scope []int32, best *goal) {
	type fork struct {
		vertex      int32 // left out so far, and still to be taken
		trail, size int
	}
	var forks []fork
	start, vertices, forked := len(s.trail), scope, false
	for !best.met() {
		s.reduce()
		vertices = s.visit(vertices, scope, best, best.task != nil && !forked)
		if len(vertices) > 0 {
			v := s.pivot(vertices)
			forks = append(forks, fork{vertex: v, trail: len(s.trail), size: len(vertices)})
			s.remove(v)
			forked = true
			continue
		}
		if len(forks) == 0 {
			break
		}
		f := forks[len(forks)-1]
		forks, vertices = forks[:len(forks)-1], scope[:f.size]
		s.undo(f.trail)
		s.take(f.vertex)
	}
	s.undo(start)
}

// visit settles a node if it can. If not, it returns the vertices that are left,
// which it has moved to the front.
func (s *solver) visit(vertices, scope []int32, best *goal, root bool) []int32 {
	vertices = s.living(vertices)
	s.spend()
	if s.cover.atMost(vertices, best.toBeat()-s.gained) {
		return nil
	}
	vertices = s.keepLargestComponent(vertices)
	arcs := 0
	for _, v := range vertices {
		arcs += int(s.degree[v])
	}
	found := func(set []int32, profit int64) {
		best.improve(s.lift(set, scope, best.since), s.gained+profit)
	}
	switch {
	case len(vertices) == 0:
		if s.gained > best.toBeat() {
			found(nil, 0)
		}
	case s.dense(len(vertices), arcs) && bitsetBytes(len(vertices)) <= s.task.Memory.Limit()/4:
		searchBitsets(s.kernel, vertices, best, root, found)
	default:
		return vertices
	}
	return nil
}

// keepLargestComponent solves and removes all the other components. Each has at
// most half of the vertices, so the searches nest only logarithmically deep.
func (s *solver) keepLargestComponent(vertices []int32) []int32 {
	ends := s.sortByComponent(vertices)
	if len(ends) <= 2 {
		return vertices
	}
	largest := 1
	for i := 2; i < len(ends); i++ {
		if ends[i]-ends[i-1] > ends[largest]-ends[largest-1] {
			largest = i
		}
	}
	for i := 1; i < len(ends); i++ {
		if i == largest {
			continue
		}
		component := vertices[ends[i-1]:ends[i]]
		best := goal{since: len(s.trail), profit: s.gained}
		s.search(component, &best)
		for _, v := range best.set {
			s.take(v)
		}
		for _, v := range s.living(component) {
			s.remove(v)
		}
	}
	return s.living(vertices)
}

// sortByComponent returns the offsets at which the components begin and end.
func (s *solver) sortByComponent(vertices []int32) []int {
	ends, queue := []int{0}, s.queue[:0]
	s.marks.Reset(nil)
	for _, root := range vertices {
		if s.marks.Has(root) {
			continue
		}
		s.marks.Add(root)
		queue = append(queue, root)
		for i := len(queue) - 1; i < len(queue); i++ {
			for _, u := range s.neighbours(queue[i]) {
				if s.alive[u] && !s.marks.Has(u) {
					s.marks.Add(u)
					queue = append(queue, u)
				}
			}
		}
		ends = append(ends, len(queue))
	}
	copy(vertices, queue)
	s.queue = queue
	return ends
}

// pivot returns a vertex of greatest degree, and of those the most profitable.
func (s *solver) pivot(vertices []int32) int32 {
	return slices.MaxFunc(vertices, func(u, v int32) int {
		return cmp.Or(cmp.Compare(s.degree[u], s.degree[v]), cmp.Compare(s.profit[u], s.profit[v]))
	})
}

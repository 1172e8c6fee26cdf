package presolve

import (
	"slices"

	"resdom/gosrc/internal/sets"
)

// worklist is a first-in, first-out queue without repeats.
type worklist struct {
	ring       []int32
	queued     []bool
	head, size int
}

func newWorklist(n int) worklist { return worklist{ring: make([]int32, n), queued: make([]bool, n)} }

func (w *worklist) push(v int32) {
	if w.queued[v] {
		return
	}
	at := w.head + w.size
	if at >= len(w.ring) {
		at -= len(w.ring)
	}
	w.ring[at], w.queued[v] = v, true
	w.size++
}

func (w *worklist) pop() int32 {
	v := w.ring[w.head]
	w.queued[v] = false
	w.head++
	if w.head == len(w.ring) {
		w.head = 0
	}
	w.size--
	return v
}

// nodes is one side of a graph from which nodes are deleted. A list is in no
// order, and keeps deleted entries until it is next read.
type nodes struct {
	lists  [][]int32
	degree []int32 // the entries that are not deleted
	alive  []bool

	// Nodes that changed wait in quick for the rules that take constant time
	// unless they succeed, and in slow for the others.
	quick, slow worklist
}

func newNodes(n int) nodes {
	return nodes{
		lists:  make([][]int32, n),
		degree: make([]int32, n),
		alive:  make([]bool, n),
		quick:  newWorklist(n),
		slow:   newWorklist(n),
	}
}

// allocate makes empty lists with room for the degrees, which it clears.
func (s *nodes) allocate() {
	total := 0
	for _, degree := range s.degree {
		total += int(degree)
	}
	room := make([]int32, total)
	for v, degree := range s.degree {
		s.lists[v], room = room[:0:degree], room[degree:]
	}
	clear(s.degree)
}

// list returns v's entries that are alive on the other side.
func (s *nodes) list(v int32, other *nodes, m *effort) []int32 {
	list := s.lists[v]
	m.spend(1 + len(list))
	if len(list) == int(s.degree[v]) {
		return list
	}
	kept := list[:0]
	for _, u := range list {
		if other.alive[u] {
			kept = append(kept, u)
		}
	}
	s.lists[v] = kept
	return kept
}

// remove deletes v, and returns what its list was.
func (s *nodes) remove(v int32, other *nodes, m *effort) []int32 {
	list := s.list(v, other, m)
	s.alive[v] = false
	for _, u := range list {
		other.degree[u]--
		other.touch(u)
	}
	return list
}

func (s *nodes) add(v, entry int32) {
	s.lists[v] = append(s.lists[v], entry)
	s.degree[v]++
}

// unlink takes a live entry out of v's list.
func (s *nodes) unlink(v, entry int32, m *effort) {
	m.spend(len(s.lists[v]))
	at := slices.Index(s.lists[v], entry)
	s.lists[v] = slices.Delete(s.lists[v], at, at+1)
	s.degree[v]--
	s.touch(v)
}

func (s *nodes) touch(v int32) {
	s.quick.push(v)
	s.slow.push(v)
}

func (s *nodes) touchAll() {
	for v, alive := range s.alive {
		if alive {
			s.touch(int32(v))
		}
	}
}

// rarest returns the node of least degree in a list that is not empty.
func (s *nodes) rarest(list []int32) int32 {
	best := list[0]
	for _, v := range list[1:] {
		if s.degree[v] < s.degree[best] {
			best = v
		}
	}
	return best
}

// joined reports whether the live nodes v, of this side, and u, of the other, are
// in each other's lists. It reads the shorter.
func (s *nodes) joined(v int32, other *nodes, u int32, m *effort) bool {
	if s.degree[v] <= other.degree[u] {
		return slices.Contains(s.list(v, other, m), u)
	}
	return slices.Contains(other.list(u, s, m), v)
}

// twins appends the nodes that have the same list as v. That list must not be empty.
// Each twin is in the list of its rarest entry, so only that is searched.
func (s *nodes) twins(into []int32, v int32, other *nodes, marked *sets.Marks, m *effort) []int32 {
	list := s.list(v, other, m)
	marked.Reset(list)
	for _, u := range other.list(other.rarest(list), s, m) {
		if u != v && s.degree[u] == s.degree[v] && !m.exhausted() && s.holdsAll(u, other, list, marked, m) {
			into = append(into, u)
		}
	}
	return into
}

// hubRatio is how much longer than a subset a list may be, and still be read in full.
const hubRatio = 16

// holdsAll reports whether v's list has all of a subset, which is also given as marks.
func (s *nodes) holdsAll(v int32, other *nodes, subset []int32, marked *sets.Marks, m *effort) bool {
	if int(s.degree[v]) <= hubRatio*len(subset) {
		return int(marked.Count(s.list(v, other, m))) == len(subset)
	}
	return !slices.ContainsFunc(subset, func(u int32) bool { return !s.joined(v, other, u, m) })
}

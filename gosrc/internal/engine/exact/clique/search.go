package clique

import (
	"cmp"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// family is some cliques of one cost: the held vertices with a number of the optional ones, or with any if wanted is
// negative.
type family struct {
	held, optional []int32
	wanted         int
	cost           int64
}

// search goes through the families that cost less than its limit. The limit never changes their order.
type search struct {
	*orientation
	task  *engine.Task
	costs []int64
	size  int // or -1
	limit int64
	visit func(*family)

	places       []int32 // one more than a vertex's place among the root's later neighbours, or 0
	names        []int32
	words        int
	joined       []uint64  // a row for each of those
	stack        sets.Bits // the candidates at each depth
	rest, class  sets.Bits
	held, pivots []int32
	lows         []int64
	leaf         family
}

func newSearch(t *engine.Task) *search {
	m := t.Model
	s := &search{
		orientation: orient(t, m.Clique),
		task:        t,
		costs:       m.Costs,
		size:        -1,
		limit:       model.Unsolved,
		places:      make([]int32, m.Variables()),
	}
	if m.Sized {
		s.size = m.Size()
	}
	if m.Sized && s.size < 0 { // no selection has the size, which is not the same as having none
		s.size = m.Variables() + 1
	}
	words := (s.widest + 63) / 64
	t.Memory.Reserve(int64(16 * (s.widest + 2) * words))
	s.joined = make([]uint64, s.widest*words)
	s.stack = make([]uint64, (s.widest+2)*words)
	s.rest = make([]uint64, words)
	s.class = make([]uint64, words)
	return s
}

// reach returns a cost that no clique with this first vertex is below.
func (s *search) reach(root int32) int64 {
	cost := s.costs[root]
	for _, v := range s.after(root) {
		cost += min(0, s.costs[v])
	}
	return cost
}

func (s *search) rootBound() (bound int64) {
	for _, root := range s.order {
		bound = min(bound, s.reach(root))
	}
	return bound
}

// noRoot stands for the empty clique.
const noRoot = -1

// roots yields the first vertices, from the dense end of the order, where large cliques are.
func (s *search) roots(yield func(root int32) bool) {
	if !yield(noRoot) {
		return
	}
	for _, root := range slices.Backward(s.order) {
		if !yield(root) {
			return
		}
	}
}

func (s *search) all(visit func(*family)) {
	for root := range s.roots {
		s.from(root, visit)
	}
}

// from visits the families with one first vertex.
func (s *search) from(root int32, visit func(*family)) {
	s.visit = visit
	s.held = s.held[:0]
	s.pivots = s.pivots[:0]
	if root == noRoot {
		s.emit()
		return
	}
	s.names = s.after(root)
	s.task.Spend(float64(20 + 5*len(s.names)))
	if len(s.names)+1 < s.size || s.reach(root) >= s.limit {
		return
	}
	s.words = (len(s.names) + 63) / 64
	clear(s.joined[:len(s.names)*s.words])
	clear(s.stack[:s.words])
	for i, v := range s.names {
		s.places[v] = int32(i + 1)
		s.stack.Add(i)
	}
	steps := 0
	for i, v := range s.names {
		for _, u := range s.after(v) {
			if k := int(s.places[u]) - 1; k >= 0 {
				s.row(i).Add(k)
				s.row(k).Add(i)
			}
		}
		steps += 10 + len(s.after(v))
	}
	for _, v := range s.names {
		s.places[v] = 0
	}
	s.task.Spend(float64(3 * steps))
	s.held = append(s.held, root)
	s.extend(0)
}

func (s *search) row(i int) sets.Bits { return s.joined[i*s.words:][:s.words] }

func (s *search) extend(depth int) {
	open := s.stack[depth*s.words:][:s.words]
	next := s.stack[(depth+1)*s.words:][:s.words]
	if len(s.held) == s.size || !slices.ContainsFunc(open, func(word uint64) bool { return word != 0 }) {
		s.emit()
		return
	}
	if s.hopeless(open) {
		return
	}
	pivot := s.choosePivot(open)
	descend := func(list *[]int32, i int) {
		open.Drop(i)
		for k, word := range s.row(i) {
			next[k] = open[k] & word
		}
		*list = append(*list, s.names[i])
		s.extend(depth + 1)
		*list = (*list)[:len(*list)-1]
	}
	// A clique lies within the pivot and its neighbours, or else has a first other vertex.
	descend(&s.pivots, pivot)
	for k := range open {
		for others := open[k] &^ s.row(pivot)[k]; others != 0; others &= others - 1 {
			descend(&s.held, k<<6+bits.TrailingZeros64(others))
		}
	}
}

// choosePivot returns the candidate that is joined to the most others.
func (s *search) choosePivot(open sets.Bits) (pivot int) {
	most, candidates := -1, 0
	for k, word := range open {
		for ; word != 0; word &= word - 1 {
			i, degree := k<<6+bits.TrailingZeros64(word), 0
			for j, joined := range s.row(i) {
				degree += bits.OnesCount64(joined & open[j])
			}
			if degree > most {
				pivot, most = i, degree
			}
			candidates++
		}
	}
	s.task.Spend(float64(30 + candidates*(6+3*s.words)))
	return pivot
}

// hopeless reports whether no clique below the limit is left. It can have only one candidate of each colour.
func (s *search) hopeless(open sets.Bits) bool {
	if s.size < 0 && s.limit == model.Unsolved {
		return false
	}
	s.lows = s.lows[:0]
	for _, v := range s.pivots {
		s.lows = append(s.lows, s.costs[v])
	}
	rest, class := s.rest[:s.words], s.class[:s.words]
	copy(rest, open)
	for first := range rest {
		for rest[first] != 0 {
			low := int64(model.Unsolved)
			copy(class, rest)
			for k := first; k < len(class); k++ {
				for class[k] != 0 {
					i := k<<6 + bits.TrailingZeros64(class[k])
					low = min(low, s.costs[s.names[i]])
					rest.Drop(i)
					class[k] &= class[k] - 1
					for j, word := range s.row(i)[k:] {
						class[k+j] &^= word
					}
				}
			}
			s.lows = append(s.lows, low)
		}
	}
	cost, wanted := s.costOf(s.held), s.size-len(s.held)
	if wanted > len(s.lows) {
		return true
	}
	if s.size >= 0 {
		slices.Sort(s.lows)
	}
	for i, low := range s.lows {
		if s.size < 0 && low < 0 || i < wanted {
			cost += low
		}
	}
	return cost >= s.limit
}

func (s *search) costOf(vertices []int32) (cost int64) {
	for _, v := range vertices {
		cost += s.costs[v]
	}
	return cost
}

// emit visits the cheapest of the cliques that have the held vertices and some pivots. Pivots below a threshold are in
// all of those.
func (s *search) emit() {
	f, threshold := &s.leaf, int64(0)
	f.optional = append(f.optional[:0], s.pivots...)
	f.wanted = s.size - len(s.held)
	f.held = append(f.held[:0], s.held...)
	s.task.Spend(float64(30 + 5*(len(s.held)+len(s.pivots))))
	switch {
	case s.size < 0:
		f.wanted = -1
	case f.wanted < 0 || f.wanted > len(f.optional):
		return
	case f.wanted == 0:
		f.optional = f.optional[:0]
	default:
		slices.SortFunc(f.optional, func(a, b int32) int {
			return cmp.Or(cmp.Compare(s.costs[a], s.costs[b]), cmp.Compare(a, b))
		})
		threshold = s.costs[f.optional[f.wanted-1]]
	}
	f.optional = slices.DeleteFunc(f.optional, func(v int32) bool {
		if s.costs[v] < threshold {
			f.held = append(f.held, v)
			f.wanted--
		}
		return s.costs[v] != threshold
	})
	if f.wanted == len(f.optional) {
		f.held = append(f.held, f.optional...)
		f.optional = f.optional[:0]
		f.wanted = 0
	}
	f.cost = s.costOf(f.held) + threshold*int64(max(0, f.wanted))
	if f.cost < s.limit {
		s.visit(f)
	}
}

package mis

import (
	"math/bits"

	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/sets"
)

// smallVertices is the most vertices of a smallSearch.
const smallVertices = simd.MostInduced

// pair is a set of that many, which stays in registers.
type pair struct{ low, high uint64 }

func (a pair) and(b pair) pair     { return pair{low: a.low & b.low, high: a.high & b.high} }
func (a pair) or(b pair) pair      { return pair{low: a.low | b.low, high: a.high | b.high} }
func (a pair) without(b pair) pair { return pair{low: a.low &^ b.low, high: a.high &^ b.high} }
func (a pair) empty() bool         { return a.low|a.high == 0 }
func (a pair) size() int           { return bits.OnesCount64(a.low) + bits.OnesCount64(a.high) }

// several reports whether the set has more than one member.
func (a pair) several() bool { return a.low&(a.low-1)|a.high&(a.high-1)|min(a.low, a.high) != 0 }

// first returns the least member, without a branch.
func (a pair) first() int {
	low := bits.TrailingZeros64(a.low)
	return (low + low>>6*bits.TrailingZeros64(a.high)) & (smallVertices - 1)
}

// rest returns the set without its first member.
func (a pair) rest() pair {
	low, borrow := bits.Sub64(a.low, 1, 0)
	return pair{low: a.low & low, high: a.high & (a.high - borrow)}
}

func only(v int) pair {
	high := uint64(v) >> 6
	return pair{low: (high ^ 1) << (v & 63), high: high << (v & 63)}
}

// smallSearch is denseSearch for a few vertices of equal profit.
type smallSearch struct {
	adjacent [smallVertices]pair
	induced  [smallVertices][2]uint64
	names    [smallVertices]int32
	classes  [smallVertices]pair
	met      [smallVertices]unit
	path     []int32
	best     []int32 // the largest set that has been found
	toBeat   int
	steps    int
}

// load takes some of a graph's vertices, by their ascending degree among themselves.
func (s *smallSearch) load(adjacent *matrix, vertices sets.Bits, places [][2]uint64) (all pair) {
	n := 0
	var degrees [smallVertices]uint8
	var starts [smallVertices + 1]uint8
	var listed [smallVertices]int32
	for v := range vertices.All {
		degree := 0
		for w, word := range adjacent.row(v) {
			degree += bits.OnesCount64(word & vertices[w])
		}
		listed[n] = int32(v)
		degrees[n] = uint8(degree)
		all = all.or(only(n))
		n++
		starts[degree+1]++
	}
	for d := range n {
		starts[d+1] += starts[d]
	}
	for i, degree := range degrees[:n] {
		s.names[starts[degree]] = listed[i]
		starts[degree]++
	}
	simd.Induce(&s.induced, adjacent.cells, s.names[:n], vertices, places)
	for i, row := range s.induced[:n] {
		s.adjacent[i] = pair{low: row[0], high: row[1]}
	}
	s.steps += 8 * n
	return all
}

// extend finds the sets that beat the best, with the path and some candidates.
func (s *smallSearch) extend(candidates pair) {
	if len(s.path) > s.toBeat {
		s.toBeat = len(s.path)
		s.best = append(s.best[:0], s.path...)
	}
	for later := s.split(candidates, s.toBeat-len(s.path)); !later.empty(); later = later.rest() {
		v := later.first()
		s.path = append(s.path, s.names[v])
		s.extend(candidates.without(later).without(s.adjacent[v]))
		s.path = s.path[:len(s.path)-1]
	}
}

// split returns branches such that no independent set of the other candidates is larger than the slack.
func (s *smallSearch) split(rest pair, slack int) pair {
	s.steps += 10 + 2*rest.size()
	for k := range slack {
		if rest.empty() {
			return rest
		}
		var class pair
		open := rest
		for open.low != 0 {
			v := bits.TrailingZeros64(open.low) & 63
			class.low |= open.low & -open.low
			open = open.and(s.adjacent[v])
		}
		for open.high != 0 {
			v := 64 + bits.TrailingZeros64(open.high)&63
			class.high |= open.high & -open.high
			open.high &= s.adjacent[v].high
		}
		s.classes[k%smallVertices], rest = class, rest.without(class)
	}
	classes := s.classes[:min(slack, smallVertices)]
	for ; !rest.empty(); rest = rest.rest() {
		var absorbed bool
		classes, absorbed = s.absorb(rest.first(), classes)
		if !absorbed {
			return rest // the later ones seldom fare better
		}
	}
	return rest
}

// absorb tries to fit v into the classes, or else to find some of them that a set with v cannot all meet. It returns
// the other classes.
func (s *smallSearch) absorb(v int, classes []pair) (_ []pair, absorbed bool) {
	blocked, met := s.adjacent[v], 0
	for scanned := 0; ; {
		// The classes that are met move to the front.
		for k := met; k < len(classes); k++ {
			open := classes[k].without(blocked)
			if open.several() {
				continue
			}
			if open.empty() {
				s.steps += len(classes)
				return s.blame(v, classes, met, k), true
			}
			u := open.first()
			classes[k], classes[met] = classes[met], classes[k]
			s.met[met%smallVertices].vertex = int32(u)
			blocked = blocked.or(s.adjacent[u])
			met++
		}
		s.steps += 4 + len(classes)
		if met == scanned {
			return classes, false
		}
		scanned = met
	}
}

// blame takes out a class that cannot be met, and those of the first few that led to it. Where v can join a
// class instead, if need be by pushing one member into another, none is lost (Tomita et al., 2010).
func (s *smallSearch) blame(v int, classes []pair, met, conflict int) []pair {
	free := s.adjacent[v]
	unexplained := classes[conflict].without(free)
	if unexplained.empty() {
		classes[conflict] = classes[conflict].or(only(v))
		return classes
	}
	for k, m := range s.met[:met] {
		u := int(m.vertex)
		if classes[conflict].without(s.adjacent[u]).empty() && classes[k].without(free) == only(u) {
			// All of the conflict is joined to u, and u is all that keeps v out of its class.
			classes[conflict] = classes[conflict].or(only(u))
			classes[k] = classes[k].without(only(u)).or(only(v))
			return classes
		}
	}
	last := len(classes) - 1
	classes[conflict] = classes[last]
	for k := met - 1; k >= 0; k-- {
		u := int(s.met[k].vertex)
		if !unexplained.and(s.adjacent[u]).empty() {
			unexplained = unexplained.without(s.adjacent[u]).or(classes[k].without(free)).without(only(u))
			last--
			classes[k] = classes[last]
		}
	}
	return classes[:last]
}

package count

import (
	"math/big"
	"math/bits"

	"resdom/gosrc/internal/engine"
)

// A sieve counts by inclusion and exclusion (Björklund, Husfeldt and Koivisto, 2009; van Rooij, Nederlof and
// van Dijk, 2009). The selections that satisfy a clause are all of them, less those that have none of its variables.
//
// So take a graph with a node for each variable and each clause, and an edge for each conflict and between a
// clause and its variables. The count is a sum over its independent sets, in which each clause is a factor of −1.
// Branching on a node of greatest degree removes many others, so dense graphs are quick.
type sieve[B nodeSet, V any] struct {
	ring       ring[V]
	neighbours []B
	variables  int // the first nodes
	known      *cache[B, V]
	task       *engine.Task
}

// nodeSet is a bit for each node.
type nodeSet interface {
	[1]uint64 | [2]uint64 | [4]uint64
}

// Counts are taken mod 2^128, which these limits make exact.
const (
	mostSieveVariables = 127
	mostSieveNodes     = 256
)

// ring is the arithmetic of counts. grown is the count once one more variable is selected.
type ring[V any] struct {
	zero, one          V
	plus, minus, times func(a, b V) V
	grown              func(a V) V
	isZero             func(a V) bool
	words              func(a V) int
}

func without[B nodeSet](set, others B) B {
	for i := range len(set) {
		set[i] &^= others[i]
	}
	return set
}

func with[B nodeSet](set B, node int) B {
	set[node>>6] |= 1 << (node & 63)
	return set
}

func lowest[B nodeSet](set, among B) int {
	for i := range len(set) {
		if word := set[i] & among[i]; word != 0 {
			return i<<6 | bits.TrailingZeros64(word)
		}
	}
	return -1
}

// sum returns the count for the subgraph on a set of nodes.
func (s *sieve[B, V]) sum(set B) V {
	var none B
	r := &s.ring
	pivot := -1
	most := 0
	size := 0
	lone := none
	for i := range len(set) {
		for word := set[i]; word != 0; word &= word - 1 {
			node, degree := i<<6|bits.TrailingZeros64(word), 0
			around := &s.neighbours[node]
			for j := range len(set) {
				degree += bits.OnesCount64((*around)[j] & set[j])
			}
			switch {
			case node >= s.variables && degree == 0:
				return r.zero
			case node >= s.variables && degree == 1: // the clause needs its last variable
				v := lowest(*around, set)
				return r.grown(s.sum(without(set, with(s.neighbours[v], v))))
			case degree == 0:
				lone = with(lone, node)
			case degree > most:
				pivot, most = node, degree
			}
			size++
		}
	}
	total := r.one
	if pivot >= 0 {
		set = without(set, lone)
		component := s.reach(pivot, set)
		total = s.connected(component, pivot)
		if component != set && !r.isZero(total) {
			total = r.times(total, s.sum(without(set, component)))
		}
	}
	for i := range len(lone) {
		for range bits.OnesCount64(lone[i]) {
			total = r.plus(total, r.grown(total))
		}
	}
	s.task.Spend(engine.Work(60 + 4*size*len(set) + 12*r.words(total)))
	return total
}

// reach returns a node's component in a set.
func (s *sieve[B, V]) reach(node int, set B) B {
	var none B
	frontier := with(none, node)
	unseen := without(set, frontier)
	for ; node >= 0 && unseen != none; node = lowest(frontier, frontier) {
		frontier[node>>6] &^= 1 << (node & 63)
		for i := range len(set) {
			frontier[i] |= s.neighbours[node][i] & unseen[i]
			unseen[i] &^= frontier[i]
		}
	}
	return without(set, unseen)
}

// connected returns the count for a component, by leaving a node out and taking it in.
func (s *sieve[B, V]) connected(component B, pivot int) V {
	total, ok := s.known.get(component)
	if ok {
		return total
	}
	var none B
	rest := without(component, with(none, pivot))
	out, in := s.sum(rest), s.sum(without(rest, s.neighbours[pivot]))
	if pivot < s.variables {
		total = s.ring.plus(out, s.ring.grown(in))
	} else {
		total = s.ring.minus(out, in)
	}
	s.known.put(component, total)
	s.task.Spend(150)
	return total
}

// sift counts on a graph, in sets of the fewest words that hold it.
func sift[V any](t *engine.Task, g *sieveGraph, r ring[V]) V {
	switch nodes := len(g.neighbours); {
	case nodes <= 64:
		return siftIn[[1]uint64](t, g, r)
	case nodes <= 128:
		return siftIn[[2]uint64](t, g, r)
	}
	return siftIn[[4]uint64](t, g, r)
}

func siftIn[B nodeSet, V any](t *engine.Task, g *sieveGraph, r ring[V]) V {
	var all B
	s := &sieve[B, V]{ring: r, neighbours: make([]B, len(g.neighbours)), variables: g.variables, task: t}
	entryBytes := func(_ B, total V) int64 { return int64(60 + 20*len(all) + 10*r.words(total)) }
	s.known = newCache(t.Memory, cacheRoom(t), entryBytes)
	defer s.known.free()
	for node, around := range g.neighbours {
		all = with(all, node)
		for i := range len(all) {
			s.neighbours[node][i] = around[i]
		}
	}
	return s.sum(all)
}

// wide is an integer mod 2^128.
type wide struct{ high, low uint64 }

func (a wide) plus(b wide) wide {
	low, carry := bits.Add64(a.low, b.low, 0)
	return wide{high: a.high + b.high + carry, low: low}
}

func (a wide) minus(b wide) wide {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return wide{high: a.high - b.high - borrow, low: low}
}

func (a wide) times(b wide) wide {
	high, low := bits.Mul64(a.low, b.low)
	return wide{high: high + a.high*b.low + a.low*b.high, low: low}
}

func (a wide) number() number {
	if a.high == 0 {
		return number{small: a.low}
	}
	return number{large: new(big.Int).SetBits([]big.Word{big.Word(a.low), big.Word(a.high)})}
}

var totals = ring[wide]{
	one:    wide{low: 1},
	plus:   wide.plus,
	minus:  wide.minus,
	times:  wide.times,
	grown:  func(a wide) wide { return a },
	isZero: func(a wide) bool { return a == wide{} },
	words:  func(wide) int { return 2 },
}

// polynomials returns the ring with a count for each size up to most.
func polynomials(most int) ring[[]wide] {
	termwise := func(operation func(a, b wide) wide) func(a, b []wide) []wide {
		return func(a, b []wide) []wide {
			result := make([]wide, max(len(a), len(b)))
			copy(result, a)
			for i, count := range b {
				result[i] = operation(result[i], count)
			}
			for len(result) > 0 && result[len(result)-1] == (wide{}) {
				result = result[:len(result)-1]
			}
			return result
		}
	}
	times := func(a, b []wide) []wide {
		product := make([]wide, max(0, min(most+1, len(a)+len(b)-1)))
		for i, x := range a[:min(len(a), len(product))] {
			for j, y := range b[:min(len(b), len(product)-i)] {
				product[i+j] = product[i+j].plus(x.times(y))
			}
		}
		return product
	}
	return ring[[]wide]{
		one:    []wide{{low: 1}},
		plus:   termwise(wide.plus),
		minus:  termwise(wide.minus),
		times:  times,
		grown:  func(a []wide) []wide { return append(make([]wide, 1, len(a)+1), a[:min(len(a), most)]...) },
		isZero: func(a []wide) bool { return len(a) == 0 },
		words:  func(a []wide) int { return 3 + 2*len(a) },
	}
}

// Package plateau finds large independent sets of small dense graphs, even those that hide among vertices of
// high degree.
//
// It is dynamic local search (Pullan and Hoos, 2006). A set grows from one vertex, and makes swaps when it cannot
// grow. Its vertices then get a penalty, and the next set prefers those with the least. Penalties decay so that
// about three vertices in four have one.
package plateau

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits conflicts whose variables all have one gain.
var Engine = engine.Engine{
	Name:    "plateau",
	Purpose: "Grows independent sets of a dense graph from the vertices that have been in few.",
	Family:  engine.Heuristic,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	const mostVertices = 1 << 12 // since it keeps a square matrix
	return m.Traits().Conflict && m.Variables() <= mostVertices && m.CommonCost() < 0
}

type search struct {
	random      *rand.Rand
	words       int
	adjacent    []uint64
	members     []int
	once, twice []uint64 // the vertices with at least one neighbour in the set, and with two
	unused      []uint64 // those that have not been in it
	penalties   []int32
	ties        []int
	steps       int
}

func (s *search) row(v int) []uint64 { return s.adjacent[v*s.words:][:s.words] }

func newSearch(t *engine.Task) *search {
	n, g := t.Model.Variables(), t.Model.Conflicts()
	words := (n + 63) / 64
	t.Memory.Reserve(int64(8*n*words + 32*n))
	s := &search{
		random:    rand.New(rand.NewPCG(t.Seed, 13)),
		words:     words,
		adjacent:  make([]uint64, n*words),
		once:      make([]uint64, words),
		twice:     make([]uint64, words),
		unused:    make([]uint64, words),
		penalties: make([]int32, n),
	}
	for v := range n {
		for _, u := range g.Neighbours(v) {
			s.row(v)[u>>6] |= 1 << (u & 63)
		}
	}
	return s
}

func run(t *engine.Task) {
	s, n := newSearch(t), t.Model.Variables()
	delay, waited := 2, 0 // climbs between two decays, and since the last
	for start := 0; !t.Proved(); start = s.random.IntN(n) {
		s.climb(start)
		if cost := int64(len(s.members)) * t.Model.Costs[0]; cost < t.Cost {
			selected := make([]bool, n)
			for _, v := range s.members {
				selected[v] = true
			}
			t.Offer(selected, cost)
		}
		for _, v := range s.members {
			s.penalties[v]++
		}
		waited++
		if waited >= delay {
			waited = 0
			delay = max(1, min(n, delay+s.decay()))
		}
		t.Spend(2.5 * float64(s.steps+n/4))
		s.steps = 0
	}
}

// decay lowers the penalties, and returns 1 if too few vertices have one, and otherwise -1.
func (s *search) decay() int {
	penalised := 0
	for v, penalty := range s.penalties {
		s.penalties[v] = max(0, penalty-1)
		penalised += int(min(1, penalty))
	}
	return 2*int(model.Bit(4*penalised < 3*len(s.penalties))) - 1
}

// climb grows a set from one vertex, until no unused vertex can be added or swapped in.
func (s *search) climb(v int) {
	for w := range s.unused {
		s.unused[w] = ^uint64(0) >> max(0, 64*(w+1)-len(s.penalties))
	}
	clear(s.once)
	clear(s.twice)
	s.members = s.members[:0]
	for swaps := 0; v >= 0; {
		s.members = append(s.members, v)
		s.unused[v>>6] &^= 1 << (v & 63)
		s.count(v)
		v = s.choose(s.once)
		if v >= 0 || swaps >= len(s.members) {
			continue
		}
		v = s.choose(s.twice)
		swaps++
		if v >= 0 {
			s.members = slices.DeleteFunc(s.members, func(u int) bool { return s.row(v)[u>>6]>>(u&63)&1 != 0 })
			clear(s.once)
			clear(s.twice)
			for _, u := range s.members {
				s.count(u)
			}
		}
	}
}

// count adds a member to its neighbours' counts.
func (s *search) count(v int) {
	for w, word := range s.row(v) {
		s.twice[w] |= s.once[w] & word
		s.once[w] |= word
	}
	s.steps += 1 + s.words/2
}

// choose returns a random one of the unused vertices outside a set that have the least penalty, or -1.
func (s *search) choose(outside []uint64) int {
	least := int32(1 << 30)
	s.ties = s.ties[:0]
	for w, word := range s.unused {
		for word &^= outside[w]; word != 0; word &= word - 1 {
			v := w<<6 + bits.TrailingZeros64(word)
			if s.penalties[v] < least {
				least, s.ties = s.penalties[v], s.ties[:0]
			}
			if s.penalties[v] == least {
				s.ties = append(s.ties, v)
			}
			s.steps++
		}
	}
	s.steps += 10 + s.words
	if len(s.ties) == 0 {
		return -1
	}
	return s.ties[s.random.IntN(len(s.ties))]
}

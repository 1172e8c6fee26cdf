// Package cycles finds the distance of a code in which no column has more than two checks, such as a surface code.
//
// Columns are then edges between checks, and a column with fewer checks ends at one more vertex, the boundary. A
// solution is a cycle that flips an observable. If one of the shortest goes through a root, then one of the shortest is
// an edge with the shortest paths from its two ends to the root (Thomassen, 1990).
package cycles

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// Engine makes no bid if some column has three checks.
var Engine = engine.Engine{
	Name:     "cycles",
	Purpose:  "Finds a distance by shortest paths, if no column has more than two checks.",
	Family:   engine.Algebra,
	Complete: true,
	Takes:    func(m *model.Model) bool { return m.Traits().Nonzero && tanner.Takes(m) },
	Bid:      bid,
}

func bid(t *engine.Task) (engine.Bid, bool) {
	g := tanner.New(t.Model, t.Memory)
	return engine.Bid{Work: engine.Unlimited, Run: func() { newSearch(g, t).run() }}, g.Heaviest() <= 2
}

const unreached = model.Unsolved

type search struct {
	*tanner.Graph
	task     *engine.Task
	edges    [][]int32 // at each vertex
	vertices []vertex
	reached  []int32
	queue    *sets.Queue[arrival]
	sum      gf2.Vector
}

type vertex struct {
	distance      int64
	edge          int32      // towards the root, or -1
	flips         gf2.Vector // the observables that the path to the root flips
	settled, gone bool       // gone: no cycle through it is left to find
	lost          int        // edges to vertices that are gone
}

func newSearch(g *tanner.Graph, t *engine.Task) *search {
	s := &search{Graph: g, task: t, edges: append(slices.Clone(g.Checks), nil), sum: gf2.NewVector(g.Observables, nil)}
	for column, checks := range g.Columns {
		if len(checks) < 2 {
			s.edges[len(g.Checks)] = append(s.edges[len(g.Checks)], int32(column))
		}
	}
	s.queue = sets.NewQueue(func(a, b arrival) bool { return a.distance < b.distance })
	labels := budget.Zeroed[uint64](t.Memory, len(s.edges)*len(s.sum))
	for v := range s.edges {
		s.vertices = append(s.vertices, vertex{distance: unreached, flips: labels[v*len(s.sum):][:len(s.sum)]})
	}
	return s
}

// ends returns an edge's two ends, the boundary last.
func (s *search) ends(edge int32) (ends [2]int32) {
	ends = [2]int32{int32(len(s.Checks)), int32(len(s.Checks))}
	copy(ends[:], s.Columns[edge])
	return ends
}

func (s *search) across(edge, from int32) int32 {
	ends := s.ends(edge)
	return ends[0] ^ ends[1] ^ from
}

// run takes an end of each observed edge for a root, since every solution has such an edge.
func (s *search) run() {
	for edge := range int32(len(s.Columns)) {
		ends := s.ends(edge)
		if s.Observed(edge) && !s.vertices[ends[0]].gone && !s.vertices[ends[1]].gone {
			s.explore(ends[1])
			s.remove(ends[1])
		}
	}
	s.task.Prove()
}

// remove takes a vertex out of the graph, and with it those that are then left on no cycle.
func (s *search) remove(root int32) {
	s.vertices[root].gone = true
	for stack := []int32{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.task.Spend(float64(10 * len(s.edges[v])))
		for _, edge := range s.edges[v] {
			u := s.across(edge, v)
			other := &s.vertices[u]
			other.lost++
			if isBoundary := int(u) == len(s.Checks); !other.gone && !isBoundary && len(s.edges[u])-other.lost < 2 {
				other.gone, stack = true, append(stack, u)
			}
		}
	}
}

// explore is Dijkstra's search, as far as half of the best cycle.
func (s *search) explore(root int32) {
	s.reach(root, -1, 0)
	for s.queue.Len() > 0 {
		next := s.queue.Pop()
		if near := next.distance < s.task.Cost-next.distance; near && !s.vertices[next.vertex].settled {
			s.settle(next.vertex)
		}
	}
	for _, v := range s.reached {
		s.vertices[v].distance, s.vertices[v].settled = unreached, false
	}
	s.reached = s.reached[:0]
}

func (s *search) reach(v, edge int32, distance int64) {
	if s.vertices[v].distance == unreached {
		s.reached = append(s.reached, v)
	}
	s.vertices[v].distance, s.vertices[v].edge = distance, edge
	s.queue.Push(arrival{vertex: v, distance: distance})
}

func (s *search) settle(v int32) {
	own := &s.vertices[v]
	own.settled = true
	clear(own.flips)
	if own.edge >= 0 {
		s.extend(own.flips, s.across(own.edge, v), own.edge)
	}
	s.task.Spend(float64(150 + (15+len(s.sum))*len(s.edges[v])))
	for _, edge := range s.edges[v] {
		u := s.across(edge, v)
		other, distance := &s.vertices[u], own.distance+s.Costs[edge]
		if other.gone || edge == own.edge {
			continue
		}
		if !other.settled && distance < other.distance {
			s.reach(u, edge, distance)
		}
		if other.settled && other.distance < s.task.Cost-distance && s.flipsAround(v, edge, u) {
			s.offer(v, edge, u)
		}
	}
}

// extend sets flips to those of the path to a settled vertex, and then along an edge.
func (s *search) extend(flips gf2.Vector, v, edge int32) {
	if s.Flips != nil {
		copy(flips, s.vertices[v].flips)
		for _, observable := range s.Flips[edge] {
			flips.Flip(observable)
		}
	}
}

func (s *search) flipsAround(v, edge, u int32) bool {
	s.extend(s.sum, v, edge)
	return s.Flips == nil || !slices.Equal(s.sum, s.vertices[u].flips)
}

// offer takes the cycle that an edge closes. What the two paths share cancels.
func (s *search) offer(v, edge, u int32) {
	cycle := gf2.NewVector(len(s.Columns), []int32{edge})
	for _, at := range [2]int32{v, u} {
		for ; s.vertices[at].edge >= 0; at = s.across(s.vertices[at].edge, at) {
			cycle.Flip(s.vertices[at].edge)
		}
	}
	word := slices.Collect(cycle.Ones())
	s.task.Spend(float64(3 * len(s.Columns)))
	s.task.Offer(s.Selection(word), s.Cost(word))
}

type arrival struct {
	vertex   int32
	distance int64
}

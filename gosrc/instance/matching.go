package instance

import (
	"slices"

	"resdom/gosrc/graph"
)

// unpaired returns a violation unless the selected vertices induce a graph with a perfect matching. It names a vertex
// that some largest matching leaves out.
func unpaired(g *graph.Graph, selected []bool) []Violation {
	m := newMatching(g, selected)
	for v, chosen := range selected {
		if chosen && m.mate[v] == nobody && !m.augment(int32(v)) {
			return []Violation{{Vertex: v, Reason: "is left over: the selected vertices have no perfect matching"}}
		}
	}
	return nil
}

const nobody = -1

// matching grows a matching of the selected vertices by Edmonds' blossom algorithm.
type matching struct {
	graph    *graph.Graph
	selected []bool
	mate     []int32

	// The alternating tree of one search.
	parent  []int32 // the vertex before an inner one, or before any in a blossom
	blossom []int32 // leads to the base of a vertex's blossom
	outer   []bool
	queue   []int32 // the outer vertices
	inner   []int32

	visited []int // the walk in which a base was last passed
	walks   int
}

func newMatching(g *graph.Graph, selected []bool) *matching {
	n := g.Order()
	m := &matching{
		graph: g, selected: selected, mate: slices.Repeat([]int32{nobody}, n),
		parent: slices.Repeat([]int32{nobody}, n), blossom: make([]int32, n), outer: make([]bool, n),
		visited: make([]int, n),
	}
	for v := range m.blossom {
		m.blossom[v] = int32(v)
	}
	return m
}

// augment matches one more vertex, if an alternating path leads from it to another that is unmatched.
func (m *matching) augment(root int32) bool {
	defer m.clearTree()
	m.reach(root)
	for next := 0; next < len(m.queue); next++ {
		v := m.queue[next]
		for _, u := range m.graph.Neighbours(int(v)) {
			switch {
			case !m.selected[u] || m.base(u) == m.base(v):
			case m.outer[u]:
				m.contract(v, u)
			case m.parent[u] == nobody:
				m.parent[u] = v
				m.inner = append(m.inner, u)
				if m.mate[u] == nobody {
					m.flip(u)
					return true
				}
				m.reach(m.mate[u])
			}
		}
	}
	return false
}

func (m *matching) reach(v int32) {
	if !m.outer[v] {
		m.outer[v] = true
		m.queue = append(m.queue, v)
	}
}

func (m *matching) clearTree() {
	for _, v := range append(m.inner, m.queue...) {
		m.parent[v], m.blossom[v], m.outer[v] = nobody, v, false
	}
	m.queue, m.inner = m.queue[:0], m.inner[:0]
}

func (m *matching) base(v int32) int32 {
	for m.blossom[v] != v {
		m.blossom[v] = m.blossom[m.blossom[v]]
		v = m.blossom[v]
	}
	return v
}

// flip exchanges matched and unmatched edges on the path from a vertex to the root.
func (m *matching) flip(u int32) {
	for u != nobody {
		v := m.parent[u]
		next := m.mate[v]
		m.mate[u], m.mate[v] = v, u
		u = next
	}
}

// contract makes one blossom of the odd cycle that an edge between two outer vertices closes.
func (m *matching) contract(v, u int32) {
	top := m.meeting(v, u)
	var cycle []int32
	for _, side := range [2][2]int32{{v, u}, {u, v}} {
		for at, from := side[0], side[1]; m.base(at) != top; at = m.parent[from] {
			m.parent[at] = from
			from = m.mate[at]
			m.reach(from)
			cycle = append(cycle, at, from)
		}
	}
	for _, member := range cycle {
		m.blossom[m.base(member)] = top
	}
}

// meeting returns the first base that is on the ways from both of two outer vertices to the root.
func (m *matching) meeting(v, u int32) int32 {
	m.walks++
	for ; ; v, u = u, v {
		if v == nobody {
			continue
		}
		v = m.base(v)
		if m.visited[v] == m.walks {
			return v
		}
		m.visited[v] = m.walks
		v = m.mate[v]
		if v != nobody {
			v = m.parent[v]
		}
	}
}

package decomp

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/sets"
)

const (
	hubDegree = 128 // past this, a vertex's list is too long to scan
	spareRoom = 2   // in a list at the start
	blockSize = 1 << 14
)

// fillGraph is a graph under elimination: removing a vertex makes its
// neighbours a clique. A hub's list is only appended to, and so keeps removed
// vertices; the edges between two hubs are also in a hash set.
type fillGraph struct {
	nodes       []fillNode
	blocks      [][]int32 // hold the lists; growing one array would stall on copying it
	block, used int32     // the block being filled, and how much of it is taken
	ends        int       // twice the number of edges left
	hubEdges    pairSet
	clique      []int32
	marks       sets.Marks // with room for as many vertices as nodes has
}

type fillNode struct {
	block, offset        int32
	length, room, degree int32
	hub, removed         bool
}

func (f *fillGraph) reset(m *meter, g *adjacency) {
	n := g.order()
	if n > cap(f.nodes) {
		f.nodes = make([]fillNode, n)
		f.marks = sets.NewMarks(n)
	}
	f.nodes = f.nodes[:n]
	f.block, f.used, f.ends = 0, 0, len(g.targets)
	f.hubEdges = pairSet{}
	for v := range int32(n) {
		degree := int32(len(g.row(v)))
		block, offset := f.allocate(degree + spareRoom)
		f.nodes[v] = fillNode{block: block, offset: offset, length: degree, room: degree + spareRoom, degree: degree}
		copy(f.list(v), g.row(v))
		m.spend(4 + int(degree))
	}
}

// allocate returns the place of room free entries.
func (f *fillGraph) allocate(room int32) (block, offset int32) {
	for ; ; f.block, f.used = f.block+1, 0 {
		if int(f.block) == len(f.blocks) {
			usual := min(blockSize, 32*int32(len(f.nodes)))
			f.blocks = append(f.blocks, make([]int32, max(usual, room)))
		}
		if int(f.used+room) <= len(f.blocks[f.block]) {
			f.used += room
			return f.block, f.used - room
		}
	}
}

func (f *fillGraph) list(v int32) []int32 {
	node := &f.nodes[v]
	return f.blocks[node.block][node.offset : node.offset+node.length]
}

// push adds u to v's list: one half of an edge.
func (f *fillGraph) push(v, u int32) {
	node := &f.nodes[v]
	if node.length == node.room {
		old := f.list(v)
		node.room *= 2
		node.block, node.offset = f.allocate(node.room)
		copy(f.list(v), old)
	}
	f.blocks[node.block][node.offset+node.length] = u
	node.length++
	node.degree++
	f.ends++
}

// promote makes v a hub if its degree calls for it.
func (f *fillGraph) promote(m *meter, v int32) {
	node := &f.nodes[v]
	if node.hub || node.degree <= hubDegree {
		return
	}
	node.hub = true
	for _, u := range f.list(v) {
		if f.nodes[u].hub {
			f.hubEdges.add(m, u, v)
		}
	}
	m.spend(int(node.length))
}

// remove takes v out, adding no edges, and returns its neighbours.
func (f *fillGraph) remove(m *meter, v int32) []int32 {
	f.clique = f.clique[:0]
	f.nodes[v].removed = true
	for _, u := range f.list(v) {
		node := &f.nodes[u]
		if node.removed {
			continue
		}
		f.clique = append(f.clique, u)
		node.degree--
		if !node.hub {
			list := f.list(u)
			at := slices.Index(list, v)
			list[at] = list[len(list)-1]
			node.length--
			m.spend(at / 4)
		}
	}
	f.ends -= 2 * len(f.clique)
	m.spend(8 + 4*len(f.clique))
	return f.clique
}

// markNeighbours marks v and its list, and nothing else.
func (f *fillGraph) markNeighbours(v int32) {
	f.marks.Reset(f.list(v))
	f.marks.Add(v)
}

// eliminate removes v, joins its neighbours to each other, and returns them.
func (f *fillGraph) eliminate(m *meter, v int32) []int32 {
	for _, u := range f.list(v) {
		f.promote(m, u)
	}
	clique := f.remove(m, v)
	if len(clique) < 2 {
		return clique
	}
	// An edge between a hub and another vertex is added from the other, whose list is short.
	for i, u := range clique {
		if f.nodes[u].hub {
			for _, w := range clique[:i] {
				if f.nodes[w].hub && f.hubEdges.add(m, u, w) {
					f.push(u, w)
					f.push(w, u)
				}
			}
			continue
		}
		f.markNeighbours(u)
		for _, w := range clique {
			if !f.marks.Has(w) {
				f.push(u, w)
				if f.nodes[w].hub {
					f.push(w, u)
				}
			}
		}
		m.spend(int(f.nodes[u].length))
	}
	return clique
}

// rest copies what is left into core, and returns the vertex behind each of
// core's, ascending. index is scratch with an entry for each vertex.
func (f *fillGraph) rest(m *meter, core *adjacency, vertices, index []int32) []int32 {
	for v := range f.nodes {
		if !f.nodes[v].removed {
			index[v] = int32(len(vertices))
			vertices = append(vertices, int32(v))
		}
	}
	core.start = append(core.start[:0], 0)
	core.targets = resized(core.targets, f.ends)[:0]
	for _, v := range vertices {
		for _, u := range f.list(v) {
			if !f.nodes[u].removed {
				core.targets = append(core.targets, index[u])
			}
		}
		core.start = append(core.start, len(core.targets))
		m.spend(2 + int(f.nodes[v].length))
	}
	return vertices
}

// pairSet is an open-addressed set of unordered pairs of distinct vertices.
type pairSet struct {
	slots []uint64 // a power of two of them; zero is empty
	count int
}

// add reports whether the pair is new.
func (s *pairSet) add(m *meter, u, v int32) bool {
	if 2*s.count >= len(s.slots) {
		old := s.slots
		*s = pairSet{slots: make([]uint64, max(64, 2*len(old)))}
		for _, key := range old {
			if key != 0 {
				s.insert(key)
				m.spend(2)
			}
		}
	}
	m.spend(6)
	return s.insert(uint64(min(u, v))<<32 | uint64(max(u, v)))
}

func (s *pairSet) insert(key uint64) bool {
	const golden = 0x9e3779b97f4a7c15
	mask := uint64(len(s.slots) - 1)
	for at := key * golden >> bits.LeadingZeros64(mask); s.slots[at] != key; at = (at + 1) & mask {
		if s.slots[at] == 0 {
			s.slots[at] = key
			s.count++
			return true
		}
	}
	return false
}

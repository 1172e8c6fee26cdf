// Package sets holds the containers that graph algorithms share: sets of small numbers, and a priority queue.
package sets

// Forest is a union-find structure in which a set's root is its least element.
type Forest []int32

// NewForest returns n sets of one element.
func NewForest(n int) Forest {
	f := make(Forest, n)
	for v := range f {
		f[v] = int32(v)
	}
	return f
}

// Root returns the least element of v's set.
func (f Forest) Root(v int32) int32 {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

// Unite merges two sets.
func (f Forest) Unite(u, v int32) {
	u, v = f.Root(u), f.Root(v)
	f[max(u, v)] = min(u, v)
}

// Marks is a set that is emptied in constant time.
type Marks struct {
	stamps []uint32
	now    uint32
}

// NewMarks returns an empty set for the numbers below n.
func NewMarks(n int) Marks { return Marks{stamps: make([]uint32, n), now: 1} }

// Add puts v in the set.
func (m *Marks) Add(v int32) { m.stamps[v] = m.now }

// Drop takes v out of the set.
func (m *Marks) Drop(v int32) { m.stamps[v] = 0 }

// Has reports whether v is in the set.
func (m *Marks) Has(v int32) bool { return m.stamps[v] == m.now }

// Reset makes the set hold just these.
func (m *Marks) Reset(list []int32) {
	m.now++
	if m.now == 0 {
		clear(m.stamps)
		m.now = 1
	}
	for _, v := range list {
		m.Add(v)
	}
}

// Count returns how many of the list are in the set.
func (m *Marks) Count(list []int32) (found int32) {
	for _, v := range list {
		if m.Has(v) {
			found++
		}
	}
	return found
}

package decomp

// queue is a priority queue of vertices with small keys: a ring for each key. Keys past the last count as the last.
// Changing a key takes constant time, and the heuristics do little else. With container/heap in its place, a search
// took 2.4 times as long on a long strip, and a sixth longer on small graphs.
type queue struct {
	links  []link // the vertices, then the head of each ring; next is none outside the queue
	heads  int32  // the index of the first head
	lowest int32  // no ring before this head has a vertex
}

type link struct{ previous, next int32 }

func (q *queue) reset(vertices, keys int) {
	q.links = filled(q.links, vertices+keys, link{previous: none, next: none})
	q.heads, q.lowest = int32(vertices), int32(vertices)
	for head := q.heads; int(head) < len(q.links); head++ {
		q.links[head] = link{previous: head, next: head}
	}
}

func (q *queue) holds(v int32) bool { return q.links[v].next != none }

// set adds or moves v, ahead of or behind the others with its key.
func (q *queue) set(v int32, key int, ahead bool) {
	if q.holds(v) {
		q.remove(v)
	}
	before := q.heads + int32(min(key, len(q.links)-1-int(q.heads)))
	q.lowest = min(q.lowest, before)
	if !ahead {
		before = q.links[before].previous
	}
	after := q.links[before].next
	q.links[v] = link{previous: before, next: after}
	q.links[before].next, q.links[after].previous = v, v
}

func (q *queue) remove(v int32) {
	l := q.links[v]
	q.links[l.previous].next, q.links[l.next].previous = l.next, l.previous
	q.links[v].next = none
}

// pop removes the first vertex of the least key. The queue must not be empty.
func (q *queue) pop() int32 {
	for q.links[q.lowest].next == q.lowest {
		q.lowest++
	}
	v := q.links[q.lowest].next
	q.remove(v)
	return v
}

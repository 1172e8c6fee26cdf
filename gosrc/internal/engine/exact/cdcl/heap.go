package cdcl

import "resdom/gosrc/internal/model"

// activityHeap holds variables, with the most active on top (VSIDS: Moskewicz et al., 2001). It does without
// container/heap, which makes whole runs a few percent slower.
type activityHeap struct {
	activity []float64
	bump     float64 // grows with each conflict, which is as if all activities decayed
	place    []int32 // in the heap, or absent
	heap     []entry
}

// entry has a copy of its variable's activity, which saves a cache miss in each comparison.
type entry struct {
	activity float64
	v        int32
}

const absent = -1

// grow inserts a new variable.
func (h *activityHeap) grow() {
	h.activity = append(h.activity, 0)
	h.place = append(h.place, absent)
	h.insert(int32(len(h.place) - 1))
}

func (h *activityHeap) insert(v int32) {
	if h.place[v] == absent {
		h.heap = append(h.heap, entry{})
		h.lift(v, int32(len(h.heap)-1))
	}
}

// raise makes a variable likelier to be decided next.
func (h *activityHeap) raise(v int32) {
	const ceiling = 1e100
	h.activity[v] += h.bump
	if h.place[v] != absent {
		h.lift(v, h.place[v])
	}
	if h.bump > ceiling {
		for u := range h.activity {
			h.activity[u] /= ceiling
		}
		for i := range h.heap {
			h.heap[i].activity /= ceiling
		}
		h.bump /= ceiling
	}
}

func (h *activityHeap) put(e entry, at int32) { h.heap[at], h.place[e.v] = e, at }

func (h *activityHeap) lift(v, at int32) {
	e := entry{activity: h.activity[v], v: v}
	for ; at > 0 && h.heap[(at-1)/2].activity < e.activity; at = (at - 1) / 2 {
		h.put(h.heap[(at-1)/2], at)
	}
	h.put(e, at)
}

func (h *activityHeap) pop() int32 {
	heap, size := h.heap, int32(len(h.heap)-1)
	top, last, at := heap[0].v, heap[size], int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		// Without a branch, which would be mispredicted half the time. Past the end is last, which stops the loop.
		child += int32(model.Bit(heap[child+1].activity > heap[child].activity))
		if heap[child].activity <= last.activity {
			break
		}
		h.put(heap[child], at)
		at = child
	}
	h.put(last, at)
	h.heap, h.place[top] = heap[:size], absent
	return top
}

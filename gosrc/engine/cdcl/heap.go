package cdcl

// activityHeap holds variables, with the most active on top (VSIDS: Moskewicz et al., 2001).
type activityHeap struct {
	activity []float64
	bump     float64 // grows with each conflict, which is as if all activities decayed
	place    []int32 // in the heap, or absent
	heap     []int32
}

const absent = -1

// grow inserts a new variable.
func (h *activityHeap) grow() {
	h.activity, h.place = append(h.activity, 0), append(h.place, absent)
	h.insert(int32(len(h.place) - 1))
}

func (h *activityHeap) insert(v int32) {
	if h.place[v] == absent {
		h.heap = append(h.heap, v)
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
		h.bump /= ceiling
	}
}

func (h *activityHeap) put(v, at int32) { h.heap[at], h.place[v] = v, at }

func (h *activityHeap) lift(v, at int32) {
	for ; at > 0 && h.activity[h.heap[(at-1)/2]] < h.activity[v]; at = (at - 1) / 2 {
		h.put(h.heap[(at-1)/2], at)
	}
	h.put(v, at)
}

func (h *activityHeap) pop() int32 {
	size := int32(len(h.heap) - 1)
	top, last, at := h.heap[0], h.heap[size], int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && h.activity[h.heap[child+1]] > h.activity[h.heap[child]] {
			child++
		}
		if h.activity[h.heap[child]] <= h.activity[last] {
			break
		}
		h.put(h.heap[child], at)
		at = child
	}
	h.put(last, at)
	h.heap, h.place[top] = h.heap[:size], absent
	return top
}

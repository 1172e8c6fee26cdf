package sets

import "container/heap"

// Queue is a priority queue, with the least item first.
type Queue[T any] struct{ heap ordered[T] }

// NewQueue returns an empty queue with this order.
func NewQueue[T any](less func(a, b T) bool) *Queue[T] {
	return &Queue[T]{heap: ordered[T]{less: less}}
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return len(q.heap.items) }

// First returns the least item. There must be one.
func (q *Queue[T]) First() T { return q.heap.items[0] }

// Push adds an item.
func (q *Queue[T]) Push(item T) { heap.Push(&q.heap, item) }

// Pop removes the least item, and returns it. There must be one.
func (q *Queue[T]) Pop() T { return heap.Pop(&q.heap).(T) }

// ordered implements heap.Interface.
type ordered[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *ordered[T]) Len() int           { return len(h.items) }
func (h *ordered[T]) Less(i, j int) bool { return h.less(h.items[i], h.items[j]) }
func (h *ordered[T]) Swap(i, j int)      { h.items[i], h.items[j] = h.items[j], h.items[i] }
func (h *ordered[T]) Push(item any)      { h.items = append(h.items, item.(T)) }

func (h *ordered[T]) Pop() any {
	last := len(h.items) - 1
	item := h.items[last]
	clear(h.items[last:]) // so that what it points to can be freed
	h.items = h.items[:last]
	return item
}

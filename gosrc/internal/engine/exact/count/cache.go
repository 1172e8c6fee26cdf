package count

import "resdom/gosrc/internal/budget"

// cache remembers values in two generations. When the young one has filled half of
// the room the old one is evicted, and a value that is used again becomes young.
type cache[K comparable, V any] struct {
	young, old           map[K]V
	youngBytes, oldBytes int64
	reserved             int64 // only grows, since a subproblem that fails gives back just its own memory
	room                 int64
	memory               *budget.Budget
	bytes                func(K, V) int64
}

func newCache[K comparable, V any](memory *budget.Budget, room int64, bytes func(K, V) int64) *cache[K, V] {
	return &cache[K, V]{young: map[K]V{}, room: room, memory: memory, bytes: bytes}
}

func (c *cache[K, V]) get(key K) (V, bool) {
	found, ok := c.young[key]
	if ok || c.old == nil {
		return found, ok
	}
	found, ok = c.old[key]
	if ok {
		c.put(key, found)
	}
	return found, ok
}

func (c *cache[K, V]) put(key K, v V) {
	bytes := c.bytes(key, v)
	if 2*bytes > c.room {
		return
	}
	if 2*(c.youngBytes+bytes) > c.room {
		c.old = c.young
		c.oldBytes = c.youngBytes
		c.young = map[K]V{}
		c.youngBytes = 0
	}
	c.youngBytes += bytes
	if held := c.youngBytes + c.oldBytes; held > c.reserved {
		more := min(held+held/8, c.room) - c.reserved
		c.memory.Reserve(more)
		c.reserved += more
	}
	c.young[key] = v
}

func (c *cache[K, V]) free() { c.memory.Release(c.reserved) }

package linear

import "resdom/gosrc/internal/budget"

// arena hands out equations' entries from large blocks, and counts its memory.
type arena struct {
	memory   *budget.Budget
	block    []Entry
	reserved int64
}

// reserve counts memory until the arena is released.
func (a *arena) reserve(bytes int) {
	a.memory.Reserve(int64(bytes))
	a.reserved += int64(bytes)
}

// release stops counting the arena's memory, which is left to the collector.
func (a *arena) release() {
	a.memory.Release(a.reserved)
	a.reserved = 0
}

// take returns an empty slice with room for n entries.
func (a *arena) take(n int) []Entry {
	if n > cap(a.block)-len(a.block) {
		size := max(n, min(2*cap(a.block)+64, 1<<16))
		a.memory.Poll()
		a.reserve(size * entryBytes)
		a.block = make([]Entry, 0, size)
	}
	used := len(a.block)
	a.block = a.block[:used+n]
	return a.block[used : used : used+n]
}

// clone returns e with entries of its own, and room for this many more.
func (a *arena) clone(e Equation, headroom int) Equation {
	e.Entries = append(a.take(len(e.Entries)+headroom), e.Entries...)
	return e
}

// equations returns an empty slice with room for n equations.
func (a *arena) equations(n int) []Equation {
	a.reserve(n * equationBytes)
	return make([]Equation, 0, n)
}

// modulo returns equations as they read mod a divisor of their modulus. It may share their entries.
func (a *arena) modulo(equations []Equation, q uint8) []Equation {
	if len(equations) == 0 || equations[0].Modulus == q {
		return equations
	}
	reduced := a.equations(len(equations))
	for _, e := range equations {
		entries := a.take(len(e.Entries))
		for _, entry := range e.Entries {
			entry.Coefficient %= q
			if entry.Coefficient != 0 {
				entries = append(entries, entry)
			}
		}
		reduced = append(reduced, Equation{Entries: entries, Target: e.Target % q, Modulus: q})
	}
	return reduced
}

// solvedFor returns a copy of e that starts with its entry at this index, a unit, scaled to 1.
func (a *arena) solvedFor(e Equation, at int) Equation {
	r := ringOf(e.Modulus)
	entries := append(a.take(len(e.Entries)), e.Entries...)
	entries[0], entries[at] = entries[at], entries[0]
	inverse := r.inverses[entries[0].Coefficient]
	if inverse != 1 {
		for i := range entries {
			entries[i].Coefficient = r.mul(entries[i].Coefficient, inverse)
		}
	}
	return Equation{Entries: entries, Target: r.mul(e.Target, inverse), Modulus: e.Modulus}
}

func countEntries(equations []Equation) (n int) {
	for _, e := range equations {
		n += len(e.Entries)
	}
	return n
}

// columns lists the equations that each variable is in.
type columns struct{ start, equations []int32 }

func newColumns(equations []Equation, variables int) columns {
	start := make([]int32, variables+2)
	for _, e := range equations {
		for _, entry := range e.Entries {
			start[entry.Variable+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	c := columns{start: start[:variables+1], equations: make([]int32, start[variables+1])}
	for i, e := range equations {
		for _, entry := range e.Entries {
			c.equations[start[entry.Variable+1]] = int32(i)
			start[entry.Variable+1]++
		}
	}
	return c
}

func (c columns) of(v int32) []int32 { return c.equations[c.start[v]:c.start[v+1]:c.start[v+1]] }

// shortest is a queue of equations by length, newest first. An equation is
// pushed again whenever its length changes; the caller skips stale copies.
type shortest struct {
	buckets [][]int32
	least   int
}

func (q *shortest) push(equation int32, length int) {
	for length >= len(q.buckets) {
		q.buckets = append(q.buckets, nil)
	}
	q.buckets[length] = append(q.buckets[length], equation)
	q.least = min(q.least, length)
}

func (q *shortest) pop() (equation int32, length int, ok bool) {
	for ; q.least < len(q.buckets); q.least++ {
		if bucket := q.buckets[q.least]; len(bucket) > 0 {
			q.buckets[q.least] = bucket[:len(bucket)-1]
			return bucket[len(bucket)-1], q.least, true
		}
	}
	return 0, 0, false
}

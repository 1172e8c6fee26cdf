package dp

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

// table maps a node's states to values. A sparse table lists its states in
// keys, ascending; otherwise keys is nil and a state is its own index, or its rank in a diagram.
type table struct {
	keys    []uint64
	values  value.Vector // nil if the table is not at hand
	trail   int64        // bytes of all the tables that this one was made from, itself included
	lasting bool         // kept for later traces
	pruning
}

// tableOverhead is the bytes that a table takes beyond its entries, with room for the collector.
const tableOverhead = 96

func (t *table) bytes() int64 { return tableOverhead + int64(8*len(t.keys)) + value.Bytes(t.values) }

func (t *table) free(memory *budget.Budget) {
	budget.Free(memory, t.keys)
	t.values.Free(memory)
	t.keys, t.values = nil, nil
}

// find returns the index of a state, if the table has it.
func (t *table) find(state uint64) (int, bool) {
	if t.keys == nil {
		return int(state), true
	}
	return slices.BinarySearch(t.keys, state)
}

// placeOf is find for node n's table, which may be on a diagram.
func (t *Tables) placeOf(n int32, state uint64) (int, bool) {
	if t.transfer != nil {
		return t.transfer.rank(t.transfer.reached[n], state)
	}
	return t.tables[n].find(state)
}

// stateAt undoes placeOf.
func (t *Tables) stateAt(n int32, place int) uint64 {
	switch {
	case t.transfer != nil:
		return t.transfer.key(t.transfer.reached[n], place)
	case t.tables[n].keys != nil:
		return t.tables[n].keys[place]
	}
	return uint64(place)
}

// occupied returns the number of states, estimated from a sample if the table is dense.
func (t *table) occupied() float64 {
	const samples, golden = 512, 0x9e3779b97f4a7c15
	n := t.values.Len()
	if t.keys != nil {
		return float64(n)
	}
	hits := 0
	for i := range uint64(samples) {
		fraction := i * golden >> 32 // of 2^32; these spread evenly, and follow no digit of a key
		if !t.values.IsZero(int(fraction * uint64(n) >> 32)) {
			hits++
		}
	}
	return float64(n) * float64(hits) / samples
}

// entries are a table's states, ascending, with where their values are.
type entries struct {
	keys   []uint64
	places []int32 // nil if the table is sparse, so that state i has value i
	values value.Vector
}

func (e *entries) place(i int) int32 {
	if e.places == nil {
		return int32(i)
	}
	return e.places[i]
}

// entries lists a table's states. The result is released with free.
func (w *worker) entries(t *table) entries {
	if t.keys != nil {
		return entries{keys: t.keys, values: t.values}
	}
	const entryWork = 3
	w.spend(entryWork * float64(t.values.Len()))
	places := budget.Alloc[int32](w.Memory, t.values.Len())[:0]
	for i := range t.values.Len() {
		if i%blockSize == 0 {
			w.Memory.Poll()
		}
		if !t.values.IsZero(i) {
			places = append(places, int32(i))
		}
	}
	keys := budget.Alloc[uint64](w.Memory, len(places))
	for i, place := range places {
		keys[i] = uint64(place)
	}
	return entries{keys: keys, places: places, values: t.values}
}

func (e *entries) free(memory *budget.Budget) {
	if e.places != nil {
		budget.Free(memory, e.keys)
		budget.Free(memory, e.places)
	}
}

func (w *worker) copyKeys(keys []uint64) []uint64 {
	return append(budget.Alloc[uint64](w.Memory, len(keys))[:0], keys...)
}

// blockSize is the entries that one thread handles between polls.
const blockSize = 1 << 15

// inBlocks calls do on consecutive ranges that cover 0..n-1, on all of the worker's threads.
func (w *worker) inBlocks(n int, do func(from, to int)) {
	parallel.For(w.threads, (n+blockSize-1)/blockSize, func(_, block int) {
		w.Memory.Poll()
		do(block*blockSize, min(n, (block+1)*blockSize))
	})
}

// zeros returns n zero entries that can hold sums of up to terms products of a's and b's.
func (w *worker) zeros(a, b value.Vector, n int, terms float64) value.Vector {
	if n > maxEntries {
		w.refuse(float64(n))
	}
	v := a.Blank(b, n, terms, w.Memory)
	if n <= blockSize {
		v.Clear(0, n)
	} else {
		w.inBlocks(n, v.Clear)
	}
	return v
}

// spread returns a sparse table's values in a dense vector of this many keys.
func (w *worker) spread(t *table, space int) value.Vector {
	dense := w.zeros(t.values, w.one, space, 1)
	w.copyValues(dense, t.values, len(t.keys), func(k int) (to, from int32) { return int32(t.keys[k]), int32(k) })
	dense.Finish()
	return dense
}

// copyValues adds n entries of src to distinct entries of dst.
func (w *worker) copyValues(dst, src value.Vector, n int, places func(k int) (to, from int32)) {
	w.inBlocks(n, func(next, end int) {
		batch := min(256, end-next)
		lists := make([]int32, 3*batch)
		to := lists[:batch]
		from := lists[batch : 2*batch]
		first := lists[2*batch:]
		for ; next < end; next += batch {
			n := min(batch, end-next)
			for k := range n {
				to[k], from[k] = places(next + k)
			}
			dst.AddProducts(to[:n], src, from[:n], w.one, first[:n])
		}
	})
}

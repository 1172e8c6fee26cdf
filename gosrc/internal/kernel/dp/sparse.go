package dp

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

const (
	pairsPerPiece = 1 << 15 // keeps a piece's key set and pairs in cache
	mostPairsHeld = 1 << 17 // beyond this, pairs are made twice rather than stored
	leastLaneWork = 8       // partners for each state at which lanes repay decoding a again
)

// piece is a range of a's entries whose results have a range of keys to themselves.
type piece struct {
	from, to    int
	first, span uint64
}

// sparseJoin joins pair by pair into a sparse table.
func (w *worker) sparseJoin(a, b entries) table {
	pieces := w.cut(a.keys)
	terms := w.layout.merging * float64(len(b.keys))
	if len(pieces) == 0 {
		return table{keys: []uint64{}, values: w.zeros(a.values, b.values, 0, 1)}
	}
	if len(pieces) == 1 {
		return w.joinPiece(w, &a, b.values, pieces[0], terms)
	}
	parts := make([]table, len(pieces))
	if len(pieces) < 2*w.threads && w.partners.typical >= leastLaneWork { // threads share each piece, in lanes
		for i, piece := range pieces {
			parts[i] = w.joinPiece(w, &a, b.values, piece, terms)
		}
	} else {
		helpers := w.helpers()
		parallel.For(w.threads, len(pieces), func(thread, i int) {
			parts[i] = helpers[thread].joinPiece(w, &a, b.values, pieces[i], terms)
		})
	}
	return w.concatenate(parts)
}

// cut divides a's keys where the digits above every shared one change. Those
// digits pass through the join, so each piece can be joined on its own.
func (w *worker) cut(keys []uint64) []piece {
	l := &w.layout
	above := uint64(1)
	if len(l.shared) > 0 {
		for _, x := range l.axes[l.shared[len(l.shared)-1]+1 : l.slotsA] {
			above *= x.a.radix()
		}
	}
	strideA, strideOut := l.spaceA/above, l.spaceOut/above
	step := max(1, int(pairsPerPiece/max(1, w.partners.typical)), len(keys)>>12)
	pieces := w.pieces[:0]
	for from := 0; from < len(keys); {
		to := min(from+step, len(keys))
		first := keys[from] / strideA
		last := keys[to-1] / strideA
		further, _ := slices.BinarySearch(keys[to:], (last+1)*strideA)
		to += further
		span := (last - first + 1) * strideOut
		pieces = append(pieces, piece{from: from, to: to, first: first * strideOut, span: span})
		from = to
	}
	w.pieces = pieces
	return pieces
}

// joinPiece makes one piece of the join that owner has laid out. It finds the
// result's keys in one pass over the pairs, and adds up their values in a second.
func (w *worker) joinPiece(owner *worker, a *entries, b value.Vector, p piece, terms float64) table {
	expected := float64(p.to-p.from) * owner.partners.typical
	w.keys.reset(p.first, p.span, expected, w.Memory)
	defer w.keys.free()
	lanes := []*worker{w}
	if w.threads > 1 && expected > mostPairsHeld && owner.partners.typical >= leastLaneWork {
		lanes = w.helpers()
	}
	// visit passes all pairs to use, and reports whether the last call had them all.
	visit := func(lanes []*worker, use func(*worker)) (whole bool) {
		whole = len(lanes) == 1
		parallel.For(len(lanes), len(lanes), func(_, i int) {
			lw := lanes[i]
			lw.makeRoomForPairs(int(min(2*expected+8, mostPairsHeld)))
			lw.pairer.reset(&owner.layout, &owner.partners)
			share := lane{index: uint64(i), count: uint64(len(lanes))}
			lw.pairer.generate(a, p.from, p.to, share, &lw.pairs, func() {
				w.Memory.Poll()
				use(lw)
				lw.pairs.n = 0
				if len(lanes) == 1 {
					whole = false
				}
			})
			use(lw)
		})
		return whole
	}
	var whole bool
	if len(lanes) > 1 && w.keys.bitmap {
		visit(lanes, func(lw *worker) { w.keys.addShared(lw.pairs.keys[:lw.pairs.n]) })
	} else {
		whole = visit([]*worker{w}, func(lw *worker) { w.keys.add(lw.pairs.keys[:lw.pairs.n]) })
	}
	t := w.sealKeys(a.values, b, terms)
	add := func(lw *worker) {
		n := lw.pairs.n
		w.keys.rank(lw.ranks, lw.pairs.keys[:n])
		t.values.AddProducts(lw.ranks[:n], a.values, lw.pairs.from[:n], b, lw.pairs.with[:n])
	}
	if whole { // the pairs are still at hand
		add(w)
	} else {
		visit(lanes, add)
	}
	return t
}

// sealKeys returns a table of zeros on the keys that the worker has collected.
func (w *worker) sealKeys(a, b value.Vector, terms float64) table {
	n := w.keys.size()
	t := table{values: w.zeros(a, b, n, terms)}
	t.keys = budget.Alloc[uint64](w.Memory, n)
	w.keys.seal(t.keys)
	return t
}

// makeRoomForPairs empties the worker's pairs. Their arrays are bounded, so they go uncounted.
func (w *worker) makeRoomForPairs(n int) {
	if n > len(w.pairs.keys) {
		n = min(2*n, mostPairsHeld)
		w.pairs = pairs{keys: make([]uint64, n), from: make([]int32, n), with: make([]int32, n)}
		w.ranks = make([]int32, n)
	}
	w.pairs.n = 0
}

// concatenate consumes tables with ascending ranges of keys, whose values have one layout.
func (w *worker) concatenate(parts []table) table {
	starts := make([]int, len(parts)+1)
	for i, part := range parts {
		starts[i+1] = starts[i] + len(part.keys)
	}
	n := starts[len(parts)]
	if n > maxEntries {
		w.refuse(float64(n))
	}
	t := table{keys: budget.Alloc[uint64](w.Memory, n), values: parts[0].values.Blank(w.one, n, 1, w.Memory)}
	parallel.For(w.threads, len(parts), func(_, i int) {
		w.Memory.Poll()
		copy(t.keys[starts[i]:], parts[i].keys)
		t.values.Clear(starts[i], starts[i+1])
		value.AddRun(t.values, starts[i], len(parts[i].keys), parts[i].values, 0, w.one, 0)
		parts[i].free(w.Memory)
	})
	return t
}

package zimmermann

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/parallel"
)

// prefix is the first free columns of some solutions, by their places.
type prefix struct {
	places []int32
	from   int // further own columns are from this one on
	left   int // how many of them there are, beside the table's
}

// sweep goes through the solutions with one number of a block's own columns. It cuts them into prefixes of short work,
// which run side by side and are reported in order.
type sweep struct {
	*search
	*table
	pending []prefix
	work    engine.Work // of those
	counted uint64      // prefixes so far
}

const prefixWork, batchWork = 2e5, 1e7

func (s *search) enumerate(b *block) {
	s.task.Memory.Borrow(func() {
		// The pieces of a run must cut alike, and their records may differ. The slack has no part in the cuts.
		w := &sweep{search: s, table: newTable(b, b.next, s.mostColumns()-b.next, s.task.Memory)}
		s.task.Spend(20 * float64(w.planes.Len()))
		for others := range uint64(1) << (b.lacking - w.spanned) {
			places := slices.Collect(gf2.Vector{others << w.spanned}.Ones())
			w.cut(prefix{places: places, left: b.next - w.depth})
		}
		w.flush()
	})
}

func (w *sweep) cut(p prefix) {
	work := 50 + wordWork*math.Ldexp(binomial(w.own-p.from, p.left+w.depth), w.spanned)
	if p.left > 0 && work > prefixWork {
		for i := p.from; i+p.left+w.depth <= w.own; i++ {
			w.cut(prefix{places: append(slices.Clip(p.places), int32(w.lacking+i)), from: i + 1, left: p.left - 1})
		}
		return
	}
	w.counted++
	if !w.task.Piece.Owns(w.counted) {
		return
	}
	w.pending = append(w.pending, p)
	w.work += work * float64(len(w.origin))
	if w.work > min(batchWork, prefixWork+w.task.Spent/8) {
		w.flush()
	}
}

func (w *sweep) flush() {
	t, scanners := w.task, make([]*scanner, len(w.pending))
	most := w.mostColumns()
	parallel.For(min(t.Threads, 1+int(w.work/prefixWork)), len(w.pending), func(_, i int) {
		t.Memory.Poll()
		scanners[i] = w.scan(w.pending[i], most)
	})
	for _, s := range scanners {
		w.work += s.checking
		if s.best != nil {
			t.Offer(w.Selection(s.best), w.Base+s.cost)
		}
	}
	t.Spend(w.work)
	w.pending, w.work = w.pending[:0], 0
}

// scanner is the work on one prefix.
type scanner struct {
	*sweep
	places   []int32
	sum      gf2.Vector // of their tails and the origin, on the compared checks
	slack    int        // the most pivots that a better solution has
	best     []int32
	cost     int64 // of best, or else to be beaten
	checking engine.Work
	word     []int32
	tail     gf2.Vector
}

func (w *sweep) scan(p prefix, mostColumns int) *scanner {
	s := &scanner{
		sweep: w, places: append(engine.Private[int32](64)[:0], p.places...),
		sum:   engine.Private[uint64](len(w.origin)),
		slack: mostColumns - w.next, cost: min(w.task.Cost, math.MaxInt64+w.Base) - w.Base,
		tail: make(gf2.Vector, len(w.Origin)),
	}
	copy(s.sum, w.origin)
	for _, place := range p.places {
		s.sum.Add(w.tails[place])
	}
	s.extend(p.from, p.left)
	return s
}

func (s *scanner) extend(from, left int) {
	if left == 0 {
		for entry := s.first(from); s.slack >= 0; entry++ {
			entry = s.planes.NextWithin(entry, s.sum, s.slack)
			if entry == s.planes.Len() {
				return
			}
			s.check(entry)
		}
		return
	}
	for i := from; i+left+s.depth <= s.own; i++ {
		place := s.lacking + i
		s.places = append(s.places, int32(place))
		s.sum.Add(s.tails[place])
		s.extend(i+1, left-1)
		s.sum.Add(s.tails[place])
		s.places = s.places[:len(s.places)-1]
	}
}

// check prices a solution that is light on the compared checks.
func (s *scanner) check(entry int) {
	places := s.appendPlaces(s.places, entry)
	s.checking += float64(60 + len(places)*len(s.tail))
	s.SumInto(s.tail, places)
	if s.tail.Weight() > s.slack {
		return
	}
	s.word = s.Word(places, s.word, s.tail)
	s.checking += float64(20 * len(s.word))
	if cost := s.Cost(s.word); cost < s.cost && (!s.Nonzero || s.Nontrivial(s.word)) {
		s.best, s.cost = append([]int32{}, s.word...), cost
		s.slack = min(s.slack, int((cost-1)/s.cheapest)-s.next)
	}
}

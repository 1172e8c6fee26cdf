package dp

import "resdom/gosrc/internal/value"

// Route is a way to join two tables.
type Route uint8

const (
	Cheapest  Route = iota // by a cost estimate
	Pairwise               // every pair of states that agree on the selection
	Transform              // compression and convolution, wherever the kind of value allows
)

// axis is one site of a join. The alphabet of an operand without the site is nil.
type axis struct {
	a, b, out                   *alphabet
	strideA, strideB, strideOut uint64 // strideOut is 0 for a site that the join forgets
}

func (x *axis) shared() bool { return x.a != nil && x.b != nil }

// layout says how the digits of a join's operands make the digits of its result.
type layout struct {
	axes                     []axis  // a's slots in order, then those that only b has
	slotsA                   int     // the number of a's
	orderB                   []int   // the axis of each of b's slots
	orderOut                 []int   // and of each of the result's
	shared                   []int   // the axes that both have
	spaceA, spaceB, spaceOut uint64  // numbers of keys
	merging                  float64 // the most states of a that one state of b can send to one result
}

// layOut fills l for node n, reusing its arrays.
func (p *Plan) layOut(l *layout, n int32) {
	a, b := p.slotsOf(p.nodes[n].a), p.slotsOf(p.nodes[n].b)
	*l = layout{
		axes:     l.axes[:0],
		orderB:   l.orderB[:0],
		orderOut: l.orderOut[:0],
		shared:   l.shared[:0],
		slotsA:   len(a),
		spaceA:   1, spaceB: 1, spaceOut: 1,
		merging: 1,
	}
	var sites [2 * maxSlots]int32
	find := func(site int32) int {
		for i := range l.axes {
			if sites[i] == site {
				return i
			}
		}
		sites[len(l.axes)] = site
		l.axes = append(l.axes, axis{})
		return len(l.axes) - 1
	}
	for i, s := range a {
		sites[i] = s.site
		l.axes = append(l.axes, axis{a: p.alphabet(s), strideA: l.spaceA})
		l.spaceA *= p.alphabet(s).radix()
	}
	for _, s := range b {
		i := find(s.site)
		l.orderB = append(l.orderB, i)
		l.axes[i].b = p.alphabet(s)
		l.axes[i].strideB = l.spaceB
		l.spaceB *= p.alphabet(s).radix()
	}
	for _, s := range p.slotsOf(n) {
		i := find(s.site)
		l.orderOut = append(l.orderOut, i)
		x := &l.axes[i]
		x.out = p.alphabet(s)
		x.strideOut = l.spaceOut
		l.spaceOut *= x.out.radix()
	}
	for i := range a {
		if x := &l.axes[i]; x.shared() {
			l.shared = append(l.shared, i)
			l.merging *= float64(x.a.radix())
			if x.out == nil { // the join forgets the site, and so checks its count
				x.out = p.model.alphabets.all[x.a.rule.closed]
			}
		}
	}
}

// splitB sets the letters of b's key on the shared axes, and returns what its
// other digits add to the result's key.
func (l *layout) splitB(key uint64, letters []letter) (rest uint64) {
	for _, i := range l.orderB {
		x := &l.axes[i]
		radix := x.b.radix()
		if x.a == nil {
			rest += key % radix * x.strideOut
		} else {
			letters[i] = x.b.letters[key%radix]
		}
		key /= radix
	}
	return rest
}

// splitA is splitB for a key of a.
func (l *layout) splitA(key uint64, letters []letter) (rest uint64) {
	for i := range l.axes[:l.slotsA] {
		x := &l.axes[i]
		radix := x.a.radix()
		if x.b == nil {
			rest += key % radix * x.strideOut
		} else {
			letters[i] = x.a.letters[key%radix]
		}
		key /= radix
	}
	return rest
}

// selection returns the paper's σ-vector: bit k is the selection on shared axis k.
func (l *layout) selection(letters []letter) (pattern uint64) {
	for k, i := range l.shared {
		pattern |= uint64(letters[i].selected) << k
	}
	return pattern
}

// freshEntryWork is what a dense result takes for each key, whether any pair has it or not.
const freshEntryWork = 0.7

// smallestDense is the fewest keys at which a dense join repays its set-up.
const smallestDense = 128

const (
	scatteredKeys = 64 // a result with fewer than one in this many of its possible keys has them hashed and sorted
	hashedKeyWork = 60 // for each key of such a result
)

// keyedJoin joins two tables that are sparse or dense, by the cheapest route.
func (w *worker) keyedJoin(n int32, a, b *table) table {
	l := &w.layout
	w.plan.layOut(l, n)
	right := w.entries(b)
	defer right.free(w.Memory)
	w.partners.survey(l, right, w.Memory)
	defer w.partners.free(w.Memory)

	occupied := a.occupied()
	pairs := occupied * w.partners.typical
	work := pairs * sparsePairWork / 2
	dense := w.suitsDense(a.values, occupied, pairs)
	if dense {
		work = float64(l.spaceA) * w.partners.typical * densePairWork
	}
	work *= productWork(a.values, b.values)
	if w.Route == Transform || w.Route == Cheapest && w.partners.typical > leastTransformFanOut {
		if t, done := w.transformJoin(a, right, work); done {
			return t
		}
	}
	w.spend(work + sparsePairWork*(occupied+20*float64(len(right.keys))))
	if dense {
		w.spend(freshEntryWork * float64(l.spaceOut))
		return w.denseJoin(a, right)
	}
	w.partners.index(l, right, a.values.Len(), w.Memory)
	left := w.entries(a)
	defer left.free(w.Memory)
	if w.Spend != nil && w.partners.typical >= leastLaneWork { // the estimate can be far too low
		w.pairer.reset(l, &w.partners)
		w.spend(max(0, w.pairer.count(left.keys)*sparsePairWork/2-work))
	}
	t := w.sparseJoin(left, right)
	if uint64(len(t.keys)) < l.spaceOut/scatteredKeys {
		w.spend(hashedKeyWork * float64(len(t.keys)))
	}
	return t
}

// suitsDense reports whether the join that is laid out should be made on dense tables.
func (w *worker) suitsDense(a value.Vector, occupied, pairs float64) bool {
	l, share := &w.layout, denseShare(a)
	larger := max(l.spaceA, l.spaceOut)
	fits := larger <= maxEntries && 4*float64(larger)*float64(a.EntryBytes()) < float64(w.Memory.Limit())
	full := occupied >= share*float64(l.spaceA) && pairs >= share*float64(l.spaceOut)
	return l.spaceA >= smallestDense && fits && full
}

// denseShare returns how full a table must be for dense storage to pay. The
// larger a value, the less a key costs beside it.
func denseShare(v value.Vector) float64 {
	bytes := float64(v.EntryBytes())
	return max(leastDenseShare, bytes/(bytes+32))
}

// productWork returns how many times longer a product of these values takes than one of two costs.
func productWork(a, b value.Vector) float64 {
	if a.EntryBytes() <= 8 && b.EntryBytes() <= 8 {
		return 1
	}
	return 4 + float64(a.EntryBytes()*b.EntryBytes())/128
}

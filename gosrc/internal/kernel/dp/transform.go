package dp

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/convolve"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

// leastTransformFanOut is the partners for each state below which a transform
// cannot win, and is not even estimated.
const leastTransformFanOut = 100

// group is the states of an operand that differ only in their shared counts.
type group struct {
	selection, rest uint64
	members         []int32 // indices into the operand's entries
	exponents       float64 // the length of their range of costs or sizes
}

// grouped is an operand's groups, ascending by selection.
type grouped struct {
	entries
	split  func(key uint64, letters []letter) uint64
	groups []group
}

// groupingBytes is what grouping takes for each state, at most.
const groupingBytes = 80

// group sorts an operand's states by their selection on the shared axes, and then by their other digits.
func (w *worker) group(e entries, split func(uint64, []letter) uint64) *grouped {
	type row struct{ selection, rest uint64 }
	rows, order := make([]row, len(e.keys)), make([]int32, len(e.keys))
	w.inBlocks(len(rows), func(from, to int) {
		var letters [maxSlots]letter
		for i := from; i < to; i++ {
			rest := split(e.keys[i], letters[:])
			rows[i] = row{selection: w.layout.selection(letters[:]), rest: rest}
			order[i] = int32(i)
		}
	})
	slices.SortFunc(order, func(i, j int32) int {
		if i%blockSize == 0 {
			w.Memory.Poll()
		}
		return cmp.Or(cmp.Compare(rows[i].selection, rows[j].selection), cmp.Compare(rows[i].rest, rows[j].rest))
	})
	g := &grouped{entries: e, split: split}
	var places []int32
	for len(order) > 0 {
		first := rows[order[0]]
		for places = places[:0]; len(places) < len(order) && rows[order[len(places)]] == first; {
			places = append(places, e.place(int(order[len(places)])))
		}
		_, exponents := convolve.Exponents(w.Kind, e.values, places)
		members := order[:len(places)]
		next := group{selection: first.selection, rest: first.rest, members: members, exponents: exponents}
		g.groups = append(g.groups, next)
		order = order[len(members):]
	}
	return g
}

// with returns the groups that have this selection.
func (g *grouped) with(selection uint64) []group {
	from := sort.Search(len(g.groups), func(i int) bool { return g.groups[i].selection >= selection })
	to := sort.Search(len(g.groups), func(i int) bool { return g.groups[i].selection > selection })
	return g.groups[from:to]
}

// meeting is one convolution of a transform join.
type meeting struct {
	a, b  *group
	rings []convolve.Ring
	at    int // of its cube among the results
}

// transformer is one join by the paper's route: for each selection, compress
// the count vectors, convolve them, and decompress the sums.
type transformer struct {
	*worker
	a, b        *grouped
	compression *compression // nil unless the model's languages are sparse
	meetings    []meeting
	positions   int // in all the cubes
	work        float64
}

// transformJoin makes the join by transforms, unless that is estimated to take
// longer than pairwise nanoseconds or cannot be done.
func (w *worker) transformJoin(a *table, b entries, pairwise float64) (table, bool) {
	bytes := int64(a.values.Len()+len(b.keys)) * groupingBytes
	if !convolve.Supports(w.Kind) || 2*bytes > w.Memory.Available() {
		return table{}, false
	}
	w.Memory.Reserve(bytes)
	defer w.Memory.Release(bytes)
	left := w.entries(a)
	defer left.free(w.Memory)
	t := &transformer{worker: w, a: w.group(left, w.layout.splitA), b: w.group(b, w.layout.splitB)}
	if w.Route == Transform {
		pairwise = math.MaxFloat64
	}
	if !t.arrange(pairwise) {
		return table{}, false
	}
	w.transforms.Add(1)
	w.spend(t.work)
	return t.join(), true
}

// commonSelections returns those that both operands have. No other state finds a partner.
func (t *transformer) commonSelections() (common []uint64) {
	for i, g := range t.b.groups {
		first := i == 0 || g.selection != t.b.groups[i-1].selection
		if first && len(t.a.with(g.selection)) > 0 {
			common = append(common, g.selection)
		}
	}
	return common
}

// arrange lists the meetings, and reports whether they fit in memory and in this much work.
func (t *transformer) arrange(mostWork float64) bool {
	common := t.commonSelections()
	if t.plan.model.sparse {
		t.compression = newCompression(common, len(t.layout.shared), t.plan.model.modulus, t.Memory)
	}
	const meetingBytes, workPerPosition = 128, 40
	positionBytes := float64(32 + t.a.values.EntryBytes() + t.b.values.EntryBytes())
	room := float64(t.Memory.Available()) / 2
	for _, selection := range common {
		t.Memory.Poll()
		rings := t.rings(selection)
		left := t.a.with(selection)
		right := t.b.with(selection)
		cube := convolve.Cube(rings)
		for i := range left {
			for j := range right {
				time, bytes := convolve.Estimate(rings, t.a.values, t.b.values, left[i].exponents, right[j].exponents)
				t.work += time + cube*workPerPosition
				room -= meetingBytes + cube*positionBytes
				if t.work > mostWork || bytes > room || float64(t.positions)+cube > maxEntries {
					return false
				}
				t.meetings = append(t.meetings, meeting{a: &left[i], b: &right[j], rings: rings, at: t.positions})
				t.positions += int(cube)
			}
		}
	}
	return true
}

// rings returns how counts add up on each shared axis, under one selection.
func (t *transformer) rings(selection uint64) []convolve.Ring {
	rings := make([]convolve.Ring, len(t.layout.shared))
	for k, i := range t.layout.shared {
		x, selected := &t.layout.axes[i], selection>>k&1
		c, sums := x.a.rule.counters[selected], x.a.top[selected]+x.b.top[selected]+1
		switch {
		case t.compression.drops(k): // the other counts determine this one
			rings[k] = convolve.Ring{Size: 1}
		case c.Threshold <= 1 && c.Span() < sums: // the counter's own arithmetic has a transform
			rings[k] = convolve.Ring{Size: c.Span(), Period: c.Period}
		default: // the counts add as integers, and the key cuts the sum down
			rings[k] = convolve.Ring{Size: sums}
		}
	}
	return rings
}

// join makes every meeting, and adds up the sums by their keys.
func (t *transformer) join() table {
	terms := t.layout.merging * float64(len(t.b.keys))
	sums := t.zeros(t.a.values, t.b.values, t.positions, terms)
	keys := budget.Alloc[uint64](t.Memory, t.positions)
	defer sums.Free(t.Memory)
	defer budget.Free(t.Memory, keys)
	outer, inner := t.splitThreads(len(t.meetings))
	parallel.For(outer, len(t.meetings), func(_, i int) { t.meet(t.meetings[i], sums, keys, inner) })
	sums.Finish()
	return t.collect(sums, keys, terms)
}

// collect returns the table of some sums, of which several may have one key. It overwrites the keys.
func (t *transformer) collect(sums value.Vector, keys []uint64, terms float64) table {
	places := budget.Alloc[int32](t.Memory, t.positions)[:0]
	defer budget.Free(t.Memory, places)
	for place, key := range keys {
		if key != deadKey {
			keys[len(places)] = key
			places = append(places, int32(place))
		}
	}
	t.keys.reset(0, t.layout.spaceOut, float64(len(places)), t.Memory)
	defer t.keys.free()
	t.keys.add(keys[:len(places)])
	result := t.sealKeys(sums, t.one, terms)
	var ranks, first [1024]int32
	for from := 0; from < len(places); from += len(ranks) {
		t.Memory.Poll()
		n := min(len(ranks), len(places)-from)
		t.keys.rank(ranks[:], keys[from:from+n])
		result.values.AddProducts(ranks[:n], sums, places[from:from+n], t.one, first[:n])
	}
	return result
}

// splitThreads divides the worker's threads between tasks and within them.
func (w *worker) splitThreads(tasks int) (outer, inner int) {
	if tasks < 2*w.threads {
		return 1, w.threads
	}
	return w.threads, 1
}

// meet convolves two groups into their cube of sums, and gives each position its key.
func (t *transformer) meet(m meeting, sums value.Vector, keys []uint64, threads int) {
	origin, counts := make([]int, len(m.rings)), make([]int, len(m.rings))
	targets := make([]int32, int(convolve.Cube(m.rings)))
	for position := range targets {
		targets[position] = int32(m.at + position)
	}
	convolution := convolve.Convolution{Kind: t.Kind, Rings: m.rings, Threads: threads, Memory: t.Memory}
	// origin becomes the counts of one pair of states, and so of one state of the result.
	left := t.compress(t.a, m.a, m.rings, origin)
	right := t.compress(t.b, m.b, m.rings, origin)
	convolution.Run(sums, targets, left, right)
	for position, target := range targets {
		if position%blockSize == 0 {
			t.Memory.Poll()
		}
		keys[target] = deadKey
		if sums.IsZero(int(target)) {
			continue
		}
		rest := uint32(position)
		for k, ring := range m.rings {
			counts[k] = int(rest % uint32(ring.Size))
			rest /= uint32(ring.Size)
		}
		t.compression.decompress(counts, origin)
		keys[target] = t.layout.key(m.a.selection, counts, m.a.rest+m.b.rest)
	}
}

// compress places a group's states in a cube, and adds the counts of one of them to origin.
func (t *transformer) compress(operand *grouped, g *group, rings []convolve.Ring, origin []int) convolve.Operand {
	places := make([]int32, len(g.members))
	positions := make([]int32, len(g.members))
	var letters [maxSlots]letter
	for at, member := range g.members {
		operand.split(operand.keys[member], letters[:])
		for k, i := range slices.Backward(t.layout.shared) {
			if !t.compression.drops(k) {
				positions[at] = positions[at]*int32(rings[k].Size) + int32(letters[i].count)
			}
		}
		places[at] = operand.place(int(member))
	}
	for k, i := range t.layout.shared {
		origin[k] += int(letters[i].count)
	}
	return convolve.Operand{Values: operand.values, Places: places, Positions: positions}
}

// key returns rest plus the key of a selection with these shared counts, or deadKey.
func (l *layout) key(selection uint64, counts []int, rest uint64) uint64 {
	for k, i := range l.shared {
		digit := l.axes[i].out.digit(uint8(selection>>k&1), counts[k])
		if digit == dead {
			return deadKey
		}
		rest += uint64(digit) * l.axes[i].strideOut
	}
	return rest
}

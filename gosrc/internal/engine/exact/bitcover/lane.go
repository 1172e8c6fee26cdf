package bitcover

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// frame is an open node. A column that it has branched on is taken out of it.
type frame struct {
	open     sets.Bits // rows
	live     sets.Bits // columns
	columns  []int32   // the live ones, by falling gain
	gains    []uint16
	planes   []uint64 // their rows, as simd.Overlaps takes them
	branches []int32  // places among those, the next last

	symmetric bool               // the node may have symmetry, and so may its children
	orbits    symmetry.Partition // or nil
	spent     []int32            // the orbit of the last branch, or nil
}

// lane is a depth-first search. Its limit is a number of columns.
type lane struct {
	*incidence
	orbital *symmetry.Orbital // nil if the model has no symmetry to speak of
	frames  []*frame          // those from the height on are spare
	height  int
	path    []int32 // the columns that are taken; the first frame has the first base of them
	base    int
	fresh   bool // the first frame has only its two sets yet
	limit   int
	found   []int32
	work    engine.Work

	counts               []uint16
	marks                []uint8
	open, rest           sets.Bits
	allowed, allowedLast sets.Bits
	starts               []int32
}

func newLane(in *incidence) *lane {
	most := padded(max(in.rows, in.columns))
	return &lane{
		incidence:   in,
		counts:      engine.Private[uint16](most),
		marks:       engine.Private[uint8](most/8 + 8),
		open:        engine.Private[uint64](in.rowWords),
		allowed:     engine.Private[uint64](in.columnWords),
		allowedLast: engine.Private[uint64](in.columnWords),
		rest:        engine.Private[uint64](in.rowWords),
	}
}

func (l *lane) frame(at int) *frame {
	if at == len(l.frames) {
		l.frames = append(l.frames, &frame{
			open: engine.Private[uint64](l.rowWords),
			live: engine.Private[uint64](l.columnWords),
		})
	}
	return l.frames[at]
}

func (l *lane) startAtRoot() {
	l.frame(0).open.Fill(l.rows)
	l.frame(0).live.Fill(l.columns)
	l.path = l.path[:0]
	l.base = 0
	l.height = 0
	l.fresh = true
	l.frame(0).symmetric = true
}

// Idle implements engine.Lane.
func (l *lane) Idle() bool { return l.height == 0 && !l.fresh }

// Run implements engine.Lane.
func (l *lane) Run(limit int64, work engine.Work) engine.Work {
	l.limit, l.work = int(limit), 0
	if l.fresh {
		l.enterFirst()
	}
	for l.height > 0 && l.work < work {
		if f := l.frames[l.height-1]; len(f.branches) == 0 {
			l.height--
		} else {
			l.path = append(l.path[:l.base+l.height-1], l.take(f, l.open))
			l.visit(f)
		}
	}
	return l.work
}

// Give implements engine.Lane.
func (l *lane) Give(to *lane) {
	for at, f := range l.frames[:l.height] {
		if len(f.branches) > 0 && (at == 0 || l.limit-l.base-at > 3) {
			to.path = append(to.path[:0], l.path[:l.base+at]...)
			to.path = append(to.path, l.take(f, to.frame(0).open))
			to.base, to.fresh = len(to.path), true
			copy(to.frame(0).live, f.live)
			to.frame(0).symmetric = f.symmetric
			return
		}
	}
}

// Probe implements engine.Lane.
func (l *lane) Probe(limit int64, random *rand.Rand) (estimate, spent engine.Work) {
	l.startAtRoot()
	l.limit, l.work = int(limit), 0
	l.enterFirst()
	for weight := 1.0; l.height > len(l.path); {
		f, before := l.frames[l.height-1], l.work
		weight *= float64(len(f.branches))
		for range random.IntN(len(f.branches)) {
			l.take(f, l.open)
		}
		l.path = append(l.path, l.take(f, l.open))
		l.visit(f)
		estimate += weight * (l.work - before)
	}
	return estimate, l.work
}

// take returns a frame's next branch, and the rows that it leaves open.
func (l *lane) take(f *frame, open []uint64) int32 {
	if f.spent != nil {
		l.dropSpent(f)
	}
	at := int(f.branches[len(f.branches)-1])
	c, stride := f.columns[at], padded(len(f.columns))
	f.branches = f.branches[:len(f.branches)-1]
	f.live.Drop(int(c))
	for w, met := range l.column(c) {
		open[w] = f.open[w] &^ met
		f.planes[w*stride+at] = 0 // so that the later branches see no gain in it
	}
	if f.orbits != nil {
		f.spent = f.orbits[c]
	}
	return c
}

func (l *lane) record(more ...int32) {
	l.found = append(append([]int32{}, l.path...), more...)
	l.limit = len(l.found)
}

// enterFirst visits the node whose sets are in the first frame.
func (l *lane) enterFirst() {
	l.fresh = false
	copy(l.open, l.frame(0).open)
	all := &frame{live: slices.Clone(l.frame(0).live), symmetric: l.frame(0).symmetric}
	for c := range all.live.All {
		all.columns = append(all.columns, int32(c))
	}
	l.spread(all)
	l.visit(all)
}

// spread fills in a frame's planes.
func (l *lane) spread(f *frame) {
	stride := padded(len(f.columns))
	f.planes = slices.Grow(f.planes[:0], stride*l.rowWords)[:stride*l.rowWords]
	for w := range l.rowWords {
		plane := f.planes[w*stride:][:stride]
		whole := l.columnPlanes[w*l.columns:][:l.columns]
		columns := f.columns
		for i := range plane[:len(columns)] {
			plane[i] = whole[columns[i]]
		}
		clear(plane[len(f.columns):])
	}
	l.work += float64(stride * l.rowWords)
}

// visit settles the node with the lane's path and open rows, whose columns are a parent's, or gives it a frame.
func (l *lane) visit(parent *frame) {
	room, rows := l.limit-1-len(l.path), l.open.Size()
	l.work += 30
	if room >= 0 && rows == 0 {
		l.record()
	}
	if room <= 0 || rows == 0 {
		return
	}
	gains := l.counts[:padded(len(parent.columns))]
	needed := (rows + room - 1) / room
	simd.Overlaps(gains, l.marks, parent.planes, l.open, needed)
	l.work += float64(len(gains)*(l.rowWords+2)) / 12
	marks := l.marks[:len(gains)/8]
	if room <= 2 {
		l.finish(parent, marks, rows)
	} else if slices.Max(marks) != 0 {
		l.branch(parent, gains[:len(parent.columns)], room, rows)
	}
}

// finish tries to meet the open rows with one of the marked columns, and at most one other.
func (l *lane) finish(parent *frame, marks []uint8, rows int) {
	clear(marks[len(marks) : len(marks)+8])
	allowed := l.allowedAfter(parent.live, l.path, l.allowed)
	for group := 0; group < len(marks); group += 8 {
		for marked := binary.LittleEndian.Uint64(marks[group : group+8]); marked != 0; marked &= marked - 1 {
			at := group*8 + bits.TrailingZeros64(marked)
			c := parent.columns[at]
			if !allowed.Has(int(c)) {
				continue
			}
			if int(l.counts[at]) == rows {
				l.record(c)
				return
			}
			if len(l.path)+2 < l.limit {
				for w, met := range l.column(c) {
					l.rest[w] = l.open[w] &^ met
				}
				if other := l.meetsAll(l.allowedAfter(allowed, parent.columns[at:at+1], l.allowedLast)); other >= 0 {
					l.record(c, other)
				}
			}
		}
	}
}

// meetsAll returns a live column that is in all of the rest, which has a row, or -1. A few rows rule out nearly all.
func (l *lane) meetsAll(live []uint64) int32 {
	var starts [8]int
	n := 0
	for w := 0; w < len(l.rest) && n < len(starts); w++ {
		for word := l.rest[w]; word != 0 && n < len(starts); word &= word - 1 {
			starts[n] = (w<<6 + bits.TrailingZeros64(word)) * l.columnWords
			n++
		}
	}
	for ; n < len(starts); n++ {
		starts[n] = starts[0]
	}
	l.work += float64(30 + 4*len(live))
	row := func(i int) []uint64 { return l.byRow[starts[i]:][:len(live)] }
	a, b, c, d := row(0), row(1), row(2), row(3)
	e, f, g, h := row(4), row(5), row(6), row(7)
	for w, word := range live {
	candidates:
		for word &= a[w] & b[w] & c[w] & d[w] & e[w] & f[w] & g[w] & h[w]; word != 0; word &= word - 1 {
			column := int32(w<<6 + bits.TrailingZeros64(word))
			for k, met := range l.column(column) {
				if l.rest[k]&^met != 0 {
					continue candidates
				}
			}
			return column
		}
	}
	return -1
}

// branch gives a node a frame, unless the gains show that it has no cover with this many columns.
func (l *lane) branch(parent *frame, gains []uint16, room, rows int) {
	f := l.frame(l.height)
	if l.forbidden != nil {
		allowed := l.allowedAfter(parent.live, l.path, l.allowed)
		for at, c := range parent.columns {
			gains[at] *= uint16(model.Bit(allowed.Has(int(c))))
		}
	}
	l.sortByGain(f, parent.columns, gains)
	sum := func(from, n int) (total int) {
		for _, gain := range f.gains[min(from, len(f.gains)):min(from+n, len(f.gains))] {
			total += int(gain)
		}
		return total
	}
	// A cover has one of the leaders.
	countLeaders := func() (leaders int) {
		for sum(leaders, room) >= rows {
			leaders++
		}
		return leaders
	}
	leaders := countLeaders()
	if leaders == 0 {
		return
	}
	// A column is of no use if it falls short even with the best others.
	for others := sum(0, room-1); int(f.gains[len(f.gains)-1])+others < rows; {
		f.columns = f.columns[:len(f.columns)-1]
		f.gains = f.gains[:len(f.gains)-1]
	}
	copy(f.open, l.open)
	clear(f.live)
	for _, c := range f.columns {
		f.live.Add(int(c))
	}
	f.orbits, f.spent = l.orbitsOfPath(parent, room), nil
	f.symmetric = f.orbits != nil
	if f.symmetric {
		f.keepWholeOrbits()
		leaders = countLeaders()
	}
	hardest, fewest := l.hardestRow(f)
	among, wanted := f.columns[:leaders], f.live
	if fewest < leaders {
		among, wanted = f.columns, l.row(hardest)
	}
	f.branches = slices.Grow(f.branches[:0], len(among))[:len(among)]
	n := 0
	for at := len(among) - 1; at >= 0; at-- { // without a branch, which could not be foreseen
		f.branches[n] = int32(at)
		n += int(model.Bit(wanted.Has(int(among[at]))))
	}
	f.branches = f.branches[:n]
	if f.symmetric {
		f.keepOneBranchEach()
	}
	if len(f.branches) > 0 {
		l.spread(f)
		l.height++
	}
}

// sortByGain gives a frame the columns that have a gain.
func (l *lane) sortByGain(f *frame, columns []int32, gains []uint16) {
	top := slices.Max(gains)
	l.starts = append(l.starts[:0], make([]int32, top+2)...)
	for _, gain := range gains {
		l.starts[top-gain+1]++
	}
	for i := range top {
		l.starts[i+1] += l.starts[i]
	}
	n := l.starts[top]
	f.columns = slices.Grow(f.columns[:0], int(n))[:n]
	f.gains = slices.Grow(f.gains[:0], int(n))[:n]
	for i, gain := range gains {
		if gain > 0 {
			at := &l.starts[top-gain]
			f.columns[*at], f.gains[*at] = columns[i], gain
			*at++
		}
	}
	l.work += float64(100 + 8*len(gains))
}

// hardestRow returns the open row with the fewest live columns, and their number.
func (l *lane) hardestRow(f *frame) (row, fewest int) {
	counts := l.counts[:padded(l.rows)]
	simd.Overlaps(counts, l.marks, l.rowPlanes, f.live, 0)
	fewest = l.columns + 1
	for w, word := range f.open {
		for ; word != 0; word &= word - 1 {
			if r := w<<6 + bits.TrailingZeros64(word); int(counts[r]) < fewest {
				row, fewest = r, int(counts[r])
			}
		}
	}
	l.work += float64(len(counts)*(l.columnWords+8)) / 12
	return row, fewest
}

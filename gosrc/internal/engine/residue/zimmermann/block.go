package zimmermann

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/kernel/simd"
	"resdom/gosrc/internal/kernel/tanner"
)

// block is the last own columns of an information set, whose first lacking ones belong to earlier blocks.
type block struct {
	*tanner.Systematic
	lacking, own int
	next         int // every solution with fewer of its own columns has been seen
}

func (b *block) short() bool { return b.lacking > 0 }

// wordWork is the work for one word of one tail.
const wordWork = 0.25

// work returns that of the solutions with this many of the block's own columns.
func (b *block) work(weight int) engine.Work {
	return wordWork * math.Ldexp(binomial(b.own, weight), b.lacking)
}

func binomial(n, k int) float64 {
	product := 1.0
	for i := range min(k, n-k) {
		product = product * float64(n-i) / float64(i+1)
	}
	return math.Round(product)
}

// table holds the tails of the last few columns of a solution: each set of depth own columns, in lexicographic order,
// with each set of the first spanned lacking ones. So the sets that follow a column are the end of the table.
type table struct {
	*block
	depth, spanned int
	checks         []int32    // those that are compared, which are enough to rule out nearly all solutions
	tails          [][]uint64 // of the free columns, on those checks
	origin         []uint64
	planes         simd.Planes
	sets           []int32 // depth places for each
	starts         []int   // the first set whose columns are all from each own one on
}

const (
	mostEntries = 1 << 15 // in a table, which then fits the second cache
	mostSpanned = 10
)

// newTable prepares for the solutions with this many own columns, and at most slack pivots.
func newTable(b *block, weight, slack int, memory *budget.Budget) *table {
	t := &table{block: b, spanned: min(b.lacking, mostSpanned)}
	for t.depth < weight && math.Ldexp(binomial(b.own, t.depth+1), t.spanned) <= mostEntries {
		t.depth++
	}
	t.chooseChecks(slack)
	t.origin = t.compared(b.Origin)
	for _, tail := range b.Tails {
		t.tails = append(t.tails, t.compared(tail))
	}
	entries := int(binomial(b.own, t.depth)) << t.spanned
	memory.Reserve(int64(entries+len(b.Tails)) * int64(8*len(t.origin)+4*t.depth))
	t.planes = simd.NewPlanes(len(t.origin), entries)
	t.starts = slices.Repeat([]int{entries >> t.spanned}, b.own+1)
	t.fill(0, nil, new(int))
	return t
}

// chooseChecks takes whole words of checks, until a random tail is four deviations above the slack on them.
func (t *table) chooseChecks(slack int) {
	for check, pivot := range t.Pivots {
		n := float64(len(t.checks))
		if len(t.checks)%64 == 0 && n/2-2*math.Sqrt(n) > float64(slack) || len(t.checks) == 64*simd.MostPlanes {
			return
		}
		if pivot >= 0 {
			t.checks = append(t.checks, int32(check))
		}
	}
}

func (t *table) compared(tail gf2.Vector) []uint64 {
	v := gf2.NewVector(max(1, len(t.checks)), nil)
	for i, check := range t.checks {
		if tail.Has(check) {
			v.Flip(int32(i))
		}
	}
	return v
}

// fill enters the sets that extend one by own columns from some one on. filled counts the sets.
func (t *table) fill(from int, set []int32, filled *int) {
	if len(set) == t.depth {
		t.enter(set, *filled)
		*filled++
		return
	}
	for i := from; i < t.own; i++ {
		if len(set) == 0 {
			t.starts[i] = *filled
		}
		t.fill(i+1, append(set, int32(t.lacking+i)), filled)
	}
}

// enter adds a set's entries, with the lacking columns in the order of a Gray code.
func (t *table) enter(set []int32, number int) {
	t.sets = append(t.sets, set...)
	sum := make(gf2.Vector, len(t.origin))
	for _, place := range set {
		sum.Add(t.tails[place])
	}
	for step := range 1 << t.spanned {
		if step > 0 {
			sum.Add(t.tails[bits.TrailingZeros(uint(step))])
		}
		t.planes.Set(number<<t.spanned|step, sum)
	}
}

// first returns the first entry whose own columns are all from some one on.
func (t *table) first(from int) int {
	if t.depth == 0 {
		return 0
	}
	return t.starts[from] << t.spanned
}

// appendPlaces appends the places in Free of an entry's columns.
func (t *table) appendPlaces(places []int32, entry int) []int32 {
	places = append(places, t.sets[entry>>t.spanned*t.depth:][:t.depth]...)
	step := uint64(entry & (1<<t.spanned - 1))
	return slices.AppendSeq(places, gf2.Vector{step ^ step>>1}.Ones())
}

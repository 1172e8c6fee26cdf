package dp

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/budget"
)

// deadKey marks, in a sum of key parts, a pair that no future accepts.
const deadKey = 1 << 63

// partners indexes a join's second operand by selection, so that the keys which
// a state of the first makes with all its partners cost a few look-ups each.
//
// The shared axes are cut into chunks. In each, a state has a code that holds
// its counts as digits, wide enough that adding two codes never carries; sums
// maps the sum to the chunk's part of the result's key.
type partners struct {
	selections []uint64 // distinct, ascending
	starts     []int32  // of each selection's partners
	places     []int32  // of each partner's value
	rests      []uint64 // what its unshared digits add to the key
	codes      []int32  // chunks for each partner
	typical    float64  // partners of a state, if the first operand's selections are spread like the second's

	chunks  []int32 // where each chunk starts in sums
	coders  []coder // for each shared axis
	sums    []uint64
	letters [maxSlots]letter
}

// coder places a shared axis in its chunk's code.
type coder struct {
	chunk    int
	unit     int32
	selected int32 // what the first operand adds to its count when the site is selected
}

// survey sorts b's states by selection, which tells how many partners are typical.
func (p *partners) survey(l *layout, b entries, memory *budget.Budget) {
	n := len(b.keys)
	p.places = scratch(p.places, n, memory)
	p.rests = scratch(p.rests, n, memory)
	selections := p.rests // until index replaces them
	for i, key := range b.keys {
		l.splitB(key, p.letters[:])
		p.places[i] = int32(i)
		selections[i] = l.selection(p.letters[:])
	}
	memory.Poll()
	slices.SortFunc(p.places, func(i, j int32) int {
		return cmp.Or(cmp.Compare(selections[i], selections[j]), int(i-j))
	})
	p.selections, p.starts = p.selections[:0], p.starts[:0]
	for at, i := range p.places {
		if at == 0 || selections[i] != p.selections[len(p.selections)-1] {
			p.selections = append(p.selections, selections[i])
			p.starts = append(p.starts, int32(at))
		}
	}
	p.starts = append(p.starts, int32(n))
	p.typical = 0
	for i, start := range p.starts[1:] {
		group := float64(start - p.starts[i])
		p.typical += group * group / float64(n)
	}
}

// index completes a survey for a sparse join, whose first operand has about this many states.
func (p *partners) index(l *layout, b entries, states int, memory *budget.Budget) {
	p.buildSums(l, min(4096, states*min(len(b.keys), 64)/8))
	chunks := len(p.chunks)
	p.codes = scratch(p.codes, len(b.keys)*chunks, memory)
	clear(p.codes)
	for at, i := range p.places {
		p.places[at] = b.place(int(i))
		p.rests[at] = l.splitB(b.keys[i], p.letters[:])
		for k, i := range l.shared {
			p.codes[at*chunks+p.coders[k].chunk] += int32(p.letters[i].count) * p.coders[k].unit
		}
	}
}

func (p *partners) free(memory *budget.Budget) {
	p.places = trim(p.places, memory)
	p.rests = trim(p.rests, memory)
	p.codes = trim(p.codes, memory)
}

// buildSums cuts the shared axes into chunks of up to limit codes.
func (p *partners) buildSums(l *layout, limit int) {
	p.chunks = p.chunks[:0]
	p.coders = p.coders[:0]
	p.sums = p.sums[:0]
	size := 0
	for _, i := range l.shared {
		x := &l.axes[i]
		// The codes of an axis are the sums of two unselected counts, and then those of two selected ones.
		unselected := x.a.top[0] + x.b.top[0] + 1
		codes := unselected + x.a.top[1] + x.b.top[1] + 1
		if size == 0 || size*codes > limit {
			p.chunks = append(p.chunks, int32(len(p.sums)))
			p.sums = append(p.sums, 0)
			size = 1
		}
		p.coders = append(p.coders, coder{chunk: len(p.chunks) - 1, unit: int32(size), selected: int32(unselected)})
		start := len(p.sums) - size
		p.sums = slices.Grow(p.sums, size*(codes-1))[:start+size*codes]
		for code := codes - 1; code >= 0; code-- { // downwards, since code 0 overwrites the sums so far
			var digit int16
			if code < unselected {
				digit = x.out.digits[0][code]
			} else {
				digit = x.out.digits[1][code-unselected]
			}
			for k, sum := range p.sums[start : start+size] {
				if digit == dead {
					sum = deadKey
				} else {
					sum += uint64(digit) * x.strideOut
				}
				p.sums[start+code*size+k] = sum
			}
		}
		size *= codes
	}
}

// matching returns the range of the partners with this selection.
func (p *partners) matching(selection uint64) (from, to int32) {
	at, found := slices.BinarySearch(p.selections, selection)
	if !found {
		return 0, 0
	}
	return p.starts[at], p.starts[at+1]
}

// keptScratch is the most elements of scratch that a worker keeps between
// joins. It is small enough to go uncounted.
const keptScratch = 1 << 12

// scratch returns n elements with arbitrary contents, in old's array if they fit.
func scratch[T budget.Word](old []T, n int, memory *budget.Budget) []T {
	if n <= cap(old) {
		return old[:n]
	}
	trim(old, memory)
	if n <= keptScratch {
		return make([]T, n, min(keptScratch, 2*n))
	}
	return budget.Alloc[T](memory, n)
}

// trim frees scratch that is too large to keep.
func trim[T budget.Word](s []T, memory *budget.Budget) []T {
	if cap(s) <= keptScratch {
		return s
	}
	budget.Free(memory, s)
	return nil
}

package cluster

import (
	"math/bits"
	"math/rand/v2"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/params"
)

// Most nodes have room for only a few more columns. Those are looked up by their syndrome, which is far quicker than
// trying them.

// lookup is a filter that holds the signature of each sum of up to depth columns, and few others. A signature is the
// sum of a random number for each check.
type lookup struct {
	depth      int64
	signatures []uint64 // of the columns
	syndrome   uint64   // the signature of that
	filter     []uint64
	shift      int
}

// mask returns the three bits of a filter's word that stand for a signature.
func mask(signature uint64) uint64 {
	return 1<<(signature&63) | 1<<(signature>>6&63) | 1<<(signature>>12&63)
}

// addSums adds a signature, and its sums with up to depth of some others.
func (l *lookup) addSums(signature uint64, others []uint64, depth int64, spend func(sums int)) {
	l.filter[signature>>l.shift] |= mask(signature)
	if depth == 0 {
		return
	}
	for i, other := range others {
		l.addSums(signature^other, others[:i], depth-1, spend)
	}
	spend(len(others))
}

func (l *lookup) mayHold(signature uint64) bool {
	return mask(signature)&^l.filter[signature>>l.shift] == 0
}

// deepenLookup makes the filter for one more column, if that takes less than some work.
func (d *deepening) deepenLookup(allowed engine.Work) {
	const deepest, mostSums, sumWork = 2, 4e7, 10
	t, depth, sums := d.task, d.lookup.depth+1, 1.0
	for k := range depth {
		sums *= float64(len(d.Columns)+int(k)) / float64(k+1)
	}
	suits := d.Modulus == 2 && d.cheapest > 0 && t.Params.On(params.ClusterLookup)
	if !suits || depth > deepest || sums > mostSums || sumWork*sums > allowed {
		return
	}
	wordBits := bits.Len(uint(sums / 2))
	l := lookup{depth: depth, signatures: make([]uint64, len(d.Columns)), shift: 64 - wordBits}
	l.filter = budget.Zeroed[uint64](t.Memory, 1<<wordBits)
	random := rand.New(rand.NewPCG(1, 3))
	for check, columns := range d.Checks {
		own := random.Uint64()
		l.syndrome ^= own * uint64(d.Syndrome[check])
		for _, column := range columns {
			l.signatures[column] ^= own
		}
	}
	l.addSums(0, l.signatures, depth, func(sums int) { t.Spend(sumWork / 2 * float64(sums)) })
	d.lookup = l
}

// mayComplete reports whether the word might be completed with a column, as far as the filter can tell.
func (g *grower) mayComplete(column int32) bool {
	l := &g.lookup
	further := g.limit - g.cost - g.Costs[column]
	if l.depth == 0 || further/g.cheapest > l.depth+1 {
		return true
	}
	signature := l.syndrome ^ l.signatures[column]
	for _, taken := range g.word {
		signature ^= l.signatures[taken]
	}
	g.work += 10
	if further/g.cheapest <= l.depth || signature == 0 {
		return l.mayHold(signature)
	}
	check := g.shortestOpenAfter(column)
	g.work += float64(20 + 2*len(g.Checks[check]))
	for _, next := range g.Checks[check] {
		if l.mayHold(signature^l.signatures[next]) && g.hits[next] >= 0 {
			return true
		}
	}
	return false
}

// shortestOpenAfter returns a check that would be unsatisfied with a column. There must be one.
func (g *grower) shortestOpenAfter(column int32) int32 {
	best, own := int32(-1), g.Columns[column]
	consider := func(check int32) {
		if best < 0 || len(g.Checks[check]) < len(g.Checks[best]) {
			best = check
		}
	}
	for _, check := range own {
		g.missing[check] ^= 1
	}
	for _, checks := range [2][]int32{g.open, own} {
		for _, check := range checks {
			if g.missing[check] != 0 {
				consider(check)
			}
		}
	}
	for _, check := range own {
		g.missing[check] ^= 1
	}
	return best
}

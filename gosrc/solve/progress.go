package solve

import (
	"math"
	"math/big"
	"sync/atomic"
)

// Progress is how far a run has come. It may be read while the run updates it.
type Progress struct {
	share   atomic.Uint64 // the bits of a float
	bounds  atomic.Pointer[searchBounds]
	meaning atomic.Pointer[Meaning]
}

// Meaning returns what a run's best weight and bound are in the weights that the user gave.
type Meaning func(best, bound int64) (givenBest, givenBound *big.Rat)

type searchBounds struct {
	best, bound int64
	meaning     *Meaning // nil if they mean themselves
}

// Express sets the meaning of the bounds that are found from now on. It does nothing on a nil Progress.
func (p *Progress) Express(meaning Meaning) {
	if p != nil {
		p.meaning.Store(&meaning)
	}
}

// Fraction returns a number from 0 to 1: the share of the tables' estimated work
// that is done, or how far a search has closed its first gap.
func (p *Progress) Fraction() float64 { return math.Float64frombits(p.share.Load()) }

// Bounds returns, during a search that has found a solution, its weight and the proved bound, if floats can hold them.
func (p *Progress) Bounds() (best, bound float64, ok bool) {
	found := p.bounds.Load()
	if found == nil {
		return 0, 0, false
	}
	if found.meaning == nil {
		return float64(found.best), float64(found.bound), true
	}
	givenBest, givenBound := (*found.meaning)(found.best, found.bound)
	best, _ = givenBest.Float64()
	bound, _ = givenBound.Float64()
	return best, bound, !math.IsInf(best, 0) && !math.IsInf(bound, 0)
}

// advance adds to the share of the work that is done.
func (p *Progress) advance(share float64) {
	for p != nil {
		old := p.share.Load()
		if p.share.CompareAndSwap(old, math.Float64bits(min(1, math.Float64frombits(old)+share))) {
			return
		}
	}
}

func (p *Progress) narrow(share float64, best, bound int64) {
	if p != nil {
		p.share.Store(math.Float64bits(share))
		p.bounds.Store(&searchBounds{best: best, bound: bound, meaning: p.meaning.Load()})
	}
}

package presolve

import (
	"resdom/gosrc/internal/model"
)

// mayFlip reports whether every solution that extends the trail, and has this literal, stays a solution and gets no
// dearer when the literal is made false.
func (p *prober) mayFlip(l model.Lit) bool {
	v := l.Variable()
	if p.frozen[v] || int64(polarity(l))*p.costs[v] < 0 {
		return false
	}
	if !p.survives(v, l, 0) {
		return false
	}
	for _, use := range p.columns.Of(v) {
		if !p.survives(use.Row, l, -polarity(l)*use.Coefficient) {
			return false
		}
	}
	return true
}

// survives reports whether a row that holds with a literal still does when that turns false, which changes its sum.
// The literal's variable may be the row's gate instead of a term.
func (p *prober) survives(i int32, l model.Lit, change int32) bool {
	p.spend(2)
	row := &p.rows[i]
	low, high := p.counts.Range(i)
	if p.trail.Free(l.Variable()) { // the range has yet to reflect l
		low += max(0, -change)
		high -= max(0, change)
	}
	isGate := i == l.Variable()
	for _, before := range [2]bool{false, true} {
		if !p.counts.Possible(row, before) || isGate && before != l.Positive() {
			continue
		}
		after := before != isGate
		first, last := row.Allowed[model.Bit(before)].Within(low, high)
		if first <= last && !row.Allowed[model.Bit(after)].Covers(first+change, last+change) {
			return false
		}
	}
	return true
}

// polarity returns 1 for a positive literal, and -1 for a negated one.
func polarity(l model.Lit) int32 { return 2*int32(model.Bit(l.Positive())) - 1 }

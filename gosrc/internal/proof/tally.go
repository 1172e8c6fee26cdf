package proof

import (
	"slices"

	"resdom/gosrc/internal/model"
)

// Tally is a sum of terms that a dynamic program keeps track of: a row's count so far, or the cost.
// A long one is restated in binary digits, so that each variable that speaks of it has a short definition.
type Tally struct {
	terms []Term
	most  int64
	caps  []ID    // bound each group of digits among the terms
	links [2][]ID // add up to "the original terms are at least these", and "at most"
	step  [2]ID   // the same for the terms that it was last joined from, if it was restated then

	thresholds  map[int64]Definition
	definitions []Definition
}

// longestTally is the most terms that are not restated.
const longestTally = 48

// Join returns the sum of two tallies, which may be nil, and some more terms. Those two must not be joined again.
func (l *Log) Join(a, b *Tally, added []Term) *Tally {
	t := &Tally{terms: slices.Clone(added), most: total(added), thresholds: map[int64]Definition{}}
	for _, part := range [2]*Tally{a, b} {
		if part == nil {
			continue
		}
		t.terms = append(t.terms, part.terms...)
		t.most += part.most
		t.caps = append(t.caps, part.caps...)
		for side, links := range part.links {
			if len(links) > len(t.links[side]) { // so that the longer list is not copied
				links, t.links[side] = t.links[side], links
			}
			t.links[side] = append(t.links[side], links...)
		}
	}
	if len(t.terms) <= longestTally+2*digits(t.most) {
		return t
	}
	var bounded ID
	if len(t.caps) > 0 {
		bounded = l.Add(once(t.caps...)...)
	}
	d := l.divide(t.terms, 0, 1, t.most, bounded)
	t.terms, t.step = d.digits, [2]ID{d.least, d.most}
	t.caps = []ID{l.weakened(atMost(d.digits, t.most), l.Add(once(d.least, bounded)...))}
	t.links = [2][]ID{append(t.links[0], d.least), append(t.links[1], d.most)}
	return t
}

// Retire deletes the variables that speak of a tally. No constraint but their definitions may have them.
func (l *Log) Retire(t *Tally) {
	if t != nil {
		l.Undefine(t.definitions)
	}
}

func (t *Tally) define(l *Log, c Constraint) Definition {
	t.definitions = append(t.definitions, l.Define(c))
	return t.definitions[len(t.definitions)-1]
}

func (t *Tally) threshold(l *Log, least int64) Definition {
	d, known := t.thresholds[least]
	if !known {
		d = t.define(l, Constraint{Terms: t.terms, Least: least})
		t.thresholds[least] = d
	}
	return d
}

// Range is the numbers from Low to High.
type Range struct{ Low, High int64 }

// Feature says that a tally lies in one of some ranges. The zero Feature speaks of a tally without terms.
type Feature struct {
	Lits  []model.Lit // the one that says so, or none if it always holds
	tally *Tally
	whole Definition // if there are several ranges
	cases []interval
}

// interval is a feature with one range.
type interval struct {
	Range
	lits         []model.Lit
	from, beyond Definition // the thresholds at its ends, where it has those
	both         Definition
}

// Feature defines the variables for some ascending ranges with gaps between them.
func (l *Log) Feature(t *Tally, ranges []Range) *Feature {
	f := &Feature{tally: t}
	for _, r := range ranges {
		i := interval{Range: r}
		if r.Low > 0 {
			i.from = t.threshold(l, r.Low)
			i.lits = append(i.lits, i.from.Lit)
		}
		if r.High < t.most {
			i.beyond = t.threshold(l, r.High+1)
			i.lits = append(i.lits, i.beyond.Not())
		}
		if len(i.lits) == 2 {
			i.both = t.define(l, Implication(nil, i.lits))
			i.lits = []model.Lit{i.both.Lit}
		}
		f.cases = append(f.cases, i)
		f.Lits = append(f.Lits, i.lits...)
	}
	if len(ranges) > 1 {
		f.whole = t.define(l, Clause(f.Lits...))
		f.Lits = []model.Lit{f.whole.Lit}
	}
	return f
}

// AtLeast is Feature for the values from one on.
func (l *Log) AtLeast(t *Tally, least int64) *Feature {
	return l.Feature(t, []Range{{Low: least, High: t.most}})
}

func (f *Feature) intervals() []interval {
	if f.tally == nil {
		return make([]interval, 1)
	}
	return f.cases
}

// byCases proves that two features and some literals imply one of some others, given a proof for each two of their
// intervals.
func (l *Log) byCases(a, b *Feature, given, either []model.Lit, prove func(c Constraint, x, y *interval) ID) ID {
	clause := func(x, y []model.Lit) Constraint {
		return Clause(append(Opposites(slices.Concat(x, y, given)), either...)...)
	}
	gather := func(f *Feature, c Constraint, ids []ID) ID {
		if len(ids) == 1 {
			return ids[0]
		}
		return l.Hinted(c, append(ids, f.whole.Forward)...)
	}
	var outer []ID
	for _, x := range a.intervals() {
		var inner []ID
		for _, y := range b.intervals() {
			inner = append(inner, prove(clause(x.lits, y.lits), &x, &y))
		}
		outer = append(outer, gather(b, clause(x.lits, b.Lits), inner))
	}
	return gather(a, clause(a.Lits, b.Lits), outer)
}

// Carry proves that two features imply one of their tallies' join, given the literals of its further terms, which add
// this much. If the first has the same tally as the last, there is no join.
func (l *Log) Carry(a, b *Feature, given []model.Lit, added int64, joined *Feature) ID {
	if len(joined.Lits) == 0 || a == joined {
		return 0
	}
	var step [2]ID
	if a.tally != joined.tally && b.tally != joined.tally {
		step = joined.tally.step
	}
	return l.byCases(a, b, given, joined.Lits, func(c Constraint, x, y *interval) ID {
		// The sums of the two intervals lie within one of the join's. Each of its ends follows by adding up theirs.
		low := x.Low + y.Low + added
		z := joined.cases[slices.IndexFunc(joined.cases, func(z interval) bool { return z.High >= low })]
		hints := []ID{x.both.Forward, y.both.Forward}
		if z.from.Backward != 0 {
			hints = append(hints, l.Add(once(x.from.Forward, y.from.Forward, step[1], z.from.Backward)...))
		}
		if z.beyond.Forward != 0 {
			ceilings := slices.Concat(a.ceiling(x), b.ceiling(y), []ID{step[0], z.beyond.Forward})
			hints = append(hints, l.Add(once(ceilings...)...))
		}
		return l.Hinted(c, append(hints, z.both.Backward, joined.whole.Backward)...)
	})
}

// ceiling returns the constraints that bound a tally from above, in one of a feature's intervals.
func (f *Feature) ceiling(i *interval) []ID {
	if i.beyond.Backward != 0 || f.tally == nil {
		return []ID{i.beyond.Backward}
	}
	return f.tally.caps
}

// Break proves that two features of a row's counts so far, and some literals of its gate and its other terms, cannot
// all hold.
func (s *Scope) Break(row int32, a, b *Feature, given []model.Lit) ID {
	l := &s.steps
	return l.byCases(a, b, given, nil, func(c Constraint, x, y *interval) ID {
		var ends [2][]ID
		for k, i := range [2]*interval{x, y} {
			for side, id := range [2]ID{i.from.Forward, i.beyond.Backward} {
				if id != 0 {
					links := [2]*Feature{a, b}[k].tally.links[side] // which lead back to the row's own terms
					ends[side] = append(append(ends[side], id), links...)
				}
			}
		}
		var limits []ID
		for _, end := range ends {
			if len(end) == 1 {
				limits = append(limits, end[0])
			} else if len(end) > 1 {
				limits = append(limits, l.Add(once(end...)...))
			}
		}
		return l.byRow(c, &s.statements[row], false, limits, []ID{x.both.Forward, y.both.Forward})
	})
}

// Pay enters in the ledger that the costs, as terms of positive weight, are at least what a feature from AtLeast says.
func (s *Scope) Pay(f *Feature) {
	if len(f.Lits) > 0 {
		s.ledger = append(s.ledger, once(append([]ID{f.cases[0].from.Forward}, f.tally.links[0]...)...)...)
	}
}

package paritylp

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/model"
)

// parity follows an equation's columns through the solution. The nearest pattern of the wrong parity is the solution
// rounded, or that with its most doubtful column turned. The solution must be at a distance of 1 from it.
type parity struct {
	distance float64 // from the rounded solution
	doubt    float64 // the largest part of that
	wrong    bool    // the rounded solution breaks the equation
}

func (p *parity) add(x float64) {
	fraction := min(x, 1-x)
	p.distance += fraction
	p.doubt = max(p.doubt, fraction)
	p.wrong = p.wrong != (x > 0.5)
}

func (p *parity) shortfall() float64 {
	if p.wrong {
		return 1 - p.distance
	}
	return 2*p.doubt - p.distance
}

// tally is what is kept for a check.
type tally struct {
	parity
	defect bool
	place  int32 // one more than that in near, or 0
}

type separator struct {
	tallies []tally
	near    []int32 // the checks that the solution or the syndrome meets
	broken  []entry
	room    []uint64
}

// survey tallies the checks that may be broken.
func (d *Decoder) survey() {
	for _, check := range d.near {
		d.tallies[check].place = 0
	}
	d.near = d.near[:0]
	for _, check := range d.Defects {
		d.tally(check)
	}
	for place, x := range d.values {
		if x <= feasible {
			continue
		}
		for _, check := range d.graph.Columns[d.basic[place]] {
			d.tally(check).add(x)
			d.work += 10
		}
	}
}

func (s *separator) tally(check int32) *tally {
	t := &s.tallies[check]
	if t.place == 0 {
		s.near = append(s.near, check)
		t.parity, t.place = parity{wrong: t.defect}, int32(len(s.near))
	}
	return t
}

// enforceChecks pivots until no fixing is broken, and a whole solution breaks no check. A fractional one gets only a
// few rounds, since sums of checks then do more.
func (d *Decoder) enforceChecks() outcome {
	const rounds = 2
	if c, broken := d.brokenBound(); broken {
		if end := d.enforce(c); end != solved {
			return end
		}
	}
	for round := 0; ; round++ {
		d.survey()
		d.broken = d.broken[:0]
		for _, check := range d.near {
			if shortfall := d.tallies[check].shortfall(); shortfall > worthwhile {
				d.broken = append(d.broken, entry{index: check, value: shortfall})
			}
		}
		if len(d.broken) == 0 || round >= rounds && d.mostFractional() >= 0 {
			return solved
		}
		if !d.report() {
			return failed
		}
		slices.SortStableFunc(d.broken, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
		for _, e := range d.broken {
			c, shortfall := d.deepestCut(d.graph.Checks[e.index], d.tallies[e.index].defect)
			if shortfall <= worthwhile {
				continue
			}
			if end := d.enforce(c); end != solved {
				return end
			}
		}
	}
}

// worthwhile is the shortfall from which a cut is added. Shallower ones take many pivots, and gain little.
const worthwhile = 0.3

// deepestCut returns the cut of an equation that the solution falls short of the most, and by how much.
func (p *program) deepestCut(columns []int32, odd bool) (c cut, shortfall float64) {
	sum, doubtful := parity{wrong: odd}, int32(-1)
	c.columns = columns
	for _, j := range columns {
		place := p.columns[j].place
		if place < 0 {
			continue
		}
		x := p.values[place]
		if min(x, 1-x) > sum.doubt {
			doubtful = j
		}
		sum.add(x)
		if x > 0.5 {
			c.negated = append(c.negated, j)
		}
	}
	p.work += float64(20 + len(columns))
	switch at := slices.Index(c.negated, doubtful); {
	case sum.wrong:
	case doubtful < 0:
		return c, 0
	case at >= 0:
		c.negated = slices.Delete(c.negated, at, at+1)
	default:
		c.negated = append(c.negated, doubtful)
	}
	c.least = 1 - len(c.negated)
	return c, sum.shortfall()
}

// brokenSums returns cuts from sums of checks, the shortest first. It eliminates the fractional columns, the most
// doubtful first, since an equation can be broken only if it has few of them. The survey must be up to date.
func (d *Decoder) brokenSums() (cuts []cut) {
	var fractional []entry
	for place, x := range d.values {
		if fraction := min(x, 1-x); fraction > feasible {
			fractional = append(fractional, entry{index: d.basic[place], value: fraction})
		}
	}
	slices.SortStableFunc(fractional, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	for _, row := range d.eliminate(fractional) {
		sum, checks := parity{}, []int32(nil)
		for k := range row.Ones() {
			if int(k) < len(fractional) {
				sum.add(fractional[k].value)
			} else {
				checks = append(checks, d.near[int(k)-len(fractional)])
			}
		}
		odd := false
		for _, check := range checks {
			sum.wrong = sum.wrong != d.tallies[check].wrong
			odd = odd != d.tallies[check].defect
		}
		d.work += float64(30 + 10*len(checks))
		if len(checks) < 2 || sum.shortfall() <= worthwhile {
			continue
		}
		if c, shortfall := d.deepestCut(d.sumOf(checks), odd); shortfall > worthwhile {
			cuts = append(cuts, c)
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return len(a.columns) - len(b.columns) })
	return cuts
}

// eliminate returns the checks of some columns in reduced echelon form. Each row has a bit for each of the columns, and
// then one for each near check that it is the sum of.
func (d *Decoder) eliminate(columns []entry) (rows []gf2.Vector) {
	words := gf2.Words(len(columns) + len(d.near))
	d.room = append(d.room[:0], make([]uint64, words*len(d.near))...)
	for k, e := range columns {
		for _, check := range d.graph.Columns[e.index] {
			place := int(d.tallies[check].place - 1)
			row := gf2.Vector(d.room[place*words:][:words])
			if own := int32(len(columns) + place); !row.Has(own) {
				row.Flip(own)
				rows = append(rows, row)
			}
			row.Flip(int32(k))
		}
	}
	solved := 0
	for k := range int32(len(columns)) {
		pivot := -1
		for i := solved; i < len(rows); i++ {
			if rows[i].Has(k) && (pivot < 0 || rows[i].Weight() < rows[pivot].Weight()) {
				pivot = i
			}
		}
		if pivot < 0 {
			continue
		}
		rows[solved], rows[pivot] = rows[pivot], rows[solved]
		for i, row := range rows {
			if row.Has(k) && i != solved {
				row.Add(rows[solved])
			}
		}
		solved++
	}
	d.work += float64(len(columns) * len(rows) * (2 + words))
	return rows
}

// sumOf returns the columns that are in an odd number of some checks, ascending.
func (d *Decoder) sumOf(checks []int32) []int32 {
	if len(checks) == 1 {
		return d.graph.Checks[checks[0]]
	}
	a, b := d.sumOf(checks[:len(checks)/2]), d.sumOf(checks[len(checks)/2:])
	sum := make([]int32, len(a)+len(b))
	d.work += float64(4 * len(sum))
	i, k, length := 0, 0, 0
	for i < len(a) && k < len(b) {
		x, y := a[i], b[k]
		sum[length] = min(x, y)
		length += int(model.Bit(x != y))
		i += int(model.Bit(x <= y))
		k += int(model.Bit(y <= x))
	}
	return append(append(sum[:length], a[i:]...), b[k:]...)
}

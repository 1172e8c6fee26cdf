package paritylp

import (
	"math"
	"slices"

	"resdom/gosrc/internal/model"
)

const (
	feasible  = 1e-6  // a cut that falls short by less counts as kept
	leastRate = 1e-6  // nothing slower enters the basis
	tieBreak  = 1e-15 // added to each reduced cost, so that of two equal ratios the one with the larger rate wins
)

// enforce makes a cut hold, and then the bounds of the basic columns and the fixings. Other cuts may come to be broken.
func (d *Decoder) enforce(c cut) outcome {
	for broken := true; broken; c, broken = d.brokenBound() {
		if end := d.pivot(c); end != solved {
			return end
		}
	}
	return solved
}

// brokenBound returns the bound that is broken the most, if there is one.
func (d *Decoder) brokenBound() (worst cut, broken bool) {
	most := feasible
	consider := func(j int32, shortfall float64, negated bool, least int) {
		if shortfall > most {
			most, worst = shortfall, cut{columns: d.indices[j : j+1], least: least}
			if negated {
				worst.negated = worst.columns
			}
		}
	}
	for place, x := range d.values {
		if x < -feasible || x > 1+feasible {
			consider(d.basic[place], -x, false, 0)
			consider(d.basic[place], x-1, true, -1)
		}
	}
	for _, f := range d.fixed {
		if f.taken {
			consider(f.column, 1-d.value(f.column), false, 1)
		} else {
			consider(f.column, d.value(f.column), true, 0)
		}
	}
	return worst, most > feasible
}

// pivot is one step of the dual simplex, if a cut is broken. The cut's dual rises until a column's reduced cost or
// another dual reaches 0.
func (d *Decoder) pivot(c cut) outcome {
	shortfall := d.aim(c)
	if shortfall <= feasible {
		return solved
	}
	if !d.report() {
		return failed
	}
	entering, ratio := d.priceColumns()
	leaving := entry{index: -1}
	for _, e := range d.direction {
		if e.value > leastRate && d.duals[e.index]+tieBreak < ratio*e.value {
			leaving, ratio = e, (d.duals[e.index]+tieBreak)/e.value
		}
	}
	// Costs are whole, so a bound need only pass the one below.
	enough := max(0, (float64(d.needed())-0.9)/d.unit-d.objective)/shortfall + tieBreak
	if d.Cost != model.Unsolved && enough < ratio && d.close(min(ratio, 2*enough+feasible)) {
		return closed
	}
	switch {
	case math.IsInf(ratio, 1):
		return failed
	case leaving.index >= 0:
		step := max(0, d.duals[leaving.index]) / leaving.value
		d.advance(step, shortfall)
		d.replace(int(leaving.index), leaving.value, shortfall, step)
	default:
		step := max(0, d.columns[entering.index].reduced) / entering.value
		d.advance(step, shortfall)
		d.border(entering.index, entering.value, shortfall, step)
		leaving.index = int32(len(d.tight) - 1)
	}
	if notNegative := len(c.columns) == 1 && c.negated == nil && c.least == 0; notNegative {
		d.release(c.columns[0], int(leaving.index))
	}
	return solved
}

// report tells of the work, and returns whether to go on.
func (d *Decoder) report() bool {
	work := d.work + 100
	d.work = 0
	more := d.Spend(work)
	if d.Below != nil {
		d.Cost = min(d.Cost, d.Below())
	}
	return more
}

// aim makes a cut the entering one, finds the direction that keeps the basic columns' reduced costs at 0, and returns
// by how much the solution falls short of the cut.
func (p *program) aim(c cut) (shortfall float64) {
	p.entering, shortfall = c, float64(c.least)
	p.dense = slices.Grow(p.dense[:0], len(p.basic))[:len(p.basic)]
	clear(p.dense)
	add := func(columns []int32, coefficient float64) {
		for _, j := range columns {
			if place := p.columns[j].place; place >= 0 {
				shortfall -= coefficient * p.values[place]
				for i, value := range p.inverse[place] {
					p.dense[i] += coefficient * value
				}
				p.work += float64(len(p.dense))
			}
		}
	}
	add(c.columns, 1)
	add(c.negated, -2)
	p.direction = sparse(p.dense, p.direction)
	p.work += float64(len(c.columns) + len(p.dense))
	return shortfall
}

// priceColumns finds the rates, and returns the column whose reduced cost reaches 0 first, and at which dual.
func (p *program) priceColumns() (first entry, ratio float64) {
	p.spread(&p.entering, 1)
	for _, e := range p.direction {
		p.spread(&p.tight[e.index], -e.value)
	}
	p.rates = p.rates[:0]
	p.gather(p.entering.columns)
	for _, e := range p.direction {
		p.gather(p.tight[e.index].columns)
	}
	ratio = math.Inf(1)
	for _, e := range p.rates {
		own := &p.columns[e.index]
		if own.reduced+tieBreak < ratio*e.value && e.value > leastRate && own.place < 0 {
			first, ratio = e, (own.reduced+tieBreak)/e.value
		}
	}
	return first, ratio
}

func (p *program) spread(c *cut, amount float64) {
	columns := p.columns
	for _, j := range c.columns {
		columns[j].rate += amount
	}
	for _, j := range c.negated {
		columns[j].rate -= 2 * amount
	}
	p.work += float64(5 * len(c.columns))
}

// gather moves the rates of some columns to the list. It does not branch, as most of the time goes here.
func (p *program) gather(members []int32) {
	length, columns := len(p.rates), p.columns
	rates := slices.Grow(p.rates, len(members))[:length+len(members)]
	for _, j := range members {
		rate := columns[j].rate
		columns[j].rate = 0
		rates[length] = entry{index: j, value: rate}
		length += int(model.Bit(math.Float64bits(rate) != 0))
	}
	p.rates = rates[:length]
}

// advance raises the entering cut's dual from 0.
func (p *program) advance(step, shortfall float64) {
	p.objective += step * shortfall
	for _, e := range p.direction {
		p.duals[e.index] -= step * e.value
	}
	for _, e := range p.rates {
		p.charge(e.index, step*e.value)
	}
}

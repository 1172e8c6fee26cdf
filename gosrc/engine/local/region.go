package local

import (
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/sets"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// regions improves the best solution by solving connected regions exactly,
// which is large neighbourhood search (Shaw, 1998).
type regions struct {
	*walk
	restrictor *model.Restrictor // nil if regions are off
	inside     sets.Marks
	size       float64 // the variables in the next region
	largest    float64
	mostWork   float64 // of one region

	lead                float64 // the work that regions may spend before the walk goes on
	walkYield, ownYield yield
}

// yield is the cost that a method has lately saved, and the work that it took.
type yield struct{ gain, work float64 }

func (y *yield) add(gain, work float64) {
	const memory = 100e6
	keep := memory / (memory + work)
	y.gain, y.work = y.gain*keep+gain, y.work*keep+work
}

func (y *yield) rate() float64 { return y.gain / (y.work + 1) }

func newRegions(w *walk) *regions {
	t := w.best.task
	r := &regions{walk: w, largest: t.Params.Of(params.LocalLargestRegion), mostWork: t.Params.Of(params.LocalRegionWork)}
	r.size, r.lead = min(100, r.largest), -r.mostWork
	if t.Subsolver != nil && t.Params.On(params.LocalRegions) {
		r.restrictor, r.inside = model.NewRestrictor(w.model), sets.NewMarks(len(w.variables))
	}
	return r
}

func (r *regions) due() bool { return r.restrictor != nil && r.best.solved() && r.lead > 0 }

// walked notes a stride that began at a best cost, and gives regions their share of work.
func (r *regions) walked(before int64, work float64) {
	r.walkYield.add(min(float64(before)-float64(r.best.cost), instance.MaxTotalWeight), work)
	share := 0.05
	if own := r.ownYield.rate(); own*r.mostWork > 0.02*float64(r.cheapest) {
		share = min(max(share, own/r.walkYield.rate()), 4)
	}
	r.lead = min(r.lead+share*work, 10*r.mostWork)
}

// improve solves one region, and adapts the size of the next.
func (r *regions) improve() {
	before, region := r.best.cost, r.grow()
	selected, work := r.solve(region)
	const smallest = 12
	if selected == nil || work > r.mostWork/2 {
		r.size = max(r.size*0.85, smallest)
	} else {
		r.size = min(r.size*1.05, r.largest)
	}
	for i, chosen := range selected {
		r.best.set(region[i], chosen)
	}
	// A solution of equal cost still moves the best along a plateau, but does not disturb the walk.
	for _, v := range region[:len(selected)] {
		if r.best.cost < before {
			r.follow(v)
		} else {
			r.list(v)
		}
	}
	r.best.silence += work // Solve has spent it
	work += r.pay()
	r.lead -= work
	r.ownYield.add(float64(before)-float64(r.best.cost), work)
}

// grow returns the variables nearest to a random constraint, in ascending order.
func (r *regions) grow() (region []int32) {
	r.inside.Reset(nil)
	r.effort += 100
	take := func(c int32) {
		if c == sizeRow(r.model) {
			return // it says nothing of what is near
		}
		for _, v := range r.members.at(c) {
			if len(region) >= int(r.size) {
				return
			}
			r.effort++
			if !r.inside.Has(v) {
				region = append(region, v)
				r.inside.Add(v)
			}
		}
	}
	if count := r.members.count(); count > 0 {
		take(int32(r.random.IntN(count)))
	}
	for i := 0; i < len(region) && len(region) < int(r.size); i++ {
		for _, c := range r.touches.at(region[i]) {
			take(c)
		}
	}
	slices.Sort(region)
	return region
}

// solve returns a best selection of a region, when all else is as in the best solution, or nil if that takes too long.
func (r *regions) solve(region []int32) (selected []bool, work float64) {
	const mostTermsEach = 20
	m, rows := r.model, slices.Clone(region)
	var relations []int32
	var cost int64
	for _, v := range region {
		uses := m.Columns().Of(v)
		if len(rows)+len(uses) > (mostTermsEach+1)*int(r.largest) {
			return nil, 0
		}
		for _, use := range uses {
			rows = append(rows, use.Row)
		}
		for _, c := range r.touches.at(v) {
			if index := c - int32(len(m.Rows)); index >= 0 && len(m.Relations) > 0 {
				relations = append(relations, index)
				r.effort += 3 * len(m.Relations[index].Accepted)
			}
		}
		cost += m.Costs[v] * int64(model.Bit(r.best.selected[v]))
	}
	slices.Sort(rows)
	slices.Sort(relations)
	rows, relations = slices.Compact(rows), slices.Compact(relations)
	for _, i := range rows {
		r.effort += 20 + 5*len(m.Rows[i].Terms)
	}
	part := r.restrictor.Restrict(region, rows, relations, func(v int32) bool { return r.best.selected[v] })
	selected, _, work = r.best.task.Solve(engine.Subproblem{Model: part.Model, Below: cost + 1}, r.mostWork)
	return selected, work
}

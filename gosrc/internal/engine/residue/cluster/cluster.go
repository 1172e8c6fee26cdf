// Package cluster finds a light solution of sparse equations by growing it one column at a time.
//
// While a check is unsatisfied, one of its columns must follow. So the work depends on the solution's weight and on the
// checks' lengths, and not on the number of columns (Dumer, Kovalev and Pryadko, 2017). The search is repeated under a
// rising limit on the cost, and each pass that finds nothing raises the bound.
//
// For a distance no check is unsatisfied at first, so the search starts from each column of an observable in turn. A
// cluster that satisfies all checks and is trivial is dropped: any solution that holds it is no worse without it.
package cluster

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/params"
)

// Engine suits checks of up to about ten columns, or solutions of up to about ten.
var Engine = engine.Engine{
	Name:     "cluster",
	Purpose:  "Grows a light solution from its unsatisfied checks, under a rising limit on its weight.",
	Family:   engine.Search,
	Complete: true,
	Takes:    tanner.Takes,
	Bid:      engine.Unplanned(run),
}

// deepening is the passes of one run.
type deepening struct {
	crew
	collection collection
	space      *tanner.RowSpace
	symmetry   struct {
		sought   engine.Work // the most that was allowed for it
		complete bool
	}
	bound  int64 // on the cost of a word
	passes []pass
}

// pass is a search that has been finished.
type pass struct {
	limit int64
	work  engine.Work
}

func run(t *engine.Task) {
	d := &deepening{crew: crew{tree: newTree(tanner.New(t.Model, t.Memory), t.Piece), task: t}}
	t.Spend(20 * d.Size())
	for !t.Proved() {
		d.prepare()
		d.deepenLookup(t.Spent)
		if t.Piece.Count == 0 { // a piece's bound is not the whole problem's
			d.bound = max(d.bound, max(t.Bound, d.Base)-d.Base)
		}
		d.bound = d.possible(d.bound)
		if d.bound > d.total {
			t.Prove()
		}
		t.Raise(d.Base + d.bound)
		if t.Proved() {
			return
		}
		limit, before := d.nextLimit(), t.Spent
		d.foresee(limit)
		d.search(limit, d.offer)
		d.passes = append(d.passes, pass{limit: limit, work: t.Spent - before})
		d.bound = limit + 1
		t.Logf("cluster: searched up to the cost %d in about %.2g s, from %d starts with %d stabilizers",
			d.Base+limit, t.Spent/1e9, len(d.starts), len(d.stabilizers))
	}
}

// offer takes an outcome's word, and returns the limit from then on.
func (d *deepening) offer(o *outcome) int64 {
	if o.found {
		d.task.Offer(d.Selection(o.best), d.Base+d.Cost(o.best))
	}
	if d.record() <= d.bound {
		return -1
	}
	return d.record() - 1
}

// record returns the cost that a word must be below.
func (d *deepening) record() int64 { return min(d.task.Cost, d.Base+d.total+1) - d.Base }

// nextLimit allows about one more column than the last pass did.
func (d *deepening) nextLimit() int64 {
	const leastGrowth = 12 // the limit rises by at least one part in this many
	if d.uniform {
		return d.bound
	}
	return min(d.bound+max(d.cheapest, d.bound/leastGrowth), d.record()-1)
}

// possible returns the least cost from this one up that a solution might have.
func (d *deepening) possible(cost int64) int64 {
	if !d.uniform {
		return cost
	}
	columns := (cost + d.cheapest - 1) / d.cheapest
	if d.space != nil && d.space.Parity >= 0 && d.task.Params.On(params.WeightClass) {
		columns += (columns ^ int64(d.space.Parity)) & 1
	}
	return columns * d.cheapest
}

// prepare finds the parity, the symmetry and the stabilizers, once their work is small beside what the passes take. All
// pieces must have the same tree, so they look just once, and first.
func (d *deepening) prepare() {
	const pieceWork, growth = 1e9, 4
	t, allowed := d.task, 4*d.task.Spent
	if t.Piece.Count > 0 {
		if len(d.passes) > 0 {
			return
		}
		allowed = pieceWork
	}
	if d.space == nil && d.Modulus == 2 && d.RowSpaceWork() <= allowed {
		d.space = d.RowSpace(t.Memory)
		t.Spend(d.space.Work)
	}
	wanted := d.Nonzero && d.space != nil && !d.symmetry.complete && t.Params.On(params.ClusterSymmetry)
	if wanted && allowed > max(200*d.Size(), growth*d.symmetry.sought) {
		var generators [][]int32
		generators, d.symmetry.complete = d.Automorphisms(d.space, allowed, t.Memory, t.Spend)
		d.symmetry.sought = allowed
		if len(generators) > 0 {
			d.setStarts(generators)
			d.growers, d.passes = nil, nil
		}
	}
	d.collectStabilizers(allowed / 2)
}

// foresee guesses the work up to the record, if it goes on growing with the limit as it last did.
func (d *deepening) foresee(limit int64) {
	if len(d.passes) < 3 {
		return
	}
	last, earlier := d.passes[len(d.passes)-1], d.passes[len(d.passes)-3]
	rate := math.Log(max(1.5, last.work/earlier.work)) / float64(last.limit-earlier.limit)
	final := d.record() - 1
	if d.uniform {
		step := d.possible(limit+1) - limit
		final = max(limit, d.record()-step)
	}
	d.task.Foresee(min(1e30, 1.3*last.work*math.Exp(rate*float64(final-last.limit))))
}

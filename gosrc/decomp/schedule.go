package decomp

import "math/rand/v2"

// A heuristic appends an elimination order of the connected graph g to order,
// or returns nil to give up. It counts its effort with w.spend, and makes its
// random choices with w.random, which is nil except in restarts.
type heuristic func(w *worker, g *adjacency, order []int32) []int32

// trial is one attempt at an order: min-degree up to peelDegree, and then a
// heuristic on the rest. Peeling keeps small attachments out of a sweep's frontier.
type trial struct {
	peelDegree int
	heuristic  heuristic // nil for the best order so far
	restart    bool
	refining   int64 // steps of local improvement afterwards
}

// openingTrials run on every component that min-degree does not find trivially
// narrow. They take linear time, and rescue grids, where min-degree is far off.
var openingTrials = []trial{{heuristic: levelSweep}, {heuristic: natural}}

// laterTrials run in turn while the budget lasts, and then restarts do.
var laterTrials = []trial{
	{peelDegree: 4, heuristic: natural},
	{peelDegree: 2, heuristic: minFill},
	{peelDegree: 4, heuristic: frontierSweep},
	{peelDegree: 4, heuristic: reversed},
	{peelDegree: 2, heuristic: frontierSweep},
	{heuristic: frontierSweep},
	{peelDegree: 3, heuristic: natural},
	{peelDegree: 6, heuristic: natural},
	{heuristic: reversed},
}

var restartHeuristics = []heuristic{minFill, frontierSweep, minFill, minDegree, minFill, levelSweep, frontierSweep}

// torsoHeuristics triangulate a region again.
var torsoHeuristics = []heuristic{minFill, minFill, minFill, minDegree, frontierSweep, dissect}

// laterTrial returns the trial with this index, in a sequence without end.
func laterTrial(index int) trial {
	if index < len(laterTrials) {
		return laterTrials[index]
	}
	index -= len(laterTrials)
	peelDegrees := [...]int{2, 4, 0, 3, 6}
	switch round := index / batchSize; index % batchSize {
	case 0:
		return trial{peelDegree: 2 + round%3, heuristic: dissect, restart: true}
	case 2:
		return trial{
			peelDegree: peelDegrees[round%len(peelDegrees)],
			heuristic:  restartHeuristics[round%len(restartHeuristics)],
			restart:    true,
		}
	}
	return trial{restart: true}
}

// worker is one goroutine's reusable storage. No result depends on what it ran before.
type worker struct {
	meter
	stopAt     int64 // the reading of the meter at which greedy heuristics stop
	widthLimit int   // the degree past which they stop
	random     *rand.Rand

	fill                                fillGraph
	forest                              forest
	queue                               queue
	core                                adjacency
	coreVertices, ties, unseen, visited []int32
	places                              []int32 // all 0 between uses
	cutter                              cutter
	refiner                             refiner
	triangles                           []int
	seen                                []bool
}

// outcome is the result of a trial. Its order is nil if the heuristic gave up.
type outcome struct {
	order []int32
	score score
	steps int64
}

// run makes a trial in about allowance steps, with the order in buffer's storage.
func (w *worker) run(t trial, g *adjacency, costs *costModel, allowance int64, buffer []int32) outcome {
	before := w.spent
	w.stopAt = before + allowance
	result := outcome{order: w.orderBy(t, g, resized(buffer, g.order())[:0])}
	if result.order != nil && t.refining > 0 {
		w.stopAt = w.spent + t.refining
		w.refine(g, result.order, costs)
	}
	if result.order != nil {
		w.forest.build(&w.meter, g, result.order)
		result.score = w.forest.score(&w.meter, costs)
	}
	result.steps = w.spent - before
	return result
}

func (w *worker) orderBy(t trial, g *adjacency, order []int32) []int32 {
	if t.peelDegree == 0 {
		return t.heuristic(w, g, order)
	}
	order = w.peel(g, t.peelDegree, order)
	peeled := len(order)
	if peeled == g.order() {
		return order
	}
	w.ties = resized(w.ties, g.order())
	w.coreVertices = w.fill.rest(&w.meter, &w.core, w.coreVertices[:0], w.ties)
	order = t.heuristic(w, &w.core, order)
	if order != nil {
		for i, v := range order[peeled:] {
			order[peeled+i] = w.coreVertices[v]
		}
	}
	return order
}

// tieOrder returns the vertices in the order that first breaks ties.
func (w *worker) tieOrder(n int) []int32 {
	w.ties = identity(w.ties, n)
	if w.random != nil {
		w.random.Shuffle(n, func(i, j int) {
			w.ties[i], w.ties[j] = w.ties[j], w.ties[i]
			w.spend(2)
		})
	}
	return w.ties
}

// breakTie reports whether a vertex whose key has changed goes ahead of its equals.
func (w *worker) breakTie() bool { return w.random == nil || w.random.Uint64()&1 == 0 }

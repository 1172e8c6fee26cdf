package local

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Greedy offers the solution of Start.
var Greedy = engine.Greedy(follows, model.Local, func(t *engine.Task) { offerStart(t, t) })

// Engine is the walk. It improves its task's solution until that is proved, and takes up better
// solutions that are merged in while it is paused.
var Engine = engine.Engine{
	Name:    "local",
	Purpose: "Local search flips variables, and raises the penalties of constraints that stay violated.",
	Family:  engine.Heuristic,
	Takes:   follows,
	Bid:     engine.Unplanned(run),
}

func run(t *engine.Task) {
	if t.Best == nil {
		offerStart(t, t)
	}
	var near []bool
	if t.Model.Sized {
		near = approachSize(t)
	}
	improve(t, t, near)
}

func startWork(m *model.Model) engine.Work {
	if m.Traits().Covering || m.Traits().Conflict {
		return 40 * m.Extent()
	}
	return 200 * m.Extent() // for the chains
}

// offerStart offers goal a greedy solution, or proves that there is none if that is plain.
func offerStart(t, goal *engine.Task) {
	m := goal.Model
	if selected := Start(m, t.Memory); selected != nil {
		goal.Offer(selected, m.Cost(selected))
	} else if m.Traits().Covering || acceptsNothing(m) { // Start finds a cover if there is one
		goal.Prove()
	}
	t.Spend(startWork(m))
}

// acceptsNothing reports whether one row or relation rules out every selection.
func acceptsNothing(m *model.Model) bool {
	emptyRow := func(r model.Row) bool { return r.Allowed[0].Empty() && r.Allowed[1].Empty() }
	emptyRelation := func(r instance.Relation) bool { return len(r.Accepted) == 0 }
	return slices.ContainsFunc(m.Rows, emptyRow) || slices.ContainsFunc(m.Relations, emptyRelation)
}

// improve works on goal's model and record, with t's work and memory. Until
// there is a solution it searches from the selection near, which may be nil.
func improve(t, goal *engine.Task, near []bool) {
	m := goal.Model
	best := &incumbent{task: t, goal: goal, cost: model.Unsolved}
	if best.done() {
		return
	}
	termBytes := 20
	if m.Traits().Conflict {
		termBytes = 44 // each edge is a constraint
	}
	defer func(held int64) { t.Memory.Release(t.Memory.Held() - held) }(t.Memory.Held())
	t.Memory.Reserve(int64(170*len(m.Rows) + termBytes*m.Traits().Terms))
	defer best.offer()
	w := begin(best)
	if near != nil && goal.Best == nil {
		w.adopt(near, model.Unsolved)
	}
	for !best.done() {
		if goal.Best != nil && goal.Cost < best.cost {
			w.takeUp(goal.Best, goal.Cost)
		}
		w.stride()
	}
}

// begin returns a walk for a model that is not plainly infeasible.
func begin(best *incumbent) *walk {
	w := newWalk(best)
	best.goal.Raise(w.cost) // no selection is cheaper
	switch traits := w.model.Traits(); {
	case traits.Covering:
		w.rules = newCover(w)
	case traits.Conflict:
		w.rules = newVertexCover(w)
	default:
		w.rules = newGeneral(w)
	}
	best.costs, best.selected = w.costs, make([]bool, len(w.costs))
	for v := range best.selected {
		best.selected[v] = w.selected(int32(v))
	}
	return w
}

// incumbent is the best solution, kept apart from the record's so that it can change in place.
type incumbent struct {
	task     *engine.Task // pays for the work
	goal     *engine.Task // has the model and its record: the task itself, except in approachSize
	costs    []int64      // the walk's
	selected []bool
	cost     int64
	silence  float64 // the work since the last offer
}

func (b *incumbent) solved() bool { return b.cost != model.Unsolved }

// standsIn reports whether the goal serves only to find the task a first solution.
func (b *incumbent) standsIn() bool { return b.goal != b.task }

// done reports whether the search may end.
func (b *incumbent) done() bool {
	return b.goal.Proved() || b.standsIn() && (b.task.Best != nil || b.task.Proved())
}

// set changes one variable. The caller must have a solution again before it spends.
func (b *incumbent) set(v int32, selected bool) {
	b.cost += b.costs[v] * (int64(model.Bit(selected)) - int64(model.Bit(b.selected[v])))
	b.selected[v] = selected
}

func (b *incumbent) offer() {
	b.goal.Offer(b.selected, b.cost)
	b.silence = 0
}

// spend counts work, and offers an improvement once enough has been done to pay for the copy.
func (b *incumbent) spend(work float64) {
	const longestSilence = 50e6
	b.silence += work
	copyIsCheap := b.silence >= min(10*float64(len(b.selected)), longestSilence)
	if b.cost < b.goal.Cost && (b.cost <= b.goal.Bound || copyIsCheap) {
		b.offer()
	}
	b.task.Spend(work)
}

package local

import (
	"math"
	"math/rand/v2"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// variable is what the walk knows of a variable. It is on when it has its dearer selection.
type variable struct {
	score    int64   // the penalty that a flip would save
	flipped  int64   // when it last changed
	scale    float64 // 1/cost, or 0 if it costs nothing
	place    int32   // one more than its index in the queue, or 0
	on       bool
	inverted bool // on means unselected
	blocked  bool // nothing near it has changed since its last flip (Cai, Su and Sattar, 2011)
	listed   bool // in walk.changed
}

func (x *variable) candidate(v int32) candidate {
	return candidate{merit: float64(x.score) * x.scale, flipped: x.flipped, variable: v}
}

// rules are the constraints of one kind of model. They keep the walk's
// scores and its violated set up to date.
type rules interface {
	// flipped is told of a variable that has just changed. Its own score is the walk's job.
	flipped(v int32)
	// repair chooses a member of a violated constraint to flip.
	repair(c int32) int32
	// raise adds to the penalty of a violated constraint.
	raise(c int32, by int64)
	// shielded reports whether c holds in every mixture of the walk's selection and the best.
	shielded(c int32) bool
}

// walk is a selection that moves by flips, and need not be a solution.
type walk struct {
	model  *model.Model
	costs  []int64 // the model's, less what a size makes common to all solutions
	best   *incumbent
	random *rand.Rand
	rules  rules
	move   func() // one step

	variables []variable
	members   lists // the variables of each constraint
	touches   lists // the constraints of each variable
	violated  subset
	queue     queue   // the variables that are on and cost something
	changed   []int32 // includes every variable that differs from the best solution

	noise        int // one repair in this many is random
	firstPenalty int64
	cost         int64
	cheapest     int64 // the least that a flip changes the cost by, if it does
	clock        int64
	newest       int32 // the variable that the last repair flipped
	effort       int   // entries visited, and not yet paid for
	pieces       pieces
	piecesEffort int // of the last keepPieces
}

const (
	firstPenalty = 100 // of a constraint; large beside the rise of 1, so that the walk starts gently
	randomOneIn  = 200 // repairs
)

// calmness returns a factor for the first penalty, and for the rarity of random repairs. It is
// large on a large, dense cover, where the walk would undo its gains faster than it makes them.
func calmness(m *model.Model) int {
	const large, dense, calm = 5000, 10, 50 // variables, and terms for each
	if n := m.Variables(); m.Traits().Covering && n >= large && m.Traits().Terms >= dense*n {
		return calm
	}
	return 1
}

// newWalk returns a walk without rules, at the cheapest selection.
func newWalk(best *incumbent) *walk {
	m := best.goal.Model
	costs, offset := shiftedCosts(m)
	w := &walk{
		model:        m,
		costs:        costs,
		best:         best,
		random:       rand.New(rand.NewPCG(best.task.Seed, 0)),
		variables:    make([]variable, m.Variables()),
		members:      newLists(),
		noise:        randomOneIn * calmness(m),
		firstPenalty: firstPenalty * int64(calmness(m)),
		cost:         offset,
		cheapest:     cheapestFlip(costs),
	}
	w.move = w.step
	for v, cost := range costs {
		x := &w.variables[v]
		x.inverted = cost < 0
		w.cost += min(cost, 0)
		if cost != 0 {
			x.scale = 1 / math.Abs(float64(cost))
		}
	}
	return w
}

// cheapestFlip returns the least magnitude of the costs that are not 0.
func cheapestFlip(costs []int64) int64 {
	cheapest := int64(instance.MaxTotalWeight)
	for _, cost := range costs {
		if cost != 0 {
			cheapest = min(cheapest, max(cost, -cost))
		}
	}
	return cheapest
}

// index is called by the rules once they have listed the members.
func (w *walk) index() {
	w.touches = w.members.transpose(len(w.variables), w.best.spend)
	w.violated.place = make([]int32, w.members.count())
}

func (w *walk) selected(v int32) bool { return w.variables[v].on != w.variables[v].inverted }

func (w *walk) differs(v int32) bool { return w.selected(v) != w.best.selected[v] }

// direction returns what a flip of v does to the number of selected variables.
func (w *walk) direction(v int32) int32 { return 1 - 2*int32(model.Bit(w.selected(v))) }

// change returns what a flip of v does to the cost.
func (w *walk) change(v int32) int64 { return w.costs[v] * int64(w.direction(v)) }

// credit adds to a variable's score.
func (w *walk) credit(v int32, amount int64) {
	x := &w.variables[v]
	x.score += amount
	x.blocked = false
	if x.place != 0 {
		w.requeue(v, amount)
	}
}

func (w *walk) requeue(v int32, amount int64) {
	x := &w.variables[v]
	c := x.candidate(v)
	w.effort += 6
	if amount > 0 {
		w.queue.raise(int(x.place-1), c, w.variables)
	} else {
		w.queue.lower(int(x.place-1), c, w.variables)
	}
}

func (w *walk) flip(v int32) {
	x := &w.variables[v]
	if x.place != 0 {
		w.queue.remove(v, w.variables)
	}
	score := x.score
	x.on = !x.on
	w.rules.flipped(v)
	w.clock++
	// Flipping back would undo just what this flip did.
	x.score, x.flipped, x.blocked = -score, w.clock, true
	if x.on && x.scale != 0 {
		w.queue.push(x.candidate(v), w.variables)
	}
	w.cost -= w.change(v)
	w.list(v)
	w.effort += 20
}

func (w *walk) list(v int32) {
	if x := &w.variables[v]; !x.listed {
		x.listed = true
		w.changed = append(w.changed, v)
	}
}

// follow gives v its selection in the best solution, unless no constraint wants it on.
func (w *walk) follow(v int32) {
	if w.differs(v) && len(w.touches.at(v)) > 0 {
		w.flip(v)
	} else if w.differs(v) {
		w.list(v)
	}
}

// shed turns off the variable that is missed least, sparing the newest if it can.
func (w *walk) shed() {
	i := 0
	if w.queue[0].variable == w.newest && len(w.queue) > 1 {
		i = 1
		if len(w.queue) > 2 && w.queue[2].before(w.queue[1]) {
			i = 2
		}
	}
	if w.random.IntN(5*w.noise) == 0 {
		i = w.random.IntN(len(w.queue))
	}
	w.flip(w.queue[i].variable)
}

// adopt makes a solution the best, and moves the walk to it.
func (w *walk) adopt(selected []bool, cost int64) {
	copy(w.best.selected, selected)
	w.best.cost = cost
	for v := range int32(len(selected)) {
		w.follow(v)
		w.effort++
		if w.effort > 10_000 {
			w.pay()
		}
	}
}

// takeUp adopts a cheaper solution, but keeps the pieces in which the best is cheaper still.
func (w *walk) takeUp(selected []bool, cost int64) {
	if !w.best.solved() || w.best.standsIn() {
		w.adopt(selected, cost)
		return
	}
	w.adopt(w.best.selected, w.best.cost-w.model.Cross(w.best.selected, selected))
	w.best.spend(w.model.CrossWork())
}

// stride walks for long enough to make keepPieces cheap beside it.
func (w *walk) stride() {
	length := max(30_000, 10*float64(w.piecesEffort))
	for work := 0.0; work < length && !w.best.done(); work += w.pay() {
		for w.effort < 2000 {
			w.move()
		}
	}
	w.keepPieces()
	w.piecesEffort = w.effort
	w.pay()
}

// step makes one exchange, and takes any better solution that it comes upon.
func (w *walk) step() {
	if len(w.violated.items) == 0 {
		w.keepAll()
	}
	if len(w.queue) > 0 && w.shedsFirst() {
		w.shed()
	}
	if n := len(w.violated.items); n > 0 {
		w.newest = w.rules.repair(w.violated.items[w.random.IntN(n)])
		w.flip(w.newest)
	}
	for w.cost >= w.best.cost && len(w.queue) > 0 {
		w.shed()
	}
	w.penalise()
}

// shedsFirst decides whether to make room before a repair. That is
// the rule, but some solutions are reached only the other way round.
func (w *walk) shedsFirst() bool {
	const exceptionOneIn = 16
	if len(w.violated.items) == 0 {
		return true
	}
	return w.cost >= w.best.cost-w.cheapest && w.random.IntN(exceptionOneIn) != 0
}

// pay spends the effort so far, and returns it as work.
func (w *walk) pay() float64 {
	cacheMisses := min(float64(len(w.members.items))/500_000, 12) + min(float64(len(w.queue))/4000, 4)
	work := float64(w.effort) * (4 + cacheMisses)
	w.effort = 0
	w.best.spend(work)
	return work
}

// penalise ends a step. It raises the penalties of the violated constraints, or of a sample if they are many.
func (w *walk) penalise() {
	const most = 64
	items := w.violated.items
	if len(items) > most {
		items = items[w.random.IntN(len(items)-most+1):][:most]
	}
	for _, c := range items {
		w.rules.raise(c, 1)
	}
	w.effort += 10
}

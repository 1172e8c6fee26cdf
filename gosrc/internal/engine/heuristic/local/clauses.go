package local

import (
	"math/rand/v2"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Clauses is the walk for conflict graphs that were made from formulas. It leaves any other at once.
var Clauses = engine.Engine{
	Name:    "clauses",
	Purpose: "A conflict graph that nearly encodes a formula gets a random walk over its literals.",
	Family:  engine.Heuristic,
	Takes:   func(m *model.Model) bool { return m.Traits().Conflict },
	Bid:     engine.Unplanned(walkClauses),
}

func walkClauses(t *engine.Task) {
	const vertexBytes, termBytes = 80, 16
	t.Memory.Reserve(int64(vertexBytes*t.Model.Variables() + termBytes*t.Model.Traits().Terms))
	for w := newClauseWalk(t); w != nil && !t.Proved(); {
		w.sweep()
	}
}

// clauseWalk searches a conflict graph that is rich in clauses, as those
// made from formulas are.
//
// A clause is a clique of equal costs whose vertices each have one neighbour
// outside it. It yields a vertex unless all those neighbours are selected. This
// walk moves only the other vertices, so it never has to guess which.
type clauseWalk struct {
	graph   *graph.Graph
	costs   []int64
	task    *engine.Task
	random  *rand.Rand
	clauses []model.Gadget

	kept      []int32 // the vertices in no clause
	adjacent  lists   // for each vertex, its kept neighbours
	guards    lists   // for each clause, its distinct outside neighbours
	guarded   lists   // the transpose of guards
	openings  []opening
	selected  []bool
	stake     []int64 // the worth of the clauses that a vertex's flip would open or close
	cost      int64
	meanWorth float64 // of a clause
	groups    lists   // cliques that part the kept vertices
	group     []int32 // of each kept vertex
	faults    subset  // the closed clauses, and after those the groups with nothing selected

	effort  int     // entries visited, and not yet paid for
	silence float64 // the work since the last offer
}

// opening is the unselected guards of a clause.
type opening struct {
	worth        int64
	count, mixed int32 // mixed is their exclusive or
}

// newClauseWalk returns nil unless clauses make up much of a conflict graph.
func newClauseWalk(t *engine.Task) *clauseWalk {
	w := &clauseWalk{
		graph: t.Model.Conflicts(), costs: t.Model.Costs, task: t, random: rand.New(rand.NewPCG(t.Seed, 7)),
		adjacent: newLists(), guards: newLists(),
	}
	n := len(w.costs)
	gadgets, folded := t.Model.Gadgets()
	w.task.Spend(20 * t.Model.Extent())
	members := 0
	for _, clause := range gadgets {
		members += len(clause.Members)
	}
	if 4*members <= n {
		return nil
	}
	w.clauses = gadgets
	for v := range n {
		if !folded[v] {
			w.kept = append(w.kept, int32(v))
			for _, u := range w.graph.Neighbours(v) {
				if !folded[u] {
					w.adjacent.push(u)
				}
			}
		}
		w.adjacent.close()
		w.task.Spend(float64(10 + 5*len(w.graph.Neighbours(v))))
	}
	w.selected, w.stake = make([]bool, n), make([]int64, n)
	for c, clause := range w.clauses {
		o := opening{worth: -w.costs[clause.Members[0]]}
		for _, guard := range clause.Guards {
			if !slices.Contains(w.guards.items[w.guards.ends[c]:], guard) {
				w.guards.push(guard)
				o.count, o.mixed = o.count+1, o.mixed^guard
			}
		}
		w.guards.close()
		if o.count == 1 {
			w.stake[o.mixed] += o.worth
		}
		w.openings, w.cost = append(w.openings, o), w.cost-o.worth
	}
	w.findGroups()
	w.faults.place = make([]int32, len(w.openings)+w.groups.count())
	for group := range w.groups.count() {
		w.faults.add(int32(len(w.openings) + group))
	}
	w.meanWorth = -float64(w.cost) / float64(len(w.openings))
	w.guarded = w.guards.transpose(n, w.task.Spend)
	return w
}

func (w *clauseWalk) flip(v int32) {
	w.selected[v] = !w.selected[v]
	sign := 2*int64(model.Bit(w.selected[v])) - 1
	w.cost += sign * w.costs[v]
	w.faults.set(int32(len(w.openings))+w.group[v], sign < 0)
	for _, c := range w.guarded.at(v) {
		o := &w.openings[c]
		fewer, others := o.count, o.mixed // the openings without v
		o.count, o.mixed = o.count-int32(sign), o.mixed^v
		if sign > 0 {
			fewer, others = o.count, o.mixed
		}
		switch fewer {
		case 0:
			w.cost += sign * o.worth
			w.faults.set(c, sign > 0)
			for _, u := range w.guards.at(c) {
				if u != v {
					w.stake[u] += sign * o.worth
				}
			}
		case 1:
			w.stake[others] += sign * o.worth
		}
	}
	w.effort += 5 + 2*len(w.guarded.at(v))
}

// harm returns about how much dearer a flip of v makes the selection, once v's neighbours have made way.
func (w *clauseWalk) harm(v int32) int64 {
	harm := w.costs[v] + w.stake[v]
	w.effort += 3 + len(w.adjacent.at(v))
	if w.selected[v] {
		return -harm
	}
	for _, u := range w.adjacent.at(v) {
		if w.selected[u] {
			harm -= w.costs[u] + w.stake[u]
		}
	}
	return harm
}

// move flips v, and unselects its neighbours.
func (w *clauseWalk) move(v int32) {
	for _, u := range w.adjacent.at(v) {
		if w.selected[u] {
			w.flip(u)
		}
	}
	w.flip(v)
}

// repair opens a closed clause or fills an empty group. It draws a move that
// breaks little, as probSAT does (Balint and Schöning, 2012).
func (w *clauseWalk) repair(fault int32) {
	var chosen int32
	var total float64
	consider := func(v int32, mended int64) {
		broken := max(0, float64(w.harm(v))+float64(mended)) / w.meanWorth
		odds := 1 / ((0.9 + broken) * (0.9 + broken) * (1 + 0.4*broken))
		total += odds // one draw in a single pass, by reservoir sampling
		if w.random.Float64()*total <= odds {
			chosen = v
		}
		w.effort += 4
	}
	if group := fault - int32(len(w.openings)); group >= 0 {
		for _, v := range w.groups.at(group) {
			consider(v, -w.costs[v])
		}
	} else {
		for _, guard := range w.guards.at(fault) {
			v := guard
			if group := w.groups.at(w.group[guard]); len(group) > 1 {
				v = group[w.random.IntN(len(group)-1)] // any other of the group
				if v == guard {
					v = group[len(group)-1]
				}
			}
			consider(v, w.stake[guard])
		}
	}
	w.move(chosen)
}

// findGroups parts the kept vertices into triangles, then edges, then single vertices.
func (w *clauseWalk) findGroups() {
	w.groups, w.group = newLists(), slices.Repeat([]int32{-1}, len(w.selected))
	add := func(group ...int32) {
		if slices.ContainsFunc(group, func(v int32) bool { return w.group[v] >= 0 }) {
			return
		}
		for _, v := range group {
			w.group[v] = int32(w.groups.count())
			w.groups.push(v)
		}
		w.groups.close()
	}
	const mostTried = 12
	for _, v := range w.kept {
		neighbours := w.adjacent.at(v)
		neighbours = neighbours[:min(len(neighbours), mostTried)]
		for i, u := range neighbours {
			for _, x := range neighbours[:i] {
				if w.graph.HasArc(int(u), int(x)) {
					add(v, u, x)
				}
			}
		}
		w.task.Spend(float64(10 * len(neighbours) * len(neighbours)))
	}
	for _, v := range w.kept {
		for _, u := range w.adjacent.at(v) {
			add(v, u)
		}
	}
	for _, v := range w.kept {
		add(v)
	}
}

// sweep repairs faults at random, then selects each vertex that has no selected
// neighbour or does no harm.
func (w *clauseWalk) sweep() {
	for range 10 * len(w.kept) {
		if len(w.faults.items) == 0 {
			break
		}
		w.repair(w.faults.items[w.random.IntN(len(w.faults.items))])
		w.pay()
	}
	for _, v := range w.kept {
		w.effort++
		if w.selected[v] || w.costs[v] >= 0 {
			continue
		}
		if w.harm(v) <= 0 || !slices.ContainsFunc(w.adjacent.at(v), func(u int32) bool { return w.selected[u] }) {
			w.move(v)
		}
		w.pay()
	}
	w.effort += 10
	w.pay()
}

// pay offers the selection if it is the best, as often as the work pays for the
// copy. Then it spends the effort so far.
func (w *clauseWalk) pay() {
	if w.cost < w.task.Cost && w.silence >= float64(len(w.selected)) {
		w.task.Offer(w.unfold(), w.cost)
		w.effort += len(w.selected)
		w.silence = -5 * float64(w.effort)
	}
	work := 5 * float64(w.effort)
	w.effort, w.silence = 0, w.silence+work
	w.task.Spend(work)
}

// unfold returns the selection with a vertex from each open clause.
func (w *clauseWalk) unfold() []bool {
	selected := slices.Clone(w.selected)
	for _, clause := range w.clauses {
		if i := slices.IndexFunc(clause.Guards, func(guard int32) bool { return !selected[guard] }); i >= 0 {
			selected[clause.Members[i]] = true
		}
	}
	return selected
}

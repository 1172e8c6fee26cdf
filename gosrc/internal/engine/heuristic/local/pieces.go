package local

import "resdom/gosrc/internal/sets"

// pieces is the scratch space of keepPieces, indexed like walk.changed.
type pieces struct {
	forest sets.Forest
	gain   []int64
	broken []bool
	first  []int32 // by constraint: one more than the first index to touch it, -1 if shielded, or 0
}

// keepAll makes the walk's selection, which is a solution, the best unless it is dearer, or the best is good enough.
func (w *walk) keepAll() {
	if w.cost > w.best.cost || w.best.cost <= w.best.goal.Bound {
		return
	}
	for _, v := range w.changed {
		w.best.selected[v] = w.selected(v)
		w.variables[v].listed = false
	}
	w.effort += len(w.changed)
	w.changed, w.best.cost = w.changed[:0], w.cost
}

// keepPieces splits the differences from the best solution into pieces that share
// no constraint. A piece that violates nothing goes into the best solution if it
// is no dearer, and is undone otherwise. This is partition crossover (Tinós, Whitley and Chicano, 2015).
func (w *walk) keepPieces() {
	if !w.best.solved() {
		return
	}
	p := &w.pieces
	if p.first == nil {
		p.first = make([]int32, w.members.count())
	}
	w.effort += len(w.changed)
	differing := w.changed[:0]
	for _, v := range w.changed {
		w.variables[v].listed = w.differs(v)
		if w.variables[v].listed {
			differing = append(differing, v)
		}
	}
	w.changed = differing
	p.forest, p.gain, p.broken = p.forest[:0], p.gain[:0], p.broken[:0]
	for i, v := range differing {
		w.poll(i)
		p.forest = append(p.forest, int32(i))
		p.gain = append(p.gain, w.change(v))
		p.broken = append(p.broken, false)
		for _, c := range w.touches.at(v) {
			switch first := p.first[c]; {
			case first > 0:
				p.forest.Unite(first-1, int32(i))
			case first < 0:
			case w.rules.shielded(c):
				p.first[c] = -1
			default:
				p.first[c] = int32(i + 1)
				p.broken[i] = p.broken[i] || w.violated.has(c)
			}
		}
		w.effort += 5 + 4*len(w.touches.at(v))
	}
	for i := range differing {
		if root := p.forest.Root(int32(i)); int(root) != i {
			p.gain[root] += p.gain[i]
			p.broken[root] = p.broken[root] || p.broken[i]
		}
	}
	cost := w.best.cost
	for i, v := range differing {
		if int(p.forest[i]) == i && !p.broken[i] && p.gain[i] > 0 {
			p.broken[i] = cost <= w.best.goal.Bound // more would take approachSize further past its mark
			cost -= p.gain[i]
		}
		for _, c := range w.touches.at(v) {
			p.first[c] = 0
		}
		if root := p.forest.Root(int32(i)); !p.broken[root] && p.gain[root] >= 0 {
			w.best.set(v, w.selected(v))
		}
	}
	for i, v := range differing {
		w.poll(i)
		if root := p.forest.Root(int32(i)); !p.broken[root] && p.gain[root] < 0 {
			w.flip(v)
		}
	}
}

// poll lets a long loop be cancelled at some of its rounds.
func (w *walk) poll(round int) {
	if round%1024 == 1023 {
		w.best.task.Memory.Poll()
	}
}

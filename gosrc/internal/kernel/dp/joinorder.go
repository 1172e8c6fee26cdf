package dp

import (
	"cmp"
	"math"
	"slices"
)

// Estimated nanoseconds, for ranking plans and routes.
const (
	joinOverhead    = 400.0
	densePairWork   = 0.7
	vectorPairWork  = 0.25
	sparsePairWork  = 7.0
	transformWork   = 60.0 // for each state and slot, at a typical range of values
	worthArranging  = 20 * joinOverhead
	leastDenseShare = 0.1 // of its keys that a table must fill to be worth storing densely
)

// outline is a table as the planner foresees it.
type outline struct {
	slots  []slot
	states float64
	work   float64
}

func (p *planner) outline(n int32) outline {
	return outline{slots: p.slotsOf(n), states: float64(p.nodes[n].states)}
}

// foresee outlines the join of a and b, with its slots in buffer.
func (p *planner) foresee(buffer []slot, a, b outline) outline {
	p.mark(b.slots)
	pairs := a.states * b.states
	shared, lastShared := 0, len(a.slots)-1
	out := append(buffer[:0], a.slots...)
	for i := range out {
		s := &out[i]
		at := p.place[s.site]
		if at == 0 {
			continue
		}
		p.place[s.site] = 0
		other := &b.slots[at-1]
		s.seen += other.seen
		s.links += other.links
		s.owned = s.owned || other.owned
		shared++
		lastShared = i
		if p.model.rule(s.site).variable { // the two states must agree on its selection
			pairs /= 2
		}
		if !p.settle(s) {
			s.site = none
		}
	}
	out = p.addNewcomers(out, b.slots, lastShared)

	pairs = max(pairs, a.states, b.states)
	space := p.space(out)
	states := min(p.bound(out, space), pairs)
	pairwise := pairs * densePairWork
	if p.model.modulus == 2 {
		pairwise = pairs * vectorPairWork
	} else if states < space*leastDenseShare {
		pairwise = pairs * sparsePairWork
	}
	byTransform := max(states, a.states, b.states) * float64(shared+1) * transformWork
	const most = math.MaxFloat32 / 4 // so that a node can hold it
	return outline{slots: out, states: min(states, most), work: min(min(pairwise, byTransform)+joinOverhead, most)}
}

// addNewcomers adds to a's slots those of b that are still marked, and closes the gaps of the forgotten ones. The
// slots of a keep their order. The new ones fill gaps or follow the last shared one, so that the runs of digits below
// and above stay whole. On a Board they go to their columns instead.
func (p *planner) addNewcomers(out, b []slot, lastShared int) []slot {
	gap := 0
	for _, s := range b {
		if p.place[s.site] == 0 {
			continue
		}
		p.place[s.site] = 0
		if p.columns != nil {
			at := len(out)
			for at > 0 && (out[at-1].site == none || p.columns[out[at-1].site] > p.columns[s.site]) {
				at--
			}
			out = slices.Insert(out, at, s)
			continue
		}
		for gap <= lastShared && out[gap].site != none {
			gap++
		}
		if gap <= lastShared {
			out[gap] = s
		} else {
			lastShared++
			out = slices.Insert(out, lastShared, s)
		}
	}
	return slices.DeleteFunc(out, func(s slot) bool { return s.site == none })
}

// addJoin returns the node that joins two others.
func (p *planner) addJoin(a, b int32) int32 {
	if p.nodes[a].states < p.nodes[b].states {
		a, b = b, a
	}
	t := p.foresee(p.scratch[0], p.outline(a), p.outline(b))
	p.scratch[0] = t.slots
	return p.addNode(a, b, t)
}

// joinAll joins tables that share a site. The largest is passed over as few
// times as pays: smaller ones are first joined with each other.
func (p *planner) joinAll(tables []int32) int32 {
	if len(tables) == 0 {
		return none
	}
	slices.SortFunc(tables, func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.nodes[a].states, p.nodes[b].states), int(a-b))
	})
	main := tables[len(tables)-1]
	rest := tables[:len(tables)-1]
	for len(rest) > 0 && p.fits {
		group := rest[0]
		for rest = rest[1:]; len(rest) > 0 && p.betterTogether(main, group, rest[0]); rest = rest[1:] {
			group = p.addJoin(group, rest[0])
		}
		main = p.joinOrAbsorb(main, group, 0)
	}
	return main
}

// betterTogether reports whether a and b should meet before they meet main.
func (p *planner) betterTogether(main, a, b int32) bool {
	if len(p.nodes)%256 == 0 {
		p.account()
	}
	foresee := func(buffer int, a, b outline) outline {
		t := p.foresee(p.scratch[buffer], a, b)
		p.scratch[buffer] = t.slots
		return t
	}
	first := foresee(0, p.outline(main), p.outline(a))
	apart := first.work + foresee(1, first, p.outline(b)).work
	pair := foresee(0, p.outline(a), p.outline(b))
	return pair.work+foresee(1, p.outline(main), pair).work <= apart
}

// maxAbsorbDepth bounds joinOrAbsorb's recursion.
const maxAbsorbDepth = 4

// joinOrAbsorb joins other onto main. A join of two large tables can cost their
// product, so where it is cheaper the last steps that built other are undone and
// made on top of main instead.
func (p *planner) joinOrAbsorb(main, other int32, depth int) int32 {
	best := p.foresee(p.scratch[0], p.outline(main), p.outline(other)).work
	if best < worthArranging || depth == maxAbsorbDepth {
		return p.addJoin(main, other)
	}
	spine := []int32{other} // each is the first operand of the one before
	longest := int(min(best/worthArranging*4, 1024))
	for n := other; len(spine) <= longest && !p.nodes[n].isLeaf(); {
		n = p.nodes[n].a
		spine = append(spine, n)
	}
	undo := 0
	for steps := len(spine) - 1; steps > 0; steps = steps * 2 / 3 {
		if work := p.absorbWork(main, spine[:steps+1], best); work < best {
			best, undo = work, steps
		}
	}
	if undo == 0 {
		return p.addJoin(main, other)
	}
	main = p.addJoin(main, spine[undo])
	for _, step := range slices.Backward(spine[:undo]) {
		main = p.joinOrAbsorb(main, p.nodes[step].b, depth+1)
	}
	return main
}

// absorbWork returns the extra work of replaying a spine on main, or at least
// limit if that is no less.
func (p *planner) absorbWork(main int32, spine []int32, limit float64) float64 {
	steps := spine[:len(spine)-1]
	var work float64
	for _, step := range steps {
		work -= float64(p.nodes[step].work)
	}
	t := p.foresee(p.scratch[1], p.outline(main), p.outline(spine[len(steps)]))
	for _, step := range slices.Backward(steps) {
		work += t.work
		if work >= limit || len(t.slots) > maxSlots || p.space(t.slots) > maxKeys {
			return limit
		}
		p.scratch[1], p.scratch[2] = p.scratch[2], t.slots
		t = p.foresee(p.scratch[1], t, p.outline(p.nodes[step].b))
	}
	return work + t.work
}

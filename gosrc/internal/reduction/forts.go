package reduction

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// forts separates power domination. A fort is a set of vertices that observation cannot spread into, even if all others
// are observed. A selection observes everything exactly when it has a vertex in or next to each fort.
type forts struct{ in *instance.Instance }

func newForts(in *instance.Instance) separator { return forts{in: in} }

// separate adds a set to hit for each of many forts among the unobserved vertices. After each it supposes one of that
// fort's vertices observed, so that the next is another. Where forts are large it stops early, to let the bound rise.
func (f forts) separate(relaxed *instance.Instance, selected []bool, memory *budget.Budget) {
	const bytesPerSet, passes = 200, 2000
	unobserved, finder := f.unobserved(selected), newFortFinder(f.in, memory)
	for v := range int32(len(selected)) {
		for unobserved.has[v] && finder.work <= passes*len(selected) {
			fort := finder.near(v, unobserved)
			members := finder.closedNeighbourhood(fort)
			memory.Reserve(bytesPerSet + 4*int64(len(members)))
			relaxed.Constraints = append(relaxed.Constraints, instance.Hit(members))
			unobserved.observe(fort[0])
			unobserved.spread()
		}
	}
}

// repair selects, for each vertex that is still unobserved, the one next to it that observes most for its weight.
func (f forts) repair(selected []bool) {
	unobserved := f.unobserved(selected)
	worth := func(v int32) float64 {
		const free = 1e-9 // stands in for a weight that is no loss
		gain := unobserved.around[v] + int32(model.Bit(unobserved.has[v]))
		return float64(gain) / max(free, float64(f.in.Weight(int(v))))
	}
	for v := range int32(len(selected)) {
		if !unobserved.has[v] {
			continue
		}
		best := v
		for _, u := range f.in.Graph.Neighbours(int(v)) {
			if f.allows(u) && (!f.allows(best) || worth(u) > worth(best)) {
				best = u
			}
		}
		if f.allows(best) {
			selected[best] = true
			unobserved.selectVertex(best)
		}
	}
}

func (f forts) allows(v int32) bool { return f.in.Choice(int(v)).Allows(true) }

// unobserved returns what a selection leaves unobserved.
func (f forts) unobserved(selected []bool) *darkness {
	d := newDarkness(f.in)
	d.cover(model.Indices(len(selected)))
	for v, chosen := range selected {
		if chosen {
			d.selectVertex(int32(v))
		}
	}
	return d
}

// darkness is a set of unobserved vertices. Once observation has spread, it is the largest fort that is left, or empty.
type darkness struct {
	graph         *graph.Graph
	zeroInjection []bool
	has           []bool
	around        []int32 // how many of each vertex's neighbours it has
	size          int
	pending       []int32 // the vertices that may pass observation on
	lost          []int32 // the vertices that it has lost, in order
}

func newDarkness(in *instance.Instance) *darkness {
	n := in.Graph.Order()
	return &darkness{graph: in.Graph, zeroInjection: in.ZeroInjection, has: make([]bool, n), around: make([]int32, n)}
}

// add makes an observed vertex unobserved.
func (d *darkness) add(v int32) {
	d.has[v] = true
	d.size++
	for _, u := range d.graph.Neighbours(int(v)) {
		d.around[u]++
	}
}

// cover makes an empty darkness the largest fort among some vertices.
func (d *darkness) cover(vertices []int32) {
	for _, v := range vertices {
		d.add(v)
		d.pending = append(append(d.pending, v), d.graph.Neighbours(int(v))...)
	}
	d.spread()
	d.lost = d.lost[:0]
}

// observe takes a vertex away, if it is there.
func (d *darkness) observe(v int32) {
	if !d.has[v] {
		return
	}
	d.has[v] = false
	d.size--
	d.lost, d.pending = append(d.lost, v), append(d.pending, v)
	for _, u := range d.graph.Neighbours(int(v)) {
		d.around[u]--
		if d.around[u] <= 1 {
			d.pending = append(d.pending, u)
		}
	}
}

// selectVertex takes away all that a vertex observes if it is selected too.
func (d *darkness) selectVertex(v int32) {
	d.observe(v)
	for _, u := range d.graph.Neighbours(int(v)) {
		d.observe(u)
	}
	d.spread()
}

// spread passes observation on as far as it goes.
func (d *darkness) spread() {
	for len(d.pending) > 0 {
		v := d.pending[len(d.pending)-1]
		d.pending = d.pending[:len(d.pending)-1]
		neighbours := d.graph.Neighbours(int(v))
		switch {
		case d.zeroInjection != nil && !d.zeroInjection[v]:
		case !d.has[v] && d.around[v] == 1:
			d.observe(neighbours[slices.IndexFunc(neighbours, func(u int32) bool { return d.has[u] })])
		case d.zeroInjection != nil && d.around[v] == 0 && len(neighbours) > 0:
			d.observe(v)
		}
	}
}

// fortFinder finds forts with few neighbours, each in time that depends on its surroundings alone.
type fortFinder struct {
	fort   *darkness // empty between calls
	graph  *graph.Graph
	memory *budget.Budget
	marked []bool // all false between calls
	work   int    // the vertices that it has observed on trial
}

func newFortFinder(in *instance.Instance, memory *budget.Budget) *fortFinder {
	return &fortFinder{fort: newDarkness(in), graph: in.Graph, memory: memory, marked: make([]bool, in.Graph.Order())}
}

// near returns a fort among the unobserved vertices around one of them. No other fort's closed neighbourhood is a
// proper part of its own, so its row is as strong as can be.
func (f *fortFinder) near(v int32, unobserved *darkness) []int32 {
	var ball []int32
	for size := 2; f.fort.size == 0; size *= 2 {
		f.memory.Poll()
		ball = f.ball(v, unobserved, size)
		f.fort.cover(ball)
	}
	observed := func(u int32) bool { return !f.fort.has[u] }
	ball = slices.DeleteFunc(ball, observed)
	for _, u := range slices.Backward(f.closedNeighbourhood(ball)) {
		f.memory.Poll()
		f.fort.lost = f.fort.lost[:0]
		f.fort.selectVertex(u)
		f.work += len(f.fort.lost)
		if f.fort.size == 0 { // every fort that is left needs u
			for _, lost := range f.fort.lost {
				f.fort.add(lost)
			}
		}
	}
	fort := slices.DeleteFunc(ball, observed)
	for _, u := range fort {
		f.fort.observe(u)
	}
	f.fort.pending = f.fort.pending[:0]
	return fort
}

// ball returns about so many unobserved vertices, the nearest to one of them first. It steps over one observed vertex
// at a time, so if it finds fewer, no other unobserved vertex shares a neighbour with them, and they are a fort.
func (f *fortFinder) ball(v int32, unobserved *darkness, size int) (ball []int32) {
	reached := []int32{v}
	f.marked[v] = true
	for next := 0; next < len(reached) && len(ball) < size; next++ {
		at := reached[next]
		if unobserved.has[at] {
			ball = append(ball, at)
		}
		for _, u := range f.graph.Neighbours(int(at)) {
			if !f.marked[u] && (unobserved.has[at] || unobserved.has[u]) {
				f.marked[u] = true
				reached = append(reached, u)
			}
		}
	}
	f.unmark(reached)
	return ball
}

// closedNeighbourhood returns some vertices and their neighbours, in the order of the vertices.
func (f *fortFinder) closedNeighbourhood(vertices []int32) (members []int32) {
	note := func(v int32) {
		if !f.marked[v] {
			f.marked[v] = true
			members = append(members, v)
		}
	}
	for _, v := range vertices {
		note(v)
		for _, u := range f.graph.Neighbours(int(v)) {
			note(u)
		}
	}
	f.unmark(members)
	return members
}

func (f *fortFinder) unmark(vertices []int32) {
	for _, v := range vertices {
		f.marked[v] = false
	}
}

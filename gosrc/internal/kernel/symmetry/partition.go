package symmetry

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/budget"
)

// partition divides a graph's vertices into cells, in an order. A cell is named by the place where it starts. Nothing
// that is done to it depends on the vertices' numbers, or on their order within a cell.
type partition struct {
	*graph
	order  []int32 // the vertices, cell by cell
	place  []int32 // of each vertex
	cell   []int32 // of each vertex
	end    []int32 // of each cell
	splits []int32 // the cells that were split off, to be undone

	queue   []int32 // cells by which the others have yet to be refined
	queued  []bool
	sums    []uint64 // of each vertex's labels towards the cell at hand
	touched []int32  // for each cell, how many of its vertices have such a sum; they are at its end
	cells   []int32  // those where any has
	members []int32

	work float64
}

func newPartition(g *graph, memory *budget.Budget) *partition {
	n := len(g.colours)
	p := &partition{
		graph: g, order: g.byColour(memory), place: make([]int32, n), cell: make([]int32, n), end: make([]int32, n),
		queued: make([]bool, n), sums: make([]uint64, n), touched: make([]int32, n),
	}
	start := int32(0)
	for i, v := range p.order {
		if int32(i) == g.variables || g.colours[v] != g.colours[p.order[start]] {
			start = int32(i)
		}
		p.place[v], p.cell[v], p.end[start] = int32(i), start, int32(i+1)
		p.enqueue(start)
	}
	return p
}

func (p *partition) enqueue(cell int32) {
	if !p.queued[cell] {
		p.queued[cell] = true
		p.queue = append(p.queue, cell)
	}
}

func (p *partition) size(cell int32) int32 { return p.end[cell] - cell }

func (p *partition) moveTo(v, place int32) {
	other := p.order[place]
	p.order[p.place[v]], p.place[other] = other, p.place[v]
	p.order[place], p.place[v] = v, place
}

// splitOff makes a cell of the vertices from a place to the end of theirs.
func (p *partition) splitOff(place int32) {
	cell := p.cell[p.order[place]]
	p.end[place], p.end[cell] = p.end[cell], place
	for _, v := range p.order[place:p.end[place]] {
		p.cell[v] = place
	}
	p.splits = append(p.splits, place)
}

// undo merges cells until only this many splits are left.
func (p *partition) undo(splits int) {
	for _, place := range slices.Backward(p.splits[splits:]) {
		cell := p.cell[p.order[place-1]]
		for _, v := range p.order[place:p.end[place]] {
			p.cell[v] = cell
		}
		p.work += float64(2 + p.size(place))
		p.end[cell] = p.end[place]
	}
	p.splits = p.splits[:splits]
}

// individualise gives a vertex a cell of its own.
func (p *partition) individualise(v int32) {
	last := p.end[p.cell[v]] - 1
	p.moveTo(v, last)
	p.splitOff(last)
	p.enqueue(last)
}

// refine splits cells until any two vertices of a cell have the same labels towards each cell. It shows a hash of each
// step to accept, and gives up if that refuses one.
func (p *partition) refine(accept func(step uint64) bool) (finished bool) {
	finished = true
	for next := 0; next < len(p.queue); next++ {
		splitter := p.queue[next]
		p.queued[splitter] = false
		finished = finished && accept(p.refineBy(splitter))
	}
	p.queue = p.queue[:0]
	return finished
}

func (p *partition) refineBy(splitter int32) uint64 {
	p.members = append(p.members[:0], p.order[splitter:p.end[splitter]]...)
	p.cells = p.cells[:0]
	for _, v := range p.members {
		arcs := p.arcsOf(v)
		p.work += float64(10 + 4*len(arcs))
		for _, a := range arcs {
			if p.sums[a.to] == 0 {
				p.touch(a.to)
			}
			p.sums[a.to] += uint64(a.label)
		}
	}
	return p.splitTouched()
}

// distinguish tells a set of vertices from all others, and refines. It returns a hash of all that has happened.
func (p *partition) distinguish(set []int32) (hash uint64) {
	p.cells = p.cells[:0]
	for _, v := range set {
		p.touch(v)
		p.sums[v] = 1
	}
	hash = p.splitTouched()
	p.refine(func(step uint64) bool {
		hash = mix(hash, step)
		return true
	})
	return hash
}

func (p *partition) splitTouched() (step uint64) {
	slices.Sort(p.cells)
	for _, cell := range p.cells {
		step = p.split(cell, step)
	}
	return step
}

func (p *partition) touch(v int32) {
	cell := p.cell[v]
	if p.touched[cell] == 0 {
		p.cells = append(p.cells, cell)
	}
	p.touched[cell]++
	p.moveTo(v, p.end[cell]-p.touched[cell])
}

// split divides a cell by its sums, and clears them. It returns the step's hash with that in it.
func (p *partition) split(cell int32, step uint64) uint64 {
	end := p.end[cell]
	first := end - p.touched[cell]
	p.touched[cell] = 0
	p.work += float64(20 * (end - first))
	touched := p.order[first:end]
	if len(touched) > 1 {
		slices.SortFunc(touched, func(u, v int32) int { return cmp.Compare(p.sums[u], p.sums[v]) })
	}
	for place := end - 1; place >= first; place-- {
		v := p.order[place]
		p.place[v] = place
		if starts := place == first || p.sums[p.order[place-1]] != p.sums[v]; starts {
			step = mix(mix(step, uint64(place)), p.sums[v])
			if place > cell {
				p.splitOff(place)
			}
		}
		p.sums[v] = 0
	}
	p.enqueuePieces(cell, end)
	return step
}

// enqueuePieces queues what a cell has been split into. If the others were refined by the whole, any one piece follows
// from the rest, so the largest is left out (Hopcroft's trick).
func (p *partition) enqueuePieces(cell, end int32) {
	spared := cell
	for piece := cell; piece < end && !p.queued[cell]; piece = p.end[piece] {
		if p.size(piece) > p.size(spared) {
			spared = piece
		}
	}
	for piece := cell; piece < end; piece = p.end[piece] {
		if piece != spared {
			p.enqueue(piece)
		}
	}
}

// target returns the first of the largest cells of variables, or -1 if each variable has its own.
func (p *partition) target() (largest int32) {
	for cell := int32(0); cell < p.variables; cell = p.end[cell] {
		if p.size(cell) > p.size(largest) {
			largest = cell
		}
		p.work++
	}
	if p.variables == 0 || p.size(largest) == 1 {
		return -1
	}
	return largest
}

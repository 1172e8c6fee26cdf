package mis

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// The rule of symmetry.Orbital is applied at the top of the tree, before the lanes begin. It leaves some openings.

// opening is the sets that have some vertices, and otherwise only candidates.
type opening struct {
	path       []int32
	candidates sets.Bits
	symmetries float64 // about how many keep the path
}

// symmetryWork estimates what it takes to find that a graph has no symmetry.
func (g *denseGraph) symmetryWork() engine.Work { return 30 * float64(len(g.names)*len(g.names)) }

// model returns one with the graph's symmetries. Its conflicts are those of the complement, if that has fewer.
func (g *denseGraph) model(t *engine.Task) *model.Model {
	n, arcs := len(g.names), 0
	for v := range n {
		arcs += g.adjacent.row(v).Size()
	}
	direct := 2*arcs <= n*n
	t.Memory.Reserve(24 * int64(min(arcs, n*n-arcs)))
	var ends []int32
	for v := range n {
		for u := range v {
			if g.adjacent.row(v).Has(u) == direct {
				ends = append(ends, int32(u), int32(v))
			}
		}
		t.Spend(float64(10 * v))
	}
	return &model.Model{Costs: g.profit, Rows: model.ConflictRows(budget.Must(graph.New(n, ends)))}
}

// breakSymmetry returns openings that hold an image of every set, or nil if symmetry gains nothing.
func (g *denseGraph) breakSymmetry(t *engine.Task) (openings []opening) {
	const (
		effort       = 30 // times the least work
		mostOpenings = 1 << 12
		fewVertices  = 40 // which are searched sooner than their orbits are found
	)
	m, work := g.model(t), effort*g.symmetryWork()
	order, _ := symmetry.Worthwhile(m, work, t.Memory, t.Spend)
	if order == 0 {
		return nil
	}
	t.Symmetries = order
	orbital, end := symmetry.NewOrbital(m, t.Memory), t.Spent+work
	t.Memory.Reserve((mostOpenings + int64(len(g.names))) * int64(200+8*g.adjacent.words))
	for queue := []opening{g.whole(order)}; len(queue) > 0; queue = queue[1:] {
		o := queue[0]
		affordable := t.Spent < end && len(queue)+len(openings) < mostOpenings
		if affordable && o.symmetries >= 2 && o.candidates.Size() > fewVertices {
			orbits, spent := orbital.Under(o.path)
			t.Spend(spent)
			queue = append(queue, g.branchOnOrbits(o, orbits)...)
		}
		openings = append(openings, o)
	}
	return openings
}

func (g *denseGraph) whole(symmetries float64) opening {
	candidates := make(sets.Bits, g.adjacent.words)
	candidates.Fill(len(g.names))
	return opening{candidates: candidates, symmetries: symmetries}
}

// branchOnOrbits returns a child for each orbit of several candidates, the largest first, and takes those out.
func (g *denseGraph) branchOnOrbits(o opening, orbits symmetry.Partition) (children []opening) {
	drop := func(orbit []int32) {
		for _, v := range orbit {
			o.candidates.Drop(int(v))
		}
	}
	var whole [][]int32
	for v, orbit := range orbits {
		if orbit[0] != int32(v) || len(orbit) == 1 {
			continue
		}
		if slices.ContainsFunc(orbit, func(u int32) bool { return !o.candidates.Has(int(u)) }) {
			drop(orbit)
		} else {
			whole = append(whole, orbit)
		}
	}
	slices.SortStableFunc(whole, func(a, b []int32) int { return len(b) - len(a) })
	for _, orbit := range whole {
		child := opening{path: append(slices.Clip(o.path), orbit[0]), candidates: slices.Clone(o.candidates)}
		child.symmetries = o.symmetries / float64(len(orbit)) * float64(len(child.path))
		for i, word := range g.adjacent.row(int(orbit[0])) {
			child.candidates[i] &^= word
		}
		child.candidates.Drop(int(orbit[0]))
		children = append(children, child)
		drop(orbit)
	}
	return children
}

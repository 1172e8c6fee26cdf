package decomp

import "slices"

// piece is a part of a graph, in which the separators around it are cliques.
type piece struct {
	adjacency
	vertices []int32 // of the whole graph
}

// dissect is nested dissection. It cuts the graph at small separators until the
// pieces are small, makes a clique of each, and leaves the rest to min-fill.
func dissect(w *worker, g *adjacency, order []int32) []int32 {
	const leastPiece = 24
	n := g.order()
	small := max(leastPiece, n>>(1+w.random.IntN(6)))
	var cliques [][]int32
	pieces := []*piece{{adjacency: *g, vertices: identity(nil, n)}}
	for len(pieces) > 0 && w.spent < w.stopAt {
		p := pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		if p.order() <= small {
			continue
		}
		for _, side := range w.sides(&p.adjacency, w.separator(&p.adjacency)) {
			part := &piece{}
			border := identity(nil, len(side.vertices))[side.inner:]
			part.induce(w, &p.adjacency, side.vertices, [][]int32{border})
			for _, v := range side.vertices {
				part.vertices = append(part.vertices, p.vertices[v])
			}
			cliques = append(cliques, part.vertices[side.inner:])
			if side.inner > len(border) {
				pieces = append(pieces, part)
			}
		}
	}
	var whole adjacency
	whole.induce(w, g, identity(nil, n), cliques)
	return minFill(w, &whole, order)
}

// side is a component that a separator leaves, followed by its neighbours in the separator.
type side struct {
	vertices []int32
	inner    int
}

// sides returns the components that a separator leaves, and nothing if it is nil.
func (w *worker) sides(g *adjacency, separator []int32) (all []side) {
	const cut, taken = -2, -3
	if separator == nil {
		return nil
	}
	marks := filled(nil, g.order(), none)
	borders := filled(nil, g.order(), none)
	for _, v := range separator {
		marks[v] = cut
	}
	for root := range int32(g.order()) {
		if marks[root] != none {
			continue
		}
		inner, border := []int32{root}, []int32(nil)
		marks[root] = taken
		for next := 0; next < len(inner); next++ {
			for _, u := range g.row(inner[next]) {
				if marks[u] == none {
					marks[u] = taken
					inner = append(inner, u)
				} else if marks[u] == cut && borders[u] != root {
					borders[u] = root
					border = append(border, u)
				}
			}
		}
		all = append(all, side{vertices: append(inner, border...), inner: len(inner)})
	}
	w.spend(2 * g.size())
	return all
}

// induce makes a the subgraph of g on some vertices, numbered by their places,
// with cliques added that are given by those places.
func (a *adjacency) induce(w *worker, g *adjacency, vertices []int32, cliques [][]int32) {
	w.places = append(w.places, make([]int32, max(0, g.order()-len(w.places)))...)
	memberships := make([][]int32, len(vertices))
	for i, v := range vertices {
		w.places[v] = int32(i + 1)
	}
	for c, clique := range cliques {
		for _, i := range clique {
			memberships[i] = append(memberships[i], int32(c))
		}
	}
	a.start = append(a.start[:0], 0)
	a.targets = a.targets[:0]
	listed := slices.Repeat([]int{-1}, len(vertices)) // the last row that has each
	for i, v := range vertices {
		add := func(j int32) {
			if j >= 0 && listed[j] != i {
				listed[j] = i
				a.targets = append(a.targets, j)
			}
		}
		listed[i] = i
		for _, u := range g.row(v) {
			add(w.places[u] - 1)
		}
		for _, c := range memberships[i] {
			for _, j := range cliques[c] {
				add(j)
			}
			w.spent += int64(len(cliques[c]))
		}
		a.start = append(a.start, len(a.targets))
		w.spent += int64(8 + len(g.row(v)))
	}
	for _, v := range vertices {
		w.places[v] = 0
	}
	w.spend(1)
}

package symmetry

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// graph has a vertex for each of a model's variables, and then one for each row that asks anything. Colours and
// labels are hashes, so it may have automorphisms that the model lacks.
type graph struct {
	variables int32
	colours   []uint64
	starts    []int32 // of each vertex's arcs
	arcs      []arc
}

type arc struct {
	to    int32
	label uint32
}

// mix hashes a number into a state, by the last step of SplitMix64.
func mix(state, number uint64) uint64 {
	x := state*0x9e3779b97f4a7c15 + number + 1
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func setColour(colour uint64, s *model.Set) uint64 {
	return mix(mix(mix(colour, uint64(s.Low)), uint64(s.High)), uint64(s.Step))
}

// gateLabel is that of no term, as those have a coefficient.
const gateLabel = 0

func newGraph(m *model.Model, memory *budget.Budget) *graph {
	const vertexBytes, termBytes = 120, 16
	memory.Reserve(vertexBytes*int64(m.Variables()+len(m.Rows)) + termBytes*int64(m.Traits().Terms))
	g := &graph{variables: int32(m.Variables())}
	for _, cost := range m.Costs {
		g.colours = append(g.colours, mix(0, uint64(cost)))
	}
	var rows []*model.Row
	for i := range m.Rows {
		if row := &m.Rows[i]; !row.IsTrivial() {
			rows = append(rows, row)
			g.colours = append(g.colours, setColour(setColour(1, &row.Allowed[0]), &row.Allowed[1]))
		}
	}
	// A counting sort, in which starts[v+1] runs from the start of v's arcs to their end.
	g.starts = make([]int32, len(g.colours)+2)
	g.eachEdge(rows, memory, func(v, row, _ int32) {
		g.starts[v+2]++
		g.starts[row+2]++
	})
	for v := 2; v < len(g.starts); v++ {
		g.starts[v] += g.starts[v-1]
	}
	g.arcs = make([]arc, g.starts[len(g.starts)-1])
	g.eachEdge(rows, memory, func(v, row, kind int32) {
		label := uint32(mix(2, uint64(kind))) | 1
		g.arcs[g.starts[v+1]], g.arcs[g.starts[row+1]] = arc{to: row, label: label}, arc{to: v, label: label}
		g.starts[v+1]++
		g.starts[row+1]++
	})
	return g
}

func (g *graph) eachEdge(rows []*model.Row, memory *budget.Budget, visit func(variable, row, kind int32)) {
	for i, row := range rows {
		memory.PollAt(i)
		vertex := g.variables + int32(i)
		if row.Gated() {
			visit(row.Gate, vertex, gateLabel)
		}
		for _, term := range row.Terms {
			visit(term.Variable(), vertex, term.Signed())
		}
	}
}

func (g *graph) arcsOf(v int32) []arc { return g.arcs[g.starts[v]:g.starts[v+1]] }

// byColour returns the vertices with equal colours side by side, the variables first.
func (g *graph) byColour(memory *budget.Budget) []int32 {
	order := model.Indices(len(g.colours))
	compare := func(u, v int32) int { return cmp.Or(cmp.Compare(g.colours[u], g.colours[v]), cmp.Compare(u, v)) }
	for _, vertices := range [][]int32{order[:g.variables], order[g.variables:]} {
		if !slices.IsSortedFunc(vertices, compare) {
			budget.Sort(memory, vertices, compare)
		}
	}
	return order
}

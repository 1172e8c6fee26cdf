package model

import "resdom/gosrc/instance"

// Compile returns an instance's model, with variable v and row v for vertex v. Unless size is nil,
// a last row asks for that many vertices. The instance's choices are left for Restrict.
func Compile(in *instance.Instance, costs []int64, size *int) *Model {
	g, n := in.Graph, int32(in.Graph.Order())
	m := &Model{Costs: costs, Rows: make([]Row, n, n+1), Relations: in.Relations, Sized: size != nil}
	terms := make([]Term, 0, g.Size()*(2-int(Bit(g.Directed()))))
	sameSets := in.Uniform() && in.Sigma.String() == in.Rho.String()
	mirrored := !g.Directed() // each row has all of its vertex's neighbours
	for v := range n {
		predecessors, row := g.Predecessors(int(v)), &m.Rows[v]
		row.Gate, row.Origin, row.Total = v, v, int32(len(predecessors))
		row.Allowed[0] = NewSet(in.AllowedAt(int(v), false), in.Shift(int(v)), row.Total)
		row.Allowed[1] = row.Allowed[0]
		if !sameSets {
			row.Allowed[1] = NewSet(in.AllowedAt(int(v), true), in.Shift(int(v)), row.Total)
		}
		if row.Total > 0 && row.Allowed[0].Covers(0, row.Total) && row.Allowed[1].Covers(0, row.Total) {
			*row, mirrored = Trivial(v, v), false
			continue
		}
		first := len(terms)
		for _, u := range predecessors {
			terms = append(terms, Term{Lit: Is(u, true), Coefficient: 1})
		}
		row.Terms = terms[first:len(terms):len(terms)]
	}
	if size != nil {
		wanted := int32(min(*size, int(n)+1))
		exactly := Set{Low: wanted, High: wanted}.Shifted(0, n)
		row := Row{Terms: make([]Term, n), Allowed: [2]Set{exactly, exactly}, Gate: NoGate, Total: n, Origin: n}
		for v := range n {
			row.Terms[v] = Term{Lit: Is(v, true), Coefficient: 1}
		}
		m.Rows = append(m.Rows, row)
	}
	if mirrored {
		m.mirror = g
	}
	return m
}

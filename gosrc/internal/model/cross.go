package model

import "resdom/gosrc/internal/sets"

// CrossWork estimates the nanoseconds that Cross takes.
func (m *Model) CrossWork() float64 {
	return 100 + 15*float64(len(m.Rows)) + 4*float64(m.Traits().Terms)
}

// Cross makes a solution at least as cheap as both itself and another, and returns what it saves.
// Their differences fall into pieces that share no constraint, and it takes each piece of the other
// that is no dearer. This is partition crossover (Tinós, Whitley and Chicano, 2015).
func (m *Model) Cross(selected, other []bool) (saved int64) {
	forest, anchor := sets.NewForest(len(selected)), int32(-1)
	tie := func(v int32) {
		if selected[v] == other[v] {
			return
		}
		if anchor >= 0 {
			forest.Unite(anchor, v)
		}
		anchor = v
	}
	for i := range m.Rows {
		row := &m.Rows[i]
		// Any other row ties its differing variables into one piece, and so ends up as one of the two solutions has it.
		if row.holdsBetween(selected, other) {
			continue
		}
		anchor = -1
		for _, term := range row.Terms {
			tie(term.Variable())
		}
		if row.Gated() {
			tie(row.Gate)
		}
	}
	for _, relation := range m.Relations {
		anchor = -1
		for _, v := range relation.Scope {
			tie(v)
		}
	}
	savings := make([]int64, len(selected)) // by piece
	for v := range int32(len(selected)) {
		if selected[v] != other[v] {
			savings[forest.Root(v)] += m.Costs[v] * (2*int64(Bit(selected[v])) - 1)
		}
	}
	for v := range int32(len(selected)) {
		saved += max(savings[v], 0)
		if selected[v] != other[v] && savings[forest.Root(v)] >= 0 {
			selected[v] = other[v]
		}
	}
	return saved
}

// holdsBetween reports whether the row holds in every mixture of two selections.
func (r *Row) holdsBetween(a, b []bool) bool {
	var low, high int32
	for _, term := range r.Terms {
		inA, inB := Bit(term.In(a)), Bit(term.In(b))
		low += term.Coefficient * int32(inA&inB)
		high += term.Coefficient * int32(inA|inB)
	}
	if r.Gate == NoGate {
		return r.Allowed[0].Covers(low, high)
	}
	return r.Allowed[Bit(a[r.Gate])].Covers(low, high) && r.Allowed[Bit(b[r.Gate])].Covers(low, high)
}

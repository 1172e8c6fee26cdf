package model

import "slices"

// Term adds its coefficient, which is positive, to a sum when its literal holds.
type Term struct {
	Lit
	Coefficient int32
}

// Signed returns what selecting the variable does to the sum.
func (t Term) Signed() int32 { return t.Coefficient * (1 - 2*int32(t.Lit&1)) }

// NoGate is the gate of a row that has none. Its two sets are equal.
const NoGate = -1

// Row asks that the sum of its terms lie in Allowed[1] if its gate is selected, and in Allowed[0] if not.
type Row struct {
	Terms   []Term // by ascending variable, each at most once, and never the gate; none if the row always holds
	Allowed [2]Set
	Gate    int32
	Total   int32 // of the coefficients
	Origin  int32 // the vertex whose condition it comes from; past the vertices for a constraint other than a clause
	Side    bool  // it is a constraint of the instance, other than a clause or the size of a Sized model
}

// Trivial returns the row of a variable that gates nothing.
func Trivial(v, origin int32) Row {
	return Row{Allowed: [2]Set{Range(0, 0), Range(0, 0)}, Gate: v, Origin: origin}
}

// IsTrivial reports whether the row asks nothing.
func (r *Row) IsTrivial() bool {
	return len(r.Terms) == 0 && !r.Allowed[0].Empty() && !r.Allowed[1].Empty()
}

// Gated reports whether the gate makes a difference.
func (r *Row) Gated() bool { return r.Allowed[0] != r.Allowed[1] }

// Unit reports whether each term is a selected variable, counted once.
func (r *Row) Unit() bool {
	return int(r.Total) == len(r.Terms) && !slices.ContainsFunc(r.Terms, func(t Term) bool { return !t.Positive() })
}

// Sum returns the sum of the terms under a selection.
func (r *Row) Sum(selected []bool) (sum int32) {
	for _, term := range r.Terms {
		sum += term.Coefficient * int32(Bit(term.In(selected)))
	}
	return sum
}

// Holds reports whether a selection satisfies the row.
func (r *Row) Holds(selected []bool) bool {
	return r.Allowed[Bit(r.Gate != NoGate && selected[r.Gate])].Contains(r.Sum(selected))
}

// Covering reports whether the row asks for at least some of its variables, and for no more
// if its gate is selected. Selecting one more variable then never breaks it.
func (r *Row) Covering() bool {
	upward := func(s Set) bool { return s.Empty() || s.Covers(s.Low, r.Total) }
	return upward(r.Allowed[0]) && upward(r.Allowed[1]) && r.Demand(true) <= r.Demand(false) && r.Unit()
}

// Demand returns the least sum that a covering row allows with this selection of its gate.
// If it allows none, that is one more than the total.
func (r *Row) Demand(selected bool) int32 {
	if allowed := &r.Allowed[Bit(selected)]; !allowed.Empty() {
		return allowed.Low
	}
	return r.Total + 1
}

// Conflict reports whether the row asks just that none of its variables be selected with its gate.
func (r *Row) Conflict() bool {
	return r.Allowed[0].Covers(0, r.Total) && r.Allowed[1].Low == 0 && r.Allowed[1].High == 0 && r.Unit()
}

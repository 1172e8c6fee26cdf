package model

// Packing reports whether the row asks for at most some of its variables, and for no fewer
// if its gate is unselected. Unselecting a variable then never breaks it.
func (r *Row) Packing() bool {
	downward := func(s *Set) bool { return !s.Empty() && s.Covers(0, s.High) }
	return downward(&r.Allowed[0]) && downward(&r.Allowed[1]) && r.Allowed[1].High <= r.Allowed[0].High && r.Unit()
}

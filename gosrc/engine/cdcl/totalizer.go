package cdcl

import "resdom/gosrc/model"

// totalizer counts true literals in unary (Bailleux and Boufkhad, 2003), only as
// far as it has been asked to (Martins, Joshi, Manquinho and Lynce, 2014).
type totalizer struct {
	left, right *totalizer
	inputs      int
	above       []model.Lit // above[k] is true if more than k inputs are
}

// newTotalizer counts the literals that are false.
func newTotalizer(literals []model.Lit) *totalizer {
	if len(literals) == 1 {
		return &totalizer{inputs: 1, above: []model.Lit{literals[0].Not()}}
	}
	half := len(literals) / 2
	return &totalizer{left: newTotalizer(literals[:half]), right: newTotalizer(literals[half:]), inputs: len(literals)}
}

// extend makes above[k] exist, if there are that many inputs.
func (t *totalizer) extend(s *sat, k int) {
	k = min(k, t.inputs-1)
	if k < len(t.above) {
		return
	}
	t.left.extend(s, k)
	t.right.extend(s, k)
	left, right := t.left.above, t.right.above
	for next := len(t.above); next <= k; next++ {
		output := s.newLiteral()
		t.above = append(t.above, output)
		if next < len(left) {
			s.define(left[next].Not(), output)
		}
		if next < len(right) {
			s.define(right[next].Not(), output)
		}
		for i := max(0, next-len(right)); i < min(next, len(left)); i++ {
			s.define(left[i].Not(), right[next-1-i].Not(), output)
		}
		s.spend()
	}
}

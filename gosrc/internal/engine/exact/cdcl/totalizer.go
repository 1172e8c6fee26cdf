package cdcl

import (
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// totalizer counts true literals in unary (Bailleux and Boufkhad, 2003), only as
// far as it has been asked to (Martins, Joshi, Manquinho and Lynce, 2014).
type totalizer struct {
	left, right *totalizer
	inputs      []model.Lit
	above       []model.Lit // above[k] is true if more than k inputs are

	definitions []proof.Definition // of each of those; blank for a leaf, or without a proof
	failures    []proof.ID         // for a core: the inputs are at least 1 plus above[1] to above[k]
}

// newTotalizer counts some literals, which must not change.
func newTotalizer(literals []model.Lit) *totalizer {
	if len(literals) == 1 {
		return &totalizer{inputs: literals, above: literals, definitions: make([]proof.Definition, 1)}
	}
	half := len(literals) / 2
	return &totalizer{left: newTotalizer(literals[:half]), right: newTotalizer(literals[half:]), inputs: literals}
}

// extend makes above[k] exist, if there are that many inputs.
func (t *totalizer) extend(s *sat, k int) {
	k = min(k, len(t.inputs)-1)
	if k < len(t.above) {
		return
	}
	t.left.extend(s, k)
	t.right.extend(s, k)
	left, right := t.left.above, t.right.above
	for next := len(t.above); next <= k; next++ {
		output, own := s.count(t.inputs, next+1)
		t.above = append(t.above, output)
		t.definitions = append(t.definitions, own)
		if next < len(left) {
			s.carry([3]proof.ID{t.left.definitions[next].Forward, own.Backward}, left[next].Not(), output)
		}
		if next < len(right) {
			s.carry([3]proof.ID{t.right.definitions[next].Forward, own.Backward}, right[next].Not(), output)
		}
		for i := max(0, next-len(right)); i < min(next, len(left)); i++ {
			j := next - 1 - i // more than i on the left and more than j on the right are more than next
			definitions := [3]proof.ID{t.left.definitions[i].Forward, t.right.definitions[j].Forward, own.Backward}
			s.carry(definitions, left[i].Not(), right[j].Not(), output)
		}
		s.spend()
	}
}

package symmetry

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/model"
)

// verifier checks permutations against a model's own costs and rows, so that a fault in the search costs only speed.
type verifier struct {
	model *model.Model
	rows  map[uint64][]*model.Row // by their hash
	image []model.Term
}

func newVerifier(m *model.Model) *verifier {
	v := &verifier{model: m, rows: map[uint64][]*model.Row{}}
	for i := range m.Rows {
		if row := &m.Rows[i]; !row.IsTrivial() {
			hash := rowHash(gateOf(row), row.Terms)
			v.rows[hash] = append(v.rows[hash], row)
		}
	}
	return v
}

func gateOf(row *model.Row) int32 {
	if row.Gated() {
		return row.Gate
	}
	return model.NoGate
}

func rowHash(gate int32, terms []model.Term) (hash uint64) {
	for _, term := range terms {
		hash += mix(uint64(term.Lit), uint64(term.Coefficient))
	}
	return mix(hash, uint64(gate))
}

// keeps reports whether a permutation keeps each cost, and takes each row to a row.
func (v *verifier) keeps(permutation []int32) bool {
	m := v.model
	for variable, image := range permutation {
		if m.Costs[variable] != m.Costs[image] {
			return false
		}
	}
	for i := range m.Rows {
		if row := &m.Rows[i]; !row.IsTrivial() && !v.hasImage(row, permutation) {
			return false
		}
	}
	return true
}

func (v *verifier) hasImage(row *model.Row, permutation []int32) bool {
	gate := gateOf(row)
	if gate != model.NoGate {
		gate = permutation[gate]
	}
	v.image = v.image[:0]
	for _, term := range row.Terms {
		term.Lit = model.Is(permutation[term.Variable()], term.Positive())
		v.image = append(v.image, term)
	}
	slices.SortFunc(v.image, func(a, b model.Term) int { return cmp.Compare(a.Lit, b.Lit) })
	return slices.ContainsFunc(v.rows[rowHash(gate, v.image)], func(other *model.Row) bool {
		return gateOf(other) == gate && other.Allowed == row.Allowed && slices.Equal(other.Terms, v.image)
	})
}

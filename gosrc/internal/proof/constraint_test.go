package proof_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/proof"
)

func holds(c proof.Constraint, values []bool) bool {
	var sum int64
	for _, term := range c.Terms {
		sum += term.Times * int64(model.Bit(term.In(values)))
	}
	return sum >= c.Least
}

func isNormalised(c proof.Constraint) bool {
	seen := map[int32]bool{}
	for i, term := range c.Terms {
		if term.Times <= 0 || seen[term.Variable()] || i > 0 && term.Times > c.Terms[i-1].Times {
			return false
		}
		seen[term.Variable()] = true
	}
	return true
}

func TestNormalFormsKeepTheSolutionsAndNegationInvertsThem(t *testing.T) {
	t.Parallel()
	const n = 5
	for seed := range 2000 {
		s := oracle.NewSource(seed)
		c := proof.Constraint{Least: s.Int64N(13) - 6}
		for range s.IntN(8) {
			c.Terms = append(c.Terms, proof.Term{Lit: model.Lit(s.IntN(2 * n)), Times: s.Int64N(11) - 5})
		}
		normal := proof.Normalised(c)
		opposite, saturated := proof.Negated(normal), normal
		if normal.Least > 0 {
			saturated = proof.Saturated(proof.Constraint{Terms: slices.Clone(normal.Terms), Least: normal.Least})
		}
		if !isNormalised(normal) || !isNormalised(opposite) || !isNormalised(saturated) {
			t.Fatalf("%v gives %v, %v and %v", c, normal, opposite, saturated)
		}
		for values := range (&model.Model{Costs: make([]int64, n)}).Solutions() {
			want := holds(c, values)
			if holds(normal, values) != want || holds(saturated, values) != want || holds(opposite, values) == want {
				t.Fatalf("%v gives %v, %v and %v, which are wrong on %v", c, normal, opposite, saturated, values)
			}
		}
	}
}

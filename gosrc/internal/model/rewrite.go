package model

import (
	"cmp"
	"slices"
)

// Vacuous reports whether the row holds whatever is selected.
func (r *Row) Vacuous() bool {
	return r.Allowed[0].Covers(0, r.Total) && r.Allowed[1].Covers(0, r.Total)
}

// Rewritten returns the row with other terms, and with the constant known added to its sum. The terms
// may be in any order, repeat a variable and name the gate, but must not weigh more than Total less
// known. They are overwritten, and the new row keeps them.
func (r *Row) Rewritten(terms []Term, known int32) Row {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Lit, b.Lit) })
	row := Row{Terms: terms[:0], Gate: r.Gate, Origin: r.Origin, Side: r.Side}
	var own [2]int32 // what the gate adds with each selection
	for len(terms) > 0 {
		v, adds := terms[0].Variable(), [2]int32{}
		for ; len(terms) > 0 && terms[0].Variable() == v; terms = terms[1:] {
			adds[Bit(terms[0].Positive())] += terms[0].Coefficient
		}
		if v == r.Gate {
			own = adds
			continue
		}
		// The variable adds the lesser amount either way, and the difference with one of its literals.
		known += min(adds[0], adds[1])
		if rise := adds[1] - adds[0]; rise != 0 {
			term := Term{Lit: Is(v, rise > 0), Coefficient: max(rise, -rise)}
			row.Terms = append(row.Terms, term)
			row.Total += term.Coefficient
		}
	}
	for x, allowed := range r.Allowed {
		row.Allowed[x] = allowed.Shifted(known+own[x], row.Total)
	}
	return row
}

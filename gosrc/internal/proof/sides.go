package proof

import "resdom/gosrc/internal/model"

// The sides of a row: its gate cannot be unselected, or selected; its sum is at least, and at most.
const (
	NeverOff = iota
	NeverOn
	Lower
	Upper
	Sides
)

// Side returns one side of a row, which may always hold. Each end of the sum moves with the gate, from that of one
// set to that of the other. If the sets have no gaps, the sides say all that the row does, and propagate as much.
func Side(row *model.Row, side int) (c Constraint) {
	off, on := &row.Allowed[0], &row.Allowed[1]
	switch {
	case side < Lower && !row.Allowed[side].Empty(): // the gate may have that selection
		return c
	case side >= Lower && off.Empty() && on.Empty(): // the sides for the gate say it all
		return c
	case side < Lower && row.Gated():
		return Clause(model.Is(row.Gate, side == NeverOff))
	case side < Lower:
		return contradiction
	case off.Empty(): // its selection is ruled out, so it may have any ends
		off = on
	case on.Empty():
		on = off
	}
	sign, unselected, selected := int64(1), int64(off.Low), int64(on.Low)
	if side == Upper {
		sign, unselected, selected = -1, int64(off.High), int64(on.High)
	}
	idleLower := side == Lower && max(unselected, selected) <= 0
	idleUpper := side == Upper && min(unselected, selected) >= int64(row.Total)
	if idleLower || idleUpper {
		return c
	}
	c = Constraint{Terms: make([]Term, len(row.Terms), len(row.Terms)+1), Least: sign * unselected}
	for i, term := range row.Terms {
		c.Terms[i] = Term{Lit: term.Lit, Times: sign * int64(term.Coefficient)}
	}
	if selected != unselected {
		c.Terms = append(c.Terms, Term{Lit: model.Is(row.Gate, true), Times: sign * (unselected - selected)})
	}
	return c
}

// Asks reports whether a side is one that can fail.
func (c Constraint) Asks() bool { return len(c.Terms) > 0 || c.Least > 0 }

// statement is how the checker knows a row.
type statement struct {
	sides [Sides]ID

	// If the sets have gaps, these constraints say so, and the units fix those of their variables that the row has
	// lost.
	gaps, units []ID
	cases       []model.Lit // see condition
	complete    bool        // the checker propagates all that the row's propagator does
}

func solid(row *model.Row) bool { return row.Allowed[0].Solid() && row.Allowed[1].Solid() }

// solidStatement returns the statement of a row without gaps, but for its sides.
func solidStatement(row *model.Row, lits renaming) statement {
	if row.Gated() {
		return statement{complete: true, cases: lits[row.Gate : row.Gate+1]}
	}
	return statement{complete: true}
}

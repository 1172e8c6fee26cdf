package cut

import (
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// slack is the variables that only one row speaks of, such as those that pay a penalty. Each is whole as soon as the
// rest of its row is, and rounding it moves the rest little. So dives and branches take the others first.
type slack struct {
	holds []bool // by variable
	// prevails is set if most variables are slack. A branch's trial then moves hundreds of them, at more cost than the
	// better choice saves.
	prevails bool
}

func findSlack(m *model.Model, tuned *params.Values) slack {
	found := slack{holds: make([]bool, m.Variables())}
	if !tuned.On(params.CutSlack) {
		return found
	}
	columns, count := m.Columns(), 0
	for v := range int32(m.Variables()) {
		own := &m.Rows[v]
		isGate := own.Gated() && !own.IsTrivial()
		rows := len(columns.Of(v)) + int(model.Bit(isGate))
		if rows == 1 {
			found.holds[v] = true
			count++
		}
	}
	found.prevails = 3*count > 2*m.Variables()
	return found
}

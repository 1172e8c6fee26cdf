package propagate

import "resdom/gosrc/internal/model"

// guarded is Counts for rows that need hold only while a variable of their own, their guard, is selected.
type guarded struct {
	*Counts
	rows   []int32 // by guard
	guards []int32 // by row: the variable, or unguarded
	read   int     // literals of the trail
}

const unguarded = -1

// AttachGuardedCounts gives a trail the propagator for all of a model's rows. The i-th of the listed rows is in
// force only while the i-th variable after the model's is selected, and its reasons cite that variable.
func AttachGuardedCounts(t *Trail, m *model.Model, rows []int32) {
	g := &guarded{Counts: newCounts(t, m), rows: rows, guards: make([]int32, len(m.Rows))}
	g.by = t.Attach(g)
	for row := range g.guards {
		g.guards[row] = unguarded
	}
	for i, row := range rows {
		g.guards[row] = int32(m.Variables() + i)
	}
	for row, guard := range g.guards {
		if guard == unguarded {
			g.pending = append(g.pending, int32(row))
		}
	}
}

// enforced returns the row that a literal puts in force, if there is one.
func (g *guarded) enforced(l model.Lit) (row int32, ok bool) {
	if i := int(l.Variable()) - g.model.Variables(); i >= 0 && l.Positive() {
		return g.rows[i], true
	}
	return 0, false
}

// Propagate implements Propagator.
func (g *guarded) Propagate() (row int32, ok bool) {
	for ; g.read < len(g.trail.Lits); g.read++ {
		if row, ok := g.enforced(g.trail.Lits[g.read]); ok {
			g.pending = append(g.pending, row)
			g.trail.Work += 20
		}
	}
	return g.Counts.Propagate()
}

// Explain implements Propagator.
func (g *guarded) Explain(row int32, l model.Lit, into []model.Lit) []model.Lit {
	if g.guards[row] != unguarded {
		into = append(into, model.Is(g.guards[row], false))
	}
	return g.Counts.Explain(row, l, into)
}

// Backtrack implements Propagator.
func (g *guarded) Backtrack(length int) {
	g.Counts.Backtrack(length)
	for ; g.read > length; g.read-- {
		if row, ok := g.enforced(g.trail.Lits[g.read-1]); ok {
			g.tallies[row].queued = true
		}
	}
}

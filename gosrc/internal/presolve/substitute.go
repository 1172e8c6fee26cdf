package presolve

import (
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// signed returns a literal, or its opposite if another is negated.
func signed(l, sign model.Lit) model.Lit { return l ^ sign&1 }

// resolve returns the literal that has taken the place of l.
func (g *general) resolve(l model.Lit) model.Lit {
	for {
		next := signed(g.replacements[l.Variable()], l)
		if next == l {
			return l
		}
		l = next
	}
}

// substituteAll uses the equivalences that keep the model's form. The columns are those from before the fixings of this
// round.
func (g *general) substituteAll(equivalences []equivalence, columns *model.Columns) {
	if len(equivalences) == 0 {
		return
	}
	grown := sets.NewMarks(len(g.costs)) // the variables whose columns are out of date
	var used []substitution
	for _, e := range equivalences {
		gone, kept := g.resolve(e.follower), g.resolve(e.leader)
		bothFree := g.Choices[gone.Variable()] == instance.Free && g.Choices[kept.Variable()] == instance.Free
		if gone.Variable() == kept.Variable() || !bothFree {
			continue
		}
		if len(columns.Of(gone.Variable())) > len(columns.Of(kept.Variable())) {
			gone, kept = kept, gone
		}
		for range 2 { // if one cannot be replaced, the other may
			v, by := gone.Variable(), signed(kept, gone)
			if !grown.Has(v) && g.substitute(v, by, columns.Of(v)) {
				grown.Add(kept.Variable())
				if g.log != nil {
					used = append(used, substitution{equivalence: e, gone: v, by: by})
				}
				break
			}
			gone, kept = kept, gone
		}
	}
	g.prove(used)
	g.normaliseAll()
}

// substitution is an equivalence that was used to replace a variable.
type substitution struct {
	equivalence
	gone int32
	by   model.Lit
}

// prove makes the flips leaders first: a variable comes to follow another only after all its own followers were found.
func (g *general) prove(used []substitution) {
	for _, s := range slices.Backward(used) {
		if s.flips {
			g.log.Either(s.leader.Not(), s.follower, s.follower)
			g.log.Either(s.leader, s.follower.Not(), s.follower.Not())
		} else {
			g.log.Either(s.leader.Not(), s.follower)
			g.log.Either(s.leader, s.follower.Not())
		}
	}
	for _, s := range used {
		g.log.Replace(s.gone, s.by)
	}
}

// substitute replaces v by a literal, and reports whether it could. It declines where the tables would
// suffer: if a negated term or a large coefficient would appear, or a variable would gate two rows.
func (g *general) substitute(v int32, by model.Lit, column []model.Use) bool {
	u := by.Variable()
	g.spend(len(column))
	elsewhere := slices.ContainsFunc(column, func(use model.Use) bool {
		return use.Row != u && !g.rows[use.Row].IsTrivial()
	})
	tooHeavy := 2+int(g.absorbed[u])+int(g.absorbed[v]) > math.MaxUint8
	if g.frozen[v] || elsewhere && (!by.Positive() || tooHeavy) {
		return false
	}
	g.replacements[v] = by
	if !g.regate(v, by) {
		g.replacements[v] = model.Is(v, true)
		return false
	}
	if elsewhere {
		g.absorbed[u] += 1 + g.absorbed[v]
	}
	g.substituteCost(v, by, g.costs)
	g.due[u] = true
	g.note(params.RowsSubstitute)
	return true
}

// regate merges the row that v gates into that of its replacement, and reports whether one row can say both.
func (g *general) regate(v int32, by model.Lit) bool {
	u, moved := by.Variable(), g.rows[v]
	stays := !moved.Gated()
	moved.Gate = u
	if !by.Positive() {
		moved.Allowed[0], moved.Allowed[1] = moved.Allowed[1], moved.Allowed[0]
	}
	moved = g.normalised(moved)
	if !moved.IsTrivial() {
		both, ok := conjunction(g.normalised(g.rows[u]), moved)
		if !ok {
			return stays // a row that needs no gate can keep its place
		}
		g.replace(u, both)
	}
	g.replace(v, model.Trivial(v, moved.Origin))
	return true
}

// conjunction returns one row for two with the same gate, if one of them speaks only of the gate or they are parallel.
func conjunction(a, b model.Row) (both model.Row, ok bool) {
	if len(a.Terms) == 0 {
		b.Origin = a.Origin
		a, b = b, a
	}
	if len(b.Terms) > 0 && !slices.Equal(a.Terms, b.Terms) {
		return both, false
	}
	for x, other := range b.Allowed {
		switch own := &a.Allowed[x]; {
		case other.Covers(0, b.Total) || other == *own:
		case other.Empty():
			*own = model.Range(1, 0)
		case own.Solid() && other.Solid():
			*own = model.Range(max(own.Low, other.Low), min(own.High, other.High))
		default:
			return both, false
		}
	}
	return a, true
}

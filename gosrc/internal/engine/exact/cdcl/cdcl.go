// Package cdcl proves optima by core-guided MaxSAT. It is strongest on wide models whose
// difficulties are local, such as a mesh joined to a dense core.
//
// The method is OLL (Andres, Kaufmann, Matheis and Schaub, 2012) with incremental totalizers, over
// a clause-learning solver. Rows that are not clauses, and relations, stay with their propagators,
// which give a clause only when a conflict is analysed.
package cdcl

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Engine suits every model.
var Engine = engine.Engine{
	Name:         "cdcl",
	Purpose:      "Clause learning raises the bound core by core, until a solution meets it.",
	Family:       engine.Search,
	Complete:     true,
	WritesProofs: true,
	Climbs:       true,
	Knows:        model.Connected,
	Bid:          engine.Unplanned(optimise),
}

func optimise(t *engine.Task) {
	o := newOptimiser(t)
	o.load(t.Model)
	o.run()
}

func newOptimiser(t *engine.Task) *optimiser {
	return &optimiser{
		sat:            newSAT(t),
		bounds:         map[model.Lit]bound{},
		briefConflicts: int64(t.Params.Int(params.CDCLBrief)),
	}
}

// load gives the solver a model, whose variables keep their numbers.
func (o *optimiser) load(m *model.Model) {
	for v, cost := range m.Costs {
		// The phase starts at the dear value, which tends to satisfy rows. Assumptions ask for the cheap one.
		cheap := model.Is(o.newLiteral().Variable(), cost < 0)
		o.phase[v] = cheap.Not()
		o.lower += min(0, cost)
		o.addSoft(cheap, max(cost, -cost))
		o.spend()
	}
	counted := false
	for i := range m.Rows {
		switch row := &m.Rows[i]; {
		case !clausal(row):
			counted = true
		case row.Gated():
			o.loadSet(row, &row.Allowed[0], model.Is(row.Gate, true))
			o.loadSet(row, &row.Allowed[1], model.Is(row.Gate, false))
		default:
			o.loadSet(row, &row.Allowed[0])
		}
		o.spend()
	}
	if counted || len(m.Relations) > 0 || m.Connected != nil {
		o.task.Memory.Reserve(propagate.Bytes(m))
		propagate.AttachCounts(o.trail, m, func(row *model.Row) bool { return !clausal(row) })
		propagate.AttachRelations(o.trail, m)
		propagate.AttachConnectivity(o.trail, m)
	}
}

// clausal reports whether each of a row's sets is empty, asks for none or all of the terms, or
// rules out no more than those two cases. Its clauses are then no longer than a few copies of it.
func clausal(row *model.Row) bool {
	simple := func(s *model.Set) bool {
		noneOrAll := s.High == 0 || s.Low == row.Total
		lacksOnlyEnds := s.Solid() && s.Low <= 1 && s.High >= row.Total-1
		return s.Empty() || noneOrAll || lacksOnlyEnds
	}
	return simple(&row.Allowed[0]) && simple(&row.Allowed[1])
}

// loadSet adds clauses which say that a clausal row's sum is allowed, unless a literal holds.
func (s *sat) loadSet(row *model.Row, allowed *model.Set, unless ...model.Lit) {
	var room [16]model.Lit
	some := func(terms []model.Term, holds bool) {
		clause := room[:0]
		for _, term := range terms {
			clause = append(clause, model.Is(term.Variable(), term.Positive() == holds))
		}
		s.add(append(clause, unless...)...)
	}
	switch {
	case allowed.Empty():
		s.add(unless...)
	case allowed.High == 0 || allowed.Low == row.Total:
		for i, term := range row.Terms {
			if allowed.High > 0 || len(unless) == 0 || !laterConflict(s.task.Model, unless[0].Not(), term.Lit) {
				some(row.Terms[i:i+1], allowed.High > 0)
			}
		}
	default:
		if allowed.Low > 0 {
			some(row.Terms, true)
		}
		if allowed.High < row.Total {
			some(row.Terms, false)
		}
	}
}

// laterConflict reports whether the term's own row, which comes after the gate's, also has the
// clause that the two do not both hold. Each edge of a conflict graph is in two rows.
func laterConflict(m *model.Model, gate, term model.Lit) bool {
	later := &m.Rows[term.Variable()]
	if term < gate || !term.Positive() || later.Allowed[1].High != 0 || !clausal(later) {
		return false
	}
	_, found := slices.BinarySearchFunc(later.Terms, gate, func(t model.Term, l model.Lit) int {
		return cmp.Compare(t.Lit, l)
	})
	return found
}

package propagate_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// Each reason must be a clause that all solutions satisfy, and whose other literals were false before.
// A complete trail must be in conflict unless it is a solution.
func TestReasonsHoldInEverySolution(t *testing.T) {
	t.Parallel()
	for seed := range 4000 {
		s := oracle.NewSource(seed)
		m := s.Model(8)
		trail, _ := propagate.New(m)
		explain := func(reason propagate.Reason, l model.Lit) {
			clause := trail.Explain(reason, l, nil)
			for _, cause := range clause {
				earlier := l == propagate.Conflict || trail.Positions[cause.Variable()] < trail.Positions[l.Variable()]
				if trail.Values[cause] != propagate.False || !earlier {
					t.Fatalf("seed %d: %d was not false before %d", seed, cause, l)
				}
			}
			for selected := range m.Solutions() {
				holds := func(c model.Lit) bool { return c != propagate.Conflict && c.In(selected) }
				if !holds(l) && !slices.ContainsFunc(clause, holds) {
					t.Fatalf("seed %d: %v breaks the reason %v of %d", seed, selected, clause, l)
				}
			}
		}
		var levels []int
		for range 12 {
			from := len(trail.Lits)
			conflict, ok := trail.Propagate()
			for _, l := range trail.Lits[from:] {
				explain(trail.Reasons[l.Variable()], l)
			}
			selected := make([]bool, m.Variables())
			for v := range selected {
				selected[v] = trail.Selected(int32(v))
			}
			complete := len(trail.Lits) == m.Variables()
			if !ok {
				explain(conflict, propagate.Conflict)
			} else if complete && !m.Holds(selected) {
				t.Fatalf("seed %d: %v passes, and is no solution", seed, selected)
			}
			if !ok || complete {
				if len(levels) == 0 {
					break
				}
				level := s.IntN(len(levels))
				trail.Backtrack(levels[level])
				levels = levels[:level]
			}
			free := slices.DeleteFunc(model.Indices(m.Variables()), func(v int32) bool { return !trail.Free(v) })
			levels = append(levels, len(trail.Lits))
			trail.Assign(model.Is(free[s.IntN(len(free))], s.IntN(2) == 0), propagate.Reason{})
		}
	}
}

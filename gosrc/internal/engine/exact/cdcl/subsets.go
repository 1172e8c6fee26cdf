package cdcl

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Subsets decides for one subset of a model's rows after another whether it can hold, and keeps what it learns.
type Subsets struct {
	*sat
	first       int32 // guard
	assumptions []model.Lit
}

// NewSubsets takes the task's model, in which the optional rows hold only on request. A Connected model may have none,
// since its propagator relies on rows without citing them.
func NewSubsets(t *engine.Task, optional []int32) *Subsets {
	m := t.Model
	s := &Subsets{sat: newSAT(t), first: int32(m.Variables()), assumptions: make([]model.Lit, len(optional))}
	s.witness = nil // the optimum need not obey what follows from the guards
	for range m.Variables() + len(optional) {
		s.newLiteral()
		s.spend()
	}
	t.Memory.Reserve(propagate.Bytes(m))
	propagate.AttachGuardedCounts(s.trail, m, optional)
	propagate.AttachRelations(s.trail, m)
	propagate.AttachConnectivity(s.trail, m)
	return s
}

// Refute tries for about this much work to rule out every solution that keeps the wanted rows. If it can, the core
// has those that it needed. Both number the rows by their places among the optional ones.
func (s *Subsets) Refute(wanted func(place int) bool, work engine.Work) (core []int32, refuted, decided bool) {
	atOnce := effort{conflicts: 100, decisions: math.MaxInt}
	for i := range s.assumptions {
		s.assumptions[i] = model.Is(s.first+int32(i), wanted(i))
	}
	for end := s.task.Spent + work; s.task.Spent < end; {
		switch result, guards := s.solve(s.assumptions, atOnce); result {
		case satisfied:
			return nil, false, true
		case contradicted:
			for _, guard := range guards {
				core = append(core, guard.Variable()-s.first)
			}
			return core, true, true
		}
	}
	return nil, false, false
}

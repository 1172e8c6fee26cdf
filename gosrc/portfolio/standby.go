package portfolio

import (
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/engine/local"
	"resdom/gosrc/model"
	"resdom/gosrc/presolve"
)

// Standby is what a solve would answer if it were stopped at one moment. It shares nothing that the run still
// changes, so another goroutine may read it.
type Standby struct {
	stats     Stats
	model     *model.Model
	first     *first              // may be nil
	whole     engine.Record       // needs no lifting
	reduction *presolve.Reduction // nil before presolve has ended
	parts     []engine.Record
	total     engine.Record // the cost and the bound that those add up to
	finders   []string      // of their solutions
}

// Answer returns the best solution and bound, with the statistics. It takes linear time.
func (s *Standby) Answer() (engine.Record, Stats) {
	record, stats := s.whole, s.stats
	if s.first != nil {
		record.Merge(s.first.known())
	}
	if record.Cost < s.whole.Cost {
		stats.FoundBy = []string{local.Greedy.Name}
	}
	if s.reduction == nil {
		return record, stats
	}
	if s.total.Cost <= record.Cost && s.total.Cost != model.Unsolved {
		record.Best = s.reduction.Lift(func(i int) []bool { return s.parts[i].Best })
		record.Cost, stats.FoundBy = s.model.Cost(record.Best), s.finders
	}
	record.Bound = max(record.Bound, s.total.Bound)
	return record, stats
}

// standBy passes on what is known of the model that Best was given. The reduction may be nil.
func (p *Portfolio) standBy(whole *part, reduction *presolve.Reduction, parts []*part) {
	if p.Keep == nil || !whole.asked {
		return
	}
	s := &Standby{
		stats: p.Stats.Clone(), model: whole.Model, first: whole.first, whole: whole.Record, reduction: reduction,
	}
	if whole.Best != nil {
		s.stats.FoundBy = []string{whole.foundBy}
	}
	if reduction != nil {
		s.total, s.finders = sum(reduction, parts), finders(parts)
		for _, pt := range parts {
			s.parts = append(s.parts, pt.Record)
		}
	}
	p.Keep(s)
}

// finders returns the engines that found these parts' best solutions.
func finders(parts []*part) []string {
	if len(parts) == 0 {
		return []string{presolveName}
	}
	var names []string
	for _, pt := range parts {
		names = insert(names, pt.foundBy)
	}
	return slices.Clip(names)
}

package portfolio

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/presolve"
)

// Snapshot is what a solve knows at one moment. It shares nothing that the run still changes, so another goroutine
// may read it.
type Snapshot struct {
	stats     Stats
	model     *model.Model
	whole     engine.Record // needs no lifting
	reduction *presolve.Reduction
	parts     []engine.Record
	total     engine.Record // the cost and the bound that those add up to
	finders   []string      // of their solutions
}

func (p *Portfolio) snapshot(whole *part, reduction *presolve.Reduction, parts []*part) *Snapshot {
	s := &Snapshot{
		stats: p.Stats.Clone(), model: whole.Model, whole: whole.Record, reduction: reduction,
		total: sum(reduction, parts), finders: finders(parts),
	}
	if whole.Best != nil {
		s.stats.FoundBy = []string{whole.foundBy}
	}
	for _, pt := range parts {
		s.parts = append(s.parts, pt.Record)
	}
	return s
}

// SnapshotOf returns the snapshot of a record that needs no lifting.
func SnapshotOf(record engine.Record, stats Stats) *Snapshot {
	return &Snapshot{stats: stats.Clone(), whole: record, total: engine.Blank}
}

// Answer returns the best solution and bound, with the statistics. It takes linear time.
func (s *Snapshot) Answer() (engine.Record, Stats) {
	record, stats := s.whole, s.stats
	if s.total.Cost <= record.Cost && s.total.Cost != model.Unsolved {
		record.Best = s.reduction.Lift(func(i int) []bool { return s.parts[i].Best })
		record.Cost, stats.FoundBy = s.model.Cost(record.Best), s.finders
	}
	record.Bound = max(record.Bound, min(s.total.Bound, record.Cost))
	return record, stats
}

// finders returns the engines that found these parts' best solutions.
func finders(parts []*part) []string {
	if len(parts) == 0 {
		return []string{PresolveName}
	}
	var names []string
	for _, pt := range parts {
		names = insert(names, pt.foundBy)
	}
	return slices.Clip(names)
}

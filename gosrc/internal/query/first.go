package query

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// first is the solution and the bound that can be had in near-linear time, for a run that is stopped with no better.
// No engine sees them, so they change no answer of a run that ends by itself, and the clock may decide when they are
// made.
type first struct {
	model  *model.Model
	start  func(*model.Model, *budget.Budget) []bool
	bounds bool

	record  atomic.Pointer[engine.Record]
	begun   atomic.Bool
	ended   chan struct{}
	failure error // is set before that is closed
	ctx     context.Context
	giveUp  func()
}

// known returns what has been made so far.
func (f *first) known() engine.Record {
	if record := f.record.Load(); record != nil {
		return *record
	}
	return engine.Blank
}

// build makes the record, unless another call has begun to. It may run beside the solve.
func (f *first) build() {
	if !f.begun.CompareAndSwap(false, true) {
		return
	}
	defer close(f.ended)
	defer func() {
		if cause := recover(); cause != nil {
			f.failure = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	_ = budget.Catch(func() { // only ever the error of giving up
		record, memory := engine.Blank, budget.New(f.ctx, 0)
		record.Best = f.start(f.model, memory)
		if record.Best != nil {
			record.Cost = f.model.Cost(record.Best)
			f.record.Store(new(record))
		}
		memory.Poll()
		if f.bounds {
			record.Bound = lp.QuickBound(f.model)
			f.record.Store(&record)
		}
	})
}

func (s *Solver) newFirst(m *model.Model) *first {
	f := &first{model: m, start: s.QuickStart, bounds: s.Proof == nil, ended: make(chan struct{})}
	f.ctx, f.giveUp = context.WithCancel(context.Background())
	return f
}

// Leeway returns how long work for a stopped run can be put off, on an input of this extent. Putting it off spares
// the many runs that end sooner. It is not positive if a stop is expected, or the deadline is near.
func (s *Solver) Leeway(extent float64) time.Duration {
	const longest, ampleEach = time.Second, float64(2 * time.Microsecond)
	ctx := s.Memory.Context()
	if s.Heuristic || ctx.Err() != nil {
		return 0
	}
	if deadline, limited := ctx.Deadline(); limited {
		return min(longest, time.Until(deadline)-time.Duration(ampleEach*extent))
	}
	return longest
}

// prepareForStop sees to it that a large model has its first record before a stop, which would leave no time to make
// it. The function that it returns must be called when the solve ends.
func (s *Solver) prepareForStop(f *first) (end func()) {
	m, ctx := f.model, s.Memory.Context()
	extent := m.Extent()
	if m.Clique != nil {
		extent += float64(m.Clique.Size())
	}
	if !s.Salvages || ctx.Done() == nil || extent < s.Params.Of(params.FirstSolutionFrom) {
		return f.giveUp
	}
	grace := s.Params.Duration(params.StopGrace)
	if s.Keep != nil {
		s.Keep(&Standby{first: f, stats: s.Stats.Clone()})
	}
	forget := context.AfterFunc(ctx, func() {
		time.AfterFunc(grace, f.giveUp)
		f.build()
	})
	leeway := s.Leeway(extent)
	if leeway <= 0 {
		f.build()
	}
	timer := time.AfterFunc(leeway, f.build)
	return func() {
		forget()
		timer.Stop()
		f.giveUp()
	}
}

// salvage adds the first record to what a stopped run has found.
func (s *Solver) salvage(record *engine.Record, f *first) {
	if record.Best == nil || record.Bound == engine.Blank.Bound {
		f.build()
		<-f.ended
		if f.failure != nil {
			budget.Abort(f.failure)
		}
	}
	f.mergeInto(record, &s.Stats)
}

func (f *first) mergeInto(record *engine.Record, stats *portfolio.Stats) {
	known := f.known()
	if known.Cost < record.Cost {
		stats.FoundBy = []string{engine.GreedyName}
	}
	record.Merge(known)
}

// Standby is what a solve would answer if it were stopped at one moment. Another goroutine may read it.
type Standby struct {
	first    *first
	snapshot *portfolio.Snapshot // nil before presolve has ended
	stats    portfolio.Stats     // until then
}

// Answer returns the best solution and bound, with the statistics. It takes linear time.
func (s *Standby) Answer() (engine.Record, portfolio.Stats) {
	record, stats := engine.Blank, s.stats
	if s.snapshot != nil {
		record, stats = s.snapshot.Answer()
	}
	s.first.mergeInto(&record, &stats)
	return record, stats
}

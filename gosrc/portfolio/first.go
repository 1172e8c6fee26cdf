package portfolio

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"resdom/gosrc/engine"
	"resdom/gosrc/engine/backbone"
	"resdom/gosrc/engine/clique"
	"resdom/gosrc/engine/local"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/lp"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// quickStarts has the way to a first solution for each kind of model.
var quickStarts = [...]func(*model.Model, *budget.Budget) []bool{
	model.Local:     local.QuickStart,
	model.Connected: backbone.QuickStart,
	model.Clique:    func(m *model.Model, _ *budget.Budget) []bool { return clique.Start(m) },
}

// first is the solution and the bound that can be had in near-linear time, for a run that is stopped with no better.
// No engine sees them, so they change no answer of a run that ends by itself, and the clock may decide when they are
// made.
type first struct {
	model          *model.Model
	solves, bounds bool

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
		if f.solves {
			record.Best = quickStarts[f.model.Global()](f.model, memory)
		}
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

func (p *Portfolio) newFirst(m *model.Model) *first {
	f := &first{model: m, solves: p.Params.Runs(local.Greedy.Name), bounds: p.Proof == nil, ended: make(chan struct{})}
	f.ctx, f.giveUp = context.WithCancel(context.Background())
	return f
}

// Leeway returns how long work for a stopped run can be put off, on an input of this extent. Putting it off spares
// the many runs that end sooner. It is not positive if a stop is expected, or the deadline is near.
func (p *Portfolio) Leeway(extent float64) time.Duration {
	const longest, ampleEach = time.Second, float64(2 * time.Microsecond)
	ctx := p.Memory.Context()
	if p.Heuristic || ctx.Err() != nil {
		return 0
	}
	if deadline, limited := ctx.Deadline(); limited {
		return min(longest, time.Until(deadline)-time.Duration(ampleEach*extent))
	}
	return longest
}

// prepareForStop sees to it that a large model has its first record before a stop, which would leave no time to make
// it. The function that it returns must be called when the solve ends.
func (p *Portfolio) prepareForStop(whole *part) (end func()) {
	m, ctx := whole.Model, p.Memory.Context()
	extent := m.Extent()
	if m.Clique != nil {
		extent += float64(m.Clique.Size())
	}
	if !p.Salvages || ctx.Done() == nil || extent < p.Params.Of(params.FirstSolutionFrom) {
		return func() {}
	}
	f, grace := p.newFirst(m), p.Params.Duration(params.StopGrace)
	whole.first = f
	p.standBy(whole, nil, nil)
	forget := context.AfterFunc(ctx, func() {
		time.AfterFunc(grace, f.giveUp)
		f.build()
	})
	leeway := p.Leeway(extent)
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
func (p *Portfolio) salvage(whole *part) {
	f := whole.first
	if f == nil {
		f = p.newFirst(whole.Model)
		defer f.giveUp()
	}
	if whole.Best == nil || whole.Bound == engine.Blank.Bound {
		f.build()
		<-f.ended
		if f.failure != nil {
			budget.Abort(f.failure)
		}
	}
	record := f.known()
	if record.Cost < whole.Cost {
		p.Stats.FoundBy = []string{local.Greedy.Name}
	}
	whole.Merge(record)
}

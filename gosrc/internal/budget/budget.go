// Package budget holds a run's memory limit and its cancellation.
//
// Go cannot recover from running out of memory, so large arrays are counted
// before they are made. An exhausted budget unwinds the run with a private
// panic that Catch turns back into an error; this keeps error plumbing out of
// the engines' inner loops.
package budget

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
)

// Budget is safe for concurrent use.
type Budget struct {
	ctx   context.Context
	done  <-chan struct{}
	limit int64
	used  *atomic.Int64 // shared with the whole family, except under a grant
	own   atomic.Int64  // the part of used that is this budget's

	shared  *atomic.Int64 // the family's counter while a grant lasts
	private atomic.Int64  // stands in for it
	before  int64         // own, when the grant began

	// Short, if set, is called when a reservation does not fit. It may wait for a larger grant.
	Short func(bytes int64)

	mutex   sync.Mutex
	idle    map[int][][]uint64 // freed buffers by length
	pooled  int64              // bytes in idle
	garbage int64              // bytes left to the collector since it last ran
	taken   int64              // bytes of all the buffers ever made
}

// New returns a budget of limit bytes that ends with ctx.
func New(ctx context.Context, limit int64) *Budget {
	return &Budget{ctx: ctx, done: ctx.Done(), limit: limit, used: new(atomic.Int64)}
}

// Child returns a budget that draws on this one, and gives everything back when
// it is closed. It suits work that may be abandoned while other work goes on.
func (b *Budget) Child() *Budget {
	return &Budget{ctx: b.ctx, done: b.done, limit: b.limit, used: b.used}
}

// Grant lets an idle budget take this many more bytes, whatever its family does meanwhile.
// So what fits does not depend on which of several threads asks first.
func (b *Budget) Grant(bytes int64) {
	b.shared = b.used
	b.used = &b.private
	b.before = b.own.Load()
	b.private.Store(b.limit - bytes)
}

// Settle ends an idle budget's grant, if it has one, and charges the family with what it took.
func (b *Budget) Settle() {
	if b.shared != nil {
		b.used, b.shared = b.shared, nil
		b.used.Add(b.own.Load() - b.before)
	}
}

// Held returns the bytes that this budget has reserved.
func (b *Budget) Held() int64 { return b.own.Load() }

// Exceeded reports work that needs more memory than the limit.
type Exceeded struct {
	Need   float64 // with what did not fit; no more than the limit if some other bound is in the way
	Enough float64 // if positive, a generous estimate for all of the work
}

func (e *Exceeded) Error() string { return fmt.Sprintf("about %.3g bytes are needed", e.Need) }

type unwind struct{ err error }

// Abort unwinds to the nearest Catch, which returns err.
func Abort(err error) { panic(unwind{err: err}) }

// Catch runs work, and returns *Exceeded or the context's error if a budget
// stopped it. Other panics pass through.
func Catch(work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			stop, ok := cause.(unwind)
			if !ok {
				panic(cause)
			}
			err = stop.err
		}
	}()
	work()
	return nil
}

// Stopped reports whether err says that a context ended the work.
func Stopped(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// Outgrew reports whether err says that work did not fit.
func Outgrew(err error) bool {
	_, exceeded := errors.AsType[*Exceeded](err)
	return exceeded
}

// Expect calls work. If that outgrows the budget, the error says that this many bytes
// beyond those reserved now should do.
func (b *Budget) Expect(bytes float64, work func()) {
	bytes += float64(b.used.Load())
	err := Catch(work)
	if exceeded, ok := err.(*Exceeded); ok {
		err = &Exceeded{Need: exceeded.Need, Enough: max(exceeded.Enough, bytes)}
	}
	if err != nil {
		Abort(err)
	}
}

// Must returns a result, or unwinds with its error.
func Must[T any](result T, err error) T {
	if err != nil {
		Abort(err)
	}
	return result
}

// Attempt is Catch for work that has the budget to itself. If the work is
// stopped, what it had reserved is released.
func (b *Budget) Attempt(work func()) error {
	before := b.own.Load()
	err := Catch(work)
	if err != nil {
		b.forget(before)
	}
	return err
}

// Borrow runs work that has the budget to itself, and keeps nothing that it reserved.
func (b *Budget) Borrow(work func()) {
	defer b.forget(b.own.Load())
	work()
}

// forget leaves to the collector all that was reserved beyond these bytes.
func (b *Budget) forget(kept int64) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	extra := b.own.Load() - kept
	b.Release(extra)
	b.garbage += max(0, extra)
}

// Context returns the context that the budget ends with.
func (b *Budget) Context() context.Context { return b.ctx }

// Poll unwinds if the context is done.
func (b *Budget) Poll() {
	select {
	case <-b.done:
		Abort(b.ctx.Err())
	default:
	}
}

// Limit returns the size of the whole budget.
func (b *Budget) Limit() int64 { return b.limit }

// Available returns the bytes that are not reserved.
func (b *Budget) Available() int64 { return b.limit - b.used.Load() }

// Require unwinds unless this many more bytes would fit. It reserves nothing.
func (b *Budget) Require(bytes float64) {
	if bytes > float64(b.Available()) {
		Abort(&Exceeded{Need: bytes + float64(b.used.Load())})
	}
}

// Reserve counts memory that the caller is about to take, or unwinds.
func (b *Budget) Reserve(bytes int64) {
	if b.Short != nil && bytes > b.Available() {
		b.Short(bytes)
	}
	used := b.used.Add(bytes)
	if used > b.limit && bytes > 0 {
		b.used.Add(-bytes)
		Abort(&Exceeded{Need: float64(used)})
	}
	b.own.Add(bytes)
}

// Release undoes Reserve.
func (b *Budget) Release(bytes int64) {
	b.used.Add(-bytes)
	b.own.Add(-bytes)
}

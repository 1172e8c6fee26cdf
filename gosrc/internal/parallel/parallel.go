// Package parallel runs loops on several goroutines without letting a panic
// escape one, which would kill the host process.
package parallel

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// firstPanic carries a panic from other goroutines to the one that waits for them.
type firstPanic struct{ cause atomic.Pointer[any] }

// catch must be deferred.
func (p *firstPanic) catch() {
	if cause := recover(); cause != nil {
		p.cause.CompareAndSwap(nil, &cause)
	}
}

func (p *firstPanic) caught() bool { return p.cause.Load() != nil }

func (p *firstPanic) raise() {
	if p.caught() {
		panic(*p.cause.Load())
	}
}

// For calls do(worker, i) for each i in 0..n-1 on up to threads goroutines,
// numbered from 0. The first panic stops further calls, and is raised again on
// the caller's goroutine once the running ones have returned.
func For(threads, n int, do func(worker, i int)) {
	threads = min(threads, n)
	if threads <= 1 {
		for i := range n {
			do(0, i)
		}
		return
	}
	var (
		next    atomic.Int64
		failure firstPanic
		group   sync.WaitGroup
	)
	work := func(worker int) {
		defer failure.catch()
		for i := int(next.Add(1)) - 1; i < n && !failure.caught(); i = int(next.Add(1)) - 1 {
			do(worker, i)
		}
	}
	for worker := 1; worker < threads; worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	failure.raise()
}

// Unlocked calls do on a new goroutine, which is not locked to a thread even if the caller's is.
// It waits for the call, and raises its panic again.
func Unlocked(do func()) {
	var (
		failure firstPanic
		group   sync.WaitGroup
	)
	group.Go(func() {
		defer failure.catch()
		do()
	})
	group.Wait()
	failure.raise()
}

// Await calls work, and reports whether it has returned. It gives up once ctx has been done for the grace.
// A panic is raised again on the caller's goroutine, unless that has left.
func Await(ctx context.Context, grace time.Duration, work func()) (returned bool) {
	if ctx.Done() == nil {
		work()
		return true
	}
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		work()
	}()
	var cause any
	select {
	case cause = <-ended:
	case <-ctx.Done():
		select {
		case cause = <-ended:
		case <-time.After(grace):
			return false
		}
	}
	if cause != nil {
		panic(cause)
	}
	return true
}

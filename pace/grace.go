package main

import (
	"context"
	"errors"
	"io"
	"sync/atomic"
	"time"
)

// The command ends within half a second of a stop. These are the shares of that time outside package solve.
const (
	readingGrace   = 100 * time.Millisecond // under --heuristic, for input that is nearly read
	preparingGrace = 200 * time.Millisecond // for whatever comes before the solver or the first output
	writingGrace   = 350 * time.Millisecond // for a long answer that was begun before the stop
)

// unlessStopped calls work, which cannot be interrupted, and reports whether it has returned before ctx ended.
// If not, the work goes on until the process exits, and nothing that it writes may be read.
func unlessStopped(ctx context.Context, work func()) (returned bool) {
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		work()
	}()
	select {
	case cause := <-ended:
		if cause != nil {
			panic(cause)
		}
		return true
	case <-ctx.Done():
		return false
	}
}

// watch lets the command leave an action behind that has not got as far as the solver or the output. That covers
// every step of reading, converting and checking the input, none of which need look for a stop.
type watch struct{ state atomic.Int32 }

const (
	preparing = iota
	committed // the action sees to its own end
	abandoned
)

var errAbandoned = errors.New("the command has ended")

// commit reports whether the action may go on. A nil watch lets it.
func (w *watch) commit() bool {
	return w == nil || w.state.CompareAndSwap(preparing, committed) || w.state.Load() == committed
}

// watchedWriter commits to an answer with its first byte.
type watchedWriter struct {
	*watch
	out io.Writer
}

func (w watchedWriter) Write(text []byte) (int, error) {
	if !w.commit() {
		return 0, errAbandoned
	}
	return w.out.Write(text)
}

// watched calls act, and gives it up if it is still preparing a moment after a stop.
func (a *app) watched(ctx context.Context, act func() error) error {
	patience, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	forget := context.AfterFunc(ctx, func() {
		time.Sleep(preparingGrace)
		if a.watch.state.CompareAndSwap(preparing, abandoned) {
			giveUp()
		}
	})
	defer forget()
	var err error
	if !unlessStopped(patience, func() { err = act() }) || !a.watch.commit() {
		return a.stopped(ctx, "while reading or checking the input")
	}
	return err
}

// stoppableWriter fails once its context is done.
type stoppableWriter struct {
	ctx context.Context
	out io.Writer
}

func (w stoppableWriter) Write(text []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(text)
}

// writeLong lets write put out an answer that may take seconds. A stop on the way cuts it off after the grace, with
// exit 3.
func (a *app) writeLong(ctx context.Context, out io.Writer, write func(io.Writer) error) error {
	patience, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(writingGrace, giveUp) })
	defer forget()
	err := write(stoppableWriter{ctx: patience, out: out})
	if err != nil && patience.Err() != nil {
		return a.stopped(ctx, "before the output was whole")
	}
	return err
}

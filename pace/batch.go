package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"syscall"

	"resdom/gosrc/format"
	"resdom/gosrc/solve"
)

// batch answers for the graphs of a file after its first.
type batch struct {
	*app
	graphs graphStream
	answer graphAction
	solved bool // some graph has had a solution

	memory sync.RWMutex // is held for writing by a graph that needs the whole limit
}

// settle notes one graph's outcome, and returns the error that ends the batch, if any.
func (b *batch) settle(number int, outcome error) error {
	b.solved = b.solved || outcome == nil
	if outcome == nil || outcome == errInfeasible {
		return nil
	}
	return atGraph(number, outcome)
}

// answerAs answers for one graph through a, unless the run has been stopped.
func (b *batch) answerAs(a *app, ctx context.Context, number int, file *format.GraphFile) error {
	if ctx.Err() != nil {
		return a.stopped(ctx, "before it was begun")
	}
	a.adopt(b.path, number, file)
	return b.answer(a, ctx, file)
}

func (b *batch) runOneByOne(ctx context.Context, file *format.GraphFile) (err error) {
	a := *b.app
	a.bar = nil
	for number := 2; file != nil; number++ {
		outcome := b.answerAs(&a, ctx, number, file)
		if err := b.settle(number, outcome); err != nil {
			return err
		}
		if err := a.stdout.Flush(); err != nil {
			return writeFailure(err)
		}
		file, err = b.graphs.next(nil)
	}
	return err
}

// ticket is one graph's place in the order of the answers.
type ticket struct {
	number  int
	file    *format.GraphFile
	text    []byte
	outcome error
	done    chan struct{}
}

// Reading runs ahead of the oldest open answer by at most this many graphs for each worker,
// so that one slow graph does not idle the others. A large graph counts as several.
const (
	ticketsPerWorker = 256
	sizePerTicket    = 1 << 12 // vertices and edges
)

func (b *batch) runSideBySide(ctx context.Context, file *format.GraphFile) error {
	cores := runtime.GOMAXPROCS(0)
	workers := min(cmp.Or(b.options.Threads, cores), cores)
	ctx, out := b.openStream(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer out.close()

	inOrder := make(chan *ticket, workers*ticketsPerWorker) // for printing
	waiting := make(chan *ticket, workers*ticketsPerWorker) // for the workers
	var readErr error                                       // is set before inOrder is closed
	go func() {
		defer close(inOrder)
		defer close(waiting)
		readErr = b.issueTickets(ctx, file, inOrder, waiting)
	}()
	for range workers {
		// The share does not depend on --threads, so neither do the answers.
		running.Go(func() { b.work(ctx, waiting, max(b.options.MemoryLimit/int64(cores), 1)) })
	}
	for number := 2; ; number++ {
		t := nextDone(inOrder)
		switch {
		case context.Cause(ctx) == syscall.EPIPE:
			return writeFailure(syscall.EPIPE)
		case t == nil && readErr != nil && ctx.Err() != nil:
			return atGraph(number, b.stopped(ctx, "before it was begun"))
		case t == nil:
			return readErr
		}
		if !out.write(t.text) {
			return nil // standard output keeps its error for run
		}
		if err := b.settle(t.number, t.outcome); err != nil {
			return err
		}
	}
}

// nextDone returns the next ticket once it is done, or nil after the last.
func nextDone(inOrder <-chan *ticket) *ticket {
	for t := range inOrder {
		if t != nil { // nil only takes up room
			<-t.done
			return t
		}
	}
	return nil
}

// issueTickets sends a ticket for each graph to both channels, and returns why it stopped early.
func (b *batch) issueTickets(ctx context.Context, file *format.GraphFile, inOrder, waiting chan<- *ticket) (err error) {
	send := func(to chan<- *ticket, t *ticket) bool {
		select {
		case to <- t:
			return true
		case <-ctx.Done():
			return false
		}
	}
	for number := 2; file != nil; number++ {
		t := &ticket{number: number, file: file, done: make(chan struct{})}
		sent := send(waiting, t) && send(inOrder, t)
		for range min((file.Graph.Order()+file.Graph.Size())/sizePerTicket, ticketsPerWorker/2) {
			sent = sent && send(inOrder, nil)
		}
		if !sent {
			return ctx.Err()
		}
		file, err = b.graphs.next(ctx.Done())
	}
	return err
}

// work answers tickets on one thread, within its share of the memory if that is enough.
func (b *batch) work(ctx context.Context, waiting <-chan *ticket, share int64) {
	var text bytes.Buffer
	a := *b.app
	a.bar, a.stdout, a.options.Threads = nil, bufio.NewWriter(&text), 1
	attempt := func(t *ticket, limit int64, lock sync.Locker) {
		lock.Lock()
		defer lock.Unlock()
		defer func() {
			if cause := recover(); cause != nil {
				t.outcome = &exitError{code: exitFault, message: fmt.Sprint("internal error: ", cause)}
			}
		}()
		text.Reset()
		a.options.MemoryLimit = limit
		t.outcome = b.answerAs(&a, ctx, t.number, t.file)
		a.stdout.Flush() // a buffer cannot fail
		t.text = bytes.Clone(text.Bytes())
	}
	for t := range waiting {
		attempt(t, share, b.memory.RLocker())
		if _, short := errors.AsType[*solve.LimitError](t.outcome); short {
			attempt(t, b.options.MemoryLimit, &b.memory)
		}
		t.file = nil
		close(t.done)
	}
}

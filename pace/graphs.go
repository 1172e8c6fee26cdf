package main

import (
	"context"
	"errors"
	"fmt"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
)

// graphAction answers for one graph of a file. It must use the app that it is given.
type graphAction func(a *app, ctx context.Context, file *format.GraphFile) error

// schedule says how the graphs of a file are worked through.
type schedule int

const (
	sideBySide schedule = iota // each answer is short, and is held until its turn
	oneByOne                   // an answer is written as it is found
)

// graphStream hands over a file's graphs as they are read.
type graphStream struct {
	files chan *format.GraphFile
	ended chan error
}

// openGraphs starts reading. Reading is abandoned when the stream's user closes quit.
func (a *app) openGraphs(ctx context.Context, path string, quit <-chan struct{}) graphStream {
	s := graphStream{files: make(chan *format.GraphFile), ended: make(chan error, 1)}
	go func() {
		_, err := read(ctx, a, path, func(source format.Source) (none struct{}, _ error) {
			for file, err := range format.ReadGraphs(source) {
				if err != nil {
					return none, err
				}
				select {
				case s.files <- file:
				case <-quit:
					return none, nil
				}
			}
			return none, nil
		})
		s.ended <- err
	}()
	return s
}

// next returns the next graph. After the last it returns nil, and must not be called again.
// It gives up if abandon is closed; the reader itself heeds signals and the time limit.
func (s graphStream) next(abandon <-chan struct{}) (*format.GraphFile, error) {
	select {
	case file := <-s.files:
		return file, nil
	case err := <-s.ended:
		return nil, err
	case <-abandon:
		return nil, context.Canceled
	}
}

// eachGraph answers for each graph in the file that args name, in order. The first is answered
// before it is known whether others follow, and so just as if it were alone; under --proof it
// must be alone. The result is errInfeasible only if that holds of every graph.
func (a *app) eachGraph(ctx context.Context, args []string, how schedule, answer graphAction) error {
	path, err := a.graphPath(args, a.tdPath)
	if err != nil {
		return err
	}
	if err := a.readTables(ctx, path); err != nil {
		return err
	}
	quit := make(chan struct{})
	defer close(quit)
	graphs := a.openGraphs(ctx, path, quit)
	file, err := graphs.next(nil)
	if err != nil {
		return err
	}
	if err := a.applyRadius(ctx, file); err != nil {
		return err
	}
	many := file.Format.HoldsMany()
	if many && a.proof != "" {
		if err := checkOnlyGraph(graphs, path); err != nil {
			return err
		}
		many = false
	}
	a.adopt(path, 1, file)
	outcome := answer(a, ctx, file)
	if !many || outcome != nil && outcome != errInfeasible {
		return outcome
	}
	a.bar.stop()
	if err := a.stdout.Flush(); err != nil {
		return writeFailure(err)
	}
	file, err = graphs.next(nil)
	switch {
	case err != nil:
		return err
	case file == nil:
		return outcome
	case a.tdPath != "":
		return fmt.Errorf("%s holds several graphs, but --td gives one decomposition", displayName(path))
	}
	b := batch{app: a, graphs: graphs, answer: answer, solved: outcome == nil}
	if how == oneByOne {
		err = b.runOneByOne(ctx, file)
	} else {
		err = b.runSideBySide(ctx, file)
	}
	if err == nil && !b.solved {
		return errInfeasible
	}
	return err
}

// separate marks where an answer of any number of lines begins, if it is not the first.
func (a *app) separate() {
	if a.graphNumber > 1 && !a.json {
		a.printf("c graph %d\n", a.graphNumber)
	}
}

// atGraph adds a graph's number to an error's message, and keeps its exit code.
func atGraph(number int, err error) error { return atItem("graph", number, err) }

// atItem is atGraph for anything of which an input has several.
func atItem(noun string, number int, err error) error {
	exit, ok := errors.AsType[*exitError](err)
	if !ok {
		return fmt.Errorf("%s %d: %w", noun, number, err)
	}
	if exit.message == "" {
		return err
	}
	return &exitError{code: exit.code, message: fmt.Sprintf("%s %d: %s", noun, number, exit.message)}
}

// ignoresLoops reports whether a file has self-loops that play no part. A vertex cover must hold them.
func (a *app) ignoresLoops(file *format.GraphFile) bool {
	if file.SelfLoops == 0 {
		return false
	}
	in, err := file.Conditions(a.statement)
	return err != nil || in.Shape != instance.VertexCover
}

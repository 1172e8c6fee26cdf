package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// standardInput is the path that stands for standard input.
const standardInput = "-"

var errOneStandardInput = errors.New("only one input can come from standard input")

// shareStandardInput reports whether two of the paths stand for standard input.
func shareStandardInput(paths ...string) bool {
	first := slices.Index(paths, standardInput)
	return first >= 0 && slices.Contains(paths[first+1:], standardInput)
}

func displayName(path string) string {
	if path == standardInput {
		return "<stdin>"
	}
	return path
}

// interactive reports whether standard input is a terminal.
func (a *app) interactive() bool {
	file, ok := a.stdin.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// graphPath returns the FILE argument, or standard input without one. other is
// the path of the command's second input, if it has one.
func (a *app) graphPath(args []string, other string) (string, error) {
	path := standardInput
	if len(args) > 0 {
		path = args[0]
	} else if a.interactive() {
		return "", errors.New("no input: name a graph file or pipe one in, " +
			"as in 'resdom --problem lights-out graph.gr'\nRun 'resdom --help' for usage")
	}
	if path == standardInput && other == standardInput {
		return "", errOneStandardInput
	}
	return path, nil
}

// read parses the file at path. Opening or reading a pipe can block for ever,
// so it happens on a goroutine, which is abandoned if ctx ends first. Under
// --heuristic, it first has a moment to finish.
func read[T any](ctx context.Context, a *app, path string, parse func(format.Source) (T, error)) (T, error) {
	var value T
	source := format.Source{
		Reader:      a.stdin,
		Name:        displayName(path),
		MemoryLimit: a.options.MemoryLimit,
		Dialect:     a.dialect,
		Request:     a.request,
		Warn:        func(message string) { a.note("warning: %s", message) },
	}
	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				message := fmt.Sprintf("internal error while reading %s: %v", source.Name, cause)
				done <- &exitError{code: exitFault, message: message}
			}
		}()
		if path != standardInput {
			file, err := os.Open(path)
			if err != nil {
				done <- fmt.Errorf("cannot open %q: %w", path, errors.Unwrap(err))
				return
			}
			defer file.Close()
			source.Reader = file
		}
		var err error
		value, err = parse(source)
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
	}
	if a.options.Heuristic {
		select {
		case err := <-done:
			return value, err
		case <-time.After(readingGrace):
		}
	}
	var none T
	return none, a.stopped(ctx, "while reading "+displayName(path))
}

// readGraph reads a file that must hold one graph.
func (a *app) readGraph(ctx context.Context, path string) (*format.GraphFile, error) {
	if err := a.readTables(ctx, path); err != nil {
		return nil, err
	}
	file, err := read(ctx, a, path, format.ReadGraph)
	if err != nil {
		return nil, err
	}
	if err := a.applyRadius(ctx, file); err != nil {
		return nil, err
	}
	a.adopt(path, 1, file)
	return file, nil
}

// adopt makes file the graph that answers speak of. number is its place in the input, from 1.
func (a *app) adopt(path string, number int, file *format.GraphFile) {
	if a.distance != nil && a.request.Length == "" {
		file.Distance = int(*a.distance)
	}
	file.Minimal = file.Minimal || a.minimal
	a.warnOfSteps(file)
	a.path, a.graphNumber, a.labels = path, number, file.Labels
	if a.ignoresLoops(file) && a.warnedOfLoops.CompareAndSwap(false, true) {
		loops := "a self-loop"
		if file.SelfLoops > 1 {
			loops = fmt.Sprintf("this self-loop and %d more", file.SelfLoops-1)
		}
		place := displayName(path)
		if file.FirstSelfLoopLine > 0 {
			place += fmt.Sprintf(":%d", file.FirstSelfLoopLine)
		}
		a.note("warning: %s: ignoring %s", place, loops)
	}
	a.log("read %d vertices and %d edges", file.Graph.Order(), file.Graph.Size())
	if n := file.Graph.Order(); n >= fewestForHugePages && number == 1 {
		prepareHeap(firstHeapBytes(n, a.options.MemoryLimit))
	}
}

// fewestForHugePages is the number of vertices from which prepareHeap saves more time than it takes.
const fewestForHugePages = 1200

// firstHeapBytes estimates, in whole MiB, the heap that solving a graph starts with.
func firstHeapBytes(vertices int, memoryLimit int64) int64 {
	const mebibyte = 1 << 20
	const bytesPerVertex, least, most = 2 << 10, 12 * mebibyte, 256 * mebibyte
	wanted := max(least, int64(vertices)*bytesPerVertex)
	allowed := min(wanted, most, memoryLimit/8)
	return (allowed/mebibyte + 1) * mebibyte
}

// readDecomposition reads a decomposition and validates it for g. One that is
// malformed or invalid gives a *format.SyntaxError.
func (a *app) readDecomposition(ctx context.Context, path string, g *graph.Graph) (*decomp.Tree, error) {
	return read(ctx, a, path, func(source format.Source) (*decomp.Tree, error) {
		tree, err := format.ReadDecomposition(source, g.Order())
		if err != nil {
			return nil, err
		}
		if fault, invalid := errors.AsType[*decomp.Fault](tree.Validate(g)); invalid {
			return nil, &format.SyntaxError{File: source.Name, Cause: fault.Describe(a.labels.Name)}
		}
		return tree, nil
	})
}

// instance applies the flags that state the problem to the adopted file.
func (a *app) instance(file *format.GraphFile) (*instance.Instance, error) {
	in, err := file.Conditions(a.statement)
	if err == nil {
		in, err = constrained(in, file.Constraints)
	}
	if err == nil {
		err = a.validate(in)
	}
	var remedy string
	switch {
	case err == nil:
		return a.asked(in), nil
	case errors.Is(err, format.ErrNoProblem):
		remedy = `add --problem NAME (see 'resdom problems'), or --sigma SET and --rho SET, ` +
			`or a line "c resdom problem NAME"`
	case errors.Is(err, format.ErrNoSigma):
		remedy = `add --sigma SET, or a line "c resdom sigma SET"`
	case errors.Is(err, format.ErrNoRho):
		remedy = `add --rho SET, or a line "c resdom rho SET"`
	default:
		return nil, fmt.Errorf("%s: %w", displayName(a.path), err)
	}
	if file.Format != format.PACE && file.Format != format.DIMACS {
		remedy, _, _ = strings.Cut(remedy, ", or a line")
	}
	return nil, fmt.Errorf("%s: %w: %s", displayName(a.path), err, remedy)
}

// validate also refuses a radius wherever a distance in steps has no one meaning.
func (a *app) validate(in *instance.Instance) error {
	judged := *in
	if a.request.Length != "" {
		judged.Distance = 2
	}
	return judged.Validate()
}

// asked returns an instance with the objective and the size that the flags give.
func (a *app) asked(in *instance.Instance) *instance.Instance {
	in = in.WithObjective(cmp.Or(a.objective, in.Objective))
	if a.size != nil {
		return in.With(instance.Size(in.Graph.Order(), *a.size))
	}
	return in
}

// job is everything that a solving command hands to the engine.
type job struct {
	file     *format.GraphFile
	instance *instance.Instance // for its conditions
	weighted *weights.Instance
	options  solve.Options
}

// jobAction answers one job. It must use the app that it is given.
type jobAction func(a *app, ctx context.Context, j job) error

// eachJob is eachGraph for the commands that solve.
func (a *app) eachJob(ctx context.Context, args []string, how schedule, answer jobAction) error {
	return a.eachGraph(ctx, args, how, func(a *app, ctx context.Context, file *format.GraphFile) error {
		j, err := a.newJob(ctx, file)
		if err != nil {
			return err
		}
		return answer(a, ctx, j)
	})
}

// newJob makes the adopted file's job, with the decomposition that --td names.
func (a *app) newJob(ctx context.Context, file *format.GraphFile) (job, error) {
	in, err := a.instance(file)
	if err != nil {
		return job{}, err
	}
	weighted, err := a.weigh(ctx, file, in)
	if err != nil {
		return job{}, err
	}
	j := job{file: file, instance: in, weighted: weighted, options: a.engineOptions()}
	if a.tdPath != "" {
		j.options.Decomposition, err = a.readDecomposition(ctx, a.tdPath, in.Graph)
	}
	return j, err
}

// engineOptions returns the options of a run that is about to begin, and starts its progress bar.
func (a *app) engineOptions() solve.Options {
	a.watch.commit()
	options := a.options
	options.Progress = a.bar.start()
	if a.verbose {
		options.Log = func(line string) { a.log("%s", line) }
	}
	return options
}

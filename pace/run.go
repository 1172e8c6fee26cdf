package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"resdom/gosrc/format"
	"resdom/gosrc/solve"
)

// app is one run of the command.
type app struct {
	flags
	started time.Time
	stdin   io.Reader
	stdout  *bufio.Writer // keeps its first error, which run reports
	stderr  io.Writer

	destination io.Writer // what stdout writes to
	watch       *watch
	bar         *progressBar // nil unless standard error is a terminal

	askedMemory   int64        // --memory-limit, or 0 without it
	warnedOfLoops *atomic.Bool // shared with the copies that work side by side

	// The graph that is being answered.
	path        string
	graphNumber int
	labels      format.Labels
	numerals    []uint64 // while solutions are listed, the digits of each unlabelled vertex
}

// action is what a command does. Its error decides the exit code.
type action func(ctx context.Context, args []string) error

// run runs the command with these arguments, and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{
		started:       time.Now(),
		stdin:         stdin,
		stdout:        bufio.NewWriterSize(stdout, 32<<10),
		stderr:        stderr,
		destination:   stdout,
		watch:         new(watch),
		warnedOfLoops: new(atomic.Bool),
	}
	stdout = watchedWriter{watch: a.watch, out: stdout}
	a.stdout.Reset(stdout)
	a.bar = newProgressBar(stderr)
	if a.bar != nil {
		a.stderr = a.bar
		a.stdout.Reset(afterBar{bar: a.bar, out: stdout})
	}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(a.stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	a.bar.stop()
	if !a.watch.commit() { // the action may still be using the buffer
		return a.report(err)
	}
	if writeErr := a.stdout.Flush(); writeErr != nil {
		err = writeFailure(writeErr)
	}
	return a.report(err)
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "resdom [FILE]",
		Short: "Solve (sigma, rho)-domination problems exactly",
		Long: `resdom selects a set of vertices so that each selected vertex has a number of
selected neighbours in sigma, and each other vertex a number in rho.

It reads a graph from FILE or standard input: PACE, DIMACS, an edge list or a table,
graph6, GraphML, GML, Matrix Market, METIS and more, compressed or not. "resdom info"
says how a file is read. With no command, it solves.

` + setHelp + "\n\n" + requestHelp + `

Exit codes: 0 answered, 20 no solution exists, 3 stopped by a limit or a signal,
2 bad usage or input, 1 "verify" or "td --check" said no.`,
		Example: `  resdom --problem lights-out graph.gr
  resdom --sigma "0 mod 3" --rho "1 mod 3" --objective max < graph.gr
  resdom sizes --problem all-off graph.gr
  resdom count --problem dominating-set --by-size graph.gr
  resdom list --problem perfect-code graph.gr
  resdom verify --problem lights-out graph.gr answer.sol
  resdom lights-out --grid 5x5
  resdom distance checks.mtx`,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	root.SetFlagErrorFunc(usageError)
	a.addCommonFlags(root.PersistentFlags())
	a.bindSolve(root)
	root.AddCommand(
		a.solveCommand(), a.sizesCommand(), a.countCommand(), a.listCommand(), a.sampleCommand(), a.rolesCommand(),
		a.verifyCommand(), a.tdCommand(), a.lightsOutCommand(), a.distanceCommand(), a.decodeCommand(),
		a.generateCommand(), a.problemsCommand(), a.parametersCommand(), a.infoCommand(), a.workerCommand(),
	)
	a.guardFlags(root)
	return root
}

// bind makes command do act, with fewest to most arguments, under the common flags.
func (a *app) bind(command *cobra.Command, fewest, most int, act action) *cobra.Command {
	command.Args = cobra.ArbitraryArgs
	command.RunE = func(command *cobra.Command, args []string) error {
		if a.version {
			a.printf("resdom %s\n", version)
			return nil
		}
		if err := checkArguments(command, args, fewest, most); err != nil {
			return usageError(command, err)
		}
		if err := a.checkFlags(); err != nil {
			return usageError(command, err)
		}
		ctx := command.Context()
		if a.timeLimit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, a.started.Add(a.timeLimit))
			defer cancel()
		}
		a.tuneMemory()
		if a.profile != "" {
			stop, err := a.startProfile()
			if err != nil {
				return err
			}
			defer stop()
		}
		return a.watched(ctx, func() error { return act(ctx, args) })
	}
	return command
}

// tuneMemory settles the memory limit, and sets the collector for a batch
// process: lazy until the heap nears that limit.
func (a *app) tuneMemory() {
	const gcPercent, leastHeap = 400, 32 << 20
	a.askedMemory = a.options.MemoryLimit
	if a.options.MemoryLimit == 0 {
		a.options.MemoryLimit = solve.DefaultMemoryLimit()
	}
	runtime.MemProfileRate = 0 // until --profile asks for samples
	debug.SetGCPercent(gcPercent)
	debug.SetMemoryLimit(max(a.options.MemoryLimit, leastHeap))
}

// printf writes to standard output.
func (a *app) printf(format string, args ...any) { fmt.Fprintf(a.stdout, format, args...) }

// printJSON writes one line of JSON to standard output.
func (a *app) printJSON(value any) error { return json.NewEncoder(a.stdout).Encode(value) }

// note writes a line to standard error.
func (a *app) note(format string, args ...any) {
	fmt.Fprintf(a.stderr, "resdom: %s\n", fmt.Sprintf(format, args...))
}

// log is note under --verbose, with the time since the start.
func (a *app) log(format string, args ...any) {
	if a.verbose {
		a.note("%.3fs %s", time.Since(a.started).Seconds(), fmt.Sprintf(format, args...))
	}
}

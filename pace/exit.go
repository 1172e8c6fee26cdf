package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"resdom/gosrc/format"
	"resdom/gosrc/solve"
)

const (
	exitAnswered   = 0
	exitNo         = 1 // from verify or td --check
	exitBadInput   = 2
	exitStopped    = 3
	exitInfeasible = 20
	exitFault      = 70  // a bug in resdom; EX_SOFTWARE in sysexits.h
	exitClosedPipe = 141 // what a shell reports for SIGPIPE
)

// exitError ends the run with a code, and with a message unless that is empty.
// Any other error that reaches report is bad usage or input.
type exitError struct {
	code    int
	message string
}

func (e *exitError) Error() string { return e.message }

// These follow an answer that is already on standard output.
var (
	errNo         = &exitError{code: exitNo}
	errInfeasible = &exitError{code: exitInfeasible}
)

// report tells the user about err, and returns the exit code.
func (a *app) report(err error) int {
	if err == nil {
		return exitAnswered
	}
	exit := &exitError{code: exitBadInput, message: err.Error()}
	if explicit, ok := errors.AsType[*exitError](err); ok {
		exit = explicit
	} else if _, ok := errors.AsType[*format.MemoryError](err); ok {
		exit = &exitError{code: exitStopped, message: err.Error() + "; try a larger --memory-limit"}
	} else if limit, ok := errors.AsType[*solve.LimitError](err); ok {
		message := strings.Replace(err.Error(), limit.Error(), a.explainLimit(limit), 1)
		exit = &exitError{code: exitStopped, message: message}
	}
	if exit.message != "" {
		a.note("%s", exit.message)
	}
	return exit.code
}

// explainLimit is limit's message, unless the solver has lowered --memory-limit to what the
// machine allows: then raising the flag would change nothing.
func (a *app) explainLimit(limit *solve.LimitError) string {
	if limit.Limit >= a.askedMemory || limit.Need <= float64(limit.Limit) {
		return limit.Error()
	}
	reason, _, _ := strings.Cut(limit.Error(), "; ")
	reason += ", lowered from --memory-limit to what this machine allows; give the process more memory"
	if limit.Width >= 0 {
		reason += ", give a narrower decomposition, or include or exclude some vertices"
	}
	return reason
}

func writeFailure(err error) error {
	if errors.Is(err, syscall.EPIPE) {
		return &exitError{code: exitClosedPipe}
	}
	return fmt.Errorf("cannot write the answer: %w", err)
}

// engineFailure gives an error from package solve its exit code.
func (a *app) engineFailure(ctx context.Context, err error, goal string) error {
	if _, ok := errors.AsType[*solve.InputError](err); ok {
		return err
	}
	if _, ok := errors.AsType[*solve.LimitError](err); ok {
		return err
	}
	if errors.Is(err, solve.ErrStoppedEarly) {
		return a.stopped(ctx, "before the OPB file was whole, so there is no proof")
	}
	if _, ok := errors.AsType[*solve.WriteError](err); ok {
		return err
	}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		return a.stopped(ctx, "before "+goal)
	}
	return &exitError{code: exitFault, message: "internal error: " + err.Error()}
}

// stopped says which limit or signal ended ctx, at what point, and what to try.
func (a *app) stopped(ctx context.Context, point string, remedies ...string) error {
	cause, remedy := fmt.Sprint(context.Cause(ctx)), "letting it run longer"
	if ctx.Err() != context.Canceled {
		cause, remedy = fmt.Sprintf("the time limit of %g s", a.timeLimit.Seconds()), "a longer --time-limit"
	}
	advice := strings.Join(append([]string{remedy}, remedies...), ", or ")
	return &exitError{code: exitStopped, message: fmt.Sprintf("stopped by %s %s; try %s", cause, point, advice)}
}

func usageError(command *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, command.CommandPath())
}

func checkArguments(command *cobra.Command, args []string, fewest, most int) error {
	if !command.HasParent() && len(args) > 0 {
		if _, err := os.Stat(args[0]); errors.Is(err, os.ErrNotExist) && args[0] != standardInput {
			if similar := command.SuggestionsFor(args[0]); len(similar) > 0 && args[0] != "" {
				return fmt.Errorf("%q is neither a file nor a command; did you mean %q?", args[0], similar[0])
			}
			if len(args) > 1 {
				return fmt.Errorf("%q is neither a file nor a command", args[0])
			}
		}
	}
	switch {
	case len(args) < fewest:
		return fmt.Errorf("an argument is missing: %s", command.UseLine())
	case len(args) > most:
		return fmt.Errorf("unexpected argument %q: %s", args[most], command.UseLine())
	}
	return nil
}

// Resdom solves (σ,ρ)-domination problems on graphs in PACE's formats.
//
// Run "resdom --help", or see docs/reference/command.md. This package holds the flags,
// the signals and the output; all solving is in resdom/gosrc/solve.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const version = "0.2.0"

func main() {
	os.Exit(run(cancelOnSignal(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// cancelOnSignal returns a context that SIGINT or SIGTERM cancels, with the
// signal's name as its cause. A later signal ends the process.
func cancelOnSignal() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		name := "SIGTERM"
		if <-signals == os.Interrupt {
			name = "SIGINT"
		}
		cancel(errors.New(name))
		// Tools such as timeout(1) deliver one request twice, which must not cut the answer off.
		first := time.Now()
		for range signals {
			if time.Since(first) > time.Second {
				fmt.Fprintln(os.Stderr, "resdom: stopped by a second signal")
				os.Exit(exitStopped)
			}
		}
	}()
	return ctx
}

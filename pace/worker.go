package main

import (
	"context"
	"os"
	"time"

	"github.com/spf13/cobra"

	"resdom/gosrc/protocol"
)

// workerCommand serves the Python package in a process that cannot host the engine:
// it has no extension module, or has limits on its memory, or was forked from one that hosts it.
func (a *app) workerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "worker",
		Short:  "Answer the Python package's requests on standard input",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			ctx, cancel := context.WithCancel(command.Context())
			defer cancel()
			go cancelIfOrphaned(ctx, cancel, os.Getppid())
			return protocol.Serve(ctx, a.stdin, a.destination)
		},
	}
}

// cancelIfOrphaned notices a dead parent even if another process holds its pipes open.
func cancelIfOrphaned(ctx context.Context, cancel context.CancelFunc, parent int) {
	for os.Getppid() == parent {
		select {
		case <-ctx.Done():
			return
		case <-time.After(250 * time.Millisecond):
		}
	}
	cancel()
}

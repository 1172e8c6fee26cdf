package main

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
)

func stoppedContext(t *testing.T) context.Context {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("SIGTERM"))
	return ctx
}

func TestAnActionThatIsStillPreparingIsGivenUp(t *testing.T) {
	t.Parallel()
	var stdout, stderr strings.Builder
	a := &app{watch: new(watch), stderr: &stderr}
	release, written := make(chan struct{}), make(chan error)
	err := a.watched(stoppedContext(t), func() error {
		<-release
		_, err := io.WriteString(watchedWriter{watch: a.watch, out: &stdout}, "too late")
		written <- err
		return nil
	})
	close(release)
	silenced := <-written != nil && stdout.Len() == 0
	if !silenced || a.report(err) != exitStopped || !strings.Contains(stderr.String(), "SIGTERM") {
		t.Errorf("got %v, %q and %q", err, stdout.String(), stderr.String())
	}
}

func TestAStopCutsOffAnEndlessOutput(t *testing.T) {
	t.Parallel()
	a := &app{stderr: io.Discard}
	err := a.writeLong(stoppedContext(t), io.Discard, func(out io.Writer) (err error) {
		for err == nil {
			_, err = io.WriteString(out, "more")
		}
		return err
	})
	if a.report(err) != exitStopped {
		t.Errorf("got %v", err)
	}
}

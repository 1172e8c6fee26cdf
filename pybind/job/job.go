// Package job is the public face of resdom/internal/protocol, which defines the messages.
// Its functions take and return only numbers and bytes, so any host language can bind them.
package job

import (
	"context"
	"io"

	"resdom/gosrc/solve"
	"resdom/internal/protocol"
)

// NewID returns an id that no other call in this process gets.
func NewID() int64 { return protocol.NewID() }

// Start begins work on a copy of request. The only error is an id in use: a bad request
// gets a reply that says so.
func Start(id int64, request []byte) error { return protocol.Start(id, request) }

// Wait blocks until the job has a reply or the time is up, and reports whether
// there is nothing left to wait for.
func Wait(id, milliseconds int64) bool { return protocol.Wait(id, milliseconds) }

// Progress returns the share of the job's estimated work that is done.
func Progress(id int64) float64 { return protocol.Progress(id) }

// Bounds returns, if the job is searching and has a solution, its weight and the proved bound.
func Bounds(id int64) (best, bound int64, known bool) { return protocol.Bounds(id) }

// Cancel asks the job to stop, without waiting. It still ends with a reply.
func Cancel(id int64) { protocol.Cancel(id) }

// Result returns the job's current reply.
func Result(id int64) ([]byte, error) { return protocol.Result(id) }

// Advance drops the current reply if it says "more", and lets the job work on the next.
// If the reply is a question, a copy of answer answers it.
func Advance(id int64, answer []byte) { protocol.Advance(id, answer) }

// Release cancels the job, if there is one, and forgets it without waiting.
func Release(id int64) { protocol.Release(id) }

// Run answers one request on the caller's goroutine, and returns the last reply.
// Earlier ones go to send. Every failure is a reply with an "error". progress may be nil.
func Run(ctx context.Context, request []byte, progress *solve.Progress, send func(reply []byte) (answer []byte, err error)) []byte {
	return protocol.Run(ctx, request, progress, send)
}

// RunBriefly returns the reply to a request without side effects if it comes within a few milliseconds, and otherwise nil.
func RunBriefly(request []byte) []byte { return protocol.RunBriefly(request) }

// Serve runs jobs for a host at the other end of two pipes, until in ends or ctx is cancelled.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	return protocol.Serve(ctx, in, out)
}

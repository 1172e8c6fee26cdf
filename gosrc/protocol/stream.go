package protocol

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/orbits"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// Batches of solutions double from one, and are sent early if large or slow to fill.
const (
	batchSolutions = 1024
	batchVertices  = 1 << 16
	batchPatience  = 50 * time.Millisecond
)

// source has the signature of weights.Instance's List.
type source func(*weights.Instance, context.Context, solve.Options, yielder) (solve.Stats, error)

type yielder = func(vertices []int32) bool

func runList(ctx context.Context, r *request, out *reply) error {
	return stream(ctx, r, out, r.asking(orbits.Questions.List))
}

func runRanked(ctx context.Context, r *request, out *reply) error {
	return stream(ctx, r, out, r.asking(orbits.Questions.Ranked))
}

// asking returns the source that puts a question as the request wants it: up to symmetry, or not.
func (r *request) asking(
	question func(orbits.Questions, context.Context, solve.Options, yielder) (solve.Stats, error),
) source {
	return func(w *weights.Instance, ctx context.Context, options solve.Options, yield yielder) (solve.Stats, error) {
		return question(orbits.Of(w, r.UpToSymmetry), ctx, options, yield)
	}
}

func runSample(ctx context.Context, r *request, out *reply) error {
	return stream(ctx, r, out, func(
		w *weights.Instance, ctx context.Context, options solve.Options, yield yielder,
	) (solve.Stats, error) {
		return w.Sample(ctx, r.Draws, options, yield)
	})
}

// stream sends a reply that accepts the request, and then the rows "solutions"
// in batches. The time limit leaves out the waits for the host.
func stream(ctx context.Context, r *request, out *reply, solutions source) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	if err := checkOptions(ctx, w.Scaled, options); err != nil {
		return err
	}
	if err := r.sendMore(out); err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	b := batcher{request: r, room: 1, resumed: time.Now(), left: cmp.Or(options.TimeLimit, math.MaxInt64)}
	b.timer = time.AfterFunc(b.left, func() { cancel(context.DeadlineExceeded) })
	defer b.timer.Stop()
	options.TimeLimit = 0
	_, err = solutions(w, ctx, options, b.add)
	if errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	if len(b.sizes) > 0 {
		b.flush()
	}
	return cmp.Or(err, b.err)
}

// checkOptions finds what the engine would refuse in the options, without solving in.
func checkOptions(ctx context.Context, in *instance.Instance, options solve.Options) error {
	if tree := options.Decomposition; tree != nil {
		if err := tree.Validate(in.Graph); err != nil {
			return badInput(err)
		}
	}
	if options.Method != solve.Linear || model.InClasses(in) {
		return nil
	}
	// The method does not apply, which the solver says in its own words before it does any work.
	_, err := solve.Solve(ctx, in, solve.Options{Method: options.Method, MemoryLimit: options.MemoryLimit})
	return err
}

// batcher gathers solutions into replies, and stops the clock while one waits to be taken.
type batcher struct {
	request        *request
	members, sizes []int32
	room           int
	err            error // from sending

	timer   *time.Timer
	resumed time.Time
	left    time.Duration // of the time limit, when resumed
}

func (b *batcher) add(vertices []int32) bool {
	b.members = append(b.members, vertices...)
	b.sizes = append(b.sizes, int32(len(vertices)))
	if len(b.sizes) >= b.room || len(b.members) >= batchVertices || time.Since(b.resumed) > batchPatience {
		b.flush()
	}
	return b.err == nil
}

func (b *batcher) flush() {
	b.timer.Stop()
	b.left -= time.Since(b.resumed)
	parts := message{"solutions": pack(b.members), "solutions_sizes": pack(b.sizes)}
	b.err = b.request.sendMore(&reply{fields: map[string]any{}, parts: parts})
	b.members, b.sizes = b.members[:0], b.sizes[:0]
	b.room = min(2*b.room, batchSolutions)
	b.resumed = time.Now()
	b.timer.Reset(b.left)
}

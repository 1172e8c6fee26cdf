package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"time"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query"
)

// What the engines take for the input itself, outside their tables.
const (
	bytesPerVertex = 160
	bytesPerEdge   = 64
)

// tinyOrder is the most vertices for which no step between two polls is long. A goroutine would slow such a solve by a
// quarter.
const tinyOrder = 16

// job is one call's portfolio, and what the facade keeps beside it.
type job struct {
	query.Solver
	steering
	began    time.Time
	certify  bool
	progress *Progress
	caller   *caller
	awaited  bool                // the caller will not leave
	stop     func()              // ends the run as if its time were up
	keep     func(func() Result) // if set, is given the way to the best result so far
}

// run calls work within the options' limits, and turns whatever stops it into an error.
// If that is a leftBehind, the work may still be running.
func run(ctx context.Context, in *instance.Instance, options Options, work func(*job)) (Stats, error) {
	j := &job{began: time.Now(), progress: options.Progress, caller: new(caller)}
	j.certify = options.Certify && options.Method != Treewidth
	setting, err := options.setting(j.caller)
	if err == nil {
		err = cmp.Or(options.checkReduction(in), options.checkDecomposition(in))
	}
	if err != nil {
		return Stats{}, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	if options.unhurried && ctx.Done() != nil {
		ctx, j.stop = expiring(ctx)
		defer j.stop()
	}
	options.Threads = options.ThreadCount()
	if options.Decomposition != nil {
		options.Method = Treewidth // which alone is sure to use it
	}
	j.Portfolio = portfolio.New(portfolio.Options{
		Setting: setting, Method: options.Method, Heuristic: options.Heuristic, Threads: options.Threads,
		Memory: budget.New(ctx, memoryLimit(options.MemoryLimit)), Advance: options.Progress.advance,
	})
	patience := ctx
	j.awaited = options.unhurried || in.Graph.Order() <= tinyOrder || ctx.Done() == nil
	if j.awaited {
		patience = context.Background()
	}
	var failure error
	grace := j.Params.Duration(params.StopGrace)
	if parallel.Await(patience, grace, func() { failure = j.do(in, options.Decomposition, work) }) {
		return j.finished(j.Stats, options), failure
	}
	j.caller.leave()
	return j.finished(portfolio.NewStats(), options), leftBehind{ctx.Err()}
}

// do is the part of run that may be left behind. The decomposition may be nil.
func (j *job) do(in *instance.Instance, given *decomp.Tree, work func(*job)) (err error) {
	defer j.Memory.Close()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return j.explain(in.Graph, budget.Catch(func() {
		j.Memory.Reserve(int64(in.Graph.Order())*bytesPerVertex + int64(in.Graph.Size())*bytesPerEdge)
		if given != nil {
			j.Follow(ranks(given, in), given.Width())
		}
		work(j)
	}))
}

// finished completes the statistics of a run that has ended.
func (j *job) finished(stats Stats, options Options) Stats {
	stats.Seconds = j.seconds()
	if options.Decomposition != nil {
		stats.Width = options.Decomposition.Width()
	}
	return stats
}

// ThreadCount returns the number of threads that a run may use.
func (o *Options) ThreadCount() int {
	if cores := runtime.GOMAXPROCS(0); o.Threads <= 0 || o.Threads > 4*cores {
		return cores
	}
	return o.Threads
}

// setting checks the options, and returns what every engine is told of them.
func (o *Options) setting(c *caller) (s engine.Setting, err error) {
	if o.Method != "" {
		if _, err := ParseMethod(string(o.Method)); err != nil {
			return s, &InputError{err}
		}
	}
	if o.Proof != nil {
		return s, errUnprovable
	}
	if o.Gap != 0 || o.Start != nil {
		return s, errUnsteerable
	}
	if o.TimeLimit < 0 || o.MemoryLimit < 0 || o.Threads < 0 {
		return s, badInput("the time limit, the memory limit and the number of threads cannot be negative")
	}
	if len(o.Params) > 0 {
		s.Params, err = params.Parse(o.Params, Parameters())
		if err != nil {
			return s, &InputError{err}
		}
	}
	if o.Piece != (Piece{}) && (o.Piece.Index < 0 || o.Piece.Index >= o.Piece.Count) {
		return s, badInput("there is no piece %d among %d", o.Piece.Index, o.Piece.Count)
	}
	s.Piece = o.Piece
	log := o.Log
	s.Seed, s.Logf = o.Seed, func(format string, args ...any) {
		if log != nil {
			c.tell(func() { log(fmt.Sprintf(format, args...)) })
		}
	}
	return s, nil
}

// explain puts an engine's error in the facade's terms.
func (j *job) explain(g *graph.Graph, err error) error {
	if scope, ok := errors.AsType[*dp.ScopeError](err); ok {
		return newLimitError(scope.Vertices-1, math.Ldexp(2, scope.Vertices), j.Memory.Limit())
	}
	if _, counter := errors.AsType[*dp.CounterError](err); counter || err == portfolio.ErrNoEngine {
		return &InputError{err}
	}
	if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok {
		return limitError(exceeded, g, j.Stats.Width, j.Memory.Limit())
	}
	return explainWrite(err)
}

func (j *job) seconds() float64 { return time.Since(j.began).Seconds() }

func wasLeftBehind(err error) bool {
	_, left := errors.AsType[leftBehind](err)
	return left
}

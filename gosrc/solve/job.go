package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"resdom/gosrc/dp"
	"resdom/gosrc/engine"
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/params"
	"resdom/gosrc/portfolio"
)

// What the engines take for the input itself, outside their tables.
const (
	bytesPerVertex = 160
	bytesPerEdge   = 64
)

// job is one call's portfolio, and what the facade keeps beside it.
type job struct {
	*portfolio.Portfolio
	start    time.Time
	certify  bool
	progress *Progress
}

// run calls work within the options' limits, and turns whatever stops it into an error.
func run(ctx context.Context, g *graph.Graph, options Options, work func(*job)) (stats Stats, err error) {
	setting, err := options.setting(g)
	if err != nil {
		return Stats{}, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	if cores := runtime.GOMAXPROCS(0); options.Threads == 0 || options.Threads > 4*cores {
		options.Threads = cores
	}
	j := &job{start: time.Now(), certify: options.Certify, progress: options.Progress, Portfolio: portfolio.New(portfolio.Options{
		Setting: setting, Method: options.Method, Heuristic: options.Heuristic, Threads: options.Threads,
		Memory: budget.New(ctx, memoryLimit(options.MemoryLimit)), Advance: options.Progress.advance,
	})}
	defer j.Memory.Close()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
		j.Stats.Seconds = j.seconds()
		stats = j.Stats
	}()
	return stats, j.explain(budget.Catch(func() {
		j.Memory.Reserve(int64(g.Order())*bytesPerVertex + int64(g.Size())*bytesPerEdge)
		work(j)
	}))
}

// setting checks the options, and returns what every engine is told of them.
func (o *Options) setting(g *graph.Graph) (s engine.Setting, err error) {
	if o.Method != "" {
		if _, err := ParseMethod(string(o.Method)); err != nil {
			return s, &InputError{err}
		}
	}
	if o.Proof != nil {
		return s, errUnprovable
	}
	if o.TimeLimit < 0 || o.MemoryLimit < 0 || o.Threads < 0 {
		return s, badInput("the time limit, the memory limit and the number of threads cannot be negative")
	}
	if o.Decomposition != nil {
		if err := o.Decomposition.Validate(g); err != nil {
			return s, badInput("the decomposition does not fit the graph: %w", err)
		}
		order := o.Decomposition.Order(g)
		s.Ranks, s.RanksWidth, s.RanksOnly = make([]int32, g.Order()), order.Width, o.Method == Treewidth
		walk, _ := order.Walk(context.Background(), g) // which fails only if it is cancelled
		for rank, v := range walk {
			s.Ranks[v] = int32(rank)
		}
	}
	if len(o.Params) > 0 {
		s.Params, err = params.Parse(o.Params, Parameters())
		if err != nil {
			return s, &InputError{err}
		}
	}
	var logging sync.Mutex
	s.Seed, s.Logf = o.Seed, func(format string, args ...any) {
		if o.Log != nil {
			logging.Lock()
			defer logging.Unlock()
			o.Log(fmt.Sprintf(format, args...))
		}
	}
	return s, nil
}

// explain puts an engine's error in the facade's terms.
func (j *job) explain(err error) error {
	if scope, ok := errors.AsType[*dp.ScopeError](err); ok {
		return newLimitError(scope.Vertices-1, math.Ldexp(2, scope.Vertices), j.Memory.Limit())
	}
	if _, counter := errors.AsType[*dp.CounterError](err); counter || err == portfolio.ErrNoEngine {
		return &InputError{err}
	}
	if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok {
		return newLimitError(j.Stats.Width, exceeded.Need, j.Memory.Limit())
	}
	return explainWrite(err)
}

func (j *job) seconds() float64 { return time.Since(j.start).Seconds() }

func stopped(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
